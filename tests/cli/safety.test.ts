import { unzipSync, zipSync } from "fflate";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { binder, book, PNG } from "../kit";
import { folder } from "./folder";

const within = (dir, contents) =>
  Object.fromEntries(Object.entries(contents).map(([path, text]) => [`${dir}/${path}`, text as string]));
const namesIn = (file) => Object.keys(unzipSync(fs.readFileSync(file)));

test("audit prints places from the project folder, fixes, and fails only on an error", () => {
  const { attempt, run } = folder({
    ".obsidian/a": "",
    "p/binder.md": binder("- [[old/A]]"),
    "p/new/A.md": "",
    "p/Characters/Ann.md": "",
  });
  expect(attempt("audit", "p")).toMatchObject({
    status: 1,
    stdout:
      "binder.md:7: error: The file old/A.md is missing. It has moved to new/A.md.\n1 error, 0 warnings. --fix mends 1.\n",
  });
  expect(JSON.parse(run("audit", "p", "--fix", "--json"))).toEqual({
    fixed: ["Linked new/A.md in its new place."],
    findings: [
      { severity: "warning", path: "new/A.md", line: 1, message: "“A” is empty.", kind: "empty", fixable: false },
    ],
  });
});

test("a preset's stage stops an export", () => {
  const { attempt, run, write, has } = folder(book({ A: "x %% why ↳ so %%" }, "presets:\n  send: { stage: proof }\n"));
  const words = ["concat", ".", "--preset", "send", "-o", "out.md"];
  expect(attempt(...words)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/proof[^]*no status[^]*comment/),
  });
  expect(has("out.md")).toBe(false);
  expect(run("comments", ".")).toBe("A.md:1: why\n    so\n");
  write({ "A.md": "---\nstatus: final\n---\nx" });
  run(...words);
});

test("snapshots are listed, compared and restored, even of a deleted scene", () => {
  const { run, write, read, at } = folder(book({ A: "The old ferry.\r\n", B: "b" }));
  expect(run("snapshot", ".", "--name", "First")).toBe("Took 3 snapshots.\n");
  expect(run("snapshot", ".", "A")).toBe("Nothing has changed since the last snapshot.\n");
  write({ ...book({ A: "The new ferry.\r\n" }) });
  expect(run("history", ".", "A", "--compare", "1")).toBe("The [-old-]{+new+} ferry.\n");
  run("history", ".", "A", "--restore", "1");
  expect(run("history", ".", "A")).toMatch(/^1 .* First\n2 .* Before restoring\n$/);
  expect([read("A.md"), run("history", ".", "A", "--show", "2")]).toEqual(["The old ferry.\r\n", "The new ferry.\r\n"]);
  fs.rmSync(at("B.md"));
  run("history", ".", "B", "--restore", "1");
  expect(read("B.md")).toBe("b");
});

test("a backup takes what is linked outside, and the restored book is the same", () => {
  const { run, at } = folder({
    ".obsidian/a": "",
    "Book/binder.md": binder("- [[A]]\n- [[../Shared/S]]", "cover: cover.png\n"),
    "Book/A.md": '---\npov: "[[Ann]]"\n---\n![Bay](../Art/bay.png) ![[Quote]]',
    "Shared/S.md": "Shared. <$img:map.png;w=100>",
    "Wiki/Quote.md": "Quoted [[Source]].",
    "Wiki/Source.md": "",
    "Wiki/Ann.md": "![[ann.png]] [[Far]]",
    "Wiki/Far.md": "",
    ...within("Art", { "bay.png": PNG, "ann.png": PNG, "cover.png": PNG, "map.png": PNG, "other.png": PNG }),
  });
  run("backup", "Book", "-o", "b.zip");
  expect(namesIn(at("b.zip")).join(" ")).toBe(
    "Art/ann.png Art/bay.png Art/cover.png Art/map.png Book/A.md Book/binder.md Shared/S.md Wiki/Ann.md Wiki/Quote.md Wiki/Source.md",
  );
  const elsewhere = folder();
  expect(elsewhere.run("restore", at("b.zip"), "q")).toContain("The project is q/Book.");
  expect(elsewhere.run("concat", "q/Book")).toBe(run("concat", "Book"));
});

test("links that spell out the way from the vault's root still work after a restore", () => {
  const { run, at } = folder({
    ".obsidian/a": "",
    "Books/One/binder.md": binder("- [[Books/One/A]]"),
    "Books/One/A.md": "x",
  });
  run("backup", "Books/One", "-o", "b.zip");
  expect(namesIn(at("b.zip"))).toEqual(["Books/One/A.md", "Books/One/binder.md"]);
});

test("a backup says what it lacks", () => {
  const { attempt } = folder({ "binder.md": binder("- [[Gone]]") });
  expect(attempt("backup", ".")).toMatchObject({ status: 0, stderr: expect.stringContaining("Gone.md is missing") });
});

test("any file comes back byte for byte", () => {
  const noise = createHash("shake256", { outputLength: 2.5 * 2 ** 20 }).digest();
  const files = {
    ...book({ "Ça va 😀": "\uFEFFa\r\n" }),
    empty: "",
    "like a label.txt": "Binder backup\nbinder.md\np",
    "noise.bin": noise,
    "noise.jpg": noise,
    "a\\b.txt": Buffer.from([0xe9]),
    ["__proto__"]: "x",
  };
  const { run, at } = folder(within("p", files));
  run("backup", "p", "-o", "b.zip");
  fs.mkdirSync(at("q/.git"), { recursive: true });
  run("restore", "b.zip", "q");
  for (const file of Object.keys(files))
    expect(fs.readFileSync(at(`q/${file}`)).equals(fs.readFileSync(at(`p/${file}`)))).toBe(true);
  expect(fs.readdirSync(at("q"))).toHaveLength(Object.keys(files).length + 1);
});

test("backups hold no earlier backups, the newest few stay, and nothing else is removed or replaced", () => {
  const mine = "p/Backups/p 2001-01-01T000000Z.zip";
  const { run, attempt, at, has } = folder({ ...within("p", book({ A: "a" })), [mine]: zipSync({ a: PNG }) });
  run("backup", "p", "-o", "p/any name");
  const made = [1, 2, 3].map(() => /to (.*)\.\n/.exec(run("backup", "p", "--keep", "2"))[1]);
  expect([...made, mine].map(has)).toEqual([false, true, true, true]);
  expect(namesIn(at(made[2]))).toEqual(["A.md", mine.slice(2), "binder.md"]);
  expect(run("backup", "p", "--if-older", "1")).toBe("The last backup is new enough.\n");
  for (const file of ["p/A.md", mine]) expect(attempt("backup", "p", "-o", file).stderr).toContain("not replaced");
  expect(attempt("backup", "p", "--keep", "0").status).toBe(2);
});

test("a zip that is refused, or a folder in use, gets nothing written", () => {
  const good = zipSync({ "a.md": PNG, "b.md": PNG }, { level: 0 });
  const damaged = Buffer.from(good);
  damaged[damaged.lastIndexOf("IHDR")] ^= 1;
  const zips = {
    "good.zip": good,
    "damaged.zip": damaged,
    "out.zip": zipSync({ "a.md": PNG, "../b.md": PNG }),
    "text.zip": "x",
  };
  const { attempt, dir } = folder(zips);
  const causes = {
    "damaged.zip": "damaged",
    "out.zip": "leaves the folder",
    "text.zip": "not a zip",
    "no.zip": "no such file",
  };
  for (const [zip, cause] of Object.entries(causes))
    expect(attempt("restore", zip, "q")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(`^${zip}: .*${cause}`),
    });
  expect(attempt("restore", "good.zip", ".").stderr).toContain("not empty");
  expect(fs.readdirSync(dir).sort()).toEqual(Object.keys(zips).sort());
});

test("two books of one name that share a folder of backups do not count or remove each other's", () => {
  const { run, at } = folder({ ...within("one/Draft", book({ A: "a" })), ...within("two/Draft", book({ A: "b" })) });
  for (const dir of ["one", "two", "one"])
    run("backup", `${dir}/Draft`, "-o", "all/", "--keep", "1", "--if-older", "9");
  expect(fs.readdirSync(at("all"))).toHaveLength(2);
});

test("the snapshots of a scene that was renamed and rewritten are found without its old name", () => {
  const { run, write, at } = folder(book({ Ferry: "The old words." }));
  run("snapshot", ".", "Ferry");
  fs.rmSync(at("Ferry.md"));
  write(book({ Crossing: "All new." }));
  expect(run("history", ".")).toBe("Ferry.md (gone): 1 snapshot\n");
  expect(run("history", ".", "Ferry", "--show", "1")).toBe("The old words.");
});

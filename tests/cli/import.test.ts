import { zipSync } from "fflate";
import { spawn } from "node:child_process";
import fs from "node:fs";
import { Staging } from "../../src/cli/import/staging";
import { content, item, rtf, scrivx } from "../import/kit";
import { listOf } from "../kit";
import { COMMAND, folder } from "./folder";

const SCRIVENER = {
  "Tide.scriv/Tide.scrivx": scrivx(item("A", "Dawn")),
  [`Tide.scriv/${content("A")}`]: rtf("*first* light"),
};
const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, text]) => [path, new Uint8Array(Buffer.from(text as string))]),
    ),
  );

function refusal({ status, stderr }) {
  expect(stderr).not.toMatch(/^\s+at /m);
  return `${status} ${stderr}`;
}

test("a folder, its project file and a zip of it give the same project, which is sound", () => {
  const { run, dir, at } = folder({
    ...SCRIVENER,
    "Tide.zip": zip({ ...SCRIVENER, "__MACOSX/Tide.scriv/._Tide.scrivx": "" }),
  });
  fs.mkdirSync(at("b/.git"), { recursive: true });
  for (const [source, target] of [
    ["Tide.scriv", "deep/a"],
    ["Tide.scriv/Tide.scrivx", "b"],
    ["Tide.zip", "c"],
  ]) {
    expect(run("import", source, target)).toContain("Imported 1 item from Tide.scriv (Scrivener).");
    expect(run("concat", target)).toBe("\\*first\\* light\n");
  }
  run("import", "Tide.zip", "d", "--markdown");
  expect(run("concat", "d")).toBe("*first* light\n");
  expect(run("import", "Tide.zip", "e", "--dry-run")).toBe("Tide (Scrivener)\n  Dawn\n");
  expect(fs.readdirSync(dir).sort()).toEqual(["Tide.scriv", "Tide.zip", "b", "c", "d", "deep"]);
  expect(fs.readdirSync(at("b")).sort()).toEqual([".git", "Import report.md", "Manuscript", "binder.md"]);
});

test("refusals name their cause and write nothing", () => {
  const { attempt, dir, at } = folder({
    ...SCRIVENER,
    "two/a/.binder.el": "nil",
    "two/b/.binder.el": "nil",
    "bad.zip": zip({ "../out.txt": "", ".binder.el": "nil" }),
  });
  const before = fs.readdirSync(dir, { recursive: true });
  expect(refusal(attempt("import", "Tide.scriv", "two"))).toMatch(/^1 two: .*not empty/);
  expect(refusal(attempt("import", "Tide.scriv", "Tide.scriv/new"))).toMatch(/^1 .*inside the source/);
  expect(refusal(attempt("import", "two", "new"))).toMatch(/^1 .*2 projects.*a, b/);
  expect(refusal(attempt("import", "bad.zip", "new"))).toMatch(/^1 bad.zip: .*leaves the folder/);
  expect(refusal(attempt("import", "nowhere", "new"))).toMatch(/^1 nowhere: .*no such/);
  expect(refusal(attempt("import", "Tide.scriv", "new", "--from", "stego"))).toMatch(/^1 .*Stego/);
  expect(refusal(attempt("import", "Tide.scriv", "new", "--from", "word"))).toMatch(/^2 --from takes/);
  expect(refusal(attempt("import", "Tide.scriv", "bad.zip/new"))).toMatch(/^1 bad.zip\/new/);
  expect(refusal(attempt("adopt", "Tide.scriv"))).toMatch(/^1 .*binder import/);
  expect(fs.readdirSync(at("."), { recursive: true })).toEqual(before);
});

test("a symbolic link does not lead out of the source", () => {
  const { run, at, read, has } = folder({
    "old/.binder.el": '(("a.txt") ("b.txt") ("out/secret.txt"))',
    "old/own.txt": "own",
    "out/secret.txt": "secret",
  });
  fs.symlinkSync(at("out/secret.txt"), at("old/a.txt"));
  fs.symlinkSync("own.txt", at("old/b.txt"));
  fs.symlinkSync(at("out"), at("old/out"));
  run("import", "old", "new");
  expect([has("new/Manuscript/a.txt"), has("new/Manuscript/secret.txt"), read("new/Manuscript/b.txt")]).toEqual([
    false,
    false,
    "own",
  ]);
  expect(read("new/Import report.md")).toMatch(/lead outside the source. \(a.txt\)/);
});

test("Ctrl+C while files are being written leaves nothing", async () => {
  const { dir } = folder({ "long.md": "# A\n\ntext\n\n".repeat(30_000) });
  const child = spawn(process.execPath, [COMMAND, "import", "long.md", "new"], { cwd: dir });
  const watcher = fs.watch(dir, () => {
    watcher.close();
    child.kill("SIGINT");
  });
  expect(await new Promise((resolve) => child.on("exit", resolve))).toBe(1);
  expect(fs.readdirSync(dir)).toEqual(["long.md"]);
});

test("adopt adds a binder and changes nothing else", () => {
  const index = "---\nlongform:\n  format: scenes\n  sceneFolder: Scenes\n  scenes: [B, [A]]\n---\n";
  const { run, read, attempt, at } = folder({
    "old/Index.md": index,
    "old/Scenes/A.md": "alpha",
    "old/Scenes/B.md": "bravo",
  });
  run("adopt", "old");
  expect(listOf(read("old/binder.md"))).toBe("- [[Scenes/B]]\n\t- [[Scenes/A]]");
  expect([read("old/Index.md"), fs.readdirSync(at("old")).sort()]).toEqual([
    index,
    ["Index.md", "Scenes", "binder.md"],
  ]);
  expect(refusal(attempt("adopt", "old"))).toMatch(/already has a binder/);
});

test("what a killed run left does not become a part of the next project, though the process id is the same", async () => {
  const { at, has } = folder();
  await new Staging(at("new")).create("Stale.md", "");
  await new Staging(at("new")).create("binder.md", "");
  expect([has("new/binder.md"), has("new/Stale.md")]).toEqual([true, false]);
});

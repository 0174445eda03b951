import fc from "fast-check";
import { partsOf, loadParts } from "../../src/story/parts";
import { findMatches, replaceMatches } from "../../src/story/replace";
import { excerptOf, lineOf, readQuery, search, type Order } from "../../src/story/search";
import { snapshotsOf } from "../../src/safety/snapshots/snapshots";
import { binder, book, openProject, seeded, type Contents } from "../kit";
import { SERIES } from "./novel";

async function open(contents: Contents) {
  const opened = await openProject(contents, "binder.md" in contents ? "binder.md" : "Book/binder.md");
  const { project } = opened;
  await loadParts(project);
  const hits = (typed: string, order?: Order) => search(partsOf(project), readQuery(typed), order);
  return {
    ...opened,
    places: (typed: string, order?: Order) =>
      hits(typed, order).map((hit) => `${project.relative(hit.part.path)}:${lineOf(hit)} ${hit.part.field}`),
    marked: (typed: string) =>
      hits(typed).flatMap((hit) => {
        const { text, marks } = excerptOf(hit, readQuery(typed));
        return marks.map(({ from, to }) => text.slice(from, to));
      }),
    preview(find: string, replacement: string, options = {}) {
      const wanted = { find, replacement, matchCase: false, wholeWords: true, ...options };
      const matches = findMatches(project, partsOf(project), wanted);
      return { matches, apply: (chosen = matches) => replaceMatches(project, chosen, wanted) };
    },
  };
}

describe("search", () => {
  test("covers titles, synopses, prose and notes, by rank or in book order", async () => {
    const { places } = await open(SERIES);
    const [notes, ...others] = [
      "Notes/Dawn.notes.md:1 notes",
      "Ferry.md:1 title",
      "Ferry.md:4 prose",
      "Gulls.md:4 prose",
    ];
    expect(places("FERRY")).toEqual([...others, notes]);
    expect(places("ferry", "book")).toEqual([notes, ...others]);
    expect(places("cafe")).toEqual(["Dawn.md:6 synopsis"]);
    expect(places("coming")).toEqual(["binder.md:15 title"]);
    expect([places("secret"), places("save_the_cat"), places(' "" * ')]).toEqual([[], [], []]);
  });

  test("the phrase comes before its words, and words on one line before words far apart", async () => {
    const { places } = await open(book({ A: "sea\n\nred", B: "sea so red", C: "bored seal", D: "red sea", E: "red" }));
    expect(places("red sea").map((place) => place[0])).toEqual(["D", "C", "B", "A"]);
    expect(places('"red sea"').map((place) => place[0])).toEqual(["D", "C"]);
  });

  test("a phrase is found over a line end, also beside other hits", async () => {
    const { places } = await open(book({ A: "the red\r\nsea, the\r\nred sea\r\n" }));
    expect(places("red sea", "book")).toEqual(["A.md:1 prose", "A.md:3 prose"]);
  });

  test.each([
    ["cafe", "Le CAFÉ noir", ["CAFÉ"]],
    ["café", "un cafe\u0301 et", ["cafe\u0301"]],
    ["strasse", "Größe der Straße hier", ["Straße"]],
    ["istanbul lodz", "İstanbul, Łódź.", ["İstanbul", "Łódź"]],
    ["οδος", "ΟΔΌΣ", ["ΟΔΌΣ"]],
    ["don't go", "“Don’t\u00a0go”", ["Don’t go"]],
    ['"she never left"', "so she *never*  left it", ["she *never* left"]],
    ["灯台", "古い灯台が見えた", ["灯台"]],
    ["海", "𠮷野看见大海了", ["海"]],
    ["ガラス", "ｶﾞﾗｽの窓", ["ｶﾞﾗｽ"]],
    ["かき", "かぎ", []],
    ["하", "한국", []],
    ["a.c (", "abc a.c (", ["a.c ("]],
  ])("%s in %s", async (query, text, expected) => {
    expect((await open(book({ X: text }))).marked(query)).toEqual(expected);
  });

  test("finds the same lines as reading each in turn", async () => {
    const line = fc
      .array(fc.constantFrom("ab", "É", "ß", "海", " ", "  ", "*", "q"), { maxLength: 8 })
      .map((all) => all.join(""));
    const plain = (text) => text.replaceAll("É", "e").replaceAll("ß", "ss").replaceAll("*", "");
    const property = fc.asyncProperty(fc.array(line), fc.constantFrom("ab", "e", "ss", "海q"), async (lines, word) => {
      const { places } = await open(book({ X: lines.join("\n") }));
      const expected = lines.flatMap((one, at) => (plain(one).includes(word) ? [`X.md:${at + 1} prose`] : []));
      expect(places(word, "book")).toEqual(expected);
    });
    await fc.assert(property, seeded());
  });

  test("long runs are no trouble, and excerpts stay short", async () => {
    const { marked } = await open(book({ X: ["a", " ", "*", "\n", "é"].map((one) => one.repeat(200_000)).join("x") }));
    expect(marked("aax").join("").length).toBeLessThan(200);
    expect(marked("a e").length).toBeGreaterThan(0);
  });
});

describe("replace", () => {
  test("changes prose, synopses and notes after a snapshot, as one step", async () => {
    const contents = {
      "binder.md": binder("- [[A]] [[A.notes|notes]]\n- [[B]]\n- [[B]]"),
      "A.md": "---\nsynopsis: The ferry sinks # sad\nplace: ferry\n---\nFerry! FERRY! The ferryman's ferry.\n",
      "A.notes.md": "ferry",
      "B.md": "One ferry, two ferry.",
    };
    const { preview, files, project } = await open(contents);
    const { matches, apply } = preview("ferry", "boat");
    await apply(matches.slice(0, -1));
    expect(["A.md", "A.notes.md", "B.md"].map(files.text)).toEqual([
      "---\nsynopsis: The boat sinks # sad\nplace: ferry\n---\nBoat! BOAT! The ferryman's boat.\n",
      "boat",
      "One boat, two ferry.",
    ]);
    for (const path of ["A.md", "A.notes.md"]) expect((await snapshotsOf(project, path))[0].text).toBe(contents[path]);
    expect(await project.history.undo()).toBe("replace");
    for (const path of Object.keys(contents)) expect(files.text(path)).toBe(contents[path]);
  });

  test("what is typed is no pattern, accents count, and markup starts unticked", async () => {
    const { preview, files } = await open(book({ A: "[[Ines|Ines]] #Ines Inés Ine\u0301s ines a.c abc 大海" }));
    expect(preview("Ines", "x", { matchCase: true }).matches.map(({ delicate }) => delicate)).toEqual([
      true,
      false,
      true,
    ]);
    expect(["Inés", "Ine", "海"].map((find) => preview(find, "x").matches.length)).toEqual([2, 0, 1]);
    await preview("a.c", "$&").apply();
    expect(files.text("A.md")).toContain(" $& abc");
  });

  test.each([
    "Prose.\n\n\tShe met [[Ines]].",
    "See https://example.org/ines today.",
    "Type `ines` there.",
    "---\nsynopsis: With [[Ines]]\n---\n",
  ])("a match in %j starts unticked", async (A) => {
    const { preview } = await open(book({ A }));
    expect(preview("Ines", "Nora").matches.map(({ delicate }) => delicate)).toEqual([true]);
  });

  test.each([
    ["Don", "Don't go, Don’s dog. I don’t.", "Don't go, X’s dog. I don’t."],
    ["no no", "Oh piano no no.", "Oh piano X."],
    ["하", "한 하".normalize("NFD"), `${"한".normalize("NFD")} X`],
    ["Ines", "Prose.\n\n\tInes left.", "Prose.\n\n\tX left."],
  ])("%s is replaced only where it stands whole", async (find, A, expected) => {
    const { preview, files } = await open(book({ A }));
    const { matches, apply } = preview(find, "X");
    await apply(matches.filter(({ delicate }) => !delicate));
    expect(files.text("A.md")).toBe(expected);
  });

  test("too many matches are refused", async () => {
    const { preview } = await open(book({ A: "a ".repeat(100_001) }));
    expect(() => preview("a", "b")).toThrow("limit of 100,000");
  });

  test("what cannot be taken back after a failure is told, and stays to undo", async () => {
    const { preview, files, project } = await open(book({ A: "one", B: "one" }));
    const { update } = files;
    files.update = (path, change) =>
      files.text("A.md") === "two" ? Promise.reject(new Error("The disk is full.")) : update(path, change);
    await expect(preview("one", "two").apply()).rejects.toThrow(/still in 1 file.*disk is full/);
    files.update = update;
    await project.history.undo();
    expect(["A.md", "B.md"].map(files.text)).toEqual(["one", "one"]);
  });

  test("keeps line ends and encodings", async () => {
    const forms = [
      (text) => Buffer.from(`\uFEFF${text}`),
      (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
      (text) => Buffer.from(text, "latin1"),
    ];
    for (const form of forms) {
      const { preview, files } = await open({ ...book({ A: "" }), "A.md": form("é one\r\ntwo\none\rone\r\n") });
      await preview("one", "à").apply();
      expect(Buffer.from(files.get("A.md"))).toEqual(form("é à\r\ntwo\nà\rà\r\n"));
    }
  });

  test.each([
    ["has changed since the preview", "two", (files) => files.put("B.md", "one more")],
    ["cannot hold", "海", () => undefined],
    ["is full", "two", (files) => (files.create = () => Promise.reject(new Error("The disk is full.")))],
    [
      "is locked",
      "two",
      (files) => {
        const { update } = files;
        const locked = (change) => (text) => {
          if (change(text) !== text) throw new Error("The file is locked.");
          return text;
        };
        files.update = (path, change) => update(path, path === "B.md" ? locked(change) : change);
      },
    ],
  ])("nothing is replaced when it says “%s”", async (message, replacement, spoil) => {
    const { preview, files, project } = await open({
      ...book({ A: "one", B: "" }),
      "B.md": Buffer.from("é one", "latin1"),
    });
    const { apply } = preview("one", replacement);
    spoil(files);
    await expect(apply()).rejects.toThrow(message);
    expect([files.text("A.md"), await project.history.undo()]).toEqual(["one", null]);
  });
});

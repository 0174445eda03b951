import fc from "fast-check";
import { Note } from "../../src/markdown/note";
import { unlisted } from "../../src/project/adding";
import { importedSnapshot, readSnapshot, writeSnapshot } from "../../src/safety/snapshots/snapshot-file";
import { snapshotFiles, snapshotsOf, takeSnapshots } from "../../src/safety/snapshots/snapshots";
import { binder, book, openProject, seeded } from "../kit";

const FERRY = "The ferry left at dawn with nobody aboard but the cook, who had overslept among the sacks of flour.";
const textsOf = async (project, path) => (await snapshotsOf(project, path)).map(({ text }) => text);

/** Opens the same files afresh, as the command or another device would, with some changed or (null) gone. */
const reopen = (files, changes = {}, path?) =>
  openProject(
    Object.fromEntries(
      Object.entries({ ...Object.fromEntries(files.bytes), ...changes }).filter(([, text]) => text !== null),
    ) as never,
    path,
  );

test("any text comes back exactly, and shows no tag, link or property", () => {
  const piece = fc.constantFrom(
    "\n",
    "\r\n",
    "\r",
    "```",
    "````text\n",
    "---\n",
    "binder: 1\n",
    " #tag",
    "[[A]]",
    "\uFEFF",
    "é",
    "%%",
  );
  const text = fc.array(piece, { maxLength: 20 }).map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(text, fc.string({ minLength: 1 }), (text, of) => {
      const snapshot = { of, taken: new Date(1e12), names: ['a: "b"', "#c"], text };
      const stored = writeSnapshot(snapshot);
      expect(readSnapshot(stored, "x")).toEqual(snapshot);
      const note = new Note("x", stored);
      expect(note.tokens.map(({ kind }) => kind)).toEqual(["frontmatter", "code"]);
      expect(Object.keys(note.properties)).toEqual(["binder-snapshot", "taken", "name"]);
    }),
    seeded(),
  );
});

test("an unchanged scene is not stored again, but takes the new name", async () => {
  const { project, files } = await openProject(book({ A: "one\r\n", B: "two" }));
  await takeSnapshots(project, project.entries, "First");
  files.put("B.md", "three");
  expect(await takeSnapshots(project, project.entries, "Second")).toMatchObject({ unchanged: 1 });
  expect(await snapshotsOf(project, "A.md")).toMatchObject([{ names: ["First", "Second"], text: "one\r\n" }]);
  expect(await textsOf(project, "B.md")).toEqual(["three", "two"]);
});

test("snapshots are no scenes, and a binder's is no project", async () => {
  const { project, files } = await openProject(book({ A: "one" }));
  await snapshotFiles(project, project.sources, "A");
  const again = await reopen(files, { "A.md": null });
  expect(again.entry("A").kind).toBe("missing");
  expect(await unlisted(again.project)).toEqual([]);
  expect([...files.bytes.keys()].filter(files.declaresBinder)).toEqual(["binder.md"]);
  expect(await textsOf(again.project, "binder.md")).toEqual([files.text("binder.md")]);
});

test("files whose names come out alike keep their histories apart", async () => {
  const { project } = await openProject(book({ "a?b": "one", "a*b": "two" }));
  await Promise.all([takeSnapshots(project, project.entries), takeSnapshots(project, project.entries)]);
  expect([await textsOf(project, "a?b.md"), await textsOf(project, "a*b.md")]).toEqual([["one"], ["two"]]);
});

describe("a history follows its scene", () => {
  const taken = async () => {
    const opened = await openProject(book({ A: FERRY }));
    await takeSnapshots(opened.project, opened.project.entries);
    return opened;
  };

  test("through a rename in the app", async () => {
    const { project, library, files } = await taken();
    await library.rename("A.md", "B.md");
    files.put("B.md", "All new.");
    expect(await textsOf(project, "B.md")).toEqual([FERRY]);
  });

  test("through a rename and an edit outside it, and for good once a snapshot is taken", async () => {
    const changes = { ...book({ Other: "The gulls left at dusk.", B: `${FERRY} He woke at sea.` }), "A.md": null };
    const { project, files, entry } = await reopen((await taken()).files, changes);
    expect(await textsOf(project, "Other.md")).toEqual([]);
    await takeSnapshots(project, [entry("B")]);
    const later = await reopen(files, { "A.md": "Another", "B.md": "All new." });
    expect(await textsOf(later.project, "B.md")).toEqual([changes["B.md"], FERRY]);
  });

  test("to another folder, however it was rewritten", async () => {
    const { project } = await reopen((await taken()).files, { ...book({ "new/A": "All new." }), "A.md": null });
    expect(await textsOf(project, "new/A.md")).toEqual([FERRY]);
  });

  test("but not to a namesake or a copy while the binder lists it as missing", async () => {
    const changes = { "binder.md": binder("- [[./a]]\n- [[Two/A]]\n- [[B]]"), "Two/A.md": "Other.", "B.md": FERRY };
    const { project, entry } = await reopen((await taken()).files, { ...changes, "A.md": null });
    expect([await textsOf(project, "Two/A.md"), await textsOf(project, "B.md")]).toEqual([[], []]);
    expect(await textsOf(project, entry("a").file.path)).toEqual([FERRY]);
  });

  test("but not to a stranger", async () => {
    const { project } = await reopen((await taken()).files, { ...book({ B: "The ferry sank." }), "A.md": null });
    expect([await textsOf(project, "B.md"), await textsOf(project, "A.md")]).toEqual([[], [FERRY]]);
  });
});

test("a deleted scene's history does not have the whole book read for each snapshot of another", async () => {
  const first = await openProject(book({ A: FERRY, B: "b" }));
  await takeSnapshots(first.project, first.project.entries);
  const { project, library, files } = await reopen(first.files, { ...book({ B: "new", C: "c" }), "A.md": null });
  library.changed();
  const read = jest.spyOn(files, "read");
  await snapshotFiles(project, ["B.md"]);
  expect(await textsOf(project, "B.md")).toEqual(["new", "b"]);
  expect(read).not.toHaveBeenCalledWith("C.md");
});

test("a project within the folder keeps its snapshots to itself", async () => {
  const inner = await openProject(
    { ...book({ A: "outer" }), "in/binder.md": binder("- [[A]]"), "in/A.md": "inner" },
    "in/binder.md",
  );
  await takeSnapshots(inner.project, inner.project.entries);
  expect(await textsOf((await reopen(inner.files)).project, "A.md")).toEqual([]);
});

test("imported snapshots join the history, with or without a date", async () => {
  const dated = importedSnapshot({
    of: "Part/A.md",
    text: "old",
    taken: new Date("2019-03-04T05:06:07Z"),
    name: "Why/not?",
  });
  const undated = importedSnapshot({ of: "Part/A.md", text: "older", taken: new Date(NaN) });
  expect(dated.path).toBe("Snapshots/Part/A/2019-03-04T050607Z Why not.snapshot.md");
  const { project } = await openProject({
    ...book({ "Part/A": "new" }),
    [dated.path]: dated.text,
    [undated.path]: undated.text,
  });
  await takeSnapshots(project, project.entries);
  expect(await textsOf(project, "Part/A.md")).toEqual(["new", "old", "older"]);
});

import { move, remove } from "../../src/outline/edits";
import { addAll, makeFile, newFile, relocationCandidates } from "../../src/project/adding";
import { isConflictCopy } from "../../src/project/binders";
import { Library } from "../../src/project/library";
import { lookUp } from "../../src/project/lookup";
import { readNotes, saveNotes, setItemProperty } from "../../src/project/notes";
import { safeName } from "../../src/project/paths";
import { mergeItems, splitOff } from "../../src/project/splitting";
import { setIncluded, tagItems, untagItems } from "../../src/project/tagging";
import { binder, book, openProject } from "../kit";

describe("links", () => {
  const lands = async (link, ...paths) => {
    const files = Object.fromEntries(paths.map((path) => [path, path.includes("Index") ? binder("") : ""]));
    return (await openProject({ ...files, "One/binder.md": binder(`- [[${link}]]`) }, "One/binder.md")).project
      .entries[0].path;
  };

  test("land nearest to the binder, whatever the case and Unicode form", async () => {
    expect(await lands("A", "A.md", "One/x/y/A.md", "One/x/A.md")).toBe("One/x/A.md");
    expect(await lands("café", "One/CAFE\u0301.md")).toBe("One/CAFE\u0301.md");
    expect(await lands("Ch 1.5", "Shared/Ch 1.5.md")).toBe("Shared/Ch 1.5.md");
  });

  test("land in another project only by spelling out the way", async () => {
    for (const other of ["Two/binder.md", "Two/Index.md", "One/Two/binder.md"]) {
      const scene = other.replace(/\w+\.md/, "Scenes/A.md");
      expect(await lands("A", other, scene)).toBeNull();
      expect(await lands("Scenes/A", other, scene)).toBeNull();
      expect(await lands("Two/Scenes/A", other, scene)).toBe(scene);
    }
    expect(await lands("../Two/A", "Two/binder.md", "Two/A.md")).toBe("Two/A.md");
  });

  test("follow a renamed file, and are mended with the next edit", async () => {
    const { project, library, entry, list } = await openProject({ ...book({ A: "", B: "" }), "Elsewhere/A.md": "" });
    await library.rename("A.md", "Scenes/Z.md");
    expect([project.entries[0].path, list()]).toEqual(["Scenes/Z.md", "- [[A]]\n- [[B]]"]);
    await setIncluded(project, [entry("B").id], false);
    expect(list()).toBe("- [[Scenes/Z]]\n- ~~[[B]]~~");
  });
});

test("renames are followed through several moves, back again, and after a restart", async () => {
  const { library, files } = await openProject(book({ A: "", B: "" }));
  await library.rename("A.md", "X.md");
  await library.rename("X.md", "Y.md");
  const later = new Library(files, await files.list(), new Map(library.renames));
  await later.rename("Y.md", "Z.md");
  expect(Object.fromEntries(later.renames)).toEqual({ "A.md": "Z.md", "X.md": "Z.md", "Y.md": "Z.md" });
  await later.create("X.md", "another");
  await later.rename("Z.md", "A.md");
  expect(Object.fromEntries(later.renames)).toEqual({ "Y.md": "A.md", "Z.md": "A.md" });
  later.reset([...later.paths, "Y.md"]);
  expect([...later.renames.keys()]).toEqual(["Z.md"]);
});

test.each([
  ["Dawn (Conflicted copy Phone 203104091200).md", true],
  ["Dawn (Laptop's conflicted copy 2031-04-09).md", true],
  ["Dawn (In Konflikt stehende Kopie von Laptop 2031-04-09).md", true],
  ["Dawn (Case Conflict).md", true],
  ["Dawn (SFConflict a 2031-04-09-12-00-00).md", true],
  ["Dawn.sync-conflict-20310409-120000-ABC.md", true],
  ["binder (conflict).md", true],
  ["Dawn (inner conflict).md", false],
  ["The siege (conflict 2).md", false],
  ["Dawn (copy).md", false],
])("whether %s is a conflict copy: %s", (name, is) => expect(isConflictCopy(name)).toBe(is));

describe("a link that was meant as an item but is not in a list", () => {
  const warnings = async (text) => (await openProject({ "binder.md": text })).project.warnings;

  test.each(["[[B]]", "-[[B]]", "\t• [[B]]", "– [[B]]", "2.[[B]]"])("is reported: %j", async (line) => {
    expect(await warnings(binder(`- [[A]]\n${line}\n- [[C]]\n${line}`))).toEqual([
      { path: "binder.md", line: 8, message: expect.stringMatching(/not an item.*1 later line/) },
    ]);
  });

  test("is not confused with a link to follow", async () => {
    expect(await warnings("[[Home]]\n\n- [[A]]\n")).toEqual([]);
    expect(await warnings(`${binder("- [[A]]\n\t[[Map]]\nSee [[Map]].\n%%\n[[Old]]\n%%")}[[Home]]\n`)).toEqual([]);
  });
});

describe("edits", () => {
  test("start from the text on disk, and undo spares the other change", async () => {
    const { project, files, entry, list } = await openProject(book({ A: "", B: "" }));
    const [a, b] = [entry("A").id, entry("B").id];
    files.put("binder.md", binder("- New\n- [[A]]\n- [[B]]"));
    await project.edit("move", (outline) => move(outline, [a], { where: "after", id: b }));
    expect(list()).toBe("- New\n- [[B]]\n- [[A]]");
    files.put("binder.md", binder("- New\n- [[B]] #x\n- [[A]]\n- Newer"));
    await project.history.undo();
    expect(list()).toBe("- New\n- [[A]]\n- [[B]] #x\n- Newer");
    await project.history.redo();
    expect(list()).toBe("- New\n- [[B]] #x\n- [[A]]\n- Newer");
  });

  test("give up when their item is gone", async () => {
    const { project, files, entry, list } = await openProject(book({ A: "", B: "" }));
    const { id } = entry("A");
    files.put("binder.md", binder("- [[C]]\n- [[B]]"));
    await expect(project.edit("remove", (outline) => remove(outline, [id]))).rejects.toThrow(/no longer/);
    expect(list()).toBe("- [[C]]\n- [[B]]");
  });

  test("tags go to the note or the line, and undo as one step", async () => {
    const { project, files, list } = await openProject({
      "binder.md": binder("- [[A]]\n- [[s.fountain]]"),
      "A.md": "x",
      "s.fountain": "y",
    });
    const ids = project.entries.map(({ id }) => id);
    await tagItems(project, ids, "#draft");
    expect([files.text("A.md"), list()]).toEqual(["---\ntags:\n  - draft\n---\nx", "- [[A]]\n- [[s.fountain]] #draft"]);
    await untagItems(project, ids, "DRAFT");
    expect(project.entries.flatMap(({ tags }) => tags)).toEqual([]);
    files.put("A.md", `${files.text("A.md")} typed since`);
    await project.history.undo();
    expect(project.entries.flatMap(({ tags }) => tags)).toEqual(["draft", "draft"]);
    expect(files.text("A.md")).toContain("typed since");
  });

  test("a group's property lives in its notes file", async () => {
    const { project, entry } = await openProject({ "binder.md": binder("- Part") });
    await setItemProperty(project, [entry("Part").id], "status", "proof");
    expect([entry("Part").notesPath, entry("Part").properties.status]).toEqual(["Notes/Part.notes.md", "proof"]);
  });
});

describe("adding", () => {
  test("all: numbers as numbers, folders as groups, and nothing that is not a scene", async () => {
    const names = [
      "Part 2/b.md",
      "Part 2/a.md",
      "Part 10/c.txt",
      "9.md",
      "9.notes.md",
      "x.png",
      "Other/binder.md",
      "Other/o.md",
      "9 (Conflicted copy 1).md",
    ];
    const { project, list } = await openProject({
      ...Object.fromEntries(names.map((name) => [name, ""])),
      "Out.md": "---\nbinder-digest: x\n---\n",
      "binder.md": binder("- Part 2\n\t- [[Part 2/b]]"),
    });
    await addAll(project);
    expect(list()).toBe(
      "- Part 2\n\t- [[Part 2/b]]\n\t- [[Part 2/a]]\n- [[9]] [[9.notes|notes]]\n- Part 10\n\t- [[Part 10/c.txt]]",
    );
  });

  test("a new file lies beside its neighbour, from the template, under a safe and free name", async () => {
    const contents = { ...book({ "S/A": "" }, 'template: "[[T]]"\n'), "T.md": "# {{title}}", "S/what.md": "mine" };
    const { project, files, entry, list } = await openProject(contents);
    await newFile(project, "What?", { where: "after", id: entry("A").id });
    expect([list(), files.text("S/What 2.md")]).toEqual(["- [[S/A]]\n- [[S/What 2|What?]]", "# What?"]);
  });

  test("a title stays text in a template's properties", async () => {
    const template = `---\ntitle: {{title}}\naliases: ["On {{title}}"]\nid: 007\n---\n# {{ title }}`;
    const { project, library } = await openProject({ ...book({}, 'template: "[[T]]"\n'), "T.md": template });
    const title = 'One: "$&" #2';
    const note = await library.load((await newFile(project, title, { where: "end" })).path);
    expect(note.properties).toEqual({ title, aliases: [`On ${title}`], id: "007" });
    expect(note.text).toContain(`---\n# ${title}`);
  });

  test("a placeholder becomes a file with the default extension", async () => {
    const { project, entry, list } = await openProject({
      "binder.md": binder("- ~~End~~ #x", "default-extension: .fountain\n"),
    });
    await makeFile(project, entry("End").id);
    expect(list()).toBe("- ~~[[End.fountain]]~~ #x");
  });

  test("likely matches for a missing file come first", async () => {
    const { project } = await openProject({
      "binder.md": binder("- [[old/The storm]]"),
      "a.md": "",
      "Storm 2.md": "",
      "Snapshots/The storm.snapshot.md": "",
      "new/The storm.md": "",
    });
    expect(relocationCandidates(project, project.entries[0])).toEqual(["new/The storm.md", "Storm 2.md", "a.md"]);
  });

  test.each([
    ["a/b: c?", "a b c"],
    ["...", "Untitled"],
    ["CON", "CON_"],
    ["界".repeat(99), "界".repeat(60)],
  ])("%j is named %j", (title, name) => expect(safeName(title)).toBe(name));
});

describe("notes", () => {
  test("are made on first save, apart for two files of one name, with a link back", async () => {
    const { project, files, list } = await openProject(book({ "1/A": "", "2/A": "" }));
    await saveNotes(project, project.entries[0], "", "");
    expect(files.bytes.size).toBe(3);
    for (const entry of project.entries) await saveNotes(project, entry, "", "Tide?");
    expect(list()).toBe("- [[1/A]] [[Notes/A.notes|notes]]\n- [[2/A]] [[Notes/A 2.notes|notes]]");
    expect(files.text("Notes/A 2.notes.md")).toBe('---\nnotes-for: "[[../2/A]]"\n---\nTide?');
  });

  test("keep both versions when the file changed meanwhile", async () => {
    const { project, files } = await openProject({
      "binder.md": binder("- G [[n|notes]]"),
      "n.md": "---\r\nk: v\r\n---\r\nold\r\n",
    });
    const base = await readNotes(project, project.entries[0]);
    files.put("n.md", "---\r\nk: v\r\n---\r\ntheirs\r\n");
    await saveNotes(project, project.entries[0], base, "mine\n");
    expect(files.text("n.md")).toMatch(/^---\r\nk: v\r\n---\r\nmine\r\n\r\n.*\r\n\r\ntheirs\r\n$/);
  });
});

describe("split and merge", () => {
  const text = "---\ntitle: T\npov: Ann\n---\nOne[^1]\n\nTwo[^2]\n\n[^1]: first\n[^2]: second\n";

  test("a split leaves each footnote with its text, and undo joins it again", async () => {
    const stored = text.replaceAll("\n", "\r\n");
    const { project, files, entry, list } = await openProject(book({ A: stored }));
    await splitOff(project, entry("T").id, text, { from: text.indexOf("Two"), to: text.length }, "B");
    expect(files.text("A.md")).toMatch(/One\[\^1\](\r\n)+\[\^1\]: first\r\n$/);
    expect(files.text("B.md")).toMatch(/^---\npov: Ann\n---\nTwo\[\^2\]\n+\[\^2\]: second\n$/);
    await project.history.undo();
    expect([files.text("A.md"), list()]).toEqual([stored, "- [[A]]"]);
  });

  test("a split of a note that changed meanwhile takes nothing from it", async () => {
    const { project, files, entry } = await openProject(book({ A: "new text" }));
    await expect(splitOff(project, entry("A").id, "old text", { from: 4, to: 8 }, "B")).rejects.toThrow(/copied/);
    expect(files.text("A.md")).toBe("new text");
  });

  test.each(["a %% b | c %% d", "<!-- a | b -->", "```\na\n|b\n```\n", "$$\na\n|b\n$$"])(
    "a split inside %j is refused",
    async (typed) => {
      const text = typed.replace("|", "");
      const { project, files, entry } = await openProject(book({ A: text }));
      const span = { from: typed.indexOf("|"), to: text.length };
      await expect(splitOff(project, entry("A").id, text, span, "B")).rejects.toThrow(/in two/);
      expect([files.text("A.md"), files.bytes.size]).toEqual([text, 2]);
    },
  );

  test.each([
    ["a %% open", "a %% open\n%%\n\nb"],
    ["```\r\ncode\r\n", "```\r\ncode\r\n```\r\n\r\nb"],
  ])("a merge closes what %j leaves open", async (first, merged) => {
    const { project, files, entry } = await openProject(book({ A: first, B: "b" }));
    await mergeItems(project, [entry("A").id, entry("B").id]);
    expect(files.text("A.md")).toBe(merged);
  });

  test("a merge keeps footnotes apart and deletes no file", async () => {
    const { project, files, list } = await openProject(
      book({ A: "a[^1]\n\n[^1]: x\n", B: "---\nk: v\n---\nb[^1]\n\n[^1]: y\n" }),
    );
    await mergeItems(
      project,
      project.entries.map(({ id }) => id),
    );
    expect([files.text("A.md"), list(), files.bytes.has("B.md")]).toEqual([
      "a[^1]\n\n[^1]: x\n\nb[^1-2]\n\n[^1-2]: y\n",
      "- [[A]]",
      true,
    ]);
  });
});

test("an item is found by path, title or number, and an ambiguous name is refused", async () => {
  const { project } = await openProject({
    "binder.md": binder("- Part\n\t- [[1/A]]\n\t- [[2/A]]"),
    "1/A.md": "",
    "2/A.md": "",
  });
  for (const name of ["2/a", "2/A.md", "1.2"]) expect((await lookUp(project, name)).path).toBe("2/A.md");
  await expect(lookUp(project, "A")).rejects.toThrow("1.1 (1/A.md) or 1.2 (2/A.md)");
});

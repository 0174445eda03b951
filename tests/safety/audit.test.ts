import { audit } from "../../src/safety/audit/audit";
import { requireStage } from "../../src/safety/audit/gate";
import { fix } from "../../src/safety/audit/mending";
import { snapshotFiles } from "../../src/safety/snapshots/snapshots";
import { binder, book, openProject, PNG } from "../kit";

const brief = ({ severity, kind, path, line }) => `${severity} ${kind} ${path}:${line}`;
const found = async (contents, stage?, path?) =>
  (await audit((await openProject(contents, path)).project, stage)).map(brief);
const at = (status, text = "Text.") => `---\nstatus: ${status}\n---\n${text}`;

test("a sound project has no findings, whatever its code and comments hold", async () => {
  const { project } = await openProject({
    ...book({
      A: "# One\n\nSee [[B#Far shore]], [[b#^end]], [up](#one), [web](https://a.example/x) and [sic](as he said).[^1]\n\n[^1]: Yes.",
      B: "## Far shore!\n\n![A bay](art/bay.png) ![[bay.png|A bay|200]] <img alt='Bay' src=\"art/bay.png\"> ![[Snippet]] ^end",
      D: '<a id="old"></a> [a](B.html#far-shore) [b](#old)',
      C: "`[[No]]` %% [[No]] [^no] %% \\[[no $[^2]$\n\n```\n<<<<<<< HEAD\n![[No]]\n```\n\nTitle\n=======\n\n[Narrator]: Hello",
    }),
    "Snippet.md": "Embedded.",
    "art/bay.png": PNG,
    "Other/binder.md": binder("- [[Gone]]"),
    "Other/Stray (conflicted copy).md": "",
  });
  await snapshotFiles(project, project.sources, "(conflict)");
  expect(await audit(project)).toEqual([]);
});

test.each([
  ["x\n[[No]]", "error broken-link A.md:2"],
  ["x [a](no.md)", "error broken-link A.md:1"],
  ["x [[#No]]", "error broken-link A.md:1"],
  ["x [[A#^no]]", "error broken-link A.md:1"],
  ["x [a](no.md", "error broken-link A.md:1"],
  ["x [[No", "error broken-link A.md:1"],
  ["![a](my bay.png)", "error broken-link A.md:1"],
  ["x\n\n\tTab-led [[No]]", "error broken-link A.md:3"],
  ["x [a][b]\n\n[b]: no.md", "error broken-link A.md:1"],
  ["![[No]]", "error broken-embed A.md:1"],
  ["x ![[A]]", "error broken-embed A.md:1"],
  ["![a](no.png)", "error broken-picture A.md:1"],
  ['<img src="no.png">', "error broken-picture A.md:1"],
  ["![[bay.png|300]]", "warning no-alt-text A.md:1"],
  ["![](https://a.example/b)", "warning no-alt-text A.md:1"],
  ["x\r\ny[^1]", "error broken-footnote A.md:2"],
  ["x[^1]\n\n[^1]: a\n[^1]: b", "error broken-footnote A.md:4"],
  ["x\n\n[^1]: a", "warning unused-footnote A.md:3"],
  ["<$n> `<$odd>`\n<$odd>", "warning unknown-placeholder A.md:2"],
  ["x\n%% open", "error unclosed A.md:2"],
  ["x\n\n<!-- open", "error unclosed A.md:3"],
  ["x\n```\ncode", "error unclosed A.md:2"],
  ["x\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> theirs\n", "error merge-marker A.md:2"],
  ["---\na: 1\nb: [\n---\nx", "error broken-yaml A.md:3"],
  ["---\na: 1\nx", "error broken-yaml A.md:1"],
  ["---\na: 1\nStatus: odd\n---\nx", "warning unknown-status A.md:3"],
  ["---\na: 1\n---\n%% later %% #todo\n", "warning empty A.md:1"],
  [Buffer.from("caf\xe9", "latin1"), "warning encoding A.md:1"],
  [Buffer.from([1, 2, 0, 0, 0, 0, 0]), "error unreadable A.md:1"],
])("%j is found", async (text, finding) => {
  expect(await found({ ...book({ A: text as string }), "bay.png": PNG })).toEqual([finding]);
});

test("the binder is held against the folder", async () => {
  const list = "- [[A]] [[A.notes|notes]]\n- [[Gone]]\n- Later\n- [[a]]\n- ~~Never~~\n- [[../Shared/S]]\n%% open";
  const contents = {
    "Book/binder.md": binder(list),
    "Book/A.md": "x",
    "Book/Stray.txt": "x",
    "Book/A.sync-conflict-20240101-1.md": "x",
    "Shared/S.md": "x",
    "Shared/S (Conflicted copy).md": "x",
    "Shared/T (Conflicted copy).md": "x",
  };
  expect(await found(contents, undefined, "Book/binder.md")).toEqual([
    "error unclosed Book/binder.md:13",
    "error missing-notes Book/binder.md:7",
    "error missing-file Book/binder.md:8",
    "warning listed-twice Book/binder.md:10",
    "warning to-write Book/binder.md:9",
    "warning conflict-copy Book/A.sync-conflict-20240101-1.md:1",
    "warning conflict-copy Shared/S (Conflicted copy).md:1",
    "warning not-in-binder Book/Stray.txt:1",
  ]);
});

test("a read-only binder is an error, and is still audited", async () => {
  const contents = { "binder.md": binder("<<<<<<< a\n- [[A]]\n=======\n>>>>>>> b") };
  expect(await found(contents)).toEqual(["error broken-binder binder.md:7", "error missing-file binder.md:8"]);
});

test("only the embedded part of a note counts, and a script is not Markdown", async () => {
  const contents = {
    "binder.md": binder("- [[A]]\n- [[S.fountain]]"),
    "A.md": "![[B#Two]]",
    "S.fountain": "[[a note]]",
  };
  expect(await found({ ...contents, "B.md": "# One\n[[No]]\n# Two\n[[No]]" })).toEqual(["error broken-link B.md:4"]);
  expect(await found(book({ A: "INT. FERRY\n\n[[a note]]" }, "preset: screenplay\n"))).toEqual([]);
});

test.each(["[[", "](", ".", " ", "\n", "%%a", "<<<<<<< \n", "> ", "![[A#x]]"])("a long run of %j ends", async (run) => {
  expect(await found(book({ A: `x${run.repeat(20_000)}x` }), "final")).toContain("error status A.md:1");
});

describe("fix", () => {
  const fixed = async (list, files) => {
    const opened = await openProject({
      "binder.md": binder(list),
      ...Object.fromEntries(files.map((path) => [path, "x"])),
    });
    await fix(opened.project);
    expect([...opened.files.bytes.keys()]).toEqual(["binder.md", ...files]);
    return opened.list();
  };

  test("follows a file and its notes, and keeps the rest of the line", async () => {
    expect(await fixed("- ~~[[old/A|Dawn]]~~ [n](x) [[old/A.notes|notes]] #t", ["new/a.md", "N/A.notes.md"])).toBe(
      "- ~~[[new/a|Dawn]]~~ [n](x) [[N/A.notes|notes]] #t",
    );
  });

  test.each([
    ["two matches", "- [[old/A]]", ["b/A.md", "c/A.md"]],
    ["two that want one match", "- [[x/A]]\n- [[y/A]]", ["b/A.md"]],
    ["a match that is listed", "- [[x/A]]\n- [[y/A]]", ["y/A.md"]],
    ["another book's match", "- [[x/A]]", ["b/A.md", "b/binder.md"]],
    ["a repeat elsewhere", "- [[A]]\n- [[B]]\n- [[A]]", ["A.md", "B.md"]],
    ["a repeat that differs", "- [[A]]\n- ~~[[A]]~~", ["A.md"]],
    ["a repeat at another depth", "- [[A]]\n\t- [[A]]", ["A.md"]],
    ["a repeat under another heading", "- [[A]]\n\n## Two\n\n- [[A]]", ["A.md"]],
    ["placeholders of one name", "- Scene\n- Scene", []],
  ])("leaves %s", async (_, list, files) => expect(await fixed(list, files)).toBe(list));

  test("takes out doubled lines and keeps their children", async () => {
    expect(await fixed("- Part\n- Part\n\t- [[A]]\n\t- [[A]]\n\t- [[A]]\n\t\t- [[Gone]]", ["A.md"])).toBe(
      "- Part\n\t- [[A]]\n\t\t- [[Gone]]",
    );
  });
});

describe("a stage", () => {
  test("holds back each included item that is lower or has no status", async () => {
    const contents = {
      ...book({ A: at("Final"), B: at("revise"), C: "Text.", D: at("odd"), Cut: "%% a %% [[No]]" }),
      "binder.md": binder("- Part\n\t- [[A]]\n\t- [[B]]\n- [[C]]\n- [[D]]\n- ~~[[Cut]]~~\n- Later\n- [[bay.png]]"),
      "bay.png": PNG,
    };
    expect(await found(contents, "proof")).toEqual([
      "error status B.md:2",
      "error status C.md:1",
      "error unknown-status D.md:2",
      "warning broken-link Cut.md:1",
      "error to-write binder.md:13",
    ]);
  });

  test("minds open comments and broken links from proof on", async () => {
    const contents = book({ A: at("final", "[[No]]\n%% why %% %% Resolved: fine %% <!-- x --> `%% x %%`") });
    expect(await found(contents, "line-edit")).toEqual(["warning broken-link A.md:4"]);
    for (const stage of ["proof", "FINAL"])
      expect(await found(contents, stage)).toEqual(["error broken-link A.md:4", "error open-comment A.md:5"]);
  });

  test("may be on the project's own ladder, and must be on it", async () => {
    const contents = book({ A: at("done", "x %% why %%") }, "statuses: [rough, done]\n");
    expect([await found(contents, "rough"), await found(contents, "done")]).toEqual([
      [],
      ["error open-comment A.md:4"],
    ]);
    await expect(found(contents, "proof")).rejects.toThrow("The stages are rough, done.");
  });

  test("requires the project's properties and the branch's", async () => {
    const { project } = await openProject({
      "binder.md": binder("- Part [[P.notes|notes]]\n\t- [[A]]\n- [[B]]", "required: [pov]\n"),
      "P.notes.md": "---\nrequired: day, place\n---\n",
      "A.md": "---\nstatus: draft\nPOV: Ann\nday: 0\nplace: []\n---\nx",
      "B.md": at("draft"),
    });
    expect((await audit(project, "draft")).map(({ message }) => message)).toEqual([
      "“A” is missing the required property “place”.",
      "“B” is missing the required property “pov”.",
    ]);
    expect(await audit(project)).toEqual([]);
  });

  test("warns of long sentences and paragraphs and of skipped headings", async () => {
    const words = (count) => "word ".repeat(count).trim();
    const fine = `${words(45)}. `.repeat(4);
    const text = `# One\n${fine}\n\n${fine}More.\n\n### Three\n\nShort.\n${words(46)}!\n\n${`- ${words(40)}\n`.repeat(5)}\n\`\`\`\n${words(200)}\n\`\`\`\nx %% ${words(200)} %%`;
    expect(await found(book({ A: at("draft", text) }), "draft")).toEqual([
      "warning long-paragraph A.md:7",
      "warning skipped-heading A.md:9",
      "warning long-sentence A.md:12",
    ]);
  });

  test("is required only of the items that go out", async () => {
    const { project, entry } = await openProject(book({ A: at("proof"), B: at("draft") }));
    await requireStage(project, "proof", [entry("A")]);
    await expect(requireStage(project, "proof", project.entries)).rejects.toThrow("B.md:2: “B” has the status draft");
  });
});

import { typstToMarkdown } from "../../src/import/kinds/inkhaven/typst";
import { adoptProject } from "../../src/import/write/adopt";
import { writeProject } from "../../src/import/write/project";
import { Cancelled } from "../../src/project/progress";
import { listOf, PNG } from "../kit";
import { imported, memoryDestination, read } from "./kit";

const ID = "0199a1b2-c3d4-7e5f-8a6b-7c8d9e0f1a2b";
const index = (scenes: string, more = "") =>
  `---\nlongform:\n  format: scenes\n  title: Tide\n  scenes: ${scenes}\n${more}---\n`;

describe("Emacs Binder", () => {
  const files = { "a.txt": "alpha", "b c.md": "---\ntags: [own]\n---\nbravo", "stray.txt": "stray" };
  const first = '(display . "A \\"1\\"") (notes . "x;\\ny\\\\")';
  test.each([
    `((structure ("a.txt" (include . t) ${first}) ("gone.txt") ("b c.md" (status . "to do") (include . t))) (default-extension . "txt"))`,
    `;; Binder-Format-Version: 2\n(("a.txt" (include . t) ${first}) ("gone.txt" (include)) ("b c.md" (tags "to do") (include . t)))`,
    `;; Binder-Format-Version: 3\n(("a.txt" (tags #1="include") ${first}) ("gone.txt") ("b c.md" (tags . (#1# #("to do" 0 2 (face bold))))))`,
  ])("%s", async (lisp) => {
    const { outline, entry, notes, concat } = await imported({ ".binder.el": lisp, ...files });
    expect(outline).toEqual(['A "1"', "~gone", "b c", "~Not in the outline", ">~stray"]);
    expect([entry("gone").kind, entry("b c").properties.tags, entry('A "1"').tags]).toEqual([
      "missing",
      ["own", "to-do"],
      [],
    ]);
    expect(notes('A "1"')).toContain("x;\ny\\");
    expect(await concat()).toBe("alpha\n\nbravo\n");
  });

  test("with no mark everything is included, and nothing outside is read", async () => {
    const { outline, report, paths, entry } = await imported({
      ".binder.el": '(("a.org") ("../up.txt") ("/a.txt"))',
      "a.org": "* A",
    });
    expect(outline).toEqual(["a", "up", "a"]);
    expect([entry("a").path, entry("up").file.path]).toEqual(["Manuscript/a.txt", "Manuscript/up.txt"]);
    expect(report.match(/outside the source/g)).toHaveLength(2);
    expect(paths).toHaveLength(3);
  });

  test("a dotted list keeps all its items", async () => {
    const { description } = await read({ ".binder.el": `((structure . (${'("a.txt")'.repeat(1500)})))` });
    expect(description.pieces).toHaveLength(1500);
  });

  test("damage and newer formats are refused", async () => {
    await expect(imported({ ".binder.el": '\n(("a' })).rejects.toMatchObject({ line: 2, path: ".binder.el" });
    await expect(imported({ ".binder.el": ";; Binder-Format-Version: 4\nnil" })).rejects.toThrow(/format 4/);
    await expect(imported({ ".binder.el": "" })).rejects.toThrow(/empty/);
    expect((await imported({ ".binder.el": "nil" })).outline).toEqual([]);
  });
});

describe("Longform", () => {
  test("levels may be skipped, and what is not listed is not lost", async () => {
    const { outline, report, text, bytes, concat, read } = await imported({
      "Index.md": `${index('[[[Deep]], Dawn, [[007], Gone], "A#1"]', "  sceneFolder: Scenes\n  ignoredFiles: ['*-scr?tch']\n")}Plans.`,
      ...Object.fromEntries(["Deep", "007", "A#1", "New", "old-scratch"].map((name) => [`Scenes/${name}.md`, "x"])),
      "Scenes/Dawn.md": "---\nid: 0123 # kept\n---\n![[bay.png|100]] [[007#Top]] [a](A%231.md) `[[Deep]]`",
      "art/bay.png": PNG,
    });
    expect(outline.join()).toBe("Deep,Dawn,>007,>~Gone,A#1,~Not in the outline,>~New");
    expect(text("Dawn")).toBe(
      "---\nid: 0123 # kept\n---\n![[../../Attachments/bay.png|100]] [[007#Top]] [a](../A%201.md) `[[Deep]]`",
    );
    expect(bytes("Attachments/bay.png")).toEqual(PNG);
    expect(read("binder.md")).toMatch(/-->\n\nPlans\.\n$/);
    expect(report).toMatch(/Gone.md” is missing[^]*does not list them[^]*old-scratch/);
    await concat();
  });

  test("a broken index is refused, rather than read in part", async () => {
    await expect(imported({ "Index.md": index("[A, B") })).rejects.toMatchObject({ path: "Index.md" });
  });

  test("other drafts come along struck", async () => {
    const { outline } = await imported({
      "One/Index.md": index("[Dawn]"),
      "One/Dawn.md": "",
      "Two/Index.md": index("[Dusk]", "  draftTitle: second\n"),
      "Two/Dusk.md": "",
    });
    expect(outline).toEqual(["Dawn", "~Draft: second", ">~Dusk"]);
  });

  test("a single note", async () => {
    const { text, report } = await imported(
      { "Tale.md": "---\nlongform:\n  format: single\nstatus: draft\n---\nAll.", "Diary.md": "" },
      { file: "Tale.md" },
    );
    expect(text("Tale")).toBe("---\nstatus: draft\n---\nAll.");
    expect(report).not.toContain("Diary");
  });
});

describe("Prosemark", () => {
  test.each([
    ["<!-- BEGIN_MANAGED_BLOCK -->", "<!-- END_MANAGED_BLOCK -->"],
    ["<!-- pmk:begin-binder -->", "<!-- pmk:end-binder -->"],
  ])("%s", async (open, close) => {
    const other = ID.replace("2b", "3c");
    const { outline, entry, notes, settings, paths } = await imported({
      "_binder.md": `# Tide\n${open}\n- [Act [1](${ID}.md)\n  - [Later]()\n   - [Last]\n${close}\n`,
      [`${ID}.md`]: `---\nid: ${ID}\nsynopsis: They leave.\ntitle: null\n---\nalpha`,
      [`${ID}.notes.md`]: `# Notes\n\n[[${ID}]]\n\nCheck.`,
      [`${other}.md`]: "An orphan.",
      [`${other}.notes.md`]: `# Notes\n\n[[${other}]]\n`,
      [`20250102T0304_${ID}.md`]: "free",
      "2025-01-03-0304.md": "---\ntitle: Fog\n---\nfree",
    });
    expect(outline.join()).toBe(
      "Act [1,>Later,>>Last,~Freewrites,>~2025-01-02 03.04,>~2025-01-03 03.04 Fog,~Not in the outline,>~An orphan.",
    );
    expect([entry("Act [1").properties.synopsis, entry("Last").kind, entry("An orphan.").notesPath]).toEqual([
      "They leave.",
      "placeholder",
      null,
    ]);
    expect(notes("Act [1")).toMatch(/---\nCheck\.\n$/);
    expect([settings.title, paths.join().includes("0199")]).toEqual(["Tide", false]);
  });

  test("the Go dialect, with every form of link", async () => {
    const { outline } = await imported({
      "_binder.md": `<!-- prosemark-binder:v1 -->\n1. [x] [One](a%20b.md#top "tip")\n   * [[c|Two]]\n   * [Three][ref]\n\n\`\`\`\n- [No](c.md)\n\`\`\`\n\n- [](${ID}.md)\n- ![[c]]\n\n[ref]: sub/c.md\n`,
      "a b.md": "",
      "sub/c.md": "",
      [`${ID}.md`]: "---\ntitle: Four\n---\n",
    });
    expect(outline).toEqual(["One", ">Two", ">Three", "Four", "c"]);
  });

  test("an item's link may stand on its second line, or after one that is struck", async () => {
    const { outline } = await imported({
      "_binder.md": "- Still rough:\n  [One](a.md)\n- ~~[Old](old.md)~~ [Two](b.md)\n",
      "a.md": "",
      "b.md": "",
    });
    expect(outline).toEqual(["One", "Two"]);
  });

  test("a block with no end is refused", async () => {
    await expect(imported({ "_binder.md": "<!-- BEGIN_MANAGED_BLOCK -->\n- [A]()" })).rejects.toThrow(
      /END_MANAGED_BLOCK/,
    );
  });
});

test("Stego", async () => {
  const comment = (meta, text) =>
    `<!-- comment: CMT-1 -->\n<!-- meta64: ${Buffer.from(JSON.stringify(meta)).toString("base64url")} -->\n> _Mar 4 — a_\n>\n> > “two”\n>\n> ${text}\n\n`;
  const appendix = comment({ status: "open", paragraph_index: 1 }, "Which?") + comment({ status: "resolved" }, "Done.");
  const { outline, entry, text, notes, settings, concat } = await imported({
    "stego-project.json": '{"title":"Tide","author":"A. Writer"}',
    "content/_branch.md": "---\nleafPolicy:\n  defaults: {pov: Ada, status: draft}\n---\n",
    "content/manuscript/a/100-the-end.txt": "---\nstatus: proof\nlocations: [LOC-A]\n---\nend",
    "content/manuscript/b/_branch.md": "---\nleafPolicy:\n  inherit: false\n---\n",
    "content/manuscript/b/20_start.md": `one\n\ntwo\n\nthree\n\n<!-- stego-comments:start -->\n\n${appendix}<!-- stego-comments:end -->\n`,
    "content/manuscript/after.md": "last",
    "content/places/LOC-A.md": "---\nid: LOC-A\nlabel: The quay\n---\n",
  });
  expect(outline).toEqual(["Start", "The End", "After", "~Places", ">~The quay"]);
  expect(entry("The End").properties).toEqual({
    pov: "Ada",
    status: "proof",
    places: ["[[../Places/The quay|LOC-A]]"],
  });
  expect(text("Start")).toBe("one\n\ntwo %% On “two”: Which? (Mar 4 — a) %%\n\nthree\n");
  expect(notes("Start")).toContain("Done.");
  expect(settings).toMatchObject({ title: "Tide", author: "A. Writer" });
  expect(await concat()).toBe("one\n\ntwo\n\nthree\n\nend\n\nlast\n");
});

test("mcp-writing", async () => {
  const at = (path) => `universes/sea/low-tide/${path}`;
  const { outline, entry, text, settings } = await imported({
    [at("part-1/chapter-10/a.md")]: "---\nscene_id: a\ntitle: Late\nchapter: 1\n---\n",
    [at("part-1/chapter-2-the-quay/b.txt")]: "---\ntitle: Stale\nmood: stale\n---\nbravo",
    [at("part-1/chapter-2-the-quay/b.meta.yaml")]:
      "scene_id: b\ntitle: Second\ntimeline_position: 2\nlogline: Short.\ncharacters: [ada, nobody]\nsave_the_cat: Catalyst\nthreads:\n  - {thread_id: debt, beat: paid}\n",
    [at("part-1/chapter-2-the-quay/c.md")]: "---\nscene_id: c\ntitle: First\ntimeline_position: 1\n---\n",
    [at("part-1/chapter-2-the-quay/c.meta.yaml")]: "",
    [at("99-epilogue/d.md")]: "---\nscene_id: d\n---\n",
    "universes/sea/world/characters/ada/sheet.md": "---\ncharacter_id: ada\nname: Ada Lowe\n---\n",
  });
  expect(outline.join()).toBe(
    "Part 1,>The quay,>>First,>>Second,>Chapter 10,>>Late,Epilogue,>D,~Shared world,>~Characters,>>~Ada,>>>~Ada Lowe",
  );
  expect(entry("Second").properties).toEqual({
    scene_id: "b",
    synopsis: "Short.",
    characters: ["[[../../../Shared world/Characters/Ada/Ada Lowe|ada]]", "nobody"],
    beat: "Catalyst",
    threads: ["debt: paid"],
  });
  expect(text("Second")).not.toMatch(/stale/i);
  expect([entry("Ada Lowe").properties.aliases, settings.title]).toEqual([["ada"], "Low tide"]);
});

describe("Inkhaven", () => {
  test("books, in the order of their numbers", async () => {
    const { outline, report, concat } = await imported({
      "inkhaven.hjson": "{}",
      "books/tide/01-going-out/100-b.typ": "bravo #pagebreak()",
      "books/tide/01-going-out/99-a.typ": "= The _Ferry_\nalpha",
      "books/tide/02-map.png": PNG,
      "books/characters/01-ada.typ": "Tall.",
      "books/help/01-keys.typ": "",
    });
    expect(outline).toEqual(["Going out", ">The Ferry", ">B", "Map", "~Characters", ">~Ada"]);
    expect(await concat()).toBe("# The *Ferry*\n\nalpha\n\nbravo `#pagebreak()`\n\n![](Attachments/02-map.png)\n");
    expect(report).toMatch(/#pagebreak[^]*database/);
  });

  test.each([
    [
      "== Quay\n*bold _both_* snake_case\nwrapped \\\nbroken",
      "## Quay\n\n**bold *both*** snake_case wrapped  \nbroken",
    ],
    ["- a\n  + b\n  + c\n    more\n- d\nafter", "- a\n  1. b\n  2. c more\n- d\n\nafter"],
    ["a // b\n/* c /* d */ e */ https://a.example/b_c_d.", "a %% b %% %% c /* d */ e %% https://a.example/b_c_d."],
    ["a#footnote[See *b* (c].", "a[^1].\n\n[^1]: See **b** (c"],
    [
      '#link("https://a.example")[the _web_] #image("p q.png", width: 50%)',
      "[the *web*](https://a.example) ![](p%20q.png)",
    ],
    ["\\*a\\* \\#b 1--2---3... `x*y` $x^2$", "\\*a\\* \\#b 1–2—3… `x*y` $x^2$"],
    ['```py\n*a*\n```\n#emph[b]#strong("c")', "```py\n*a*\n```\n\n*b*<strong>c</strong>"],
    ['#set text(\n  font: "A)")\n#quote(block: true)[So.]', '%% #set text( font: "A)") %%\n\n> So.'],
    ['#figure(image("a.png", width: 5%), caption: [A, *b*], alt: [x])', "![A, **b**](a.png)"],
    ['#figure(image("a.png"), caption: upper[Gull])', '`#figure(image("a.png"), caption: upper[Gull])`'],
    ['#image("a.png", alt: "The quay")', "![The quay](a.png)"],
    ['#quote(attribution: [Ada "Q" Lowe])[So.]', '> So.\n>\n> — Ada "Q" Lowe'],
    ["#quote(attribution: <ada>)[So.]", "`#quote(attribution: <ada>)[So.]`"],
    ["#align(center)[The *end*]\na #text(size: 9pt)[small] word", "The **end**\n\na small word"],
    ['#text("red", [a])', '`#text("red", [a])`'],
    ["#emph[a\n\nb] #strong[c `]` d]", "*a*\n\n*b*\n\n**c `]` d**"],
  ])("%j", (typst, markdown) => expect(typstToMarkdown(typst, "a.typ").text).toBe(`${markdown}\n`));
});

test("mdBook", async () => {
  const { outline, entry, text, settings } = await imported({
    "book.toml": '[book]\ntitle = "Low \\"Tide\\""\nauthors = ["A", "B"]\nsrc = "pages"\n[output.html]\ntitle = "No"',
    "pages/SUMMARY.md":
      "# Summary\n\n[Preface](p.md)\n\n# Going out\n\n- [The `Ferry`](a/README.md)\n    - [Later]()\n<!-- - [No](p.md) -->\n\n---\n\n[Thanks](t.md)\n",
    "pages/a/README.md":
      '[p](../p.html#top) <img src="../bay.png">\n{{#include ../../code.rs:main}}\n{{#include ../../code.rs:1}}',
    "code.rs": "one\n// ANCHOR: main\ntwo\n// ANCHOR_END: main\n",
    "pages/p.md": "",
    "pages/t.md": "",
    "pages/bay.png": PNG,
  });
  expect(outline).toEqual(["Preface", "Going out", ">The Ferry", ">>Later", "Thanks"]);
  expect([entry("Preface").properties.matter, entry("Thanks").properties.matter]).toEqual(["front", "back"]);
  expect(text("The Ferry")).toBe('[p](../../Preface.md#top) <img src="../../../Attachments/bay.png">\ntwo\none');
  expect(settings).toMatchObject({ title: 'Low "Tide"', author: "A, B" });
});

test("mdBook's links to an index page, and an include whose anchor is not there", async () => {
  const { text, report, settings } = await imported({
    "book.toml": '[book] # ours\ntitle = "Tide"',
    "src/SUMMARY.md": "- [One](a.md)\n- [Two](b/README.md)",
    "src/a.md": "[b](b/index.html) {{#include c.rs:gone}}",
    "src/b/README.md": "",
    "src/c.rs": "all",
  });
  expect(settings["line-breaks"]).toBe("space");
  expect([settings.title, text("One")]).toEqual(["Tide", "[b](Two.md) {{#include c.rs:gone}}"]);
  expect(report).toContain("An include is kept");
});

describe("one long file", () => {
  const split = (text, options = {}, file = "Tide.md") => imported({ [file]: text }, { file, ...options });

  test("is split at its headings, and each footnote goes where it is used", async () => {
    const text =
      "---\nauthor: A. Writer\n---\n# Low Tide\n\nFor you.\n\n## One\n\na[^x] [b]\n\n```\n## No\n```\n\n### Deep\n\nc\n\nTwo\n---\n\nd\n\n[^x]: Note.\n\n[b]: https://a.example\n";
    const { outline, text: textOf, settings, concat } = await split(text);
    expect(outline).toEqual(["Low Tide", "One", ">Deep", "Two"]);
    expect(textOf("One")).toBe("## One\n\na[^x] [b]\n\n```\n## No\n```\n\n[^x]: Note.\n\n[b]: https://a.example\n");
    expect(textOf("Two")).toBe("Two\n---\n\nd\n");
    expect(settings).toMatchObject({ title: "Low Tide", author: "A. Writer" });
    await concat();
    expect((await split(text, { level: 2 })).outline).toEqual(["Low Tide", "One", "Two"]);
  });

  test("or at a separator, which a concat puts back", async () => {
    const text = "First light.\n\n* * *\n\nThe ferry left.\n";
    const { outline, concat } = await split(text);
    expect([outline, await concat()]).toEqual([["First light.", "The ferry left."], text]);
    expect((await split("a\n@@\nb", { separator: "@@" })).outline).toEqual(["a", "b"]);
    await expect(split("a", { separator: "@@" })).rejects.toThrow(/No line/);
  });

  test("links within it follow their headings, and other notes are not drawn in", async () => {
    const text = "# One\n[a](#the-quay) [[#One]] [[#The quay|b]] [c](#id) [[Diary]]\n# The quay\n{#id}";
    const made = await imported({ "Tide.md": text, "Diary.md": "" }, { file: "Tide.md" });
    expect(made.text("One")).toBe(
      "# One\n[a](The%20quay.md#the-quay) [[#One]] [[The quay#The quay|b]] [c](The%20quay.md) [[Diary]]\n",
    );
    expect(made.paths).toHaveLength(4);
    expect(made.report).toContain("“Diary” is not in the project");
  });

  test("what looks like properties and is none stays in the book", async () => {
    const { concat, settings } = await split('---\nShe said: go.\n\nfar away, "he\n---\n# A\n\n# B\n');
    expect(await concat()).toMatch(/She said: go.\n\nfar away/);
    expect(settings).not.toHaveProperty("She said");
  });

  test("a summary in prose is no mdBook", async () => {
    expect(await (await split("In short.", {}, "SUMMARY.md")).concat()).toBe("In short.\n");
  });

  test("a title with decomposed accents needs no display name", async () => {
    expect((await split("# Cafe\u0301\n\n# B\n")).list()).toContain("[[Manuscript/Café]]");
  });

  test("plain text is split at lines that name a chapter", async () => {
    const { outline } = await split(
      "PART ONE\n\nChapter 1\n\nChapter one was short.\n\nCHAPTER II. Fog\n\nb",
      {},
      "Tide.txt",
    );
    expect(outline).toEqual(["PART ONE", ">Chapter 1", ">CHAPTER II. Fog"]);
  });
});

test("adopting adds a binder, and a file only for notes that had none", async () => {
  const { source, found, description } = await read({
    ".binder.el": '(("a.txt" (notes . "Check.") (tags "to do") (display . "Dawn")) ("../shared/b.md"))',
    "a.txt": "",
    "notes/a.notes.md": "mine",
  });
  const destination = memoryDestination();
  await adoptProject(source, found, description, destination);
  expect([...destination.files.bytes.keys()]).toEqual(["notes/a 2.notes.md", "binder.md"]);
  expect(listOf(destination.files.text("binder.md"))).toMatch(
    /^- \[\[a.txt\|Dawn\]\] \[\[notes\/a 2.notes\|notes\]\] #to-do\n- \[\[..\/shared\/b\]\]/,
  );
});

test.each([
  [{ ".binder.el": '(("a.org") ("gone.txt") ("../up.txt"))', "a.org": "" }, [/cannot join/, /gone.txt.*missing/]],
  [{ "SUMMARY.md": "- [A](a.md)", "a.md": "{{#include b.rs}}", "b.rs": "b" }, [/only by an import/]],
])("adopting tells what will not reach the manuscript: %j", async (files, messages) => {
  const { source, found, description } = await read(files);
  const { warnings } = await adoptProject(source, found, description, memoryDestination());
  expect(warnings.map(({ message }) => message).sort()).toEqual(messages.map((one) => expect.stringMatching(one)));
});

test("an import that is stopped at any step leaves nothing", async () => {
  const { source, found, description } = await read({
    "Index.md": index("[A, B]"),
    "A.md": "![[p.png]]",
    "B.md": "",
    "p.png": PNG,
  });
  for (let steps = 0; steps < 4; steps++) {
    const destination = memoryDestination();
    let left = steps;
    const progress = () => {
      if (left-- === 0) throw new Cancelled();
    };
    await expect(writeProject(source, found, description, destination, progress)).rejects.toThrow(Cancelled);
    expect(destination.files.bytes.size).toBe(0);
  }
});

test("a folder of plain notes is told what to do instead", async () => {
  await expect(imported({ "a.md": "", "SUMMARY.md": "In short." })).rejects.toThrow(/no project here.*need no import/);
});

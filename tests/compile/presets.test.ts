import { readRecipe, writeManuscript } from "../../src/compile/output";
import { compile } from "../../src/compile/manuscript";
import { presetOf } from "../../src/compile/preset";
import { PresetDraft } from "../../src/compile/presets/preset-draft";
import { mayRunAway } from "../../src/compile/presets/runaway";
import { trace } from "../../src/compile/trace";
import { Cancelled } from "../../src/project/progress";
import { binder, book, openProject, PNG } from "../kit";
import { compiled, withPreset } from "./kit";

/** A project in which every linked note holds its own name in lower case, unless it is given. */
function outline(list, notes = {}, settings = "") {
  const names = [...list.matchAll(/\[\[([^\]|]+)/g)].map(([, name]) => [
    `${name}.md`,
    notes[name] ?? name.toLowerCase(),
  ]);
  return { "binder.md": binder(list, settings), ...Object.fromEntries(names) };
}
const FRONT = "---\nmatter: front\n---\n";
const LEVELS = [
  { title: "Part <$R:part>" },
  { title: "Chapter <$t:chapter>", prefix: "(", suffix: ")" },
  { separator: "#" },
];

describe("layouts", () => {
  const LIST = "- [[D]]\n- P\n\t- c\n\t\t- [[A]] #x\n\t\t- [[B]]\n\t\t\t- [[B2]]\n\t- empty\n\t- [[C]] #x";
  const files = (notes = {}, keys = {}) =>
    outline(LIST, { D: `${FRONT}d`, ...notes }, withPreset({ levels: LEVELS, ...keys }));

  test("go by depth", async () => {
    const { flat, manuscript } = await compiled(files(), "p");
    expect(flat).toBe("d # Part I ## Chapter One ( a \\# b \\# b2 ) ## Chapter Two ( c )");
    expect(manuscript.sections.map(({ role, matter, level }) => `${matter} ${role} ${level}`).slice(0, 4)).toEqual([
      "front chapter 1",
      "main part 1",
      "main chapter 2",
      "main scene 3",
    ]);
  });

  test("keep their headings under a filter, and their depth in a branch", async () => {
    expect((await compiled(files({}, { tags: ["x"] }), "p")).flat).toBe(
      "# Part I ## Chapter One ( a ) ## Chapter Two ( c )",
    );
    expect((await compiled(files(), "p", ({ entry }) => ({ only: [entry("C")] }))).flat).toBe("## Chapter One ( c )");
  });

  test("give way to a note's section", async () => {
    const notes = {
      A: "---\nsection: Letter\n---\na",
      B: "---\nsection: chapter\n---\nb",
      C: "---\nsection: poem\n---\nc",
    };
    const { headings, warnings } = await compiled(
      files(notes, { sections: { letter: { title: "From <$title>" } } }),
      "p",
    );
    expect(headings).toEqual(["# Part I", "## Chapter One", "### From A", "## Chapter Two", "## Chapter Three"]);
    expect(warnings).toContainEqual(expect.stringMatching(/^C.md: .*poem/));
  });

  test.each([
    ["# Ferry\n\nx\n\n## Sub", ["# 1. Ferry", "## Sub"]],
    ["*Ferry*[^1]\n===\n\nSub\n===\n\n### Deep\n\n[^1]: n", ["# 1. *Ferry*[^1]", "## Sub", "#### Deep"]],
    ["# Other\n\n```\n# code\n```", ["# 1. Ferry", "## Other", "# code"]],
    ["x\n\n# Ferry", ["# 1. Ferry", "## Ferry"]],
  ])("set the headings of %j below the title", async (Ferry, headings) => {
    expect(await compiled(book({ Ferry }, withPreset({ levels: [{ title: "<$n>. <$title>" }] })), "p")).toMatchObject({
      headings,
    });
  });
});

describe("novel", () => {
  const ONE = "# Chapter One: ";
  test.each([
    ["flat", "- [[Prologue]]\n- [[A]]\n- [[B]]", ["# Prologue", `${ONE}A`, "# Chapter Two: B"]],
    ["chapters", "- Up\n\t- [[A]]\n\t- [[B]]\n- [[C]]", [`${ONE}Up`, "# Chapter Two: C"]],
    [
      "parts",
      "- Sea\n\t- Up\n\t\t- [[A]]\n- [[Lull]]\n- Land\n\t- [[B]]",
      ["# Part I: Sea", `#${ONE}Up`, "# Lull", "# Part II: Land", "## Chapter Two: B"],
    ],
    [
      "named parts",
      "- Part One\n\t- [[A]]\n- Part Two\n\t- [[B]]",
      ["# Part One", `#${ONE}A`, "# Part Two", "## Chapter Two: B"],
    ],
    [
      "one deep chapter",
      "- X\n\t- [[A]]\n- Y\n\t- [[B]]\n\t\t- [[C]]\n- Z\n\t- [[D]]",
      [`${ONE}X`, "# Chapter Two: Y", "# Chapter Three: Z"],
    ],
    [
      "a folder, numbered by hand",
      "- chapters\n\t- [[EXTRACTS]]\n\t- [[CHAPTER 1. Fog]]\n\t- [[CHAPTER 2. Inn]]",
      ["# EXTRACTS", "# CHAPTER 1. Fog", "# CHAPTER 2. Inn"],
    ],
    ["numbered to sort", "- [[01 Fog]]\n- [[02 Inn]]", [`${ONE}Fog`, "# Chapter Two: Inn"]],
    [
      "one stray number",
      "- [[Fog]]\n- [[Chapter 9]]\n- [[Inn]]",
      [`${ONE}Fog`, "# Chapter Two", "# Chapter Three: Inn"],
    ],
    [
      "one deep item among many",
      "- [[A]]\n- [[B]]\n- X\n\t- Y\n\t\t- [[C]]",
      [`${ONE}A`, "# Chapter Two: B", "# Chapter Three: X"],
    ],
    ["numbers that are words", "- [[40 Days]]\n- [[Inn]]", [`${ONE}40 Days`, "# Chapter Two: Inn"]],
    ["dates", "- [[03 March]]\n- [[04 March]]", [`${ONE}03 March`, "# Chapter Two: 04 March"]],
    [
      "a number for a title",
      "- [[Fog]]\n- [[451]]\n- [[Inn]]",
      [`${ONE}Fog`, "# Chapter Two: 451", "# Chapter Three: Inn"],
    ],
    ["words that end like numerals", "- [[Babi Yar]]\n- [[Deli]]", [`${ONE}Babi Yar`, "# Chapter Two: Deli"]],
    ["parts as pages", "- [[Part 1]]\n- [[A]]\n- [[Epilogue]]", ["# Part 1", `#${ONE}A`, "# Epilogue"]],
    ["a group of front matter", "- Front matter\n\t- [[D]]\n- [[A]]", [`${ONE}A`]],
  ])("%s", async (_, list, headings) => expect(await compiled(outline(list), "novel")).toMatchObject({ headings }));

  test("drops a number that sorts from a chapter that is compiled alone, but not one that counts days", async () => {
    const alone = async (list, title) =>
      (await compiled(outline(list), "novel", ({ entry }) => ({ only: [entry(title)] }))).headings;
    expect(await alone("- [[11 Fog]]\n- [[12 Inn]]\n- [[13 Sea]]", "12 Inn")).toEqual([`${ONE}Inn`]);
    expect(await alone("- [[Fog]]\n- [[12 Days]]\n- [[Sea]]", "12 Days")).toEqual([`${ONE}12 Days`]);
  });

  test("keeps a group with a folder's name that is said to be a chapter", async () => {
    const files = outline("- Body [[N|notes]]\n\t- [[A]]", { N: "---\nsection: chapter\n---\n" });
    expect((await compiled(files, "novel")).headings).toEqual([`${ONE}Body`]);
  });

  test("does not make code of what an indented paragraph embeds", async () => {
    const files = { ...book({ A: "\tShe read ![[Letter]] and left." }), "Letter.md": "Dear Ada,\n\nCome." };
    expect((await compiled(files, "novel")).text).toContain("She read\n\nDear Ada,\n\nCome.\n\nand left.");
  });

  test("sets prose as it is typed", async () => {
    const A = '\t"Go," she said. #draft\n\t- It\'s [[B|late]].\n\n- item\n\n\tmore\n\n```\n\t"code"\n```';
    const { text } = await compiled(outline("- [[C]]\n\t- [[A]]\n\t- [[B]]", { A }, "author: Ada\n"), "novel");
    expect(text).toBe(
      '**Low Tide**\n\nAda\n\n# Chapter One: C\n\nc\n\n* * *\n\n“Go,” she said.\n\n\\- It’s [late](#sec-b).\n\n- item\n\n\tmore\n\n```\n\t"code"\n```\n\n* * *\n\n<a id="sec-b"></a>\n\nb',
    );
  });

  test("renumbers titles once the preset has a form of its own", async () => {
    const settings = withPreset({ extends: "novel", sections: { chapter: { title: "<$R>. <$title>" } } });
    const files = outline("- [[Extracts]]\n- [[Chapter 1. Fog]]\n- [[Chapter 2]]", {}, settings);
    expect((await compiled(files, "p")).headings).toEqual(["# Extracts", "# I. Fog", "# II"]);
  });

  test("does not double a number that is spelled in another language", async () => {
    const files = outline("- Erster Teil\n\t- Kapitel Eins\n\t\t- [[A]]", {}, "language: de\n");
    expect((await compiled(files, "novel")).headings).toEqual(["# Erster Teil", "## Kapitel Eins"]);
  });

  test("speaks the project's language", async () => {
    expect((await compiled(outline("- [[A]]", {}, "language: de\n"), "novel")).headings).toEqual(["# Kapitel 1: A"]);
  });
});

test("a thesis numbers its sections through its parts, and an outline prints synopses alone", async () => {
  const files = outline("- [[Abstract]]\n- Part One\n\t- [[A]]\n\t\t- [[B]]\n- Part Two\n\t- [[C]]\n\t- Later", {
    B: "---\nsynopsis: She goes.\n---\nprose",
  });
  const headings = ["# Abstract", "# Part One", "## 1 A", "### 1.1 B", "# Part Two", "## 2 C"];
  expect(await compiled(files, "thesis")).toMatchObject({
    headings,
    flat: expect.stringContaining("- [1.1 B](#sec-b)"),
  });
  expect(await compiled(files, "outline")).toMatchObject({
    flat: `${headings.join(" ").replace("1.1 B", "1.1 B She goes.")} ## 3 Later`,
    warnings: [],
  });
});

describe("options", () => {
  const set = (keys, A, settings = "", options = {}) =>
    compiled({ ...book({ A }, withPreset(keys) + settings), "colour.png": PNG }, "p", options);

  test.each([
    [
      "en",
      `"'Tis the '90s," he said--'no,' *"she"* can't... 1--2 --- 6" "Wait--"`,
      "“’Tis the ’90s,” he said—‘no,’ *“she”* can’t… 1–2 — 6″ “Wait—”",
    ],
    ["de", `"Sie sagt 'ja', geht's" -- so`, "„Sie sagt ‚ja‘, geht’s“ – so"],
    ["fr", `"L'eau"`, "«\u00a0L’eau\u00a0»"],
    ["en", `|"a"|'b'|<br>"c" "d,""e" "--f"`, "|“a”|‘b’|<br>“c” “d,”“e” “—f”"],
    ["en", `'Round here,' 'e said. "'Cause I can."`, "‘Round here,’ ’e said. “’Cause I can.”"],
    ["en", `'See http://x.y' and\n\n>"a\n>\n>"b"`, "‘See http://x.y’ and\n\n>“a\n>\n>“b”"],
    ["fr", `" Oui " dit l'"ami"`, "«\u00a0Oui\u00a0» dit l’«\u00a0ami\u00a0»"],
    ["es", `¿"Qué"?`, "¿«Qué»?"],
    ["nl", `'s Avonds zei hij 'ja'`, "’s Avonds zei hij ‘ja’"],
    ["he", `צה"ל`, `צה"ל`],
    ["ja", `彼は"はい"と`, "彼は「はい」と"],
  ])("typography in %s", async (language, typed, text) =>
    expect((await set({ typography: true }, typed, `language: ${language}\n`)).text).toBe(text),
  );

  test("typography leaves Markdown's own marks", async () => {
    const text =
      '`"a"` $f\'$ [a](http://x/a--b "t") http://x/--y <b class="c">x</b> \\" [@a--b]\n\n---\n\n| a |\n|---|\n\n+---+\n| a --> b |\n+===+\n\nT\n---';
    expect((await set({ typography: true }, text)).text).toBe(text);
  });

  test("comments can stay", async () => {
    expect((await set({ comments: true }, "a %%b <$n>%% c %% d")).text).toBe("a %%b <$n>%% c %% d%%");
    expect((await set({ comments: true }, "a %% b* %%", "", { format: "docx" })).text).toBe("a ==b\\*==");
  });

  test("a tag that was a word of its sentence is not dropped in silence", async () => {
    expect(await set({ "drop-tags": true }, "#a #b\n\nI met #anna there. #c `#d`")).toMatchObject({
      text: "I met there. `#d`",
      warnings: [expect.stringMatching(/^A.md:3: .*#anna/)],
    });
  });

  test.each(["#MeToo was new.", "It was the #MeToo Movement.", 'She said "no to #MeToo".'])(
    "nor is the tag in %j",
    async (typed) =>
      expect((await set({ "drop-tags": true }, typed)).warnings).toEqual([expect.stringMatching(/#MeToo/)]),
  );

  test.each([
    ["page", "a[^1] [^1]: x b c"],
    ["chapter", "a[^1] b [^1]: x c"],
    ["end", "a[^1] b c [^1]: x"],
  ])("footnotes: %s", async (footnotes, flat) => {
    expect(
      (
        await compiled(
          outline("- [[A]]\n\t- [[B]]\n- [[C]]", { A: "a[^1]\n\n[^1]: x" }, withPreset({ footnotes })),
          "p",
        )
      ).flat,
    ).toBe(flat);
  });

  test("notes and synopses stand apart from the text", async () => {
    const files = outline(
      "- [[A]] [[N|notes]]",
      { A: "---\nsynopsis: s\n---\na", N: "n\n\nm" },
      withPreset({ notes: true, synopses: true }),
    );
    expect((await compiled(files, "p")).text).toBe("> s\n\n> n\n>\n> m\n\na");
  });

  test("notes that are missing are named", async () => {
    const files = { "binder.md": binder("- [[A]] [[N|notes]]", withPreset({ notes: true })), "A.md": "a" };
    expect((await compiled(files, "p")).warnings).toEqual([expect.stringMatching(/notes of “A” are missing/)]);
  });

  test("links lead to headings and blocks of the item, not of a copy", async () => {
    const notes = { A: "![[B#Night]]\n\n[[B#Night]] [x](B.md#^b) [[B#Gone|y]] [[Eve]]", B: "# Night\n\nt ^b" };
    expect(await compiled(outline("- [[A]]\n- [[B]]", notes, withPreset({ links: true })), "p")).toMatchObject({
      flat: '# Night t [B > Night](#sec-b-night) [x](#sec-b-b) [y](#sec-b) Eve <a id="sec-b"></a> # Night <a id="sec-b-night"></a> t <a id="sec-b-b"></a>',
      warnings: [expect.stringMatching(/^A.md:3: .*Gone/)],
    });
  });

  test.each([
    [[{ find: "a.", with: "$&$1" }], "a. ab", "$&$1 ab"],
    [[{ find: "^$@^", with: "\\i{$@}" }], "^a b^ and ^c^.", "\\i{a b} and \\i{c}."],
    [[{ find: "@$@", with: "*$@*" }], "@anna, go", "*anna*, go"],
    [
      [
        { regex: "(\\w+)-(?<b>\\w+)", with: "$<b> $1" },
        { find: "y x", with: "z" },
      ],
      "x-y",
      "z",
    ],
    [[{ find: "café", with: "inn" }], "cafe\u0301 café", "inn inn"],
    [[{ find: "@$@", with: "*$@*" }], "@राम", "*राम*"],
    [
      [{ find: "title", with: "name" }],
      "<$title> title www.x.y/title <http://title>",
      "A name www.x.y/title <http://title>",
    ],
    [
      [
        { find: "<$title>", with: "x" },
        { regex: "http\\S+", with: "<$&>" },
      ],
      "<$title> http://a.b",
      "x <http://a.b>",
    ],
    [[{ regex: "\\[\\((.|\\s)*?\\)\\]", with: "-" }], `[(a\nb)] [(${"c ".repeat(99)}d`, `- [(${"c ".repeat(99)}d`],
    [[{ find: "[N]", with: "<$n>" }], "[N] [N]", "1 2"],
    [[{ regex: "colou?r", with: "hue" }], "colour `color` ![colour](colour.png)", "hue `color` ![hue](colour.png)"],
    [
      [
        { find: "a", with: "b", format: "latex" },
        { find: "a", with: "c", format: ["md"] },
      ],
      "a",
      "c",
    ],
  ])("replacements %j", async (replacements, typed, text) =>
    expect((await set({ replacements }, typed)).text).toBe(text),
  );
});

describe("a preset", () => {
  const resolve = async (presets, name = "p") =>
    presetOf((await openProject(book({ A: "" }, `presets: ${JSON.stringify(presets)}\n`))).project, name);

  test("extends another, key by key", async () => {
    const preset = await resolve({
      novel: { paper: "a5", replacements: [{ find: "a" }] },
      p: { extends: "Novel", sections: { chapter: { title: "X" } }, replacements: [{ find: "b" }] },
    });
    expect(preset).toMatchObject({
      base: "novel",
      typography: true,
      keys: { paper: "a5" },
      replacements: [{ name: "a" }, { name: "b" }],
    });
    expect(preset.sections.get("chapter")).toMatchObject({ title: "X", newPage: true });
  });

  test.each([
    [{}, /“p” does not exist. Choose from plain, novel/],
    [{ p: { extends: "q" }, q: { extends: "p" } }, /extends itself/],
    [{ p: { extends: "constructor" } }, /“p” extends “constructor”/],
    [{ p: { extends: "q" }, q: { replacements: [{ regex: "(" }] } }, /“q”.*regular expression.*“\(”/],
    [{ p: { replacements: [{ regex: "(a+)+$" }] } }, /never finish/],
    [{ p: { replacements: [{ with: "x" }] } }, /“find” or “regex”/],
    [{ p: { replacements: [{ find: "a", replace: "b" }] } }, /“replace”.*“with”/],
    [{ p: { levels: [{ titel: "x" }] } }, /titel/],
    [{ p: { levels: "x" } }, /list for “levels”/],
    [{ p: { footnotes: "side" } }, /page, chapter, end/],
    [{ p: 3 }, /list of keys/],
  ])("%j is refused", (presets, message) => expect(resolve(presets)).rejects.toThrow(message));

  test("only patterns that can run away are taken for such", () => {
    expect(["(a+)+", "(\\w+\\s*)*x", "(a|aa)+", "((b*))*", "(.*a){20}"].filter((one) => !mayRunAway(one))).toEqual([]);
    expect(
      ["(\\w+ )+", "(?:ab|ac)+", "[(+]+\\)+", "(\\d{3})+", "(a+)?", "(\\.\\d+)*", "(\\r|\\n)+"].filter(mayRunAway),
    ).toEqual([]);
  });
});

describe("editing a preset", () => {
  const TYPED =
    "presets:\n  # mine\n  p:\n    toc: true # yes\n    levels: [{ title: A }]\n  q: { extends: p, id: 0123 }\nz: 1\n";

  test("writes only what changed", async () => {
    const { project, files } = await openProject(book({ A: "" }, TYPED));
    const draft = new PresetDraft(project, "p");
    draft.set(["toc"], false);
    draft.set(["notes"], true);
    draft.set(["replacements"], [{ find: "" }]);
    await draft.save();
    expect(files.text("binder.md")).toContain(
      TYPED.replace("true #", "false #").replace("  q:", "    notes: true\n  q:"),
    );
  });

  test("copies a changed built-in without running its replacements twice", async () => {
    const { project } = await openProject(book({ A: "" }, "presets: { novel: { replacements: [{ find: a }] } }\n"));
    const draft = new PresetDraft(project, "novel");
    draft.set(["replacements"], [...draft.list("replacements"), { find: "b" }]);
    draft.name = "Copy";
    await draft.save();
    expect(presetOf(project, "Copy").replacements.map(({ name }) => name)).toEqual(["a", "b"]);
  });

  test("makes a new one from a built-in, and deletes none that is needed", async () => {
    const { project, files } = await openProject(book({ A: "" }, TYPED));
    const draft = new PresetDraft(project, "novel");
    draft.set(["sections", "scene", "separator"], "⁂");
    draft.set(["typography"], true);
    draft.name = "Q";
    await expect(draft.save()).rejects.toThrow(/already/);
    draft.name = "Mine: 2";
    await draft.save();
    expect(project.outline.settings.presets["Mine: 2"]).toEqual({
      extends: "novel",
      sections: { scene: { separator: "⁂" } },
    });
    expect(() => new PresetDraft(project, "p").extend("q")).toThrow(/extends itself/);
    await expect(new PresetDraft(project, "p").remove()).rejects.toThrow(/“q” extends/);
    await new PresetDraft(project, "Mine: 2").remove();
    expect(files.text("binder.md")).toContain(TYPED);
  });
});

test("go to source sees through a preset", async () => {
  const { project, files } = await openProject({
    ...outline("- Up\n\t- [[A]]\n- [[B]]", { A: 'x\n\n\t"Go" <$n>\n\n<$include:S>' }),
    "S.md": "\n\nSigned",
  });
  const text = files.text(
    await writeManuscript(project, await compile(project, { preset: presetOf(project, "novel") }), {}),
  );
  const origins = await Promise.all(
    ["“Go", "Signed", "Chapter One", "Chapter Two"].map((words) =>
      trace(project, readRecipe(text), text, text.indexOf(words)),
    ),
  );
  expect(origins.map(({ path, line }) => `${path}:${line}`)).toEqual(["A.md:3", "S.md:3", "binder.md:7", "B.md:1"]);
});

test("a note for the vault links by block id", async () => {
  const { project, files } = await openProject(book({ A: "[[B]] [x](#sec-own)", B: "b" }, withPreset({ links: true })));
  const text = files.text(
    await writeManuscript(project, await compile(project, { preset: presetOf(project, "p") }), {}),
  );
  expect(text).toContain('[B](#^sec-b) [x](#sec-own)\n\n<a id="sec-b"></a> ^sec-b\n\nb');
});

test("compiling can be cancelled", async () => {
  await expect(
    compiled(book({ A: "a" }), "novel", { progress: () => Promise.reject(new Cancelled()) }),
  ).rejects.toThrow(Cancelled);
});

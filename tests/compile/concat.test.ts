import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { compile } from "../../src/compile/manuscript";
import { readRecipe, writeManuscript } from "../../src/compile/output";
import { trace } from "../../src/compile/trace";
import { describe as place } from "../../src/markdown/problem";
import { binder, book, openProject, PNG, seeded } from "../kit";

const LIBRARY = {
  "lib/Line.md": "---\nk: v\n---\na line\n",
  "lib/Two.md": "One.\n\nTwo.\n",
  "lib/Long.md":
    "# A\n\nText[^n] ^p\n\n- x\n  - y ^i\n    - z\n\n| t |\n|---|\n\n^t\n\n## B: c?\n\nUnder.\n\n# D\n\n[^n]: note\n",
  "lib/Steps.md": "1. s\n",
  "lib/Cited.md": "Text[^1] ^p\n\n[^1]: See ![[Line]]\n\n# Night %%later%%\n\nDark.\n",
  "art/my map.png": PNG,
  "paper.pdf": "",
};

async function joined(scenes, settings = "", more = {}) {
  const { passage, warnings } = await compile(
    (await openProject({ ...LIBRARY, ...book(scenes, settings), ...more })).project,
  );
  return { text: passage.text.trimEnd(), warnings: warnings.map(place) };
}

test.each([
  ["a %%x%% %%y%%, b\n%% line %%\nc\n\n%% block %%\n\nd ^id\n\n^alone\n\ne", "a, b\nc\n\nd\n\ne"],
  ["a\n<!-- parts -->\nb", "a\n\nb"],
  ["[[P/Bob]], [[Bob#Youth]], [[#Here]], [[Bob#^x]], [[a_|*b*]], [[_c_]]", "Bob, Bob > Youth, Here, Bob, *b*, \\_c\\_"],
  ["`[[a]]` $[[b]]$\n\n$$\n%% c\n$$\n\n    d[^1] ^e", "`[[a]]` $[[b]]$\n\n$$\n%% c\n$$\n\n    d[^1] ^e"],
  [
    "![[my map.png|Bay|300]] ![[my map.png|20x10]] ![x|9](my%20map.png)",
    "![Bay](art/my%20map.png) ![](art/my%20map.png) ![x](art/my%20map.png)",
  ],
  ['<img src="my map.png"> ![r](https://a.b/c.png)', '<img src="art/my%20map.png"> ![r](https://a.b/c.png)'],
  ["Say ![[Line]].", "Say a line."],
  ["Say ![[Two]] then.", "Say\n\nOne.\n\nTwo.\n\nthen."],
  ["x\n![[Line]]\ny", "x\n\na line\n\ny"],
  ["- ![[Two]]\n- next", "- One.\n\n  Two.\n- next"],
  ["| ![[Two]] | [[a\\|b]] |", "| One.<br>Two. | b |"],
  ["![[Long#^p]]", "Text[^n]\n\n[^n]: note"],
  ["![[Long#^i]]", "- y\n  - z"],
  ["![[Long#^t]]", "| t |\n|---|"],
  ["![[Long#A#B c]]", "## B: c?\n\nUnder."],
  ["a^[see [[Bob]]] b", "a[^note] b\n\n[^note]: see Bob"],
  ["a[^1]\n\n[^1]: one\n\n    two\n\nb", "a[^1]\n\nb\n\n[^1]: one\n\n    two"],
  ['[a][x] [x] [sic]\n\n[x]: http://u "t"', '[a](http://u "t") [x](http://u "t") [sic]'],
  ["a[^2]\n\n[^1]: inner\n[^2]: outer[^1]", "a[^2]\n\n[^2]: outer[^1]\n\n[^1]: inner"],
  ["[Narrator]: Hello", "\\[Narrator]: Hello"],
  [
    "[Tom]: Yes/no\n\n[Ann]: 10:30\n\n[Tom]: Well...maybe",
    "\\[Tom]: Yes/no\n\n\\[Ann]: 10:30\n\n\\[Tom]: Well...maybe",
  ],
  ["[Tom]: Yes/no\n\n[Tom]: Or so", "\\[Tom]: Yes/no\n\n[Tom]: Or so"],
  ["[a]\n\n[a]: docs/page\n[//]: # (unseen)\n[b]: www.example.com", "[a](docs/page)"],
  ["> [long\n> label]\n\n[Long  label]: http://u", "> [long\n> label](http://u)"],
  ["![[my map.png|Figure <$n:fig>: a*b]] <$n:fig>", "![Figure 1: a\\*b](art/my%20map.png) 2"],
  ["\ufdd0ab <$n>", "\ufdd0ab 1"],
  // Words stay words once what stood before them is gone.
  ["%%x%% - Go, she said.", "\\- Go, she said."],
  ["[[1984]]. It rained.\n\n- [[Bob|1. Fog]]", "1984\\. It rained.\n\n- 1\\. Fog"],
  ["*a %%x%%* and **%%y%% b**", "*a* and **b**"],
  ["a\n%%x%%\n---\n\nb", "a\n\n---\n\nb"],
  ["a\n%%\nx\n\ny\n%%\nb", "a\n\nb"],
  ["Cast:\n- %%x%%\n- %%y%%\n\nb", "Cast:\n\nb"],
  ["- a\n- %%x%%\n  - b", "- a\n- \n  - b"],
  ["> a\n>\n> %%x%%\n\n> b", "> a\n>\n\n> b"],
  // Lists keep their own numbers.
  ["1. a\n\n%%x%%\n\n1. b", "1. a\n\n<!-- -->\n\n1. b"],
  ["1. a\n\n![[Steps]]\n\n1. b", "1. a\n\n<!-- -->\n\n1. s\n\n<!-- -->\n\n1. b"],
  ["1. a\n\n   %%x%%\n\n1. b", "1. a\n\n1. b"],
  // An embed stays in what holds it, and in nothing else.
  ["a\n\t![[Two]]", "a\n\t\nOne.\n\nTwo."],
  ["- a\n\n\t![[Two]]", "- a\n\n\tOne.\n\n\tTwo."],
  [`> ${"w ".repeat(300)}![[Two]]`, `> ${"w ".repeat(299)}w\n>\n> One.\n>\n> Two.`],
  ["a^[![[Two]]] b", "a[^note] b\n\n[^note]: One.\n\n    Two."],
  ["> a^[one\n> two]", "> a[^note]\n\n[^note]: one two"],
  ["![[Cited#^p]]", "Text[^1]\n\n[^1]: See a line"],
  ["![[Cited#Night]]", "# Night\n\nDark."],
  ["a[^1]\n\n[^1]: <b>bold", "a[^1]\n\n[^1]: <b>bold</b>"],
  // Pandoc would drop all from here to the next rule, or to the end of a comment in another file.
  ["a\n\n---\nMorning: rain", "a\n\n---\n\nMorning: rain"],
  ["a <!-- b `<!--`\n\n```\n\n---\nc\n```", "a &lt;!-- b `<!--`\n\n```\n\n---\nc\n```"],
])("%j becomes %j", async (text, expected) =>
  expect(await joined({ A: text })).toEqual({ text: expected, warnings: [] }),
);

test.each([
  ["x\n![[Nowhere]]", /^A.md:2: .*Nowhere/],
  ["![[Long#Nowhere]]", /^A.md:1: .*Nowhere/],
  ["![[paper.pdf]]", /^A.md:1: .*became a link/],
  ["![[A]]", /^A.md:1: .*circle/],
  ["x\n\n%% never closed", /^A.md:3: .*never closed/],
  ["[^self]: words[^self]", /^A.md:1: .*self/],
  ["[^lost]: words", /^A.md:1: .*lost/],
  ["a[^1]\n\n[^1]: one\n[^1]: two", /^A.md:4: .*twice/],
  ["---\nShe said: go\nand I went.\n---\nx", /^A.md:3: .*left out/],
  [Buffer.from("caf\xe9", "latin1"), /^A.md: .*Windows-1252/],
])("%j is not passed over in silence", async (text, warning) => {
  expect((await joined({ A: text })).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each(["%% private %%", "<!-- private -->", "[[Bob]]", "![[Two]]"])(
  "%s in a paragraph that was typed with a tab stays as code, with one warning for the file",
  async (typed) => {
    const A = `\tShe left.\n\n\tHe stayed. ${typed}\n\nMargin.\n\n    ${typed}`;
    expect(await joined({ A })).toEqual({ text: A, warnings: [expect.stringMatching(/^A.md:3: Indented text/)] });
    const asProse = await joined({ A }, "presets: { plain: { indented-prose: true } }\n");
    expect(asProse).toEqual({ text: expect.not.stringMatching(/private|\[\[|\t/), warnings: [] });
  },
);

test("labels of different files stay apart, even one with no footnote", async () => {
  const { text } = await joined({ A: "a[^1]", B: "b[^1]\n\n[^1]: x", C: "c[^1-2]\n\n[^1-2]: y" });
  expect(text).toBe("a[^1]\n\nb[^1-2]\n\n[^1-2]: x\n\nc[^1-2-2]\n\n[^1-2-2]: y");
});

test("the separator stands between items with text, and a script is taken as it is", async () => {
  const list = {
    "binder.md": binder("- [[A]]\n- [[B]]\n- [[s.fountain]]", 'separator: "---"\n'),
    "s.fountain": "[[note]] ^x",
  };
  expect((await joined({ A: "a", B: "%% empty %%" }, "", list)).text).toBe("a\n\n---\n\n[[note]] ^x");
});

test("nothing left open in one file spills into the next", async () => {
  const pieces = [
    "```",
    "~~~~",
    "%%",
    "<!--",
    "<pre>",
    "<div>",
    "> ",
    "- ",
    "1. ",
    "[^1]: ",
    "`",
    "*",
    "[a]",
    "[a]: /u",
    "![[Two]]",
    "w",
    " ",
    "\n",
    "\n\n",
    "\t",
  ];
  const markdown = new MarkdownIt({ html: true });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom(...pieces), { maxLength: 8 }),
      fc.constantFrom("[a] *z*", "    z", "1. z"),
      async (first, second) => {
        const html = markdown.render((await joined({ A: first.join(""), B: second })).text + "\n");
        expect(html.slice(-markdown.render(second).length)).toBe(markdown.render(second));
      },
    ),
    seeded(500),
  );
  expect((await joined({ A: "<details><b>x", B: "y" })).text).toBe("<details><b>x\n\n</b></details>\n\ny");
});

test("embeds are refused past their limits", async () => {
  const chain = (levels, copies) =>
    Object.fromEntries(Array.from({ length: levels }, (_, at) => [`e${at}.md`, `![[e${at + 1}]]\n\n`.repeat(copies)]));
  await expect(joined({ A: "![[e0]]" }, "", chain(25, 1))).rejects.toThrow(/20 levels/);
  await expect(joined({ A: "![[e0]]" }, "", { ...chain(4, 9), "e4.md": "x".repeat(99_999) })).rejects.toThrow(/256 MB/);
});

test("what is passed over is named", async () => {
  const { project, entry } = await openProject({
    "binder.md": binder("- [[A]] #x\n- [[Gone]]\n- Later #x\n- ~~[[B]]~~"),
    "A.md": "a",
    "B.md": "b",
  });
  await expect(compile(project)).rejects.toThrow("1 file is missing: Gone.md.");
  const said = async (scope) => (await compile(project, scope)).warnings.map(({ message }) => message).join();
  expect(await said({ filter: [{ value: "x" }] })).toMatch(/Gone.*missing.*Later.*placeholder/);
  expect(await said({ only: [entry("A"), entry("B")] })).toMatch(/“B” is struck/);
});

describe("the manuscript note", () => {
  const NOTE = "Low Tide manuscript.md";
  const write = async ({ project, library }, scope = {}) => {
    library.changed();
    return writeManuscript(project, await compile(project, scope), scope);
  };

  test("replaces only its own unedited self", async () => {
    const vault = await openProject(book({ A: "a" }));
    expect([await write(vault), await write(vault)]).toEqual([NOTE, NOTE]);
    for (const edit of [(text) => `${text}more`, (text) => text.replace("---\n", "---\nk: v\n")]) {
      const edited = edit(vault.files.text(await write(vault)));
      vault.files.put(NOTE, edited);
      expect([await write(vault), vault.files.text(NOTE)]).toEqual(["Low Tide manuscript 2.md", edited]);
    }
  });

  test("never replaces a source", async () => {
    const vault = await openProject(book({ A: "a" }));
    await write(vault);
    vault.files.put("A.md", "![[Low Tide manuscript]]");
    expect(await write(vault)).toBe("Low Tide manuscript 2.md");
  });

  test("leads back to each line, also after the source has changed", async () => {
    const vault = await openProject({
      ...LIBRARY,
      ...book({ A: "---\nk: v\n---\n%% a\nb %%\n\nSame.\n\n> ![[Two]]\n\nLast[^1]\n\n[^1]: Foot", B: "\nSame.\nEnd" }),
    });
    const text = vault.files.text(await write(vault));
    const source = async (offset) =>
      place({ message: "", ...(await trace(vault.project, readRecipe(text), text, offset)) });
    const offsets = [
      text.indexOf("Same"),
      text.indexOf("Two"),
      text.indexOf("Last"),
      text.indexOf("Foot"),
      text.lastIndexOf("Same"),
    ];
    expect(await Promise.all(offsets.map(source))).toEqual([
      "A.md:7: ",
      "lib/Two.md:3: ",
      "A.md:11: ",
      "A.md:13: ",
      "B.md:2: ",
    ]);
    await vault.library.update("B.md", (old) => `New.\n\n${old}`);
    vault.files.put("binder.md", binder("- [[A]]\n- ~~[[B]]~~"));
    await vault.project.refresh();
    expect(await source(text.indexOf("End"))).toBe("B.md:5: ");
  });
});

test("a filter says when it could not read an item's tags", async () => {
  const { project } = await openProject(book({ A: "#x", B: "---\ntitle: [oops\ntags: [x]\n---\nb" }));
  const { warnings } = await compile(project, { filter: [{ value: "x" }] });
  expect(warnings.map(place)).toEqual([expect.stringMatching(/^B.md:\d: .*misjudged/)]);
});

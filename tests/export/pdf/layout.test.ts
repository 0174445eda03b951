// The layout, with a font whose every letter is half an em wide.
import fc from "fast-check";
import { presetOf } from "../../../src/compile/preset";
import { readBook } from "../../../src/export/book/read";
import { compileForOutput } from "../../../src/export/gated";
import { layOut } from "../../../src/export/pdf/layout/book";
import { textArea } from "../../../src/export/pdf/layout/rows";
import { ABILITIES, formulaReader } from "../../../src/export/pdf/write";
import { noProgress } from "../../../src/project/progress";
import { book, openProject, PNG, seeded } from "../../kit";

const fonts = {
  shape(typed: string) {
    const text = typed.replace(/[\u2060\u200b\u00ad\n]/g, "");
    return { runs: [{ text }], width: text.length / 2 };
  },
};
const SENTENCE = "The ferry left the harbour before the morning had remembered itself. ";
const prose = (paragraphs: number) => `${SENTENCE.repeat(5)}\n\n`.repeat(paragraphs);

async function set(scenes: Record<string, string>, keys = "extends: novel", more = "") {
  const settings = `author: Ada Writer\n${more}presets:\n  mine: { ${keys} }\n`;
  const { project } = await openProject({ ...book(scenes, settings), "bay.png": PNG });
  const manuscript = await compileForOutput(project, { preset: presetOf(project, "mine") });
  const warnings = [];
  const warn = (warning) => void warnings.push(warning);
  const job = { project, manuscript, stem: "book", progress: noProgress, warn };
  const tree = await readBook(job, ABILITIES);
  const formulaOf = await formulaReader(job);
  const tools = {
    binder: { path: "binder.md", line: 1 },
    fonts,
    hyphenate: () => [],
    faultOf: () => undefined,
    formulaOf,
    warn,
  };
  let pauses = 0;
  const area = textArea(tree.design);
  const pages = (await layOut(tree, tools as never, () => void pauses++)).map((page) => {
    const lines = page.rows
      .filter(({ row }) => row.marks.some(({ kind }) => kind === "text"))
      .map(({ row, y }) => {
        const marks = row.marks.filter((mark) => mark.kind === "text");
        const text = marks.flatMap(({ words }) => words.map(({ runs }) => runs[0].text)).join("");
        return {
          text,
          y,
          marks,
          left: Math.min(...marks.map(({ x }) => x)),
          right: Math.max(...marks.map(({ x, width }) => x + width)),
        };
      });
    const body = lines.filter(({ y }) => y >= 0 && y < area.height);
    const [head, foot] = [lines.find(({ y }) => y < 0), lines.find(({ y }) => y >= area.height)];
    return { ...page, body, text: body.map(({ text }) => text).join("\n"), head: head?.text, foot: foot?.text };
  });
  return { pages, pauses, area, warnings, lines: pages.flatMap(({ body }) => body) };
}

const bare = "extends: novel, title-page: false, toc: false";

test("front matter is Roman, and the story starts at 1 on a right-hand page", async () => {
  const { pages } = await set({
    Preface: `---\nmatter: front\n---\n# Preface\n\n${prose(6)}`,
    Ferry: prose(12),
    Storm: prose(1),
  });
  expect(pages.map(({ foot }) => foot ?? "").join(" ")).toBe("  iii iv v  1 2 3 4");
  expect(pages[6].verso).toBe(false);
  expect(pages.slice(6).map(({ head }) => head)).toEqual([undefined, "Low Tide", "Chapter One: Ferry", undefined]);
  expect(pages[2].text.replace(/\.{2,}/g, " ")).toBe(
    "Contents\nPreface iv\nChapter One: Ferry 1\nChapter Two: Storm 4",
  );
});

test("chapters can all start on the right, after a bare blank page", async () => {
  const { pages } = await set({ Ferry: prose(1), Storm: prose(1) }, `${bare}, open-right: true`);
  expect(pages.map(({ foot, rows }) => [foot, rows.length > 0])).toEqual([
    ["1", true],
    [undefined, false],
    ["3", true],
  ]);
});

test("every line but a paragraph's last reaches the margin, and only a following paragraph is indented", async () => {
  const { lines, area } = await set({ Ferry: prose(2) }, bare);
  const text = lines.slice(1);
  expect(text.filter(({ right }) => Math.abs(right - area.width) > 0.01)).toHaveLength(2);
  expect(text.filter(({ left }) => left > 0).map(({ left }) => left)).toEqual([14]);
});

test("a manuscript has its contact block, count, head, double spacing and # breaks", async () => {
  const scenes = { Ferry: `${prose(9)}* * *\n\n${prose(1)}` };
  const { pages, lines } = await set(scenes, "extends: manuscript", "contact: [1 Quay Street]\n");
  expect(pages[0].text).toBe("Ada Writerabout 600 words\n1 Quay Street\nLow Tide\nby Ada Writer");
  expect(pages.slice(0, 3).map(({ head }) => head)).toEqual([
    undefined,
    "Writer / Low Tide / 1",
    "Writer / Low Tide / 2",
  ]);
  const [, first, second] = pages[1].body;
  expect([first.left, second.y - first.y]).toEqual([36, 24]);
  expect(lines.map(({ text }) => text)).toContain("#");
});

test("a running head that is too long is shortened, and keeps its page number", async () => {
  const header = `"| Writer / ${SENTENCE.repeat(3)}/ <$p>"`;
  const { pages } = await set({ Ferry: prose(1) }, `extends: manuscript, header: ${header}`);
  expect(pages[1].head).toMatch(/^Writer \/ The ferry .*… \/ 1$/);
});

test("page placeholders in the text and the foot are filled in", async () => {
  const scenes = { Ferry: `${prose(8)}This is page <$p> of <$pagecount>.`, Storm: prose(1) };
  const { pages } = await set(scenes, `${bare}, footer: "<$P-R>/<$pagecount>"`);
  expect([pages[1].body.at(-1).text, pages[1].foot]).toEqual(["This is page 2 of 3.", "II/3"]);
});

test("no heading ends a page, wherever it falls", async () => {
  const sections = Array.from({ length: 60 }, (_, at) => `## Tide\n\n${SENTENCE.repeat(1 + (at % 7))}\n\n`);
  const { pages } = await set({ Ferry: sections.join("") }, bare);
  expect(pages.length).toBeGreaterThan(10);
  expect(pages.map(({ body }) => body.at(-1).text)).not.toContain("Tide");
});

test("two footnote marks do not read as one number, and a repeated mark prints its note once", async () => {
  const { pages } = await set({ Ferry: "Low[^a][^b] tide.[^a]\n\n[^a]: First.\n\n[^b]: Second." }, bare);
  expect(pages[0].body.slice(1).map(({ text }) => text)).toEqual(["Low1,2 tide.1", "1First.", "2Second."]);
});

test("a table's header is repeated on each page", async () => {
  const { pages } = await set({ Ferry: `| Day | Wind |\n|---|---|\n${"| Mon | Gale |\n".repeat(70)}` }, bare);
  expect(pages.slice(1).map(({ body }) => body[0].text)).toEqual(["DayWind", "DayWind"]);
});

test("code keeps its spaces, and a long line runs on under an arrow", async () => {
  const { lines } = await set({ Ferry: `\`\`\`\na\tb\n  c\n${"x".repeat(100)}\n\`\`\`` }, bare);
  expect(lines.slice(1).map(({ text }) => text.replace(/x+/, "x"))).toEqual(["a   b", "  c", "x", "x↪"]);
});

test("verse is indented alike", async () => {
  const { lines } = await set({ Ferry: "He sang.\n\nRoses are red,\nviolets are blue." }, bare);
  expect(lines.slice(2).map(({ left }) => left)).toEqual([14, 14]);
});

test("a soft hyphen shows only where the line ends", async () => {
  const { lines } = await set({ Ferry: "har\u00adbour\u00admas\u00adter\u00ad".repeat(40) }, bare);
  expect(lines.some(({ text }) => text.endsWith("-"))).toBe(true);
  expect(lines.filter(({ text }) => /-./.test(text))).toEqual([]);
});

test("Chinese breaks between characters, but never before a full stop", async () => {
  const { lines, area } = await set({ Ferry: "天还没亮。".repeat(90) }, bare);
  expect(lines.length).toBeGreaterThan(5);
  expect(lines.filter(({ text }) => text.startsWith("。"))).toEqual([]);
  expect(lines[1].right).toBeCloseTo(area.width);
});

test("a Hebrew paragraph starts at the right", async () => {
  const { lines, area } = await set({ Ferry: "אחד 12 שניים" }, bare);
  expect([lines[1].text, Math.round(lines[1].right)]).toEqual(["שניים 12 אחד", Math.round(area.width)]);
});

test("verse in italics is indented alike too", async () => {
  const { lines } = await set({ Ferry: "He sang.\n\n*Roses are red,\nviolets are blue.*" }, bare);
  expect(lines.slice(2).map(({ left }) => left)).toEqual([14, 14]);
});

test("a note that is in the book twice gives each of its own page numbers", async () => {
  const { lines } = await set({ Ferry: "![[Stamp]]\n\n<$pagebreak>\n\n![[Stamp]]", Stamp: "On <$p>." }, bare);
  expect(lines.map(({ text }) => text).filter((text) => text.startsWith("On"))).toEqual(["On 1.", "On 2.", "On 3."]);
});

describe("math", () => {
  const marksOf = ({ marks }) => Object.fromEntries(marks.map((mark) => [mark.words[0].runs[0].text, mark]));

  test("letters slant, scripts are small and off the line, and the source is the alt text", async () => {
    const { lines, warnings } = await set({ Ferry: "$e_i=c^2$" }, bare);
    const { e, i, c, 2: two } = marksOf(lines[1]);
    expect([lines[1].text, e.look.italic, two.look.italic, warnings]).toEqual(["ei=c2", true, false, []]);
    expect([two.y < c.y, i.y > e.y, two.look.size < c.look.size]).toEqual([true, true, true]);
    expect(e.tag).toMatchObject({ role: "Formula", alt: "e_i=c^2" });
  });

  test("a fraction is stacked, and keeps clear of the lines around it", async () => {
    const { lines } = await set({ Ferry: "One.\n\n$$\\frac{a}{\\frac{b}{c}}$$\n\nTwo." }, bare);
    const { a, b, c } = marksOf(lines[2]);
    expect([a.y < b.y, b.y < c.y, a.y > a.look.size * 0.45]).toEqual([true, true, true]);
    expect(lines[2].y + c.y).toBeLessThan(lines[3].y);
  });

  test("scripts on scripts stay large enough to read", async () => {
    const { lines } = await set({ Ferry: "$a^{b^{c^{d^{e^f}}}}$" }, bare);
    expect(marksOf(lines[1]).f.look.size).toBe(5);
  });

  test("a long formula breaks after a sign, and one that cannot is shown as its source", async () => {
    const { lines, warnings, area } = await set(
      { Ferry: `$$${"ab+".repeat(40)}c$$\n\n$$\\frac{${"x".repeat(150)}}{y}$$` },
      bare,
    );
    expect(lines[1].text).toMatch(/^(ab\+)+$/);
    expect(lines.filter(({ right }) => right > area.width)).toEqual([]);
    expect(lines.map(({ text }) => text).join()).toContain("\\frac{");
    expect(warnings).toEqual([{ path: "Ferry.md", line: 3, message: expect.stringContaining("too large") }]);
  });
});

test("a paragraph of any length keeps its words and its margins, and is set with pauses", async () => {
  const text = Array.from({ length: 9000 }, (_, at) => `w${at}`).join(" ");
  const { lines, area, pauses, pages } = await set({ Ferry: `One.\n\n${text}` }, bare);
  expect(
    lines
      .slice(2)
      .map((line) => line.text)
      .join(" "),
  ).toBe(text);
  expect(lines.filter(({ left }) => left > 0)).toHaveLength(2);
  expect(lines.slice(2, -1).filter(({ right }) => Math.abs(right - area.width) > 0.01)).toEqual([]);
  expect(pauses).toBeGreaterThan(2 * pages.length + 8);
});

test.each([
  ["table", `|a|b|\n|-|-|\n${"|c|d|\n".repeat(300)}`],
  ["list", "- rope\n".repeat(300)],
  ["listing", `\`\`\`\n${"rope\n".repeat(300)}\`\`\``],
  ["quote", "> rope\n>\n".repeat(300)],
])("a long %s is set with pauses", async (_, Ferry) => {
  expect((await set({ Ferry }, bare)).pauses).toBeGreaterThan(300);
});

test("whatever the blocks and however deep, every letter is set once and inside the margins", async () => {
  const word = fc
    .oneof({ weight: 9, arbitrary: fc.integer({ min: 1, max: 12 }) }, fc.integer({ min: 50, max: 400 }))
    .map((length) => "q".repeat(length));
  const text = fc.array(word, { minLength: 1, maxLength: 60 }).map((words) => words.join(" "));
  const shapes = [
    (words) => words,
    (words) => `## ${words}`,
    (words) => `- ${words}\n    1. **${words}**`,
    (words) => `${"> ".repeat(14)}${words}`,
    (words) => `> [!note] ${words}\n> ${words}`,
    (words) => `\`\`\`\n${words}\n\`\`\``,
    (words) => `$$\\text{${words}}$$`,
    (words) => `Mark^[${words}] ![[bay.png|2000]]`,
    (words) => `${"| a ".repeat(12)}|\n${"|-".repeat(12)}|\n${`| ${words} `.repeat(12)}|`,
  ];
  const blocks = fc.array(fc.tuple(fc.constantFrom(...shapes), text), { minLength: 1, maxLength: 6 });
  const count = (all: string) => all.split("q").length - 1;
  await fc.assert(
    fc.asyncProperty(blocks, async (chosen) => {
      const source = chosen.map(([shape, words]) => shape(words)).join("\n\n");
      const { lines, area } = await set({ Ferry: source }, bare);
      expect(count(lines.map((line) => line.text).join(""))).toBe(count(source));
      expect(
        lines.filter(({ left, right }) => left < -0.1 || right > area.width + 0.1).map((line) => line.text),
      ).toEqual([]);
    }),
    seeded(15),
  );
});

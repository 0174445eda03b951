import { parseXml } from "@rgrove/parse-xml";
import fc from "fast-check";
import { Cancelled } from "../../src/project/progress";
import { book, PNG, seeded } from "../kit";
import { exported, jumble } from "./kit";
import { sampler } from "./sampler";

const FORMATS = ["docx", "epub", "html", "latex", "typst"];
const all = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, found]) => found);

test.each(FORMATS)("%s can be cancelled while it is written", async (format) => {
  const progress = (doing) => {
    if (doing === "Writing") throw new Cancelled();
  };
  await expect(exported("x", format, "plain", progress)).rejects.toThrow(Cancelled);
});

test.each(FORMATS)("%s shows the source of math that it cannot read", async (format) => {
  const { text, warnings } = await exported("a\n\n$\\nosuch{x}$", format);
  expect(text).toContain("nosuch");
  expect(warnings).toEqual([expect.stringMatching(/^A\.md:3: This math cannot be read \(.*nosuch/)]);
});

test("Word: every style that is used is defined, and every link has its bookmark", async () => {
  const { files, text } = await exported(sampler(), "docx", "novel");
  const defined = all(files["word/styles.xml"], /w:styleId="(\w+)"/g);
  expect(defined).toEqual(
    expect.arrayContaining(all(text, /w:(?:pStyle|rStyle|tblStyle|basedOn|next) w:val="(\w+)"/g)),
  );
  expect(all(text, /bookmarkStart w:id="\d+" w:name="(\w+)"/g)).toEqual(
    expect.arrayContaining(all(text, /(?:w:anchor="|REF )(\w+)/g)),
  );
  expect(text).toMatch(/lowerRoman[^]*w:fmt="decimal" w:start="1"/);
  expect(files["word/settings.xml"]).toContain("<w:mirrorMargins/>");
});

test("Word: the manuscript preset is standard submission format", async () => {
  const scenes = { A: `${"word ".repeat(1240)}\n\n***\n\nend`, B: "more" };
  const { files, text } = await exported(
    book(scenes, "author: Ada Quill\nemail: ada@example.com\n"),
    "docx",
    "manuscript",
  );
  const words = (xml: string) => all(xml, /<w:(?:t|instrText) [^>]*>([^<]*)/g).join("|");
  expect(words(files["word/document.xml"])).toMatch(
    /^Ada Quill\|about 1,200 words\|ada@example.com\|Low Tide\|by Ada Quill\|Chapter.*\|#\|end/,
  );
  expect(words(text)).toContain("Quill / Low Tide / | PAGE ");
  expect(files["word/styles.xml"]).toMatch(/"Body Text".{0,120}w:line="480".{0,60}w:firstLine="720"/);
});

test("right-to-left books and paragraphs are marked", async () => {
  const files = book({ A: "שלום עולם\n\nHello" }, "language: he\n");
  expect((await exported(files, "html")).text).toMatch(/<html lang="he" dir="rtl">[^]*dir="ltr">Hello/);
  expect((await exported(files, "epub")).text).toContain('page-progression-direction="rtl"');
  expect((await exported(files, "docx")).text).toMatch(/<w:rtl\/><\/w:rPr><w:t [^>]*>שלום עולם.*<w:bidi w:val="0"\/>/);
});

test("EPUB: the identifier outlives an edit, and an ISBN takes its place", async () => {
  const identifier = async (text, settings = "") =>
    all((await exported(book({ A: text }, settings), "epub")).text, /"identifier">([^<]+)/g)[0];
  expect(await identifier("a")).toMatch(/^urn:uuid:[0-9a-f-]{36}$/);
  expect(await identifier("a")).toBe(await identifier("b"));
  expect(await identifier("a")).not.toBe(await identifier("a", "author: Ada\n"));
  expect(await identifier("a", "isbn: 978-0-00-000000-2\n")).toBe("urn:isbn:9780000000002");
});

test("EPUB: it claims alt text only when every picture has some", async () => {
  const claims = async (text) =>
    (await exported({ ...book({ A: text }), "p.png": PNG }, "epub")).text.includes("alternativeText");
  expect([await claims("![[p.png|A dot]]"), await claims("![[p.png]]")]).toEqual([true, false]);
});

test("HTML: nothing from a note, a fact or a preset can run or be fetched", async () => {
  const text = `<img src=x onerror=alert(1)> <a href=" JaVaScRiPt:alert(1)" onclick="alert(1)">a</a> <svg onload=alert(1)></svg>
[b](data:text/html,x) $\\href{javascript:alert(1)}{c}$ ![[p.png|"><b onclick=alert(1)>]]\n\n\`\`\`{=html}\n<script>alert(1)</script>\n\`\`\``;
  const settings = `author: '"><script>'\npresets:\n  own: { font: "</style><script>", footer: "</style><script>" }\n`;
  const { text: html } = await exported({ ...book({ A: text }, settings), "p.png": PNG }, "html", "own");
  expect(html.replace(/"[^"<>]*"/g, '""')).not.toMatch(/<script|<svg|<[^<>]* on\w+=/i);
  expect(all(html, / (?:href|src)="([^"]{0,14})/g)).toEqual(["data:image/png"]);
});

test("LaTeX: text is escaped, and file names, raw code and citations are not", async () => {
  const { text, beside } = await exported(sampler(), "latex", "novel");
  for (const part of [
    "50\\%} \\& a\\_b",
    "{My-book-files/2-my_bay-1.png}",
    "\\textsc{Only in LaTeX}",
    "\\citep[][p. 3]{melville}",
  ])
    expect(text).toContain(part);
  expect(text).toMatch(/\\frontmatter[^]*\\mainmatter\s+\\part\{[^]*\\chapter\{[^]*\\backmatter/);
  expect([...beside.keys()].map((path) => path.split("/")[1])).toEqual([
    "1-cover.png",
    "2-my_bay-1.png",
    "3-chart.pdf",
    "references.bib",
  ]);
});

test("LaTeX: a character that pdflatex lacks, and a key that the bibliography lacks, are warnings", async () => {
  const files = { ...book({ A: "Łódź → π\n\nМир [@nobody]" }, "bibliography: b.bib\n"), "b.bib": "@book{a,}" };
  const { text, warnings } = await exported(files, "latex");
  expect(warnings).toEqual([
    expect.stringMatching(/^A\.md:3: .*“nobody”/),
    expect.stringMatching(/^A\.md:3: .*М.*lualatex/),
  ]);
  expect(text).toMatch(/^% !TEX program = lualatex/);
});

test("however a note is marked up, the XML is well-formed, links lead somewhere and no word goes unremarked", async () => {
  const holds = async (note: string) => {
    for (const format of ["docx", "epub"]) {
      const { files, text, warnings } = await exported({ ...book({ A: note }), "p.png": PNG }, format);
      for (const [path, xml] of Object.entries(files)) if (/\.(?:xml|xhtml|opf|rels)$/.test(path)) parseXml(xml);
      expect(text).not.toContain("undefined");
      expect(all(text, /(?: id|w:name)="([^"]+)"/g)).toEqual(
        expect.arrayContaining(all(text, /(?:xhtml#|href="#|w:anchor=")([^"]+)/g)),
      );
      // Math is set letter by letter, a fence's first line is its language, and ^word is a block's id.
      if (
        /\$[^xp]|\$x.*\$x|```|\^w/s.test(note) ||
        warnings.some((one) => /left out/.test(one) && !/Control/.test(one))
      )
        continue;
      for (const word of note.match(/w\d+w/g)) expect(text).toContain(word);
    }
  };
  await fc.assert(fc.asyncProperty(jumble, holds), seeded(120));
});

test("Word: a formula of thousands of sums is written", async () => {
  expect((await exported(`$$\n${"\\sum_a ".repeat(4000)}\n$$`, "docx")).text.match(/<m:nary>/g)).toHaveLength(4000);
});

test("LaTeX: a footnote or a break in a superscript stays out of its box", async () => {
  const { text } = await exported("<sup>a^[note]<br>b</sup>", "latex");
  expect(text).toContain("\\textsuperscript{a}\\footnote{\\label{fn-1}note}\\nextline\n\\textsuperscript{b}");
});

test.each(FORMATS)("%s takes the math that the app takes", async (format) => {
  const text = String.raw`$\newcommand{\R}{\mathbb{R}}$ $\DeclareMathOperator{\rk}{rk}$ $\rk \R \lambda_\max \mbox{if}$`;
  expect((await exported(text, format)).warnings).toEqual([]);
});

test.each(["\\llbracket x", "\\color{gold} x"])(
  "LaTeX: %s would stop the build, so it is shown as source",
  async (tex) => {
    const { text, warnings } = await exported(`a\n\n$${tex}$`, "latex");
    expect(text).not.toContain(tex);
    expect(warnings).toEqual([expect.stringMatching(/^A\.md:3: .*LaTeX has no/)]);
  },
);

test("LaTeX: math may use what the writer's own LaTeX or math defines", async () => {
  const note = "`\\def\\llbracket{[}\\def\\own{1}`{=latex} $\\def\\abs#1{|#1|}$ $\\llbracket \\abs x$ $\\own$";
  const { text, warnings } = await exported(note, "latex");
  expect(text).toContain(String.raw`\(\gdef\abs#1{|#1|}\) \(\llbracket \abs x\) \(\own\)`);
  expect(warnings).toEqual([]);
});

test("LaTeX: a BibLaTeX entry keeps its year and journal", async () => {
  const bib = "@article{a,\n date = {2014-03},\n journaltitle = {Tides}}\n@book{b, year = 1851, date = {1851-10}}";
  const { beside } = await exported({ ...book({ A: "[@a]" }, "bibliography: b.bib\n"), "b.bib": bib }, "latex");
  expect([...beside.values()]).toEqual([
    bib.replace(" date", " year = 2014,\n date").replace("journaltitle", "journal"),
  ]);
});

test.each(["docx", "epub", "html"])("%s says that it prints no bibliography", async (format) => {
  const files = { ...book({ A: "a\n\n[see @a, p. 3]" }, "bibliography: b.bib\n"), "b.bib": "@book{a,}" };
  const { text, warnings } = await exported(files, format);
  expect(text.replace(/<[^>]*>/g, "")).toContain("[see @a, p. 3]");
  expect(warnings).toEqual([expect.stringMatching(/^A\.md:3: Only LaTeX and Typst print a bibliography/)]);
});

test("LaTeX: a long run of letters is never broken before a mark", async () => {
  const { text } = await exported(`${"หมู่บ้าน".repeat(20)} ==${"หมู่บ้าน".repeat(20)}x${"หมู่บ้าน".repeat(20)}==`, "latex");
  expect(text).not.toMatch(/[{}]\p{M}/u);
});

test("HTML: the style sheet draws the lines over and under math that Chromium leaves out", async () => {
  const { text } = await exported("$\\overline{a} \\underline{b}$", "html");
  const classes = all(text, /<menclose [^>]*class="([^"]+)"/g);
  expect(classes).toHaveLength(2);
  for (const name of classes) expect(text).toMatch(new RegExp(`\\.${name} \\{[^}]*border`));
});

test("LaTeX: a macro whose definition is shown as source is not used either", async () => {
  const { text, warnings } = await exported("$\\def\\sem{\\llbracket}$\n\n$\\sem x$", "latex");
  expect(text).not.toContain("\\sem");
  expect(warnings).toHaveLength(2);
});

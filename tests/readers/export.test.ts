import { NodeCompiler } from "@myriaddreamin/typst-ts-node-compiler";
import fc from "fast-check";
import fs from "node:fs";
import { folder } from "../cli/folder";
import { jumble } from "../export/kit";
import { FORMULAS, png, sampler } from "../export/sampler";
import { book, seeded } from "../kit";

const EXTENSIONS = { latex: "tex", typst: "typ" };
const WORDS =
  /Low Tide.*For the pilots.*Going out.*Crossing.*50% & a.b <3 Łódź.*Low at six.*Gale.*rope.*fn main.*To the crew/;
const squeeze = (text: string) => text.replace(/\s+/g, " ");

function exported(format: string, files = sampler(), preset = "novel") {
  const here = folder(files);
  const file = `out/b.${EXTENSIONS[format] ?? format}`;
  here.write({ "out/.keep": "" });
  here.run("export", ".", "--preset", preset, "--to", format, "-o", file);
  const inOut = (command: string) => here.tool("sh", "-c", `cd out && ${command}`);
  return {
    ...here,
    inOut,
    tex: (engine: string) => inOut(`${engine} -interaction=nonstopmode -halt-on-error b.tex`),
    epubcheck: () => inOut("java -jar /usr/share/java/epubcheck.jar --failonwarnings b.epub"),
    office: () => inOut(`soffice -env:UserInstallation=file://${here.dir}/office --headless --convert-to pdf b.docx`),
    typst() {
      const compiler = NodeCompiler.create({ workspace: here.at("out") });
      const compiled = compiler.compile({ mainFilePath: here.at(file) });
      if (!compiled.result) throw new Error(JSON.stringify(compiler.fetchDiagnostics(compiled.takeError())));
      here.write({ "out/b.pdf": compiler.pdf(compiled.result) });
    },
    printed: () => squeeze(inOut("pdftotext -layout b.pdf -")),
  };
}

test("pandoc finds the structure of a Word file, and LibreOffice sets it", () => {
  const { inOut, office, printed } = exported("docx");
  const tree = squeeze(inOut("pandoc -t native b.docx"));
  for (const node of [
    "Header 2",
    "Emph",
    "Strikeout",
    "Note",
    "Table",
    "OrderedList ( 3",
    "BulletList",
    "BlockQuote",
    "CodeBlock",
    "Link",
    "Image",
  ])
    expect(tree).toContain(node);
  expect(tree.match(/Math DisplayMath/g)).toHaveLength(FORMULAS.length);
  expect(tree).toContain("\\\\leq \\\\frac{a}{b}");
  office();
  expect(printed()).toMatch(WORDS);
  expect(printed()).toMatch(/page \d+,/);
});

test("epubcheck accepts an EPUB, and pandoc reads it", () => {
  const { inOut, epubcheck } = exported("epub");
  expect(epubcheck()).toContain("No errors or warnings");
  expect(squeeze(inOut("pandoc -t plain b.epub"))).toMatch(WORDS);
});

test("pdflatex and BibTeX build the LaTeX as it is", () => {
  const { inOut, tex, printed } = exported("latex");
  tex("pdflatex");
  inOut("bibtex b");
  tex("pdflatex");
  expect(tex("pdflatex")).not.toMatch(/undefined|multiply defined/);
  expect(printed()).toMatch(WORDS);
  expect(printed()).toMatch(/Sounding.*Head note.*Table note.*Heading note.*Melville, 1851, p\. 3.*Only in LaTeX/i);
});

test("every math command that gets into a LaTeX file is one that LaTeX knows", () => {
  const temml = fs.readFileSync("node_modules/temml/dist/temml.cjs", "utf8");
  const names = new Set(temml.match(/\\[a-zA-Z]+(?=")/g));
  const { read, write, tex } = exported("latex", book({ A: [...names].map((name) => `$${name}{a}{b}$`).join("\n\n") }));
  const [preamble, body] = read("out/b.tex").split("\\begin{document}");
  const written = [...body.matchAll(/\\\(\\([a-zA-Z]+)/g)].map(([, name]) => name);
  expect(written.length).toBeGreaterThan(600);
  const asked = written.map((name) => `\\ifcsname ${name}\\endcsname\\else\\typeout{Lacks ${name}}\\fi`);
  write({ "out/b.tex": `${preamble}\\begin{document}\n${asked.join("\n")}\n\\end{document}` });
  expect(tex("pdflatex").match(/Lacks \w+/g)).toBeNull();
});

test.each([
  ["ru", "Привет, *мир*. Ελλάδα.", /Привет, мир\. Ελλάδα/],
  ["he", "שלום עולם\n\nAnd some ==more==.", /שלום.*And some more\./],
])("lualatex builds a book in %s", (language, text, shown) => {
  const { tex, printed, read } = exported("latex", book({ A: text }, `language: ${language}\n`));
  tex("lualatex");
  expect(read("out/b.log")).not.toContain("Missing character");
  expect(printed()).toMatch(shown);
});

test("lualatex shapes Hindi in a font of its own", () => {
  const { tex, read, write } = exported("latex", book({ A: "क्षत्रिय Latin" }, "language: hi\n"));
  // Such a font is seldom installed. One without the letters stands in, and the log says what was asked of it.
  write({ "out/b.tex": read("out/b.tex").replace("Noto Serif Devanagari", "Latin Modern Sans") });
  tex("max_print_line=999 lualatex --draftmode");
  expect(read("out/b.log")).toMatch(/no क .* in font LatinModernSans:mode=harf/);
});

test("Typst compiles its file", () => {
  const { typst, printed } = exported("typst");
  typst();
  expect(printed()).toMatch(WORDS);
  expect(printed()).toMatch(/Melville 1851.*Only in Typst/i);
});

test("every reader accepts notes that are marked up anyhow", () => {
  const notes = fc.sample(jumble, seeded(60));
  const files = {
    ...book(Object.fromEntries([...notes, "The end."].map((note, at) => [at ? `N${at}` : "A", note]))),
    "p.png": png(9, 9),
  };
  expect(exported("epub", files, "plain").epubcheck()).toContain("No errors or warnings");
  for (const [format, build] of [
    ["typst", (book) => book.typst()],
    ["latex", (book) => [book.tex("pdflatex"), book.tex("pdflatex")]],
    ["docx", (book) => book.office()],
  ] as const) {
    const made = exported(format, files, "plain");
    build(made);
    expect(made.printed()).toContain("The end.");
  }
}, 300_000);

import { measure, unturned } from "../../src/export/book/image-size";
import { cleanSvg } from "../../src/export/book/svg";
import { binder, book, PNG } from "../kit";
import { sketch, treeOf } from "./kit";
import { png, sampler, SVG } from "./sampler";

const preset = (keys: string) => `presets:\n  own: { ${keys} }\n`;

test.each([
  ["a ==b *c*== ~~d~~ x === y", "paragraph(a highlight(b emphasis(c)) strike(d) x === y)"],
  ["$a_1$ costs $5 and $6", "paragraph(math(a_1) costs $5 and $6)"],
  ["so $$x$$ then", "paragraph(so)math-block(x)paragraph(then)"],
  ["$$\n- a\n\nb\n$$", "math-block(- a\n\nb)"],
  ["> [!tip]- Go *now*\n> Text", "callout(Go emphasis(now):paragraph(Text))"],
  ["> [!warning]", "callout(Warning)"],
  ["<details><summary>More</summary>Text</details>", "callout(More:paragraph(Text))"],
  ["a^[b *c*]", "paragraph(afootnote(paragraph(b emphasis(c))))"],
  ["a[^1]\n\n[^1]: b[^2]\n[^2]: c", "paragraph(afootnote(paragraph(b (c))))"],
  ["[a[^1]](https://example.com)\n\n[^1]: b", "paragraph(link(a)footnote(paragraph(b)))"],
  ["a\n\n***\n\nb\n\n\\newpage\n\nc", "paragraph(a)scene-break()paragraph(b)page-break()paragraph(c)"],
  ["<b>open\n\nnext</i> </div>", "paragraph(strong(open))paragraph(next)"],
  ["a Vec<T> <she sighs>", "paragraph(a Vec<T> <she sighs>)"],
  ["<table><tr><th>a<th>b<tr><td>c</table>", "table(a|b/c|)"],
  ["<ul><li>a<li>b</ul>", "list(item(paragraph(a))item(paragraph(b)))"],
  ["<pre>\n*a* &lt;\n\n b</pre>", "code-block(*a* <\n\n b)"],
  ["\tcode", "code-block(code)"],
  ["<a girl walks in> <time passes> if a<b and c>d", "paragraph(<a girl walks in> <time passes> if a<b and c>d)"],
  ["<details open><summary>a</summary>b</details>", "callout(a:paragraph(b))"],
  ["<pre><B>Vec<T></B><br/>b</pre>", "code-block(Vec<T>\nb)"],
  ["<div><pre>a\nb</pre></div>", "code-block(a\nb)"],
  ["<ruby>漢<rt>かん</rt>字<rp>(</rp><rt>じ</rt><rp>)</rp></ruby>", "paragraph(漢(かん)字(じ))"],
  ["[ask *only* @sam &amp; co]", "paragraph([ask emphasis(only) @sam & co])"],
  ["## Set {#1 of 3}", "heading(Set {#1 of 3})"],
  ['## Set {#set .wide lang="en"}', "heading(Set)"],
  ["$$a\n=\nb\n+ c$$", "math-block(a\n=\nb\n+ c)"],
  ["$$\na\n- b\n$$, so", "math-block(a\n- b)paragraph(, so)"],
  ["so $$a\nb\n$$ and\nthen $$c$$", "paragraph(so)math-block(a\nb)paragraph(andbreak()then)math-block(c)"],
  ["so $$\na\n$$\nand $$\nb\n$$", "paragraph(so)math-block(a)paragraph(and)math-block(b)"],
  ["- [1] a\n- [-] b", "list(item(paragraph([1] a))item(paragraph(b)))"],
])("%j is read as %s", async (text, shape) => {
  expect((await treeOf(text)).shape).toBe(shape);
});

test.each([
  ["", "paragraph(emphasis(abreak()b)break()c)"],
  ["line-breaks: paragraph\n", "paragraph(emphasis(a))paragraph(emphasis(b)break()c)"],
  ["line-breaks: space\n", "paragraph(emphasis(a b)break()c)"],
])("a single line break with the setting %j", async (setting, shape) => {
  expect((await treeOf(book({ A: "*a\nb*  \nc" }, setting))).shape).toBe(shape);
});

test("in fiction, each line that starts with a tab is a paragraph", async () => {
  const { blocks } = await treeOf("\tOne *two*.\n\tThree.", "novel");
  expect(sketch(blocks.slice(-2))).toBe("paragraph(One emphasis(two).)paragraph(Three.)");
  expect(blocks.slice(-2).map(({ follows }) => follows)).toEqual([false, true]);
});

test.each([
  ["![x](https://example.com/x.png)", /not fetched/, "link([x])"],
  ['<img src="gone.png">', /gone.png” cannot be found/, "[gone.png]"],
  ["![[bad.png]]", /damaged/, "[bad.png]"],
  ["![[moving.gif]]", /cannot hold the GIF/, "[moving.gif]"],
  ["[x](javascript:alert(1))", /not an address/, "paragraph(x)"],
  ['<a href="java&#9;script:alert(1)">x</a>', /became text/, "paragraph(x)"],
  ["[x](elsewhere.pdf)", /not in this book/, "paragraph(x)"],
  ["x <script>alert(1)</script>", /<script>/, "paragraph(x)"],
  ['<iframe src="https://example.com/"></iframe>', /<iframe>/, "link([https://example.com/])"],
  ['<Aside2 to="me">x</Aside2>', /<Aside2>/, "paragraph(x)"],
  ["x\u0007y", /Control/, "paragraph(xy)"],
  ["x[^none]", /no text/, "x[^none]"],
  ["```{=latex}\nx\n```", /not for It/, "paragraph(two)"],
  ["```mermaid\nx\n```", /source is shown/, "code-block(x)"],
  ['x ![a](p.png "caption")', /caption/, "picture()"],
  ['<table><tr><td rowspan="2">a<td>b<tr><td>c<tr><td>d</table>', /merged/, "a|b/|c/d|"],
  ["by $\\eqref{gone}$", /label “gone”/, "by (??)"],
  ['<table><tr><td colspan="2">x<td>y</table>', /merged/, "x||y"],
])("%j is one warning, with its file and line", async (text, message, shown) => {
  const pictures = { "p.png": PNG, "bad.png": PNG.subarray(0, 40), "moving.gif": "GIF89a\x01\0\x01\0" };
  const { warnings, shape } = await treeOf({ ...book({ A: `---\nx: 1\n---\none\n\ntwo\n\n${text}` }), ...pictures });
  expect(warnings).toEqual([expect.stringMatching(message)]);
  expect(warnings[0]).toMatch(/^A\.md:8: /);
  expect(shape).toContain(shown);
});

test("size, caption and alt text are separate, and a picture is loaded once", async () => {
  const text =
    '![[p.jpg|A bay|100]]\n\n![A bay](p.jpg "Dawn")\n\n<figure><img src="p.jpg" height="10"><figcaption>Dusk</figcaption></figure>';
  const { blocks, images } = await treeOf({ ...book({ A: text }), "p.jpg": png(40, 20) });
  expect(blocks.map(({ picture: { alt, width, height }, caption }) => [alt, width, height, ...caption])).toEqual([
    ["A bay", 100, 50],
    ["A bay", 40, 20, "Dawn"],
    ["", 20, 10, "Dusk"],
  ]);
  expect(images).toMatchObject([{ name: "1-p.png", type: "png" }]);
});

test("a photograph taken sideways is measured upright", () => {
  const exif = "ffe10022" + "457869660000" + "4d4d002a00000008" + "0001" + "011200030000000100060000" + "00000000";
  const bytes = Buffer.from(`ffd8${exif}ffc0000b08001400280100`, "hex");
  const size = measure(bytes);
  expect(size).toEqual({ type: "jpeg", width: 20, height: 40, turn: 90 });
  expect(measure(unturned({ ...size, bytes, path: "", name: "" }))).toMatchObject({ width: 40, turn: 0 });
  for (let length = 0; length < 44; length++) expect(measure(bytes.subarray(0, length))).toBeNull();
});

test("an SVG picture keeps only what draws", () => {
  const { svg, lossy } = cleanSvg(SVG);
  expect(svg).toContain("Sounding");
  expect(svg).not.toMatch(/alert|DOCTYPE|ed:/);
  expect(lossy).toBe(false);
  expect(cleanSvg('<svg><image href="https://example.com/a.png"/></svg>').lossy).toBe(true);
  expect(cleanSvg("<svg><g></svg>")).toBeNull();
});

test("matter, parts, chapters and contents", async () => {
  const { divisions, contents } = await treeOf(sampler(), "novel");
  expect(divisions.map(({ matter, role, title, parentTitle }) => [matter, role, title, parentTitle].join())).toEqual([
    "front,chapter,Dedication,",
    "front,chapter,Contents,",
    "main,part,Part I: Going out,",
    "main,chapter,Chapter One: Crossing,Part I: Going out",
    "main,chapter,Chapter Two: Weather,Part I: Going out",
    "back,chapter,Thanks,",
  ]);
  expect(contents.map(({ level }) => level)).toEqual([1, 2, 2, 1]);
});

test("a chapter with no new page runs on, except where each must be a file", async () => {
  const files = book({ A: "a", B: "b" }, preset('toc: false, levels: [{ title: "<$title>" }]'));
  expect((await treeOf(files, "own")).divisions).toHaveLength(1);
  expect((await treeOf(files, "own", { alwaysDivides: true })).divisions).toHaveLength(2);
  const untitled = await treeOf(book({ A: "a", B: "b" }), "plain", { alwaysDivides: true });
  expect(untitled.divisions.map(({ title }) => title)).toEqual(["A", "B"]);
});

test("a link to a heading finds the one in its own file", async () => {
  const { blocks } = await treeOf(
    book({ A: "## Sum\n\nx", B: "## Sum\n\n<a href=#sum>up</a> <a href=A.html#sum>first</a>" }, preset("toc: false")),
    "own",
  );
  const ids = blocks.filter(({ kind }) => kind === "heading").map(({ id }) => id);
  const links = blocks.at(-1).content.filter(({ kind }) => kind === "reference");
  expect(links.map(({ id }) => id)).toEqual([ids[1], ids[0]]);
  expect(ids[0]).not.toBe(ids[1]);
});

test.each([
  ["chapter", /one.*list.*first.*two.*list.*second/],
  ["end", /one.*two.*heading\(Notes\)list.*first.*second/],
])("footnotes can be gathered at the %s", async (where, order) => {
  const { shape } = await treeOf(
    book({ A: "# A\n\none^[first]", B: "# B\n\ntwo^[second]" }, preset(`footnotes: ${where}`)),
    "own",
  );
  expect(shape).toMatch(order);
  expect(shape).not.toContain("footnote(");
});

test("facts come from the binder, and direction from the language", async () => {
  const files = {
    "binder.md": binder("- [[A]]", 'author: "[[Ada van Quill]]"\nlanguage: HE_il\nisbn: 0123\n'),
    "A.md": "x",
  };
  const facts = {
    author: "Ada van Quill",
    surname: "van Quill",
    language: "he-IL",
    direction: "rtl",
    identifier: "0123",
  };
  expect((await treeOf(files)).facts).toMatchObject(facts);
  expect((await treeOf(book({ A: "x" }, "language: Old Norse\n"))).warnings).toEqual([
    expect.stringContaining("Old Norse"),
  ]);
});

test("a design starts from its built-in preset", async () => {
  const keys = 'extends: novel, paper: 120x180mm, margins: 1in 2 cm, header: "<$projecttitle> | <$p>"';
  const { design } = await treeOf(book({ A: "x" }, preset(keys)), "own");
  expect(design).toMatchObject({ twoSided: true, indent: 14, margins: { top: 72, bottom: 72 } });
  expect(design.page.width).toBeCloseTo(340.16);
  expect(design.header).toEqual({ left: ["Low Tide"], center: [], right: [{ field: "number" }] });
  expect(design.leftHeader.right).toEqual(["Low Tide"]);
});

test.each([
  "paper: huge",
  "margins: 5in",
  "margins: 1",
  "font-size: 0",
  "justify: maybe",
  "header: a|b|c|d",
  "font: [a]",
  "line-spacing: x",
])("%s is refused by name", async (keys) => {
  await expect(treeOf(book({ A: "x" }, preset(keys)), "own")).rejects.toThrow(`“own”, “${keys.split(":")[0]}” must be`);
});

test("an unknown way with line breaks is refused", async () => {
  await expect(treeOf(book({ A: "x" }, "line-breaks: soft\n"))).rejects.toThrow(/line-breaks.*soft/);
});

test.each([">", "- ", "<div>", "<b>", "*a **b "])("no word is lost under a deep nest of %j", async (mark) => {
  expect((await treeOf(`${mark.repeat(300)}word${mark.includes("*") ? " c** d*".repeat(300) : ""}`)).shape).toContain(
    "word",
  );
});

test("contents with nothing to list are a warning", async () => {
  expect((await treeOf("<$toc>\n\nx")).warnings).toEqual([expect.stringContaining("no headings")]);
});

test("a row's extra cells are kept", async () => {
  const { shape, warnings } = await treeOf("> |a|b|\n> |-|-|\n> |c \\| d|e|\n> |f|g|h|");
  expect(shape).toBe("quote(table(a|b/c | d|e/f|g |h))");
  expect(warnings).toEqual([expect.stringMatching(/^A.md:4: This row/)]);
});

test("contents stand where they are first asked for", async () => {
  const { shape, warnings } = await treeOf("# A\n\n<$toc>\n\n# B\n\n<$toc>");
  expect(shape).toBe("heading(A)contents()heading(B)");
  expect(warnings).toEqual([expect.stringMatching(/^A.md:7: /)]);
});

test("a link never holds an anchor, which could be its own", async () => {
  expect((await treeOf('<a href="#x">a <span id="x">b</span></a>')).shape).toBe("paragraph(anchor()reference(a b))");
});

test.each(["latin1", "utf16le"] as const)("an SVG picture in %s keeps its text", async (encoding) => {
  const svg = Buffer.from(`${encoding === "latin1" ? "" : "\ufeff"}<svg><text>Été</text></svg>`, encoding);
  const { images } = await treeOf({ ...book({ A: "![[p.svg]]" }), "p.svg": svg });
  expect(Buffer.from(images[0].bytes).toString()).toContain("Été");
});

test.each([
  ["1. 1. 1.", [1, 2, 3]],
  ["1. 2. 2. 3.", [1, 2, 3, 4]],
  ["1984. 1985. 2001.", [1984, 1985, 2001]],
  ["3. 2. 1.", [3, 2, 1]],
])("a list typed as %s is numbered %j", async (marks, numbers) => {
  const { blocks } = await treeOf(marks.replaceAll(". ", ". x\n") + " x");
  expect(blocks.flatMap(({ start, items }) => items.map((_, at) => start + at))).toEqual(numbers);
});

test("labelled equations are numbered through the book, unless LaTeX will do it", async () => {
  const files = book({
    A: String.raw`See $\eqref{c}$, $\ref{b}$ and $x \eqref{a}$. $$a \label{a}$$`,
    B: String.raw`$$\begin{align} b \tag{B} \label{b} \\ x \\ c \label{c} \end{align}$$`,
  });
  expect((await treeOf(files)).shape).toContain(
    String.raw`See (2), B and math(x \text{(1)}).)math-block(a \tag{1})math-block(\begin{align} b \tag{B}  \\ x \\ c \tag{2}`,
  );
  expect((await treeOf(files, "plain", { raw: ["latex"] })).shape).toContain(String.raw`math(\eqref{c})`);
});

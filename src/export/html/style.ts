// The book's own style sheet. It is not a .css file, because the build would take that for the plugin's.
import { decimal, points } from "../book/measures";
import type { Book } from "../book/tree";
import { BARE_LINE, SIDES, type Design, type RunningLine } from "../design";

/** Nothing in it can end a string, a rule or the style element. */
function cssString(text: string): string {
  return `"${text.replace(/["'\\<>&]/g, (char) => `\\${char.charCodeAt(0).toString(16)} `)}"`;
}

const SUBMISSION = `h1, h2, h3, h4, h5, h6, .part, .chapter, .title, .title-page .author { font-size: 1em; font-weight: normal; }
.title-page .contact, .title-page .length { text-align: start; line-height: 1.2; margin: 0; }
.length { float: right; }
`;

/** Chromium draws none of MathML's lines over, under or through a term, and without them it means something else. */
const ENCLOSURES = `.tml-overline { padding-top: 0.1em; border-top: 0.065em solid; }
.tml-underline { padding-bottom: 0.1em; border-bottom: 0.065em solid; }
menclose[notation*="strike"] { background: linear-gradient(to top left, transparent 46%, currentColor 50%, transparent 54%); }`;

/** For a page and for an e-reader alike. It leaves the type's size and colour to the reader. */
export function bookStyle({ design }: Book): string {
  const { font, indent, fontSize, justify, hyphenate, submission } = design;
  const hyphens = hyphenate ? "auto" : "manual";
  return `body { ${font && `font-family: ${cssString(font)}, serif; `}orphans: 2; widows: 2; overflow-wrap: break-word; }
p { margin: ${indent ? "0" : "0.75em 0"}; text-indent: ${decimal(indent / fontSize)}em; }
p, li { ${justify ? "text-align: justify; " : ""}-webkit-hyphens: ${hyphens}; hyphens: ${hyphens}; }
${submission ? "" : "p.first, p.lines, "}li p, aside p, .title-page p, p.callout-title, p.center, p.right, p.scene-break { text-indent: 0; }
p.lines { ${submission ? "" : "margin: 0.75em 0; "}text-align: start; }
h1, h2, h3, h4, h5, h6 { line-height: 1.25; margin: 1.6em 0 0.6em; page-break-after: avoid; break-after: avoid; }
.part, .chapter, .title { font-weight: normal; text-align: center; }
.part { font-size: 2em; margin: 4em 0 2em; }
.chapter { font-size: 1.6em; margin: 2.5em 0 1.5em; }
.depth-1 { font-size: 1.25em; }
.depth-2 { font-size: 1.1em; }
.depth-3 { font-size: 1em; font-style: italic; }
.title-page p { text-align: center; margin: 0.6em 0; }
.title { font-size: 2.4em; margin: 3em 0 0.5em; }
.subtitle { font-size: 1.3em; font-style: italic; }
.title-page .author { font-size: 1.3em; margin: 2em 0 4em; }
.imprint { font-size: 0.85em; }
.cover { text-align: center; }
.cover img { max-height: 98vh; }
.contents ol { list-style: none; margin: 0.3em 0; padding: 0; }
.contents ol ol { margin: 0.3em 1.5em; }
.contents li { text-align: start; margin: 0.25em 0; }
.contents a, a[role="doc-noteref"] { text-decoration: none; }
.center, p.scene-break { text-align: center; }
.right { text-align: right; }
.left { text-align: left; }
p.center, p.right, p.scene-break { margin: 1em 0; }
p.scene-break, hr { page-break-after: avoid; break-after: avoid; }
hr { width: 20%; margin: 1.6em 40%; border: 0; border-top: 1px solid #888; }
.page-break { page-break-after: always; break-after: page; }
.small-caps { font-variant: small-caps; }
sub, sup { line-height: 0; }
mark { background: #fff3a3; color: #000; }
blockquote { margin: 1em 1.8em; }
li p { margin: 0.4em 0; }
ul > li.task { list-style: none; }
.callout { margin: 1em 0; padding: 0.4em 1em; border-left: 3px solid #888; background: rgba(128, 128, 128, 0.1); }
p.callout-title { font-weight: bold; page-break-after: avoid; break-after: avoid; }
code { font-family: ui-monospace, Menlo, Consolas, monospace; font-size: 0.85em; -webkit-hyphens: none; hyphens: none; }
pre { padding: 0.7em 0.9em; line-height: 1.35; text-align: left; white-space: pre-wrap; tab-size: 4; background: rgba(128, 128, 128, 0.1); }
.table, .math { margin: 1em 0; overflow-x: auto; }
.math { text-align: center; padding: 0.2em 0; }
@supports (math-depth: 1) and (not (-moz-appearance: none)) { ${ENCLOSURES} }
mtd.tml-left { text-align: left; }
mtd.tml-right { text-align: right; text-align: -webkit-right; }
table { margin: 0 auto; border-collapse: collapse; font-size: 0.92em; border-top: 1px solid; border-bottom: 1px solid; }
th, td { padding: 0.3em 0.6em; vertical-align: top; }
th { text-align: start; border-bottom: 1px solid #888; }
figure, tr { page-break-inside: avoid; break-inside: avoid; }
figure { margin: 1.4em 0; text-align: center; }
figcaption { margin-top: 0.6em; font-size: 0.9em; }
img { max-width: 100%; height: auto; }
.footnotes { margin-top: 2em; padding-top: 0.4em; border-top: 1px solid #888; font-size: 0.85em; }
aside p { margin: 0.4em 0; }
${submission ? SUBMISSION : ""}`;
}

/** Browsers know the page's number, but not the chapter that it is in. */
function marginBoxes(edge: string, line: RunningLine, title: string): string {
  const counters = { number: "page", roman: "page, lower-roman", "upper-roman": "page, upper-roman", count: "pages" };
  const boxes = SIDES.map((side) => {
    const pieces = line[side].map((piece) => {
      if (typeof piece === "string") return cssString(piece);
      return piece.field === "chapter" || piece.field === "part"
        ? cssString(title)
        : `counter(${counters[piece.field]})`;
    });
    return `@${edge}-${side} { content: ${pieces.join(" ") || "none"}; font-size: 9pt; }`;
  });
  return boxes.join(" ");
}

function pageRules({ page, margins, twoSided, header, leftHeader, footer, titlePage }: Design, title: string): string {
  const all = (...lengths: number[]): string => lengths.map(points).join(" ");
  const { top, outside, bottom, inside } = margins;
  const running = (head: RunningLine, foot: RunningLine): string =>
    `${marginBoxes("top", head, title)} ${marginBoxes("bottom", foot, title)}`;
  return [
    `@page { size: ${all(page.width, page.height)}; margin: ${all(top, outside, bottom, inside)}; ${running(header, footer)} }`,
    twoSided
      ? `@page :left { margin: ${all(top, inside, bottom, outside)}; ${marginBoxes("top", leftHeader, title)} }`
      : "",
    titlePage === "none" ? "" : `@page :first { ${running(BARE_LINE, BARE_LINE)} }`,
  ].join("\n");
}

/** What a browser needs besides: a measure and colours on screen, and pages in print. */
export function browserStyle({ design, facts }: Book): string {
  return `html { font-family: Charter, "Iowan Old Style", "Palatino Linotype", Georgia, serif; line-height: ${Math.max(design.lineSpacing, 1.5)}; }
@media screen {
  html { color-scheme: light dark; font-size: 112.5%; -webkit-text-size-adjust: 100%; }
  body { max-width: 36em; margin: 0 auto; padding: 1em 1.2em 6em; }
  main > section + section { margin-top: 5em; }
  img[src^="data:image/svg"] { background: #fff; }
}
@media screen and (max-width: 30em) { p, li { text-align: start; } }
@media print {
  html { font-size: ${points(design.fontSize)}; line-height: ${design.lineSpacing}; }
  body { margin: 0; }
  mark, pre, menclose, .callout { -webkit-print-color-adjust: exact; print-color-adjust: exact; }
  main > * + * { break-before: page; }
  a { color: inherit; text-decoration: none; }
  .table, .math { overflow: visible; }
}
${pageRules(design, facts.title)}
`;
}

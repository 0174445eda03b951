import { languageOf } from "../../compile/facts";
import { paragraphsOf, SPOKEN, type Element, type Paragraph, type Speech } from "../../screenplay/elements";
import { runsOf, type Styled } from "../../screenplay/emphasis";
import { COLUMNS, halved, marginsOf, ROWS, type Style } from "../../screenplay/layout";
import { screenplayOf, type Screenplay } from "../../screenplay/screenplay";
import { atPageMarks, PAGE_COUNT, PAGE_NUMBER, titleSpaces } from "../../screenplay/templates";
import type { AlignedLine, RunningLine, TitlePage } from "../../screenplay/templates";
import type { Writer } from "../job";
import { escapeXml } from "../xml";

const FONT = `12pt/1 "Courier Prime", "Courier New", Courier, monospace`;
const COUNTERS = new Map([
  [PAGE_NUMBER, "counter(page)"],
  [PAGE_COUNT, "counter(pages)"],
]);

function inline(line: Styled): string {
  const runs = runsOf(line).map(({ text, bold, italic, underline }) => {
    const tags = [underline && "u", italic && "em", bold && "strong"];
    return tags.reduce((html: string, tag) => (tag ? `<${tag}>${html}</${tag}>` : html), escapeXml(text));
  });
  return runs.join("");
}

function paragraph({ kind, lines, number, space }: Paragraph): string {
  const tag = kind === "heading" || kind === "act" || kind === "scene" ? "h2" : "p";
  const numbered = number ? ` data-number="${escapeXml(number)}"` : "";
  const spaced = space === undefined ? "" : ` style="margin-top: ${Math.min(space, ROWS)}em"`;
  const label = number ? `<span class="number">${escapeXml(number)} </span>` : "";
  return `<${tag} class="${kind}" dir="auto"${numbered}${spaced}>${label}${lines.map(inline).join("<br>") || "<br>"}</${tag}>`;
}

function speech(one: Speech): string {
  return `<div class="speech">\n${paragraphsOf(one).map(paragraph).join("\n")}\n</div>`;
}

function element(one: Element): string {
  if (one.kind === "page-break") return '<hr class="page-break">';
  if (one.kind === "dual") return `<div class="dual">\n${one.speeches.map(speech).join("\n")}\n</div>`;
  return one.kind === "speech" ? speech(one) : paragraph(one);
}

function titlePage(page: TitlePage): string {
  const spaces = titleSpaces(page);
  const line = ({ line, align }: AlignedLine): string =>
    `<p class="${align}" dir="auto">${inline(line) || "<br>"}</p>\n`;
  const parts = [page.top, page.foot].map(
    (lines, at) => `<div style="padding-top: ${spaces[at]}em">\n${lines.map(line).join("")}</div>\n`,
  );
  return `<header class="title-page">\n${parts.join("")}</header>\n`;
}

/** Widths are shares of the line, so that the page narrows to fit a phone. */
function rule(selector: string, style: Style, columns: number): string {
  const share = (part: number): string => `${+((100 * part) / columns).toFixed(3)}%`;
  const declarations = [
    `margin: ${style.space}em ${share(columns - style.left - style.width)} 0 ${share(style.left)}`,
    style.align && `text-align: ${style.align}`,
    style.bold && "font-weight: bold",
    style.italic && "font-style: italic",
    style.underline && "text-decoration: underline",
    style.aside && "color: #595959",
    style.keep && "break-after: avoid",
    style.newPage && "break-before: page",
  ];
  return `${selector} { ${declarations.filter(Boolean).join("; ")}; }`;
}

function quoted(text: string): string {
  return `"${text.replace(/[^\p{L}\p{N} .,-]/gu, (char) => `\\${char.codePointAt(0)?.toString(16)} `)}"`;
}

/**
 * A header or footer, which shows when the page is printed. No selector finds the page after the title page, so a part
 * that holds the page number is written in counter styles that show nothing for 1.
 */
function marginBoxes(edge: string, parts: RunningLine): string {
  const rules = parts.flatMap(({ line, align }) => {
    const texts = atPageMarks(line).map(({ text }) => text);
    const box = (page: string, content: string[]): string =>
      `@page${page} { @${edge}-${align} { content: ${content.join(" ")}; font: ${FONT}; } }`;
    const always = box(
      "",
      texts.map((text) => COUNTERS.get(text) ?? quoted(text)),
    );
    if (!texts.includes(PAGE_NUMBER)) return always;
    // The number of pages cannot be hidden in that way.
    if (texts.includes(PAGE_COUNT)) return [always, box(" :first", ["none"])];
    const name = (at: number): string => `${edge}-${align}-${at}`;
    const counterStyles = texts.map((text, at) => {
      const system = text === PAGE_NUMBER ? "extends decimal" : `cyclic; symbols: ${quoted(text)}`;
      return `@counter-style ${name(at)} { system: ${system}; range: 2 infinite; fallback: nothing; }`;
    });
    return [
      ...counterStyles,
      box(
        "",
        texts.map((_, at) => `counter(page, ${name(at)})`),
      ),
    ];
  });
  return rules.join("\n");
}

function styles({ design: { layout, paper }, header, footer }: Screenplay): string {
  const margins = Object.values(marginsOf(paper)).map((points) => `${(points - 0.5).toFixed(1)}pt`);
  const blank = ["top", "bottom"].flatMap((edge) =>
    ["left", "center", "right"].map((side) => `@${edge}-${side} { content: none; }`),
  );
  return `@page { size: ${paper.width}pt ${paper.height}pt; margin: ${margins.join(" ")}; }
@counter-style nothing { system: cyclic; symbols: ""; }
${marginBoxes("top", header)}
${marginBoxes("bottom", footer)}
@page title { counter-increment: page 0; ${blank.join(" ")} }
body { font: ${FONT}; max-width: ${COLUMNS + 0.1}ch; margin: 0 auto; color: #000; background: #fff; }
@media screen { body { padding: 3em min(6ch, 8vw); line-height: 1.15; } .title-page { margin-bottom: 4em; } }
p, h2 { margin: 0; font: inherit; white-space: pre-wrap; overflow-wrap: anywhere; position: relative; }
.title-page { page: title; break-after: page; }
.center { text-align: center; }
.right { text-align: right; }
${Object.entries(layout)
  .map(([kind, style]) => rule(`.${kind}`, style, COLUMNS))
  .join("\n")}
.character, .parenthetical { break-after: avoid; }
.transition { break-before: avoid; }
.dual { display: grid; grid-template-columns: 1fr 1fr; column-gap: 6.6%; }
${SPOKEN.map((kind) => rule(`.dual .${kind}`, halved(layout, kind), COLUMNS / 2 - 2)).join("\n")}
.page-break { break-after: page; border: 0; margin: 0; }
@media screen { .page-break { border-top: 1px solid #ccc; margin: 2em 0; } }
@media screen and (min-width: 50em) {
  .number, [data-number]::after { position: absolute; white-space: pre; }
  .number { right: calc(100% + 2ch); }
  [data-number]::after { content: attr(data-number); left: calc(100% + 1ch); }
}`;
}

export const write: Writer = async ({ project, manuscript, warn }) => {
  const script = await screenplayOf(project, manuscript, warn);
  const content = `<!DOCTYPE html>
<html lang="${languageOf(project)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeXml(script.title)}</title>
<style>
${styles(script)}
</style>
</head>
<body>
${script.titlePage ? titlePage(script.titlePage) : ""}<main>
${script.elements.map(element).join("\n")}
</main>
</body>
</html>
`;
  return { content };
};

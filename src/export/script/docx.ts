// Paragraphs flow and Word breaks the pages, so that the file can be edited, unless the preset fixes them.
import { languageOf } from "../../compile/facts";
import { paragraphsOf, SPOKEN, type Element, type Kind, type Paragraph, type Speech } from "../../screenplay/elements";
import { runsOf, type Run, type Styled } from "../../screenplay/emphasis";
import { COLUMNS, halved, marginsOf, PAGE, ROWS, SECOND_HALF, TITLE_BOX } from "../../screenplay/layout";
import type { Layout, Paper, Style } from "../../screenplay/layout";
import { withPageBreaks } from "../../screenplay/paginate";
import { screenplayOf } from "../../screenplay/screenplay";
import { atPageMarks, onFirstPage, PAGE_COUNT, PAGE_NUMBER, titleSpaces } from "../../screenplay/templates";
import type { RunningLine, TitlePage } from "../../screenplay/templates";
import { columnsOf } from "../../screenplay/wrap";
import { field, paragraph, paragraphFormat, run, runFormat, stylesXml, textRun, twips } from "../docx/markup";
import type { NamedStyle, ParagraphFormat } from "../docx/markup";
import { WordPackage } from "../docx/package";
import type { Writer } from "../job";
import { startsRightToLeft } from "../pdf/bidi";

/** Each kind's style, and the one that Enter leads to. */
const STYLES: Record<Kind, [name: string, next: Kind]> = {
  heading: ["Scene Heading", "action"],
  action: ["Action", "action"],
  centred: ["Centered", "action"],
  lyric: ["Lyrics", "lyric"],
  transition: ["Transition", "heading"],
  character: ["Character", "dialogue"],
  parenthetical: ["Parenthetical", "dialogue"],
  dialogue: ["Dialogue", "character"],
  sung: ["Sung Dialogue", "sung"],
  section: ["Section", "synopsis"],
  synopsis: ["Synopsis", "action"],
  note: ["Note", "action"],
  act: ["Act", "scene"],
  scene: ["Scene", "action"],
};
const OUTLINE: Partial<Record<Kind, number>> = { act: 0, section: 0, scene: 1, heading: 1 };
/** The number of pages is the page of a bookmark at the end, since NUMPAGES would count the title page. */
const FIELDS = new Map([
  [PAGE_NUMBER, "PAGE"],
  [PAGE_COUNT, "PAGEREF ScriptEnd"],
]);
const END = '<w:bookmarkStart w:id="0" w:name="ScriptEnd"/><w:bookmarkEnd w:id="0"/>';
const TAB = run("<w:tab/>");
const WIDTH = COLUMNS * PAGE.column;
/** Courier New is a hair wider than ten to the inch, and a full line must not lose its last word to that. */
const SLACK = 2;

const idOf = (kind: Kind): string => STYLES[kind][0].replace(" ", "");

function namedStyle(kind: Kind, style: Style, columns: number, prefix = ""): NamedStyle {
  const hang = kind === "parenthetical" ? PAGE.column : 0;
  return {
    name: prefix + STYLES[kind][0],
    basedOn: "Normal",
    next: prefix.trim() + idOf(STYLES[kind][1]),
    paragraph: {
      keepNext: style.keep || kind === "character" || kind === "parenthetical" || undefined,
      pageBreakBefore: style.newPage,
      before: style.space * PAGE.row,
      left: style.left * PAGE.column + hang,
      right: (columns - style.left - style.width) * PAGE.column - SLACK,
      firstLine: hang ? -hang : undefined,
      align: style.align,
      outline: OUTLINE[kind],
    },
    text: {
      bold: style.bold,
      italic: style.italic,
      underline: style.underline,
      colour: style.aside ? "595959" : undefined,
    },
  };
}

function styles(layout: Layout): NamedStyle[] {
  const tabs: ParagraphFormat["tabs"] = [
    { at: WIDTH / 2, align: "center" },
    { at: WIDTH, align: "right" },
  ];
  return [
    { name: "Normal", paragraph: { before: 0, after: 0, leading: PAGE.row, noHyphens: true } },
    { name: "Title Page", basedOn: "Normal", paragraph: { left: TITLE_BOX.left * PAGE.column, right: -SLACK } },
    ...["header", "footer"].map((name) => ({ name, basedOn: "Normal", paragraph: { tabs } })),
    ...Object.entries(layout).map(([kind, style]) => namedStyle(kind as Kind, style, COLUMNS)),
    ...SPOKEN.map((kind) => namedStyle(kind, halved(layout, kind), COLUMNS - SECOND_HALF, "Dual ")),
  ];
}

function formatOf({ text, bold, italic, underline }: Run): string {
  const rightToLeft = startsRightToLeft(text) || undefined;
  return runFormat({ bold: bold || undefined, italic: italic || undefined, underline, rightToLeft });
}

function runs(line: Styled): string {
  const written = runsOf(line).map((one) => {
    const code = FIELDS.get(one.text);
    return code ? field(code, "1", formatOf(one)) : textRun(one.text, formatOf(one));
  });
  return written.join("");
}

function body(one: Paragraph, layout: Layout, format: ParagraphFormat, prefix = ""): string {
  const { kind, lines, number, space } = one;
  let text = lines.map(runs).join(run("<w:br/>"));
  const own: ParagraphFormat = {
    before: space === undefined ? undefined : Math.min(space, ROWS) * PAGE.row,
    ...format,
  };
  if (number && layout[kind].align) text = textRun(`${number}. `) + text;
  else if (number) {
    // The number hangs in the left margin.
    own.firstLine = -(columnsOf(number) + 3) * PAGE.column;
    own.left = 0;
    own.tabs = [{ at: 0, align: "left" }];
    text = textRun(number) + TAB + text;
  }
  if (!number && startsRightToLeft(lines[0]?.text ?? "")) own.rightToLeft = true;
  return paragraph(prefix + idOf(kind), text, paragraphFormat(own));
}

/** A table without borders, whose one row may break across pages. */
function dual(speeches: readonly Speech[], layout: Layout, opensPage: boolean): string {
  const widths = [SECOND_HALF, COLUMNS - SECOND_HALF].map((columns) => twips(columns * PAGE.column));
  const gap = twips((2 * SECOND_HALF - COLUMNS) * PAGE.column);
  const cells = speeches.map((speech, side) => {
    const margin = side ? "" : `<w:tcMar><w:right w:w="${gap}" w:type="dxa"/></w:tcMar>`;
    const paragraphs = paragraphsOf(speech).map((one, at) =>
      body(one, layout, { keepNext: false, ...(opensPage && !at && { before: 0 }) }, "Dual"),
    );
    return `<w:tc><w:tcPr><w:tcW w:w="${widths[side]}" w:type="dxa"/>${margin}</w:tcPr>${paragraphs.join("")}</w:tc>`;
  });
  return (
    `<w:tbl><w:tblPr><w:tblW w:w="${twips(WIDTH)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>` +
    '<w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/></w:tblCellMar></w:tblPr>' +
    `<w:tblGrid>${widths.map((width) => `<w:gridCol w:w="${width}"/>`).join("")}</w:tblGrid>` +
    `<w:tr>${speeches.map(paragraphsOf).every(isShort) ? "<w:trPr><w:cantSplit/></w:trPr>" : ""}${cells.join("")}</w:tr></w:tbl>`
  );
}

/** Word cannot say (MORE) at a break of its own, so a speech is kept whole unless it is long. */
function isShort(paragraphs: readonly Paragraph[]): boolean {
  const lines = paragraphs.flatMap((one) => one.lines);
  return lines.reduce((rows, { text }) => rows + Math.ceil((text.length || 1) / 30), 0) <= 12;
}

function content(elements: readonly Element[], layout: Layout): string {
  const anchor = (format: ParagraphFormat): string =>
    paragraph("Normal", "", paragraphFormat({ leading: 0.05, ...format }));
  const lastAt = elements.map(({ kind }) => kind === "page-break").lastIndexOf(false);
  const all = elements.map((element, at) => {
    const pageBreakBefore = (at > 1 && elements[at - 1]?.kind === "page-break") || undefined;
    if (element.kind === "page-break") return "";
    if (element.kind === "dual") {
      // A table can neither start a page nor end the file.
      const [before, after] = [pageBreakBefore && anchor({ pageBreakBefore }), at === lastAt && anchor({})];
      return `${before || ""}${dual(element.speeches, layout, at === 0 || !!pageBreakBefore)}${after || ""}`;
    }
    const paragraphs = element.kind === "speech" ? paragraphsOf(element) : [element];
    const whole = (element.kind === "speech" && isShort(paragraphs)) || undefined;
    const next = elements[at + 1]?.kind;
    const leadsOn = next === "page-break" ? false : (next === "transition" && isShort(paragraphs)) || undefined;
    const format = (index: number): ParagraphFormat => ({
      ...(index === 0 && (pageBreakBefore || at === 0) && { pageBreakBefore, before: 0 }),
      keepLines: whole,
      keepNext: index < paragraphs.length - 1 ? whole : leadsOn,
    });
    return paragraphs.map((one, index) => body(one, layout, format(index))).join("");
  });
  const xml = all.join("") || anchor({});
  const last = xml.lastIndexOf("</w:p>");
  return xml.slice(0, last) + END + xml.slice(last);
}

function section(paper: Paper, references = "", more = ""): string {
  // Half a row to spare lets a full page hold the thin paragraphs beside a table.
  const roomy = { ...marginsOf(paper), bottom: marginsOf(paper).bottom - PAGE.row / 2 };
  const margins = Object.entries(roomy).map(([side, points]) => `w:${side}="${twips(points)}"`);
  const [header, footer] = [PAGE.top - 3 * PAGE.row, marginsOf(paper).bottom - 2 * PAGE.row].map(twips);
  return (
    `<w:sectPr>${references}<w:type w:val="nextPage"/><w:pgSz w:w="${twips(paper.width)}" w:h="${twips(paper.height)}"/>` +
    `<w:pgMar ${margins.join(" ")} w:header="${header}" w:footer="${footer}" w:gutter="0"/>${more}</w:sectPr>`
  );
}

/** A section of its own, with no header, so that it is not counted. */
function titlePage(page: TitlePage, paper: Paper): string {
  const spaces = titleSpaces(page);
  const lines = [page.top, page.foot].flatMap((part, index) =>
    part.map((line, at) => ({
      ...line,
      space: at ? 0 : (spaces[index] ?? 0) + (index && !page.top.length ? spaces[0] : 0),
    })),
  );
  const paragraphs = lines.map(({ line, align, space }, at) => {
    const format = paragraphFormat({ align, before: space * PAGE.row });
    return paragraph("TitlePage", runs(line), format + (at === lines.length - 1 ? section(paper) : ""));
  });
  return paragraphs.join("");
}

function running(word: WordPackage, kind: "header" | "footer", parts: RunningLine): string {
  const references = Object.entries({ default: parts, first: onFirstPage(parts) }).map(([type, shown]) => {
    const [left, center, right] = ["left", "center", "right"].map((side) =>
      shown.flatMap(({ line, align }) => (align === side ? atPageMarks(line).map(runs) : [])).join(""),
    );
    // With nothing in the centre, a long left part must not be sent past that stop.
    const tabs = center ? "" : `<w:tabs><w:tab w:val="clear" w:pos="${twips(WIDTH / 2)}"/></w:tabs>`;
    const text = (left ?? "") + (center ? TAB + center : "") + (right ? TAB + right : "");
    const id = word.add(kind, paragraph(kind === "header" ? "Header" : "Footer", text, tabs));
    return `<w:${kind}Reference w:type="${type}" r:id="${id}"/>`;
  });
  return references.join("");
}

export const write: Writer = async (job) => {
  const { project, manuscript, warn } = job;
  const script = await screenplayOf(project, manuscript, warn);
  const { layout, paper, fixedPages } = script.design;
  const language = languageOf(project);
  const word = new WordPackage();
  // Courier New has the measure of Courier Prime, and unlike it is on every reader's computer.
  word.add("styles", stylesXml({ font: "Courier New", size: 12, language }, styles(layout)));
  const mode = 'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"';
  word.add("settings", `<w:compat><w:compatSetting ${mode}/></w:compat>`);
  const references = running(word, "header", script.header) + running(word, "footer", script.footer);
  const xml =
    (script.titlePage ? titlePage(script.titlePage, paper) : "") +
    content(fixedPages ? withPageBreaks(script.elements, layout) : script.elements, layout) +
    section(paper, references, '<w:pgNumType w:start="1"/><w:titlePg/>');
  return { content: await word.pack(xml, { title: script.title, author: script.author, language }, job) };
};

import { languageOf } from "../../compile/facts";
import { originFinder, type Origin } from "../../compile/passage";
import type { Run } from "../../screenplay/emphasis";
import { FOOTER_ROW, HEADER_ROW, PAGE } from "../../screenplay/layout";
import type { Page, Piece } from "../../screenplay/page";
import { pagesOf, screenplayOf } from "../../screenplay/screenplay";
import { runningRow, titlePages } from "../../screenplay/templates";
import type { Writer } from "../job";
import { startsRightToLeft } from "../pdf/bidi";
import { Pdf, type TextStyle } from "../pdf/document";

/** From the top of a row, in points. */
const [BASELINE, UNDERLINE] = [9.5, 11];
const GREY = "#595959";

function styleOf({ bold, italic }: Run): TextStyle {
  return { family: "mono", size: PAGE.row, bold, italic };
}

function draw(pdf: Pdf, { runs, left, width, align, aside }: Piece, row: number, origin?: Partial<Origin>): void {
  const { doc } = pdf;
  const rightToLeft = startsRightToLeft(runs.map(({ text }) => text).join(""));
  const measured = runs.reduce((sum, run) => sum + pdf.width(run.text, styleOf(run)), 0);
  const spare = Math.max(width * PAGE.column - measured, 0);
  const side = align ?? (rightToLeft && left < 20 ? "right" : "left");
  let x = PAGE.left + left * PAGE.column + (side === "right" ? spare : side === "center" ? spare / 2 : 0);
  const y = PAGE.top + row * PAGE.row;
  // Letters that Courier Prime lacks come from a font with other widths, and must still keep to their box.
  const squeeze = (width * PAGE.column) / measured;
  const isSpecial = aside || squeeze < 0.999;
  if (isSpecial) doc.save();
  if (squeeze < 0.999) doc.scale(squeeze, 1, { origin: [x, y] });
  if (aside) doc.fillColor(GREY).strokeColor(GREY);
  for (const run of rightToLeft ? [...runs].reverse() : runs) {
    const end = pdf.text(run.text, x, y + BASELINE, styleOf(run), origin);
    if (run.underline) doc.rect(x, y + UNDERLINE, end - x, 0.6).fill();
    x = end;
  }
  if (isSpecial) doc.restore();
}

/** The origin of each paragraph. They are found in order, which the rows of dual dialogue are not in. */
function originsOf(pages: readonly Page[], find: (at: number) => Origin | undefined): Map<unknown, Origin | undefined> {
  const offsets = new Set(pages.flatMap((page) => page.flat().flatMap(({ at }) => at ?? [])));
  return new Map([...offsets].sort((a, b) => a - b).map((at) => [at, find(at)]));
}

export const write: Writer = async (job) => {
  const { project, manuscript, warn, progress } = job;
  const script = await screenplayOf(project, manuscript, warn);
  const { title, author, titlePage, header, footer, design } = script;
  const pages = await pagesOf(script, progress);
  const origins = originsOf(pages, originFinder(script.source));
  const pdf = await Pdf.open(job, { title, author, language: languageOf(project), fontFiles: design.fontFiles });
  const drawRow = (pieces: readonly Piece[], row: number): void =>
    pieces.forEach((piece) => draw(pdf, piece, row, origins.get(piece.at) ?? { path: project.path }));

  const front = titlePage ? titlePages(titlePage) : [];
  const all = [...front, ...pages];
  for (const [at, page] of (all.length ? all : [[]]).entries()) {
    await progress("Drawing pages", at, all.length);
    const number = at - front.length + 1;
    pdf.addPage(design.paper.width, design.paper.height);
    // A reader then shows the numbers that are printed.
    if (!at || number === 1) pdf.doc.addPageLabel(at, { style: number > 0 ? "decimal" : "lowerRoman" });
    if (number > 0) drawRow(runningRow(header, number, pages.length), HEADER_ROW);
    page.forEach(drawRow);
    if (number > 0) drawRow(runningRow(footer, number, pages.length), FOOTER_ROW);
  }
  return { content: await pdf.finish() };
};

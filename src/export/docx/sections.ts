// Word keeps paper, running heads and page numbering in sections.
import { runningTitles } from "../book/measures";
import type { Book, Division } from "../book/tree";
import { BARE_LINE, filledSides, mirrored, SIDES, type RunningLine, type RunningPiece } from "../design";
import { field, paragraph, run, twips } from "./markup";
import type { WordPackage } from "./package";
import { NUMBERS, type Runs } from "./runs";

export interface SectionPlan {
  /** Null for the cover and the title page, which have no running lines. */
  division: Division | null;
  /** What its first page leaves out. */
  opening: "nothing" | "header" | "both";
  roman: boolean;
  restarts: boolean;
}

export class Sections {
  private readonly parts = new Map<string, string>();

  constructor(
    private readonly book: Book,
    private readonly file: WordPackage,
    private readonly runs: Runs,
  ) {}

  properties({ division, opening, roman, restarts }: SectionPlan): string {
    const { design, facts } = this.book;
    const { page, margins, twoSided, header, leftHeader, footer } = design;
    const reference = (kind: "header" | "footer", type: string, line: RunningLine): string =>
      `<w:${kind}Reference w:type="${type}" r:id="${this.part(kind, type, division ? line : BARE_LINE, division)}"/>`;
    const opensRight = design.openRight || (twoSided && restarts);
    const sides = {
      top: margins.top,
      right: margins.outside,
      bottom: margins.bottom,
      left: margins.inside,
      header: margins.top / 2,
      footer: margins.bottom / 2,
      gutter: 0,
    };
    return [
      "<w:sectPr>",
      reference("header", "default", header) + reference("footer", "default", footer),
      twoSided ? reference("header", "even", leftHeader) + reference("footer", "even", mirrored(footer)) : "",
      opening === "nothing"
        ? ""
        : reference("header", "first", BARE_LINE) +
          reference("footer", "first", opening === "both" ? BARE_LINE : footer),
      `<w:type w:val="${opensRight ? "oddPage" : "nextPage"}"/><w:pgSz w:w="${twips(page.width)}" w:h="${twips(page.height)}"/>`,
      `<w:pgMar ${Object.entries(sides)
        .map(([side, points]) => `w:${side}="${twips(points)}"`)
        .join(" ")}/>`,
      `<w:pgNumType w:fmt="${roman ? "lowerRoman" : "decimal"}"${restarts ? ' w:start="1"' : ""}/>`,
      opening === "nothing" ? "" : "<w:titlePg/>",
      facts.direction === "rtl" ? "<w:bidi/>" : "",
      "</w:sectPr>",
    ].join("");
  }

  /** Lines that read the same share a part, so that an editor changes them once. */
  private part(kind: "header" | "footer", type: string, line: RunningLine, division: Division | null): string {
    const piece = (one: RunningPiece): string => {
      if (typeof one === "string") return this.runs.text(one);
      if (one.field === "chapter" || one.field === "part")
        return division ? this.runs.text(runningTitles(this.book, division)[one.field]) : "";
      return field(one.field === "count" ? "NUMPAGES" : `PAGE${NUMBERS[one.field]}`, "1");
    };
    const filled = filledSides(line);
    const [left = "", center = "", right = ""] = SIDES.map((side) => line[side].map(piece).join(""));
    const [style, tab] = [kind === "header" ? "Header" : "Footer", run("<w:tab/>")];
    const xml =
      filled.length > 1
        ? paragraph(style, left + tab + center + (right && tab + right))
        : paragraph(style, left + center + right, `<w:jc w:val="${filled[0] ?? "left"}"/>`);
    const id = this.parts.get(type + xml) ?? this.file.add(kind, xml);
    this.parts.set(type + xml, id);
    return id;
  }
}

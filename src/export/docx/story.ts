import { columnWidths, textWidth } from "../book/measures";
import { hasOwnLines, otherDirection, plainText, withoutTabs } from "../book/text";
import type { Align, Block, Book, Inline, List, Paragraph, Table } from "../book/tree";
import { escapeXml } from "../xml";
import { FIELD_END, fieldStart, paragraph, paragraphFormat, run, textRun, twips, type ParagraphFormat } from "./markup";
import type { Relations } from "./package";
import { bookmarkName, type Runs, type Setting } from "./runs";
import { CALLOUT_INSET, STEP } from "./styles";

/** What holds a block. Word has no containers, so each paragraph carries their style and indent. */
interface Within {
  /** Empty in the main text. */
  style: string;
  left: number;
  lists: number;
}

export const TOP: Within = { style: "", left: 0, lists: 0 };
/** The indents that styles have of themselves. */
const OWN_LEFT: Record<string, number> = {
  Quote: STEP,
  ListParagraph: STEP,
  Compact: STEP,
  Callout: CALLOUT_INSET,
  CalloutTitle: CALLOUT_INSET,
};

/** What Word calls a story: a flow of paragraphs and tables, either the text or the footnotes. */
export class Story {
  private parts: string[] = [];
  /** Runs and a format that wait for the next paragraph: a bookmark, a footnote's number, a bullet, a page turn. */
  lead = "";
  next: ParagraphFormat | null = null;

  constructor(
    private readonly book: Book,
    private readonly runs: Runs,
    private readonly relations: Relations,
    /** The lists of the whole document. */
    private readonly lists: { start: number | null; level: number }[],
  ) {}

  /** Gives what has been written, and starts afresh. A section's properties go in its last paragraph. */
  take(section = ""): string {
    if (this.lead || !this.parts.length) this.add("Normal", "");
    if (section) this.parts.push(this.parts.pop()?.replace("</w:pPr>", () => `${section}</w:pPr>`) ?? "");
    return this.parts.splice(0).join("");
  }

  add(style: string, runs: string, format?: ParagraphFormat, { left }: Within = TOP): void {
    const moved =
      left !== (OWN_LEFT[style] ?? 0) || (this.next?.numbering && left !== STEP * (this.next.numbering.level + 1));
    const own =
      format || this.next || moved ? paragraphFormat({ ...format, ...this.next, left: moved ? left : undefined }) : "";
    this.parts.push(paragraph(style, this.lead + runs, own));
    [this.lead, this.next] = ["", null];
  }

  turnPage(): void {
    this.next = { ...this.next, pageBreakBefore: true };
  }

  private setting({ left }: Within): Setting {
    return { relations: this.relations, room: Math.max(textWidth(this.book.design) - left, STEP) };
  }

  private line(style: string, content: readonly Inline[], within: Within, align?: Align | null): void {
    const { direction } = this.book.facts;
    const other = otherDirection(content, direction);
    // In a right-to-left paragraph, Word's left is the right.
    const side =
      (other ?? direction) === "rtl" && align !== "center" ? align && (align === "left" ? "right" : "left") : align;
    const format = { rightToLeft: other ? other === "rtl" : undefined, ...(side && { align: side, firstLine: 0 }) };
    this.add(style, this.runs.write(content, this.setting(within)), other || side ? format : undefined, within);
  }

  blocks(blocks: readonly Block[], within: Within): void {
    for (const block of blocks) this.block(block, within);
  }

  block(block: Block, within: Within): unknown {
    const { runs } = this;
    switch (block.kind) {
      case "paragraph":
        return this.paragraph(block, within);
      case "heading":
        this.lead += runs.bookmark(block.id);
        return this.line(`Heading${block.level}`, block.content, within);
      case "list":
        return this.list(block, within);
      case "quote":
        return this.blocks(block.blocks, {
          ...within,
          style: within.style === "FootnoteText" ? within.style : "Quote",
          left: this.further(within, STEP),
        });
      case "callout": {
        const inner = { ...within, style: "Callout", left: this.further(within, CALLOUT_INSET) };
        if (!block.blocks.length) this.next = { ...this.next, keepNext: false };
        this.line("CalloutTitle", block.title, inner);
        return this.blocks(block.blocks, inner);
      }
      case "table":
        return this.table(block, within);
      case "code-block": {
        const lines = withoutTabs(block.text)
          .split("\n")
          .map((line) => `<w:t xml:space="preserve">${escapeXml(line)}</w:t>`);
        return this.add("SourceCode", run(lines.join("<w:br/>")), undefined, within);
      }
      case "math-block":
        return this.add("Equation", runs.formula(block, true), undefined, within);
      case "figure": {
        const { picture, caption } = block;
        this.add(
          "Figure",
          runs.picture(picture, this.setting(within)),
          caption.length ? { keepNext: true } : undefined,
          within,
        );
        return caption.length && this.line("Caption", caption, within);
      }
      case "scene-break":
        return this.add("SceneBreak", runs.text(this.book.design.sceneBreak || "———"), undefined, within);
      case "page-break":
        return this.turnPage();
      case "contents":
        return this.contents(block.title);
      case "anchor":
        return (this.lead += runs.bookmark(block.id));
      case "raw":
        return undefined;
    }
  }

  /** However deep the nesting, half the measure is left for the text. */
  private further({ left }: Within, step: number): number {
    return Math.min(left + step, Math.round(textWidth(this.book.design) / 2));
  }

  private paragraph({ content, follows, align }: Paragraph, within: Within): void {
    const hasLines = hasOwnLines(content);
    const style = within.style || (hasLines ? "Verse" : follows ? "BodyText" : "FirstParagraph");
    // Word would stretch a justified line that ends in a break.
    if (hasLines && within.style && !align && this.book.design.justify) this.next = { ...this.next, align: "left" };
    this.line(style, content, within, align);
  }

  private list({ start, tight, items }: List, within: Within): void {
    const level = Math.min(within.lists, 8);
    const numbering = { list: this.lists.push({ start, level }), level };
    const keepsStyle = ["Callout", "FootnoteText"].includes(within.style);
    const style = keepsStyle ? within.style : tight ? "Compact" : "ListParagraph";
    const inner = { style, left: this.further(within, STEP), lists: within.lists + 1 };
    if (this.next?.numbering) this.add(within.style, "", undefined, within);
    // Room for the widest number.
    const hang = start !== null && start + items.length > 10 ? { firstLine: -STEP } : {};
    for (const { checked, blocks } of items) {
      this.next = { ...this.next, numbering, ...hang };
      if (checked !== undefined) this.lead += textRun(checked ? "☒ " : "☐ ");
      this.blocks(blocks, inner);
      if (this.next?.numbering) this.add(style, "", undefined, inner);
    }
  }

  private table(table: Table, within: Within): void {
    const { design, facts } = this.book;
    const widths = columnWidths(table, design.fontSize * (design.submission ? 1 : 0.9), this.setting(within).room);
    this.add(this.next?.numbering ? within.style : "TableGap", "", { keepNext: true }, within);
    const before = this.parts;
    const row = (cells: Inline[][], isHead: boolean): string => {
      const all = cells.map((cell, at) => {
        const width = widths[at] ?? 0;
        this.parts = [];
        this.add(
          isHead ? "TableHeading" : "TableText",
          this.runs.write(cell, { relations: this.relations, room: Math.max(width - 10, 1) }),
          { align: table.aligns[at] ?? undefined },
        );
        return `<w:tc><w:tcPr><w:tcW w:w="${twips(width)}" w:type="dxa"/></w:tcPr>${this.parts.join("")}</w:tc>`;
      });
      const isShort = cells.every((cell) => plainText(cell).length < 400);
      return `<w:tr><w:trPr>${isShort ? "<w:cantSplit/>" : ""}${isHead ? "<w:tblHeader/>" : ""}</w:trPr>${all.join("")}</w:tr>`;
    };
    const rows = [table.head ? row(table.head, true) : "", ...table.rows.map((cells) => row(cells, false))];
    const place = within.left ? `<w:tblInd w:w="${twips(within.left)}" w:type="dxa"/>` : '<w:jc w:val="center"/>';
    this.parts = before;
    this.parts.push(
      `<w:tbl><w:tblPr><w:tblStyle w:val="Table"/>${facts.direction === "rtl" ? "<w:bidiVisual/>" : ""}` +
        `<w:tblW w:w="${twips(widths.reduce((sum, width) => sum + width))}" w:type="dxa"/>${place}<w:tblLayout w:type="fixed"/>` +
        `<w:tblLook w:val="${table.head ? "0020" : "0000"}" w:firstRow="${table.head ? 1 : 0}"/></w:tblPr>` +
        `<w:tblGrid>${widths.map((width) => `<w:gridCol w:w="${twips(width)}"/>`).join("")}</w:tblGrid>${rows.join("")}</w:tbl>`,
    );
    // A table has no space of its own, would merge with the next, and cannot end a section or a footnote.
    this.add("TableGap", "");
  }

  /** A real contents field. Its lines are already in it, but only a word processor can add their page numbers. */
  private contents(title: string): void {
    const { contents } = this.book;
    if (title) this.add("TOCHeading", this.runs.text(title));
    const deepest = contents.reduce((most, { level }) => Math.max(most, level), 1);
    contents.forEach(({ id, level, content }, at) => {
      const name = bookmarkName(id);
      const entry = this.runs.text(plainText(content));
      const [start, end] = [
        at ? "" : fieldStart(`TOC \\o "1-${deepest}" \\h \\z`),
        at < contents.length - 1 ? "" : FIELD_END,
      ];
      this.add(`TOC${level}`, `${start}<w:hyperlink w:anchor="${name}">${entry}</w:hyperlink>${end}`);
      this.runs.needsUpdate = true;
    });
  }
}

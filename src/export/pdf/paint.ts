// Draws laid-out pages into a PDF.
import type { Progress } from "../../project/progress";
import type { Book } from "../book/tree";
import type { Pdf } from "./document";
import type { Page } from "./layout/book";
import { type Band, BLACK, type Box, type Mark, type Placed, type Target, type TextMark } from "./layout/rows";
import type { Pictures } from "./pictures";
import { Structure } from "./structure";

const HIGHLIGHT = "#fff0a0";

type Bookmark = Pdf["doc"]["outline"];

export class Painter {
  private readonly structure: Structure;
  /** The bookmarks that a deeper one would go under. */
  private readonly trail: { level: number; bookmark: Bookmark }[] = [];
  private color = BLACK;

  constructor(
    private readonly pdf: Pdf,
    private readonly pictures: Pictures,
    private readonly book: Book,
  ) {
    this.structure = new Structure(pdf);
  }

  /** Empties each page once it is drawn, so that the file takes the memory that its rows had. */
  async paint(pages: readonly Page[], progress: Progress): Promise<void> {
    const { doc } = this.pdf;
    const { page: paper, margins } = this.book.design;
    const rightToLeft = this.book.facts.direction === "rtl";
    if (rightToLeft) this.pdf.readFromRight();
    for (const [at, { rows, folio, verso }] of pages.entries()) {
      await progress("Drawing pages", at, pages.length);
      this.pdf.addPage(paper.width, paper.height);
      this.color = BLACK;
      if (folio.number === 1) doc.addPageLabel(at, { style: folio.roman ? "lowerRoman" : "decimal" });
      const left = verso === rightToLeft ? margins.inside : margins.outside;
      this.bands(rows, left, margins.top);
      for (const { row, y } of rows) {
        const top = margins.top + y;
        for (const id of row.anchors ?? []) doc.addNamedDestination(id, "XYZ", 0, Math.max(0, top - 12), null);
        if (row.bookmark) this.bookmark(row.bookmark.title, row.bookmark.level, top);
        for (const mark of row.marks) this.mark(mark, left, top);
      }
      this.structure.leave();
      rows.length = 0;
    }
    await this.structure.end(progress);
  }

  /** Each band is one rectangle, because abutting ones show seams. */
  private bands(rows: readonly Placed[], left: number, top: number): void {
    const extents = new Map<Band, [number, number]>();
    for (const { row, y } of rows)
      for (const band of row.bands ?? []) extents.set(band, [extents.get(band)?.[0] ?? y, y + row.height]);
    for (const [{ x, width, color }, [from, to]] of extents)
      this.fill({ x: left + x, y: top + from, width, height: to - from }, color);
  }

  private mark(mark: Mark, left: number, top: number): void {
    if (mark.kind === "text") return this.text(mark, left, top);
    const box = { ...mark, x: left + mark.x, y: top + mark.y };
    if (mark.kind === "rule") return this.fill(box, mark.color);
    this.structure.enter(mark.tag);
    this.use(BLACK);
    this.pictures.draw(mark.image, box);
    if (mark.link) this.link(box, mark.link);
  }

  private text({ x, y, width, look, words, xs, tag }: TextMark, left: number, top: number): void {
    const { size, color = BLACK } = look;
    const across = (above: number, height: number): Box => ({
      x: left + x,
      y: top + y - above * size,
      width,
      height: height * size,
    });
    if (look.highlight) this.fill(across(0.88, 1.16), HIGHLIGHT);
    this.structure.enter(tag);
    this.use(color);
    words.forEach((word, at) => this.pdf.pen.write(word, left + (xs[at] ?? 0), top + y, size));
    if (look.underline) this.fill(across(-0.11, 0.05), color);
    if (look.strike) this.fill(across(0.29, 0.05), color);
    if (look.link) this.link(across(0.88, 1.16), look.link);
  }

  private fill({ x, y, width, height }: Box, color: string): void {
    this.structure.enter();
    this.pdf.pen.lift();
    this.use(color);
    this.pdf.doc.rect(x, y, width, height).fill();
  }

  private use(color: string): void {
    if (color === this.color) return;
    this.pdf.pen.lift();
    this.pdf.doc.fillColor(color).strokeColor(color);
    this.color = color;
  }

  private link({ x, y, width, height }: Box, target: Target): void {
    if ("href" in target) this.pdf.doc.link(x, y, width, height, target.href);
    else this.pdf.doc.goTo(x, y, width, height, target.id);
  }

  private bookmark(title: string, level: number, top: number): void {
    const { doc } = this.pdf;
    while ((this.trail.at(-1)?.level ?? 0) >= level) this.trail.pop();
    // pdfkit counts `left` from the right edge.
    const place = { expanded: false, fit: false, top: Math.max(0, top - 24), left: doc.page.width };
    this.trail.push({ level, bookmark: (this.trail.at(-1)?.bookmark ?? doc.outline).addItem(title, place) });
  }
}

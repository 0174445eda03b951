import { countLeading } from "../../markdown/lists";

const SPARE_ROWS = 6;

/** A scrolling list of rows, of which only those in sight exist. CSS sets `--binder-row-height`. */
export class VirtualList<Row> {
  /** Pixels that stay free below a row that is brought into sight. */
  clearance = 0;
  private readonly canvas: HTMLElement;
  private readonly ruler: HTMLElement;
  private elements = new Map<unknown, HTMLElement>();
  private rows: readonly Row[] = [];
  /** With `spanOf`: where each row starts, and where the last ends, in row heights. */
  private tops: number[] | null = null;

  constructor(
    readonly scroller: HTMLElement,
    private readonly keyOf: (row: Row) => unknown,
    /** Called for each row in sight, with the element that the row had before, if any. */
    private readonly draw: (element: HTMLElement, row: Row, index: number) => void,
    /** For rows that are some multiple of the row height. */
    private readonly spanOf?: (row: Row) => number,
  ) {
    scroller.addClass("binder-list");
    this.canvas = scroller.createDiv({ cls: "binder-list-canvas", attr: { role: "none" } });
    this.ruler = scroller.createDiv({ cls: "binder-list-ruler", attr: { "aria-hidden": "true" } });
    scroller.addEventListener("scroll", () => this.show(this.rows), { passive: true });
  }

  get rowHeight(): number {
    return this.ruler.getBoundingClientRect().height || 28;
  }

  get rowsInSight(): number {
    return Math.max(Math.floor(this.scroller.clientHeight / this.rowHeight), 1);
  }

  /** Draws the rows, scrolling as little as it takes to bring row `reveal` into sight. */
  show(rows: readonly Row[], reveal = -1): void {
    const { scroller, canvas, rowHeight } = this;
    // What stands above the rows is a heading that sticks there.
    const height = scroller.clientHeight - canvas.offsetTop;
    this.take(rows);
    const [from, to] = [this.topOf(reveal) * rowHeight, this.topOf(reveal + 1) * rowHeight];
    let top = scroller.scrollTop;
    const wanted = reveal < 0 ? top : Math.min(Math.max(top, to + this.clearance - height), from);
    if (wanted !== top) top = scroller.scrollTop = wanted;

    const first = Math.floor(this.rowAt(Math.max(top / rowHeight - SPARE_ROWS, 0)));
    const inSight = rows.slice(first, Math.ceil(this.rowAt((top + height) / rowHeight + SPARE_ROWS)));
    const elements = new Map(
      inSight.map(this.keyOf).map((key) => [key, this.elements.get(key) ?? canvas.createDiv("binder-list-row")]),
    );
    for (const [key, element] of this.elements) if (!elements.has(key)) element.remove();
    this.elements = elements;
    [...elements.values()].forEach((element, at) => {
      // Screen readers go by the order in the document.
      if (canvas.children[at] !== element) canvas.insertBefore(element, canvas.children[at] ?? null);
      element.setCssProps({ "--binder-row": String(this.topOf(first + at)) });
      if (this.spanOf) element.setCssProps({ "--binder-span": String(this.spanOf(inSight[at] as Row)) });
      this.draw(element, inSight[at] as Row, first + at);
    });
  }

  private take(rows: readonly Row[]): void {
    if (rows === this.rows) return;
    const { spanOf } = this;
    const before = this.topOf(this.rows.length);
    let top = 0;
    this.tops = spanOf ? [0, ...rows.map((row) => (top += spanOf(row)))] : null;
    this.rows = rows;
    const after = this.topOf(rows.length);
    if (after !== before) this.canvas.setCssProps({ "--binder-rows": String(after) });
  }

  private topOf(index: number): number {
    return this.tops?.[index] ?? index;
  }

  /** The reverse of `topOf`, with fractions. */
  private rowAt(top: number): number {
    if (!this.tops) return top;
    const index = Math.max(countLeading(this.tops, (start) => start <= top) - 1, 0);
    if (index === this.rows.length) return index;
    return index + (top - this.topOf(index)) / (this.topOf(index + 1) - this.topOf(index));
  }

  elementOf(key: unknown): HTMLElement | undefined {
    return this.elements.get(key);
  }

  /** The row at a height on the screen, with the fraction of it that lies above. It may be past the last row. */
  indexAt(clientY: number): number {
    return this.rowAt((clientY - this.canvas.getBoundingClientRect().top) / this.rowHeight);
  }

  rowOf(target: EventTarget | null): Row | undefined {
    const key = [...this.elements].find(([, element]) => element.contains(target as Node | null))?.[0];
    return key === undefined ? undefined : this.rows.find((row) => this.keyOf(row) === key);
  }
}

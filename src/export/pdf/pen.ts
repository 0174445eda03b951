import { Bytes } from "./bytes";
import { type Doc, type Face, stepBack } from "./face";
import type { Run, Shaped } from "./fonts";

const SLANT = 0.2;

const round = (value: number): number => Math.round(value * 100) / 100;

/** Writes shaped text to the current page, joining what follows on into one operator. `lift` before drawing anything else. */
export class Pen {
  private readonly code = new Bytes();
  /** How the open operator writes, and where it has got to. */
  private open?: { face: Face; slant?: boolean; thicken?: boolean; size: number; y: number; x: number };

  constructor(private readonly doc: Doc) {}

  /** `y` is the baseline, from the top of the page. */
  write({ runs }: Shaped, x: number, y: number, size: number): void {
    for (const run of runs) {
      if (run.drawing) this.draw(run, x, y, size);
      else if (run.figures) this.figures(run, x, y, size);
      else this.glyphs(run, x, y, size);
      x += run.width * size;
    }
  }

  lift(): void {
    this.close();
    if (this.code.length) this.doc.addContent(this.code.take());
  }

  private close(): void {
    if (this.open) this.code.addText(this.open.thicken ? ")]TJ ET Q\n" : ")]TJ ET\n");
    this.open = undefined;
  }

  private glyphs({ face, slant, thicken, code, width }: Run, x: number, y: number, size: number): void {
    if (!face) return;
    let { open } = this;
    if (open?.face === face && open.y === y && open.size === size && open.slant === slant && open.thicken === thicken) {
      const step = Math.round(((open.x - x) / size) * 1000) | 0;
      if (step) this.code.addText(stepBack(step));
      open.x -= (step * size) / 1000;
    } else {
      this.close();
      const matrix = `${round(size)} 0 ${slant ? round(size * SLANT) : 0} ${-round(size)} ${round(x)} ${round(y)}`;
      if (thicken) this.code.addText(`q 2 Tr ${round(size / 30)} w `);
      this.code.addText(`BT /${face.nameOnPage()} 1 Tf ${matrix} Tm[(`);
      this.open = open = { face, slant, thicken, size, y, x };
    }
    this.code.addText(code);
    open.x += width * size;
  }

  /** Readers copy and find `text`, whatever glyphs stand for it. */
  private standingFor(text: string, write: () => void): void {
    this.lift();
    this.doc.markContent("Span", { actual: text });
    write();
    this.lift();
    this.doc.endMarkedContent();
  }

  private figures({ text, figures = [] }: Run, x: number, y: number, size: number): void {
    this.standingFor(text, () => {
      for (const { run, scale, rise } of figures) {
        this.glyphs(run, x, y - rise * size, size * scale);
        x += run.width * size * scale;
      }
    });
  }

  private draw({ text, width, drawing }: Run, x: number, y: number, size: number): void {
    const space = drawing?.space;
    if (space) {
      this.standingFor(text, () => {
        this.glyphs(space, x, y, size);
        // The second space ends where the sign does, so that readers see no gap after it.
        this.glyphs(space, x + (width - space.width) * size, y, size);
      });
    }
    this.lift();
    this.doc.save().transform(size / 100, 0, 0, size / 100, x, y);
    this.doc
      .lineWidth(5.5)
      .path(drawing?.path ?? "")
      .stroke()
      .restore();
  }
}

// Sets a formula from the letters of the text's fonts and a few strokes.
import { type Formula, LINE, type Term } from "../../math/formula";
import type { Shaped } from "../fonts";
import { type Look, type Mark, rule, type Setting } from "./rows";

/** Part of a formula. Its marks run from the left end of its baseline, and `up` and `down` from that line too. */
export interface Shape {
  width: number;
  up: number;
  down: number;
  marks: Mark[];
}

/** In ems: the height of a minus sign, on which fractions and tall signs are centred. */
const AXIS = 0.3;
/** In points: scripts and fractions within each other shrink no further. */
const SMALLEST = 5;
const RELATION = /^[=<>≤≥≠≈≡∈⊂∼∣→←↔⇒:]$/;
const BINARY = /^[-+−±×÷⋅·∗∘∪∩]$/;
const LARGE = /^[∑∏∫]$/;
const BOLD = /^[\u{1d400}-\u{1d433}]+$/u;
/** A font that lacks these would give plain letters, which mean something else. */
const ORNATE = /[\u2100-\u214f\u{1d400}-\u{1d7ff}]/u;
const ACCENTS: Record<string, string> = {
  [LINE]: "",
  "\u0304": "",
  "\u0302": "M-16 0L0-14L16 0",
  "\u0303": "M-18-2C-6-22 6 8 18-12",
  "\u0307": "M0-2V-9",
  "\u0308": "M-10-2V-9M10-2V-9",
  "\u20d7": "M-20-8H20M10-17L20-8L10 1",
};

function blank(width: number): Shape {
  return { width, up: 0, down: 0, marks: [] };
}

export function moved(marks: readonly Mark[], x: number, y: number): Mark[] {
  return marks.map((mark) => ({
    ...mark,
    x: mark.x + x,
    y: mark.y + y,
    ...(mark.kind === "text" && { xs: mark.xs.map((one) => one + x) }),
  }));
}

/** One shape of several, each moved right by `x` and down by `y`. */
function placed(parts: readonly (readonly [shape: Shape, x: number, y: number])[]): Shape {
  const all = blank(0);
  for (const [{ width, up, down, marks }, x, y] of parts) {
    all.width = Math.max(all.width, x + width);
    if (up || down) [all.up, all.down] = [Math.max(all.up, up - y), Math.max(all.down, down + y)];
    for (const mark of moved(marks, x, y)) all.marks.push(mark);
  }
  return all;
}

function beside(shapes: readonly Shape[]): Shape {
  let x = 0;
  return placed(shapes.map((shape) => [shape, (x += shape.width) - shape.width, 0]));
}

/** Centred on one another, each moved down by its `y`. */
function stacked(...parts: [shape: Shape, y: number][]): Shape {
  const width = Math.max(...parts.map(([shape]) => shape.width));
  return placed(parts.map(([shape, y]) => [shape, (width - shape.width) / 2, y]));
}

function bar(width: number, { size, color }: Look): Shape {
  return { width, up: size / 20, down: 0, marks: [rule(0, -size / 40, width, size / 20, color)] };
}

function written(shaped: Shaped, look: Look, up: number, down: number): Shape {
  const width = shaped.width * look.size;
  return { width, up, down, marks: [{ kind: "text", x: 0, y: 0, width, look, words: [shaped], xs: [0] }] };
}

/** `path` is in hundredths of an em, and `width` in ems. */
function stroke(path: string, width: number, look: Look, up: number, down: number): Shape {
  return written({ runs: [{ text: "", code: "", width, drawing: { path } }], width }, look, up, down);
}

export class MathSetter {
  /** The first sign that could not be set, which makes the shapes worthless. */
  lacking?: string;

  constructor(private readonly fonts: Setting["fonts"]) {}

  /** The formula in pieces, between which a line may end. `depth` is 0 on display, 1 in a line and 2 in a script. */
  pieces(formula: Formula, look: Look, depth: number): Shape[] {
    const pieces: Shape[][] = [[]];
    formula.forEach((term, at) => {
      const sign = term.kind === "operator" ? term.text : "";
      const before = formula[at - 1];
      // A minus after another sign, or before everything, belongs to its number.
      const joins = before && (before.kind !== "operator" || /^[)\]}|!%∞]$/.test(before.text));
      const ems = depth > 1 ? 0 : RELATION.test(sign) ? 0.28 : BINARY.test(sign) && joins ? 0.22 : 0;
      const isLarge = term.kind === "scripts" && term.base.some((one) => "text" in one && LARGE.test(one.text));
      const after = depth < 2 && (isLarge || /^[,;]$/.test(sign)) ? 0.17 : ems;
      pieces.at(-1)?.push(blank(ems * look.size), this.term(term, look, depth), blank(after * look.size));
      if (after && at < formula.length - 1) pieces.push([]);
    });
    return pieces.map(beside);
  }

  private whole(formula: Formula, look: Look, depth: number, scale = 1): Shape {
    const size = Math.max(look.size * scale, Math.min(look.size, SMALLEST));
    return beside(this.pieces(formula, { ...look, size }, depth));
  }

  private term(term: Term, look: Look, depth: number): Shape {
    const em = look.size;
    const inPath = (length: number): number => Math.round((100 * length) / em);
    switch (term.kind) {
      case "space":
        return blank(term.ems * em);
      case "fraction": {
        const part = (formula: Formula): Shape => this.whole(formula, look, depth + 1, depth ? 0.75 : 1);
        const [over, under] = [part(term.over), part(term.under)];
        const width = Math.max(over.width, under.width) + em * 0.1;
        const air = em * (depth ? 0.1 : 0.18);
        return stacked(
          [over, -AXIS * em - air - over.down],
          [term.bar ? bar(width, look) : blank(0), -AXIS * em],
          [under, -AXIS * em + air + under.up],
          [blank(width + em * 0.2), 0],
        );
      }
      case "root": {
        const inside = this.whole(term.of, look, depth);
        const degree = this.whole(term.degree, look, 2, 0.55);
        const up = Math.max(inside.up, em * 0.6) + em * 0.16;
        const [top, foot, end] = [inPath(-up), inPath(inside.down), inPath(inside.width)];
        const path = `M4 ${foot - 32}L14 ${foot - 38}L30 ${foot}L56 ${top}H${66 + end}`;
        const x = Math.max(0, degree.width - em * 0.35);
        return placed([
          [degree, 0, inside.down - em * 0.5],
          [stroke(path, 0.7 + end / 100, look, up + em * 0.05, inside.down), x, 0],
          [inside, x + em * 0.6, 0],
        ]);
      }
      case "scripts":
        return this.scripts(term, look, depth);
      case "accent": {
        const base = this.whole(term.base, look, depth);
        const path = ACCENTS[term.mark];
        if (path === undefined) this.lacking ??= term.mark;
        const mark = path ? stroke(path, 0, look, em * 0.16, 0) : bar(base.width, look);
        return stacked([base, 0], [mark, term.below ? base.down + em * 0.12 : -base.up - em * 0.1]);
      }
      case "fenced": {
        const inside = this.whole(term.inside, look, depth);
        return beside([this.fence(term.open, inside, look), inside, this.fence(term.close, inside, look)]);
      }
      case "grid":
        return this.grid(term, look, depth);
      case "hidden":
        return { ...this.whole(term.inside, look, depth), marks: [] };
      case "boxed":
      case "struck": {
        const inside = this.whole(term.inside, look, depth);
        const [up, down] = [inside.up + em * 0.2, inside.down + em * 0.2];
        const [top, foot, end] = [inPath(-up), inPath(down), inPath(inside.width + em * 0.4)];
        const path = term.kind === "boxed" ? `M0 ${foot}V${top}H${end}V${foot}Z` : `M0 ${foot}L${end} ${top}`;
        return stacked([inside, 0], [stroke(path, end / 100, look, up, down), 0]);
      }
      default: {
        if (!LARGE.test(term.text))
          return this.text(term.text, { ...look, italic: term.kind === "letter" && !ORNATE.test(term.text) });
        const size = em * (depth ? 1.1 : 1.7);
        return placed([[this.text(term.text, { ...look, size }), 0, AXIS * (size - em)]]);
      }
    }
  }

  private text(typed: string, look: Look): Shape {
    const text = BOLD.test(typed) ? typed.normalize("NFKC") : typed.replaceAll("′", "'");
    if (BOLD.test(typed)) look = { ...look, bold: true };
    const shaped = this.fonts.shape(text, look);
    const ornate = ORNATE.exec(text)?.[0];
    if (ornate && !shaped.runs.some((run) => run.text.includes(ornate))) this.lacking ??= ornate;
    this.lacking ??= shaped.runs.find(({ missing }) => missing)?.text;
    const up = LARGE.test(text) ? 0.8 : /^[acegmnopqrsuvwxyz]+$/.test(text) ? 0.5 : 0.72;
    const shape = written(shaped, look, up * look.size, /[fgjpqyQ()[\]{}|,∑∏∫]/.test(text) ? look.size * 0.22 : 0);
    // A slanted letter leans into what follows it.
    if (look.italic) shape.width += look.size * (text === "f" ? 0.14 : 0.04);
    return shape;
  }

  private scripts(term: Term & { kind: "scripts" }, look: Look, depth: number): Shape {
    const em = look.size;
    const base = this.whole(term.base, look, depth);
    // A prime is raised already.
    const primed = term.high.length > 0 && term.high.every((one) => "text" in one && /^[′″]+$/.test(one.text));
    const [low, high] = [this.whole(term.low, look, 2, 0.7), this.whole(term.high, look, 2, primed ? 1 : 0.7)];
    if (term.stacked) {
      const air = em * 0.14;
      return stacked([base, 0], [low, base.down + air + low.up], [high, -base.up - air - high.down]);
    }
    const drop = Math.max(em * (high.width ? 0.26 : 0.18), base.down - em * 0.1, low.up - em * 0.4);
    const rise = primed ? 0 : Math.max(em * 0.4, base.up - em * 0.36, high.down + em * 0.15);
    return placed([
      [base, 0, 0],
      [low, base.width, drop],
      [high, base.width, -rise],
      [blank(em * 0.05), base.width + Math.max(low.width, high.width), 0],
    ]);
  }

  /** A bracket as tall as what it holds. */
  private fence(sign: string, { up, down }: Shape, look: Look): Shape {
    const em = look.size;
    if (!sign) return blank(0);
    if (up + down < em * 1.25) return this.text(sign, { ...look, italic: false });
    const [top, foot] = [Math.round((-100 * up) / em) - 8, Math.round((100 * down) / em) + 8];
    const middle = (top + foot) / 2;
    const [tip, back] = "([{".includes(sign) ? [36, 8] : [8, 36];
    const paths: Record<string, string> = {
      "()": `M${tip} ${top}C${back} ${top + 25} ${back} ${foot - 25} ${tip} ${foot}`,
      "[]": `M${tip} ${top}H${(back + 22) / 2}V${foot}H${tip}`,
      "{}": `M${tip} ${top}C${back} ${top} ${tip} ${middle} ${back} ${middle}C${tip} ${middle} ${back} ${foot} ${tip} ${foot}`,
      "|∣": `M22 ${top}V${foot}`,
    };
    const path = Object.entries(paths).find(([signs]) => signs.includes(sign))?.[1];
    return path ? stroke(path, 0.44, look, up + em * 0.1, down + em * 0.1) : this.text(sign, look);
  }

  private grid({ rows, aligns }: Term & { kind: "grid" }, look: Look, depth: number): Shape {
    const em = look.size;
    const cells = rows.map((row) => row.map((cell) => this.whole(cell, look, depth)));
    const widths = aligns.map((_, at) => cells.reduce((most, row) => Math.max(most, row[at]?.width ?? 0), 0));
    let y = 0;
    const lines = cells.map((row) => {
      const line = beside(
        row.flatMap((cell, at) => {
          const spare = (widths[at] ?? 0) - cell.width;
          const before = aligns[at] === "left" ? 0 : aligns[at] === "right" ? spare : spare / 2;
          // The two sides of an aligned equation stand close.
          const gutter = !at || (aligns[at - 1] === "right" && aligns[at] === "left") ? 0 : em;
          return [blank(gutter + before), cell, blank(spare - before)];
        }),
      );
      const baseline = y + Math.max(line.up, em * 0.72);
      y = baseline + Math.max(line.down, em * 0.22) + em * 0.3;
      return [line, baseline] as const;
    });
    const middle = (y - em * 0.3) / 2 + AXIS * em;
    return placed(lines.map(([line, baseline]) => [line, 0, baseline - middle]));
  }
}

// What the layout makes and the painter takes. Lengths are in points, and `y` runs down.
import type { Origin } from "../../../compile/passage";
import type { Warning } from "../../../markdown/problem";
import type { Facts, Footnote, Image, PageField } from "../../book/tree";
import type { Design } from "../../design";
import type { Formula } from "../../math/formula";
import type { Tex } from "../../math/mathml";
import type { Fonts, FontStyle, Shaped } from "../fonts";

/** All that the layout knows of the book and the world. */
export interface Setting {
  design: Design;
  facts: Facts;
  /** Stands for the source of text that no note holds, such as the title. */
  binder: Origin;
  fonts: Pick<Fonts, "shape">;
  /** The offsets at which a word may be divided. */
  hyphenate: (word: string) => readonly number[];
  /** Why a picture cannot be shown, if it cannot. */
  faultOf: (image: Image) => string | undefined;
  /** Null, with a warning, when the math cannot be read. */
  formulaOf: (source: Tex, display: boolean) => Formula | null;
  /** The id of an anchor at which a page number stands. */
  anchorOf: (field: PageField) => string;
  /** As the last pass found it. Without an id, the last page. */
  pageOf: (id?: string) => Folio | undefined;
  warn: (warning: Warning) => void;
}

/** A page's number. */
export interface Folio {
  number: number;
  roman: boolean;
}

export type Target = { href: string } | { id: string };

export interface Look extends FontStyle {
  size: number;
  /** Above the baseline. */
  rise?: number;
  color?: string;
  underline?: boolean;
  strike?: boolean;
  highlight?: boolean;
  link?: Target;
}

/** A node of the structure that screen readers follow. A mark with none is decoration. */
export interface Tag {
  role: string;
  parent?: Tag;
  alt?: string;
}

/** Where and how blocks are set. `x` runs from the left edge of the page's text. */
export interface Frame {
  x: number;
  width: number;
  look: Look;
  /** The distance between baselines. */
  leading: number;
  tag?: Tag;
}

/** Words that look alike, on the baseline `y`. Each starts at its own one of `xs`. */
export interface TextMark {
  kind: "text";
  x: number;
  y: number;
  width: number;
  look: Look;
  words: Shaped[];
  xs: number[];
  tag?: Tag;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Mark =
  | TextMark
  | (Box & { kind: "rule"; color: string })
  | (Box & { kind: "picture"; image: Image; tag?: Tag; link?: Target });

/** A tint or bar behind all the rows that share it. */
export interface Band {
  x: number;
  width: number;
  color: string;
}

/** A line of text, or anything else that a page break never divides. */
export interface Row {
  height: number;
  /** Above it, unless it is first on its page. */
  space: number;
  /** It belongs on the same page as the row before it. */
  keep?: boolean;
  /** It belongs on the same page as the row after it. */
  leads?: boolean;
  startsPage?: boolean;
  marks: Mark[];
  bands?: Band[];
  footnotes?: Footnote[];
  anchors?: string[];
  bookmark?: { title: string; level: number };
  /** A table's header, to repeat above it when it is first on its page. */
  head?: Row[];
}

export interface Placed {
  row: Row;
  y: number;
}

export const BLACK = "#000000";
export const GREY = "#777777";
export const TINT = "#f3f3f3";

export function gap(height: number, more: Partial<Row> = {}): Row {
  return { height, space: 0, marks: [], ...more };
}

export function rule(x: number, y: number, width: number, height: number, color = BLACK): Mark {
  return { kind: "rule", x, y, width, height, color };
}

/** The height of rows in the middle of a page. */
export function heightOf(rows: readonly Row[]): number {
  return rows.reduce((sum, row) => sum + row.space + row.height, 0);
}

export function textArea({ page, margins }: Design): { width: number; height: number } {
  return { width: page.width - margins.inside - margins.outside, height: page.height - margins.top - margins.bottom };
}

export function pageFrame(design: Design): Frame {
  const look: Look = { family: /courier/i.test(design.font) ? "mono" : "serif", size: design.fontSize };
  return { x: 0, width: textArea(design).width, look, leading: design.fontSize * design.lineSpacing };
}

export function tagged(frame: Frame, role: string): Frame {
  return { ...frame, tag: { role, parent: frame.tag } };
}

/** The frame with its type scaled and closely spaced. */
export function resized(frame: Frame, scale: number, look: Partial<Look> = {}): Frame {
  const size = frame.look.size * scale;
  return { ...frame, look: { ...frame.look, ...look, size }, leading: size * 1.28 };
}

/** Takes `start` from the side where lines begin and `end` from the other, while that leaves room for text. */
export function inset({ facts }: Setting, frame: Frame, start: number, end = 0): Frame {
  if (frame.width - start - end < frame.look.size * 6) return frame;
  return { ...frame, x: frame.x + (facts.direction === "rtl" ? end : start), width: frame.width - start - end };
}

/** Gives the first of the rows at least this much space above it. */
export function spaced(rows: Row[], space: number): Row[] {
  if (rows[0]) rows[0].space = Math.max(rows[0].space, space);
  return rows;
}

export function together(rows: Row[]): Row[] {
  for (const row of rows.slice(1)) row.keep = true;
  return rows;
}

/** No page may take only the first line of these, or only the last. */
export function withoutStrays(rows: Row[]): Row[] {
  for (const row of rows.length > 1 ? [rows[1], rows.at(-1)] : []) if (row) row.keep = true;
  return rows;
}

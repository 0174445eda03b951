// What every reader gives and the one writer takes: a book in plain values, with no file named yet.
import { formatNumber, Problem, type Warning } from "../markdown/problem";
import { MAX_DEPTH, MAX_ITEMS } from "../outline/outline";

/** An item to be. With no `text`, `copy` or `missing` it is a group or a placeholder. */
export interface Piece {
  title: string;
  /** What links call it. By default, its `origin`. */
  key?: string;
  /** The source's file for it. Links in its text are read from there, and an adopted project points at it. */
  origin?: string;
  /** Stands in for `origin` when the text is only a part of that file. */
  partOf?: string;
  /** Without frontmatter. */
  text?: string;
  /** The frontmatter that it came with, as typed. */
  head?: string;
  /** Its `origin` is taken byte for byte. */
  copy?: boolean;
  missing?: boolean;
  /** By default `md`. */
  extension?: string;
  properties?: Record<string, unknown>;
  tags?: readonly string[];
  notes?: string;
  notesOrigin?: string;
  snapshots?: OldVersion[];
  struck?: boolean;
  /** A top-level item that is no part of the manuscript. It is struck, and its files lie apart. */
  reference?: boolean;
  children: Piece[];
}

export interface OldVersion {
  name: string;
  date: Date;
  text: string;
}

/** Something that was not carried over as it was. `path` is in the source. */
export interface Remark extends Warning {
  about?: Piece;
}

export interface Description {
  title: string;
  /** More properties for the binder. Empty ones are left out. */
  settings: Record<string, unknown>;
  pieces: Piece[];
  /** What the writer typed around the outline in the project's index. It goes below the list in binder.md. */
  remainder?: string;
  /** Pictures that lay inside documents, by the key that links use. */
  pictures?: Map<string, { name: string; bytes: Uint8Array }>;
  /** Files that hold nothing of the writer's, and need no line in the report when they stay behind. */
  needless?: RegExp;
  /** Whether Markdown that was typed in rich text is kept, where there is that choice. */
  markdown?: boolean;
  remarks: Remark[];
  /** What there is to say when the files are used where they lie, and none is changed. */
  caveats: Warning[];
}

/** Stands in a text for the way to a piece or picture, which only the writer of files knows. */
export function wayTo(key: string, form: "wiki" | "markdown" = "wiki"): string {
  return `\0${form[0]}${key}\0`;
}

export const WAYS = /\0([wm])([^\0]*)\0/g;

export interface Row {
  piece: Piece;
  depth: number;
  included: boolean;
}

/** The outline in reading order. Refuses one that no binder could hold. */
export function rowsOf(pieces: readonly Piece[], depth = 0, included = true, rows: Row[] = []): Row[] {
  for (const piece of pieces) {
    refusePastLimits(depth, rows.length);
    const row = { piece, depth, included: included && !piece.struck && !piece.reference };
    rows.push(row);
    rowsOf(piece.children, depth + 1, row.included, rows);
  }
  return rows;
}

/** `depth` and `count` are those of an item about to be added, from 0. */
export function refusePastLimits(depth: number, count: number, path?: string): void {
  if (depth >= MAX_DEPTH) throw new Problem(`The outline is nested past the limit of ${MAX_DEPTH} levels.`, path);
  if (count >= MAX_ITEMS) throw new Problem(`The outline is over the limit of ${formatNumber(MAX_ITEMS)} items.`, path);
}

/** Counts the marks of items in an index before it is parsed, which takes many times its size in memory. */
export function refuseMany(text: string, marks: RegExp, path: string): void {
  const found = text.matchAll(marks);
  for (let count = 0; !found.next().done; count++) refusePastLimits(0, count, path);
}

export function hasFile({ text, copy, missing }: Piece): boolean {
  return text !== undefined || copy === true || missing === true;
}

/** A struck top-level group, or nothing when there is nothing to put in it. */
export function referenceGroup(title: string, children: Piece[]): Piece[] {
  return children.length ? [{ title, reference: true, children }] : [];
}

/** Nests pieces that come in reading order: each goes under the nearest earlier one of a lower level. */
export function nest(flat: Iterable<readonly [level: number, piece: Piece]>, path: string): Piece[] {
  const roots: Piece[] = [];
  const open: (readonly [number, Piece])[] = [];
  let count = 0;
  for (const entry of flat) {
    while ((open.at(-1)?.[0] ?? -Infinity) >= entry[0]) open.pop();
    refusePastLimits(open.length, count++, path);
    (open.at(-1)?.[1].children ?? roots).push(entry[1]);
    open.push(entry);
  }
  return roots;
}

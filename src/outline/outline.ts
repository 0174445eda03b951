import type { Warning } from "../markdown/problem";
import type { Properties } from "../markdown/properties";
import type { ItemText, LinkStyle } from "./item-text";

export const FORMAT_VERSION = 1;
export const MAX_ITEMS = 100_000;
export const MAX_DEPTH = 100;

/** Names an item through edits and outside changes, for as long as the program runs. */
export type ItemId = number;

/** One line of binder.md. Edits move these values about, so every byte that they do not touch survives. */
export interface Line {
  readonly id: ItemId;
  readonly indent: string;
  /** With the space after it. Empty when the line is not shaped like an item. */
  readonly bullet: string;
  /** What follows the bullet, or the indent. */
  readonly rest: string;
  /** The line end; empty on a last line that has none. */
  readonly end: string;
  /** `rest`, read as an item. Null when there is no bullet. */
  readonly text: ItemText | null;
}

export interface Item {
  readonly id: ItemId;
  readonly text: ItemText;
  /** Its place in reading order, from 0. */
  readonly index: number;
  /** 0 at the top level. */
  readonly depth: number;
  readonly parent: Item | null;
  readonly children: readonly Item[];
  /** False when it or an item above it is struck. */
  readonly included: boolean;
  /** Indexes into `Outline.lines`: its own line, and the last that continues it. */
  readonly line: number;
  readonly lastLine: number;
}

/** binder.md as an immutable value. */
export interface Outline {
  readonly source: string;
  readonly lines: readonly Line[];
  /** In reading order. */
  readonly items: readonly Item[];
  readonly roots: readonly Item[];
  readonly byId: ReadonlyMap<ItemId, Item>;
  readonly settings: Properties;
  /** Why it must not be written, if so. */
  readonly readOnly: Warning | null;
  /** Indexes into `lines` of those that were surely meant as items, but are not in a list. */
  readonly strays: readonly number[];
  /** The line before which a first item goes. */
  readonly listEnd: number;
}

export function siblingsOf(outline: Outline, item: Item): readonly Item[] {
  return item.parent?.children ?? outline.roots;
}

export function lastDescendant(item: Item): Item {
  const last = item.children.at(-1);
  return last ? lastDescendant(last) : item;
}

/** The item and everything under it, in reading order. */
export function branchOf(outline: Outline, item: Item): readonly Item[] {
  return outline.items.slice(item.index, lastDescendant(item).index + 1);
}

export function ancestorsOf(item: Item): Item[] {
  return item.parent ? [item.parent, ...ancestorsOf(item.parent)] : [];
}

/** Each item's number, such as "2.1", by its index. */
export function outlineNumbers(outline: Outline): string[] {
  const counts: number[] = [];
  return outline.items.map(({ depth }) => {
    counts.length = depth + 1;
    counts[depth] = (counts[depth] ?? 0) + 1;
    return counts.join(".");
  });
}

export function linkStyleOf(outline: Outline): LinkStyle {
  const links = outline.items.flatMap((item) => item.text.link ?? []);
  return links.filter((link) => link.wiki).length * 2 >= links.length ? "wiki" : "markdown";
}

/** Columns, with a tab stop every four. */
export function widthOf(indent: string): number {
  let width = 0;
  for (let at = 0; at < indent.length; at++) width += indent[at] === "\t" ? 4 - (width % 4) : 1;
  return width;
}

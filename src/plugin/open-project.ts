import { asList } from "../markdown/properties";
import { countLeading } from "../markdown/lists";
import { passes, readFilter, type Filter } from "../outline/filter";
import { lastingKeys } from "../outline/identity";
import type { ItemId } from "../outline/outline";
import { ancestors, type Entry } from "../project/entry";
import type { Project } from "../project/project";
import { wordsIn } from "../project/targets";
import { Tally } from "./desk/targets/tally";

/** One line of the tree as the writer sees it. */
export interface Row {
  entry: Entry;
  /** Shown only because something under it matches the filter. */
  dimmed: boolean;
  /** Null when there is nothing under it to show. */
  folded: boolean | null;
  /** Its own, and those of the included, matching items under it. */
  words: number;
  /** Its place among the siblings shown, from 1, and their number. */
  position: number;
  siblings: number;
}

interface Layout {
  entries: readonly Entry[];
  rows: Row[];
  /** By the item's index: whether the filter shows it, folded away or not. */
  shown: boolean[];
  words: number;
  /** Worked out when first asked for. */
  unfolded?: Row[];
  allWords?: number;
}

/** A project with what this device remembers of it: cursor, marks, folds, filter, columns and the days' words. */
export class OpenProject {
  /** Goes up whenever the cursor is put somewhere, even where it already was. */
  moves = 0;
  /** The properties that the outliner shows besides its own columns. */
  columns: readonly string[];
  readonly tally: Tally;
  private cursorId: ItemId | undefined;
  private cursorIndex = 0;
  private readonly marks = new Set<ItemId>();
  private readonly folds = new Set<ItemId>();
  private terms: Filter = [];
  private layout: Layout | null = null;

  constructor(
    readonly project: Project,
    private readonly changed: () => void,
    stored: unknown,
  ) {
    const { cursor, marks, folds, filter, columns, days } = (stored ?? {}) as Record<string, unknown>;
    const keys = stored ? lastingKeys(project.outline) : [];
    const ids = new Map(keys.map((key, at) => [key, project.outline.items[at]?.id]));
    const idsOf = (list: unknown): ItemId[] => asList(list).flatMap((key) => ids.get(key) ?? []);
    [this.cursorId] = idsOf(cursor);
    for (const id of idsOf(marks)) this.marks.add(id);
    for (const id of idsOf(folds)) this.folds.add(id);
    this.terms = readFilter(filter);
    this.columns = asList(columns);
    this.tally = new Tally(days);
  }

  toStored(): unknown {
    const { outline } = this.project;
    const keys = lastingKeys(outline);
    const keysOf = (ids: Iterable<ItemId>): string[] =>
      [...ids].flatMap((id) => keys[outline.byId.get(id)?.index ?? -1] ?? []);
    return {
      cursor: keysOf([this.cursorId ?? 0]),
      marks: keysOf(this.marks),
      folds: keysOf(this.folds),
      filter: this.terms,
      columns: this.columns,
      days: this.tally.toStored(),
    };
  }

  /** A note has changed, so tags and counts may have. */
  forgetLayout(): void {
    this.layout = null;
  }

  private get current(): Layout {
    const { entries } = this.project;
    if (this.layout?.entries !== entries) this.layout = layOut(entries, this.terms, this.folds);
    return this.layout;
  }

  get rows(): readonly Row[] {
    return this.current.rows;
  }

  /** The rows that there would be with nothing folded. */
  get unfoldedRows(): readonly Row[] {
    const layout = this.current;
    return (layout.unfolded ??= this.folds.size ? layOut(layout.entries, this.terms, new Set()).rows : layout.rows);
  }

  /** In all the included items, whatever the filter. */
  get allWords(): number {
    const layout = this.current;
    return this.terms.length ? (layout.allWords ??= wordsIn(layout.entries)) : layout.words;
  }

  /** In the included items that match the filter. */
  get words(): number {
    return this.current.words;
  }

  /** Whether the filter shows an item, as a match or as the parent of one. */
  isShown(id: ItemId): boolean {
    return this.current.shown[this.project.outline.byId.get(id)?.index ?? -1] ?? false;
  }

  /** The row of an entry or, when it is hidden, the nearest row above. -1 when there are no rows. */
  rowIndexOf(entry: Entry | undefined): number {
    const { rows } = this;
    const index = entry?.item.index ?? this.cursorIndex;
    const above = countLeading(rows, (row) => row.entry.item.index <= index);
    return Math.min(Math.max(above - 1, 0), rows.length - 1);
  }

  /** Always a row that can be seen, so that a key never acts on a hidden item. */
  get cursor(): Entry | undefined {
    return this.rows[this.rowIndexOf(this.project.find(this.cursorId ?? 0))]?.entry;
  }

  /** Puts the cursor on an item, unfolding what hides it. */
  moveTo(id: ItemId | undefined): void {
    const entry = this.project.find(id ?? 0);
    if (!entry) return;
    [this.cursorId, this.cursorIndex] = [entry.id, entry.item.index];
    this.moves++;
    for (const above of ancestors(entry)) if (this.folds.delete(above.id)) this.layout = null;
    this.changed();
  }

  step(rows: number): void {
    const at = Math.min(Math.max(this.rowIndexOf(this.cursor) + rows, 0), this.rows.length - 1);
    this.moveTo(this.rows[at]?.entry.id);
  }

  isFolded(id: ItemId): boolean {
    return this.folds.has(id);
  }

  setFolded(ids: Iterable<ItemId>, folded: boolean): void {
    for (const id of ids) this.folds[folded ? "add" : "delete"](id);
    this.layout = null;
    this.changed();
  }

  isMarked(id: ItemId): boolean {
    return this.marks.has(id);
  }

  /** In reading order. */
  get marked(): Entry[] {
    return [...this.marks].flatMap((id) => this.project.find(id) ?? []).sort((a, b) => a.item.index - b.item.index);
  }

  setMarked(ids: Iterable<ItemId>, marked: boolean): void {
    for (const id of ids) this.marks[marked ? "add" : "delete"](id);
    this.changed();
  }

  clearMarks(): void {
    this.setMarked([...this.marks], false);
  }

  get filter(): Filter {
    return this.terms;
  }

  set filter(terms: Filter) {
    this.terms = terms;
    this.layout = null;
    this.changed();
  }
}

function layOut(entries: readonly Entry[], filter: Filter, folds: ReadonlySet<ItemId>): Layout {
  const matches = entries.map((entry) => passes(entry, filter));
  const shown = [...matches];
  const words = entries.map((entry, at) => (matches[at] ? entry.words : 0));
  let total = 0;
  for (let at = entries.length - 1; at >= 0; at--) {
    const { parent, text } = (entries[at] as Entry).item;
    const counted = text.struck ? 0 : (words[at] ?? 0);
    if (!parent) total += counted;
    else {
      words[parent.index] = (words[parent.index] ?? 0) + counted;
      shown[parent.index] ||= shown[at] ?? false;
    }
  }
  const rows: Row[] = [];
  const visible = (list: readonly Entry[]): readonly Entry[] =>
    list.length ? list.filter(({ item }) => shown[item.index]) : list;
  const add = (entry: Entry, at: number, siblings: readonly Entry[]): void => {
    const { index } = entry.item;
    const children = visible(entry.children);
    const folded = children.length ? folds.has(entry.id) : null;
    rows.push({
      entry,
      dimmed: !matches[index],
      folded,
      words: words[index] ?? 0,
      position: at + 1,
      siblings: siblings.length,
    });
    if (!folded) children.forEach(add);
  };
  visible(entries.filter((entry) => !entry.parent)).forEach(add);
  return { entries, rows, shown, words: total };
}

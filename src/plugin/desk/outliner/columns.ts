import { groupBy } from "../../../markdown/lists";
import { fold } from "../../../markdown/text";
import type { Entry } from "../../../project/entry";
import { compareNames } from "../../../project/paths";
import { rankOf } from "../../../project/status";
import type { DeskRow } from "../extent";
import { LABEL, propertyFact, SYNOPSIS, TAGS, TARGET, TITLE, type Fact } from "../facts";

export interface Column {
  /** A picked property's starts with "property:". */
  key: string;
  name: string;
  /** Empty when the item has none. */
  value(row: DeskRow): string | number;
  /** What is edited in its cells. */
  fact?: Fact;
}

export interface Sorting {
  key: string;
  descending: boolean;
}

const columnOf = (key: string, fact: Fact): Column => ({
  key,
  name: fact.name,
  fact,
  value: ({ entry }) => fact.read(entry),
});

const OWN: Column[] = [
  columnOf("title", TITLE),
  columnOf("synopsis", SYNOPSIS),
  columnOf("status", { ...propertyFact("status"), name: "Status" }),
  columnOf("label", LABEL),
  columnOf("tags", TAGS),
  { key: "words", name: "Words", value: ({ words }) => words },
  { ...columnOf("target", TARGET), value: ({ target }) => target || "" },
];

export function columnsWith(properties: readonly string[]): Column[] {
  return [...OWN, ...properties.map((key) => columnOf(`property:${key}`, propertyFact(key)))];
}

export function hasOwnColumn(key: string): boolean {
  return OWN.some((column) => column.key === fold(key));
}

/** The properties that could be picked, the most used first. */
export function propertiesIn(entries: readonly Entry[]): string[] {
  const keys = entries.flatMap(({ properties }) => Object.keys(properties));
  const uses = groupBy(
    keys.filter((key) => !hasOwnColumn(key) && key !== "notes-for"),
    fold,
  );
  return [...uses.values()].sort((a, b) => b.length - a.length).flatMap((spellings) => spellings.slice(0, 1));
}

/** The rows with each branch's items in a column's order, and empty cells last. Statuses go by the ladder. */
export function sorted(
  rows: readonly DeskRow[],
  column: Column,
  descending: boolean,
  statuses: readonly string[],
): DeskRow[] {
  const keyOf = (row: DeskRow): string | number => {
    const value = String(column.value(row));
    const rank = column.key === "status" ? rankOf(statuses, value) : -1;
    return rank >= 0 ? rank : /^-?\d+(?:\.\d+)?$/.test(value) ? Number(value) : value;
  };
  const compare = (a: string | number, b: string | number): number => {
    if (a === "" || b === "") return Number(a === "") - Number(b === "");
    const [x, y] = descending ? [b, a] : [a, b];
    if (typeof x === "number") return typeof y === "number" ? x - y : -1;
    return typeof y === "number" ? 1 : compareNames(x, y);
  };
  const walk = (siblings: readonly DeskRow[]): DeskRow[] =>
    siblings
      .map((row) => ({ row, key: keyOf(row) }))
      .sort((a, b) => compare(a.key, b.key))
      .flatMap(({ row }) => [row, ...walk(row.children)]);
  return walk(rows.filter(({ depth }) => depth === 0));
}

/** The rows less those under a folded one. */
export function unhidden(rows: readonly DeskRow[], isFolded: (row: DeskRow) => boolean): DeskRow[] {
  let below = Infinity;
  return rows.filter((row) => {
    if (row.depth > below) return false;
    below = isFolded(row) ? row.depth : Infinity;
    return true;
  });
}

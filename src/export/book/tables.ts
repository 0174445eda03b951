import { alignOf, isElement, type Element, type Node } from "./elements";
import type { Inline, Table } from "./tree";

/** Wider than any page could set. */
const MAX_COLUMNS = 63;

export interface TableReading {
  line: (nodes: readonly Node[]) => Inline[];
  /** Takes what stands in the table but in no cell, such as its caption. */
  stray: (node: Node) => void;
  warn: (message: string) => void;
}

function cellsOf(table: Element, stray: TableReading["stray"]): Element[][] {
  const rows: Element[][] = [];
  const gather = (nodes: readonly Node[]): void => {
    for (const node of nodes) {
      if (isElement(node, "tr")) rows.push([]);
      if (isElement(node, "thead", "tbody", "tfoot", "tr")) gather(node.children);
      else if (!isElement(node, "td", "th")) stray(node);
      else if (!rows.at(-1)?.push(node)) rows.push([node]);
    }
  };
  gather(table.children);
  return rows.filter((cells) => cells.length);
}

function spanOf(cell: Element, name: "colspan" | "rowspan"): number {
  return Math.max(Math.floor(Number(cell.attributes[name])) || 1, 1);
}

/** Every cell in its own column, with a gap wherever a merged one reaches. */
function spread(rows: readonly Element[][]): (Element | null)[][] {
  /** For each column, the first row that no cell from above reaches into. */
  const freeFrom: number[] = [];
  return rows.map((cells, at) => {
    const row: (Element | null)[] = [];
    for (const cell of cells) {
      while (row.length < MAX_COLUMNS && (freeFrom[row.length] ?? 0) > at) row.push(null);
      for (let step = 0; step < Math.min(spanOf(cell, "colspan"), MAX_COLUMNS); step++) {
        freeFrom[row.length] = at + spanOf(cell, "rowspan");
        row.push(step ? null : cell);
      }
    }
    return row;
  });
}

/** Null when it has no cells. */
export function readTable(table: Element, { line, stray, warn }: TableReading): Table | null {
  const cells = cellsOf(table, stray);
  if (cells.flat().some((cell) => spanOf(cell, "colspan") * spanOf(cell, "rowspan") > 1))
    warn("The merged cells of this table were split.");
  const grid = spread(cells);
  const rows = grid.map((row) => row.map((cell) => (cell ? line(cell.children) : [])));
  const widest = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const width = Math.min(widest, MAX_COLUMNS);
  if (widest > width) warn(`This table's columns past the ${width}rd were joined.`);
  for (const row of rows) {
    if (row.length > width) row.push(row.splice(width - 1).flatMap((cell) => [...cell, " "]));
    while (row.length < width) row.push([]);
  }
  const head = cells[0]?.every(({ tag }) => tag === "th") && rows.length > 1 ? rows.shift() : undefined;
  const aligns = Array.from({ length: width }, (_, at) => (grid[0]?.[at] && alignOf(grid[0][at])) ?? null);
  if (!width) return null;
  return { kind: "table", aligns, head: head?.some((cell) => cell.length) ? head : null, rows, origin: table.origin };
}

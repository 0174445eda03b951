import type { Inline, Table } from "../../book/tree";
import { extentOf, setLines } from "./lines";
import {
  type Frame,
  gap,
  heightOf,
  resized,
  type Row,
  rule,
  type Setting,
  spaced,
  tagged,
  textArea,
  together,
  withoutStrays,
} from "./rows";
import { spansOf } from "./spans";
import { gather, type Work } from "./work";

interface Column {
  index: number;
  least: number;
  most: number;
}

/** In ems: between two columns, and the least that a column is squeezed to. */
const GUTTER = 1;
const NARROWEST = 5;

/** A table that is too wide is set smaller, and then in several parts, each with some of the columns. */
export function* setTable(setting: Setting, table: Table, outer: Frame): Work<Row[]> {
  let frame = resized(outer, 0.9);
  let columns = yield* columnsOf(setting, table, frame);
  const gutter = (): number => GUTTER * frame.look.size;
  if (columns.reduce((sum, { least }) => sum + least + gutter(), 0) > frame.width) {
    frame = resized(outer, 0.76);
    columns = yield* columnsOf(setting, table, frame);
  }
  const parts: Column[][] = [];
  let used = Infinity;
  for (const column of columns) {
    const need = Math.min(column.least, NARROWEST * frame.look.size) + gutter();
    if (used + need > frame.width) {
      parts.push([]);
      used = 0;
    }
    parts.at(-1)?.push(column);
    used += need;
  }
  return yield* gather(parts, function* (part, nth) {
    return spaced(yield* setPart(setting, table, part, tagged(frame, "Table")), nth ? frame.leading : 0);
  });
}

function* columnsOf(setting: Setting, { aligns, head, rows, origin }: Table, { look }: Frame): Work<Column[]> {
  const columns = aligns.map((_, index) => ({ index, least: look.size, most: look.size }));
  for (const cells of head ? [head, ...rows] : rows) {
    for (const column of columns) {
      const spans = spansOf(setting, cells[column.index] ?? [], { ...look, bold: cells === head }, origin);
      // Characters that no font has are noted later, with their own line.
      for (const span of spans) span.origin = undefined;
      const { least, most } = extentOf(setting, spans);
      column.least = Math.max(column.least, least + 0.1);
      column.most = Math.max(column.most, most + 0.1);
    }
    yield;
  }
  return columns;
}

/** Each column gets its longest word if it can, and the rest by how much more it could use. */
export function shareWidth(columns: readonly Omit<Column, "index">[], room: number): number[] {
  const sum = (widths: number[]): number => widths.reduce((all, one) => all + one, 0);
  const most = columns.map((column) => column.most);
  const least = columns.map((column) => column.least);
  if (sum(most) <= room) return most;
  // Under the root, a column of short entries is not starved by one of long paragraphs.
  const grown = (by: number): number[] =>
    sum(least) > room
      ? least.map((width) => Math.min(width, by))
      : columns.map(({ least, most }) => Math.min(most, Math.max(least, by * Math.sqrt(most))));
  let [low, high] = [0, room];
  for (let step = 0; step < 30; step++) {
    const middle = (low + high) / 2;
    if (sum(grown(middle)) > room) high = middle;
    else low = middle;
  }
  return grown(low);
}

function* setPart(setting: Setting, table: Table, columns: Column[], frame: Frame): Work<Row[]> {
  const gutter = GUTTER * frame.look.size;
  const padding = frame.look.size * 0.28;
  const widths = shareWidth(columns, frame.width - gutter * columns.length);
  const width = widths.reduce((sum, one) => sum + one + gutter, 0);
  const left =
    frame.x + (frame.width - width) * (setting.design.indent ? 0.5 : setting.facts.direction === "rtl" ? 1 : 0);
  const line = (weight: number, more: Partial<Row>, color?: string): Row =>
    gap(padding * 2, { marks: [rule(left, padding - weight / 2, width, weight, color)], ...more });

  function* setRow(cells: Inline[][], nth: number): Work<Row[]> {
    const heading = cells === table.head;
    const origin = { ...table.origin, line: table.origin.line + nth };
    const inRow = tagged({ ...frame, look: { ...frame.look, bold: heading } }, "TR");
    const rows: Row[] = [];
    let offset = gutter / 2;
    for (const [at, { index }] of columns.entries()) {
      const room = widths[at] ?? 0;
      const x = left + (setting.facts.direction === "rtl" ? width - offset - room : offset);
      const cell = tagged({ ...inRow, x, width: room }, heading ? "TH" : "TD");
      const spans = spansOf(setting, cells[index] ?? [], cell.look, origin);
      const lines = yield* setLines(setting, spans, cell, { align: table.aligns[index] ?? undefined });
      lines.forEach((one, depth) => {
        const row = (rows[depth] ??= gap(0));
        row.height = Math.max(row.height, one.height);
        row.marks.push(...one.marks);
        if (one.anchors) (row.anchors ??= []).push(...one.anchors);
        if (one.footnotes) (row.footnotes ??= []).push(...one.footnotes);
      });
      offset += room + gutter;
    }
    return rows.length > 8 ? withoutStrays(rows) : together(rows.length ? rows : [gap(frame.leading)]);
  }

  const top = [line(0.8, {}), ...(table.head ? [...(yield* setRow(table.head, 0)), line(0.5, {})] : [])];
  for (const row of top) row.leads = table.rows.length > 0;
  const untagged = ({ height, marks }: Row): Row =>
    gap(height, { marks: marks.map((mark) => (mark.kind === "rule" ? mark : { ...mark, tag: undefined })) });
  const head = heightOf(top) < textArea(setting.design).height / 4 ? top.map(untagged) : undefined;
  const body = yield* gather(table.rows, function* (cells, nth) {
    const last = nth === table.rows.length - 1;
    // Neither the first row nor the last stands alone on a page.
    const under = last
      ? line(0.8, { keep: true })
      : line(0.25, { keep: true, leads: !nth || nth === table.rows.length - 2 }, "#bbbbbb");
    return [...(yield* setRow(cells, nth + 2)), under];
  });
  for (const row of body) row.head = head;
  return [...top, ...body];
}

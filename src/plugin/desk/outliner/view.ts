import { Menu, Notice, setIcon } from "obsidian";
import { counted, Problem } from "../../../markdown/problem";
import { fold } from "../../../markdown/text";
import type { Entry } from "../../../project/entry";
import { freePath, joinPath, safeName } from "../../../project/paths";
import { statusesOf } from "../../../project/status";
import { pick } from "../../dialogs/prompts";
import type { Row } from "../../open-project";
import { dragRows } from "../../sidebar/drag";
import { below, iconButton } from "../../ui/buttons";
import type { Drag } from "../../ui/gestures";
import { addRow } from "../../ui/menu-row";
import { attempt } from "../../ui/notices";
import { redraw } from "../../ui/redraw";
import { VirtualList } from "../../ui/virtual-list";
import type { DeskRow, Extent } from "../extent";
import { ItemsView, STATUS_BAR_HEIGHT } from "../items-view";
import type { ViewName } from "../leaf";
import { drawCell } from "./cell";
import { columnsWith, hasOwnColumn, propertiesIn, sorted, unhidden, type Column, type Sorting } from "./columns";
import { outlineCsv } from "./csv";

interface Table {
  from: unknown[];
  columns: Column[];
  /** In the order shown: all of them, and those that are not folded away. */
  all: readonly DeskRow[];
  rows: readonly DeskRow[];
}

const MOVES = ["shift-up", "shift-down", "indent", "outdent"];

export class OutlinerView extends ItemsView {
  private table: Table = { from: [], columns: [], all: [], rows: [] };
  private sorting: Sorting | null = null;
  private columnAt = 0;
  private readonly headingsEl = this.itemsEl.createDiv({
    cls: "binder-headings",
    attr: { role: "row", "aria-rowindex": 1 },
  });
  private readonly rowList = new VirtualList<Row>(
    this.itemsEl,
    ({ entry }) => entry.id,
    (element, row, index) => this.drawRow(element, row as DeskRow, index),
  );

  protected viewName(): ViewName {
    return "outliner";
  }

  protected override buildSurface(surface: HTMLElement, tools: HTMLElement): void {
    super.buildSurface(surface, tools);
    this.rowList.clearance = STATUS_BAR_HEIGHT;
    this.itemsEl.addClass("binder-outliner");
    this.itemsEl.setAttrs({ role: "treegrid", "aria-multiselectable": "true" });
    const columns = iconButton(tools, "list-plus", "Columns", () => this.showColumns(columns));
    iconButton(tools, "download", "Export as CSV", () => this.exportCsv());
  }

  protected shownRows({ rows, open }: Extent): readonly DeskRow[] {
    const { sorting } = this;
    const from = [rows, open.rows, open.columns, sorting];
    if (from.some((one, at) => one !== this.table.from[at])) {
      const columns = columnsWith(open.columns);
      const column = columns.find(({ key }) => key === sorting?.key);
      const all = column && sorting ? sorted(rows, column, sorting.descending, statusesOf(open.project)) : rows;
      this.table = { from, columns, all, rows: unhidden(all, ({ entry }) => open.isFolded(entry.id)) };
      this.columnAt = Math.min(this.columnAt, columns.length - 1);
    }
    return this.table.rows;
  }

  protected drawItems(extent: Extent, revealCursor: boolean): void {
    const { itemsEl, sorting } = this;
    const rows = this.shownRows(extent);
    const { columns } = this.table;
    itemsEl.setAttr("aria-rowcount", rows.length + 1);
    redraw(this.headingsEl, [extent.open.columns, sorting], (headings) => {
      itemsEl.setCssProps({ "--binder-picked": String(extent.open.columns.length) });
      columns.forEach(({ key, name }, at) => {
        const sort = sorting?.key !== key ? null : sorting.descending ? "descending" : "ascending";
        const attr = { role: "columnheader", "data-part": partOf(key, at), "aria-sort": sort };
        const heading = headings.createDiv({ cls: "binder-cell", attr });
        heading.createSpan({ cls: "binder-item-title", text: name });
        if (sort) setIcon(heading.createSpan("binder-sign"), sort === "ascending" ? "arrow-up" : "arrow-down");
      });
    });
    this.rowList.show(rows, revealCursor ? rows.indexOf(this.cursorRow as DeskRow) : -1);
    if (revealCursor) this.revealColumn();
  }

  private revealColumn(): void {
    const cell = this.headingsEl.children[this.columnAt]?.getBoundingClientRect();
    const [title, room] = [this.headingsEl.firstElementChild, this.itemsEl.getBoundingClientRect()];
    if (!cell || !title) return;
    // Where the titles stay in place, they cover what is scrolled under them.
    const left = this.columnAt ? Math.max(room.left, title.getBoundingClientRect().right) : room.left;
    const right = room.left + this.itemsEl.clientWidth;
    this.itemsEl.scrollLeft += cell.left < left ? cell.left - left : Math.max(cell.right - right, 0);
  }

  protected cursorId(): string {
    return `${this.idPrefix}-${this.cursorRow?.entry.id}-${this.columnAt}`;
  }

  private drawRow(element: HTMLElement, row: DeskRow, index: number): void {
    const { columns } = this.table;
    const { entry, depth, children } = row;
    const expanded = children.length ? String(!this.extent?.open.isFolded(entry.id)) : null;
    element.addClass("binder-table-row");
    element.setAttrs({ role: "row", "aria-level": depth + 1, "aria-rowindex": index + 2, "aria-expanded": expanded });
    element.setCssProps({ "--binder-depth": String(depth) });
    this.dressItem(element, row);
    while (element.children.length > columns.length) element.lastElementChild?.remove();
    columns.forEach((column, at) => {
      const cell = (element.children[at] as HTMLElement | undefined) ?? element.createDiv("binder-cell");
      cell.setAttrs({
        role: "gridcell",
        id: `${this.idPrefix}-${entry.id}-${at}`,
        "data-part": partOf(column.key, at),
      });
      cell.toggleClass("has-cursor", row === this.cursorRow && at === this.columnAt);
      drawCell(cell, column, row, element.hasClass("is-marked"), this.look);
    });
  }

  protected ownKeys(): Record<string, () => unknown> {
    const edit = (): unknown => this.cursorRow && this.editCell(this.cursorRow.entry);
    return {
      ArrowUp: () => this.stepBy(-1),
      ArrowDown: () => this.stepBy(1),
      PageUp: () => this.stepBy(2 - this.rowList.rowsInSight),
      PageDown: () => this.stepBy(this.rowList.rowsInSight - 2),
      Enter: () => (this.columnAt ? edit() : this.act("open")),
      " ": edit,
      e: edit,
      "=": () => this.sortBy(this.columnAt),
    };
  }

  /** Goes to the next cell. In the titles, left folds and right unfolds first. */
  protected sideways(way: 1 | -1): void {
    const [open, row] = [this.extent?.open, this.cursorRow];
    if (!open || !row) return;
    const { id } = row.entry;
    if (!this.columnAt && row.children.length && open.isFolded(id) === way > 0) return open.setFolded([id], way < 0);
    this.columnAt = Math.min(Math.max(this.columnAt + way, 0), this.table.columns.length - 1);
    open.moveTo(id);
  }

  private editCell(entry: Entry): unknown {
    const { key, fact } = this.table.columns[this.columnAt] ?? {};
    if (key === "status" || key === "label") return this.act(`set-${key}`, entry);
    return key && fact && this.editFact(entry, fact, partOf(key, this.columnAt), (way) => this.sideways(way));
  }

  protected clickedOn(row: DeskRow | undefined, _part: string | undefined, target: HTMLElement): unknown {
    const cell = target.closest(".binder-cell");
    const at = Array.from(cell?.parentElement?.children ?? []).indexOf(cell as Element);
    const open = this.extent?.open;
    if (at < 0 || !open) return undefined;
    if (!row) return this.sortBy(at);
    const { entry } = row;
    const wasHere = row === this.cursorRow && at === this.columnAt;
    this.columnAt = at;
    if (target.closest(".binder-fold") && row.children.length)
      return open.setFolded([entry.id], !open.isFolded(entry.id));
    if (target.closest(".binder-open")) return this.act("open", entry);
    // A first click on a title only picks the row.
    return (at > 0 || wasHere) && this.editCell(entry);
  }

  /** Ascending, then descending, then the book's order again. */
  private sortBy(at: number): void {
    const key = this.table.columns[at]?.key ?? "";
    const { sorting } = this;
    this.sorting =
      sorting?.key !== key ? { key, descending: false } : sorting.descending ? null : { key, descending: true };
    this.drawSoon();
  }

  protected override act(id: string, entry?: Entry): Promise<void> | undefined {
    if (this.sorting && MOVES.includes(id))
      throw new Problem("The table is sorted. Sort by that column again until its arrow goes, then move the item.");
    return super.act(id, entry);
  }

  protected dragOf({ open }: Extent, entry: Entry): Drag | null {
    return this.sorting ? null : dragRows(open, this.rowList, entry, () => this.table.rows);
  }

  private showColumns(button: HTMLElement): void {
    const open = this.extent?.open;
    if (!open) return;
    const show = (columns: readonly string[]): void => {
      open.columns = columns;
      if (!columnsWith(columns).some(({ key }) => key === this.sorting?.key)) this.sorting = null;
      this.bench.changed();
    };
    const isNew = (key: string): boolean => !hasOwnColumn(key) && !open.columns.some((one) => fold(one) === fold(key));
    const add = async (): Promise<void> => {
      const key = await pick(this.app, {
        placeholder: "Show a property as a column",
        choices: propertiesIn(open.project.entries)
          .filter(isNew)
          .map((value) => ({ value, text: value })),
        fromQuery: (value) => (isNew(value) ? { value, text: value, note: "New property" } : null),
        empty: "Type the name of a property.",
      });
      if (key !== null) show([...open.columns, key]);
      this.focusSurface();
    };
    if (!open.columns.length) return void attempt(add);
    const menu = new Menu();
    for (const key of open.columns)
      menu.addItem((item) =>
        item
          .setTitle(key)
          .setChecked(true)
          .onClick(() => show(open.columns.filter((one) => one !== key))),
      );
    addRow(menu, "Add a property…", "plus", add);
    menu.showAtPosition(below(button), button.doc);
  }

  private async exportCsv(): Promise<void> {
    const { extent, bench } = this;
    if (!extent) return;
    const { project } = extent.open;
    await bench.settle(project);
    const [unreadable] = await project.load(extent.rows.map(({ entry }) => entry));
    if (unreadable) throw unreadable;
    extent.open.forgetLayout();
    this.shownRows(extent);
    const { all, columns } = this.table;
    const stem = joinPath(project.folder, `${safeName(project.title)} outline`);
    const path = freePath(stem, ".csv", (one) => bench.library.find(one) !== undefined);
    await bench.library.create(path, new TextEncoder().encode(outlineCsv(project, all, columns)));
    new Notice(`Wrote ${counted(all.length, "row")} to ${path}.`);
  }
}

/** A property's name may hold anything, so it stays out of selectors. */
function partOf(key: string, at: number): string {
  return key.startsWith("property:") ? `property-${at}` : key;
}

import { Keymap, type PaneType, type View } from "obsidian";
import { counted } from "../../markdown/problem";
import type { Entry } from "../../project/entry";
import type { Cell, Column, Grid } from "../../story/grid";
import { bindKeys } from "../actions/keys";
import { below } from "../ui/buttons";
import { isMirrored } from "../ui/direction";
import { watchGestures, type Point } from "../ui/gestures";
import { labelBy } from "../ui/labels";
import { attempt } from "../ui/notices";
import { redraw } from "../ui/redraw";
import { VirtualList } from "../ui/virtual-list";

/** A place in the grid. A column's heading has no scene, and a scene's title no column. */
export interface Spot {
  scene?: Entry;
  column?: Column;
  cell?: Cell;
}

interface GridActions {
  open(spot: Spot, pane: PaneType | boolean): unknown;
  toggle(spot: Spot): unknown;
  menu(spot: Spot, at: Point): unknown;
  /** Shows in words what the cursor is on. */
  tell(words: string): void;
}

let tables = 0;

function absenceAt({ absences }: Column, row: number): number {
  const absence = absences.find(({ from, to }) => from <= row && row < to);
  return absence ? absence.to - absence.from : 0;
}

function describeCell(column: Column, row: number): string {
  const { declared, pov, beat, mentions = 0 } = column.cells.get(row) ?? {};
  const absence = absenceAt(column, row);
  const facts = [
    pov ? "point of view" : declared ? "declared" : "",
    beat,
    mentions ? counted(mentions, "mention") : "",
    absence ? `absent for ${counted(absence, "scene")}` : "",
  ];
  return facts.filter(Boolean).join(", ") || "absent";
}

/** Scenes down and subjects across, as an ARIA grid. Row and column -1 are the headings. */
export class GridTable {
  private readonly head: HTMLElement;
  private readonly list: VirtualList<Entry>;
  private readonly id = `binder-grid-${++tables}`;
  private grid: Grid = { scenes: [], columns: [] };
  private row = 0;
  private column = 0;

  constructor(
    view: View,
    readonly element: HTMLElement,
    private readonly actions: GridActions,
  ) {
    labelBy(element, view.containerEl.createSpan({ text: "Story grid", attr: { hidden: "" } }));
    element.setAttrs({ role: "grid", tabindex: 0 });
    this.head = element.createDiv({ cls: "binder-grid-head", attr: { role: "row", "aria-rowindex": 1 } });
    this.list = new VirtualList<Entry>(
      element,
      ({ id }) => id,
      (row, scene, at) => this.drawRow(row, scene, at),
    );
    const down = (rows: number): void => this.moveTo(this.row + rows, this.column);
    const right = (way: 1 | -1): void => this.moveTo(this.row, this.column + (isMirrored(element) ? -way : way));
    const menu = (): unknown => attempt(() => actions.menu(this.spot, below(this.cursorElement ?? element)));
    const keys = {
      ArrowDown: () => down(1),
      ArrowUp: () => down(-1),
      ArrowRight: () => right(1),
      ArrowLeft: () => right(-1),
      PageDown: () => down(this.list.rowsInSight - 1),
      PageUp: () => down(1 - this.list.rowsInSight),
      Home: () => this.moveTo(0, this.column),
      End: () => down(Infinity),
      Enter: () => attempt(() => actions.open(this.spot, false)),
      " ": () => attempt(() => actions.toggle(this.spot)),
      "Shift+F10": menu,
      ContextMenu: menu,
    };
    bindKeys(view, element, new Map(Object.entries(keys)));
    const menuAt = (target: EventTarget | null, at: Point): void => {
      if (this.moveToTarget(target)) void attempt(() => actions.menu(this.spot, at));
    };
    view.register(watchGestures(element, { drag: () => null, menu: menuAt }));
    view.registerDomEvent(element, "click", (event) => {
      const isSecond = this.cursorElement?.contains(event.target as Node);
      if (!this.moveToTarget(event.target)) return;
      // A cell is too small to leave the grid by a stray tap, so it takes a second one.
      if (this.row < 0) menu();
      else if (this.column < 0 || isSecond) void attempt(() => actions.open(this.spot, Keymap.isModEvent(event)));
    });
    view.registerDomEvent(element, "scroll", () => this.markCursor(), { passive: true });
  }

  show(grid: Grid = this.grid): void {
    // Columns are sorted by presence, so a change may move the one that the cursor is in.
    const name = this.grid.columns[this.column]?.subject.id;
    const moved = grid.columns.findIndex(({ subject }) => subject.id === name);
    this.grid = grid;
    this.row = Math.min(this.row, Math.max(grid.scenes.length - 1, 0));
    this.column = moved < 0 ? Math.min(this.column, Math.max(grid.columns.length - 1, 0)) : moved;
    this.element.setCssProps({ "--binder-columns": String(grid.columns.length) });
    this.element.setAttr("aria-rowcount", grid.scenes.length + 1);
    const names = grid.columns.map(({ subject }) => subject.name);
    redraw(this.head, names, (head) => {
      this.addCell(head, "columnheader", "binder-grid-title").setText("Scene");
      for (const text of names) this.addCell(head, "columnheader", "binder-grid-name").createSpan({ text });
    });
    this.list.show(grid.scenes);
    this.markCursor();
  }

  private get spot(): Spot {
    const column = this.grid.columns[this.column];
    return { scene: this.grid.scenes[this.row], column, cell: column?.cells.get(this.row) };
  }

  private get cursorElement(): HTMLElement | undefined {
    const row = this.row < 0 ? this.head : this.list.elementOf(this.grid.scenes[this.row]?.id);
    return row?.children[this.column + 1] as HTMLElement | undefined;
  }

  private moveTo(row: number, column: number): void {
    const { scenes, columns } = this.grid;
    this.row = Math.max(Math.min(row, scenes.length - 1), -1);
    this.column = Math.max(Math.min(column, columns.length - 1), -1);
    this.list.show(scenes, this.row);
    this.markCursor();
    this.cursorElement?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  private moveToTarget(target: EventTarget | null): boolean {
    const cell = (target as HTMLElement | null)?.closest("[role=row] > *");
    const row = cell?.parentElement;
    if (!cell || !row) return false;
    [this.row, this.column] = [Number(row.getAttribute("aria-rowindex")) - 2, [...row.children].indexOf(cell) - 1];
    this.markCursor();
    return true;
  }

  private markCursor(): void {
    const { cursorElement, element } = this;
    const old = element.querySelector(".has-cursor");
    old?.removeClass("has-cursor");
    old?.removeAttribute("id");
    cursorElement?.addClass("has-cursor");
    cursorElement?.setAttr("id", `${this.id}-${this.row}-${this.column}`);
    element.setAttr("aria-activedescendant", cursorElement?.id ?? null);
    const { scene, column } = this.spot;
    const name = column?.subject.name;
    if (!column) this.actions.tell(scene?.title ?? "");
    else if (scene) this.actions.tell(`${name} in ${scene.title}: ${describeCell(column, this.row)}`);
    else
      this.actions.tell(
        `${name}: declared in ${counted(column.declared, "scene")}, only mentioned in ${column.cells.size - column.declared}`,
      );
  }

  private addCell(row: HTMLElement, role: string, cls: string): HTMLElement {
    return row.createDiv({ cls, attr: { role } });
  }

  private drawRow(element: HTMLElement, scene: Entry, row: number): void {
    const { columns, scenes } = this.grid;
    const { parent } = scene;
    const starts = parent !== null && parent !== scenes[row - 1]?.parent && parent !== scenes[row - 1];
    element.addClass("binder-grid-row");
    element.toggleClass("starts-chapter", starts);
    element.setAttrs({ role: "row", "aria-rowindex": row + 2 });
    const cells = columns.map((column) => {
      const cell = column.cells.get(row);
      const mark = !cell ? "" : cell.pov ? "is-pov" : cell.declared ? "is-declared" : "is-mentioned";
      return {
        classes: ["binder-grid-cell", mark, absenceAt(column, row) ? "is-absent" : ""].filter(Boolean).join(" "),
        words: describeCell(column, row),
      };
    });
    const chapter = starts ? parent.title : "";
    redraw(element, [scene.title, chapter, cells], () => {
      const title = this.addCell(element, "rowheader", "binder-grid-title");
      title.createSpan({ text: scene.title });
      if (chapter) title.createSpan({ cls: "binder-grid-chapter", text: chapter });
      for (const { classes, words } of cells) this.addCell(element, "gridcell", classes).setAttr("aria-label", words);
    });
  }
}

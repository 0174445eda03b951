import type { Place } from "../../../outline/edits";
import { addItems } from "../../../project/adding";
import type { Entry } from "../../../project/entry";
import { askText } from "../../dialogs/prompts";
import { dragItems, type Drop } from "../../sidebar/drag";
import { iconButton } from "../../ui/buttons";
import { isMirrored } from "../../ui/direction";
import type { Drag, Point } from "../../ui/gestures";
import { VirtualList } from "../../ui/virtual-list";
import type { DeskRow, Extent } from "../extent";
import { SYNOPSIS } from "../facts";
import { ItemsView, STATUS_BAR_HEIGHT } from "../items-view";
import type { ViewName } from "../leaf";
import { drawCard } from "./card";
import { itemsOn, linesAway, linesOf, type Line } from "./lines";

/** The least width of a card with its gap, in pixels. */
const CARD_WIDTH = 240;
/** In the heights of a heading. */
const SPANS = { heading: 1, cards: 4, rule: 0.5 };

export class CorkboardView extends ItemsView {
  private board: { rows: readonly DeskRow[]; columns: number; lines: Line[] } = { rows: [], columns: 0, lines: [] };
  private readonly lineList = new VirtualList<Line>(
    this.itemsEl,
    ({ kind, row }) => `${kind} ${row.entry.id}`,
    (element, line) => this.drawLine(element, line),
    ({ kind }) => SPANS[kind],
  );

  protected viewName(): ViewName {
    return "corkboard";
  }

  protected override buildSurface(surface: HTMLElement, tools: HTMLElement): void {
    super.buildSurface(surface, tools);
    this.lineList.clearance = STATUS_BAR_HEIGHT;
    this.itemsEl.addClass("binder-corkboard");
    iconButton(tools, "plus", "Add a card", () => this.addCard(this.cursorRow?.entry));
  }

  protected shownRows({ rows }: Extent): readonly DeskRow[] {
    return rows;
  }

  protected drawItems({ rows }: Extent, revealCursor: boolean): void {
    const { itemsEl, cursorRow } = this;
    const columns = Math.max(Math.floor((itemsEl.clientWidth - 32) / CARD_WIDTH), 1);
    if (rows !== this.board.rows || columns !== this.board.columns) {
      this.board = { rows, columns, lines: linesOf(rows, columns) };
      itemsEl.setCssProps({ "--binder-columns": String(columns) });
      itemsEl.setAttrs({
        role: rows.length ? "listbox" : "group",
        "aria-multiselectable": rows.length ? "true" : null,
      });
      itemsEl.toggleClass("is-one-column", columns === 1);
    }
    const { lines } = this.board;
    const holdsCursor = (line: Line): boolean => itemsOn(line).includes(cursorRow as DeskRow);
    this.lineList.show(lines, revealCursor ? lines.findIndex(holdsCursor) : -1);
  }

  protected cursorId(): string {
    return `${this.idPrefix}-${this.cursorRow?.entry.id}`;
  }

  protected sideways(way: 1 | -1): void {
    this.stepBy(way);
  }

  private drawLine(element: HTMLElement, line: Line): void {
    const items = itemsOn(line);
    element.setAttrs({ role: "none", "data-line": line.kind, "data-depth": Math.min(line.row.depth, 2) });
    while (element.children.length > items.length) element.lastElementChild?.remove();
    items.forEach((row, at) => {
      const cls = line.kind === "heading" ? "binder-group" : "binder-card";
      const card = (element.children[at] as HTMLElement | undefined) ?? element.createDiv(cls);
      const { entry, position, siblings } = row;
      card.setAttrs({
        id: `${this.idPrefix}-${entry.id}`,
        role: "option",
        "aria-posinset": position,
        "aria-setsize": siblings,
      });
      this.dressItem(card, row);
      drawCard(card, row, card.hasClass("is-marked"), this.look);
    });
  }

  protected ownKeys(): Record<string, () => unknown> {
    const lines = (steps: number) => () =>
      this.extent?.open.moveTo(linesAway(this.board.lines, this.cursorRow, steps)?.entry.id);
    const edit = (): unknown => this.cursorRow && this.editSynopsis(this.cursorRow.entry);
    return {
      ArrowUp: lines(-1),
      ArrowDown: lines(1),
      PageUp: lines(-3),
      PageDown: lines(3),
      "Alt+ArrowLeft": () => this.act(isMirrored(this.itemsEl) ? "shift-down" : "shift-up"),
      "Alt+ArrowRight": () => this.act(isMirrored(this.itemsEl) ? "shift-up" : "shift-down"),
      "+": () => this.addCard(this.cursorRow?.entry),
      " ": edit,
      e: edit,
    };
  }

  /** Tab goes on to the next card, so that a run of synopses is written without leaving the keys. */
  private editSynopsis(entry: Entry): void {
    this.editFact(entry, SYNOPSIS, "synopsis", (way) => {
      const rows = this.extent?.rows ?? [];
      const next = rows[rows.findIndex((row) => row.entry.id === entry.id) + way]?.entry;
      this.extent?.open.moveTo(next?.id);
      if (next && !next.note?.propertiesError) this.editSynopsis(next);
    });
  }

  protected clickedOn(row: DeskRow | undefined, part: string | undefined): unknown {
    if (!row) return undefined;
    const { entry } = row;
    if (part === "synopsis") return this.editSynopsis(entry);
    if (part === "add") return this.addCard(entry);
    if (part === "title") return this.act(entry.kind === "group" ? "branch-corkboard" : "open", entry);
    return part && this.act(`set-${part}`, entry);
  }

  /** Adds a placeholder after a card, or at the end of a group. */
  private async addCard(near: Entry | undefined): Promise<void> {
    const open = this.extent?.open;
    if (!open) return;
    open.project.refuseIfReadOnly();
    const name = await askText(this.app, { title: "New card", button: "Add", placeholder: "Title" });
    const place: Place = near ? { where: near.children.length ? "into" : "after", id: near.id } : { where: "end" };
    const [item] = name === null ? [] : await addItems(open.project, [{ name }], place);
    // A new card matches no filter, and would be added out of sight.
    if (item && !open.isShown(item.id)) open.filter = [];
    open.moveTo(item?.id);
    this.focusSurface();
  }

  protected dragOf({ open }: Extent, entry: Entry): Drag {
    return dragItems(open, entry, {
      scroller: this.itemsEl,
      elementOf: (id) => this.elementFor(id),
      dropAt: (at) => this.dropAt(at, entry),
    });
  }

  private dropAt({ x, y }: Point, dragged: Entry): Drop | null {
    const { lines, columns } = this.board;
    const position = Math.max(this.lineList.indexAt(y), 0);
    const index = Math.min(Math.floor(position), lines.length - 1);
    const line = lines[index];
    const drop = (row: DeskRow, where: Drop["shown"]): Drop => ({
      place: { where, id: row.entry.id },
      row,
      shown: where,
      depth: 0,
    });
    if (!line) return null;
    if (line.kind === "rule") return drop(line.row, "before");
    if (line.kind === "heading")
      return drop(line.row, dragged.children.length || position - index < 0.3 ? "before" : "into");
    const last = line.cards.at(-1) ?? line.row;
    if (position - index >= 1) return drop(last, "after");
    if (columns === 1) return drop(last, position - index < 0.5 ? "before" : "after");
    for (const card of line.cards) {
      const { left = 0, right = 0 } = this.elementFor(card.entry.id)?.getBoundingClientRect() ?? {};
      const across = (isMirrored(this.itemsEl) ? right - x : x - left) / (right - left);
      if (across < 1) return drop(card, across < 0.5 ? "before" : "after");
    }
    return drop(last, "after");
  }
}

import { Keymap } from "obsidian";
import { Problem } from "../../markdown/problem";
import type { ItemId } from "../../outline/outline";
import type { Entry } from "../../project/entry";
import { statusesOf } from "../../project/status";
import { bindKeys, keysOf } from "../actions/keys";
import type { CursorView } from "../actions/perform";
import { action, ACTIONS } from "../actions/table";
import { below } from "../ui/buttons";
import { isMirrored } from "../ui/direction";
import { watchGestures, type Drag } from "../ui/gestures";
import { labelBy } from "../ui/labels";
import { attempt } from "../ui/notices";
import type { DeskRow, Extent } from "./extent";
import { labelColours, type Fact } from "./facts";
import { Field } from "./field";
import { DeskView } from "./view";

/** What every card or row is drawn with. */
export interface Look {
  statuses: readonly string[];
  /** By folded label. */
  colours: ReadonlyMap<string, string>;
}

/** The status bar lies over the foot of the main area. */
export const STATUS_BAR_HEIGHT = 32;

let lastView = 0;

/** What the corkboard and the outliner share: the sidebar's cursor, marks, keys and menus, and editing in place. */
export abstract class ItemsView extends DeskView implements CursorView {
  readonly hasCursor = true;
  /** Starts the ids of its elements. */
  protected readonly idPrefix = `binder-desk-${++lastView}`;
  protected readonly itemsEl = createDiv({ cls: "binder-items", attr: { tabindex: 0 } });
  protected look: Look = { statuses: [], colours: new Map() };
  protected cursorRow: DeskRow | undefined;
  private field: Field | null = null;
  private lastField: Field | null = null;
  private rowsSeen: { rows: readonly DeskRow[]; byId: Map<ItemId, DeskRow> } | null = null;
  private revealed = "";

  /** The rows that can be seen, in the order shown. */
  protected abstract shownRows(extent: Extent): readonly DeskRow[];
  protected abstract drawItems(extent: Extent, revealCursor: boolean): void;
  /** The id of the element that has the cursor. */
  protected abstract cursorId(): string;
  /** The left and right arrows: back or on, in the direction of reading. */
  protected abstract sideways(way: 1 | -1): void;
  protected abstract ownKeys(): Record<string, () => unknown>;
  protected abstract dragOf(extent: Extent, entry: Entry): Drag | null;
  /** A plain click. `part` is the `data-part` of what was hit. */
  protected abstract clickedOn(row: DeskRow | undefined, part: string | undefined, target: HTMLElement): unknown;

  protected buildSurface(surface: HTMLElement, _tools: HTMLElement): void {
    const { itemsEl } = this;
    surface.append(itemsEl);
    labelBy(itemsEl, surface.createSpan({ text: this.getDisplayText(), attr: { hidden: "" } }));
    const menu = (): unknown =>
      this.showItemMenu(this.cursorRow?.entry, below(this.elementFor(this.cursorRow?.entry.id) ?? itemsEl));
    const shared = ACTIONS.filter(({ group, id }) => group !== "View" || id === "fold-all" || id === "refresh");
    const own = {
      "Shift+F10": menu,
      ContextMenu: menu,
      p: () => this.stepBy(-1),
      n: () => this.stepBy(1),
      Home: () => this.stepBy(-Infinity),
      End: () => this.stepBy(Infinity),
      ArrowLeft: () => this.sideways(isMirrored(itemsEl) ? 1 : -1),
      ArrowRight: () => this.sideways(isMirrored(itemsEl) ? -1 : 1),
      ...this.ownKeys(),
    };
    const keys = [...keysOf(shared, ({ id }) => this.act(id)), ...Object.entries(own)];
    // Keys may come faster than frames.
    const atCursor = (run: () => unknown) => () => attempt(() => (this.findCursor(true), run()));
    bindKeys(this, itemsEl, new Map(keys.map(([key, run]) => [key, atCursor(run)])));
    this.register(
      watchGestures(itemsEl, {
        drag: (target) => {
          const [extent, entry] = [this.extent, this.rowAt(target)?.entry];
          return extent && entry && !extent.open.project.readOnly ? this.dragOf(extent, entry) : null;
        },
        menu: (target, at) => {
          const entry = this.rowAt(target)?.entry;
          this.extent?.open.moveTo(entry?.id);
          void this.showItemMenu(entry, at);
        },
      }),
    );
    this.registerDomEvent(itemsEl, "click", (event) => attempt(() => this.handleClick(event)));
    this.registerDomEvent(itemsEl, "focus", () => this.drawSoon());
    this.registerDomEvent(itemsEl, "scroll", () => this.followRows(), { passive: true });
  }

  private followRows(): void {
    this.itemsEl.setAttr("aria-activedescendant", this.itemsEl.doc.getElementById(this.cursorId())?.id ?? null);
    this.field?.position();
  }

  protected drawSurface(extent: Extent): void {
    const { open, rows } = extent;
    if (this.rowsSeen?.rows !== rows) {
      this.rowsSeen = { rows, byId: new Map(rows.map((row) => [row.entry.id, row])) };
      this.look = { statuses: statusesOf(open.project), colours: labelColours(open.project.entries) };
    }
    // A command from the palette goes by the project's cursor, which must not be on something out of sight.
    this.findCursor(this.isActiveView());
    // Scrolls only when the cursor has moved, or when a keyboard has come up over what is being edited.
    const { clientHeight } = this.itemsEl;
    const place = clientHeight ? `${this.cursorRow?.entry.item.index} ${open.moves} ${this.field && clientHeight}` : "";
    this.drawItems(extent, place !== this.revealed);
    this.revealed = place;
    this.followRows();
  }

  private findCursor(claim: boolean): void {
    if (!this.extent) return;
    const { open } = this.extent;
    const [rows, wanted] = [this.shownRows(this.extent), open.cursor];
    const near = (): DeskRow | undefined => rows.find(({ entry }) => entry.item.index > (wanted?.item.index ?? 0));
    this.cursorRow = rows.find(({ entry }) => entry === wanted) ?? near() ?? rows.at(-1);
    if (claim && this.cursorRow && this.cursorRow.entry !== wanted) open.moveTo(this.cursorRow.entry.id);
  }

  protected focusSurface(): void {
    if (!this.field) this.itemsEl.focus({ preventScroll: true });
  }

  protected mayHoldTyping(): boolean {
    return this.lastField !== null;
  }

  protected async saveTyping({ path, leaving }: { path?: string; leaving?: boolean }): Promise<void> {
    // A write to one file may be the field's own.
    if (path === undefined) await (leaving ? this.lastField?.finish() : this.lastField?.save());
  }

  protected act(id: string, entry?: Entry): Promise<void> | undefined {
    const what = action(id);
    return what.needs === "item" && !this.cursorRow ? undefined : this.runAction(what, entry ?? "view");
  }

  protected stepBy(steps: number): void {
    const rows = this.extent ? this.shownRows(this.extent) : [];
    const at = Math.min(Math.max(rows.indexOf(this.cursorRow as DeskRow) + steps, 0), rows.length - 1);
    this.extent?.open.moveTo(rows[at]?.entry.id);
  }

  protected elementFor(id: ItemId | undefined): HTMLElement | null {
    return this.itemsEl.querySelector(`[data-item="${id}"]`);
  }

  protected rowAt(target: EventTarget | null): DeskRow | undefined {
    const id = (target as HTMLElement | null)?.closest("[data-item]")?.getAttribute("data-item");
    return this.rowsSeen?.byId.get(Number(id ?? NaN));
  }

  /** Gives a card or a row what all items have. */
  protected dressItem(element: HTMLElement, { entry, dimmed }: DeskRow): void {
    const marked = this.extent?.open.isMarked(entry.id) ?? false;
    element.setAttrs({ "data-item": entry.id, "data-kind": entry.kind, "aria-selected": String(marked) });
    element.toggleClass("has-cursor", entry === this.cursorRow?.entry);
    element.toggleClass("is-marked", marked);
    element.toggleClass("is-dimmed", dimmed);
    element.toggleClass("is-left-out", !entry.item.included);
  }

  protected editFact(entry: Entry, fact: Fact, part: string, tabbed?: (way: 1 | -1) => void): void {
    const { extent, itemsEl } = this;
    if (!extent || !itemsEl.parentElement) return;
    const { project } = extent.open;
    project.refuseIfReadOnly();
    const broken = entry.note?.propertiesError;
    if (broken && part !== "title") throw new Problem(broken.message, broken.path, broken.line);
    void this.field?.finish();
    this.findCursor(false);
    this.drawItems(extent, true);
    this.followRows();
    this.field = this.lastField = new Field(this.bench, project, entry, fact, {
      parent: itemsEl.parentElement,
      anchor: () => this.elementFor(entry.id)?.querySelector(`[data-part="${part}"]`),
      closed: (key) => {
        this.field = null;
        if (key) this.focusSurface();
        if (key?.key === "Tab") tabbed?.(key.shiftKey ? -1 : 1);
      },
    });
  }

  private handleClick(event: MouseEvent): unknown {
    if (!this.extent) return undefined;
    const { open } = this.extent;
    const target = event.target as HTMLElement;
    const row = this.rowAt(target);
    const rows = this.shownRows(this.extent);
    const ends = [this.cursorRow ?? row, row].map((one) => rows.indexOf(one as DeskRow)).sort((a, b) => a - b);
    open.moveTo(row?.entry.id);
    if (row && event.shiftKey) {
      const range = rows.slice(ends[0], (ends[1] ?? 0) + 1);
      return open.setMarked(
        range.map(({ entry }) => entry.id),
        true,
      );
    }
    if (row && Keymap.isModifier(event, "Mod")) return open.setMarked([row.entry.id], !open.isMarked(row.entry.id));
    return this.clickedOn(row, target.closest("[data-part]")?.getAttribute("data-part") ?? undefined, target);
  }
}

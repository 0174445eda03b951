import { Keymap, type View } from "obsidian";
import type { Entry } from "../../project/entry";
import { statusesOf } from "../../project/status";
import type { Action } from "../actions/action";
import { bindKeys, keysOf } from "../actions/keys";
import { menuFor } from "../actions/menu";
import type { Source } from "../actions/perform";
import { action, ACTIONS } from "../actions/table";
import type { OpenProject, Row } from "../open-project";
import { currentPath } from "../panes";
import { below } from "../ui/buttons";
import { isMirrored } from "../ui/direction";
import { watchGestures, type Point } from "../ui/gestures";
import { labelBy } from "../ui/labels";
import { VirtualList } from "../ui/virtual-list";
import type { Workbench } from "../workbench";
import { dragRows } from "./drag";
import { drawRow } from "./row";

/** The outline as an ARIA tree, worked by keys, mouse and touch. */
export class Tree {
  private readonly list: VirtualList<Row>;
  private open: OpenProject | undefined;
  private cursor: Entry | undefined;
  private path: string | null = null;
  private revealed = "";

  constructor(
    view: View,
    private readonly bench: Workbench,
    readonly element: HTMLElement,
    private readonly run: (action: Action, source?: Source) => unknown,
  ) {
    labelBy(element, view.containerEl.createSpan({ text: "Outline", attr: { hidden: "" } }));
    element.tabIndex = 0;
    this.list = new VirtualList<Row>(
      element,
      (row) => row.entry.id,
      (rowElement, row) => this.drawRow(rowElement, row),
    );
    bindKeys(view, element, new Map([...this.movingKeys(), ...keysOf(ACTIONS, run)]));
    view.register(
      watchGestures(element, {
        drag: (target) => {
          const entry = this.list.rowOf(target)?.entry;
          return entry && this.open && !this.open.project.readOnly ? dragRows(this.open, this.list, entry) : null;
        },
        menu: (target, at) => this.showMenu(this.list.rowOf(target)?.entry, at),
      }),
    );
    view.registerDomEvent(element, "click", (event) => this.click(event));
    view.registerDomEvent(element, "scroll", () => this.nameCursor(), { passive: true });
  }

  show(open: OpenProject | undefined): void {
    [this.open, this.cursor, this.path] = [open, open?.cursor, currentPath(this.bench.app)];
    const at = open?.rowIndexOf(this.cursor) ?? -1;
    // Scrolls only when the cursor has moved, so that the list stays where the writer scrolled it.
    const place = this.element.clientHeight ? `${this.cursor?.id} ${at} ${open?.moves}` : "";
    this.list.show(open?.rows ?? [], place === this.revealed ? -1 : at);
    this.revealed = place;
    this.element.toggleClass("is-narrowed", !!open?.filter.length);
    this.element.setAttr("role", at < 0 ? "group" : "tree");
    this.element.setAttr("aria-multiselectable", at < 0 ? null : "true");
    this.nameCursor();
  }

  private nameCursor(): void {
    this.element.setAttr("aria-activedescendant", this.list.elementOf(this.cursor?.id)?.id ?? null);
  }

  private drawRow(element: HTMLElement, row: Row): void {
    const { id, path } = row.entry;
    const state = {
      current: path !== null && path === this.path,
      cursor: id === this.cursor?.id,
      marked: this.open?.isMarked(id) ?? false,
    };
    drawRow(element, row, state, this.bench.settings, this.open ? statusesOf(this.open.project) : []);
  }

  private movingKeys(): [string, () => unknown][] {
    const step = (rows: () => number) => () => this.bench.current?.step(rows());
    const [down, up] = [step(() => 1), step(() => -1)];
    const menu = (): void => this.showMenu(this.cursor, below(this.list.elementOf(this.cursor?.id) ?? this.element));
    return Object.entries({
      ArrowDown: down,
      n: down,
      ArrowUp: up,
      p: up,
      Home: step(() => -Infinity),
      End: step(() => Infinity),
      PageDown: step(() => this.list.rowsInSight - 1),
      PageUp: step(() => 1 - this.list.rowsInSight),
      ArrowLeft: () => this.sideways(!isMirrored(this.element)),
      ArrowRight: () => this.sideways(isMirrored(this.element)),
      "Shift+F10": menu,
      ContextMenu: menu,
    });
  }

  /** Going back folds, or goes to the parent. Going on unfolds, or goes to the first child. */
  private sideways(back: boolean): void {
    const open = this.bench.current;
    const row = open?.rows[open.rowIndexOf(open.cursor)];
    if (!open || !row) return;
    if (row.folded === !back) open.setFolded([row.entry.id], back);
    else if (back) open.moveTo(row.entry.parent?.id);
    else if (row.folded === false) open.step(1);
  }

  private showMenu(entry: Entry | undefined, at: Point): void {
    this.open?.moveTo(entry?.id);
    menuFor(this.bench, entry, this.run).showAtPosition(at, this.element.doc);
  }

  private click(event: MouseEvent): void {
    const { open } = this;
    const row = this.list.rowOf(event.target);
    if (!open || !row) return;
    const { entry } = row;
    const within = (selector: string): boolean => (event.target as HTMLElement).closest(selector) !== null;
    if (event.shiftKey) {
      const [from = 0, to = 0] = [open.rowIndexOf(open.cursor), open.rowIndexOf(entry)].sort((a, b) => a - b);
      open.setMarked(
        open.rows.slice(from, to + 1).map((one) => one.entry.id),
        true,
      );
    } else if (Keymap.isModifier(event, "Mod")) open.setMarked([entry.id], !open.isMarked(entry.id));
    else if (within(".binder-fold") && row.folded !== null) open.setFolded([entry.id], !row.folded);
    else this.run(action(within(".binder-has-notes") ? "notes" : "open"), entry);
    open.moveTo(entry.id);
  }
}

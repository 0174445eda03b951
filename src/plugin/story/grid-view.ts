import { DropdownComponent, Menu, Notice, type PaneType, type ViewStateResult } from "obsidian";
import { describe } from "../../markdown/problem";
import { describeTerm, passes, withTerm } from "../../outline/filter";
import type { Progress } from "../../project/progress";
import { KINDS, type Kind } from "../../story/cast";
import { setDeclared } from "../../story/declaring";
import { gridOf } from "../../story/grid";
import { Story } from "../../story/story";
import { termFor } from "../../story/values";
import { bindKeys, keysOf } from "../actions/keys";
import { perform } from "../actions/perform";
import { ACTIONS } from "../actions/table";
import type { ViewKind } from "../bench-view";
import { openPath } from "../panes";
import type { Point } from "../ui/gestures";
import { labelBy } from "../ui/labels";
import { addRow } from "../ui/menu-row";
import { GridTable, type Spot } from "./grid-table";
import { StoryView } from "./view";

export const GRID = "binder-story-grid";

const LEGEND = {
  "is-pov": "Point of view",
  "is-declared": "Declared",
  "is-mentioned": "Mentioned",
  "is-absent": "Long absence",
};
const EXAMPLES = { characters: "a name or a link", places: "a name or a link", threads: "“The debt: called in”" };

interface Controls {
  kinds: DropdownComponent;
  note: HTMLElement;
  table: GridTable;
}

/** The current project's scenes against its characters, places or threads. */
export class GridView extends StoryView<Controls> {
  /** Without it, Escape jumps to another tab. */
  override navigation = true;
  private subjectKind: Kind = "characters";
  private story?: Story;

  protected viewKind(): ViewKind {
    return { type: GRID, name: "Story grid", icon: "grid-3x3" };
  }

  override getState(): Record<string, unknown> {
    return { kind: this.subjectKind };
  }

  override async setState(state: unknown, result: ViewStateResult): Promise<void> {
    this.showKind((state as Record<string, unknown> | null)?.kind);
    await super.setState(state, result);
  }

  protected buildControls(): Controls {
    const { bench, contentEl } = this;
    contentEl.addClass("binder-story");
    const bar = contentEl.createDiv("binder-story-bar");
    const kinds = new DropdownComponent(bar).addOptions({
      characters: "Characters",
      places: "Places",
      threads: "Threads",
    });
    labelBy(kinds.selectEl, bar.createSpan({ text: "Show", attr: { hidden: "" } }));
    kinds.onChange((kind) => {
      this.showKind(kind);
      this.app.workspace.requestSaveLayout();
    });
    for (const [mark, text] of Object.entries(LEGEND)) {
      const key = bar.createSpan({ cls: "binder-grid-key", attr: { "data-mark": mark } });
      key.createSpan({ cls: ["binder-grid-cell", mark] });
      key.appendText(text);
    }
    const note = contentEl.createDiv("binder-story-note");
    const element = contentEl.createDiv("binder-grid");
    const status = contentEl.createDiv("binder-story-status");
    const table = new GridTable(this, element, {
      open: (spot, pane) => this.openSpot(spot, pane),
      toggle: (spot) => this.toggleSpot(spot),
      menu: (spot, at) => this.showSpotMenu(spot, at),
      tell: (words) => status.setText(words),
    });
    const shared = ACTIONS.filter(({ id, group }) => group === "Narrow" || ["undo", "redo", "concat"].includes(id));
    bindKeys(this, element, new Map(keysOf(shared, (action) => perform(bench, action, "view"))));
    return { kinds, note, table };
  }

  private showKind(wanted: unknown): void {
    this.subjectKind = KINDS.find((kind) => kind === wanted) ?? this.subjectKind;
    void this.drawNow();
  }

  protected async drawControls({ kinds, note, table }: Controls, progress: Progress): Promise<void> {
    const kind = (this.contentEl.dataset.kind = this.subjectKind);
    kinds.setValue(kind);
    const open = await this.bench.start();
    const story = open && (await Story.of(open.project));
    const filter = open?.filter ?? [];
    const scenes = story?.scenes.filter((scene) => scene.item.included && passes(scene, filter)) ?? [];
    const grid = story ? await gridOf(story, kind, scenes, progress) : { scenes, columns: [] };
    this.story = story;
    table.show(grid);
    const [fault] = story?.faults ?? [];
    const notes = [
      !story && "This vault has no project yet.",
      story && !grid.columns.length && `No ${kind} yet. Give a scene the property “${kind}”, with ${EXAMPLES[kind]}.`,
      filter.length > 0 && `Narrowed to ${filter.map(describeTerm).join(", ")}.`,
      fault && describe(fault),
    ];
    note.setText(notes.filter(Boolean).join(" "));
  }

  private async openSpot({ scene, column, cell }: Spot, pane: PaneType | boolean): Promise<void> {
    const path = scene ? scene.path : column?.subject.path;
    // The grid keeps its own tab.
    if (path) await openPath(this.app, path, { line: cell?.line, pane: pane || "tab", reuse: !pane });
    else if (scene ?? column) new Notice(`“${scene?.title ?? column?.subject.name}” has no note.`);
  }

  private async toggleSpot({ scene, column, cell }: Spot): Promise<void> {
    if (!this.story || !scene || !column) return;
    if (cell?.pov)
      return void new Notice(`${column.subject.name} has this scene's point of view. Change “pov” in the note.`);
    await setDeclared(this.story, scene, column.subject, !cell?.declared);
    await this.drawNow();
  }

  private showSpotMenu(spot: Spot, at: Point): void {
    const { scene, column, cell } = spot;
    const [menu, { story }, open] = [new Menu(), this, this.bench.current];
    if (!story || !open || !(scene ?? column)) return;
    const opening = cell?.mentions ? "Open at the first mention" : "Open the scene";
    if (scene?.path) addRow(menu, opening, "file-text", () => this.openSpot(spot, false));
    if (column) {
      const { subject } = column;
      const [title, icon] = cell?.declared ? ["Take out of this scene", "minus"] : ["Declare in this scene", "plus"];
      if (scene && !cell?.pov) addRow(menu, title, icon, () => this.toggleSpot(spot));
      const narrow = (): unknown => (open.filter = withTerm(open.filter, termFor(story, subject)));
      addRow(menu, `Narrow to ${subject.name}`, "filter", narrow);
      if (subject.path) addRow(menu, `Open ${subject.name}`, "contact", () => this.openSpot({ column }, false));
    }
    if (open.filter.length) addRow(menu, "Clear filter", "x", () => (open.filter = []));
    menu.showAtPosition(at, this.contentEl.doc);
  }
}

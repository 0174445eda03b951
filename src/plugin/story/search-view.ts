import { DropdownComponent, Keymap, SearchComponent, type ViewStateResult } from "obsidian";
import { counted, describe } from "../../markdown/problem";
import type { Progress } from "../../project/progress";
import { foldParts, loadParts, partsOf, unsearched } from "../../story/parts";
import { excerptOf, lineOf, readQuery, search, type Hit, type Order } from "../../story/search";
import { requireProject } from "../actions/projects";
import type { ViewKind } from "../bench-view";
import { openPath } from "../panes";
import { iconButton } from "../ui/buttons";
import { labelBy } from "../ui/labels";
import { attempt } from "../ui/notices";
import { redraw } from "../ui/redraw";
import { drawPlace, HitList } from "./hit-list";
import { StoryView } from "./view";

export const SEARCH = "binder-search";

interface Controls {
  field: SearchComponent;
  orders: DropdownComponent;
  summary: HTMLElement;
  fault: HTMLElement;
  hitList: HitList<Hit>;
}

/** Searches the current project as the writer types, and again as they write. */
export class SearchView extends StoryView<Controls> {
  private typed = "";
  private hitOrder: Order = "rank";
  /** What the list answers. */
  private answered = { question: "", query: readQuery("") };

  protected viewKind(): ViewKind {
    return { type: SEARCH, name: "Project search", icon: "text-search" };
  }

  override getState(): Record<string, unknown> {
    return { query: this.typed, order: this.hitOrder };
  }

  override async setState(state: unknown, result: ViewStateResult): Promise<void> {
    const { query, order } = (state ?? {}) as Record<string, unknown>;
    this.ask(
      typeof query === "string" ? query : this.typed,
      order === "book" || order === "rank" ? order : this.hitOrder,
    );
    await super.setState(state, result);
  }

  /** Puts the keyboard in the field, with these words if there are any. */
  lookFor(words: string): void {
    this.ask(words || this.typed, this.hitOrder);
    this.controls?.field.inputEl.focus();
    this.controls?.field.inputEl.select();
    void attempt(() => this.bench.unsaved.save());
  }

  protected buildControls(): Controls {
    const { bench, contentEl } = this;
    contentEl.addClass("binder-search");
    const top = contentEl.createDiv("binder-search-bar");
    const field = new SearchComponent(top).setPlaceholder("Search the project").setValue(this.typed);
    field.onChange((typed) => this.ask(typed, this.hitOrder));
    iconButton(top, "replace-all", "Replace across the project", async () => {
      const open = await requireProject(bench);
      if (open)
        await (await import("./replace-dialog")).replace(bench, open.project, this.typed.replace(/^"(.*)"$/, "$1"));
    });
    const bar = contentEl.createDiv("binder-search-bar");
    const summary = bar.createDiv({ cls: "binder-story-summary", attr: { role: "status" } });
    const orders = new DropdownComponent(bar)
      .addOptions({ rank: "Best first", book: "Book order" })
      .setValue(this.hitOrder);
    orders.onChange((order) => this.ask(this.typed, order as Order));
    labelBy(orders.selectEl, bar.createSpan({ text: "Order", attr: { hidden: "" } }));
    const fault = contentEl.createDiv({ cls: "binder-story-fault", attr: { role: "status" } });
    const hitList = new HitList<Hit>(
      contentEl,
      "Hits",
      (element, hit, hasCursor) => this.drawHit(element, hit, hasCursor),
      (hit, event) => openPath(this.app, hit.part.path, { line: lineOf(hit), pane: Keymap.isModEvent(event) }),
    );
    this.registerDomEvent(field.inputEl, "keydown", (event) => {
      if (event.isComposing || (event.key !== "ArrowDown" && event.key !== "Enter")) return;
      event.preventDefault();
      if (event.key === "Enter") void this.drawNow().then(() => hitList.chooseCurrent(event));
      else hitList.element.focus();
    });
    return { field, orders, summary, fault, hitList };
  }

  private ask(typed: string, order: Order): void {
    if (typed !== this.typed || order !== this.hitOrder) this.app.workspace.requestSaveLayout();
    [this.typed, this.hitOrder] = [typed, order];
    if (!this.controls) return;
    const { field, orders } = this.controls;
    if (field.getValue() !== typed) field.setValue(typed);
    orders.setValue(order);
    void this.drawNow();
  }

  protected async drawControls({ summary, fault, hitList }: Controls, progress: Progress): Promise<void> {
    const { typed, hitOrder } = this;
    const query = readQuery(typed);
    const project = query.terms.length ? (await this.bench.start())?.project : undefined;
    const faults = project ? [...(await loadParts(project)), ...unsearched(project)] : [];
    const parts = project ? partsOf(project) : [];
    await foldParts(parts, progress);
    const hits = search(parts, query, hitOrder);
    const question = JSON.stringify([project?.path, typed, hitOrder]);
    const isNew = question !== this.answered.question;
    this.answered = { question, query };
    hitList.show(hits, isNew);
    const items = counted(new Set(hits.map(({ part }) => part.entry)).size, "item");
    const found = hits.length ? `${counted(hits.length, "hit")} in ${items}` : "Nothing found";
    const said = !query.terms.length ? "" : project ? found : "This vault has no project yet.";
    const more = faults.length > 1 ? ` And ${faults.length - 1} more.` : "";
    const why = faults[0] ? describe(faults[0]) + more : "";
    redraw(summary, said, () => summary.setText(said));
    redraw(fault, why, () => fault.setText(why));
  }

  private drawHit(row: HTMLElement, hit: Hit, hasCursor: boolean): void {
    row.setAttr("aria-selected", String(hasCursor));
    const { text, marks } = excerptOf(hit, this.answered.query, 24);
    const { entry, field } = hit.part;
    redraw(row, [entry.title, entry.item.included, field, text, marks], (element) => {
      const words = drawPlace(element, hit.part);
      let at = 0;
      for (const { from, to } of marks) {
        words.appendText(text.slice(at, from));
        words.createEl("mark", { text: text.slice(from, (at = to)) });
      }
      words.appendText(text.slice(at));
    });
  }
}

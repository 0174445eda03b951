import { ItemView, Menu, type ViewStateResult } from "obsidian";
import { counted, describe, Problem } from "../../markdown/problem";
import { asList } from "../../markdown/properties";
import { ancestors, type Entry } from "../../project/entry";
import type { Action } from "../actions/action";
import { menuFor } from "../actions/menu";
import { perform, type Source } from "../actions/perform";
import { action } from "../actions/table";
import { BenchView, type ViewKind } from "../bench-view";
import { below, textButton } from "../ui/buttons";
import type { Point } from "../ui/gestures";
import { addRow } from "../ui/menu-row";
import { attempt } from "../ui/notices";
import { beforePaint, redraw } from "../ui/redraw";
import { Extent } from "./extent";
import { stateFor, VIEWS, type DeskState, type ViewName } from "./leaf";
import { Toolbar } from "./toolbar";

/** What the three views share: a project and an extent of it, the toolbar, and saving at the right moments. */
export abstract class DeskView extends BenchView {
  override navigation = true;
  protected extent: Extent | null = null;
  protected drawSoon = (): void => undefined;
  private wanted: DeskState = { binder: "", items: null };
  private failure = "";

  protected abstract viewName(): ViewName;
  protected abstract buildSurface(surface: HTMLElement, tools: HTMLElement): void;
  protected abstract drawSurface(extent: Extent): void;
  protected abstract focusSurface(): void;
  protected abstract mayHoldTyping(): boolean;
  /** Writes what was typed, for one file or all. With `leaving`, there may be no other chance. */
  protected abstract saveTyping(what: { path?: string; leaving?: boolean }): Promise<void>;

  protected viewKind(): ViewKind {
    return VIEWS[this.viewName()];
  }

  override getState(): Record<string, unknown> {
    return this.extent ? { binder: this.extent.open.project.path, items: this.extent.keys } : this.wanted;
  }

  override async setState(state: unknown, result: ViewStateResult): Promise<void> {
    const { binder, items } = (state ?? {}) as Record<string, unknown>;
    await attempt(() => this.saveTyping({}));
    this.wanted = { binder: asList(binder)[0] ?? "", items: Array.isArray(items) ? asList(items) : null };
    const loading = attempt(() => this.loadExtent());
    // The layout is not ready until its views have their state, and projects wait for the layout.
    if (this.app.workspace.layoutReady) await loading;
    await super.setState(state, result);
  }

  override setEphemeralState(state: unknown): void {
    super.setEphemeralState(state);
    if ((state as { focus?: boolean } | null)?.focus) this.focusSurface();
  }

  override onResize(): void {
    this.drawSoon();
  }

  private async loadExtent(): Promise<void> {
    const { bench, wanted } = this;
    const current = await bench.start();
    const path = bench.library.renames.get(wanted.binder) ?? (wanted.binder || current?.project.path);
    try {
      if (path === undefined) throw new Problem("This vault has no project yet.");
      const open = await bench.open(path);
      if (open.filter.length) await open.project.load();
      if (wanted !== this.wanted) return;
      this.extent = new Extent(open, wanted.items);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      [this.extent, this.failure] = [null, describe(error)];
    }
    this.drawSoon();
    if (!this.extent) return;
    this.drawSurface(this.extent);
    if (!this.isActiveView()) return;
    await this.claimProject();
    this.focusSurface();
  }

  protected override async onOpen(): Promise<void> {
    const { bench, contentEl, app } = this;
    contentEl.addClass("binder-desk");
    const toolbar = new Toolbar(contentEl, this.viewName(), {
      chooseExtent: (button) => this.showExtents(button),
      switchTo: (name) => this.leaf.setViewState({ type: VIEWS[name].type, state: this.getState(), active: true }),
    });
    const message = contentEl.createDiv({ cls: "binder-desk-message", attr: { role: "status" } });
    const surface = contentEl.createDiv("binder-surface");
    this.buildSurface(surface, toolbar.tools);
    let named: { path?: string; outline?: unknown } = {};
    const draw = beforePaint(this, contentEl, () => {
      toolbar.show(this.extent);
      this.drawMessage(message);
      surface.toggle(this.extent !== null);
      if (!this.extent) return;
      this.drawSurface(this.extent);
      // The saved state names the binder and its items, and those names may have changed.
      const { path, outline } = this.extent.open.project;
      if (path !== named.path || outline !== named.outline) app.workspace.requestSaveLayout();
      named = { path, outline };
    });
    this.drawSoon = draw;
    this.register(() => (this.drawSoon = () => undefined));
    this.register(bench.subscribe(draw));
    this.register(contentEl.onWindowMigrated(draw));
    // The binder may still be on its way by sync.
    this.registerEvent(app.vault.on("create", ({ path }) => this.retry(path)));
    this.registerEvent(app.vault.on("modify", ({ path }) => this.retry(path)));
    this.registerEvent(
      app.workspace.on("active-leaf-change", () => {
        this.regainFocus();
        if (this.isActiveView()) void attempt(() => this.claimProject());
      }),
    );

    const leave = (): Promise<void> => attempt(() => this.saveTyping({ leaving: true }));
    this.register(bench.unsaved.include((path) => this.saveTyping({ path })));
    // Any task at all makes the app close its window where it was asked to reload.
    this.registerEvent(app.workspace.on("quit", (tasks) => this.mayHoldTyping() && tasks.addPromise(leave())));
    // A phone may end the app at any time once it is out of sight.
    this.registerDomEvent(contentEl.doc, "visibilitychange", () => attempt(() => this.saveTyping({})));
  }

  protected override onClose(): Promise<void> {
    return attempt(() => this.saveTyping({ leaving: true }));
  }

  private retry(path: string): void {
    if (this.failure && !this.extent && path === this.wanted.binder) void attempt(() => this.loadExtent());
  }

  protected isActiveView(): boolean {
    return this.app.workspace.getActiveViewOfType(ItemView) === this;
  }

  /** Actions and the sidebar go by the current project. */
  private async claimProject(): Promise<void> {
    const open = this.extent?.open;
    if (open && open !== this.bench.current) await this.bench.choose(open.project.path);
  }

  protected async runAction(what: Action, source: Source): Promise<void> {
    const open = this.extent?.open;
    if (open !== this.bench.current) await this.claimProject();
    if (open !== this.bench.current) return;
    await perform(this.bench, what, source);
    this.regainFocus();
  }

  /** A dialog or menu may have left the keyboard nowhere. */
  protected regainFocus(): void {
    const { doc } = this.contentEl;
    if (this.isActiveView() && doc.activeElement === doc.body) this.focusSurface();
  }

  protected async showItemMenu(entry: Entry | undefined, at: Point): Promise<void> {
    await this.claimProject();
    menuFor(this.bench, entry, (what, source) => this.runAction(what, source)).showAtPosition(at, this.contentEl.doc);
  }

  private showBranches(entries: readonly Entry[]): Promise<void> | undefined {
    const project = this.extent?.open.project;
    return project && this.leaf.setViewState({ type: this.getViewType(), state: stateFor(project, entries) });
  }

  private showExtents(button: HTMLElement): void {
    if (!this.extent) return;
    const { cursor, marked } = this.extent.open;
    const menu = new Menu();
    const add = (title: string, icon: string, entries: readonly Entry[]): void =>
      addRow(menu, title, icon, () => this.showBranches(entries));
    add("Whole binder", "book-open", []);
    const around = cursor ? [cursor, ...ancestors(cursor)].reverse() : [];
    for (const entry of around) add(entry.title, entry.children.length ? "folder" : "file", [entry]);
    if (marked.length) add(counted(marked.length, "marked item"), "circle-check", marked);
    menu.showAtPosition(below(button), button.doc);
  }

  private drawMessage(element: HTMLElement): void {
    const [text, label, way] = this.explanation();
    redraw(element, text, () => {
      if (text) element.createDiv({ text });
      if (label && way) textButton(element, label, way);
    });
  }

  private explanation(): [text: string, label?: string, way?: () => unknown] {
    if (!this.extent) return [this.failure];
    const { open, rows, isWhole } = this.extent;
    const { path, readOnly } = open.project;
    const run = (id: string) => () => this.runAction(action(id), "view");
    if (!this.bench.library.paths.has(path)) return [`${path} is gone. If it is syncing, it will be back by itself.`];
    if (readOnly) return [`The binder is read-only. ${describe(readOnly)}`];
    if (rows.length) return [""];
    if (open.filter.length) return ["No item here matches the filter.", "Clear filter", run("clear-filter")];
    if (isWhole) return ["This binder is empty.", "New file", run("new-file")];
    return ["These items are no longer in the binder.", "Show the whole binder", () => this.showBranches([])];
  }
}

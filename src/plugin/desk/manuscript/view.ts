import { openSearchPanel } from "@codemirror/search";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { debounce, Notice, Platform, Scope, type ViewStateResult, type WorkspaceLeaf } from "obsidian";
import { describeError } from "../../../markdown/problem";
import type { Link } from "../../../markdown/tokens";
import type { ItemId } from "../../../outline/outline";
import { isPicture, stemOf } from "../../../project/paths";
import { Queue } from "../../../project/queue";
import { action } from "../../actions/table";
import type { CurrentText, SceneView } from "../../panes";
import { below, iconButton } from "../../ui/buttons";
import { labelBy } from "../../ui/labels";
import { attempt } from "../../ui/notices";
import type { Workbench } from "../../workbench";
import type { DeskRow, Extent } from "../extent";
import type { ViewName } from "../leaf";
import { keepOnDevice, keepSnapshots, rescue, type FileText } from "../rescue";
import type { Typing } from "../targets/typing";
import { DeskView } from "../view";
import { bindEditorKeys, editing } from "./editing";
import { indexAt, joined, spanOf } from "./joined";
import { LongText } from "./long-text";
import type { Scene } from "./scene";
import { steadily } from "./steady";

const SAVE_MS = 800;
const RETRY_MS = 4000;

/** Where the cursor is, in a form that outlives a restart. */
interface Bookmark {
  path?: unknown;
  offset?: unknown;
}

export class ManuscriptView extends DeskView implements SceneView {
  private readonly pages: EditorView;
  private readonly longText: LongText;
  private readonly troubleEl = createDiv({ cls: "binder-desk-message is-trouble", attr: { role: "alert" } });
  private readonly saveSoon = debounce(() => this.saveQuietly(), SAVE_MS);
  private readonly retrySoon = debounce(() => this.saveQuietly(), RETRY_MS);
  private shown: { extent: Extent; rows: readonly DeskRow[] } | null = null;
  private readonly showing = new Queue();
  private bookmark: Bookmark | null = null;
  private cursorScene: Scene | undefined;
  /** What could not be written. A phone ends an app without warning, so it does not wait in memory alone. */
  private onDevice: FileText[] = [];
  private isClosed = false;

  constructor(leaf: WorkspaceLeaf, bench: Workbench, typing: Typing) {
    super(leaf, bench);
    this.pages = new EditorView({
      extensions: [
        editing(
          this.app,
          (way) => this.longText.travel(way),
          (link, path) => this.findPicture(link, path),
        ),
        EditorView.updateListener.of((update) => this.followCursor(update)),
      ],
      dispatchTransactions: (transactions, view) => {
        view.update(transactions);
        for (const transaction of transactions) this.longText.follow(transaction);
        if (this.longText.hasUnsaved && !this.isClosed) this.saveSoon();
      },
    });
    this.longText = new LongText(bench.library, this.pages, {
      typed: (path, before, after) => typing.note(path, before, after),
      merged: (path, clashed) => {
        const kept = clashed ? "Both versions are there, one below the other." : "Both changes were kept.";
        new Notice(`“${stemOf(path)}” was changed elsewhere while you typed. ${kept}`, clashed ? 0 : 8000);
      },
      overwriting: (files, by) =>
        attempt(() => this.shown && keepSnapshots(this.shown.extent.open.project, files, `Before ${by}`)),
      stranded: (path, text, cause) => rescue(bench, path, text, cause),
    });
  }

  protected viewName(): ViewName {
    return "manuscript";
  }

  override getState(): Record<string, unknown> {
    const { state } = this.pages;
    const { head } = state.selection.main;
    const path = this.scenePath();
    const cursor = path === null ? this.bookmark : { path, offset: head - spanOf(state, indexAt(state, head)).from };
    return { ...super.getState(), cursor };
  }

  override async setState(state: unknown, result: ViewStateResult): Promise<void> {
    this.bookmark = (state as { cursor?: Bookmark } | null)?.cursor ?? null;
    await super.setState(state, result);
    await this.showing.idle;
  }

  protected buildSurface(surface: HTMLElement, tools: HTMLElement): void {
    const { pages, bench, contentEl } = this;
    surface.addClass("binder-manuscript");
    surface.append(this.troubleEl, pages.dom);
    pages.setRoot(contentEl.doc);
    this.register(contentEl.onWindowMigrated(({ document }) => pages.setRoot(document)));
    labelBy(pages.contentDOM, surface.createSpan({ text: "Manuscript", attr: { hidden: "" } }));
    // A phone has no key for it, and the app's toolbar serves only its own editors.
    if (Platform.isMobile) {
      for (const way of ["undo", "redo"] as const) {
        const button = iconButton(tools, `${way}-2`, way === "undo" ? "Undo" : "Redo", () => this.longText.travel(way));
        // The keyboard stays up.
        button.addEventListener("mousedown", (event) => event.preventDefault());
      }
    }
    iconButton(tools, "search", "Find and replace", () => openSearchPanel(pages));
    bindEditorKeys(this.app, (this.scope ??= new Scope(this.app.scope)), pages, () => this.saveQuietly());
    this.register(bench.library.subscribe(() => this.longText.followRenames()));
    this.registerDomEvent(pages.contentDOM, "blur", () => this.saveQuietly());
    this.registerDomEvent(pages.dom, "focusout", () => this.moveOn());
    this.registerDomEvent(pages.contentDOM, "compositionend", () => this.drawSoon());
    // What was just typed in another pane should be here before more is.
    this.registerDomEvent(pages.contentDOM, "focus", () => bench.unsaved.save().catch(() => undefined));
    this.registerDomEvent(pages.dom, "click", (event) => attempt(() => this.handleClick(event)));
  }

  protected override async onClose(): Promise<void> {
    this.isClosed = true;
    this.saveSoon.cancel();
    this.retrySoon.cancel();
    this.pages.destroy();
    await super.onClose();
  }

  protected drawSurface(extent: Extent): void {
    if (this.shown?.rows !== extent.rows) void this.catchUp();
  }

  /** Brings the editor up to date with the binder and the notes. */
  private catchUp(): Promise<void> {
    const work = async (): Promise<void> => {
      const { extent } = this;
      if (!extent || this.shown?.rows === extent.rows) return;
      const { open } = extent;
      // A note that was renamed has no tags until it is read again, and the filter would drop its scene.
      const entries = open.filter.length ? open.project.entries : extent.rows.map(({ entry }) => entry);
      const unread = entries.filter((entry) => !entry.isLoaded);
      if (unread.length) await open.project.load(unread);
      if (unread.some((entry) => entry.isLoaded)) open.forgetLayout();
      if (this.isClosed) return;
      const isNew = this.shown?.extent !== extent;
      if (isNew) this.longText.release();
      // Moving its line would make an input method type the word twice.
      else if (this.pages.composing && this.pages.hasFocus) return this.longText.refresh();
      const cursor = open.cursor?.item.index ?? 0;
      const { rows } = (this.shown = { extent, rows: extent.rows });
      const arrived = steadily(this.pages, () => this.longText.show(rows));
      if (isNew) this.placeCursor(rows.find(({ entry }) => entry.item.index >= cursor && entry.path)?.entry.path);
      await arrived;
    };
    return this.showing.run(() => attempt(work));
  }

  /** Lets go of the scenes that stayed only because they were being typed in. */
  private moveOn(to?: Scene): void {
    if (!this.longText.release(to) || !this.shown) return;
    this.shown.rows = [];
    this.drawSoon();
  }

  private placeCursor(cursor: string | null | undefined): void {
    const { path, offset } = this.bookmark ?? {};
    const isMarked = typeof path === "string" && this.jumpTo(path, Number(offset) || 0);
    if (!isMarked && cursor && cursor !== this.scenePath()) this.jumpTo(cursor, 0);
    this.bookmark = null;
    if (this.isActiveView()) this.focusSurface();
  }

  private jumpTo(path: string, offset: number): boolean {
    const { state } = this.pages;
    const index = state.field(joined).scenes.findIndex((scene) => scene.path === path);
    if (index < 0) return false;
    const { from, to } = spanOf(state, index);
    const anchor = Math.min(from + Math.max(offset, 0), to);
    // The margin leaves room for the scene's title.
    const effects = EditorView.scrollIntoView(anchor, offset ? { y: "center" } : { y: "start", yMargin: 140 });
    this.pages.dispatch({ selection: { anchor }, effects });
    return true;
  }

  protected focusSurface(): void {
    // On a phone this would bring up the keyboard over the text.
    if (!Platform.isMobile && !this.pages.dom.contains(this.contentEl.doc.activeElement)) this.pages.focus();
  }

  private followCursor({ state }: ViewUpdate): void {
    const { scenes, titles } = state.field(joined);
    const index = indexAt(state, state.selection.main.head);
    if (scenes[index] === this.cursorScene) return;
    this.cursorScene = scenes[index];
    this.moveOn(this.cursorScene);
    if (this.isActiveView()) this.extent?.open.moveTo(titles[index]?.at(-1)?.id);
    this.bench.changed();
  }

  protected mayHoldTyping(): boolean {
    return this.longText.hasUnsaved;
  }

  protected async saveTyping(what: { path?: string; leaving?: boolean }): Promise<void> {
    const { longText, troubleEl } = this;
    const keep = (texts: FileText[]): void => {
      keepOnDevice(this.bench, texts, this.onDevice);
      this.onDevice = texts;
    };
    try {
      await longText.save(what);
    } catch (error) {
      troubleEl.setText(`Not saved yet. ${describeError(error)}`);
      if (!this.isClosed) this.retrySoon();
      keep(longText.unsavedTexts);
      throw error;
    }
    if (what.path !== undefined && longText.hasUnsaved) return;
    troubleEl.empty();
    keep([]);
  }

  /** A failure shows above the text, and the save is tried again. */
  private async saveQuietly(): Promise<void> {
    if (!this.longText.hasUnsaved) return;
    this.app.workspace.requestSaveLayout();
    await this.saveTyping({}).catch(() => undefined);
  }

  private handleClick({ target }: MouseEvent): unknown {
    const id = (target as HTMLElement).closest("[data-item]")?.getAttribute("data-item");
    const entry = id ? this.extent?.open.project.find(Number(id)) : undefined;
    const button = (target as HTMLElement).closest("button");
    if (!entry || (!button && entry.kind === "group")) return undefined;
    return button ? this.showItemMenu(entry, below(button)) : this.runAction(action("open"), entry);
  }

  /** A picture on the web is not fetched. */
  private findPicture({ target, external }: Link, scenePath: string): string | null {
    if (external || !isPicture(target)) return null;
    const found = this.bench.library.resolve(target, scenePath, this.extent?.open.project.folder ?? "");
    const file = found && this.app.vault.getFileByPath(found.path);
    return file && this.app.vault.getResourcePath(file);
  }

  scenePath(): string | null {
    return this.cursorScene?.path ?? null;
  }

  sceneText(): CurrentText | null {
    const { cursorScene: scene, pages } = this;
    if (!scene) return null;
    const { from, to, head } = pages.state.selection.main;
    const span = spanOf(pages.state, indexAt(pages.state, head));
    const { text, start } = scene.file;
    const inFile = (at: number): number => start + Math.min(Math.max(at, span.from), span.to) - span.from;
    return { path: scene.path, text, from: inFile(from), to: inFile(to), overflows: from < span.from || to > span.to };
  }

  showsScene(id: ItemId): boolean {
    const { scenes, titles } = this.pages.state.field(joined);
    return scenes.some((_, at) => titles[at]?.at(-1)?.id === id);
  }

  async goToScene(path: string, line?: number): Promise<boolean> {
    await this.catchUp();
    const { scenes } = this.pages.state.field(joined);
    const offset = line ? scenes.find((scene) => scene.path === path)?.offsetOf(line) : 0;
    if (offset === undefined || !this.jumpTo(path, offset)) return false;
    this.focusSurface();
    return true;
  }
}

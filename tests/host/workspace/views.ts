import { Component } from "../events";
import { refusePrivateNames } from "../private-names";
import { debounce, tick } from "../time";
import { iconButton } from "../ui/icons";
import { Menu } from "../ui/menu";
import { Notice } from "../ui/notice";
import { decode, encode } from "../vault/disk";

export class View extends Component {
  icon = "file";
  navigation = false;
  scope = null;

  constructor(leaf) {
    super();
    this.app = leaf._workspace._app;
    this.leaf = leaf;
    // The app also asks for the type this early, before the subclass has its fields.
    this.containerEl = createDiv({ cls: "workspace-leaf-content", attr: { "data-type": this.getViewType() } });
  }
  /** `open` and `close` are the app's private names: a view that reuses them breaks here as it would there. */
  async open(parent) {
    refusePrivateNames(this, "View");
    parent.append(this.containerEl);
    this.load();
    await this.onOpen();
  }
  async close() {
    this.containerEl.remove();
    this.unload();
    await this.onClose();
  }
  async onOpen() {}
  async onClose() {}
  getState() {
    return {};
  }
  async setState() {}
  setEphemeralState() {}
  getIcon() {
    return this.icon;
  }
  onResize() {}
  onPaneMenu() {}
}

export class ItemView extends View {
  constructor(leaf) {
    super(leaf);
    this.headerEl = this.containerEl.createDiv("view-header");
    this.titleEl = this.headerEl.createDiv("view-header-title-container").createDiv("view-header-title");
    this.actionsEl = this.headerEl.createDiv("view-actions");
    this.contentEl = this.containerEl.createDiv("view-content");
    const { leftSplit } = this.app.workspace;
    const toggle = () => leftSplit.toggle();
    this.headerEl.prepend(iconButton(this.headerEl, "sidebar-toggle-button mod-left", "panel-left", "Expand", toggle));
    iconButton(this.actionsEl, "view-action", "ellipsis-vertical", "More options", (event) => {
      const menu = new Menu();
      this.onPaneMenu(menu, "more-options");
      menu.showAtMouseEvent(event);
    });
  }
}

export class EmptyView extends ItemView {
  navigation = true;

  getViewType() {
    return "empty";
  }
  getDisplayText() {
    return "New tab";
  }
  async onOpen() {
    this.contentEl.createDiv({ cls: "empty-state", text: "No file is open" });
  }
}

/** Holds the place and state of a view that is deferred, or whose plugin is off. */
export class StandInView extends View {
  constructor(leaf, saved) {
    super(leaf);
    this._saved = saved;
    this.icon = saved.icon ?? "file";
    this.navigation = !!saved.state?.file;
  }
  getViewType() {
    return this._saved?.type ?? "";
  }
  getDisplayText() {
    return this._saved.title ?? this._saved.type;
  }
  getState() {
    return this._saved.state ?? {};
  }
}

export class FileView extends ItemView {
  file = null;
  navigation = true;

  onload() {
    const { vault } = this.app;
    this.registerEvent(vault.on("rename", (file) => file === this.file && this.onRename(file)));
    this.registerEvent(vault.on("delete", (file) => file === this.file && this.leaf.setViewState({ type: "empty" })));
  }
  async close() {
    await this.#setFile(null);
    await super.close();
  }
  getDisplayText() {
    return this.file?.basename ?? "No file";
  }
  getState() {
    return this.file ? { file: this.file.path } : {};
  }
  async setState(state) {
    if (state && "file" in state) await this.#setFile(this.app.vault.getFileByPath(state.file));
  }
  async #setFile(file) {
    if (file === this.file) return;
    if (this.file) await this.onUnloadFile(this.file);
    this.file = file;
    if (file) await this.onLoadFile(file);
  }
  async onLoadFile() {}
  async onUnloadFile() {}
  async onRename() {
    this.leaf.updateHeader();
    this.app.workspace.requestSaveLayout();
  }
  onPaneMenu(menu, source) {
    if (this.file) this.app.workspace.trigger("file-menu", menu, this.file, source, this.leaf);
  }
}

export class ImageView extends FileView {
  getViewType() {
    return "image";
  }
  async onLoadFile(file) {
    this.contentEl.replaceChildren(createEl("img", { attr: { src: this.app.vault.getResourcePath(file), alt: "" } }));
  }
}

export class TextFileView extends FileView {
  data = "";
  requestSave = debounce(() => this.save().catch(() => new Notice("Failed to save file.")), 2000);
  /** The file as last read or written, and what the view made of it: an editor changes line endings. */
  #onDisk = "";
  #clean = null;
  #saving = false;
  #saveAgain = false;

  onload() {
    super.onload();
    this.registerEvent(this.app.vault.on("modify", (file) => file === this.file && this.#reload(file, false)));
  }
  async onLoadFile(file) {
    await this.#reload(file, true);
  }
  async onUnloadFile() {
    await this.save(true);
  }
  /** While a save is under way, another only asks for one more, and returns with nothing written. */
  async save(clear) {
    this.requestSave.cancel();
    if (this.#saving && !clear) return void (this.#saveAgain = true);
    const { file, app } = this;
    const [text, before] = [this.getViewData(), [this.#onDisk, this.#clean]];
    const isDirty = this.#clean !== null && text !== this.#clean;
    if (isDirty) this.data = this.#onDisk = this.#clean = text;
    if (clear) {
      this.#clean = null;
      this.clear();
    }
    if (!isDirty) return;
    [this.#saving, this.#saveAgain] = [true, false];
    try {
      await tick();
      if (app.vault._editorLag) await sleep(app.vault._editorLag);
      app.vault._refuseIfFailing(file.path);
      if (file.parent) app.vault._put(file.path, encode(text));
    } catch (error) {
      if (!clear) [this.#onDisk, this.#clean] = before;
      throw error;
    } finally {
      this.#saving = false;
    }
    if (this.#saveAgain) this.requestSave().run();
  }
  async #reload(file, fresh) {
    await tick();
    const bytes = this.app.vault._disk.get(file.path)?.bytes;
    if (file !== this.file || !bytes || (!fresh && this.#saving) || (!fresh && this.#clean === null)) return;
    const text = decode(bytes);
    if (!fresh && text === this.#onDisk) return;
    const merged = fresh ? text : merge(this.#clean, this.getViewData(), text);
    this.#onDisk = text;
    this.setViewData((this.data = merged), fresh);
    this.#clean = merged === text ? this.getViewData() : text;
    if (merged !== text) this.requestSave();
  }
}

/** The one stretch of `before` that has to be replaced to get `after`. */
export function difference(before, after) {
  const most = Math.min(before.length, after.length);
  let [from, tail] = [0, 0];
  while (from < most && before[from] === after[from]) from++;
  while (tail < most - from && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

/** Joins unsaved typing with a change on disk. Where the two overlap, the typing is lost. */
function merge(base, typed, stored) {
  if (typed === base) return stored;
  const [ours, theirs] = [difference(base, typed), difference(base, stored)];
  if (ours.to > theirs.from && theirs.to > ours.from) return stored;
  const shift = ours.to <= theirs.from ? 0 : stored.length - base.length;
  return stored.slice(0, ours.from + shift) + ours.insert + stored.slice(ours.to + shift);
}

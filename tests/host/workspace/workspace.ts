import { parseLinktext } from "obsidian-test-mocks/obsidian";
import { activateWindow } from "../dom";
import { Events, guarded } from "../events";
import { Platform } from "../platform";
import { debounce, tick } from "../time";
import { encode } from "../vault/disk";
import { drawFrame, openWindow } from "./frame";
import { WorkspaceFloating, WorkspaceMobileDrawer } from "./layout";
import { WorkspaceLeaf } from "./leaf";
import { MarkdownView } from "./markdown-view";
import { saveLayout } from "./saved-layout";
import { EmptyView, FileView, ImageView } from "./views";

const pictures = ["png", "jpg", "jpeg", "gif", "svg", "webp"];

export class Workspace extends Events {
  activeLeaf = null;
  layoutReady = false;
  requestSaveLayout = debounce(() => saveLayout(this), 1000, true);
  floatingSplit = new WorkspaceFloating(this);
  _windows = this.floatingSplit.children;
  _editorExtensions = [];
  _extensions = new Map([["md", "markdown"], ...pictures.map((extension) => [extension, "image"])]);
  _viewTypes = new Map([
    ["empty", (leaf) => new EmptyView(leaf)],
    ["markdown", (leaf) => new MarkdownView(leaf)],
    ["image", (leaf) => new ImageView(leaf)],
  ]);
  #waiting = [];
  #due = new Set();
  #clock = 0;
  #announced = { leaf: null, file: null };

  constructor(app) {
    super();
    this._app = app;
    Object.assign(this, drawFrame(this));
  }

  onLayoutReady(callback) {
    if (this.layoutReady) callback();
    else this.#waiting.push(callback);
  }
  getActiveViewOfType(type) {
    return this.activeLeaf?.view instanceof type ? this.activeLeaf.view : null;
  }
  getActiveFile() {
    const leaf = this.activeLeaf?.view.navigation ? this.activeLeaf : this.getMostRecentLeaf();
    return leaf?.view instanceof FileView ? leaf.view.file : null;
  }
  getMostRecentLeaf(root) {
    return latest(root ? this._leaves.filter((leaf) => isInside(leaf, root)) : this.#mainLeaves);
  }
  getLeavesOfType(type) {
    return this._leaves.filter((leaf) => leaf.view.getViewType() === type);
  }
  /** As in the app, a callback that returns a truthy value ends the walk. */
  iterateAllLeaves(visit) {
    this._leaves.some((leaf) => visit(leaf));
  }

  getLeaf(kind, direction) {
    if (!this.layoutReady) throw new Error("No tab group found: the layout is not ready.");
    const recent = this.getMostRecentLeaf();
    if (kind === "window") return this.openPopoutLeaf();
    if (kind === "split" && !Platform.isPhone) return this.createLeafBySplit(recent, direction);
    const free = latest(this.#mainLeaves.filter((leaf) => leaf._canNavigate && leaf.parent._current === leaf));
    if (!kind && free) return free;
    if (recent.view instanceof EmptyView) return recent;
    const leaf = recent.parent._add(new WorkspaceLeaf(this), recent.parent.children.indexOf(recent) + 1);
    this.setActiveLeaf(leaf);
    return leaf;
  }
  createLeafBySplit({ parent: tabs }, direction = "vertical", before = false) {
    const split = tabs.parent;
    split.containerEl.toggleClass("mod-horizontal", direction === "horizontal");
    const leaf = this._newLeaf(split._addTabs(split.children.indexOf(tabs) + (before ? 0 : 1)));
    this.setActiveLeaf(leaf);
    return leaf;
  }
  async ensureSideLeaf(type, side, { active, split, reveal = true, state } = {}) {
    const leaf = this.getLeavesOfType(type)[0] ?? this.#sideLeaf(this[`${side}Split`], split);
    if (state || leaf.view.getViewType() !== type) await leaf.setViewState({ type, state });
    if (reveal || active) await this.revealLeaf(leaf);
    if (active) this.setActiveLeaf(leaf, { focus: true });
    return leaf;
  }
  /** Shows a leaf without making it the active one. */
  async revealLeaf(leaf) {
    leaf.parent?._select(leaf);
    leaf.getRoot().expand?.();
    await leaf.loadIfDeferred();
  }
  setActiveLeaf(leaf, { focus } = {}) {
    if (!leaf?.parent) return;
    if (leaf !== this.activeLeaf) {
      this.activeLeaf?.containerEl.removeClass("mod-active");
      this.activeLeaf = leaf;
      leaf._activeTime = ++this.#clock;
      leaf.containerEl.addClass("mod-active");
      this.requestSaveLayout();
      this._announce("active");
    }
    if (leaf.parent._current !== leaf) leaf.parent._select(leaf);
    activateWindow(leaf.containerEl.win);
    if (!focus) return;
    // On a phone, a note that takes the focus closes the drawers over it.
    for (const side of [this.leftSplit, this.rightSplit]) {
      const covers = side instanceof WorkspaceMobileDrawer && !side.collapsed && leaf.getRoot() === this.rootSplit;
      if (covers) side.collapse();
    }
    if (!leaf.containerEl.contains(activeDocument.activeElement)) activeDocument.activeElement?.blur();
    leaf.setEphemeralState({ focus: true });
  }
  /** Like the app, this creates the note when the link leads nowhere. */
  async openLinkText(linktext, sourcePath, kind, openState) {
    const { vault, metadataCache } = this._app;
    const { path } = parseLinktext(linktext);
    let file = metadataCache.getFirstLinkpathDest(path, sourcePath);
    if (!file) {
      const created = path.replace(/(\.md)?$/, ".md");
      vault._write("create", created, () => vault._put(created, encode("")));
      file = vault.getFileByPath(created);
    }
    await this.getLeaf(kind).openFile(file, { active: true, ...openState });
  }
  openPopoutLeaf(data) {
    const leaf = this._newLeaf(openWindow(this, data)._addTabs());
    this.setActiveLeaf(leaf);
    return leaf;
  }
  moveLeafToPopout(leaf, data) {
    const popout = openWindow(this, data);
    leaf.parent._remove(leaf);
    popout._addTabs()._add(leaf);
    for (const el of leaf.containerEl.findAllSelf("*")) el.dispatchEvent(new Event("window-migrated"));
    this._afterDetach(null);
    this.setActiveLeaf(leaf, { focus: true });
    return popout;
  }
  updateOptions() {
    for (const { view } of this._leaves) if (view instanceof MarkdownView) view._reconfigure();
  }

  get _leaves() {
    return [...this.#mainLeaves, ...this.leftSplit._leaves, ...this.rightSplit._leaves];
  }
  get #mainLeaves() {
    return [this.rootSplit, ...this._windows].flatMap((split) => split._leaves);
  }
  _newLeaf(tabs) {
    return tabs._add(new WorkspaceLeaf(this));
  }
  #sideLeaf(side, split) {
    if (!this.layoutReady) throw new Error("No tab group found: the layout is not ready.");
    return this._newLeaf((!split && side.children[0]) || side._addTabs());
  }
  /** An Escape that nothing else takes goes from a view without `navigation` to the last one with it. */
  _leaveStaticView() {
    if (this.activeLeaf?.view.navigation) return;
    this.setActiveLeaf(latest(this._leaves.filter(({ view }) => view.navigation)), { focus: true });
  }
  _becomeReady() {
    this.layoutReady = true;
    for (const callback of this.#waiting.splice(0)) guarded(callback);
    this._changed();
  }
  _afterDetach(leaf) {
    if (!this.rootSplit.children.length) this._newLeaf(this.rootSplit._addTabs());
    if (leaf === this.activeLeaf) this.setActiveLeaf(this.getMostRecentLeaf(), { focus: true });
    this._changed();
  }
  _closeWindow(popout) {
    if (!this._windows.includes(popout)) return;
    this._windows.remove(popout);
    activateWindow(window);
    for (const leaf of popout._leaves) leaf.detach();
    this.trigger("window-close", popout, popout.win);
    popout.win.close();
  }
  _changed() {
    this.requestSaveLayout();
    this._announce("active");
    this._announce("layout-change");
  }
  /** Events come a task late and once for a burst, so state is never as it was when they were caused. */
  async _announce(name) {
    if (this.#due.has(name) || !this.layoutReady) return;
    this.#due.add(name);
    await tick();
    this.#due.delete(name);
    if (name !== "active") return this.trigger(name);
    const last = this.#announced;
    const { leaf, file } = (this.#announced = { leaf: this.activeLeaf, file: this.getActiveFile() });
    if (leaf !== last.leaf || file !== last.file) this.trigger("active-leaf-change", leaf);
    if (file !== last.file) this.trigger("file-open", file);
  }
}

const latest = (leaves) => leaves.toSorted((a, b) => b._activeTime - a._activeTime)[0] ?? null;
const isInside = (item, parent) => !!item && (item === parent || isInside(item.parent, parent));

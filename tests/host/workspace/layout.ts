// The boxes around leaves. The tree is flat: a split holds tab groups, and a group holds leaves.
import { Events } from "../events";

export class WorkspaceItem extends Events {
  parent = null;

  constructor(workspace) {
    super();
    this._workspace = workspace;
  }
  getRoot() {
    return this.parent?.getRoot() ?? this;
  }
}

export class WorkspaceParent extends WorkspaceItem {
  children = [];
}

export class WorkspaceTabs extends WorkspaceParent {
  containerEl = createDiv("workspace-tabs");
  _current = null;
  #headerEl = this.containerEl.createDiv("workspace-tab-header-container");
  #bodyEl = this.containerEl.createDiv("workspace-tab-container");

  _add(leaf, at = this.children.length) {
    leaf.parent = this;
    this.#headerEl.insertBefore(leaf.tabHeaderEl, this.children[at]?.tabHeaderEl ?? null);
    this.children.splice(at, 0, leaf);
    this.#bodyEl.append(leaf.containerEl);
    this._select(this._current ?? leaf);
    this._workspace._changed();
    return leaf;
  }
  _remove(leaf) {
    const at = this.children.indexOf(leaf);
    this.children.splice(at, 1);
    leaf.parent = null;
    leaf.tabHeaderEl.remove();
    leaf.containerEl.remove();
    if (!this.children.length) this.parent._remove(this);
    else if (leaf === this._current) this._select(this.children[Math.max(0, at - 1)]);
  }
  _select(current) {
    this._current = current;
    for (const leaf of this.children) {
      leaf.containerEl.toggle(leaf === current);
      leaf.tabHeaderEl.toggleClass("is-active", leaf === current);
    }
    if (this._workspace.layoutReady) this.parent._loadVisible();
  }
}

export class WorkspaceSplit extends WorkspaceParent {
  constructor(workspace, containerEl) {
    super(workspace);
    this.containerEl = containerEl;
  }
  get _leaves() {
    return this.children.flatMap((tabs) => tabs.children);
  }
  _addTabs(at = this.children.length) {
    const tabs = new WorkspaceTabs(this._workspace);
    tabs.parent = this;
    this.containerEl.insertBefore(tabs.containerEl, this.children[at]?.containerEl ?? null);
    this.children.splice(at, 0, tabs);
    return tabs;
  }
  _remove(tabs) {
    this.children.remove(tabs);
    tabs.containerEl.remove();
  }
  async _loadVisible() {
    if (!this.collapsed) await Promise.all(this.children.map((tabs) => tabs._current?.loadIfDeferred()));
  }
}

export class WorkspaceContainer extends WorkspaceSplit {
  constructor(workspace, containerEl) {
    super(workspace, containerEl);
    this.win = containerEl.win;
    this.doc = containerEl.doc;
  }
}

export class WorkspaceRoot extends WorkspaceContainer {}

/** The root of every pop-out window. */
export class WorkspaceFloating extends WorkspaceParent {}

export class WorkspaceWindow extends WorkspaceContainer {
  _remove(tabs) {
    super._remove(tabs);
    if (!this.children.length) this._workspace._closeWindow(this);
  }
}

class Side extends WorkspaceSplit {
  collapsed = false;

  expand() {
    this._setCollapsed(false);
  }
  collapse() {
    this._setCollapsed(true);
  }
  toggle() {
    this._setCollapsed(!this.collapsed);
  }
  _setCollapsed(collapsed) {
    const workspace = this._workspace;
    this.collapsed = collapsed;
    this.containerEl.toggleClass("is-sidedock-collapsed", collapsed);
    if (!workspace.layoutReady) return;
    if (collapsed && workspace.activeLeaf?.getRoot() === this) {
      workspace.setActiveLeaf(workspace.getMostRecentLeaf(), { focus: true });
    }
    this._loadVisible();
    workspace.requestSaveLayout();
  }
}

/** It has no size to set. */
export class WorkspaceMobileDrawer extends Side {}

export class WorkspaceSidedock extends Side {
  size = 300;

  setSize(size) {
    this.size = size;
    this.containerEl.style.width = `${size}px`;
  }
}

import * as commands from "@codemirror/commands";
import * as search from "@codemirror/search";
import * as state from "@codemirror/state";
import * as view from "@codemirror/view";
import { leakReport, pluginUrl } from "./leaks";
import * as obsidian from "./obsidian";
import { pack } from "./pack.mjs";
import { tick } from "./time";
import { notices } from "./ui/notice";
import { parentOf } from "./vault/disk";
import { restoreLayout } from "./workspace/saved-layout";

const modules = {
  obsidian,
  "@codemirror/commands": commands,
  "@codemirror/search": search,
  "@codemirror/state": state,
  "@codemirror/view": view,
};

function require(name) {
  if (!Object.hasOwn(modules, name)) throw new Error(`Cannot find module '${name}'`);
  return modules[name];
}

export function addSheet(css) {
  return document.head.createEl("style", { text: css, attr: { "data-sheet": "" } });
}

/** `window.host`: runs the plugin, and does in the page what a test asks for. */
export class Host {
  obsidian = obsidian;
  plugin = null;
  #release;
  #sheet = null;

  /** `release` is the plugin's manifest, source and styles. */
  constructor(app, release) {
    this.app = app;
    this.#release = release;
  }
  /** The app's order: plugins load into an empty vault, the files appear, then the layout. */
  async start({ emptyCache }) {
    await this.#load();
    this.app.vault._rescan();
    if (!emptyCache) this.app.metadataCache._release(false);
    await restoreLayout(this.app.workspace);
  }
  async #load() {
    const { manifest, source, styles } = this.#release;
    const began = performance.now();
    const module = { exports: {} };
    const run = window.eval(`(function (require, module, exports) {${source}\n})\n//# sourceURL=${pluginUrl}`);
    run(require, module, module.exports);
    this.plugin = new (module.exports.default ?? module.exports)(this.app, manifest);
    await this.plugin.load();
    this.loadTime = performance.now() - began;
    this.#sheet = addSheet(styles);
  }
  async enable() {
    await this.#load();
    const { rootSplit, leftSplit, rightSplit, _windows } = this.app.workspace;
    for (const split of [rootSplit, leftSplit, rightSplit, ..._windows]) await split._loadVisible();
  }
  /** Its leaves stay, as they do when a plugin is updated. */
  async disable() {
    const { workspace } = this.app;
    this.plugin.unload();
    this.plugin = null;
    this.#sheet.remove();
    for (const leaf of workspace._leaves) {
      if (!workspace._viewTypes.has(leaf.view.getViewType())) await leaf._inTurn(() => leaf._putAway());
    }
  }
  /** Like the app, this neither unloads the plugin nor closes its views. It leaves the disk with the server. */
  async quit() {
    const { workspace, vault } = this.app;
    const tasks = [];
    workspace.trigger("quit", { add: (task) => tasks.push(task()), addPromise: (task) => tasks.push(task) });
    await Promise.all([...tasks, this.saveEditors()]);
    workspace.requestSaveLayout.run();
    const body = new Blob([pack(vault._disk.all().map(({ path, bytes }) => [path, bytes]))]);
    await fetch("disk", { method: "PUT", body });
    for (const { win } of [...workspace._windows]) win.close();
  }
  /** Waits until the vault and the workspace have nothing left to do at once. Timers are not waited for. */
  async settle() {
    const { vault } = this.app;
    const activity = () => vault._reads.length + vault._writes.length;
    for (let calm = 0, turns = 0; calm < 10 && turns < 100_000; turns++) {
      const before = activity();
      await tick();
      calm = activity() === before ? calm + 1 : 0;
    }
  }

  command(id) {
    const full = `${this.#release.manifest.id}:${id}`;
    if (!this.app._commands.all.has(full)) throw new Error(`There is no command "${full}".`);
    return this.app._commands.run(full);
  }
  file(path) {
    const file = this.app.vault.getAbstractFileByPath(path);
    if (!file) throw new Error(`The vault has no "${path}".`);
    return file;
  }
  async open(path, pane) {
    await this.app.workspace.getLeaf(pane).openFile(this.file(path), { active: true });
  }
  async saveEditors() {
    const views = this.app.workspace._leaves.map((leaf) => leaf.view);
    await Promise.all(views.map((view) => view instanceof obsidian.TextFileView && view.save()));
  }
  write(path, bytes, silent) {
    if (silent) this.app.vault._disk.put(path, bytes);
    else this.app.vault._put(path, bytes);
  }
  rename(from, to, asDeleteAndCreate) {
    const { vault } = this.app;
    if (parentOf(to) !== "/") vault._put(parentOf(to), null);
    if (!asDeleteAndCreate) return vault._rename(this.file(from), to);
    vault._disk.move(from, to);
    vault._rescan();
  }
  /** Returns once the file has moved, since the links may wait for an answer. */
  renameInApp(from, to) {
    this.app.fileManager._renameWithLinks(this.file(from), () => this.rename(from, to));
  }
  answerLinkPrompt(yes) {
    const answer = this.app.fileManager._prompts.shift();
    if (!answer) throw new Error("No rename is asking about links.");
    answer(yes);
  }
  openSettings(isOldApp) {
    const tab = this.app._settingTab;
    const modal = new obsidian.Modal(this.app).setCloseCallback(() => tab.hide());
    modal.modalEl.addClass("mod-settings");
    modal.contentEl.append(tab.containerEl);
    modal.open();
    tab._draw(isOldApp);
  }
  notices() {
    return notices.map((el) => el.textContent);
  }
  leaks() {
    return leakReport(this.app, this.#release.manifest.id);
  }
}

/* global host */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "./server.mjs";
import { Finger } from "./touch.mjs";

/** Main buttons, links, tags and highlights take the theme's own colours for them, which axe finds too pale. */
const APPS_OWN_COLOURS = `button.mod-cta, .markdown-rendered a, mark,
  .binder-compile-link, .binder-prose-link, .binder-prose-tag, .binder-prose-highlight`;

/** Polls until `check` gives something truthy, or passes its assertions and gives nothing. */
export async function until(check, timeout = 5000) {
  const deadline = Date.now() + timeout;
  const asserts = /\bexpect\b|\bassert\b/.test(String(check));
  for (;;) {
    let failure = new Error(`Still not true after ${timeout} ms: ${check}`);
    try {
      const value = await check();
      if (value || (asserts && value === undefined)) return value;
    } catch (error) {
      failure = error;
    }
    if (Date.now() > deadline) throw failure;
    await sleep(20);
  }
}

/** One open vault, seen from Node. README.md lists the methods. */
export class Driver {
  /** Uncaught errors and unhandled rejections, in any window. */
  errors = [];
  #vault;
  #finger;

  constructor(page, vault) {
    this.page = page;
    this.#vault = vault;
    this.#finger = new Finger(page);
    page.context().on("weberror", (event) => this.errors.push(event.error().stack || String(event.error())));
  }
  async start() {
    await this.page.goto(this.#vault.url, { timeout: 60_000 });
    await this.page.evaluate(() => window.started);
  }
  async restart(changes = {}) {
    await this.page.evaluate(() => host.quit());
    this.#vault.reconfigure(changes);
    await this.start();
  }
  async close() {
    await this.page.context().close();
    this.#vault.remove();
  }
  /** Runs a function in the page, and waits for the work that it sets off. */
  async run(action, argument) {
    const result = await this.page.evaluate(action, argument);
    await this.settle();
    return result;
  }
  settle = () => this.page.evaluate(() => host.settle());
  /** Looks once the work that a key or a click has set off is done. */
  async #look(look, argument) {
    await this.settle();
    return this.page.evaluate(look, argument);
  }

  async command(id) {
    if (!(await this.run((id) => host.command(id), id))) throw new Error(`The command "${id}" does not apply now.`);
  }
  commands = () => this.#look(() => host.app._commands.available().map(({ id }) => id.slice(id.indexOf(":") + 1)));
  open = (path, pane) => this.run(([path, pane]) => host.open(path, pane), [path, pane]);
  openSettings = ({ oldApp = false } = {}) => this.run((oldApp) => host.openSettings(oldApp), oldApp);
  saveEditors = () => this.run(() => host.saveEditors());
  disable = () => this.run(() => host.disable());
  enable = () => this.run(() => host.enable());
  releaseCache = () => this.run(() => host.app.metadataCache._release(true));
  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key.replace("Mod+", "Control+"));
      await this.settle();
    }
  }
  async popOut() {
    const opened = this.page.waitForEvent("popup");
    await this.run(() => void host.app.workspace.moveLeafToPopout(host.app.workspace.activeLeaf));
    return opened;
  }

  async readBytes(path) {
    const base64 = await this.#look((path) => {
      const bytes = host.app.vault._disk.get(path)?.bytes;
      const reader = new FileReader();
      if (!bytes) return null;
      reader.readAsDataURL(new Blob([bytes]));
      return new Promise((resolve) => (reader.onload = () => resolve(reader.result.split(",")[1] ?? "")));
    }, path);
    return base64 === null ? null : Buffer.from(base64, "base64");
  }
  read = async (path) => (await this.readBytes(path))?.toString() ?? null;
  paths = () =>
    this.#look(() =>
      host.app.vault
        .getFiles()
        .map(({ path }) => path)
        .sort(),
    );
  write(path, data, { silent = false } = {}) {
    const write = ([path, text, silent]) =>
      host.write(
        path,
        Uint8Array.from(text, (c) => c.charCodeAt(0)),
        silent,
      );
    return this.run(write, [path, Buffer.from(data).toString("latin1"), silent]);
  }
  announce = () => this.run(() => host.app.vault._rescan());
  remove = (path) => this.run((path) => host.app.vault._remove(path), path);
  rename = (from, to, { asDeleteAndCreate = false } = {}) =>
    this.run((args) => host.rename(...args), [from, to, asDeleteAndCreate]);
  renameInApp = (from, to) => this.run((args) => host.renameInApp(...args), [from, to]);
  answerLinkPrompt = (yes) => this.run((yes) => host.answerLinkPrompt(yes), yes);
  failWrites = (part = "") => this.run((part) => void (host.app.vault._failing = part === false ? null : part), part);
  slowEditors = (lag) => this.run((lag) => void (host.app.vault._editorLag = lag), lag);

  writes = () => this.#look(() => host.app.vault._writes);
  reads = () => this.#look(() => host.app.vault._reads);
  clearLogs = () => this.#look(() => void Object.assign(host.app.vault, { _reads: [], _writes: [] }));
  notices = () => this.#look(() => host.notices());
  searches = () => this.#look(() => host.app._searches);
  swallowedKeys = () => this.#look(() => host.app._commands.swallowed);
  leaks = () => this.#look(() => host.leaks());
  activeFile = () => this.#look(() => host.app.workspace.getActiveFile()?.path ?? null);
  activeView = () => this.#look(() => host.app.workspace.activeLeaf.view.getViewType());
  openFiles = () => this.#look(() => host.app.workspace._leaves.flatMap((leaf) => leaf.view.getState().file ?? []));
  clipboard = () => this.#look(() => navigator.clipboard.readText());
  editor = () =>
    this.#look(() => {
      const editor = host.app.workspace.getMostRecentLeaf().view.editor;
      return editor ? { text: editor.getValue(), cursor: editor.getCursor(), focused: editor.hasFocus() } : null;
    });

  tap = (target) => this.#finger.tap(target);
  longPress = (target, options) => this.#finger.longPress(target, options);
  touchDrag = (from, to, options) => this.#finger.drag(from, to, options);
  swipe = (from, by) => this.#finger.swipe(from, by);

  async axe(selector = "body") {
    if (!(await this.page.evaluate(() => "axe" in window))) {
      await this.page.evaluate(readFileSync(join(root, "node_modules/axe-core/axe.min.js"), "utf8"));
    }
    const check = async ([selector, appsOwn]) => {
      const { violations } = await window.axe.run(selector, { elementRef: true, resultTypes: ["violations"] });
      return violations.flatMap(({ id, help, nodes }) =>
        nodes
          .filter(({ element }) => id !== "color-contrast" || !element.closest(appsOwn))
          .map(({ html, any }) => `${id}: ${any[0]?.message ?? help}: ${html}`),
      );
    };
    // What is dimmed while it is worked out again, or is fading in, gets a moment to come to rest.
    for (const deadline = Date.now() + 3000; ; await sleep(200)) {
      const violations = await this.#look(check, [selector, APPS_OWN_COLOURS]);
      if (!violations.length || Date.now() > deadline) return violations;
    }
  }
  async screenshot(path, selector) {
    await this.settle();
    return (selector ? this.page.locator(selector) : this.page).screenshot({ path, animations: "disabled" });
  }
}

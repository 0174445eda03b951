// Obsidian's additions to the DOM: those of obsidian-test-mocks, mended where they ignore windows.
import { setup } from "obsidian-test-mocks/setup";

const extended = ["Node", "Element", "HTMLElement", "SVGElement", "Document", "DocumentFragment"];
const native = new Map(extended.map((name) => [name, Object.getOwnPropertyNames(window[name].prototype)]));

setup();
delete window.app;
for (const builtIn of [Array.prototype, String.prototype]) {
  for (const key of Object.keys(builtIn)) Object.defineProperty(builtIn, key, { enumerable: false });
}

Element.prototype.isActiveElement = function () {
  return this.doc.activeElement === this;
};

Object.assign(HTMLElement.prototype, {
  find: Element.prototype.find,
  onWindowMigrated(listener) {
    const tell = () => listener(this.win);
    this.addEventListener("window-migrated", tell);
    return () => this.removeEventListener("window-migrated", tell);
  },
});

/** Gives a pop-out window the same additions. */
export function extendWindow(win) {
  for (const name of extended) {
    for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(window[name].prototype))) {
      if (!native.get(name).includes(key)) Object.defineProperty(win[name].prototype, key, descriptor);
    }
  }
  for (const name of ["createEl", "createDiv", "createSpan", "createSvg", "createFragment"]) win[name] = window[name];
}

export function activateWindow(win) {
  window.activeWindow = win;
  window.activeDocument = win.document;
}

import { Component } from "../events";
import { Scope } from "../keymap";
import { Platform } from "../platform";
import { setIcon } from "./icons";

export class MenuItem {
  _el = createDiv("menu-item tappable");
  _section = "";
  _callback = null;
  #iconEl = this._el.createDiv("menu-item-icon");
  #titleEl = this._el.createDiv("menu-item-title");

  setTitle(title) {
    this.#titleEl.setText(title);
    return this;
  }
  setIcon(icon) {
    if (icon) setIcon(this.#iconEl, icon);
    else this.#iconEl.empty();
    return this;
  }
  setChecked(checked) {
    this._el.find(".mod-checked")?.remove();
    if (checked) setIcon(this._el.createDiv("menu-item-icon mod-checked"), "check");
    return this.#flag("mod-checked", checked);
  }
  setDisabled(disabled) {
    return this.#flag("is-disabled", disabled);
  }
  setSection(section) {
    this._section = this._el.dataset.section = section;
    return this;
  }
  onClick(callback) {
    this._callback = callback;
    return this;
  }
  #flag(cls, on) {
    this._el.toggleClass(cls, !!on);
    return this;
  }
}

export class MenuSeparator {
  _el = createDiv("menu-separator");
  _section = "";
}

const isChoice = (item) => item._el.matches(".menu-item:not(.is-disabled)");

export class Menu extends Component {
  /** A menu is made without an app, yet takes the keys. */
  static _keymap;
  #el = createDiv("menu");
  #items = [];
  #selected = null;
  #onHide = null;
  addItem(build) {
    const item = new MenuItem();
    this.#items.push(item);
    item._el.addEventListener("click", (event) => this.#choose(item, event));
    item._el.addEventListener("mousemove", () => this.#select(item));
    build(item);
    return this;
  }
  addSeparator() {
    this.#items.push(new MenuSeparator());
    return this;
  }
  showAtMouseEvent(event) {
    return this.showAtPosition({ x: event.clientX, y: event.clientY }, event.doc);
  }
  showAtPosition({ x, y, left }, doc = activeDocument) {
    if (!this.#items.length) return this;
    if (!Number.isFinite(x + y)) throw new Error(`A menu cannot be shown at ${x}, ${y}.`);
    this.unload();
    this.load();
    this.#draw();
    if (Platform.isPhone) {
      const backdrop = doc.body.createDiv("suggestion-bg");
      backdrop.addEventListener("click", () => this.hide());
      this.register(() => backdrop.remove());
    }
    doc.body.append(this.#el);
    if (!Platform.isPhone) {
      const { offsetWidth: width, offsetHeight: height } = this.#el;
      const fit = (at, room) => `${Math.max(0, Math.min(at, room))}px`;
      this.#el.style.left = fit(left ? x - width : x + 2, doc.defaultView.innerWidth - width);
      this.#el.style.top = fit(y + 2, doc.defaultView.innerHeight - height);
      const hideIfOutside = (event) => this.#el.contains(event.target) || this.hide();
      this.registerDomEvent(doc, "pointerdown", hideIfOutside, true);
    }
    this.#takeKeys();
    return this;
  }
  hide() {
    if (!this._loaded) return this;
    this.unload();
    this.#el.remove();
    this.#onHide?.();
    return this;
  }
  close() {
    this.hide();
  }
  onHide(callback) {
    this.#onHide = callback;
  }

  #draw() {
    const sections = [...Map.groupBy(this.#items, (item) => item._section).values()];
    this.#items = sections.flat();
    this.#el.empty();
    const list = this.#el.createDiv("menu-scroll");
    for (const section of sections) {
      if (list.lastChild) list.createDiv("menu-separator");
      list.append(...section.map((item) => item._el));
    }
  }
  #takeKeys() {
    const step = (by) => {
      const choices = this.#items.filter(isChoice);
      const at = choices.indexOf(this.#selected);
      this.#select(choices.at(at < 0 ? Math.min(by, 0) : (at + by) % choices.length));
      this.#selected?._el.scrollIntoView({ block: "nearest" });
    };
    const keys = {
      ArrowDown: () => step(1),
      ArrowUp: () => step(-1),
      Enter: (event) => this.#selected && this.#choose(this.#selected, event),
      Escape: () => this.hide(),
    };
    const scope = new Scope();
    for (const [key, run] of Object.entries(keys)) {
      scope.register([], key, (event) => {
        run(event);
        return false;
      });
    }
    Menu._keymap.pushScope(scope);
    this.register(() => Menu._keymap.popScope(scope));
  }
  #select(item) {
    this.#selected?._el.removeClass("selected");
    this.#selected = item && isChoice(item) ? item : null;
    this.#selected?._el.addClass("selected");
  }
  #choose(item, event) {
    if (!isChoice(item)) return;
    item._callback?.(event);
    this.hide();
  }
}

import { Platform } from "./platform";

const modifierKeys = { Alt: "altKey", Ctrl: "ctrlKey", Meta: "metaKey", Shift: "shiftKey" };
const resolve = (modifier) => (modifier === "Mod" ? (Platform.isMacOS ? "Meta" : "Ctrl") : modifier);
const compile = (modifiers) => modifiers.map(resolve).sort().join(",");

function contextOf(event) {
  const modifiers = compile(Object.keys(modifierKeys).filter((name) => event[modifierKeys[name]]));
  return { modifiers, key: event.key, vkey: /^(?:Key|Digit)(.)$/.exec(event.code)?.[1] ?? event.key };
}

function matches({ modifiers, key }, context) {
  if (modifiers !== null && modifiers !== context.modifiers) return false;
  return !key || key === context.vkey || key.toLowerCase() === context.key.toLowerCase();
}

/** Whether a hotkey written like `Mod+Shift+P` was pressed. */
export function isHotkey(hotkey, context) {
  const parts = hotkey.split(/\+(?=.)/);
  return matches({ key: parts.pop(), modifiers: compile(parts) }, context);
}

export class Scope {
  #parent;
  #handlers = [];

  constructor(parent) {
    this.#parent = parent;
  }
  register(modifiers, key, func) {
    const handler = { scope: this, modifiers: modifiers && compile(modifiers), key, func };
    this.#handlers.push(handler);
    return handler;
  }
  /** The first handler for a key ends the search, whatever it returns. Only a catch-all can pass a key on. */
  _handle(event, context) {
    for (const handler of this.#handlers) {
      if (!matches(handler, context)) continue;
      const result = handler.func(event, context);
      if (result !== undefined || handler.key !== null || handler.modifiers !== null) return result;
    }
    return this.#parent?._handle(event, context);
  }
}

export class Keymap {
  _pushed = [];
  #app;

  constructor(app) {
    this.#app = app;
  }
  static isModifier(event, modifier) {
    return event[modifierKeys[resolve(modifier)]];
  }
  static isModEvent(event) {
    if (event?.button === 1) return "tab";
    if (!event || !Keymap.isModifier(event, "Mod")) return false;
    return event.altKey ? (event.shiftKey ? "window" : "split") : "tab";
  }
  pushScope(scope) {
    this.popScope(scope);
    this._pushed.push(scope);
  }
  popScope(scope) {
    this._pushed.remove(scope);
  }
  _listen(win) {
    const onKey = (event) => {
      if (["Alt", "Control", "Meta", "Shift"].includes(event.key)) return;
      const scope = this._pushed.at(-1) ?? this.#app.workspace.activeLeaf?.view.scope ?? this.#app.scope;
      if (scope._handle(event, contextOf(event)) !== false) return;
      event.preventDefault();
      event.stopPropagation();
    };
    win.addEventListener("keydown", onKey, true);
  }
}

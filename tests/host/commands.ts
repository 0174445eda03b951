import { isHotkey } from "./keymap";
import { FuzzySuggestModal } from "./ui/suggest";

/** Keys that the app binds out of the box. They do nothing here but never reach a DOM listener. */
const takenKeys = ["Alt+Enter", "Mod+Enter", "Mod+S", "Mod+B", "Mod+I", "Mod+F", "Mod+H", "F2"];

export class Commands {
  all = new Map();
  /** The app's own hotkeys that were pressed. */
  swallowed = [];

  constructor(app, hotkeys) {
    this.app = app;
    this.hotkeys = hotkeys;
    app.scope.register(null, null, (_event, context) => this.#onKey(context));
  }
  #onKey(context) {
    for (const [hotkey, id] of Object.entries(this.hotkeys)) {
      if (!isHotkey(hotkey, context) || !this.all.has(id)) continue;
      // A hotkey runs its command without asking whether it applies.
      this.#call(this.all.get(id), false);
      return false;
    }
    const taken = takenKeys.find((hotkey) => isHotkey(hotkey, context));
    if (taken) this.swallowed.push(taken);
    else if (isHotkey("Mod+P", context)) new Palette(this.app).open();
    else return;
    return false;
  }
  available() {
    return [...this.all.values()].filter((command) => this.#call(command, true));
  }
  /** False if the command does not apply now. */
  run(id) {
    const command = this.all.get(id);
    if (!command || !this.#call(command, true)) return false;
    this.#call(command, false);
    return true;
  }
  #call({ callback, checkCallback, editorCallback, editorCheckCallback }, checking) {
    const info = this.app.workspace.activeEditor;
    if (editorCheckCallback) return !!info && editorCheckCallback(checking, info.editor, info);
    if (editorCallback) return !!info && (checking || editorCallback(info.editor, info));
    return checkCallback ? checkCallback(checking) : checking || callback();
  }
}

class Palette extends FuzzySuggestModal {
  #commands = this.app._commands.available();

  constructor(app) {
    super(app);
    this.setPlaceholder("Select a command...");
  }
  getItems() {
    return this.#commands;
  }
  getItemText(command) {
    return command.name;
  }
  onChooseItem(command) {
    this.app._commands.run(command.id);
  }
}

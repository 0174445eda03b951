import { isHotkey } from "./keymap";
import { prepareFuzzySearch } from "./ui/fuzzy";
import { SuggestModal } from "./ui/suggest";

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
  #call({ callback, checkCallback }, checking) {
    return checkCallback ? checkCallback(checking) : checking || callback();
  }
}

class Palette extends SuggestModal {
  #commands = this.app._commands.available();

  constructor(app) {
    super(app);
    this.setPlaceholder("Select a command...");
  }
  getSuggestions(query) {
    const search = prepareFuzzySearch(query);
    return this.#commands
      .filter(({ name }) => search(name))
      .sort((a, b) => search(b.name).score - search(a.name).score);
  }
  renderSuggestion({ name }, el) {
    el.setText(name);
  }
  onChooseSuggestion(command) {
    this.app._commands.run(command.id);
  }
}

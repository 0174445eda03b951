import { Component } from "./events";
import { refusePrivateNames } from "./private-names";
import { tick } from "./time";
import { iconButton } from "./ui/icons";
import { Setting } from "./ui/setting";
import { decode, encode } from "./vault/disk";

export const dataPath = (id) => `.obsidian/plugins/${id}/data.json`;

export class Plugin extends Component {
  constructor(app, manifest) {
    super();
    this.app = app;
    this.manifest = manifest;
  }

  addCommand(command) {
    const { id } = command;
    const all = this.app._commands.all;
    if (all.has(`${this.manifest.id}:${id}`)) throw new Error(`The command "${id}" is registered twice.`);
    // The app changes the object that it is given.
    command.id = `${this.manifest.id}:${id}`;
    command.name = `${this.manifest.name}: ${command.name}`;
    all.set(command.id, command);
    this.register(() => this.removeCommand(id));
    return command;
  }
  removeCommand(id) {
    this.app._commands.all.delete(`${this.manifest.id}:${id}`);
  }
  addRibbonIcon(icon, title, callback) {
    const el = iconButton(this.app.workspace._ribbonEl, "side-dock-ribbon-action", icon, title, callback);
    this.register(() => el.remove());
    return el;
  }
  addStatusBarItem() {
    const el = this.app.workspace._statusBarEl.createDiv(`status-bar-item plugin-${this.manifest.id}`);
    this.register(() => el.remove());
    return el;
  }
  addSettingTab(tab) {
    refusePrivateNames(tab, "SettingTab");
    this.app._settingTab = tab;
    this.register(() => (this.app._settingTab = null));
  }
  registerView(type, create) {
    const { workspace } = this.app;
    if (workspace._viewTypes.has(type)) throw new Error(`Attempting to register an existing view type "${type}"`);
    workspace._viewTypes.set(type, create);
    this.register(() => workspace._viewTypes.delete(type));
  }
  registerExtensions(extensions, type) {
    const known = this.app.workspace._extensions;
    const taken = extensions.find((extension) => known.has(extension));
    if (taken) throw new Error(`Attempting to register an existing file extension "${taken}"`);
    for (const extension of extensions) known.set(extension, type);
    this.register(() => extensions.forEach((extension) => known.delete(extension)));
  }
  registerEditorExtension(extension) {
    const { workspace } = this.app;
    workspace._editorExtensions.push(extension);
    workspace.updateOptions();
    this.register(() => {
      workspace._editorExtensions.remove(extension);
      workspace.updateOptions();
    });
  }

  async loadData() {
    await tick();
    const entry = this.app.vault._disk.get(dataPath(this.manifest.id));
    return entry ? JSON.parse(decode(entry.bytes)) : null;
  }
  async saveData(data) {
    const bytes = encode(JSON.stringify(data, null, 2));
    await tick();
    this.app.vault._disk.put(dataPath(this.manifest.id), bytes);
  }
}

export class PluginSettingTab {
  containerEl = createDiv("vertical-tab-content");

  constructor(app) {
    this.app = app;
  }
  getSettingDefinitions() {
    return [];
  }
  display() {}
  hide() {}
  /** From 1.13 on, a tab that has definitions is drawn from them. */
  _draw(isOldApp) {
    const definitions = isOldApp ? [] : this.getSettingDefinitions();
    if (!definitions.length) return this.display();
    this.containerEl.empty();
    for (const { name, desc = "", control } of definitions) {
      const { type, key, options } = control;
      const add = { toggle: "addToggle", text: "addText", dropdown: "addDropdown" }[type];
      const row = new Setting(this.containerEl).setName(name).setDesc(desc);
      row[add]((input) => {
        if (options) input.addOptions(options);
        input.setValue(this.getControlValue(key)).onChange((value) => this.setControlValue(key, value));
      });
    }
  }
}

import { Commands } from "./commands";
import { Keymap, Scope } from "./keymap";
import { Menu } from "./ui/menu";
import { FileManager } from "./vault/file-manager";
import { MetadataCache } from "./vault/metadata";
import { Vault } from "./vault/vault";
import { FileListView } from "./workspace/file-list";
import { Workspace } from "./workspace/workspace";

export class App {
  scope = new Scope();
  keymap = new Keymap(this);
  _settingTab = null;
  _searches = [];

  constructor(disk, options) {
    const { linkUpdates = "automatic", linkFormat = "shortest", hotkeys = {}, takenExtensions = [] } = options;
    Menu._keymap = this.keymap;
    this.vault = new Vault(disk);
    this.metadataCache = Object.assign(new MetadataCache(this.vault), { _linkFormat: linkFormat });
    this.fileManager = new FileManager(this.vault, this.metadataCache, linkUpdates);
    this.workspace = new Workspace(this);
    this.workspace._viewTypes.set("file-explorer", (leaf) => new FileListView(leaf));
    for (const extension of takenExtensions) this.workspace._extensions.set(extension, "markdown");
    this._commands = new Commands(this, hotkeys);
    const search = { openGlobalSearch: (query) => void this._searches.push(query) };
    const plugin = (id) => (id === "global-search" ? { enabled: !options.noSearch, instance: search } : null);
    this.internalPlugins = {
      getPluginById: plugin,
      getEnabledPluginById: (id) => (plugin(id)?.enabled ? search : null),
    };
  }
  loadLocalStorage(key) {
    return JSON.parse(localStorage.getItem(`vault-${key}`));
  }
  saveLocalStorage(key, data) {
    if (data === null) localStorage.removeItem(`vault-${key}`);
    else localStorage.setItem(`vault-${key}`, JSON.stringify(data));
  }
}

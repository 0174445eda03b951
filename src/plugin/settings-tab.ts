import { PluginSettingTab, Setting, type SettingDefinitionItem } from "obsidian";
import { DEFAULT_SETTINGS, type Settings } from "./settings";
import { labelSettings } from "./ui/labels";
import { attempt } from "./ui/notices";
import type { Workbench } from "./workbench";

interface Row {
  key: keyof Settings;
  name: string;
  desc: string;
  /** Makes it a dropdown. Otherwise it is a toggle or a text field, as its value is. */
  options?: Record<string, string>;
}

const ROWS: Row[] = [
  { key: "showTags", name: "Show tags", desc: "Beside each item in the sidebar." },
  { key: "showWords", name: "Show word counts", desc: "Beside each item in the sidebar." },
  { key: "showExtensions", name: "Show file extensions", desc: "For items that go by their file's name." },
  {
    key: "repeatWithBrackets",
    name: "Repeat next and previous with brackets",
    desc: "For a moment after either command, ] and [ go on to the next or previous item.",
  },
  {
    key: "openPlainText",
    name: "Edit .txt and .fountain files",
    desc: "Opens them in the editor unless another plugin does. Takes effect after a restart.",
  },
  {
    key: "backupAfterHours",
    name: "Back up automatically",
    desc: "Zips the project that you are working on when its last backup is this old.",
    options: { 0: "Never", 1: "An hour", 6: "Six hours", 24: "A day", 168: "A week" },
  },
  {
    key: "backupsKept",
    name: "Backups to keep",
    desc: "For each project. Older ones go to the trash.",
    options: { 0: "All", 3: "3", 5: "5", 10: "10", 25: "25" },
  },
  { key: "backupFolder", name: "Backup folder", desc: "A folder in the vault." },
];

class BinderSettingTab extends PluginSettingTab {
  /** It counts once its field is left, or a backup that fell due would go into a folder of half a name. */
  private typedFolder: string | null = null;

  constructor(private readonly bench: Workbench) {
    super(bench.app, bench.plugin);
    bench.registerDomEvent(this.containerEl, "focusout", () => this.takeTypedFolder());
  }

  override getSettingDefinitions(): SettingDefinitionItem[] {
    return ROWS.map(({ key, name, desc, options }) => {
      if (options) return { name, desc, control: { type: "dropdown", key, options } };
      return {
        name,
        desc,
        control: typeof DEFAULT_SETTINGS[key] === "boolean" ? { type: "toggle", key } : { type: "text", key },
      };
    });
  }

  override getControlValue(key: string): unknown {
    return this.bench.settings[key as keyof Settings];
  }

  override setControlValue(key: string, value: unknown): void {
    this.changeSetting(key, value);
  }

  /** Obsidian before 1.13 calls this in place of the three above. */
  override display(): void {
    this.containerEl.empty();
    for (const { key, name, desc, options } of ROWS) {
      const [row, value] = [new Setting(this.containerEl).setName(name).setDesc(desc), this.bench.settings[key]];
      const save = (changed: unknown): void => this.changeSetting(key, changed);
      if (typeof value === "boolean") row.addToggle((toggle) => toggle.setValue(value).onChange(save));
      else if (options) row.addDropdown((menu) => menu.addOptions(options).setValue(value).onChange(save));
      else row.addText((field) => field.setValue(value).onChange(save));
    }
    labelSettings(this.containerEl);
  }

  override hide(): void {
    this.takeTypedFolder();
    super.hide();
  }

  private changeSetting(key: string, value: unknown): void {
    if (key === "backupFolder") this.typedFolder = String(value);
    else void attempt(() => this.bench.changeSettings({ [key]: value }));
  }

  private takeTypedFolder(): void {
    const backupFolder = this.typedFolder;
    this.typedFolder = null;
    if (backupFolder !== null) void attempt(() => this.bench.changeSettings({ backupFolder }));
  }
}

export function registerSettings(bench: Workbench): void {
  bench.plugin.addSettingTab(new BinderSettingTab(bench));
}

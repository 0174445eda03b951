import { Plugin } from "obsidian";
import { registerCommands } from "./plugin/actions/commands";
import { registerDesk } from "./plugin/desk/register";
import { registerEncodingWarning } from "./plugin/encodings";
import { registerFileMenus } from "./plugin/file-menus";
import { registerPlainText } from "./plugin/plain-text";
import { registerSafety } from "./plugin/safety/register";
import { registerSettings } from "./plugin/settings-tab";
import { registerSidebar } from "./plugin/sidebar/view";
import { registerStory } from "./plugin/story/register";
import { Workbench } from "./plugin/workbench";

const FEATURES = [
  registerSidebar,
  registerDesk,
  registerStory,
  registerSafety,
  registerCommands,
  registerFileMenus,
  registerPlainText,
  registerEncodingWarning,
  registerSettings,
];

export default class BinderPlugin extends Plugin {
  private bench?: Workbench;

  override onExternalSettingsChange(): Promise<void> | undefined {
    return this.bench?.loadSettings();
  }

  override async onload(): Promise<void> {
    const bench = (this.bench = this.addChild(new Workbench(this)));
    await bench.loadSettings();
    for (const register of FEATURES) register(bench);
  }
}

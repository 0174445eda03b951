import type { Menu } from "obsidian";
import { attempt } from "./notices";

export function addRow(menu: Menu, title: string, icon: string, run: () => unknown): void {
  menu.addItem((item) =>
    item
      .setTitle(title)
      .setIcon(icon)
      .onClick(() => attempt(run)),
  );
}

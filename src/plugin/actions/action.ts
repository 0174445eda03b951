import type { App } from "obsidian";
import type { Place } from "../../outline/edits";
import type { ItemId } from "../../outline/outline";
import type { Entry } from "../../project/entry";
import type { Project } from "../../project/project";
import type { OpenProject } from "../open-project";
import type { Workbench } from "../workbench";

/** What an action is run on. */
export interface Context {
  app: App;
  bench: Workbench;
  open: OpenProject;
  project: Project;
  /** In a view, the item under the cursor; from the editor, the current file's. */
  entry: Entry | undefined;
  /** The marked items or, with none, `entry`. */
  targets: Entry[];
  /** Whether it was run from one of Binder's views rather than from the editor. */
  inView: boolean;
}

export type ItemContext = Context & { entry: Entry };

export const GROUPS = [
  "Open",
  "Add",
  "Arrange",
  "Edit",
  "Mark",
  "Narrow",
  "Manuscript",
  "Plan",
  "Desk",
  "Story",
  "Safety",
  "View",
  "Remove",
  "Project",
] as const;

export type Group = (typeof GROUPS)[number];

interface Described {
  /** Also the id of its command, so it never changes. */
  id: string;
  /** In the command palette. */
  name: string;
  /** In menus and the help sheet, where `name` is longer than it need be. */
  label?: string;
  icon: string;
  group: Group;
  /** In the sidebar, such as "x", "Enter" or "Mod+Shift+Z". */
  keys?: string[];
  /** The menu of an item, or of the project. */
  menu?: "item" | "project";
  /** By default it is always a command. False: never. Else it is on offer only when this, or `when`, holds. */
  command?: false | "when" | ((context: Context) => boolean);
  /** Whether a menu shows it. */
  when?: (context: Context) => boolean;
  /** Whether a menu shows it with a tick. */
  checked?: (context: Context) => boolean;
}

/** Commands, keys, menus and the help sheet are all drawn from these. */
export type Action = Described &
  (
    | { needs: "nothing"; run: (bench: Workbench) => unknown }
    | { needs: "project"; run: (context: Context) => unknown }
    | { needs: "item"; run: (context: ItemContext) => unknown }
  );

export function idsOf(entries: readonly Entry[]): ItemId[] {
  return entries.map(({ id }) => id);
}

/** Where a new item goes: after the item at hand, or into it when that is a group. */
export function placeAfter(entry: Entry | undefined): Place {
  if (!entry) return { where: "end" };
  return { where: entry.kind === "group" ? "into" : "after", id: entry.id };
}

import { Menu } from "obsidian";
import type { Entry } from "../../project/entry";
import type { Workbench } from "../workbench";
import { GROUPS, type Action, type Group } from "./action";
import { contextOf, type Source } from "./perform";
import { ACTIONS } from "./table";

/** The groups whose rows, if there are several, stand behind one row that opens a second menu. */
const GATHERED: Record<"item" | "project", Partial<Record<Group, { label: string; icon: string }>>> = {
  item: {
    Arrange: { label: "Move", icon: "move" },
    Plan: { label: "Status and target", icon: "target" },
    Desk: { label: "View as", icon: "lamp-desk" },
    Story: { label: "Story", icon: "users" },
    Safety: { label: "Snapshots", icon: "history" },
  },
  project: {
    Narrow: { label: "Narrow", icon: "filter" },
    Desk: { label: "Desk", icon: "lamp-desk" },
    Story: { label: "Story", icon: "users" },
    Safety: { label: "Safety", icon: "shield-check" },
    View: { label: "Sidebar", icon: "panel-left" },
  },
};

/** The menu of an item or, with none, of the project. `run` performs what is chosen. */
export function menuFor(
  bench: Workbench,
  entry: Entry | undefined,
  run: (action: Action, source: Source) => unknown,
): Pick<Menu, "showAtPosition"> {
  const source = entry ?? "view";
  const kind = entry ? "item" : "project";
  const context = bench.current && contextOf(bench, bench.current, source);
  const applies = (action: Action): boolean =>
    context ? (action.when?.(context) ?? true) : action.needs === "nothing";
  const listed = ACTIONS.filter((one) => one.menu === kind && applies(one));
  const add = (menu: Menu, action: Action): Menu =>
    menu.addItem((item) => {
      item
        .setTitle(action.label ?? action.name)
        .setIcon(action.icon)
        .onClick(() => run(action, source));
      if (context && action.checked) item.setChecked(action.checked(context));
    });
  return {
    showAtPosition(at, doc) {
      const menu = new Menu();
      let wasRow: boolean | undefined;
      for (const group of GROUPS) {
        const actions = listed.filter((action) => action.group === group);
        const gathered = actions.length > 1 ? GATHERED[kind][group] : undefined;
        if (!actions.length) continue;
        // Groups of one row each need no rule between them.
        const isRow = gathered !== undefined || actions.length === 1;
        if (wasRow !== undefined && !(wasRow && isRow && group !== "Remove")) menu.addSeparator();
        wasRow = isRow;
        if (!gathered) actions.reduce(add, menu);
        else
          menu.addItem((item) =>
            item
              .setTitle(`${gathered.label} ›`)
              .setIcon(gathered.icon)
              // Submenus are not public API. The second menu waits until the click has closed the first.
              .onClick(() => window.setTimeout(() => actions.reduce(add, new Menu()).showAtPosition(at, doc))),
          );
      }
      return menu.showAtPosition(at, doc);
    },
  };
}

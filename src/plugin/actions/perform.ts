import { Notice, View } from "obsidian";
import type { Entry } from "../../project/entry";
import { isInside } from "../../project/paths";
import type { OpenProject } from "../open-project";
import { currentPath } from "../panes";
import { attempt } from "../ui/notices";
import type { Workbench } from "../workbench";
import type { Action, Context } from "./action";
import { offerToAdd } from "./adding";
import { requireProject } from "./projects";

/** A view in which actions are about the item under the cursor. */
export interface CursorView {
  readonly hasCursor: true;
}

/** Where an action was asked for: in a view, on one of its items (by its menu), or from the editor. */
export type Source = "view" | "editor" | Entry;

export function commandSource({ app }: Workbench): Source {
  return "hasCursor" in (app.workspace.getActiveViewOfType(View) ?? {}) ? "view" : "editor";
}

export function contextOf(bench: Workbench, open: OpenProject, source: Source): Context {
  const { project, cursor, marked } = open;
  const path = source === "editor" ? currentPath(bench.app) : null;
  // A file may be listed twice, and the cursor tells which of the two is meant.
  const current = path === null || cursor?.path === path ? cursor : project.entryFor(path);
  const entry = typeof source === "string" ? current : project.find(source.id);
  const useMarks = marked.length > 0 && (typeof source === "string" || open.isMarked(source.id));
  const targets = useMarks ? marked : entry ? [entry] : [];
  return { app: bench.app, bench, open, project, entry, targets, inView: source !== "editor" };
}

/** With no project open, every command is on offer, and leads to one. */
export function isOnOffer(bench: Workbench, { command, when, needs }: Action, source: Source): boolean {
  const applies = command === "when" ? when : command;
  if (!bench.current || (!applies && needs !== "item")) return true;
  const context = contextOf(bench, bench.current, source);
  if (needs === "item" && !context.targets.length && isElsewhere(context)) return false;
  return !applies || applies(context);
}

/** Whether the writer is in a note that has nothing to do with the project. */
function isElsewhere({ app, project, inView }: Context): boolean {
  const path = inView ? null : currentPath(app);
  return path !== null && !isInside(path, project.folder) && !project.sources.has(path);
}

export function perform(bench: Workbench, action: Action, source: Source): Promise<void> {
  return attempt(async () => {
    if (action.needs === "nothing") return action.run(bench);
    // In a view the project is at hand, and not waiting keeps quick keys in order.
    const open = (source !== "editor" && bench.current) || (await requireProject(bench));
    if (!open) return undefined;
    const context = contextOf(bench, open, source);
    if (action.needs === "project") return action.run(context);
    const entry = context.entry ?? (await offerToAdd(context));
    if (entry) return action.run({ ...contextOf(bench, open, source), entry });
    return context.inView ? new Notice("There is no item here yet.") : undefined;
  });
}

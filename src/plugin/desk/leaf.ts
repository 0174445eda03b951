import type { App, WorkspaceLeaf } from "obsidian";
import type { Entry } from "../../project/entry";
import type { Project } from "../../project/project";
import { idsOf } from "../actions/action";
import { showInMain } from "../showing";
import { keysFor } from "./extent";

export const VIEWS = {
  manuscript: { type: "binder-manuscript", name: "Manuscript", icon: "scroll-text" },
  corkboard: { type: "binder-corkboard", name: "Corkboard", icon: "layout-grid" },
  outliner: { type: "binder-outliner", name: "Outliner", icon: "table" },
};

export type ViewName = keyof typeof VIEWS;

/** What the workspace keeps of a view on the desk. */
export type DeskState = {
  binder: string;
  /** The branches shown, or null for all. */
  items: string[] | null;
};

export function stateFor(project: Project, entries: readonly Entry[]): DeskState {
  return { binder: project.path, items: entries.length ? keysFor(project.outline, idsOf(entries)) : null };
}

/** Opens a view where it is already, or else in the writer's pane, and gives it the keyboard. */
export function openDesk(app: App, name: ViewName, state: DeskState): Promise<void> {
  const suits = (leaf: WorkspaceLeaf): boolean => leaf.getViewState().state?.binder === state.binder;
  return showInMain(app, VIEWS[name].type, { state, suits, pane: false });
}

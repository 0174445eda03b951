// Puts Binder's own views on screen, and gives them the keyboard.
import type { App, PaneType, WorkspaceLeaf } from "obsidian";
import { closeDrawers, mainLeaf, newLeaf } from "./panes";

/** `focus` is a selector for the element that takes the keyboard, if the view does not see to that. */
async function reveal({ workspace }: App, leaf: WorkspaceLeaf, focus?: string): Promise<void> {
  await workspace.revealLeaf(leaf);
  workspace.setActiveLeaf(leaf, { focus: true });
  if (focus) leaf.view.containerEl.querySelector<HTMLElement>(focus)?.focus();
}

export async function showAtSide(
  app: App,
  type: string,
  side: "left" | "right",
  focus?: string,
): Promise<WorkspaceLeaf> {
  const leaf = await app.workspace.ensureSideLeaf(type, side, { active: true });
  await reveal(app, leaf, focus);
  return leaf;
}

interface Showing {
  state?: Record<string, unknown>;
  /** Whether a leaf of the view's type may be used again. By default any may. */
  suits?: (leaf: WorkspaceLeaf) => boolean;
  /** Where the view goes when there is none. */
  pane?: PaneType | false;
  focus?: string;
}

export async function showInMain(app: App, type: string, showing: Showing): Promise<void> {
  const { state, suits = () => true, pane = "tab", focus } = showing;
  const leaves = app.workspace.getLeavesOfType(type).filter(suits);
  const open = leaves.find((one) => one === mainLeaf(app)) ?? leaves[0];
  const leaf = open ?? newLeaf(app, pane);
  if (state || !open) await leaf.setViewState({ type, state, active: true });
  await reveal(app, leaf, focus);
  closeDrawers(app);
}

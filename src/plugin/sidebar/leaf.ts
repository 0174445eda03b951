import type { App, WorkspaceLeaf } from "obsidian";
import { mainLeaf } from "../panes";
import { showAtSide } from "../showing";

export const SIDEBAR = "binder-sidebar";

export function sidebarLeaf({ workspace }: App): WorkspaceLeaf | undefined {
  return workspace.getLeavesOfType(SIDEBAR)[0];
}

/** Shows the sidebar and gives it the keyboard. */
export function showSidebar(app: App): Promise<WorkspaceLeaf> {
  return showAtSide(app, SIDEBAR, "left", ".binder-tree");
}

export function hideSidebar(app: App): void {
  const { workspace } = app;
  const leaf = sidebarLeaf(app);
  const dock = [workspace.leftSplit, workspace.rightSplit].find((side) => side === leaf?.getRoot());
  if (dock) dock.collapse();
  else leaf?.detach();
  const main = mainLeaf(app);
  if (main) workspace.setActiveLeaf(main, { focus: true });
}

export async function toggleSidebar(app: App): Promise<void> {
  const leaf = sidebarLeaf(app);
  const collapsed = [app.workspace.leftSplit, app.workspace.rightSplit].some(
    (side) => side === leaf?.getRoot() && side.collapsed,
  );
  if (leaf?.view.containerEl.isShown() && !collapsed) hideSidebar(app);
  else await showSidebar(app);
}

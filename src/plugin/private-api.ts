// All that Binder knows of Obsidian beyond its public API. Each is looked for first, and can be done without.
import { Notice, type App, type WorkspaceLeaf } from "obsidian";

interface Resizable {
  setSize?: (width: number) => void;
}

interface WithSearch {
  internalPlugins?: {
    getEnabledPluginById?: (id: string) => { openGlobalSearch?: (query: string) => void } | null;
  };
}

export function widenSidebar(app: App, leaf: WorkspaceLeaf, pixels: number): void {
  const dock = leaf.getRoot() as Resizable;
  if (typeof dock.setSize !== "function") return void new Notice("Drag the sidebar's edge to change its width.");
  dock.setSize(
    Math.min(Math.max(leaf.view.containerEl.offsetWidth + pixels, 200), app.workspace.containerEl.offsetWidth * 0.8),
  );
  app.workspace.requestSaveLayout();
}

export function searchVault(app: App, query: string): void {
  const search = (app as WithSearch).internalPlugins?.getEnabledPluginById?.("global-search");
  if (typeof search?.openGlobalSearch === "function") search.openGlobalSearch(query);
  else new Notice(`Open Search and look for ${query}`);
}

/** Whether a window shows one of the app's own questions, such as whether to update links. */
export function isAskingToConfirm({ workspace }: App): boolean {
  const documents = new Set<Document>();
  workspace.iterateAllLeaves(({ view }) => void documents.add(view.containerEl.doc));
  return [...documents].some(({ body }) => body.querySelector(":scope > .modal-container.mod-confirmation"));
}

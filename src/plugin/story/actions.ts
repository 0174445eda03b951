import { Platform } from "obsidian";
import { Problem } from "../../markdown/problem";
import type { Action, Context } from "../actions/action";
import { currentText, mainLeaf } from "../panes";
import { GRID } from "./grid-view";
import { SEARCH, SearchView } from "./search-view";

/** A short selection in the editor is what the writer wants to look for. */
function selectedWords({ app, inView }: Context): string {
  try {
    const current = inView ? null : currentText(app);
    const words = current?.text.slice(current.from, current.to).trim() ?? "";
    return words.length > 200 || words.includes("\n") ? "" : words;
  } catch (error) {
    // The selection runs over several scenes.
    if (error instanceof Problem) return "";
    throw error;
  }
}

async function showSearch(context: Context): Promise<void> {
  const { workspace } = context.app;
  const words = selectedWords(context);
  const leaf = await workspace.ensureSideLeaf(SEARCH, "left", { active: true });
  await workspace.revealLeaf(leaf);
  workspace.setActiveLeaf(leaf, { focus: true });
  if (leaf.view instanceof SearchView) leaf.view.lookFor(words);
}

async function showGrid({ app }: Context): Promise<void> {
  const { workspace } = app;
  let [leaf] = workspace.getLeavesOfType(GRID);
  if (!leaf) {
    // New panes are made beside the active leaf, which must not be the sidebar.
    const main = mainLeaf(app);
    if (main) workspace.setActiveLeaf(main, { focus: false });
    leaf = workspace.getLeaf("tab");
    await leaf.setViewState({ type: GRID, active: true });
  }
  await workspace.revealLeaf(leaf);
  workspace.setActiveLeaf(leaf, { focus: true });
  leaf.view.containerEl.querySelector<HTMLElement>(".binder-grid")?.focus();
  if (Platform.isPhone) workspace.leftSplit.collapse();
}

export const STORY: Action[] = [
  {
    id: "search",
    name: "Search the project",
    label: "Search…",
    icon: "text-search",
    group: "Story",
    keys: ["f"],
    menu: "project",
    needs: "project",
    run: showSearch,
  },
  {
    id: "replace",
    name: "Replace across the project",
    label: "Replace…",
    icon: "replace-all",
    group: "Story",
    keys: ["%"],
    menu: "project",
    needs: "project",
    run: async (context) =>
      (await import("./replace-dialog")).replace(context.bench, context.project, selectedWords(context)),
  },
  {
    id: "story-grid",
    name: "Open the story grid",
    label: "Story grid",
    icon: "grid-3x3",
    group: "Story",
    keys: ["W"],
    menu: "project",
    needs: "project",
    run: showGrid,
  },
];

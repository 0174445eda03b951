import type { Action, Context } from "../actions/action";
import { currentText } from "../panes";
import { showAtSide, showInMain } from "../showing";
import { GRID } from "./grid-view";
import { SEARCH, SearchView } from "./search-view";

/** A short selection in the editor is what the writer wants to look for. */
function selectedWords({ app, inView }: Context): string {
  const current = inView ? null : currentText(app);
  const words = current?.text.slice(current.from, current.to).trim() ?? "";
  return current?.overflows || words.length > 200 || words.includes("\n") ? "" : words;
}

async function showSearch(context: Context): Promise<void> {
  const words = selectedWords(context);
  const { view } = await showAtSide(context.app, SEARCH, "left");
  if (view instanceof SearchView) view.lookFor(words);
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
    run: ({ app }) => showInMain(app, GRID, { focus: ".binder-grid" }),
  },
];

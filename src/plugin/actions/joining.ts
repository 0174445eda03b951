import { countItems } from "../../compile/manuscript";
import { readRecipe, writeManuscript } from "../../compile/output";
import { presetOf } from "../../compile/preset";
import type { Scope } from "../../compile/selection";
import { trace } from "../../compile/trace";
import { compileForOutput } from "../../export/gated";
import { counted, Problem } from "../../markdown/problem";
import { scan } from "../../markdown/scan";
import { countWords } from "../../markdown/words";
import { folderOf, joinPath } from "../../project/paths";
import { askingAboutGaps, timesIn } from "../compile/gaps";
import { report } from "../dialogs/warnings";
import { currentEditor, openPath } from "../panes";
import { withProgress } from "../ui/progress";
import type { Action, Context } from "./action";

/** The marks if there are any, and otherwise what the filter shows. */
function scopeOf({ open: { marked, filter } }: Context): Scope {
  return marked.length ? { only: marked } : { filter };
}

async function concat(context: Context, scope: Scope): Promise<void> {
  const { app, bench, project } = context;
  await bench.settle(project);
  const options = { ...scope, preset: presetOf(project), timesOf: timesIn(app) };
  const manuscript = await askingAboutGaps(app, (allowMissing) =>
    withProgress((progress) => compileForOutput(project, { ...options, allowMissing, progress })),
  );
  if (!manuscript) return;
  await openPath(app, await writeManuscript(project, manuscript, scope), { pane: "tab", reuse: true });
  const { text } = manuscript.passage;
  const words = counted(countWords(text, scan(text)), "word");
  const from = scope.only ? " from your selection" : scope.filter?.length ? " under the filter" : "";
  report(app, `Joined ${countItems(manuscript)}${from}, ${words}.`, manuscript.warnings);
}

async function goToSource({ app, bench, project: current }: Context): Promise<void> {
  const view = currentEditor(app);
  const text = view?.editor.getValue() ?? "";
  const recipe = readRecipe(text);
  if (!view?.file || !recipe) throw new Problem("Put the cursor in a manuscript that Binder made, then try again.");
  const offset = view.editor.posToOffset(view.editor.getCursor());
  const binder = bench.library.find(joinPath(folderOf(view.file.path), recipe.binder));
  const project = binder === undefined ? current : (await bench.open(binder)).project;
  await bench.settle(project);
  const { path, line } = await trace(project, recipe, text, offset, { timesOf: timesIn(app) });
  await openPath(app, path, { line, pane: "tab", reuse: true });
}

export const JOINING: Action[] = [
  {
    id: "concat",
    name: "Concat into a new note",
    label: "Concat",
    icon: "combine",
    group: "Manuscript",
    keys: ["c", "v"],
    menu: "project",
    needs: "project",
    run: (context) => concat(context, scopeOf(context)),
  },
  {
    id: "concat-branch",
    name: "Concat this branch",
    icon: "combine",
    group: "Manuscript",
    menu: "item",
    needs: "item",
    run: (context) =>
      concat(
        context,
        context.targets.length > 1 && context.inView
          ? { only: context.targets }
          : { only: [context.entry], filter: context.open.filter },
      ),
  },
  {
    id: "go-to-source",
    name: "Go to source",
    icon: "file-symlink",
    group: "Manuscript",
    command: ({ app }) => readRecipe(currentEditor(app)?.editor.getValue() ?? "") !== null,
    needs: "project",
    run: goToSource,
  },
];

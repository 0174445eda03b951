import { Notice, type PaneType } from "obsidian";
import { passes } from "../../outline/filter";
import { makeFile } from "../../project/adding";
import { ancestors, type Entry } from "../../project/entry";
import { choose, pick, type Choice } from "../dialogs/prompts";
import { currentPath, mainLeaf, openPath, sceneViewIn } from "../panes";
import { showSidebar, toggleSidebar } from "../sidebar/leaf";
import { attempt } from "../ui/notices";
import type { Action, Context, ItemContext } from "./action";
import { offerToAdd } from "./adding";
import { awaitBrackets } from "./brackets";
import { relocate } from "./editing";

/** Opens an item's file. A group folds instead, and an item with no file offers to get one. */
async function openEntry(context: ItemContext, pane: PaneType | false): Promise<void> {
  const { app, open, project, entry } = context;
  open.moveTo(entry.id);
  if (entry.path !== null) return openPath(app, entry.path, { pane });
  if (entry.kind === "group") return open.setFolded([entry.id], !open.isFolded(entry.id));
  if (!entry.file) {
    const answer = await choose(app, entry.title, "This placeholder has no file yet.", ["Create file"]);
    return answer ? openPath(app, await makeFile(project, entry.id), { pane }) : undefined;
  }
  const message = `${project.relative(entry.file.path)} cannot be found. If it is still syncing, it will appear by itself.`;
  const answer = await choose(app, "Missing file", message, ["Relocate", "Create empty file"]);
  if (answer === "Relocate") return relocate(context);
  if (!answer) return;
  await project.library.create(entry.file.path, "");
  await openPath(app, entry.file.path, { pane });
}

async function step(context: Context, way: 1 | -1): Promise<void> {
  const { app, bench, open, project } = context;
  if (open.filter.length) await project.load();
  const path = currentPath(app);
  const here = path === null ? undefined : open.cursor?.path === path ? open.cursor : project.entryFor(path);
  // From a note outside the project, the way back in is the item under the cursor.
  const from = here ? here.item.index + way : (open.cursor?.item.index ?? 0);
  const ahead = way > 0 ? project.entries.slice(from) : project.entries.slice(0, from + 1).reverse();
  const view = path === null ? null : sceneViewIn(mainLeaf(app));
  const next = ahead.find((entry) => entry.path !== null && (view?.showsScene(entry.id) ?? passes(entry, open.filter)));
  if (next?.path) {
    open.moveTo(next.id);
    await openPath(app, next.path);
  } else {
    const where = open.filter.length ? " under the filter" : view ? " in this view" : "";
    new Notice(`This is the ${way > 0 ? "last" : "first"} item${where}.`);
  }
  if (bench.settings.repeatWithBrackets) awaitBrackets(bench, (again) => attempt(() => step(context, again)));
}

async function reveal(context: Context): Promise<void> {
  const { app, bench } = context;
  const path = currentPath(app);
  const open = (path !== null && (await bench.projectOf(path))) || context.open;
  await bench.choose(open.project.path);
  const listed = open.project.entries.find((entry) => path !== null && [entry.path, entry.notesPath].includes(path));
  const entry = listed ?? (await offerToAdd({ ...context, open, project: open.project, inView: false }));
  if (!entry && path !== null && path !== open.project.path) return;
  if (entry && !open.isShown(entry.id)) open.filter = [];
  open.moveTo(entry?.id);
  await showSidebar(app);
}

export function choiceFor(entry: Entry): Choice<Entry> {
  return {
    value: entry,
    text: entry.title,
    note: ancestors(entry)
      .reverse()
      .map(({ title }) => title)
      .join(" › "),
  };
}

async function jump(context: Context): Promise<void> {
  const { app, project } = context;
  await project.load();
  const entry = await pick(app, { placeholder: "Jump to item", choices: project.entries.map(choiceFor) });
  if (entry?.kind !== "group") return entry ? openEntry({ ...context, entry }, false) : undefined;
  context.open.moveTo(entry.id);
  await showSidebar(app);
}

const hasFile = ({ entry }: Context): boolean => entry?.kind === "file";

export const OPENING: Action[] = [
  {
    id: "open",
    name: "Open",
    icon: "file",
    group: "Open",
    keys: ["Enter"],
    menu: "item",
    command: false,
    when: hasFile,
    needs: "item",
    run: (context) => openEntry(context, false),
  },
  {
    id: "open-split",
    name: "Open to the right",
    icon: "separator-vertical",
    group: "Open",
    keys: ["o"],
    menu: "item",
    command: false,
    when: hasFile,
    needs: "item",
    run: (context) => openEntry(context, "split"),
  },
  {
    id: "next",
    name: "Go to next item",
    icon: "arrow-right",
    group: "Open",
    needs: "project",
    run: (context) => step(context, 1),
  },
  {
    id: "previous",
    name: "Go to previous item",
    icon: "arrow-left",
    group: "Open",
    needs: "project",
    run: (context) => step(context, -1),
  },
  {
    id: "reveal",
    name: "Reveal current file in sidebar",
    label: "Reveal current file",
    icon: "locate",
    group: "Open",
    keys: ["j"],
    menu: "project",
    needs: "project",
    run: reveal,
  },
  {
    id: "jump",
    name: "Jump to item",
    label: "Jump to item…",
    icon: "text-search",
    group: "Open",
    keys: ["J"],
    menu: "project",
    needs: "project",
    run: jump,
  },
  {
    id: "open-sidebar",
    name: "Open sidebar",
    icon: "book-open",
    group: "Open",
    needs: "nothing",
    run: ({ app }) => showSidebar(app),
  },
  {
    id: "toggle-sidebar",
    name: "Toggle sidebar",
    icon: "panel-left",
    group: "Open",
    needs: "nothing",
    run: ({ app }) => toggleSidebar(app),
  },
];

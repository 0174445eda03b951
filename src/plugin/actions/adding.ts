import { Notice } from "obsidian";
import { counted, Problem } from "../../markdown/problem";
import type { Span } from "../../markdown/text";
import { addAll, addFiles, addItems, makeFile, newFile } from "../../project/adding";
import { isBinder } from "../../project/binders";
import type { Entry } from "../../project/entry";
import { compareNames, folderOf, isInside, isProse, nameOf, stemOf } from "../../project/paths";
import { mergeItems, splitOff } from "../../project/splitting";
import { isSnapshot } from "../../safety/snapshots/snapshot-file";
import { takeSnapshots } from "../../safety/snapshots/snapshots";
import { askText, choose, pick, type Choice } from "../dialogs/prompts";
import { currentPath, currentText, openPath } from "../panes";
import type { Workbench } from "../workbench";
import { idsOf, placeAfter, type Action, type Context, type ItemContext } from "./action";
import { requireProject } from "./projects";

export function fileChoice(path: string): Choice<string> {
  return { value: path, text: nameOf(path).replace(/\.md$/, ""), note: folderOf(path) };
}

/** Adds files to the end of the project that they lie in, or else of the current one. */
export async function addToBinder(bench: Workbench, paths: readonly string[]): Promise<void> {
  await bench.start();
  const open = (await bench.projectOf(paths[0] ?? "")) ?? (await requireProject(bench));
  if (!open) return;
  const added = await addFiles(open.project, paths, { where: "end" });
  open.moveTo(added[0]?.id);
  new Notice(`Added ${counted(added.length, "file")} to ${open.project.title}.`);
}

/** For a command that needs an item while the current file is none. */
export async function offerToAdd({ app, open, project, inView }: Context): Promise<Entry | undefined> {
  const path = currentPath(app);
  if (inView || path === null) return undefined;
  const owner = project.entries.find((entry) => entry.notesPath === path);
  if (owner || path === project.path) return owner ?? open.cursor;
  if (!(await choose(app, "Not in the binder", `${stemOf(path)} is not part of ${project.title}.`, ["Add it"])))
    return undefined;
  const [item] = await addFiles(project, [path], { where: "end" });
  open.moveTo(item?.id);
  return item && project.entry(item.id);
}

async function addFile({ app, bench, open, project, entry, inView }: Context): Promise<void> {
  const { sources, folder } = project;
  const current = currentPath(app);
  const rank = (path: string): number => (path === current && !inView ? 0 : isInside(path, folder) ? 1 : 2);
  const paths = [...bench.library.paths]
    .filter((path) => isProse(path) && !sources.has(path) && !isSnapshot(path) && !isBinder(path, bench.library.files))
    .sort((a, b) => rank(a) - rank(b) || compareNames(a, b));
  const path = await pick(app, {
    placeholder: `Add a file to ${project.title}`,
    choices: paths.map(fileChoice),
    empty: "No other file matches.",
  });
  if (path !== null) open.moveTo((await addFiles(project, [path], placeAfter(entry)))[0]?.id);
}

async function addEverything({ open, project }: Context): Promise<void> {
  const added = await addAll(project);
  open.moveTo(added[0]?.id);
  const files = added.filter(({ text }) => text.link).length;
  new Notice(
    files ? `Added ${counted(files, "file")}.` : "Every note in the project's folder is already in the binder.",
  );
}

async function createItem({ app, open, project, entry }: Context): Promise<void> {
  project.refuseIfReadOnly();
  const title = await askText(app, { title: "New file", button: "Create", placeholder: "Title" });
  if (title === null) return;
  const created = await newFile(project, title, placeAfter(entry));
  open.moveTo(created.id);
  if (created.path !== null) await openPath(app, created.path);
}

async function createGroup({ app, open, project, entry }: Context): Promise<void> {
  project.refuseIfReadOnly();
  const name = await askText(app, { title: "New group or placeholder", button: "Add", placeholder: "Title" });
  if (name === null) return;
  const [added] = await addItems(project, [{ name }], entry ? { where: "after", id: entry.id } : { where: "end" });
  open.moveTo(added?.id);
}

/** A heading that the text opens with, else its first words. */
function titleFrom(text: string): string {
  const first = /\S.*/.exec(text)?.[0] ?? "";
  const words = first.replace(/[*_[\]>#]/g, "").match(/\S+/g) ?? [];
  const opening = words.slice(0, 5).join(" ");
  return /^#+\s+(.*)/.exec(first)?.[1] ?? opening.replace(/[.,;:]$/, "");
}

async function split({ app, bench, open, project }: Context, what: "selection" | "rest"): Promise<void> {
  const current = currentText(app);
  const entry = project.entryFor(current?.path ?? "");
  if (!current || !entry) throw new Problem("Open an item of the binder in the editor first.");
  if (current.overflows) throw new Problem("Select text within one scene.");
  const { text, from, to } = current;
  const span: Span = { from, to: what === "rest" ? text.length : to };
  if (span.from === span.to)
    throw new Problem(what === "rest" ? "There is no text after the cursor." : "Select some text first.");
  const title = await askText(app, {
    title: "Title of the new item",
    button: "Create",
    value: titleFrom(text.slice(span.from, span.to)),
  });
  if (title === null) return;
  await bench.settle(project);
  await takeSnapshots(project, [entry], what === "rest" ? "Before splitting" : "Before extracting");
  const created = await splitOff(project, entry.id, text, span, title);
  if (what === "selection" || created.path === null) return void new Notice(`Moved the selection to “${title}”.`);
  open.moveTo(created.id);
  await openPath(app, created.path);
}

function canSplit({ app, project }: Context, what: "selection" | "rest"): boolean {
  const current = currentText(app);
  return !!current && !!project.entryFor(current.path) && (what === "rest" || current.from !== current.to);
}

async function merge({ bench, open, project }: Context): Promise<void> {
  const ids = idsOf(open.marked);
  await bench.settle(project);
  if (ids.length > 1) await takeSnapshots(project, open.marked, "Before merging");
  const first = await mergeItems(project, ids);
  open.clearMarks();
  open.moveTo(first.id);
  new Notice(`Merged ${counted(ids.length, "item")} into “${first.title}”. The other files stay in the vault.`);
}

async function turnIntoFile({ app, project, entry }: ItemContext): Promise<void> {
  if (entry.file) throw new Problem(`“${entry.title}” already has a file.`);
  await openPath(app, await makeFile(project, entry.id));
}

export const ADDING: Action[] = [
  {
    id: "new-file",
    name: "New file after this one",
    label: "New file…",
    icon: "square-pen",
    group: "Add",
    keys: ["Alt+Enter"],
    menu: "item",
    needs: "project",
    run: createItem,
  },
  {
    id: "new-group",
    name: "New group or placeholder",
    label: "New group or placeholder…",
    icon: "folder-plus",
    group: "Add",
    keys: ["G"],
    menu: "item",
    needs: "project",
    run: createGroup,
  },
  {
    id: "add-file",
    name: "Add file",
    label: "Add a file…",
    icon: "file-plus",
    group: "Add",
    keys: ["a"],
    menu: "project",
    needs: "project",
    run: addFile,
  },
  {
    id: "add-all",
    name: "Add all files in the project's folder",
    label: "Add all files",
    icon: "list-plus",
    group: "Add",
    keys: ["A"],
    menu: "project",
    needs: "project",
    run: addEverything,
  },
  {
    id: "make-file",
    name: "Turn into a file",
    icon: "file-plus",
    group: "Add",
    menu: "item",
    command: false,
    when: ({ entry }) => !entry?.file,
    needs: "item",
    run: turnIntoFile,
  },
  {
    id: "extract",
    name: "Extract selection to a new item",
    icon: "file-output",
    group: "Add",
    command: (context) => canSplit(context, "selection"),
    needs: "project",
    run: (context) => split(context, "selection"),
  },
  {
    id: "split",
    name: "Split item at the cursor",
    icon: "scissors",
    group: "Add",
    command: (context) => canSplit(context, "rest"),
    needs: "project",
    run: (context) => split(context, "rest"),
  },
  {
    id: "merge",
    name: "Merge marked items",
    icon: "merge",
    group: "Edit",
    menu: "item",
    when: ({ targets }) => targets.length > 1,
    command: "when",
    needs: "project",
    run: merge,
  },
];

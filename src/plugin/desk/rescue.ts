// Words that cannot go into their own file, or are about to leave it, are kept somewhere else.
import { Notice } from "obsidian";
import { describeError } from "../../markdown/problem";
import { setProperty } from "../../markdown/properties";
import { folderOf, freePath, joinPath, safeName, stemOf } from "../../project/paths";
import type { Project } from "../../project/project";
import { importedSnapshot } from "../../safety/snapshots/snapshot-file";
import type { Workbench } from "../workbench";

const STORAGE_KEY = "binder-unsaved";

export interface FileText {
  path: string;
  text: string;
}

function waiting({ app }: Workbench): FileText[] {
  const stored: unknown = app.loadLocalStorage(STORAGE_KEY);
  return Array.isArray(stored) ? (stored as FileText[]) : [];
}

/** Keeps texts in local storage, in place of the `old` ones. Any that are still there at the next start become notes. */
export function keepOnDevice(bench: Workbench, texts: readonly FileText[], old: readonly FileText[] = []): void {
  if (!texts.length && !old.length) return;
  const kept = waiting(bench);
  for (const { path, text } of old) {
    const at = kept.findIndex((one) => one.path === path && one.text === text);
    if (at >= 0) kept.splice(at, 1);
  }
  kept.push(...texts);
  bench.app.saveLocalStorage(STORAGE_KEY, kept.length ? kept : null);
}

async function writeBeside({ library }: Workbench, { path, text }: FileText): Promise<string> {
  const stem = joinPath(folderOf(path), `${safeName(stemOf(path))} (unsaved)`);
  const free = freePath(stem, ".md", (one) => library.find(one) !== undefined);
  await library.create(free, `${setProperty("", "binder-unsaved", path)}${text}\n`);
  return free;
}

/** Puts the words in a new note beside their file or, if nothing can be written, in local storage. */
export async function rescue(bench: Workbench, path: string, text: string, cause: unknown): Promise<void> {
  const where = await writeBeside(bench, { path, text }).then(
    (note) => `is in ${note}`,
    () => {
      keepOnDevice(bench, [{ path, text }]);
      return "is kept on this device, and will be put in a note at the next start";
    },
  );
  new Notice(`${describeError(cause)}\nWhat you typed ${where}.`, 0);
}

const lastKept = new WeakMap<Project, Map<string, string>>();

/** Snapshots texts that are about to be overwritten. Taking one in the usual way would save the editors first. */
export async function keepSnapshots(project: Project, files: readonly FileText[], name: string): Promise<void> {
  const { library, folder } = project;
  // Two saves may overlap, and one that fails is tried again.
  const fresh = files.filter(({ path, text }) => lastKept.get(project)?.get(path) !== text);
  lastKept.set(project, new Map(files.map(({ path, text }) => [path, text])));
  for (const { path, text } of fresh) {
    const snapshot = importedSnapshot({ of: project.relative(path), text, taken: new Date(), name }, (one) =>
      library.paths.has(joinPath(folder, one)),
    );
    await library.create(joinPath(folder, snapshot.path), snapshot.text).catch((error: unknown) => {
      lastKept.delete(project);
      throw error;
    });
  }
}

/** Writes out what was left in local storage. Each text stays there until its note exists. */
export async function finishRescues(bench: Workbench): Promise<void> {
  for (const stranded of waiting(bench)) {
    const note = await writeBeside(bench, stranded);
    keepOnDevice(bench, [], [stranded]);
    new Notice(`Text that could not be saved to ${stranded.path} is now in ${note}.`, 0);
  }
}

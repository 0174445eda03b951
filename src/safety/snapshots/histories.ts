// Which snapshots are whose. A folder of snapshots is the history of one file, and its newest snapshot says which.
import { decode } from "../../markdown/decode";
import { Problem } from "../../markdown/problem";
import { setProperty } from "../../markdown/properties";
import { fold } from "../../markdown/text";
import type { Library } from "../../project/library";
import { folderOf, isInside, isProse, joinPath, nameOf, relativePath } from "../../project/paths";
import type { Project } from "../../project/project";
import { pairByLikeness } from "./likeness";
import { isSnapshot, readSnapshot, SNAPSHOT_KEY, SNAPSHOTS_FOLDER, timeInName, type Snapshot } from "./snapshot-file";

export interface StoredSnapshot extends Snapshot {
  path: string;
}

export interface History {
  /** The file's path in the vault, whether or not it is still there. */
  owner: string;
  newest: StoredSnapshot;
  /** Newest first. */
  paths: string[];
}

/** Null when it is gone or is no snapshot. It bypasses the library, which would keep every text in memory. */
export async function loadSnapshot({ files }: Library, path: string): Promise<StoredSnapshot | null> {
  try {
    const snapshot = readSnapshot(decode(await files.read(path), path).text, path);
    return snapshot && { ...snapshot, path };
  } catch (error) {
    if (error instanceof Problem) return null;
    throw error;
  }
}

/** The histories in a project's folder, each with the owner that it records. One file is read for each. */
export async function recordedHistories(library: Library, home: string): Promise<History[]> {
  const usual = joinPath(home, SNAPSHOTS_FOLDER);
  const isOurs = (folder: string): boolean =>
    folder === home || isInside(folder, usual) || (!library.holdsBinder(folder) && isOurs(folderOf(folder)));
  const folders = new Set(library.filesUnder(home).filter(isSnapshot).map(folderOf));
  const histories = [...folders].filter(isOurs).map(async (folder): Promise<History[]> => {
    const paths = library.filesIn(folder).filter(isSnapshot);
    paths.sort((a, b) => timeInName(b) - timeInName(a) || (a < b ? 1 : -1));
    for (const path of paths) {
      const newest = await loadSnapshot(library, path);
      if (newest) return [{ owner: joinPath(home, newest.of), newest, paths }];
    }
    return [];
  });
  return (await Promise.all(histories)).flat().sort((a, b) => timeInName(b.newest.path) - timeInName(a.newest.path));
}

/**
 * The project's histories, the latest first, each with its file as that is now called. With `wanted`, only those
 * files' are sure to be right, which often spares reading the book.
 */
export async function historiesOf(project: Project, wanted?: readonly string[]): Promise<History[]> {
  const { library } = project;
  const histories = await recordedHistories(library, project.folder);
  for (const history of histories) {
    history.owner = library.find(history.owner) ?? library.renames.get(history.owner) ?? history.owner;
  }
  const owners = new Set(histories.map(({ owner }) => owner));
  if (wanted?.every((path) => owners.has(path) && library.paths.has(path))) return histories;
  // A file that the binder still lists is missing, not renamed: its history waits for it.
  const { sources } = project;
  const listed = new Set([...sources].map(fold));
  const lost = histories.filter(({ owner }) => !library.paths.has(owner) && !listed.has(fold(owner)));
  if (lost.length) {
    const free = [...sources].filter((path) => isProse(path) && library.paths.has(path) && !owners.has(path));
    await reunite(library, lost, free);
  }
  return histories;
}

/** Nothing records a rename made outside the app. The file is known by its text or, failing that, by its name. */
async function reunite(library: Library, lost: readonly History[], free: readonly string[]): Promise<void> {
  await library.loadAll(free);
  const olds = new Map(lost.map((history) => [history, history.newest.text]));
  const news = new Map(free.map((path) => [path, library.note(path)?.text ?? ""]));
  for (const [history, path] of pairByLikeness(olds, news)) {
    history.owner = path;
    olds.delete(history);
    news.delete(path);
  }
  const byName = new Map<string, string | null>();
  for (const path of news.keys()) byName.set(fold(nameOf(path)), byName.has(fold(nameOf(path))) ? null : path);
  for (const history of olds.keys()) {
    const name = fold(nameOf(history.owner));
    history.owner = byName.get(name) ?? history.owner;
    byName.delete(name);
  }
}

/** Records whose history this is, if its newest snapshot says otherwise. */
export async function recordOwner(library: Library, home: string, { owner, newest }: History): Promise<void> {
  const of = relativePath(home, owner);
  if (newest.of !== of) await library.update(newest.path, (text) => setProperty(text, SNAPSHOT_KEY, of, newest.path));
}

/** Each file that has snapshots, with how many, the latest first. */
export async function snapshotCounts(project: Project): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const { owner, paths } of await historiesOf(project)) counts.set(owner, (counts.get(owner) ?? 0) + paths.length);
  return counts;
}

import { refuseLarge } from "../../markdown/decode";
import { counted } from "../../markdown/problem";
import { setProperty } from "../../markdown/properties";
import { fold } from "../../markdown/text";
import type { Entry } from "../../project/entry";
import type { Library } from "../../project/library";
import { folderOf, freePath, isProse, joinPath } from "../../project/paths";
import { noProgress, type Progress } from "../../project/progress";
import type { Project } from "../../project/project";
import { Queue } from "../../project/queue";
import { historiesOf, loadSnapshot, recordOwner, type History, type StoredSnapshot } from "./histories";
import { folderFor, pathFor, tidyName, timeInName, writeSnapshot } from "./snapshot-file";

export interface Taken {
  /** The new snapshots' paths. */
  stored: string[];
  /** How many files were as their newest snapshot has them. */
  unchanged: number;
}

export function describeTaken({ stored, unchanged }: Taken): string {
  if (!stored.length)
    return unchanged ? "Nothing has changed since the last snapshot." : "There is no text to keep here.";
  const rest = unchanged ? ` ${counted(unchanged, "file has", "files have")} not changed since the last.` : "";
  return `Took ${counted(stored.length, "snapshot")}.${rest}`;
}

const turns = new WeakMap<Library, Queue>();

/** Two takings at once would choose the same names. Not the project's own queue: a caller may be in that. */
export function inTurn<Result>(library: Library, work: () => Promise<Result>): Promise<Result> {
  const queue = turns.get(library) ?? new Queue();
  turns.set(library, queue);
  return queue.run(work);
}

/** A file's text with its own line ends. An update that changes nothing writes nothing, but has editors save first. */
export async function presentText({ files }: Library, path: string): Promise<string> {
  let present = "";
  await files.update(path, (text) => (present = text));
  return present;
}

/** Snapshots these items' own text files. Throws if one cannot be stored, so that what was to follow does not run. */
export function takeSnapshots(
  project: Project,
  entries: readonly Entry[],
  name = "",
  progress: Progress = noProgress,
): Promise<Taken> {
  const paths = entries.flatMap(({ path }) => path ?? []);
  return snapshotFiles(project, paths, name, progress);
}

/** Like `takeSnapshots`, for any files: `project.sources` is the whole project, with its binder and notes. */
export function snapshotFiles(
  project: Project,
  paths: Iterable<string>,
  name = "",
  progress: Progress = noProgress,
): Promise<Taken> {
  const { library } = project;
  return inTurn(library, async () => {
    const files = [...new Set(paths)].filter((path) => isProse(path) && library.paths.has(path));
    const histories = await historiesOf(project, files);
    const latest = new Map([...histories].reverse().map((history) => [history.owner, history]));
    const folders = new Set(histories.map(({ newest }) => fold(folderOf(newest.path))));
    const [taken, label] = [new Date(), tidyName(name)];
    const result: Taken = { stored: [], unchanged: 0 };
    for (const [done, file] of files.entries()) {
      await progress("Taking snapshots", done, files.length);
      const [of, text, history] = [project.relative(file), await presentText(library, file), latest.get(file)];
      if (history?.newest.text === text) {
        await keep(project, history, label);
        result.unchanged++;
        continue;
      }
      const folder = history
        ? folderOf(history.newest.path)
        : freePath(joinPath(project.folder, folderFor(of)), "", (path) => folders.has(fold(path)));
      folders.add(fold(folder));
      // Its name must sort last even within one second, or after a clock has been put back.
      const time = new Date(Math.max(taken.getTime(), timeInName(history?.paths[0] ?? "") + 1000));
      const path = pathFor(folder, time, label, (one) => library.paths.has(one));
      const content = writeSnapshot({ of, taken, names: label ? [label] : [], text });
      refuseLarge(new TextEncoder().encode(content).length, file);
      await library.create(path, content);
      result.stored.push(path);
    }
    return result;
  });
}

/** The newest snapshot serves again, under the new name too. */
async function keep({ library, folder }: Project, history: History, name: string): Promise<void> {
  const { path, names } = history.newest;
  await recordOwner(library, folder, history);
  if (name && !names.includes(name)) {
    await library.update(path, (text) => setProperty(text, "name", names.length ? [...names, name] : name, path));
  }
}

/** A file's snapshots, newest first. */
export async function snapshotsOf(project: Project, file: string): Promise<StoredSnapshot[]> {
  const { library } = project;
  // A link to a file that is gone may spell its name in another way.
  const isOwn = ({ owner }: History): boolean =>
    library.paths.has(owner) ? owner === file : fold(owner) === fold(file);
  const paths = (await historiesOf(project, [file])).filter(isOwn).flatMap((history) => history.paths);
  const snapshots = await Promise.all(paths.map((path) => loadSnapshot(library, path)));
  return snapshots.flatMap((one) => one ?? []).sort((a, b) => timeInName(b.path) - timeInName(a.path));
}

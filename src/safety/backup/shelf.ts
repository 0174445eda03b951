import { Problem, type Warning } from "../../markdown/problem";
import { fold } from "../../markdown/text";
import type { Files } from "../../project/files";
import { folderOf, joinPath } from "../../project/paths";
import type { Project } from "../../project/project";
import type { Backup } from "./backup";
import { backupName, backupsAmong } from "./backup-names";
import { labelOf } from "./label";
import { namesInZip } from "./zip";

/** Where dated backups are kept: a folder of the vault, or any on the disk. */
export interface Shelf extends Pick<Files, "create" | "read" | "remove"> {
  folder: string;
  /** What is in the folder. */
  paths: readonly string[];
}

/**
 * Stores a backup under a dated name. Only then does it remove the project's own that are beyond the newest `keep`,
 * and never the last one to hold a file that is now missing.
 */
export async function shelve(
  project: Project,
  { zip, origin, missing }: Backup,
  shelf: Shelf,
  keep: number,
): Promise<{ path: string; warnings: Warning[] }> {
  const earlier = backupsAmong(project, shelf.paths);
  // Two within one second get different names.
  const times = new Set(earlier.map(({ time }) => time));
  let time = Math.floor(Date.now() / 1000) * 1000;
  while (times.has(time)) time += 1000;
  const path = joinPath(shelf.folder, backupName(project, time));
  await shelf.create(path, zip);

  const warnings: Warning[] = [];
  const unsaved = new Set(missing.map((file) => project.relative(file)));
  let kept = 1;
  let failure: Problem | undefined;
  for (const old of earlier.length < keep ? [] : earlier) {
    try {
      const bytes = await shelf.read(old.path);
      const label = labelOf(bytes);
      if (label?.origin !== origin) continue;
      const names = new Set(unsaved.size ? namesInZip(bytes, old.path).map(fold) : []);
      const saved = [...unsaved].filter((file) => names.has(fold(joinPath(folderOf(label.binder), file))));
      for (const file of saved) unsaved.delete(file);
      // One that is dated in the future, by a clock that was wrong, must not push out a later one.
      if (old.time > time + 60_000 || ++kept <= keep) continue;
      if (saved.length) warnings.push({ message: `${old.path} is kept, as the last backup to hold ${saved[0]}.` });
      else await shelf.remove(old.path);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      failure ??= new Problem(`${error.message} This older backup stays, and the new one is stored.`, error.path);
    }
  }
  if (failure) throw failure;
  return { path, warnings };
}

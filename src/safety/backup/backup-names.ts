// A dated backup says in its name whose it is and how old, so neither takes a read.
import { folderOf, joinPath, nameOf, safeName } from "../../project/paths";
import { defaultTitle, type Project } from "../../project/project";
import { readStamp, stampOf } from "../stamp";

export const BACKUPS_FOLDER = "Backups";
export const BACKUPS_KEPT = 5;

/** Not the title, which may change from draft to draft. */
function stemFor({ path, library }: Project): string {
  return `${safeName(defaultTitle(path, library))} `;
}

export function backupName(project: Project, time: number): string {
  return `${stemFor(project)}${stampOf(time)}.zip`;
}

/** Projects in different places may have one name, so the folders above a project's are repeated. */
export function backupFolder(project: Project, root = BACKUPS_FOLDER): string {
  return joinPath(root, folderOf(project.folder));
}

/** The project's dated backups, newest first. */
export function backupsAmong(project: Project, paths: readonly string[]): { path: string; time: number }[] {
  return paths
    .map((path) => ({ path, time: readStamp(nameOf(path).slice(-"2000-01-01T000000Z.zip".length)) }))
    .filter(({ path, time }) => time && nameOf(path).normalize("NFC") === backupName(project, time))
    .sort((a, b) => b.time - a.time);
}

/** A backup dated in the future, by a clock that was wrong, must not hold off the next. */
export function isBackupDue(project: Project, paths: readonly string[], hours: number): boolean {
  const ages = backupsAmong(project, paths).map(({ time }) => Date.now() - time);
  return !ages.some((age) => age > -60_000 && age < hours * 3_600_000);
}

import fs from "node:fs";
import path from "node:path";
import { counted } from "../../markdown/problem";
import { leavesVault } from "../../project/paths";
import type { Project } from "../../project/project";
import { makeBackup, originOf } from "../../safety/backup/backup";
import { backupFolder, BACKUPS_KEPT, isBackupDue } from "../../safety/backup/backup-names";
import { labelOf } from "../../safety/backup/label";
import { shelve, type Shelf } from "../../safety/backup/shelf";
import { openBackup, type Contents } from "../../safety/backup/unpack";
import { crc32, refuseLargeZip } from "../../safety/backup/zip";
import { print, UsageError, warn, type Call, type Run } from "../command";
import type { Disk } from "../disk";
import { openProject } from "../open";
import { refuseUnlessEmpty, wayFrom, writeOutput } from "../output";
import { withProgress } from "../progress";
import { explain, writeFolder, writeWhole } from "../write";

function numberFor(call: Call, name: string, pattern: RegExp): number | undefined {
  const typed = call.option(name);
  if (typed !== undefined && !pattern.test(typed)) throw new UsageError(`--${name} takes a number, not “${typed}”.`);
  return typed === undefined ? undefined : Number(typed);
}

function shelfAt(dir: string): Shelf {
  const at = async <Result>(name: string, work: (place: string) => Result): Promise<Result> =>
    explain(path.join(dir, name), () => work(path.join(dir, name)));
  return {
    folder: "",
    paths: fs.existsSync(dir) ? explain(dir, () => fs.readdirSync(dir)) : [],
    create: (name, content) => at(name, (place) => void writeWhole(place, content, "create")),
    read: (name) => at(name, (place) => fs.readFileSync(place)),
    remove: (name) => at(name, (place) => fs.unlinkSync(place)),
  };
}

/** A folder outside the vault may serve several vaults of one name, so there a backup also says the way to its own. */
function originAt(dir: string, project: Project, disk: Disk): string {
  if (!leavesVault(disk.vaultPath(path.resolve(dir)))) return originOf(project);
  // A checksum, since a zip may be sent to others.
  return `${originOf(project)} ${crc32(Buffer.from(wayFrom(dir, disk)(""))).toString(16)}`;
}

async function hasRecent(project: Project, shelf: Shelf, origin: string, hours: number): Promise<boolean> {
  for (const name of shelf.paths) {
    if (!isBackupDue(project, [name], hours) && labelOf(await shelf.read(name))?.origin === origin) return true;
  }
  return false;
}

export const backup: Run = async (call) => {
  const [keep, hours] = [numberFor(call, "keep", /^[1-9]\d*$/), numberFor(call, "if-older", /^\d+(?:\.\d+)?$/)];
  const { project, disk } = await openProject(call.word(0));
  const named = call.option("output");
  const output = named ?? path.relative(".", disk.locate(backupFolder(project)));
  const isFolder =
    named === undefined ||
    /[\\/]$/.test(named) ||
    explain(named, () => fs.statSync(named, { throwIfNoEntry: false })?.isDirectory());
  if (!isFolder && (keep ?? hours) !== undefined) throw new UsageError("With --keep or --if-older, -o names a folder.");
  const shelf = isFolder ? shelfAt(output || ".") : null;
  const origin = originAt(output, project, disk);
  if (shelf && hours !== undefined && (await hasRecent(project, shelf, origin, hours)))
    return print("The last backup is new enough.");
  const sizeOf = (file: string): number => explain(file, () => fs.statSync(disk.locate(file)).size);
  const made = await withProgress((progress) => makeBackup(project, { sizeOf, origin, progress }));
  if (!shelf) writeOutput(output, made.zip, disk, [...project.sources, ...made.paths]);
  warn(made.warnings);
  const shelved = shelf && (await shelve(project, made, shelf, keep ?? BACKUPS_KEPT));
  warn(shelved?.warnings ?? []);
  print(`Backed up ${counted(made.paths.length, "file")} to ${shelved ? path.join(output, shelved.path) : output}.`);
};

function isInVault(dir: string): boolean {
  return fs.existsSync(path.join(dir, ".obsidian")) || (dir !== path.dirname(dir) && isInVault(path.dirname(dir)));
}

function* expanded(files: Contents["files"]): Iterable<[string, Uint8Array]> {
  for (const [name, expand] of files) yield [name, expand()];
}

export const restore: Run = async (call) => {
  const [file, dir] = [call.word(0), call.word(1)];
  refuseUnlessEmpty(dir);
  const zip = explain(file, () => {
    refuseLargeZip(fs.statSync(file).size, file);
    return fs.readFileSync(file);
  });
  const { files, binder = "" } = await withProgress((progress) => openBackup(zip, file, progress));
  // Links that leave the project's folder work only within a vault.
  const needsVault = labelOf(zip) !== null && binder.includes("/") && !isInVault(path.resolve(dir));
  explain(dir, () => writeFolder(dir, expanded(files), needsVault ? [".obsidian"] : []));
  const where = binder.includes("/") ? ` The project is ${path.join(dir, path.dirname(binder))}.` : "";
  print(`Restored ${counted(files.length, "file")} into ${dir}.${where}`);
};

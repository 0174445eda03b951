import fs from "node:fs";
import path from "node:path";
import { counted, Problem } from "../markdown/problem";
import { labelOf, makeBackup, openBackup, shelve, type Shelf } from "../safety/backup/backup";
import { backupFolder, BACKUPS_KEPT, isBackupDue } from "../safety/backup/backup-names";
import { print, UsageError, warn, type Call, type Run } from "./command";
import { writeOutput } from "./concat";
import { openProject } from "./open";
import { withProgress } from "./progress";
import { refuseUnlessEmpty } from "./start";
import { explain, writeFolder, writeWhole } from "./write";

function numberFor(call: Call, name: string, pattern: RegExp): number | undefined {
  const typed = call.option(name);
  if (typed !== undefined && !pattern.test(typed)) throw new UsageError(`--${name} takes a number, not “${typed}”.`);
  return typed === undefined ? undefined : Number(typed);
}

function shelfAt(dir: string): Shelf {
  const at = <Result>(name: string, work: (place: string) => Result): Promise<Result> =>
    Promise.resolve(explain(path.join(dir, name), () => work(path.join(dir, name))));
  return {
    folder: "",
    paths: fs.existsSync(dir) ? explain(dir, () => fs.readdirSync(dir)) : [],
    create: (name, content) => at(name, (place) => void writeWhole(place, content, "create")),
    read: (name) => at(name, (place) => fs.readFileSync(place)),
    remove: (name) => at(name, (place) => fs.unlinkSync(place)),
  };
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
  if (shelf && hours !== undefined && !isBackupDue(project, shelf.paths, hours))
    return print("The last backup is new enough.");
  const made = await withProgress((progress) => makeBackup(project, progress));
  if (!shelf) writeOutput(output, made.zip, disk, [...project.sources, ...made.paths]);
  const place = shelf ? path.join(output, await shelve(project, made, shelf, keep ?? BACKUPS_KEPT)) : output;
  warn(made.warnings);
  print(`Backed up ${counted(made.paths.length, "file")} to ${place}.`);
};

function isInVault(dir: string): boolean {
  return fs.existsSync(path.join(dir, ".obsidian")) || (dir !== path.dirname(dir) && isInVault(path.dirname(dir)));
}

export const restore: Run = async (call) => {
  const [file, dir] = [call.word(0), call.word(1)];
  refuseUnlessEmpty(dir);
  const zip = explain(file, () => {
    if (fs.statSync(file).size >= 2 ** 31) throw new Problem("This zip is over the limit of 1 GB.", file);
    return fs.readFileSync(file);
  });
  const { files, binder = "" } = await withProgress((progress) => openBackup(zip, file, progress));
  // Links that leave the project's folder work only within a vault.
  const needsVault = labelOf(zip) !== null && binder.includes("/") && !isInVault(path.resolve(dir));
  explain(dir, () => writeFolder(dir, files, needsVault ? [".obsidian"] : []));
  const where = binder.includes("/") ? ` The project is ${path.join(dir, path.dirname(binder))}.` : "";
  print(`Restored ${counted(files.length, "file")} into ${dir}.${where}`);
};

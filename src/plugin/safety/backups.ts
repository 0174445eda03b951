import { Notice, normalizePath, type App, type TAbstractFile } from "obsidian";
import { counted, describe, Problem, type Warning } from "../../markdown/problem";
import { compareNames, extensionOf, folderOf, freePath, joinPath, nameOf, safeName, stemOf } from "../../project/paths";
import { Cancelled, type Progress } from "../../project/progress";
import type { Project } from "../../project/project";
import { backupFolder, BACKUPS_FOLDER, isBackupDue } from "../../safety/backup/backup-names";
import { showProject } from "../actions/projects";
import { askText, pick } from "../dialogs/prompts";
import { report } from "../dialogs/warnings";
import { attempt } from "../ui/notices";
import { pacing, withProgress } from "../ui/progress";
import type { Workbench } from "../workbench";

const MINUTE = 60_000;

function folderFor({ settings }: Workbench, project: Project): string {
  return backupFolder(project, normalizePath(settings.backupFolder.trim() || BACKUPS_FOLDER));
}

function sizeOf({ vault }: App, path: string): number {
  return vault.getFileByPath(path)?.stat.size ?? 0;
}

async function backUp(bench: Workbench, project: Project, progress: Progress): Promise<[string, Warning[]]> {
  const { library, settings } = bench;
  const { makeBackup } = await import("../../safety/backup/backup");
  const { shelve } = await import("../../safety/backup/shelf");
  await bench.settle(project);
  const backup = await makeBackup(project, { sizeOf: (path) => sizeOf(bench.app, path), progress });
  const folder = folderFor(bench, project);
  const shelf = {
    folder,
    paths: library.filesIn(folder),
    create: (path: string, zip: string | Uint8Array) => library.create(path, zip),
    read: (path: string) => library.files.read(path),
    remove: (path: string) => library.remove(path),
  };
  const { path, warnings } = await shelve(project, backup, shelf, Number(settings.backupsKept) || Infinity);
  return [`Backed up ${counted(backup.paths.length, "file")} to ${path}.`, [...backup.warnings, ...warnings]];
}

export async function backUpNow(bench: Workbench, project: Project): Promise<void> {
  report(bench.app, ...(await withProgress((progress) => backUp(bench, project, progress))));
}

/** Backs up the current project once its last backup is too old. Until a project is opened, there is none. */
export function backUpWhenDue(bench: Workbench): void {
  const { vault } = bench.app;
  const stop = new AbortController();
  const nextLook = new WeakMap<Project, number>();
  /** Backed up, with no change in the vault since. More copies would only push older drafts out. */
  const unchanged = new Set<Project>();
  const look = async (): Promise<void> => {
    const [project, hours] = [bench.current?.project, Number(bench.settings.backupAfterHours)];
    if (!project || !(hours > 0) || unchanged.has(project) || Date.now() < (nextLook.get(project) ?? 0)) return;
    nextLook.set(project, Date.now() + MINUTE);
    if (!isBackupDue(project, bench.library.filesIn(folderFor(bench, project)), hours)) return;
    // Also how long a failure is left alone, having been told once.
    nextLook.set(project, Date.now() + 60 * MINUTE);
    unchanged.add(project);
    try {
      const [done, warnings] = await backUp(bench, project, pacing(stop.signal));
      if (warnings.length) report(bench.app, done, warnings);
    } catch (error) {
      unchanged.delete(project);
      if (error instanceof Cancelled) return;
      throw error instanceof Problem ? new Problem(`Backing up ${project.title}: ${describe(error)}`) : error;
    }
  };
  const changed = (file: TAbstractFile): void => {
    if (!["zip", ""].includes(extensionOf(file.path))) unchanged.clear();
  };
  for (const event of [
    vault.on("create", changed),
    vault.on("modify", changed),
    vault.on("delete", changed),
    vault.on("rename", changed),
  ])
    bench.registerEvent(event);
  bench.register(() => stop.abort());
  bench.register(bench.subscribe(() => void attempt(look)));
  bench.registerInterval(window.setInterval(() => void attempt(look), 5 * MINUTE));
}

interface Chosen {
  name: string;
  size: number;
  read: () => Promise<Uint8Array>;
}

async function zipFromDevice(): Promise<Chosen | null> {
  // Not every browser reports on an input that is outside the document.
  const input = activeDocument.body.createEl("input", { type: "file", attr: { accept: ".zip,application/zip" } });
  input.hide();
  await new Promise((resolve) => {
    for (const event of ["change", "cancel"]) input.addEventListener(event, resolve);
    input.click();
  });
  input.remove();
  const file = input.files?.[0];
  return file ? { name: file.name, size: file.size, read: async () => new Uint8Array(await file.arrayBuffer()) } : null;
}

async function chooseZip({ app, library }: Workbench): Promise<Chosen | null> {
  const zips = (await library.files.list()).filter((path) => extensionOf(path) === "zip");
  const choices = zips
    .sort((a, b) => compareNames(b, a))
    .map((path) => ({ value: path, text: nameOf(path), note: folderOf(path) }));
  const path = await pick(app, {
    placeholder: "Restore a backup into a new folder",
    choices: [...choices, { value: "", text: "A zip from outside the vault…" }],
  });
  if (path === null) return null;
  return path ? { name: path, size: sizeOf(app, path), read: () => library.files.read(path) } : zipFromDevice();
}

function askFolder(app: App, zip: string): Promise<string | null> {
  const value = freePath(safeName(stemOf(zip)), "", (path) => app.vault.getAbstractFileByPath(path) !== null);
  return askText(app, { title: "Restore into a new folder", button: "Restore", value });
}

export async function restoreBackup(bench: Workbench): Promise<void> {
  const { app, library } = bench;
  const zip = await chooseZip(bench);
  if (!zip) return;
  const { openBackup, restoreInto } = await import("../../safety/backup/unpack");
  (await import("../../safety/backup/zip")).refuseLargeZip(zip.size, zip.name);
  const contents = await withProgress(async (progress) => openBackup(await zip.read(), zip.name, progress));
  const typed = await askFolder(app, zip.name);
  if (typed === null) return;
  const folder = joinPath(normalizePath(typed));
  const hidden = await withProgress((progress) => restoreInto(library, folder, contents, progress));
  const left = hidden.length ? ` Left out ${counted(hidden.length, "hidden file")}, such as ${hidden[0]}.` : "";
  new Notice(`Restored ${counted(contents.files.length - hidden.length, "file")} into ${folder}.${left}`);
  const binder = `${folder}/${contents.binder}`;
  if (library.paths.has(binder)) await showProject(bench, (await bench.open(binder)).project);
}

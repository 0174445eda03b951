import { Zip, ZipDeflate } from "fflate";
import { formatNumber, Problem, type Warning } from "../../markdown/problem";
import { hasBinderName } from "../../project/binders";
import type { Files } from "../../project/files";
import type { Library } from "../../project/library";
import { extensionOf, isInside, joinPath, relativePath } from "../../project/paths";
import { noProgress, type Progress } from "../../project/progress";
import type { Project } from "../../project/project";
import { backupsAmong, backupName } from "./backup-names";
import { filesOf } from "./linked";
import { describeSize, isZip, readZip, ZIP_LIMITS } from "./zip";

/** Starts the zip's comment, by which a backup is known whatever it is called. Its binder's path in the zip follows. */
const MARK = "Binder backup\n";
const PACKED = ["png", "jpg", "jpeg", "gif", "webp", "avif", "zip", "docx", "epub", "mp3", "m4a", "mp4"];
const SLICE = 2 ** 20;
const REGULAR_FILE = { os: 3, attrs: 0o100644 * 0x10000 };

export interface Backup {
  zip: Uint8Array;
  /** The files in it, from the vault's root. */
  paths: string[];
  warnings: Warning[];
}

/** What a backup's comment says: where its binder is in the zip, and where that was. Null for any other file. */
export function labelOf(zip: Uint8Array): { binder: string; origin: string } | null {
  if (!isZip(zip)) return null;
  const tail = new TextDecoder().decode(zip.subarray(-10_000));
  const at = tail.lastIndexOf(MARK);
  const [binder, origin, more] = tail.slice(at + MARK.length).split("\n");
  // A backup that is stored within another zip is followed by that zip's own end.
  return at >= 0 && binder && origin && more === undefined && !origin.includes("\0") ? { binder, origin } : null;
}

function originOf({ library, path }: Project): string {
  return `${library.files.name}/${path}`;
}

/** One zip of the project and what it links to, read back once to be sure that it can be restored. */
export async function makeBackup(project: Project, progress: Progress = noProgress): Promise<Backup> {
  const { paths: wanted, needsVault } = await filesOf(project, progress);
  const root = needsVault ? "" : project.folder;
  const [chunks, paths] = [[] as Uint8Array[], [] as string[]];
  const writer = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  let size = 0;
  for (const [done, path] of wanted.entries()) {
    const bytes = await project.library.files.read(path);
    if (labelOf(bytes)) continue;
    if ((size += bytes.length) > ZIP_LIMITS.bytes || paths.push(path) > ZIP_LIMITS.files) {
      const limit = `${describeSize(ZIP_LIMITS.bytes)} or ${formatNumber(ZIP_LIMITS.files)} files`;
      throw new Problem(`With this file the backup is over the limit of ${limit}.`, path);
    }
    const member = new ZipDeflate(relativePath(root, path), { level: PACKED.includes(extensionOf(path)) ? 0 : 6 });
    writer.add(Object.assign(member, REGULAR_FILE));
    for (let at = 0; at === 0 || at < bytes.length; at += SLICE) {
      await progress("Backing up", done, wanted.length);
      member.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
    }
  }
  writer.end();
  const zip = withComment(chunks.splice(0), `${MARK}${relativePath(root, project.path)}\n${originOf(project)}`);
  await readZip(zip, project.path, { progress });
  const missing = [...project.sources].filter((path) => !project.library.paths.has(path));
  const warnings = missing.map((path) => ({
    message: `${project.relative(path)} is missing, so it is not in the backup.`,
  }));
  return { zip, paths, warnings };
}

/** A zip ends with the length of its comment, and then that. */
function withComment(chunks: Uint8Array[], comment: string): Uint8Array {
  const text = new TextEncoder().encode(comment);
  const zip = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, text.length));
  let at = 0;
  for (const chunk of chunks) {
    zip.set(chunk, at);
    at += chunk.length;
  }
  new DataView(zip.buffer).setUint16(at - 2, text.length, true);
  zip.set(text, at);
  return zip;
}

/** Where dated backups are kept: a folder of the vault, or any on the disk. */
export interface Shelf extends Pick<Files, "create" | "read" | "remove"> {
  folder: string;
  /** What is in the folder. */
  paths: readonly string[];
}

/** Stores a backup under a dated name. Only then does it remove the project's own that are beyond the newest `keep`. */
export async function shelve(project: Project, { zip }: Backup, shelf: Shelf, keep: number): Promise<string> {
  const earlier = backupsAmong(project, shelf.paths);
  // Two within one second get different names.
  const times = new Set(earlier.map(({ time }) => time));
  let time = Math.floor(Date.now() / 1000) * 1000;
  while (times.has(time)) time += 1000;
  const path = joinPath(shelf.folder, backupName(project, time));
  await shelf.create(path, zip);
  let kept = 1;
  for (const old of earlier.length < keep ? [] : earlier) {
    const isOurs = labelOf(await shelf.read(old.path))?.origin === originOf(project);
    if (isOurs && ++kept > keep) await shelf.remove(old.path);
  }
  return path;
}

export interface Contents {
  /** Binders come last, so that a project appears only once its files are there. */
  files: [path: string, bytes: Uint8Array][];
  binder: string | undefined;
}

export async function openBackup(zip: Uint8Array, path: string, progress?: Progress): Promise<Contents> {
  const files = await readZip(zip, path, { progress });
  if (!files.size) throw new Problem("This zip holds no files.", path);
  const named = [...files.keys()].filter(hasBinderName).sort((a, b) => a.length - b.length);
  const binder = [labelOf(zip)?.binder ?? "", ...named].find((one) => files.has(one));
  return { files: [...files].sort(([a], [b]) => Number(a === binder) - Number(b === binder)), binder };
}

/** Writes a backup's files into a new folder of the vault, or none of them. Returns those that a vault would hide. */
export async function restoreInto(
  library: Library,
  folder: string,
  { files }: Contents,
  progress: Progress = noProgress,
): Promise<string[]> {
  const isTaken = [...library.paths].some((path) => isInside(path.toLowerCase(), folder.toLowerCase()));
  if (isTaken) throw new Problem("This folder is not empty. Choose a new one.", folder);
  const [hidden, written] = [[] as string[], [] as string[]];
  try {
    for (const [path, bytes] of files) {
      await progress("Restoring", written.length, files.length);
      if (/(?:^|\/)\./.test(path)) hidden.push(path);
      else await library.create(`${folder}/${path}`, bytes).then(() => written.push(`${folder}/${path}`));
    }
  } catch (error) {
    await Promise.allSettled(written.map((path) => library.remove(path)));
    throw error;
  }
  return hidden;
}

import { Deflate, Zip, type ZipInputFile } from "fflate";
import { formatNumber, Problem, type Warning } from "../../markdown/problem";
import { extensionOf, relativePath } from "../../project/paths";
import { noProgress, type Progress } from "../../project/progress";
import type { Project } from "../../project/project";
import { labelOf, withLabel } from "./label";
import { filesOf } from "./linked";
import { crc32, describeSize, openZip, refuseLargeZip, ZIP_LIMITS } from "./zip";

const PACKED = ["png", "jpg", "jpeg", "gif", "webp", "avif", "zip", "docx", "epub", "mp3", "m4a", "mp4"];
const SLICE = 2 ** 20;
const DEFLATED_FILE = { compression: 8, os: 3, attrs: 0o100644 * 0x10000 };

export interface Backup {
  zip: Uint8Array;
  origin: string;
  /** The files in it, from the vault's root. */
  paths: string[];
  /** The files that the binder lists and that were not there. */
  missing: string[];
  warnings: Warning[];
}

interface BackupOptions {
  /** A file's size in bytes, without reading it. */
  sizeOf: (path: string) => number;
  origin?: string;
  progress?: Progress;
}

/** Tells a project's backups from those of the others in its vault. */
export function originOf({ library, path }: Project): string {
  return `${library.files.name}/${path}`;
}

/** Adds up files, and refuses the one that is over the limit. */
function tally(): (path: string, size: number) => void {
  let [files, bytes] = [0, 0];
  return (path, size) => {
    if (++files <= ZIP_LIMITS.files && (bytes += size) <= ZIP_LIMITS.bytes) return;
    const limit = `${describeSize(ZIP_LIMITS.bytes)} or ${formatNumber(ZIP_LIMITS.files)} files`;
    throw new Problem(`With this file the backup is over the limit of ${limit}.`, path);
  };
}

/** One zip of the project and what it links to, read back once to be sure that it can be restored. */
export async function makeBackup(
  project: Project,
  { sizeOf, origin = originOf(project), progress = noProgress }: BackupOptions,
): Promise<Backup> {
  const { library } = project;
  const { paths: wanted, needsVault } = await filesOf(project, progress);
  // A zip may be an earlier backup, which is left out, so it counts only once it has been read.
  const count = tally();
  const isZipped = (path: string): boolean => extensionOf(path) === "zip";
  for (const path of wanted) {
    if (isZipped(path)) refuseLargeZip(sizeOf(path), path);
    else count(path, sizeOf(path));
  }
  const root = needsVault ? "" : project.folder;
  const [chunks, paths] = [[] as Uint8Array[], [] as string[]];
  const writer = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [done, path] of wanted.entries()) {
    const bytes = await library.files.read(path);
    if (labelOf(bytes)) continue;
    if (isZipped(path)) count(path, bytes.length);
    await pack(writer, relativePath(root, path), bytes, () => progress("Backing up", done, wanted.length));
    paths.push(path);
  }
  writer.end();
  const zip = withLabel(chunks.splice(0), { binder: relativePath(root, project.path), origin });
  await openZip(zip, project.path, { progress });
  const missing = [...project.sources].filter((path) => !library.paths.has(path));
  const warnings = missing.map((path) => ({
    message: `${project.relative(path)} is missing, so it is not in the backup.`,
  }));
  return { zip, origin, paths, missing, warnings };
}

/** Not with `ZipDeflate`, whose buffers the writer would keep for every file until the end. */
async function pack(
  writer: Zip,
  filename: string,
  bytes: Uint8Array,
  pause: () => Promise<void> | void,
): Promise<void> {
  const member: ZipInputFile = { ...DEFLATED_FILE, filename, size: bytes.length, crc: 0 };
  writer.add(member);
  const stream = new Deflate({ level: PACKED.includes(extensionOf(filename)) ? 0 : 6 });
  stream.ondata = (chunk, isLast) => member.ondata?.(null, chunk, isLast);
  for (let at = 0; at === 0 || at < bytes.length; at += SLICE) {
    await pause();
    const slice = bytes.subarray(at, at + SLICE);
    member.crc = crc32(slice, member.crc);
    stream.push(slice, at + SLICE >= bytes.length);
  }
}

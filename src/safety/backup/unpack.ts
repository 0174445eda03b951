import { Problem } from "../../markdown/problem";
import { fold } from "../../markdown/text";
import { hasBinderName } from "../../project/binders";
import type { Library } from "../../project/library";
import { isHidden, isInside } from "../../project/paths";
import { noProgress, type Progress } from "../../project/progress";
import { labelOf } from "./label";
import { openZip } from "./zip";

export interface Contents {
  /** Binders come last, so that a project appears only once its files are there. */
  files: [path: string, expand: () => Uint8Array][];
  binder: string | undefined;
}

export async function openBackup(zip: Uint8Array, path: string, progress?: Progress): Promise<Contents> {
  const files = await openZip(zip, path, { progress });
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
  const isTaken = [...library.paths].some((path) => isInside(fold(path), fold(folder)));
  if (isTaken) throw new Problem("This folder is not empty. Choose a new one.", folder);
  const [hidden, written] = [[] as string[], [] as string[]];
  try {
    for (const [path, expand] of files) {
      await progress("Restoring", written.length, files.length);
      if (isHidden(path)) hidden.push(path);
      else await library.create(`${folder}/${path}`, expand()).then(() => written.push(`${folder}/${path}`));
    }
  } catch (error) {
    await Promise.allSettled(written.map((path) => library.remove(path)));
    throw error;
  }
  return hidden;
}

import { Problem } from "../../markdown/problem";
import { folderOf } from "../../project/paths";

const MAX_FILE_BYTES = 512 * 2 ** 20;
const MAX_FOLDER_DEPTH = 100;

/** The paths of what lies directly in a folder, dot files included. */
export interface Listing {
  files: string[];
  folders: string[];
}

/** Where a book comes from: a folder on disk or in the vault, a picked folder, or a zip. It cannot be written. */
export interface Shelf {
  name: string;
  list(folder: string): Promise<Listing>;
  read(path: string): Promise<Uint8Array>;
}

export function refuseHuge(size: number, path: string): void {
  if (size > MAX_FILE_BYTES) throw new Problem("This file is over the limit of 512 MB.", path);
}

/** A shelf of files whose paths are all known. */
export function shelfOf(name: string, paths: Iterable<string>, read: Shelf["read"]): Shelf {
  const listings = new Map<string, Listing>([["", { files: [], folders: [] }]]);
  const listingOf = (folder: string): Listing => {
    const listing = listings.get(folder) ?? { files: [], folders: [] };
    if (!listings.has(folder)) listingOf(folderOf(folder)).folders.push(folder);
    listings.set(folder, listing);
    return listing;
  };
  for (const path of paths) {
    refuseDeep(path);
    listingOf(folderOf(path)).files.push(path);
  }
  return { name, read, list: async (folder) => listings.get(folder) ?? { files: [], folders: [] } };
}

export function refuseDeep(path: string): void {
  if (path.split("/").length <= MAX_FOLDER_DEPTH) return;
  throw new Problem(`Folders are nested past the limit of ${MAX_FOLDER_DEPTH} levels.`, `${path.slice(0, 100)}…`);
}

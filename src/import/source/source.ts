import { decode } from "../../markdown/decode";
import { formatNumber, Problem, type Warning } from "../../markdown/problem";
import { fold, withUnixLineEnds } from "../../markdown/text";
import { compareNames, folderOf, joinPath, leavesVault, nameOf } from "../../project/paths";

export const MAX_FILES = 500_000;
export const MAX_FILE_BYTES = 512 * 2 ** 20;
const MAX_FOLDER_DEPTH = 100;
const CLUTTER = /^(?:\.|node_modules$|__MACOSX$|Thumbs\.db$|desktop\.ini$)/i;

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

function refuseDeep(path: string): void {
  if (path.split("/").length <= MAX_FOLDER_DEPTH) return;
  throw new Problem(`Folders are nested past the limit of ${MAX_FOLDER_DEPTH} levels.`, `${path.slice(0, 100)}…`);
}

export function isClutter(path: string): boolean {
  return CLUTTER.test(nameOf(path));
}

interface Folder extends Listing {
  /** By path and by folded path. */
  file: Map<string, string>;
  folder: Map<string, string>;
}

function indexOf(paths: readonly string[]): Map<string, string> {
  return new Map([...paths.map((path) => [fold(path), path] as const), ...paths.map((path) => [path, path] as const)]);
}

/** A shelf as readers see it. Only what a listing names is ever read, so no path in a project's files leads outside. */
export class Source {
  /** The files that were read, so that the report can name the rest. */
  readonly used = new Set<string>();
  /** Texts whose encoding had to be guessed. */
  readonly guessed = new Map<string, Warning>();
  private readonly folders = new Map<string, Promise<Folder>>();
  private count = 0;

  constructor(readonly shelf: Shelf) {}

  /** The last name in a folder's path, or the source's own. */
  nameOf(folder: string): string {
    return nameOf(folder) || this.shelf.name;
  }

  list(folder: string): Promise<Folder> {
    const known = this.folders.get(folder) ?? this.load(folder);
    this.folders.set(folder, known);
    return known;
  }

  private async load(folder: string): Promise<Folder> {
    refuseDeep(folder);
    const { files, folders } = await this.shelf.list(folder);
    this.count += files.length + folders.length;
    if (this.count > MAX_FILES) {
      throw new Problem(`This is over the limit of ${formatNumber(MAX_FILES)} files and folders.`, this.shelf.name);
    }
    // The same order on every device.
    for (const paths of [files, folders]) paths.sort();
    return { files, folders, file: indexOf(files), folder: indexOf(folders) };
  }

  /** The file at a path, in whatever letter case or Unicode form. */
  find(...parts: string[]): Promise<string | undefined> {
    return this.locate(joinPath(...parts), "file");
  }

  findFolder(...parts: string[]): Promise<string | undefined> {
    return this.locate(joinPath(...parts), "folder");
  }

  private async locate(path: string, kind: "file" | "folder"): Promise<string | undefined> {
    if (leavesVault(path)) return undefined;
    if (!path) return kind === "folder" ? "" : undefined;
    const names = path.split("/");
    let found: string | undefined = "";
    for (const [at, name] of names.entries()) {
      const index: Map<string, string> = (await this.list(found))[at === names.length - 1 ? kind : "folder"];
      const wanted: string = found ? `${found}/${name}` : name;
      found = index.get(wanted) ?? index.get(fold(wanted));
      if (found === undefined) break;
    }
    return found;
  }

  /** The files under a folder, in the order a person would sort them, without hidden ones. */
  async filesUnder(folder: string | undefined, depth = Infinity): Promise<string[]> {
    const found: string[] = [];
    const walk = async (path: string, left: number): Promise<void> => {
      const { files, folders } = await this.list(path);
      for (const file of files) if (!isClutter(file)) found.push(file);
      if (left > 1) for (const below of folders) if (!isClutter(below)) await walk(below, left - 1);
    };
    if (folder !== undefined) await walk(folder, depth);
    return found.sort(compareNames);
  }

  read(path: string): Promise<Uint8Array> {
    this.used.add(path);
    return this.shelf.read(path);
  }

  /** With `\n` line ends. */
  async text(path: string): Promise<string> {
    const { text, encoding } = decode(await this.read(path), path);
    if (text.includes("\0")) throw new Problem("This is not a text file.", path);
    if (encoding === "windows-1252") {
      this.guessed.set(path, { message: "This file is not UTF-8, and was read as Windows-1252.", path });
    }
    return withUnixLineEnds(text);
  }

  /** A look at a file that may be of no interest. Empty when it cannot be read. */
  async peek(path: string): Promise<string> {
    try {
      return withUnixLineEnds(decode(await this.shelf.read(path), path).text);
    } catch (error) {
      if (error instanceof Problem) return "";
      throw error;
    }
  }
}

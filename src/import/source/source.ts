import { decode } from "../../markdown/decode";
import { formatNumber, Problem, type Warning } from "../../markdown/problem";
import { fold, withUnixLineEnds } from "../../markdown/text";
import { compareNames, joinPath, leavesVault, nameOf } from "../../project/paths";
import { refuseDeep, type Listing, type Shelf } from "./shelf";

/** How many levels of folders are searched for a project, or for a file by its name. */
export const SEARCH_DEPTH = 5;
const MAX_FILES = 500_000;
const CLUTTER = /^(?:\.|node_modules$|__MACOSX$|Thumbs\.db$|desktop\.ini$)/i;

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
  async decoded(path: string): Promise<string> {
    const { text, encoding } = decode(await this.read(path), path);
    if (encoding === "windows-1252") {
      this.guessed.set(path, { message: "This file is not UTF-8, and was read as Windows-1252.", path });
    }
    return withUnixLineEnds(text);
  }

  /** The same, for a file that might be no text at all. */
  async text(path: string): Promise<string> {
    const text = await this.decoded(path);
    if (!text.includes("\0")) return text;
    this.guessed.delete(path);
    throw new Problem("This is not a text file.", path);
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

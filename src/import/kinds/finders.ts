// How each kind of project is known.
import { extensionOf, isProse, nameOf, stemOf } from "../../project/paths";
import { SEARCH_DEPTH, type Source } from "../source/source";
import { longformOf } from "./longform/index-note";

/** Gives the index files of the projects of one kind that lie directly in a folder. */
export type Finder = (source: Source, folder: string) => Promise<string[]>;

/** The index of Scrivener 1 for Mac, which is found only to be told apart from no project at all. */
export const OLDEST_SCRIVENER = "binder.scrivproj";

export function named(name: string): Finder {
  return async (source, folder) => [(await source.find(folder, name)) ?? []].flat();
}

/** Old copies lie beside the true one, which is usually called as its folder is. */
export async function findScrivener(source: Source, folder: string): Promise<string[]> {
  const all = (await source.filesUnder(folder, 1)).filter((path) => extensionOf(path) === "scrivx");
  const rank = (path: string): number => (stemOf(path) === stemOf(source.nameOf(folder)) ? 0 : nameOf(path).length);
  return all.length ? all.sort((a, b) => rank(a) - rank(b)).slice(0, 1) : named(OLDEST_SCRIVENER)(source, folder);
}

export async function findSynced(source: Source, folder: string): Promise<string[]> {
  const files = await source.filesUnder(await source.findFolder(folder, "Draft"), 1);
  return files.some((path) => /\[\d+\]$/.test(stemOf(path))) ? [""] : [];
}

export async function findLongform(source: Source, folder: string): Promise<string[]> {
  const found: string[] = [];
  for (const path of await source.filesUnder(folder, 1)) if (await longformOf(source, path)) found.push(path);
  return found;
}

export async function findMdBook(source: Source, folder: string): Promise<string[]> {
  const toml = await source.find(folder, "book.toml");
  const below = toml ? (/^[ \t]*src[ \t]*=[ \t]*["']([^"'\n]*)/m.exec(await source.peek(toml))?.[1] ?? "src") : "";
  const summary = await source.find(folder, below, "SUMMARY.md");
  return summary && (await isSummary(source, summary)) ? [summary] : [];
}

/** Many a book has a summary of another sort. */
export async function isSummary(source: Source, path: string): Promise<boolean> {
  return /\]\([^()\n]*\.md>?\)|\]\(\)/.test(await source.peek(path));
}

export async function findMcpWriting(source: Source, folder: string): Promise<string[]> {
  const { files, folders } = await source.list(folder);
  const isLaidOut =
    /(?:^|\/)(?:projects|universes\/[^/]+)\/(?!world$)[^/]+$/.test(folder) ||
    folders.some((path) => /^(?:part-\d|chapter-\d|scenes$|draft$)/i.test(nameOf(path)));
  for (const path of isLaidOut ? await source.filesUnder(folder, SEARCH_DEPTH) : files) {
    const mayTell = path.endsWith(".meta.yaml") || (isLaidOut && isProse(path));
    if (mayTell && /^scene_id:/m.test(await source.peek(path))) return [""];
  }
  return [];
}

import { Problem } from "../../markdown/problem";
import { asText, isRecord, property, readProperties } from "../../markdown/properties";
import { compareNames, extensionOf, folderOf, isMarkdown, isProse, nameOf, stemOf } from "../../project/paths";
import type { Progress } from "../../project/progress";
import { rowsOf, type Description } from "../description";
import { Reading, type Choices, type Reader } from "../read/reading";
import { isClutter, type Source } from "../source/source";

/** A project that was found in a source. */
export interface Found {
  kind: Kind;
  folder: string;
  /** The file that says what it is. Empty for kinds that have none. */
  index: string;
}

interface Traits {
  label: string;
  /** The index files of the projects of this kind that lie directly in a folder. */
  find: (source: Source, folder: string) => Promise<string[]>;
  load: () => Promise<{ read: Reader }>;
  /** Its files can stay where they are, under a new binder.md. */
  adoptable?: true;
}

const SEARCH_DEPTH = 5;

function named(name: string): Traits["find"] {
  return async (source, folder) => [(await source.find(folder, name)) ?? []].flat();
}

/** Old copies lie beside the true one, which is usually called as its folder is. */
async function findScrivener(source: Source, folder: string): Promise<string[]> {
  const all = (await source.filesUnder(folder, 1)).filter((path) => extensionOf(path) === "scrivx");
  const rank = (path: string): number => (stemOf(path) === stemOf(source.nameOf(folder)) ? 0 : nameOf(path).length);
  return all.sort((a, b) => rank(a) - rank(b)).slice(0, 1);
}

async function findSynced(source: Source, folder: string): Promise<string[]> {
  const files = await source.filesUnder(await source.findFolder(folder, "Draft"), 1);
  return files.some((path) => /\[\d+\]$/.test(stemOf(path))) ? [""] : [];
}

/** The `longform` settings of a note that is a draft's index. */
export async function longformOf(source: Source, path: string): Promise<Record<string, unknown> | null> {
  const text = isMarkdown(path) ? await source.peek(path) : "";
  const settings = text.includes("longform") ? property(readProperties(text).values, "longform") : null;
  return isRecord(settings) && /^(?:scenes|single)$/.test(asText(settings.format)) ? settings : null;
}

async function findLongform(source: Source, folder: string): Promise<string[]> {
  const found: string[] = [];
  for (const path of await source.filesUnder(folder, 1)) if (await longformOf(source, path)) found.push(path);
  return found;
}

async function findMdBook(source: Source, folder: string): Promise<string[]> {
  const toml = await source.find(folder, "book.toml");
  const below = toml ? (/^[ \t]*src[ \t]*=[ \t]*["']([^"'\n]*)/m.exec(await source.peek(toml))?.[1] ?? "src") : "";
  const summary = await source.find(folder, below, "SUMMARY.md");
  // Many a book has a summary of another sort.
  return summary && /\]\([^()\n]*\.md>?\)|\]\(\)/.test(await source.peek(summary)) ? [summary] : [];
}

async function findMcpWriting(source: Source, folder: string): Promise<string[]> {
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

/** In the order in which they are tried. The keys are what `--from` takes. */
const TRAITS = {
  scrivener: { label: "Scrivener", find: findScrivener, load: () => import("./scrivener/read") },
  "emacs-binder": {
    label: "Emacs Binder",
    find: named(".binder.el"),
    load: () => import("./emacs/read"),
    adoptable: true,
  },
  prosemark: { label: "Prosemark", find: named("_binder.md"), load: () => import("./prosemark/read"), adoptable: true },
  stego: { label: "Stego", find: named("stego-project.json"), load: () => import("./stego/read") },
  inkhaven: { label: "Inkhaven", find: named("inkhaven.hjson"), load: () => import("./inkhaven/read") },
  longform: { label: "Longform", find: findLongform, load: () => import("./longform/read"), adoptable: true },
  mdbook: { label: "mdBook", find: findMdBook, load: () => import("./mdbook/read"), adoptable: true },
  "mcp-writing": { label: "mcp-writing", find: findMcpWriting, load: () => import("./mcp-writing/read") },
  "scrivener-sync": { label: "Scrivener sync folder", find: findSynced, load: () => import("./scrivener/synced") },
  text: { label: "One long file", find: async () => [], load: () => import("./text/read") },
} satisfies Record<string, Traits>;

export type Kind = keyof typeof TRAITS;
export const KINDS: Readonly<Record<Kind, Traits>> = TRAITS;

export interface Search {
  /** The file that was chosen, rather than the whole source. */
  file?: string;
  kind?: Kind;
}

/** The projects nearest to the top of a source. There is at least one. */
export async function detect(source: Source, { file, kind }: Search, progress: Progress): Promise<Found[]> {
  const kinds = kind ? [kind] : (Object.keys(KINDS) as Kind[]);
  if (file !== undefined) return [await detectFile(source, file, kinds)];
  let folders = [""];
  for (let depth = 0; depth < SEARCH_DEPTH; depth++) {
    const [found, below]: [Found[], string[]] = [[], []];
    for (const [at, folder] of folders.entries()) {
      await progress("Looking", at, folders.length);
      for (const one of kinds) {
        const indexes = await KINDS[one].find(source, folder);
        for (const index of indexes) found.push({ kind: one, folder, index });
        if (indexes.length) break;
      }
      for (const path of (await source.list(folder)).folders) if (!isClutter(path)) below.push(path);
    }
    if (found.length) return found;
    folders = below.sort(compareNames);
  }
  if (kind === "mcp-writing" || kind === "scrivener-sync") return [{ kind, folder: "", index: "" }];
  const [only, second] = (await source.filesUnder("", SEARCH_DEPTH)).filter(isProse);
  if (only && !second && kinds.includes("text")) return [{ kind: "text", folder: folderOf(only), index: only }];
  const advice = only && !kind ? " Plain notes need no import: make a project of their folder, and add them all." : "";
  const what = kind ? `of the kind “${KINDS[kind].label}”` : "that Binder can import";
  throw new Problem(`There is no project here ${what}.${advice}`, source.shelf.name);
}

async function detectFile(source: Source, index: string, kinds: readonly Kind[]): Promise<Found> {
  const folder = folderOf(index);
  const name = nameOf(index).toLowerCase();
  const is: Partial<Record<Kind, boolean>> = {
    scrivener: name.endsWith(".scrivx"),
    "emacs-binder": name.endsWith(".el"),
    prosemark: name === "_binder.md",
    stego: name === "stego-project.json",
    inkhaven: name === "inkhaven.hjson",
    longform: (await longformOf(source, index)) !== null,
    mdbook: nameOf(index) === "SUMMARY.md",
    text: isProse(index) || kinds.length === 1,
  };
  const kind = kinds.find((one) => is[one]);
  if (kind) return { kind, folder, index };
  const what = kinds.length === 1 ? "of that kind" : "that Binder can import";
  throw new Problem(`This is no file ${what}. Choose a project's folder, a zip, or a Markdown or text file.`, index);
}

/** Reads a project whole, and writes nothing. */
export async function describeProject(
  source: Source,
  { kind, folder, index }: Found,
  choices: Choices,
  progress: Progress,
): Promise<Description> {
  source.used.clear();
  source.guessed.clear();
  const reading = new Reading(source, folder, index, choices, progress);
  const described = await (await KINDS[kind].load()).read(reading);
  rowsOf(described.pieces);
  return {
    ...described,
    title: described.title.replace(/[\s\p{Cc}]+/gu, " ").trim(),
    remarks: [...reading.remarks, ...source.guessed.values()],
  };
}

/** Whether all that was found are drafts of one Longform project, which come along together. */
export async function areOneProject(source: Source, found: readonly Found[]): Promise<boolean> {
  const titles = new Set<string>();
  for (const { kind, folder, index } of found) {
    const settings = kind === "longform" ? await longformOf(source, index) : null;
    titles.add(settings ? asText(settings.title) || stemOf(index) : `\0${folder}`);
  }
  return titles.size === 1;
}

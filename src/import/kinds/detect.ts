import { Problem } from "../../markdown/problem";
import { asText } from "../../markdown/properties";
import { compareNames, folderOf, isProse, nameOf, stemOf } from "../../project/paths";
import type { Progress } from "../../project/progress";
import { isClutter, SEARCH_DEPTH, type Source } from "../source/source";
import { isSummary, OLDEST_SCRIVENER } from "./finders";
import { longformOf } from "./longform/index-note";
import { KINDS, type Found, type Kind } from "./table";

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
    scrivener: name.endsWith(".scrivx") || name === OLDEST_SCRIVENER,
    "emacs-binder": name.endsWith(".el"),
    prosemark: name === "_binder.md",
    stego: name === "stego-project.json",
    inkhaven: name === "inkhaven.hjson",
    longform: (await longformOf(source, index)) !== null,
    mdbook: nameOf(index) === "SUMMARY.md" && (await isSummary(source, index)),
    text: isProse(index) || kinds.length === 1,
  };
  const kind = kinds.find((one) => is[one]);
  if (kind) return { kind, folder, index };
  const what = kinds.length === 1 ? "of that kind" : "that Binder can import";
  throw new Problem(`This is no file ${what}. Choose a project's folder, a zip, or a Markdown or text file.`, index);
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

/** Whether the index is all that there is to read, rather than a list of other files. */
export async function isWholeText(source: Source, { kind, index }: Found): Promise<boolean> {
  return kind === "text" || (kind === "longform" && (await longformOf(source, index))?.format === "single");
}

/** Whether a note was chosen. Its folder may hold much else, the new project included. */
export function isOneNote({ kind }: Found, file: string | undefined): boolean {
  return file !== undefined && (kind === "text" || kind === "longform");
}

// A snapshot on disk. The text lies in a code fence and the scene is named by a plain path, so that Obsidian finds no
// tag, link or property of the scene in it, and never rewrites it.
import { bodyStart } from "../../markdown/frontmatter";
import { asList, asText, property, readProperties } from "../../markdown/properties";
import { freePath, isMarkdown, joinPath, nameOf, safeName } from "../../project/paths";
import { readStamp, stampOf } from "../stamp";

export const SNAPSHOTS_FOLDER = "Snapshots";
export const SNAPSHOT_KEY = "binder-snapshot";
const ENDING = ".snapshot.md";

export interface Snapshot {
  /** The file that it was taken of, from the project folder. */
  of: string;
  taken: Date;
  /** Several when the text had not changed between named snapshots. */
  names: string[];
  /** The whole file, with its properties and its own line ends. */
  text: string;
}

export function isSnapshot(path: string): boolean {
  return path.endsWith(ENDING);
}

export function tidyName(name: string): string {
  return name.replace(/[\p{Cc}\s]+/gu, " ").trim();
}

/** Where a file's snapshots go at first. Both run from the project folder. */
export function folderFor(of: string): string {
  const parts = (isMarkdown(of) ? of.slice(0, -3) : of).split("/").filter((part) => part !== "..");
  return joinPath(SNAPSHOTS_FOLDER, ...parts.map(safeName));
}

export function pathFor(folder: string, time: Date, name: string, isTaken: (path: string) => boolean): string {
  const stamp = stampOf(time.getTime());
  return freePath(`${folder}/${name ? safeName(`${stamp} ${name}`) : stamp}`, ENDING, isTaken);
}

/** The time that a snapshot's file name starts with, in milliseconds; 0 when it has none. */
export function timeInName(path: string): number {
  return readStamp(nameOf(path));
}

export function writeSnapshot({ of, taken, names, text }: Snapshot): string {
  const longest = (text.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  const name = names.length ? `name: ${JSON.stringify(names.length > 1 ? names : names[0])}\n` : "";
  const head = `${SNAPSHOT_KEY}: ${JSON.stringify(of)}\ntaken: "${taken.toISOString()}"\n${name}`;
  return `---\n${head}---\n\n${fence}text\n${text}\n${fence}\n`;
}

/** Null when the note is not a snapshot. One whose fence was damaged gives what is left. */
export function readSnapshot(stored: string, path: string): Snapshot | null {
  const start = bodyStart(stored);
  const { values } = readProperties(stored.slice(0, start));
  const of = asText(property(values, SNAPSHOT_KEY));
  if (!of) return null;
  const body = stored.slice(start);
  const opening = /^(`{3,})text(\r?\n)/m.exec(body);
  const from = opening ? opening.index + opening[0].length : 0;
  const to = opening ? body.lastIndexOf(`${opening[2]}${opening[1]}`) : -1;
  const taken = new Date(Date.parse(asText(property(values, "taken"))) || timeInName(path));
  return { of, taken, names: asList(property(values, "name")), text: body.slice(from, to < from ? undefined : to) };
}

/**
 * The file for a snapshot that another program took. `of` and the path that comes back run from the project folder.
 * `isTaken` keeps apart two of one second and name.
 */
export function importedSnapshot(
  { of, text, taken, name = "" }: { of: string; text: string; taken?: Date; name?: string },
  isTaken: (path: string) => boolean = () => false,
): { path: string; text: string } {
  const time = taken && /^\d{4}-/.test(taken.toJSON() ?? "") ? taken : new Date(0);
  const names = [tidyName(name)].filter(Boolean);
  return {
    path: pathFor(folderFor(of), time, tidyName(name), isTaken),
    text: writeSnapshot({ of, taken: time, names, text }),
  };
}

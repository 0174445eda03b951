// The texts of a project that search and replace look through.
import { bodyStart } from "../markdown/frontmatter";
import type { Note } from "../markdown/note";
import type { Problem, Warning } from "../markdown/problem";
import { countLineEnds, fold } from "../markdown/text";
import type { Token } from "../markdown/tokens";
import { keysFor, phraseOf } from "../markdown/naming";
import type { Entry } from "../project/entry";
import { isProse } from "../project/paths";
import type { Progress } from "../project/progress";
import { encodingWarning, type Project } from "../project/project";
import { remembered } from "../safety/reading";
import { Folded } from "./folding";

export const FIELDS = ["title", "synopsis", "prose", "notes"] as const;
export type Field = (typeof FIELDS)[number];

/** A piece of a file. It is folded when first searched, and kept for as long as its note stays the same. */
export class Piece {
  private made?: Folded;

  constructor(
    readonly text: string,
    /** Where it starts, from 1. */
    readonly line: number,
  ) {}

  get folded(): Folded {
    return (this.made ??= new Folded(this.text));
  }
}

export interface Part {
  entry: Entry;
  field: Field;
  path: string;
  piece: Piece;
}

/** Indented lines are more likely a script's speech, or a poem. */
export function isCode(token: Token): boolean {
  return token.kind === "code" && token.form !== "indented";
}

/** All that follows a note's properties. */
export const bodyOf = remembered(({ text }) => {
  const start = bodyStart(text);
  return new Piece(text.slice(start), countLineEnds(text, 0, start) + 1);
});

function lineOfKey(note: Note, name: string): number {
  const key = keysFor(note.properties, name).find((one) => note.properties[one]);
  const lines = key === undefined ? [] : note.frontmatter.split("\n");
  return lines.findIndex((line) => fold(line).startsWith(`${fold(key ?? "")}:`)) + 2;
}

const synopsisOf = remembered(
  (note) => new Piece(phraseOf(note.properties, "synopsis").replaceAll("\n", " "), lineOfKey(note, "synopsis")),
);

const titles = new WeakMap<object, Piece>();

function titleOf(entry: Entry, line: number): Piece {
  const { title, item } = entry;
  const known = titles.get(item.text);
  const piece = known?.text === title && known.line === line ? known : new Piece(title, line);
  titles.set(item.text, piece);
  return piece;
}

const titleLineOf = remembered((note) => lineOfKey(note, "title"));

/** The parts of these items in book order, as far as their notes are read. A file that is listed twice counts once. */
export function partsOf(project: Project, entries: readonly Entry[] = project.entries): Part[] {
  const parts: Part[] = [];
  const seen = new Set<string>();
  const once = (path: string | null): Note | undefined =>
    path === null || seen.has(path) ? undefined : seen.add(path) && project.library.note(path);
  for (const entry of entries) {
    const [note, notes] = [once(entry.path), once(entry.notesPath)];
    const described = entry.markdownPath === null ? notes : note;
    const line = note ? titleLineOf(note) : entry.item.line + 1;
    parts.push({ entry, field: "title", path: note?.path ?? project.path, piece: titleOf(entry, line) });
    if (described && synopsisOf(described).text)
      parts.push({ entry, field: "synopsis", path: described.path, piece: synopsisOf(described) });
    if (note) parts.push({ entry, field: "prose", path: note.path, piece: bodyOf(note) });
    if (notes) parts.push({ entry, field: "notes", path: notes.path, piece: bodyOf(notes) });
  }
  return parts;
}

/** Reads the items and their notes files. Returns why some could not be read. */
export function loadParts({ library, entries }: Project): Promise<Problem[]> {
  const paths = entries.flatMap(({ path, notesPath }) => [path, notesPath]);
  return library.loadAll(paths.filter((path): path is string => path !== null && isProse(path)));
}

/** Does ahead, and in steps, what the first search would do at once. */
export async function foldParts(parts: readonly Part[], progress: Progress): Promise<void> {
  for (const [done, { piece }] of parts.entries()) if (piece.folded.text) await progress("Reading", done, parts.length);
}

/** What a search cannot see, or may have misread. */
export function unsearched({ entries }: Project): Warning[] {
  return entries.flatMap(({ file, notesFile, note }) => [
    ...[file, notesFile].flatMap((target) =>
      target?.missing ? { path: target.path, message: "This file is missing, and was not searched." } : [],
    ),
    ...(note ? encodingWarning(note.path, note.encoding) : []),
  ]);
}

// How the audit, the comments and the backup read a note, and which notes a book is made of.
import { spanNamed } from "../compile/read/embeds";
import { defaultPreset, presetOf } from "../compile/preset";
import { readDestination } from "../markdown/links";
import type { Note } from "../markdown/note";
import { Problem } from "../markdown/problem";
import { scan } from "../markdown/scan";
import { fold, type Span } from "../markdown/text";
import { tokensOf, type Link, type Token } from "../markdown/tokens";
import type { Entry } from "../project/entry";
import { isFountain, isProse } from "../project/paths";
import { noProgress, type Progress } from "../project/progress";
import type { Project } from "../project/project";

/** A link, embed or picture, however it was typed. */
export interface Address extends Pick<Link, "from" | "target" | "subpath" | "external" | "embed"> {
  /** What a picture says in place of itself. */
  alt: string;
}

/** An item's note, or a note that one embeds. */
export interface Reading {
  note: Note;
  /** The first item that brings it in. */
  entry: Entry;
  /** A script's brackets and marks are not Markdown. */
  isScript: boolean;
  /** The parts that are embedded; null for the whole note. */
  parts: Span[] | null;
  /** Its embeds of notes that lead back to themselves. */
  circles: Set<Address>;
}

/** Works something out once for each note. */
export function remembered<Value>(work: (note: Note) => Value): (note: Note) => Value {
  const known = new WeakMap<Note, Value>();
  return (note) => {
    if (!known.has(note)) known.set(note, work(note));
    return known.get(note) as Value;
  };
}

/** A paragraph that starts with a tab is prose, as it is in an export. */
export const tokensIn = remembered((note): readonly Token[] =>
  /^\t/m.test(note.text) ? scan(note.text, { indentedProse: true }) : note.tokens,
);

function attribute(tag: string, name: string): string {
  const found = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, "i").exec(tag);
  return found?.[1] ?? found?.[2] ?? found?.[3] ?? "";
}

export const addressesIn = remembered((note): Address[] => {
  const [{ text }, tokens] = [note, tokensIn(note)];
  const shown = (span: Span | null): string => (span ? text.slice(span.from, span.to) : "");
  const defined = new Map(
    tokensOf(tokens, "definition")
      .reverse()
      .map(({ label, destination }) => [fold(label), destination]),
  );
  return tokens.flatMap((token): Address[] => {
    if (token.kind === "link") return [{ ...token, alt: token.embed ? shown(token.text) : "" }];
    if (token.kind === "reference") {
      const typed = defined.get(fold(token.label)) ?? "";
      // "[Narrator]: Hello" is a line of text to a writer.
      return /[/#:<]|\.\w/.test(typed) ? [{ ...token, ...readDestination(typed), alt: shown(token.text) }] : [];
    }
    const source = token.kind === "html" && token.name === "img" && attribute(shown(token), "src");
    return source
      ? [{ from: token.from, embed: true, ...readDestination(source), alt: attribute(shown(token), "alt") }]
      : [];
  });
});

/** Headings and blocks by their plain names, so that many links into one long note each take one look. */
const partsOf = remembered((note) => {
  const parts = new Map<string, Span | null>();
  const open: { level: number; span: Span }[] = [];
  for (const token of tokensIn(note)) {
    if (token.kind === "block-id" && !parts.has(`^${token.id}`)) parts.set(`^${token.id}`, token.block);
    const anchor = token.kind === "html" && attribute(note.text.slice(token.from, token.to), "(?:id|name)");
    if (anchor) parts.set(anchor, parts.get(anchor) ?? token);
    if (token.kind !== "heading") continue;
    const { level, block, text } = token;
    for (let last = open.at(-1); last && last.level >= level; last = open.at(-1)) {
      last.span.to = block.from;
      open.pop();
    }
    const [name, span] = [note.text.slice(text.from, text.to), { from: block.from, to: note.text.length }];
    open.push({ level, span });
    if (name && !parts.has(name)) parts.set(name, span);
  }
  return parts;
});

export function partNamed(note: Note, subpath: string): Span | null {
  const parts = partsOf(note);
  if (!parts.has(subpath)) parts.set(subpath, spanNamed(note.text, tokensIn(note), subpath));
  return parts.get(subpath) ?? null;
}

/** The file that an address in a note leads to. */
export function destinationOf(
  { library, folder }: Project,
  note: Note,
  { target, embed }: Address,
): string | undefined {
  const find = (name: string): string | undefined => library.resolve(name, note.path, folder)?.path;
  if (!target) return note.path;
  // Books written for the web link to the page that a note becomes, and an export follows that too.
  return find(target) ?? (!embed && target.endsWith(".html") ? find(`${target.slice(0, -5)}.md`) : undefined);
}

export function tryLoading({ library }: Project, path: string): Promise<Note | Problem> {
  return library.load(path).catch((error: unknown) => {
    if (error instanceof Problem) return error;
    throw error;
  });
}

function isScriptProject(project: Project): boolean {
  try {
    return presetOf(project, defaultPreset(project)).script;
  } catch (error) {
    if (error instanceof Problem) return false;
    throw error;
  }
}

export function isRead({ parts }: Reading, at: number): boolean {
  return parts?.some(({ from, to }) => at >= from && at < to) ?? true;
}

/** The notes of these items in reading order, each once and followed by those that it embeds. */
export async function readingsOf(
  project: Project,
  entries: readonly Entry[],
  progress: Progress = noProgress,
): Promise<Reading[]> {
  const readings = new Map<string, Reading>();
  const state = new Map<string, "open" | "done">();
  const scripted = isScriptProject(project);
  const visit = async (note: Note, subpath: string, entry: Entry): Promise<void> => {
    const [key, span] = [`${note.path}#${subpath}`, partNamed(note, subpath)];
    if (!span || state.has(key)) return;
    const isScript = scripted || isFountain(note.path);
    const reading = readings.get(note.path) ?? { note, entry, isScript, parts: [], circles: new Set() };
    readings.set(note.path, reading);
    if (subpath) reading.parts?.push(span);
    else reading.parts = null;
    state.set(key, "open");
    for (const address of isScript ? [] : addressesIn(note)) {
      if (!address.embed || address.external || address.from < span.from || address.from >= span.to) continue;
      const path = destinationOf(project, note, address);
      if (!path || !isProse(path)) continue;
      if (state.get(`${path}#${address.subpath}`) === "open") reading.circles.add(address);
      const embedded = await tryLoading(project, path);
      if (!(embedded instanceof Problem)) await visit(embedded, address.subpath, entry);
    }
    state.set(key, "done");
  };
  // What is in the book goes first, so that a note which both kinds embed counts as in it.
  for (const included of [true, false]) {
    for (const entry of entries) {
      if (entry.item.included !== included || entry.path === null || !isProse(entry.path)) continue;
      await progress("Reading", readings.size, entries.length);
      const note = await tryLoading(project, entry.path);
      if (!(note instanceof Problem)) await visit(note, "", entry);
    }
  }
  return [...readings.values()].sort((a, b) => a.entry.item.index - b.entry.item.index);
}

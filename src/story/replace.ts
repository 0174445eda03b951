import { rewrite } from "../markdown/decode";
import { groupBy } from "../markdown/lists";
import type { Note } from "../markdown/note";
import { counted, Problem, reasonOf } from "../markdown/problem";
import { setProperty } from "../markdown/properties";
import { scan } from "../markdown/scan";
import { applyChanges, applyToStored, inAnyForm, withUnixLineEnds, type Change, type Span } from "../markdown/text";
import type { Token } from "../markdown/tokens";
import { keysFor } from "../markdown/naming";
import { changeNote, type Undo } from "../project/history";
import { noProgress, type Progress } from "../project/progress";
import type { Project } from "../project/project";
import { tokensIn } from "../safety/reading";
import { snapshotFiles } from "../safety/snapshots/snapshots";
import { isInSyllable, isWholeWord, lookAgain } from "./folding";
import { isCode, type Part } from "./parts";

const MAX_MATCHES = 100_000;
const MARKUP = ["tag", "block-id", "html", "placeholder", "marker", "math", "reference", "definition"];
const WEB_ADDRESS = /\bhttps?:\/\/[^\s<>]+/g;

export interface Wanted {
  find: string;
  replacement: string;
  matchCase: boolean;
  wholeWords: boolean;
}

/** One change in a preview. Its offsets are in `text`. */
export interface Match extends Change {
  part: Part;
  /** The file as the preview saw it. */
  note: Note;
  /** The whole note, or with `key` the value of that property. */
  text: string;
  key?: string;
  /** Changing it could break a link, a tag or the like, so it starts unticked. */
  delicate: boolean;
}

/** Accents count here, unlike in a search, in either of their Unicode forms. */
function patternFor({ find, matchCase }: Wanted): RegExp {
  const source = inAnyForm(find).replace(/['’]/g, "['’]");
  return new RegExp(`${source}(?![\\u0300-\\u036f])`, matchCase ? "gu" : "giu");
}

/** Capitals that the text has and the query lacks carry over: "The ferry" becomes "The boat", and "INES" "NORA". */
function inCaseOf(found: string, { find, replacement }: Wanted): string {
  const isUpper = (text: string): boolean => text === text.toUpperCase() && text !== text.toLowerCase();
  if (found.length > 1 && isUpper(found) && !isUpper(find)) return replacement.toUpperCase();
  const gained = isUpper(found.charAt(0)) && !isUpper(find.charAt(0));
  return gained ? replacement.charAt(0).toUpperCase() + replacement.slice(1) : replacement;
}

function delicateSpans(text: string, tokens: readonly Token[]): Span[] {
  const markup = tokens.flatMap((token): Span[] => {
    if (token.kind === "link") return [token.destination];
    return MARKUP.includes(token.kind) || token.kind.startsWith("footnote") || isCode(token) ? [token] : [];
  });
  const addresses = [...text.matchAll(WEB_ADDRESS)].map(({ index, 0: all }) => ({
    from: index,
    to: index + all.length,
  }));
  return [...markup, ...addresses].sort((a, b) => a.from - b.from);
}

/** What a replacement would change in prose, synopses and notes, in book order. */
export function findMatches(project: Project, parts: readonly Part[], wanted: Wanted): Match[] {
  const matches: Match[] = [];
  if (!wanted.find) return matches;
  const pattern = patternFor(wanted);
  for (const part of parts) {
    const note = part.field === "title" ? undefined : project.library.note(part.path);
    if (!note) continue;
    const { properties } = note;
    const key = part.field === "synopsis" ? keysFor(properties, "synopsis").find((one) => properties[one]) : undefined;
    const text = part.field === "synopsis" ? properties[key ?? ""] : note.text;
    if (typeof text !== "string") continue;
    let spans: Span[] | undefined;
    let next = 0;
    pattern.lastIndex = key === undefined ? text.length - part.piece.text.length : 0;
    for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
      const [from, to, insert] = [found.index, pattern.lastIndex, inCaseOf(found[0], wanted)];
      if (isInSyllable(text, to) || (wanted.wholeWords && !isWholeWord(text, from, to))) {
        lookAgain(pattern, found);
        continue;
      }
      if (insert === found[0]) continue;
      spans ??= delicateSpans(text, key === undefined ? tokensIn(note) : scan(text));
      while ((spans[next]?.to ?? Infinity) <= from) next++;
      const delicate = (spans[next]?.from ?? Infinity) < to;
      if (matches.push({ from, to, insert, part, note, text, key, delicate }) > MAX_MATCHES)
        throw new Problem("This is over the limit of 100,000 matches. Look for something longer.");
    }
  }
  return matches;
}

function changeFor(note: Note, matches: readonly Match[]): (stored: string) => string {
  const inBody = matches.filter(({ key }) => key === undefined);
  const inSynopsis = matches.filter(({ key }) => key !== undefined);
  return (stored) => {
    if (withUnixLineEnds(stored) !== note.text)
      throw new Problem("This file has changed since the preview, so nothing was replaced.", note.path);
    const text = applyToStored(stored, inBody);
    const [first] = inSynopsis;
    return first?.key ? setProperty(text, first.key, applyChanges(first.text, inSynopsis), note.path) : text;
  };
}

/** Makes the changes as one step that can be undone, after a snapshot: all of them, or none. Returns the files. */
export function replaceMatches(
  project: Project,
  matches: readonly Match[],
  { find, replacement }: Wanted,
  progress: Progress = noProgress,
): Promise<string[]> {
  const { library } = project;
  const byNote = groupBy(matches, ({ note }) => note);
  const changes = new Map([...byNote].map(([note, own]) => [note.path, changeFor(note, own)]));
  return project.history.record("replace", async (did) => {
    // A trial finds changed files, and letters that a file's encoding cannot hold, before anything is written.
    for (const [done, [path, change]] of [...changes].entries()) {
      await progress("Checking", done, changes.size);
      rewrite(await library.files.read(path), path, change);
    }
    await snapshotFiles(project, changes.keys(), `Before replacing “${find}” with “${replacement}”`, progress);
    const undos: Undo[] = [];
    try {
      for (const [path, change] of changes) {
        const undo = await changeNote(library, path, change);
        if (undo) undos.push(undo);
      }
    } catch (error) {
      const stuck: Undo[] = [];
      for (const undo of undos.reverse()) await undo().catch(() => stuck.push(undo));
      if (!stuck.length) throw error;
      stuck.forEach(did);
      throw new Problem(
        `The replacement stopped partway, and is still in ${counted(stuck.length, "file")}. ` +
          `Undo in the binder or the snapshots can take it back. ${reasonOf(error)}`,
      );
    }
    undos.forEach(did);
    return [...changes.keys()];
  });
}

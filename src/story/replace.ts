import { addTo } from "../markdown/lists";
import { rewrite } from "../markdown/decode";
import type { Note } from "../markdown/note";
import { Problem } from "../markdown/problem";
import { setProperty } from "../markdown/properties";
import { applyChanges, applyToStored, withUnixLineEnds, type Change, type Span } from "../markdown/text";
import { keysFor } from "../outline/naming";
import { changeNote, type Undo } from "../project/history";
import { noProgress, type Progress } from "../project/progress";
import type { Project } from "../project/project";
import { snapshotFiles } from "../safety/snapshots/snapshots";
import { escapePattern, isWholeWord } from "./folding";
import type { Part } from "./parts";

const MAX_MATCHES = 100_000;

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
  const forms = [...new Set([find, find.normalize("NFC"), find.normalize("NFD")])].map(escapePattern);
  const source = forms.join("|").replace(/['’]/g, "['’]");
  return new RegExp(`(?:${source})(?![\\u0300-\\u036f\\u3099\\u309a])`, matchCase ? "gu" : "giu");
}

/** Capitals that the text has and the query lacks carry over: "The ferry" becomes "The boat", and "INES" "NORA". */
function inCaseOf(found: string, { find, replacement }: Wanted): string {
  const isUpper = (text: string): boolean => text === text.toUpperCase() && text !== text.toLowerCase();
  if (found.length > 1 && isUpper(found) && !isUpper(find)) return replacement.toUpperCase();
  const gained = isUpper(found.charAt(0)) && !isUpper(find.charAt(0));
  return gained ? replacement.charAt(0).toUpperCase() + replacement.slice(1) : replacement;
}

function delicateSpans({ tokens }: Note): Span[] {
  const kinds = ["tag", "block-id", "html", "placeholder", "definition", "footnote", "footnote-mark"];
  const spans = tokens.flatMap((token): Span[] => {
    if (token.kind === "link") return [token.destination];
    if (token.kind === "reference") return [token];
    return kinds.includes(token.kind) ? [token] : [];
  });
  return spans.sort((a, b) => a.from - b.from);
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
    let [spans, next] = [key === undefined ? undefined : ([] as Span[]), 0];
    pattern.lastIndex = key === undefined ? text.length - part.piece.text.length : 0;
    for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
      const [from, to, insert] = [found.index, pattern.lastIndex, inCaseOf(found[0], wanted)];
      if (insert === found[0] || (wanted.wholeWords && !isWholeWord(text, from, to))) continue;
      spans ??= delicateSpans(note);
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
  const byNote = new Map<Note, Match[]>();
  for (const match of matches) addTo(byNote, match.note, match);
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
      for (const [path, change] of changes) undos.push(...[(await changeNote(library, path, change)) ?? []].flat());
    } catch (error) {
      // What cannot be taken back now stays as a step to undo.
      for (const undo of undos.reverse()) await undo().catch(() => did(undo));
      throw error;
    }
    undos.forEach(did);
    return [...changes.keys()];
  });
}

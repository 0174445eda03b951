import { Note } from "../markdown/note";
import { Problem } from "../markdown/problem";
import { applyToStored, lineEnd, lineFinder, lineStart, type Change, type Span } from "../markdown/text";
import { tokensOf } from "../markdown/tokens";
import type { Entry } from "../project/entry";
import { changeNote } from "../project/history";
import type { Progress } from "../project/progress";
import type { Project } from "../project/project";
import { isRead, readingsOf, tokensIn } from "./reading";
import { snapshotFiles } from "./snapshots/snapshots";

const REPLY = "↳";
/** As other programs' closed comments are brought in, and as a writer may keep one. */
const RESOLVED = /^(?:[[(]resolved[\])]|resolved\s*:)/i;

export interface Comment extends Span {
  /** With its marks. */
  source: string;
  /** The comment itself, then its replies. */
  messages: string[];
  resolved: boolean;
}

export interface BookComment extends Comment {
  entry: Entry;
  note: Note;
  line: number;
}

/** A note's `%% comments %%`. One that is never closed is the audit's business. */
export function commentsIn(note: Note): Comment[] {
  if (!note.text.includes("%%")) return [];
  return tokensOf(tokensIn(note), "comment")
    .filter(({ form, closer }) => form !== "html" && !closer)
    .map(({ from, to }) => {
      const source = note.text.slice(from, to);
      const inside = source.slice(2, -2).trim();
      return {
        from,
        to,
        source,
        messages: inside.split(REPLY).map((one) => one.trim()),
        resolved: RESOLVED.test(inside),
      };
    });
}

/** Every comment in the items and in what they embed, in reading order. */
export async function commentsOf(project: Project, progress?: Progress): Promise<BookComment[]> {
  await project.load();
  return (await readingsOf(project, project.entries, progress)).flatMap((reading) => {
    const { note, entry } = reading;
    const lineOf = lineFinder(note.text);
    return commentsIn(note)
      .filter(({ from }) => isRead(reading, from))
      .map((comment) => ({ ...comment, entry, note, line: lineOf(comment.from) }));
  });
}

/** Finds a comment again in the text as it now is. Of several alike, it must have the same place among them. */
function editComment(
  project: Project,
  label: string,
  { note: { path }, note, source, from }: BookComment,
  edit: (text: string, comment: Span) => Change,
): Promise<void> {
  const alike = (one: Note): Comment[] => commentsIn(one).filter((comment) => comment.source === source);
  const change = (stored: string): string => {
    const [before, now] = [alike(note), new Note(path, stored)];
    const found = alike(now).length === before.length && alike(now)[before.findIndex((one) => one.from === from)];
    if (!found) throw new Problem("This comment has changed meanwhile, so it was left alone.", path);
    return applyToStored(stored, [edit(now.text, found)]);
  };
  return project.history.record(label, async (did) => did(await changeNote(project.library, path, change)));
}

/** Adds a reply within the comment's marks. A comment of one line stays one, as it may be in a heading or a table. */
export function replyTo(project: Project, comment: BookComment, reply: string): Promise<void> {
  const words = `${REPLY} ${reply
    .replace(/\s+/g, " ")
    .replace(/%(?=%)/g, "% ")
    .trim()}`;
  return editComment(project, "reply", comment, (text, { to }) => {
    const at = to - 2;
    const margin = text.slice(lineStart(text, at), at);
    const insert = /^[\s>]*$/.test(margin) ? `${words}\n${margin}` : `${margin.endsWith(" ") ? "" : " "}${words} `;
    return { from: at, to: at, insert };
  });
}

/** Takes a comment and its replies out of the text. A snapshot keeps them. */
export async function resolve(project: Project, comment: BookComment): Promise<void> {
  await snapshotFiles(project, [comment.note.path], "Before resolving a comment");
  await editComment(project, "resolve", comment, removal);
}

/** Leaves no doubled space and no extra blank line, and neither joins nor parts paragraphs. */
function removal(text: string, { from, to }: Span): Change {
  const [start, end] = [lineStart(text, from), lineEnd(text, to)];
  const [before, after] = [text.slice(start, from), text.slice(to, end)];
  if (/^[\s>]*$/.test(before) && !after.trim()) {
    const standsApart = (start === 0 || text.endsWith("\n\n", start)) && text[end + 1] === "\n";
    return { from: start, to: Math.min(end + (standsApart ? 2 : 1), text.length), insert: "" };
  }
  if (!before.trim()) return { from, to: end - after.trimStart().length, insert: "" };
  const dropsSpace = before.endsWith(" ") && /^(?:$|[\s.,;:!?)])/.test(after);
  return { from: dropsSpace ? from - 1 : from, to, insert: "" };
}

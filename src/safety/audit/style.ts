// What a stage warns of in the prose itself.
import type { Note } from "../../markdown/note";
import { applyChanges, type Change } from "../../markdown/text";
import { tokensOf } from "../../markdown/tokens";
import { countWords, unread } from "../../markdown/words";
import { opening, warningAt, type Flaw } from "./finding";
import { tokensIn } from "../reading";

const PARAGRAPH_WORDS = 180;
const SENTENCE_WORDS = 45;
/** A blank line, or a line that starts an item, a heading, a row of a table or a tab-led paragraph. */
const PARAGRAPH_END = /\n[ >]*(?=[\n\t|]|(?:[-*+]|\d{1,9}[.)]|#{1,6})\s)|^#{1,6}\s.*/gm;
const SENTENCE_END = /[.!?…؟।]["'”’»«“)\]*_]{0,4}\s|[。！？]/g;
/** Chinese and Japanese are counted by the character, and a word has about two. */
const BY_CHARACTER = /[\u3041-\u30ff\u3400-\u9fff]/;

/** The note with all but its prose blanked, at the same offsets. */
function proseOf(note: Note): string {
  const changes: Change[] = [];
  const hidden = tokensIn(note).flatMap((token) =>
    token.kind === "code" || token.kind === "math" ? [token] : token.kind === "marker" ? [] : unread(token, note.text),
  );
  for (const span of hidden.sort((a, b) => a.from - b.from)) {
    const from = Math.max(span.from, changes.at(-1)?.to ?? 0);
    // The properties end with a line end, which the first line of the text needs.
    const to = note.text[span.to - 1] === "\n" ? span.to - 1 : span.to;
    if (from < to) changes.push({ from, to, insert: " ".repeat(to - from) });
  }
  return applyChanges(note.text, changes);
}

/** The pieces between the matches of a pattern that have more words than `limit`. */
function longPieces(text: string, end: RegExp, limit: number): { at: number; text: string; words: number }[] {
  let from = 0;
  return [...text.matchAll(end), { index: text.length, 0: "" }].flatMap(({ index, 0: mark }) => {
    const whole = text.slice(from, index);
    const piece = whole.trimStart();
    from = index + mark.length;
    const words = piece.length > limit ? countWords(piece) : 0;
    const isLong = words > limit && (words > limit * 2 || !BY_CHARACTER.test(piece));
    return isLong ? [{ at: index - piece.length, text: piece, words }] : [];
  });
}

export function longProse(note: Note): Flaw[] {
  return longPieces(proseOf(note), PARAGRAPH_END, SENTENCE_WORDS).flatMap(({ at, text, words }) => {
    const say = (from: number, what: string, count: number, quoted: string): Flaw =>
      warningAt(from, `long-${what}`, `This is a long ${what}, of ${count} words: “${opening(quoted, 40)}”`);
    const sentences = longPieces(text, SENTENCE_END, SENTENCE_WORDS).map((one) =>
      say(at + one.at, "sentence", one.words, one.text),
    );
    const isLong = words > PARAGRAPH_WORDS * (BY_CHARACTER.test(text) ? 2 : 1);
    return isLong ? [say(at, "paragraph", words, text), ...sentences] : sentences;
  });
}

export function skippedHeadings(note: Note): Flaw[] {
  return tokensOf(tokensIn(note), "heading").flatMap(({ level, block }, at, all) => {
    const above = all[at - 1]?.level ?? level;
    const message = `This heading skips a level, from ${above} to ${level}.`;
    return level > above + 1 ? [warningAt(block.from, "skipped-heading", message)] : [];
  });
}

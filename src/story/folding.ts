// Text as search compares it: without letter case, accents, emphasis marks or the shapes of quotes, dashes and spaces.
import { countLeading } from "../markdown/lists";

const PLAIN: Record<string, string> = {
  ...{ ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ħ: "h", ı: "i", ς: "σ" },
  ...{ "‘": "'", "’": "'", ʼ: "'", "“": '"', "”": '"', "„": '"', "‐": "-", "–": "-", "—": "-" },
};
// The accents of Latin, Greek and Cyrillic, the vowel points of Hebrew and Arabic, and what cannot be seen.
const IGNORED =
  /[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u064b-\u065f]|[*_\xad\u200b-\u200f]|\p{Variation_Selector}/gu;
const SPECIAL = /[ \t\n]{2,}|[^ -)+-^`-~]/gu;
const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
const foldedChars = new Map<string, string>();

function foldChar(char: string): string {
  let folded = foldedChars.get(char);
  if (folded === undefined) {
    const bare = char.normalize("NFKD").toLowerCase().replace(IGNORED, "").replace(/\s/g, " ");
    foldedChars.set(char, (folded = [...bare].map((one) => PLAIN[one] ?? one).join("")));
  }
  return folded;
}

/** The last place in a sorted list whose number is at most `value`; -1 when there is none. */
export function placeIn(sorted: readonly number[], value: number): number {
  return countLeading(sorted, (one) => one <= value) - 1;
}

/** A folded text that knows the way back to its source. A line end is a space, unless it ends a paragraph. */
export class Folded {
  readonly text: string;
  /** Where each line of the source starts in `text`. */
  readonly lines: number[] = [0];
  /** Whether a paragraph runs over a line end. */
  wrapped = false;
  /** After each piece that changed its length: the offsets in `text`, and in the source. */
  private readonly here: number[] = [];
  private readonly there: number[] = [];

  constructor(source: string) {
    let gained = 0;
    const fold = (piece: string, at: number): string => {
      const ends = piece.includes("\n") ? piece.split("\n").length - 1 : 0;
      const folded = ends > 1 ? "\n" : /^[ \t\n]/.test(piece) ? " " : foldChar(piece);
      if (ends === 1 && at > 0 && at + piece.length < source.length) this.wrapped = true;
      gained += folded.length - piece.length;
      const end = at + piece.length;
      if (folded.length !== piece.length) {
        this.here.push(end + gained);
        this.there.push(end);
      }
      for (let line = 0; line < ends; line++) this.lines.push(end + gained);
      return folded;
    };
    const text = source.replace(SPECIAL, fold).toLowerCase();
    // Most prose is now ASCII. Decoded afresh it takes one byte a letter, not two, and is searched twice as fast.
    this.text = text.length > 500 ? decoder.decode(encoder.encode(text)) : text;
  }

  sourceOffset(offset: number): number {
    const at = placeIn(this.here, offset);
    const moved = offset - (this.here[at] ?? 0) + (this.there[at] ?? 0);
    // Within a letter that became two, such as "ß".
    return Math.min(moved, (this.there[at + 1] ?? Infinity) - 1);
  }
}

export function foldText(text: string): string {
  return new Folded(text).text;
}

/** Chinese, Japanese, Korean and the scripts of South-East Asia, in which a word need not end at a space. */
export const UNSPACED = /[\u0e00-\u109f\u1100-\u11ff\u1780-\u17ff\u3005-\ud8bf\uf900-\ufaff\u{20000}-\u{3ffff}]/u;

const wordChars = new Uint8Array(0x10000);

function classify(char: string): number {
  return /[\p{L}\p{N}\p{M}]/u.test(char) && !UNSPACED.test(char) ? 2 : 1;
}

/** Whether a word of a spaced script goes on at this offset. */
function isInWord(text: string, at: number): boolean {
  if (at < 0 || at >= text.length) return false;
  const code = text.charCodeAt(at);
  return (wordChars[code] ||= classify(String.fromCharCode(code))) === 2;
}

function isMidWord(text: string, at: number): boolean {
  return isInWord(text, at - 1) && isInWord(text, at);
}

/** Whether the word before this offset goes on as "don't" does: that is not Don, nor "haven't" a haven. */
function isNegation(text: string, at: number): boolean {
  const mark = text[at];
  return (mark === "'" || mark === "’") && /^n.t$/i.test(text.slice(at - 1, at + 2)) && !isInWord(text, at + 2);
}

export function isWholeWord(text: string, from: number, to: number): boolean {
  return !isMidWord(text, from) && !isMidWord(text, to) && !isNegation(text, to);
}

/** Whether the syllable before this offset of a decomposed text goes on: か is not が, nor 하 한. */
export function isInSyllable(text: string, at: number): boolean {
  const code = at < text.length ? text.charCodeAt(at) : 0;
  return code >= 0x1160 && (code <= 0x11ff || code === 0x3099 || code === 0x309a);
}

/** Has a pattern go on from the second character of a match that was of no use. */
export function lookAgain(pattern: RegExp, { index, 0: found }: RegExpExecArray): void {
  pattern.lastIndex = index + ((found.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
}

// The implicit part of Unicode's bidirectional algorithm (UAX #9). Embedding and override codes are ignored.
import { hasRightToLeft } from "../book/text";

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const DEEPEST_BRACKET = 63;

/** Left, right, digit, digit among right-to-left text, and neutral. */
type Kind = "L" | "R" | "digit" | "number" | "neutral";

function isRightToLeft(character: string): boolean {
  return character === "\u200f" || hasRightToLeft(character);
}

/** Which way the first letter runs, if there is one. */
export function startsRightToLeft(text: string): boolean | undefined {
  const letter = /[\p{L}\u200e\u200f]/u.exec(text)?.[0];
  return letter === undefined ? undefined : isRightToLeft(letter);
}

/** A level for each UTF-16 unit of a paragraph. Odd ones run from right to left. */
export function levelsOf(text: string, rightToLeft: boolean): number[] {
  const base = rightToLeft ? "R" : "L";
  const kinds = kindsOf(text, base);
  const side = (at: number): Kind => (kinds[at] === undefined ? base : kinds[at] === "number" ? "R" : kinds[at]);
  pairBrackets(text, kinds, base);
  for (let start = 0; start < kinds.length; start++) {
    if (kinds[start] !== "neutral") continue;
    let end = start;
    while (kinds[end] === "neutral") end++;
    kinds.fill(side(start - 1) === side(end) ? side(end) : base, start, end);
  }
  return kinds.map((kind) => (kind === "R" ? 1 : kind === "number" || rightToLeft ? 2 : 0));
}

function kindsOf(text: string, base: Kind): Kind[] {
  const kinds: Kind[] = [];
  for (const character of text) {
    let kind: Kind = "neutral";
    if (/\p{M}|\u200c|\u200d/u.test(character)) kind = kinds.at(-1) ?? base;
    else if (/\p{Nd}/u.test(character)) kind = "digit";
    else if (character === "\u060c") kind = "neutral";
    else if (isRightToLeft(character)) kind = "R";
    else if (/\p{L}|\u200e/u.test(character)) kind = "L";
    for (let unit = 0; unit < character.length; unit++) kinds.push(kind);
  }
  for (const { index, 0: number } of text.matchAll(/[#\p{Sc}]?\p{Nd}+(?:[-+.,:/]\p{Nd}+)*[%°\p{Sc}]?/gu))
    kinds.fill("digit", index, index + number.length);
  let strong = base;
  return kinds.map((kind) => {
    if (kind === "L" || kind === "R") strong = kind;
    return kind !== "digit" ? kind : strong === "L" ? "L" : "number";
  });
}

/** Two brackets face the same way: the paragraph's, unless all within and the text before them run against it. */
function pairBrackets(text: string, kinds: Kind[], base: Kind): void {
  const open: { at: number; before: Kind }[] = [];
  const last = { with: -1, against: -1 };
  let strong = base;
  kinds.forEach((kind, at) => {
    if (kind !== "neutral") {
      strong = kind === "L" ? "L" : "R";
      last[strong === base ? "with" : "against"] = at;
    } else if (text.charAt(at) in CLOSERS) {
      if (open.length < DEEPEST_BRACKET) open.push({ at, before: strong });
    } else if (CLOSERS[text.charAt(open.at(-1)?.at ?? -1)] === text.charAt(at)) {
      const { at: start, before } = open.pop() ?? { at, before: base };
      if (last.with > start) strong = kinds[start] = kinds[at] = base;
      else if (last.against > start) strong = kinds[start] = kinds[at] = before;
    }
  });
}

/** Puts the pieces of one line in the order in which they stand from left to right. */
export function inVisualOrder<T extends { level: number }>(pieces: T[]): T[] {
  let ordered = pieces;
  for (const level of [2, 1]) {
    const turned: T[] = [];
    let run: T[] = [];
    const flush = (): void => {
      for (const piece of run.reverse()) turned.push(piece);
      run = [];
    };
    for (const piece of ordered) {
      if (piece.level >= level) run.push(piece);
      else {
        flush();
        turned.push(piece);
      }
    }
    flush();
    ordered = turned;
  }
  return ordered;
}

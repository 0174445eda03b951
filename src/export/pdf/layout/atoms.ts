// Cuts a paragraph wherever a line may end, or the look or direction changes.
import { LineBreaker } from "linebreak";
import { hasRightToLeft } from "../../book/text";
import type { Picture } from "../../book/tree";
import { levelsOf } from "../bidi";
import type { Shaped } from "../fonts";
import type { Piece } from "./breaks";
import { type Setting, textArea } from "./rows";
import type { Span } from "./spans";

export interface Atom extends Piece {
  text: string;
  span: Span;
  /** Odd when it runs from right to left. */
  level: number;
  /** None for a picture or a formula. */
  shaped?: Shaped;
}

interface AtomOptions {
  /** No unbreakable run is left wider than this. */
  width: number;
  rightToLeft: boolean;
  hyphenate: boolean;
}

/** What it costs to end a line at each kind of place. */
const COST = { space: 0, punctuation: 25, hyphen: 80, name: 160, code: 90, anywhere: 200 };
const NO_BREAK = -1;
/** Shaping a longer run in one go is slow, and no line could hold it. */
const LONGEST_RUN = 200;
const CLUSTER = /[^]\p{M}{0,30}/gu;
const UNSPACED = /[\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef\ud840-\ud8bf]/;

export function atomsOf(setting: Setting, spans: readonly Span[], options: AtomOptions): Atom[] {
  const text = spans.map((span) => span.text).join("");
  const levels = options.rightToLeft || hasRightToLeft(text) ? levelsOf(text, options.rightToLeft) : undefined;
  const { costs, hyphens } = breaksIn(setting, text, spans, options.hyphenate);
  const atoms: Atom[] = [];
  let start = 0;
  for (const span of spans) {
    const spanEnd = start + span.text.length;
    if (!span.text && span.anchor) atoms.push(measured(setting, "", span, levels?.[start] ?? 0, 0));
    for (let end = start + 1; start < spanEnd; end++) {
      const space = text[start] === " ";
      const cost = costs[end] ?? NO_BREAK;
      const alike = cost === NO_BREAK && !space && text[end] !== " " && text[end] !== "\n";
      if (end < spanEnd && alike && levels?.[end] === levels?.[start]) continue;
      const atom = measured(setting, text.slice(start, end), span, levels?.[start] ?? 0, options.width);
      atom.space = space;
      if (space && !span.verbatim && (atoms.at(-1)?.space ?? true)) atom.width = 0;
      if (cost !== NO_BREAK) atom.cost = cost;
      if (hyphens[end]) atom.hyphen = setting.fonts.shape("-", span.look).width * span.look.size;
      if (atom.text === "\n") atom.forced = true;
      // Chinese and Japanese are justified between characters.
      if (!space && cost !== NO_BREAK && UNSPACED.test(atom.text)) atom.give = span.look.size / 8;
      atoms.push(atom);
      start = end;
    }
  }
  return fitted(setting, atoms, options.width);
}

/** The size of a picture on the page. */
export function pictureSize({ design }: Setting, picture: Picture, width: number, spare = 0): [number, number] {
  const { height } = textArea(design);
  const tallest = Math.max(height * 0.86 - spare, height / 2);
  const scale = Math.min(0.75, width / picture.width, tallest / picture.height);
  return [picture.width * scale, picture.height * scale];
}

function measured(setting: Setting, text: string, span: Span, level: number, most: number): Atom {
  const { picture, formula, look, origin } = span;
  const shaped = picture || formula ? undefined : setting.fonts.shape(text, look, origin, level === 1);
  const width = picture ? pictureSize(setting, picture, most)[0] : (formula?.width ?? (shaped?.width ?? 0) * look.size);
  return { text, span, level, shaped, width, space: false, cost: undefined, hyphen: 0, give: 0, forced: false };
}

/** By offset: the cost of ending a line before it, and whether that takes a hyphen. */
function breaksIn(
  setting: Setting,
  text: string,
  spans: readonly Span[],
  hyphenate: boolean,
): { costs: Int16Array; hyphens: Uint8Array } {
  const costs = new Int16Array(text.length + 1).fill(NO_BREAK);
  const hyphens = new Uint8Array(text.length + 1);
  const breaker = new LineBreaker(text);
  for (let last = 0, next = breaker.nextBreak(); next; last = next.position, next = breaker.nextBreak()) {
    const at = next.position;
    const before = text.charAt(at - 1);
    if (at - last > LONGEST_RUN)
      for (const { index } of text.slice(last, at).matchAll(CLUSTER)) if (index) costs[last + index] = COST.anywhere;
    if (before === " " || before === "\n" || UNSPACED.test(before + text.charAt(at))) costs[at] = COST.space;
    // A dash stays with the word that it is set close to.
    else if (before === "—" && text[at - 2] === " ") costs[at] = COST.anywhere;
    else if (text[at] !== "—" || at - last > LONGEST_RUN / 4) costs[at] = COST.punctuation;
    if (before === "\u00ad" && at < text.length) hyphens[at] = 1;
  }
  let start = 0;
  for (const span of spans) {
    if (span.verbatim || span.text.includes("://")) {
      for (const { index, 0: joint } of span.text.matchAll(/\w(?:::|[._=&(<])(?=\w\w)/g))
        costs[start + index + joint.length] = COST.code;
    } else if (hyphenate) {
      // A compound, or a word with the writer's own soft hyphens, already has its places.
      for (const { index, 0: word } of span.text.matchAll(/[\p{L}\p{M}\p{N}\u00ad-]{6,}/gu)) {
        if (!/^\p{L}\p{Ll}{5,50}$/u.test(word)) continue;
        const cost = /^\p{Lu}/u.test(word) ? COST.name : COST.hyphen;
        for (const offset of setting.hyphenate(word)) {
          costs[start + index + offset] = cost;
          hyphens[start + index + offset] = 1;
        }
      }
    }
    start += span.text.length;
  }
  return { costs, hyphens };
}

/** Lets a run that is wider than the line break between any two characters. */
function fitted(setting: Setting, atoms: Atom[], width: number): Atom[] {
  const result: Atom[] = [];
  let start = 0;
  let run = 0;
  let inked = 0;
  atoms.forEach((atom, at) => {
    run += atom.width;
    if (!atom.space) inked = run + (atom.hyphen ?? 0);
    if (atom.cost === undefined && at < atoms.length - 1) return;
    for (; start <= at; start++) {
      const one = atoms[start] ?? atom;
      if (inked <= width + 0.01 || !one.text || one.forced) result.push(one);
      else {
        const clusters = one.text.match(CLUSTER) ?? [];
        clusters.forEach((text, nth) => {
          const part = {
            ...measured(setting, text, one.span, one.level, width),
            space: one.space,
            cost: COST.anywhere,
          };
          result.push(
            nth === clusters.length - 1 && one.cost !== undefined
              ? { ...one, text, shaped: part.shaped, width: part.width }
              : part,
          );
        });
      }
    }
    run = inked = 0;
  });
  return result;
}

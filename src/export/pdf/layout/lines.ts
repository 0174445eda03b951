// Sets a paragraph as rows.
import type { Origin } from "../../../compile/passage";
import { hasRightToLeft } from "../../book/text";
import type { Align, Inline } from "../../book/tree";
import { inVisualOrder, startsRightToLeft } from "../bidi";
import { type Atom, atomsOf, pictureSize } from "./atoms";
import { breakLines, indentOf, STRETCH } from "./breaks";
import { moved } from "./math";
import type { Frame, Row, Setting } from "./rows";
import { type Span, spansOf } from "./spans";
import { atOnce, type Work } from "./work";

interface LineOptions {
  /** Without it, lines start at the side from which the text is read. */
  align?: Align | "justify";
  /** Of the first line. When negative, the other lines are indented instead. */
  indent?: number;
  hyphenate?: boolean;
  balanced?: boolean;
  rightToLeft?: boolean;
  origin?: Origin;
}

/** A line whose spaces would have to grow by more than this many stretches reads better left short. */
const LOOSEST = 7;
/** A paragraph of more characters than this is set a batch at a time. */
const BATCH_LENGTH = 8000;
/** The last lines of a batch are chosen again with the next. */
const OVERLAP = 4;

export function setText(setting: Setting, content: readonly Inline[], frame: Frame, options: LineOptions = {}): Row[] {
  return setSpans(setting, spansOf(setting, content, frame.look, options.origin), frame, options);
}

export function setSpans(setting: Setting, spans: readonly Span[], frame: Frame, options: LineOptions = {}): Row[] {
  return atOnce(setLines(setting, spans, frame, options));
}

export function* setLines(setting: Setting, spans: readonly Span[], frame: Frame, options: LineOptions): Work<Row[]> {
  const { align, hyphenate = false, rightToLeft = runsRightToLeft(setting, spans) } = options;
  const indent = Math.abs(options.indent ?? 0) < frame.width / 2 ? (options.indent ?? 0) : 0;
  const fit = align === "justify" ? "justified" : options.balanced ? "balanced" : "ragged";
  const batches = batchesOf(spans);
  const rows: Row[] = [];
  let atoms: Atom[] = [];
  for (const batch of batches) {
    const isLast = batch === batches.at(-1);
    atoms = atoms.concat(atomsOf(setting, batch, { width: frame.width - Math.abs(indent), rightToLeft, hyphenate }));
    const width = frame.width - (rows.length ? indentOf(false, indent) : 0);
    const ends = breakLines(atoms, { width, indent: rows.length ? 0 : indent, em: frame.look.size, fit });
    let start = 0;
    for (const end of isLast ? ends : ends.slice(0, -OVERLAP)) {
      const closes = end === atoms.length || Boolean(atoms[end - 1]?.forced);
      const margin = indentOf(!rows.length, indent);
      rows.push(setLine(setting, atoms.slice(start, end), frame, { align, rightToLeft, margin, closes }));
      start = end;
    }
    atoms = atoms.slice(start);
    if (!isLast) yield;
  }
  return rows;
}

/** Cuts only where a line could end anyway. */
function batchesOf(spans: readonly Span[]): Span[][] {
  const batches: Span[][] = [[]];
  let room = BATCH_LENGTH;
  for (let span of spans) {
    while (span.text.length >= room) {
      const from = Math.max(room - 1, 0);
      const found = span.text.slice(from).search(/\n|[ 。](?=\p{L})/u);
      if (found < 0) break;
      batches.at(-1)?.push({ ...span, text: span.text.slice(0, from + found + 1) });
      span = { ...span, text: span.text.slice(from + found + 1) };
      batches.push([]);
      room = BATCH_LENGTH;
    }
    batches.at(-1)?.push(span);
    room -= span.text.length;
  }
  return batches;
}

function setLine(
  setting: Setting,
  line: readonly Atom[],
  frame: Frame,
  { align, rightToLeft, margin, closes }: LineOptions & { margin: number; closes: boolean },
): Row {
  const words = wordsOf(setting, line, closes);
  let slack = frame.width - margin - words.reduce((sum, word) => sum + word.width, 0);
  if (align === "justify" && (!closes || slack < 0)) slack = justify(words, slack);
  const share = align === "center" ? 0.5 : align === "right" || (rightToLeft && align !== "left") ? 1 : 0;
  const x = frame.x + (rightToLeft ? 0 : margin) + slack * share;
  const row = rowOf(setting, words.some((word) => word.level) ? inVisualOrder(words) : words, frame, x);
  // The reader should not have to turn the page in the middle of a word.
  if (!closes && line.at(-1)?.hyphen) row.leads = true;
  for (const { span, text } of line) {
    if (span.anchor) (row.anchors ??= []).push(span.anchor);
    if (span.footnote && !span.footnote.again && span.text[0] === text[0]) (row.footnotes ??= []).push(span.footnote);
  }
  return row;
}

/** The widths of the widest word and of the widest line, if nothing made the lines wrap. */
export function extentOf(setting: Setting, spans: readonly Span[]): { least: number; most: number } {
  const extent = { least: 0, most: 0 };
  let word = 0;
  let line = 0;
  for (const atom of atomsOf(setting, spans, { width: Infinity, rightToLeft: false, hyphenate: false })) {
    line += atom.width;
    // A picture can shrink.
    if (!atom.space) word += atom.span.picture ? Math.min(atom.width, 36) : atom.width;
    extent.least = Math.max(extent.least, word);
    extent.most = Math.max(extent.most, line);
    if (atom.cost !== undefined) word = 0;
    if (atom.forced) line = 0;
  }
  return extent;
}

export function baselineOf({ leading, look }: Frame): number {
  return leading / 2 + look.size * 0.3;
}

function runsRightToLeft({ facts }: Setting, spans: readonly Span[]): boolean {
  const text = spans.map((span) => span.text).join("");
  const book = facts.direction === "rtl";
  return hasRightToLeft(text) ? book || (startsRightToLeft(text) ?? false) : book && !/\p{L}/u.test(text);
}

/** Joins the syllables that stay on one line, so that they are kerned as a word. */
function wordsOf(setting: Setting, line: readonly Atom[], closes: boolean): Atom[] {
  const words: Atom[] = [];
  for (const atom of line) {
    const last = words.at(-1);
    if (atom.forced || !atom.text || (atom.space && !atom.width)) continue;
    if (last?.hyphen && last.span === atom.span && last.level === atom.level && !atom.space) {
      words.pop();
      respell(setting, atom, last.text + atom.text);
    }
    words.push(atom);
  }
  while (words.at(-1)?.space) words.pop();
  const last = words.at(-1);
  if (last?.hyphen && !closes) respell(setting, last, `${last.text}-`);
  if (last) last.give = 0;
  return words;
}

function respell({ fonts }: Setting, atom: Atom, text: string): void {
  atom.text = text;
  atom.shaped = fonts.shape(text, atom.span.look, undefined, atom.level === 1);
  atom.width = atom.shaped.width * atom.span.look.size;
}

/** Shares the slack among the spaces, and gives what is left of it. */
function justify(words: Atom[], slack: number): number {
  const giveOf = (word: Atom): number => (word.space ? word.width * STRETCH : slack > 0 ? (word.give ?? 0) : 0);
  const give = words.reduce((sum, word) => sum + giveOf(word), 0);
  if (!give || slack / give > LOOSEST) return slack;
  for (const word of words) word.width += (giveOf(word) * slack) / give;
  return 0;
}

function rowOf(setting: Setting, words: readonly Atom[], frame: Frame, x: number): Row {
  const { tag } = frame;
  let baseline = baselineOf(frame);
  let below = frame.leading - baseline;
  const heightOf = ({ span, width }: Atom): number => (span.picture ? pictureSize(setting, span.picture, width)[1] : 0);
  for (const word of words) {
    const { picture, formula } = word.span;
    if (picture || formula) baseline = Math.max(baseline, formula?.up ?? heightOf(word) + 1);
    if (formula) below = Math.max(below, formula.down);
  }
  const row: Row = { height: baseline + below, space: 0, marks: [] };
  for (const word of words) {
    const { look, picture, formula } = word.span;
    const { width, shaped } = word;
    let mark = row.marks.at(-1);
    if (picture) {
      const height = heightOf(word);
      const figure = { role: "Figure", parent: tag, alt: picture.alt };
      row.marks.push({
        kind: "picture",
        x,
        y: baseline - height,
        width,
        height,
        image: picture.image,
        tag: figure,
        link: look.link,
      });
    } else if (formula) {
      const own = { role: "Formula", parent: tag, alt: formula.tex };
      for (const one of moved(formula.marks, x, baseline - (look.rise ?? 0)))
        row.marks.push(one.kind === "text" ? { ...one, tag: own } : one);
    } else if (shaped) {
      if (mark?.kind !== "text" || mark.look !== look)
        row.marks.push(
          (mark = { kind: "text", x, y: baseline - (look.rise ?? 0), width: 0, look, words: [], xs: [], tag }),
        );
      mark.words.push(shaped);
      mark.xs.push(x);
      mark.width += width;
    }
    x += width;
  }
  // A list that has grown keeps spare room, and every row of the book is held until it is painted.
  row.marks = row.marks.slice();
  for (const mark of row.marks) if (mark.kind === "text") [mark.words, mark.xs] = [mark.words.slice(), mark.xs.slice()];
  return row;
}

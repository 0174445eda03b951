// Chooses all the line ends of a paragraph together, after Knuth and Plass.

/** What line breaking knows of a bit of text. */
export interface Piece {
  width: number;
  /** It stretches and shrinks, and vanishes at the end of a line. */
  space?: boolean;
  /** Set when a line may end after it. */
  cost?: number;
  /** The width of the hyphen that ending a line here adds. */
  hyphen?: number;
  /** How much room may be added after it, although it is no space. */
  give?: number;
  /** The line must end after it. */
  forced?: boolean;
}

export interface Measure {
  width: number;
  /** Of the first line. When negative, the other lines are indented instead. */
  indent: number;
  /** The font size. */
  em: number;
  /** `balanced` evens out the last line with the others, as a title wants. */
  fit: "justified" | "ragged" | "balanced";
}

export const STRETCH = 0.5;
const SHRINK = 0.22;
/** No line has more places to end than this, which keeps the work linear among pieces of no width. */
const REACH = 400;
const HYPHEN_AGAIN = 12_000;
const LAST_WORD_DIVIDED = 400_000;
const STUB = 4000;

/** A place where a line may end. The sums run from the paragraph's start. */
interface Stop {
  after: number;
  /** Up to the end of this line's ink, and up to the start of the next line. */
  end: Sums;
  next: Sums;
  demerits: number;
  /** How many lines in a row end in a hyphen here. */
  hyphens: number;
  from?: Stop;
}

interface Sums {
  width: number;
  spaces: number;
  give: number;
}

/** For each line, the index just past its last piece. */
export function breakLines(pieces: readonly Piece[], measure: Measure): number[] {
  let sums: Sums = { width: 0, spaces: 0, give: 0 };
  let inked = sums;
  let last: Stop = { after: 0, end: sums, next: sums, demerits: 0, hyphens: 0, from: undefined };
  let stops = [last];
  pieces.forEach((piece, at) => {
    const { width, spaces, give } = sums;
    sums = {
      width: width + piece.width,
      spaces: spaces + (piece.space ? piece.width : 0),
      give: give + (piece.give ?? 0),
    };
    if (!piece.space && !piece.forced) inked = sums;
    const closes = piece.forced || at === pieces.length - 1;
    if (piece.cost === undefined && !closes) return;
    last = { after: at + 1, end: inked, next: sums, demerits: Infinity, hyphens: 0, from: undefined };
    for (let back = stops.length - 1; back >= 0 && stops.length - back <= REACH; back--) {
      const from = stops[back] ?? last;
      const demerits = demeritsOf(from, last, piece, closes, measure);
      // A line that is too full is taken only when there is no other.
      if (demerits === Infinity && last.from) break;
      const total = from.demerits + Math.min(demerits, 1e10);
      if (total >= last.demerits) continue;
      last.demerits = total;
      last.from = from;
    }
    if (piece.hyphen) last.hyphens = (last.from?.hyphens ?? 0) + 1;
    if (closes) stops = [last];
    else stops.push(last);
  });
  const ends: number[] = [];
  for (let stop = last; stop.from; stop = stop.from) ends.push(stop.after);
  return ends.reverse();
}

export function indentOf(first: boolean, indent: number): number {
  return Math.max(0, first ? indent : -indent);
}

/** Several times quicker than `** 2`. */
function squared(value: number): number {
  return value * value;
}

function demeritsOf(from: Stop, to: Stop, piece: Piece, closes: boolean, { width, indent, em, fit }: Measure): number {
  const natural = to.end.width - from.next.width + (closes ? 0 : (piece.hyphen ?? 0));
  const slack = width - indentOf(from.after === 0, indent) - natural;
  const spaces = Math.max(0, to.end.spaces - from.next.spaces);
  const justified = fit === "justified";
  if (slack < (justified ? -spaces * SHRINK : 0) - 0.01) return Infinity;
  let ratio = 0;
  if (slack < 0) ratio = spaces ? -slack / (spaces * SHRINK) : 0;
  else if (fit === "balanced") ratio = slack / width;
  else if (!closes)
    ratio = slack / (justified ? Math.max(spaces * STRETCH + to.end.give - from.next.give, em / 4) : em * 4);
  // Beyond this a line is simply bad, and larger numbers would drown the choices after it.
  const badness = ratio > 4 ? 6400 + Math.min(ratio, 200) * 100 : 100 * ratio * ratio * ratio;
  let demerits = squared(10 + badness) + (closes ? 0 : squared(piece.cost ?? 0));
  if (piece.hyphen) demerits += HYPHEN_AGAIN * squared(from.hyphens) * from.hyphens;
  if (closes && from.hyphens) demerits += natural < em * 5 ? LAST_WORD_DIVIDED : HYPHEN_AGAIN;
  if (closes && justified && from.after > 0 && natural < em * 2.2) demerits += STUB;
  return demerits;
}

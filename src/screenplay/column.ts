// One paragraph or speech, set a page at a time. Only what a page can take is wrapped, so a long one stays linear.
import { groupBy } from "../markdown/lists";
import type { Kind, Paragraph } from "./elements";
import { cut, joined, plain, type Styled } from "./emphasis";
import { COLUMNS, NUMBERS, type Style } from "./layout";
import { pieceOf, rowsOf, type Row } from "./page";
import { rowEnd, rowStart } from "./wrap";

interface Line extends Styled {
  kind: Kind;
  at: number;
  style: Style;
}

/** A line, and an offset in it. */
interface Place {
  line: number;
  from: number;
}

interface Wrapped extends Place {
  to: number;
}

/** What a page takes of a column. `rest` is null when that is all of it. */
export interface Share {
  rows: Row[];
  /** The same text unwrapped, a paragraph for each line. */
  lines: () => Paragraph[];
  rest: Place | null;
}

/** On each side of a page break. */
const LEAST_ROWS = 2;
/** A page is left this many rows short at most, for the sake of breaking between sentences. */
const MOST_SLACK = 8;
const MORE = plain("(MORE)");
const SENTENCE_END = /(?:[.!?…]|--|—)["'’”»)]{0,3}(?= )|[。！？][」』）]?/g;
const ABBREVIATION = /\b(?:Mrs?|Ms|Dr|St|Prof|Sgt|Lt|Capt|[A-Z])\.$/;

export function continued(cue: Styled): Styled {
  return /\(\s*CONT(?:['’]?D|INUED|\.)\s*\)/i.test(cue.text) ? cue : joined(cue, plain(" (CONT'D)"));
}

export class Column {
  private readonly lines: Line[];
  private readonly cue?: Line;
  private readonly number?: string;
  private place: Place | null = { line: 0, from: 0 };

  constructor(paragraphs: readonly Paragraph[], styleOf: (kind: Kind) => Style) {
    this.lines = paragraphs.flatMap(({ kind, at, lines }) =>
      lines.map(({ text, looks }) => ({ text, looks, kind, at, style: styleOf(kind) })),
    );
    this.number = paragraphs[0]?.number;
    // A cue of many rows is a paragraph in capitals, and is not worth repeating.
    if (this.lines[0]?.kind === "character" && this.lines[0].text.length <= 2 * COLUMNS) this.cue = this.lines[0];
  }

  get isDone(): boolean {
    return !this.place;
  }

  /**
   * What fits in `room` rows, or null when it had better start on the next page. Its end must leave `spare` rows.
   * With `must`, there is no better page to wait for.
   */
  share(room: number, spare: number, must: boolean): Share | null {
    if (!this.place) return { rows: [], lines: () => [], rest: null };
    const head = this.cue && this.place.line > 0 ? rowsOf(continued(this.cue), this.cue.style) : [];
    const wrapped = this.wrap(this.place, room + 1);
    const height = head.length + wrapped.length;
    if (height + spare <= room) return this.shareOf(head, wrapped);

    const most = Math.min(room - head.length - (this.cue ? 1 : 0), wrapped.length - 1);
    let kept = this.upToBreak(wrapped, most, true);
    if (!kept && (must || most > MOST_SLACK)) kept = this.upToBreak(wrapped, most, false);
    if (!kept && must && height <= room) return this.shareOf(head, wrapped);
    if (!kept && must) kept = wrapped.slice(0, Math.max(most, 1));
    return kept && this.shareOf(head, kept);
  }

  take({ rest }: Share): void {
    this.place = rest;
  }

  private shareOf(head: readonly Row[], kept: readonly Wrapped[]): Share {
    const { cue } = this;
    const rest = this.after(kept.at(-1) as Wrapped);
    const more = cue && rest ? [[pieceOf(MORE, cue.style)]] : [];
    const lines = (): Paragraph[] => {
      const own = [...groupBy(kept, ({ line }) => line)].map(([line, rows]): Paragraph => {
        const whole = this.lines[line] as Line;
        return { kind: whole.kind, at: whole.at, lines: [cut(whole, rows[0]?.from ?? 0, rows.at(-1)?.to)] };
      });
      if (cue && head.length) own.unshift({ kind: cue.kind, at: cue.at, lines: [continued(cue)] });
      if (cue && rest) own.push({ kind: cue.kind, at: cue.at, lines: [MORE], space: 0 });
      return own;
    };
    return { rows: [...head, ...this.rows(kept), ...more], lines, rest };
  }

  private wrap(start: Place | null, limit: number): Wrapped[] {
    const rows: Wrapped[] = [];
    for (let place = start; place && rows.length < limit;) {
      const { text, style } = this.lines[place.line] as Line;
      const row = { ...place, to: rowEnd(text, place.from, style.width - this.hang(place)) };
      rows.push(row);
      place = this.after(row);
    }
    return rows;
  }

  /** The later rows of a parenthetical line up inside its bracket. */
  private hang({ line, from }: Place): number {
    return from > 0 && this.lines[line]?.kind === "parenthetical" ? 1 : 0;
  }

  private after({ line, to }: Wrapped): Place | null {
    const { text } = this.lines[line] as Line;
    const from = rowStart(text, to);
    return from < text.length ? { line, from } : line + 1 < this.lines.length ? { line: line + 1, from: 0 } : null;
  }

  /** The rows before the last good break within `most` of them, the last cut short if a sentence ends in it. */
  private upToBreak(wrapped: readonly Wrapped[], most: number, atSentence: boolean): Wrapped[] | null {
    const least = LEAST_ROWS + wrapped.filter(({ line }) => this.lines[line]?.kind === "character").length;
    for (let count = most; count >= Math.max(least, most - MOST_SLACK); count--) {
      const row = wrapped[count - 1] as Wrapped;
      const { kind, text } = this.lines[row.line] as Line;
      if (kind === "parenthetical" || !text) continue;
      const ends = atSentence && row.to < text.length ? sentenceEnds(text, row) : [row.to];
      const to = ends.reverse().find((to) => this.wrap(this.after({ ...row, to }), LEAST_ROWS).length === LEAST_ROWS);
      if (to !== undefined) return [...wrapped.slice(0, count - 1), { ...row, to }];
    }
    return null;
  }

  private rows(wrapped: readonly Wrapped[]): Row[] {
    return wrapped.map((row) => {
      const line = this.lines[row.line] as Line;
      const piece = pieceOf(cut(line, row.from, row.to), line.style, line.at);
      piece.left += this.hang(row);
      if (!this.number || row.from > 0) return [piece];
      const number = plain(this.number);
      return [pieceOf(number, NUMBERS.left), piece, pieceOf(number, NUMBERS.right)];
    });
  }
}

function sentenceEnds(text: string, { from, to }: Wrapped): number[] {
  const row = text.slice(from, to + 1);
  return [...row.matchAll(SENTENCE_END)]
    .map((end) => end.index + end[0].length)
    .filter((end) => from + end <= to && !ABBREVIATION.test(row.slice(0, end)))
    .map((end) => from + end);
}

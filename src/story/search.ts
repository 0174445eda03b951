import { lineEnd, lineStart, type Span } from "../markdown/text";
import { Folded, foldText, isInSyllable, isWholeWord, placeIn } from "./folding";
import { FIELDS, type Part } from "./parts";

export interface Query {
  /** Folded words, and phrases that stood in quotes, the longest first. A hit has them all. */
  terms: string[];
  /** All of them, as typed. */
  phrase: string;
}

/** One line that answers a query. */
export interface Hit {
  part: Part;
  /** In the part's folded text. */
  at: number;
  /** 0 is the best. */
  rank: number;
}

export type Order = "rank" | "book";

/** How well a line answers, the best first. */
const enum Fit {
  Exact,
  /** As typed, but within longer words. */
  Within,
  AllTerms,
  /** The part has every term, but no one line of it has. */
  Scattered,
}

const REPEATS_COUNTED = 3;

export function readQuery(typed: string): Query {
  const folded = foldText(typed.replace(/\s+/g, " "));
  const terms = [...folded.matchAll(/"([^"]+)"|[^\s"]+/g)].map(([all, quoted]) => (quoted ?? all).trim());
  const words = terms.filter(Boolean);
  return { terms: [...new Set(words)].sort((a, b) => b.length - a.length), phrase: words.join(" ") };
}

const NOWHERE = 2 ** 30 - 1;

function find(text: string, term: string, from: number): number {
  let at = text.indexOf(term, from);
  while (at >= 0 && isInSyllable(text, at + term.length)) at = text.indexOf(term, at + 1);
  return at < 0 ? NOWHERE : at;
}

function rankOf(fit: Fit, { field }: Part, repeats: number): number {
  return (fit * FIELDS.length + FIELDS.indexOf(field)) * REPEATS_COUNTED + REPEATS_COUNTED - Math.max(repeats, 1);
}

/** Each term is looked for from where it was last found, so a part is read at most once for each. */
function searchPart(part: Part, { terms, phrase }: Query, hits: Hit[]): void {
  const { text, lines, wrapped } = part.piece.folded;
  const first = find(text, terms[0] as string, 0);
  if (first === NOWHERE) return;
  const next = terms.map((term, at) => (at ? find(text, term, 0) : first));
  if (next.includes(NOWHERE)) return;
  const before = hits.length;
  let [line, furthest, phraseAt] = [0, Math.max(...next), -1];
  while (furthest < NOWHERE) {
    while (line + 1 < lines.length && (lines[line + 1] as number) <= furthest) line++;
    const from = lines[line] as number;
    const to = lines[line + 1] ?? text.length;
    for (let at = 0; at < terms.length && furthest < to; at++) {
      if ((next[at] as number) < from) next[at] = find(text, terms[at] as string, from);
      furthest = Math.max(furthest, next[at] as number);
    }
    if (furthest >= to) continue;

    let fit: Fit = Fit.AllTerms;
    let at = next[0] as number;
    let repeats = 0;
    if (terms[0] === phrase) phraseAt = at;
    else if (phraseAt < from) phraseAt = find(text, phrase, from);
    while (phraseAt < to) {
      const end = phraseAt + phrase.length;
      if (fit !== Fit.Exact) {
        const found: Fit = isWholeWord(text, phraseAt, end) ? Fit.Exact : Fit.Within;
        if (found < fit) at = phraseAt;
        fit = found;
      }
      // Once the line can rank no higher, the rest of it need not be read.
      phraseAt = find(text, phrase, ++repeats >= REPEATS_COUNTED && fit === Fit.Exact ? Math.max(to, end) : end);
    }
    hits.push({ part, at, rank: rankOf(fit, part, Math.min(repeats, REPEATS_COUNTED)) });
    furthest = next[0] = terms[0] === phrase ? phraseAt : find(text, terms[0] as string, to);
  }
  if (wrapped && phrase.includes(" ")) for (const hit of withWrapped(part, phrase, hits.splice(before))) hits.push(hit);
  if (hits.length === before) hits.push({ part, at: first, rank: rankOf(Fit.Scattered, part, 1) });
}

/** Adds to a part's hits the places where the phrase runs over a line end. */
function withWrapped(part: Part, phrase: string, hits: Hit[]): Hit[] {
  const { text, lines } = part.piece.folded;
  const byLine = new Map(hits.map((hit) => [placeIn(lines, hit.at), hit]));
  for (let at = find(text, phrase, 0); at < NOWHERE; at = find(text, phrase, at + phrase.length)) {
    const line = placeIn(lines, at);
    const rank = rankOf(isWholeWord(text, at, at + phrase.length) ? Fit.Exact : Fit.Within, part, 1);
    if (rank < (byLine.get(line)?.rank ?? Infinity)) byLine.set(line, { part, at, rank });
  }
  return [...byLine.values()].sort((a, b) => a.at - b.at);
}

/** The lines that hold every term. Hits of one rank stay in book order. */
export function search(parts: readonly Part[], query: Query, order: Order = "rank"): Hit[] {
  const hits: Hit[] = [];
  if (query.terms.length) for (const part of parts) searchPart(part, query, hits);
  if (order === "book" || !hits.length) return hits;
  const ranks = Array.from({ length: (Fit.Scattered + 1) * FIELDS.length * REPEATS_COUNTED }, (): Hit[] => []);
  for (const hit of hits) ranks[hit.rank]?.push(hit);
  return ([] as Hit[]).concat(...ranks);
}

/** In the file, from 1. */
export function lineOf({ part: { piece }, at }: Hit): number {
  return piece.line + placeIn(piece.folded.lines, at);
}

interface Excerpt {
  text: string;
  /** What was found, in order. */
  marks: Span[];
}

/** The words of a line around a span of it: at most `lead` characters before, and `trail` after. */
export function around(text: string, { from, to }: Span, lead: number, trail: number): [before: string, after: string] {
  // Cut first: a line may be very long. One more character tells whether anything was cut.
  const [left, right] = [text.slice(Math.max(from - lead - 1, 0), from), text.slice(to, to + trail + 1)];
  const [before, after] = [left.slice(lineStart(left, left.length)), right.slice(0, lineEnd(right, 0))];
  return [
    before.length > lead ? `…${before.replace(/^\S{0,15}\s|^[\udc00-\udfff]/, "")}` : before.trimStart(),
    after.length > trail ? `${after.replace(/\s\S{0,15}$|[\ud800-\udbff]$/, "")}…` : after.trimEnd(),
  ];
}

export function excerptOf({ part: { piece }, at }: Hit, { terms, phrase }: Query, lead = 60): Excerpt {
  const { folded } = piece;
  const length = folded.text.startsWith(phrase, at) ? phrase.length : (terms[0]?.length ?? 0);
  const span = { from: folded.sourceOffset(at), to: folded.sourceOffset(at + length) };
  const [before, after] = around(piece.text, span, lead, 120);
  const text = before + piece.text.slice(span.from, span.to).replace(/\s+/g, " ") + after;
  return { text, marks: marksIn(text, [phrase, ...terms]) };
}

function marksIn(text: string, terms: readonly string[]): Span[] {
  const folded = new Folded(text);
  const marks: Span[] = [];
  for (let at = 0; at < folded.text.length; at++) {
    const term = terms.find((one) => folded.text.startsWith(one, at) && !isInSyllable(folded.text, at + one.length));
    if (!term) continue;
    marks.push({ from: folded.sourceOffset(at), to: folded.sourceOffset(at + term.length) });
    at += term.length - 1;
  }
  return marks;
}

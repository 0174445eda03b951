// The parts of a text that a pass must leave alone.
import type { Span } from "../markdown/text";
import type { Token } from "../markdown/tokens";

/**
 * The spans of these kinds of token, in order. Of a link that is its address, and any caption is left as text. It is
 * taken with the bracket before it, so that no match is ever the whole of it.
 */
export function verbatimIn(tokens: readonly Token[], kinds: readonly Token["kind"][]): Span[] {
  return tokens
    .filter(({ kind }) => kinds.includes(kind))
    .map((token) => (token.kind === "link" ? { ...token.destination, from: token.destination.from - 1 } : token))
    .sort((a, b) => a.from - b.from);
}

/** Tells whether a span, of those asked about in order, neither lies within one of these nor cuts through one. */
export function outside(spans: readonly Span[]): (span: Span) => boolean {
  let next = 0;
  return ({ from, to }) => {
    while ((spans[next]?.to ?? Infinity) <= from) next++;
    for (let at = next, span = spans[at]; span && span.from < to; span = spans[++at]) {
      if (span.to > from && (span.from < from || span.to > to)) return false;
    }
    return true;
  };
}

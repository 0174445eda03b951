import { PLACEHOLDER } from "../../markdown/inline";
import type { Span } from "../../markdown/text";
import type { Token } from "../../markdown/tokens";
import { BOUND } from "../read/references";
import { outside, verbatimIn } from "../verbatim";

export interface Found extends Span {
  /** What stands between `<$` and `>`, without the tie to a link. */
  inner: string;
  /** A backslash stands at `from`. */
  escaped: boolean;
}

const ANY = new RegExp(`\\\\\\\\|(\\\\?)${PLACEHOLDER.source}`, "g");
export const TIES = new RegExp(BOUND, "g");

export function untied(text: string): string {
  return text.replace(TIES, "");
}

/** The placeholders outside code and comments. Those in math count, so that equations can be numbered. */
export function findPlaceholders(text: string, tokens: readonly Token[]): Found[] {
  const found: Found[] = [];
  for (const { 0: whole, 1: slash, index: from } of text.matchAll(ANY)) {
    if (slash === undefined) continue;
    found.push({ from, to: from + whole.length, inner: untied(whole.slice(slash.length + 2, -1)), escaped: !!slash });
  }
  return found.filter(outside(verbatimIn(tokens, ["code", "comment"])));
}

/** `name:argument` as its name in lower case and its argument. */
export function splitName(inner: string): [name: string, argument: string] {
  const colon = inner.indexOf(":");
  return colon < 0 ? [inner.toLowerCase(), ""] : [inner.slice(0, colon).toLowerCase(), inner.slice(colon + 1).trim()];
}

/** A name in capitals asks for its value in capitals. */
export function isShouted(inner: string): boolean {
  return /^[^a-z:]*(?::|$)/.test(inner);
}

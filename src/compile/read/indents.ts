import { hasAny, type Span } from "../../markdown/text";
import { endOf, type Token } from "../../markdown/tokens";
import type { Splice } from "../passage";
import { keptAsText } from "../seams";

const INDENT = /^(?: {0,3}\t| {4})[ \t]*(?=\S)/gm;
const HOLDS_LINES = ["list", "code", "math", "comment", "footnote"];

export function hasIndent(text: string): boolean {
  return text.startsWith("    ") || hasAny(text, ["\t", "\n    "]);
}

/** Takes the indent from paragraphs that were typed with one. A tab also starts a paragraph where no line is left empty. */
export function unindent(text: string, span: Span, tokens: readonly Token[]): Splice[] {
  const part = text.slice(span.from, span.to);
  if (!hasIndent(part)) return [];
  const splices: Splice[] = [];
  let [next, heldTo] = [0, 0];
  for (const { 0: indent, index } of part.matchAll(INDENT)) {
    const [from, to] = [span.from + index, span.from + index + indent.length];
    for (let token = tokens[next]; token && token.from < from; token = tokens[++next]) {
      if (HOLDS_LINES.includes(token.kind)) heldTo = Math.max(heldTo, endOf(token));
    }
    if (from < heldTo) continue;
    const parts = index > 0 && text[from - 2] !== "\n" && indent.includes("\t");
    splices.push({ from, to, insert: parts ? "\n" : "" }, ...keptAsText(text, to));
  }
  return splices;
}

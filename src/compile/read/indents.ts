import { hasAny, type Span } from "../../markdown/text";
import type { Token } from "../../markdown/tokens";
import type { Splice } from "../passage";

const INDENT = /^(?: {0,3}\t| {4})[ \t]*(?=\S)/gm;
/** What would open a block once its indent is gone. The group is what comes before the mark to escape. */
const OPENER = /^(?:(\d{1,9})[.)]\s|[-+]\s(?!-)|#{1,6}\s|>|```|~~~)/;
const HOLDS_LINES = ["list", "code", "math", "comment", "footnote"];

export function hasIndent(text: string): boolean {
  return text.startsWith("    ") || hasAny(text, ["\t", "\n    "]);
}

/** Takes the indent from paragraphs that were typed with one. A tab also starts a paragraph where no line is left empty. */
export function unindent(text: string, span: Span, tokens: readonly Token[]): Splice[] {
  if (!hasIndent(text)) return [];
  const splices: Splice[] = [];
  let [next, heldTo] = [0, 0];
  for (const { 0: indent, index } of text.slice(span.from, span.to).matchAll(INDENT)) {
    const [from, to] = [span.from + index, span.from + index + indent.length];
    for (let token = tokens[next]; token && token.from < from; token = tokens[++next]) {
      if (HOLDS_LINES.includes(token.kind)) heldTo = Math.max(heldTo, token.kind === "footnote" ? token.end : token.to);
    }
    if (from < heldTo) continue;
    const parts = index > 0 && text[from - 2] !== "\n" && indent.includes("\t");
    splices.push({ from, to, insert: parts ? "\n" : "" });
    const opener = OPENER.exec(text.slice(to, to + 12));
    const mark = to + (opener?.[1]?.length ?? 0);
    if (opener) splices.push({ from: mark, to: mark, insert: "\\" });
  }
  return splices;
}

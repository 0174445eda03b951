// What Fountain does not print, and taking text out of a script so that the lines around keep their meaning.
import { lineStart, matchAt, type Change, type Span } from "../../markdown/text";

export interface Aside extends Span {
  kind: "note" | "boneyard" | "comment";
}

/** How a scene heading starts. */
export const SETTING = /(?:INT\.?\/EXT|EXT\.?\/INT|INT|EXT|EST|I\.?\/E)[. \t\u00a0]/;
const HEADING_LINE = new RegExp(`[ \\t]*${SETTING.source}`, "y");
/** An escape, a mark, or an empty line. A line of exactly two spaces is not empty. */
const MARK = /\\[\\[\]]|\/\*|\[\[|\]\]|\n(?! {2}\n)[ \t]*(?=\n)/g;

/** The outermost notes and boneyard in order, and the offsets of the marks that open one in vain. */
export function findAsides(text: string): { asides: Aside[]; unclosed: number[] } {
  const asides: Aside[] = [];
  const unclosed: number[] = [];
  const notes: number[] = [];
  const lastClosing = text.lastIndexOf("*/");
  const endParagraph = (): void => notes.splice(0).forEach((from) => unclosed.push(from));
  for (let mark = matchAt(MARK, text, 0); mark; mark = MARK.exec(text)) {
    const at = mark.index;
    if (mark[0] === "[[") notes.push(at);
    else if (mark[0] === "]]") {
      const from = notes.pop();
      if (from === undefined) continue;
      while ((asides.at(-1)?.from ?? -1) > from) asides.pop();
      asides.push({ kind: "note", from, to: at + 2 });
    } else if (mark[0] === "/*") {
      if (lastClosing < at + 2) unclosed.push(at);
      else asides.push({ kind: "boneyard", from: at, to: (MARK.lastIndex = text.indexOf("*/", at + 2) + 2) });
    } else if (mark[0].startsWith("\n")) endParagraph();
  }
  endParagraph();
  return { asides, unclosed: unclosed.sort((a, b) => a - b) };
}

interface Gap extends Span {
  /** It has its lines to itself, and covers them with their last line end. */
  isLines: boolean;
  /** It held the empty line between two paragraphs. */
  parts: boolean;
}

function isSpace(char: string | undefined): boolean {
  return char === " " || char === "\t";
}

function pastSpaces(text: string, at: number): number {
  while (isSpace(text[at])) at++;
  return at;
}

function gapsOf(text: string, asides: readonly Aside[]): Gap[] {
  const gaps: Gap[] = [];
  for (let at = 0; at < asides.length;) {
    let { from, to } = asides[at] as Aside;
    let parts = false;
    for (let next = asides[at]; next && next.from <= pastSpaces(text, to); next = asides[++at]) {
      to = next.to;
      parts ||= next.kind === "boneyard" && text.slice(next.from, to).includes("\n\n");
    }
    let left = from;
    while (isSpace(text[left - 1])) left--;
    const right = pastSpaces(text, to);
    const [opensLine, endsLine] = [left === 0 || text[left - 1] === "\n", (text[right] ?? "\n") === "\n"];
    if (endsLine) [from, to] = [left, opensLine ? Math.min(right + 1, text.length) : right];
    else if (opensLine || left < from) to = right;
    const [last, isLines] = [gaps.at(-1), opensLine && endsLine];
    if (isLines && last?.isLines && last.to === from) Object.assign(last, { to, parts: last.parts || parts });
    else gaps.push({ from, to, isLines, parts });
  }
  return gaps;
}

/** Removes asides with the spaces and lines that they would leave behind, which mean something in Fountain. */
export function takeOut(text: string, asides: readonly Aside[]): Change[] {
  return gapsOf(text, asides).map(({ from, to, isLines, parts }) => {
    if (!isLines) return { from, to, insert: "" };
    const [emptyAbove, emptyBelow] = [from < 2 || text[from - 2] === "\n", text[to] === "\n"];
    if (emptyAbove || emptyBelow) return { from, to: emptyAbove && emptyBelow ? to + 1 : to, insert: "" };
    // A heading needs the empty lines around it, and this line stood in for one.
    const byHeading = [lineStart(text, from - 1), to].some((line) => matchAt(HEADING_LINE, text, line));
    return { from, to, insert: parts || byHeading ? "\n" : "" };
  });
}

// Taking text out of Markdown and putting text into it, so that what stands around keeps its meaning.
import { scan } from "../markdown/scan";
import { lineEnd, lineStart, matchAt, type Span } from "../markdown/text";
import { endOf, type Token } from "../markdown/tokens";
import { joinPassages, replaceIn, trim, type Passage, type Splice } from "./passage";

const CONTAINER_MARKS = /^(?:[ \t>]|(?:[-*+]|\d{1,9}[.)])[ \t]|\[.\] )*/;
const OPENS_BLOCK = /^(?:\s|[>|]|#{1,6}\s|[-*+]\s|\d+[.)]\s|```|~~~|\$\$|<[a-z]|[-*_]{3})/;
/** What turns a line of text into a block. The group is what comes before the mark to escape. */
const OPENER = /^(?:(\d{1,9})[.)](?!\S)|[-+](?!\S| -)|#{1,6}(?!\S)|>|```|~~~)/;
/** How a text starts that a list above it would take in. */
const CONTINUES = /[ \t]|(?!\*(?: \*){2,}(?:\n|$))(?:[-+*]|\d+[.)])(?!\S)/y;
const EMPTY_LINES = /[ \t]*\n(?:[ \t]*\n)+/y;
const REACH = 400;
/** A paragraph is one line, and its quote mark or bullet stands at the far end of that. */
const LONG_REACH = 4000;

/** The text between a line's start and an offset, and between an offset and the line's end; cut short on a long line. */
function before(text: string, at: number, reach = REACH): string {
  const near = text.slice(Math.max(at - reach, 0), at);
  return near.slice(lineStart(near, near.length));
}

function after(text: string, at: number): string {
  const near = text.slice(at, at + REACH);
  return near.slice(0, lineEnd(near, 0));
}

function isEmpty(line: string): boolean {
  return /^[ \t>]*$/.test(line);
}

function isOnlyMarks(left: string): boolean {
  return CONTAINER_MARKS.exec(left)?.[0] === left;
}

/** Whether nothing but quote marks and bullets stands before an offset on its line. */
export function opensLine(text: string, at: number): boolean {
  return isOnlyMarks(before(text, at));
}

/** Where words need a backslash so as not to become a list, heading or quote at the start of a line. -1 if nowhere. */
export function openerIn(words: string): number {
  const opener = OPENER.exec(words);
  return opener ? (opener[1]?.length ?? 0) : -1;
}

/** Keeps the text from an offset on as text, once it has come to start its line. */
export function keptAsText(text: string, at: number): Splice[] {
  const mark = openerIn(text.slice(at, at + 12));
  return mark < 0 ? [] : [{ from: at + mark, to: at + mark, insert: "\\" }];
}

export interface Hidden extends Span {
  /** It was a block of its own, so the lines around it must not run together. */
  parts?: boolean;
}

/** Removes spans, in order, along with the spaces and empty lines that they would leave behind. */
export function removals(text: string, spans: readonly Hidden[]): Splice[] {
  const runs: Hidden[] = [];
  for (const { from, to, parts } of spans) {
    const last = runs.at(-1);
    if (last && from - last.to < REACH && /^[ \t]*$/.test(text.slice(last.to, from))) last.to = Math.max(to, last.to);
    else runs.push({ from, to, parts });
  }
  return runs.map((run) => removal(text, run));
}

function removal(text: string, { from, to, parts }: Hidden): Splice {
  const [left, right] = [before(text, from), after(text, to)];
  if (!right.trim() && /^[ \t>]*(?:[-*+] +)?$/.test(left)) {
    const [start, end] = [from - left.length, to + right.length + 1];
    const [above, below] = [before(text, Math.max(start - 1, 0)), after(text, end)];
    const withLine = { from: start, to: end, insert: "" };
    // A bullet goes too, unless there is more under it.
    if (!isEmpty(left)) return below.search(/[^ \t>]/) > left.search(/[^ \t>]/) ? { from, to, insert: "" } : withLine;
    if (isEmpty(above) !== isEmpty(below)) return withLine;
    if (isEmpty(above)) return above.trim() === below.trim() ? { ...withLine, to: end + below.length + 1 } : withLine;
    // A rule would become the underline of a heading.
    return parts || /^[ \t>]*-{3,}\s*$/.test(below) ? { from, to: end - 1, insert: "" } : withLine;
  }
  // Emphasis neither opens before a space nor closes after one.
  if (isOnlyMarks(left) || /(?:^|\s)[*_~=]+$/.test(left.slice(-8)))
    return { from, to: to + right.length - right.trimStart().length, insert: "" };
  const closes = /^[*_~=]*(?:[\s.,;:!?)]|$)/.test(right);
  return { from: closes ? from - (left.length - left.trimEnd().length) : from, to, insert: "" };
}

/**
 * Sets an embedded passage in the place of its link, inside whatever quote, list, table or heading holds that.
 * `isHeld` tells the indent of a list or footnote from one that only starts a paragraph.
 */
export function setInto(text: string, link: Span, passage: Passage, isHeld = (): boolean => true): Splice {
  const [left, right] = [before(text, link.from, LONG_REACH), after(text, link.to)];
  const typed = CONTAINER_MARKS.exec(left)?.[0] ?? "";
  const marks = typed.trim() || (typed && isHeld()) ? typed : "";
  const lead = left.slice(typed.length);
  const { from, to } = link;
  if (lead.startsWith("|")) {
    return { from, to, insert: replaceIn(passage, /\n+|\\?\|/g, ([found]) => (found.endsWith("|") ? "\\|" : "<br>")) };
  }
  if (/^#{1,6}\s/.test(lead)) return { from, to, insert: replaceIn(passage, /\n+/g, () => " ") };

  // Within a footnote, later lines are indented by four.
  const margin = marks.replace(/\[.\] /, "").replace(/[^\t>]/g, " ") + (/^\[\^[^\]]+\]:/.test(lead) ? "    " : "");
  const inner = margin
    ? replaceIn(passage, /\n(\n?)/g, ([, blank]) => `\n${blank ? `${margin.trimEnd()}\n` : ""}${margin}`)
    : passage;
  const alone = !lead && !right.trim();
  const isPhrase = !OPENS_BLOCK.test(passage.text) && !/\n(?:\n|[^\p{L}])/u.test(passage.text);
  if (isPhrase && !alone) return { from, to, insert: inner };

  const start = from - left.length;
  const opensItem = /[^ \t>]/.test(marks);
  const above = start > 0 && !opensItem && !isEmpty(before(text, start - 1));
  const next = after(text, to + right.length + 1);
  const below = !isEmpty(next) && !/^[ \t>]*(?:[-*+] |\d+[.)] )/.test(next);
  const blank = `\n${margin.trimEnd()}\n${margin}`;
  const opening = lead ? blank : above ? `\n${margin}` : "";
  const closing = right.trim() ? blank : below ? `\n${margin.trimEnd()}` : "";
  return {
    from: lead ? from - (left.length - left.trimEnd().length) : from,
    to: to + right.length - right.trimStart().length,
    insert: joinPassages([opening, inner, closing]),
  };
}

/** Takes from a block's later lines the margin that it had in its quote or list. */
export function lift(text: string, block: Span, passage: Passage): Passage {
  const margin = before(text, block.from);
  if (!margin) return trim(passage);
  return trim(replaceIn(passage, new RegExp(`\\n[ \\t>]{0,${margin.length}}`, "g"), () => "\n"));
}

/**
 * Cuts a note around the blocks that are taken out or filled in, where a list might then run on into what follows.
 * Joined with `seam`, the parts stay apart.
 */
export function cutAtSeams(text: string, span: Span, tokens: readonly Token[]): Span[] {
  const parts: Span[] = [];
  let [from, heldTo] = [span.from, 0];
  const cut = (at: number): void => {
    if (at > from && at < span.to) parts.push({ from, to: (from = at) });
  };
  for (const token of tokens) {
    const isBlock = token.from >= heldTo && (text[token.from - 1] ?? "\n") === "\n";
    heldTo = Math.max(heldTo, endOf(token));
    if (!isBlock) continue;
    const isEmbed = token.kind === "link" && token.embed;
    if (isEmbed && text[token.from - 2] === "\n") cut(token.from);
    if (!isEmbed && !["comment", "definition", "footnote", "block-id", "tag"].includes(token.kind)) continue;
    const next = heldTo + (matchAt(EMPTY_LINES, text, heldTo)?.[0].length ?? 0);
    if (next > heldTo && matchAt(CONTINUES, text, next)) cut(next);
  }
  return [...parts, { from, to: span.to }];
}

/** What goes between two texts so that the second does not continue a list, footnote or code that ends the first. */
export function seam(first: string, second: string): string {
  if (!matchAt(CONTINUES, second, 0)) return "\n\n";
  const isIndented = /^[ \t]/.test(second);
  const takesIndented = (token: Token): boolean =>
    token.kind === "footnote" || (token.kind === "code" && token.form === "indented");
  const continues = scan(first).some(
    (token) => endOf(token) >= first.length && (token.kind === "list" || (isIndented && takesIndented(token))),
  );
  return continues ? "\n\n<!-- -->\n\n" : "\n\n";
}

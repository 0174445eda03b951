import { readDestination, readWikilink } from "./links";
import { lineEnd, matchAt, type Span } from "./text";
import type { Token, Verbatim } from "./tokens";

const SPECIAL = /[\n\\`$%<[\]#^]/g;
const TICKS = /`+/g;
const QUOTED_PARAGRAPH_END =
  /\n[ \t>]*(?:(?:[-*_=]{3,}[ \t]*)?(?:\n|$)|```|~~~|<(?:pre|script|style|textarea)\b|#{1,6}[ \t]|(?:[-*+]|\d{1,9}[.)])[ \t])/g;
const PARAGRAPH_END = new RegExp(`\\n {0,3}>|${QUOTED_PARAGRAPH_END.source}`, "g");
const BLANK_LINE = /\n[ \t>]*\n/;
const INLINE_MATH = /\$(?!\s)(?:[^$\\\n`%]|\\.|%(?!%)){1,2000}\$(?!\d)/y;
export const PLACEHOLDER = /<\$(?:--)?[A-Za-z](?:[^<>\n]|<\$[^<>\n]*>){0,500}>/y;
const AUTOLINK = /<[a-z][a-z0-9+.-]{1,31}:[^\s<>]*>/iy;
const HTML_TAG = /<(\/?)([a-z][a-z0-9-]*)(?:\s+[\w:.-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?){0,50}\s*(\/?)>/iy;
const WIKILINK = /\[\[((?:[^[\]\n]|\[(?!\[)|\](?!\])){1,2000})\]\]/y;
const FOOTNOTE_MARK = /\[\^([^\s[\]]+)\]/y;
const DESTINATION =
  /(\([ \t]*)(<[^<>\n]*>|[^\s()]*(?:\([^\s()]*\)[^\s()]*){0,50})(?:\s+(?:"[^"\n]*"|'[^'\n]*'|\([^()\n]*\)))?[ \t]*\)/y;
const LABEL = /\[([^[\]\n]{0,999})\]/y;
const BLOCK_ID = /\^([A-Za-z0-9-]+)(?=[ \t]*(?:\n|$))/y;
const TAG =
  /#((?:[\w/-]|[^\0-\xa9\xab\xbb\xbf\u2000-\u200b\u200e-\u206f\u2e00-\u2e7f\u3000-\u3003\u3008-\u301f\uff01-\uff0f\uff1a-\uff1f])+)/y;

/** The part of the scanner that reads within a paragraph. A search that failed is never repeated, so it stays linear. */
export class InlineScanner {
  private brackets: number[] = [];
  private paragraphEnd = -1;
  /** Where each length of backtick run last stands in the paragraph, once one was found unclosed. */
  private lastTicks: Map<number, number> | null = null;
  private readonly absent = new Set<string>();
  private readonly hasDefinitions: boolean;
  private quoted = false;
  private lineFrom = 0;
  private escaped = -1;

  constructor(
    private readonly text: string,
    private readonly tokens: Token[],
    /** Says what a block id at this offset names. */
    private readonly blockAt: (id: Span) => Span,
  ) {
    this.hasDefinitions = text.includes("]:");
  }

  startParagraph(quoted: boolean): void {
    this.quoted = quoted;
    if (this.brackets.length) this.brackets = [];
  }

  /** Reads from the start of a line's text, and returns the end of the line that it stopped on. */
  line(from: number): number {
    const { text } = this;
    this.lineFrom = from;
    for (let next = from; ;) {
      SPECIAL.lastIndex = next;
      if (!SPECIAL.test(text)) return text.length;
      const at = SPECIAL.lastIndex - 1;
      if (text[at] === "\n") return at;
      next = this.special(at) ?? at + 1;
    }
  }

  /** Returns where to go on, or nothing when the character is plain text. */
  private special(at: number): number | undefined {
    switch (this.text[at]) {
      case "\\":
        this.escaped = at + 1;
        return this.text[at + 1] === "\n" ? undefined : at + 2;
      case "`":
        return this.code(at);
      case "$":
        return this.math(at);
      case "%":
        return this.text[at + 1] === "%" ? this.enclosed("comment", at, "%%", "%%", true) : undefined;
      case "<":
        return this.angle(at);
      case "[":
        return this.openBracket(at);
      case "]":
        return this.closeBracket(at);
      case "#":
        return this.tag(at);
      default:
        return this.blockId(at);
    }
  }

  private add(token: Token): number {
    this.tokens.push(token);
    return token.to;
  }

  private follows(char: string, at: number): boolean {
    return this.text[at - 1] === char && this.escaped !== at - 1;
  }

  private endOfParagraph(at: number): number {
    if (at >= this.paragraphEnd) {
      this.paragraphEnd =
        matchAt(this.quoted ? QUOTED_PARAGRAPH_END : PARAGRAPH_END, this.text, at)?.index ?? this.text.length;
      this.lastTicks = null;
    }
    return this.paragraphEnd;
  }

  private code(from: number): number {
    const length = matchAt(TICKS, this.text, from)?.[0].length ?? 1;
    const rest = this.text.slice(from, this.endOfParagraph(from));
    if (this.lastTicks && (this.lastTicks.get(length) ?? 0) <= from) return from + length;
    const seen = new Map<number, number>();
    for (let run = matchAt(TICKS, rest, length); run; run = TICKS.exec(rest)) {
      if (run[0].length === length) return this.add({ kind: "code", form: "inline", from, to: from + TICKS.lastIndex });
      seen.set(run[0].length, from + run.index);
    }
    this.lastTicks = seen;
    return from + length;
  }

  private find(closer: string, from: number): number {
    const at = this.absent.has(closer) ? -1 : this.text.indexOf(closer, from);
    if (at < 0) this.absent.add(closer);
    return at;
  }

  private enclosed(kind: Verbatim["kind"], from: number, opener: string, closer: string, runsOn: boolean): number {
    const form = opener === "<!" ? "html" : from === this.lineFrom ? "fenced" : "inline";
    const end = this.find(closer, from + opener.length);
    if (end >= 0) return this.add({ kind, form, from, to: end + closer.length });
    return runsOn ? this.add({ kind, form, from, to: this.text.length, closer }) : from + opener.length;
  }

  private math(from: number): number | undefined {
    const { text } = this;
    if (text[from + 1] === "$") {
      const opensLine = from === this.lineFrom;
      const isBlock = opensLine && !text.slice(from + 2, lineEnd(text, from)).trim();
      const end = this.find("$$", from + 2);
      // In a formula that opens its line, a later line may start with a minus without being a list.
      const closes =
        end >= 0 && (opensLine ? !BLANK_LINE.test(text.slice(from, end)) : end < this.endOfParagraph(from));
      return isBlock || closes ? this.enclosed("math", from, "$$", "$$", true) : from + 2;
    }
    const found = matchAt(INLINE_MATH, text, from)?.[0];
    if (!found || /[\s<]/.test(found.charAt(found.length - 2))) return undefined;
    return this.add({ kind: "math", form: "inline", from, to: from + found.length });
  }

  private angle(from: number): number | undefined {
    const { text } = this;
    if (text.startsWith("<!--", from)) return this.enclosed("comment", from, "<!", "-->", from === this.lineFrom);
    if (text[from + 1] === "$") {
      const found = matchAt(PLACEHOLDER, text, from);
      return found ? this.add({ kind: "placeholder", from, to: from + found[0].length }) : from + 2;
    }
    if (matchAt(AUTOLINK, text, from)) return AUTOLINK.lastIndex;
    const tag = matchAt(HTML_TAG, text, from);
    if (!tag) return undefined;
    const role = tag[1] ? "close" : tag[3] ? "empty" : "open";
    return this.add({ kind: "html", from, to: from + tag[0].length, name: (tag[2] ?? "").toLowerCase(), role });
  }

  private openBracket(at: number): number | undefined {
    const inside = matchAt(WIKILINK, this.text, at)?.[1];
    if (inside) return this.add(readWikilink(inside, at, this.follows("!", at)));
    const label = matchAt(FOOTNOTE_MARK, this.text, at)?.[1];
    if (label) return this.add({ kind: "footnote-mark", from: at, to: FOOTNOTE_MARK.lastIndex, label });
    // The character before the bracket is looked at now, while it is still known whether it was escaped.
    this.brackets.push(at, this.follows("!", at) || this.follows("^", at) ? at - 1 : at);
    return undefined;
  }

  private closeBracket(at: number): number | undefined {
    const from = this.brackets.pop();
    const open = this.brackets.pop();
    if (from === undefined || open === undefined) return undefined;
    const text = { from: open + 1, to: at };
    const embed = this.text[from] === "!";
    const start = embed ? from : open;
    const round = matchAt(DESTINATION, this.text, at + 1);
    if (round) {
      const [whole, opening = "", typed = ""] = round;
      const destination = { from: at + 1 + opening.length, to: at + 1 + opening.length + typed.length };
      const to = at + 1 + whole.length;
      return this.add({
        kind: "link",
        from: start,
        to,
        wiki: false,
        embed,
        ...readDestination(typed),
        destination,
        text,
      });
    }
    if (this.text[from] === "^") return this.add({ kind: "inline-footnote", from, to: at + 1 });
    if (!this.hasDefinitions || at - open > 999) return undefined;
    const square = this.text[at + 2] === "^" ? null : matchAt(LABEL, this.text, at + 1);
    const label = square?.[1] || this.text.slice(text.from, text.to);
    return this.add({ kind: "reference", from: start, to: at + 1 + (square?.[0].length ?? 0), embed, label, text });
  }

  private afterSpace(at: number): boolean {
    return at === this.lineFrom || /\s/.test(this.text.charAt(at - 1));
  }

  private tag(from: number): number | undefined {
    const name = this.afterSpace(from) ? matchAt(TAG, this.text, from)?.[1] : undefined;
    return name && /\D/.test(name) ? this.add({ kind: "tag", from, to: from + 1 + name.length, name }) : undefined;
  }

  private blockId(from: number): number | undefined {
    const placed = this.afterSpace(from) || this.text.startsWith("]]", from - 2);
    const id = placed ? matchAt(BLOCK_ID, this.text, from)?.[1] : undefined;
    if (!id) return undefined;
    const span = { from, to: from + 1 + id.length };
    return this.add({ kind: "block-id", ...span, id, block: this.blockAt(span) });
  }
}

export function isTagName(name: string): boolean {
  return matchAt(TAG, `#${name}`, 0)?.[1] === name && /\D/.test(name);
}

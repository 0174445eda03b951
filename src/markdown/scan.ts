import { bodyStart } from "./frontmatter";
import { InlineScanner } from "./inline";
import { lineEnd, matchAt, withEvenLineEnds, type Span } from "./text";
import type { Footnote, Plain, Token, Verbatim } from "./tokens";

export interface ScanOptions {
  /** Read a paragraph that starts with a tab as prose rather than as code. */
  indentedProse?: boolean;
}

/** One linear pass over a note that says what is code, math, comment, link, tag, footnote or block id. */
export function scan(text: string, options: ScanOptions = {}): Token[] {
  return new BlockScanner(withEvenLineEnds(text), options).run();
}

/** A quote, list item or footnote that is still open. Its lines are indented by `width`, or for a quote marked. */
interface Container extends Span {
  kind: "quote" | "item" | "footnote";
  width: number;
  footnote?: Footnote;
}

function isQuote({ kind }: Container): boolean {
  return kind === "quote";
}

const MAX_NESTING = 100;
const MAY_OPEN_BLOCK = /[-*+_=>#`~[<\d]/y;
const BULLET = /(?:[-*+]|\d{1,9}[.)])(?=[ \t\n]|$)/y;
const RULE = /([-*_])[ \t]*\1[ \t]*\1[-*_ \t]*(?=\n|$)/y;
const UNDERLINE = /(?:=+|-+)[ \t]*(?=\n|$)/y;
const HEADING = /(#{1,6})(?:[ \t]+|(?=\n)|$)/y;
const FENCE = /`{3,}(?!`)(?=[^`\n]*(?:\n|$))|~{3,}/y;
const CLOSING_FENCE = /(`{3,}|~{3,})[ \t]*(?=\n|$)/y;
const FOOTNOTE = /\[\^([^\s[\]]+)\]:/y;
const BOX = /\[(?:.|![\w-]+)\][+-]?(?=\s|$)/y;
const RAW_HTML = /<(pre|script|style|textarea)(?=[\s>])/iy;
const DEFINITION =
  /\[([^[\]\n]{1,999})\]:[ \t]*(?:\n[ \t]*)?(<[^<>\n]*>|\S+)(?:[ \t]+("[^"\n]*"|'[^'\n]*'|\([^()\n]*\)))?[ \t]*(?=\n|$)/y;

class BlockScanner {
  private readonly tokens: Token[] = [];
  private readonly inline: InlineScanner;
  private readonly containers: Container[] = [];
  private fence: { token: Verbatim; marks: string } | null = null;
  private list: Plain | null = null;
  /** Where the open paragraph starts, or -1. */
  private paragraph = -1;
  /** The last two top-level blocks, which a block id may name. */
  private block: Span = { from: 0, to: 0 };
  private previousBlock = this.block;

  // The place in the current line. `base` is the column at which the innermost matched container's text starts.
  private lineFrom = 0;
  private at = 0;
  private column = 0;
  private base = 0;
  private matched = 0;

  constructor(
    private readonly text: string,
    private readonly options: ScanOptions,
  ) {
    this.inline = new InlineScanner(text, this.tokens, (id) => this.blockNamedBy(id));
  }

  run(): Token[] {
    const body = bodyStart(this.text);
    if (body) this.tokens.push({ kind: "frontmatter", from: 0, to: body });
    for (let from = body; from < this.text.length;) from = this.line(from) + 1;
    if (this.fence && !this.containers.length) this.fence.token.closer = this.fence.marks;
    return this.tokens.sort((a, b) => a.from - b.from);
  }

  /** Reads a line, and any more that something on it runs over. Returns the end of the last. */
  private line(from: number): number {
    this.lineFrom = this.at = from;
    this.column = this.base = 0;
    this.advance(0);
    this.continueContainers();
    if (this.matched < this.containers.length) this.fence = null;
    if (this.isBlank() && !this.fence) {
      this.containers.length = this.matched;
      this.paragraph = -1;
      return this.at;
    }
    const end = this.fence ? this.fencedLine(this.fence.token, this.fence.marks) : this.content();
    this.block.to = end;
    if (this.list) this.list.to = end;
    for (const container of this.containers) {
      container.to = end;
      if (container.footnote) container.footnote.end = end;
    }
    return end;
  }

  /** Steps over some characters and the white space after them. */
  private advance(count: number): void {
    this.at += count;
    this.column += count;
    for (let char = this.text[this.at]; char === " " || char === "\t"; char = this.text[++this.at]) {
      this.column += char === " " ? 1 : 4 - (this.column % 4);
    }
  }

  private isBlank(): boolean {
    return this.at >= this.text.length || this.text[this.at] === "\n";
  }

  private sees(pattern: RegExp): RegExpExecArray | null {
    return matchAt(pattern, this.text, this.at);
  }

  private passQuoteMark(): void {
    this.base = this.column + (/[ \t]/.test(this.text.charAt(this.at + 1)) ? 2 : 1);
    this.advance(1);
  }

  private continueContainers(): void {
    this.matched = 0;
    for (const { kind, width } of this.containers) {
      if (kind === "quote" && this.text[this.at] === ">" && this.column - this.base < 4) this.passQuoteMark();
      else if (kind !== "quote" && (this.isBlank() || this.column - this.base >= width)) this.base += width;
      else return;
      this.matched++;
    }
  }

  private fencedLine(token: Verbatim, marks: string): number {
    token.to = lineEnd(this.text, this.at);
    const closes =
      token.form === "html"
        ? this.text.slice(this.at, token.to).toLowerCase().includes(marks)
        : this.column - this.base < 4 && this.sees(CLOSING_FENCE)?.[1]?.startsWith(marks);
    if (closes) this.fence = null;
    return token.to;
  }

  /** Ends the paragraph and every container that this line did not continue. */
  private startBlock(isItem = false): void {
    if (this.containers.length > this.matched) this.containers.length = this.matched;
    this.paragraph = -1;
    this.inline.startParagraph(this.containers.some(isQuote));
    if (this.matched > 0 || (isItem && this.list)) return;
    this.previousBlock = this.block;
    this.block = { from: this.lineFrom, to: this.lineFrom };
    this.list = isItem ? { kind: "list", from: this.lineFrom, to: this.lineFrom } : null;
    if (this.list) this.tokens.push(this.list);
  }

  private content(): number {
    do {
      if (this.isBlank()) return this.at;
      if (this.column - this.base >= 4) {
        return this.paragraph < 0 && !this.options.indentedProse ? this.indentedCode() : this.prose();
      }
      if (!this.sees(MAY_OPEN_BLOCK)) return this.prose();
    } while (this.matched < MAX_NESTING && this.openContainer());
    return this.underline() ?? this.rule() ?? this.heading() ?? this.code() ?? this.definition() ?? this.prose();
  }

  private openContainer(): boolean {
    const { at: from, base } = this;
    const label = this.sees(FOOTNOTE)?.[1];
    const bullet = this.sees(RULE) ? undefined : this.sees(BULLET)?.[0];
    if (this.text[from] === ">") {
      this.startBlock();
      this.passQuoteMark();
      this.containers.push({ kind: "quote", width: 0, from, to: from });
    } else if (label) {
      this.startBlock();
      const footnote: Footnote = { kind: "footnote", from, to: from + label.length + 4, label, end: from };
      this.tokens.push(footnote);
      this.advance(label.length + 4);
      this.base = this.column;
      this.containers.push({ kind: "footnote", width: 2, from, to: from, footnote });
    } else if (bullet && this.mayInterrupt(bullet)) {
      this.startBlock(true);
      if (bullet.length > 1) this.tokens.push({ kind: "marker", from, to: from + bullet.length });
      const least = this.column + bullet.length + 1;
      this.advance(bullet.length);
      this.base = this.isBlank() || this.column - least > 3 ? least : this.column;
      this.containers.push({ kind: "item", width: this.base - base, from, to: from });
    } else return false;
    this.matched++;
    const box = this.sees(BOX)?.[0];
    if (box) this.tokens.push({ kind: "marker", from: this.at, to: this.at + box.length });
    return true;
  }

  /** A wrapped line that starts with "1851." or a lone dash is still its paragraph. */
  private mayInterrupt(bullet: string): boolean {
    if (this.paragraph < 0 || this.matched < this.containers.length) return true;
    const rest = this.text.slice(this.at + bullet.length, lineEnd(this.text, this.at));
    return /^(?:\D|1\D)$/.test(bullet) && rest.trim() !== "";
  }

  private underline(): number | undefined {
    const marks = this.paragraph >= 0 && this.matched === this.containers.length && this.sees(UNDERLINE)?.[0];
    if (!marks) return undefined;
    const to = this.at + marks.length;
    const text = { from: this.paragraph, to: this.lineFrom - 1 };
    const level = marks.startsWith("=") ? 1 : 2;
    this.tokens.push({ kind: "heading", from: this.at, to, level, underlined: true, text, block: { ...text, to } });
    this.paragraph = -1;
    return to;
  }

  private rule(): number | undefined {
    if (!this.sees(RULE)) return undefined;
    this.startBlock();
    return RULE.lastIndex;
  }

  private heading(): number | undefined {
    const found = this.sees(HEADING);
    if (!found) return undefined;
    this.startBlock();
    const level = found[1]?.length ?? 1;
    const from = this.at + found[0].length;
    const end = this.inline.line(from);
    let words = this.text.slice(from, end).trimEnd();
    if (words.endsWith("#")) words = words.replace(/(?:^|[ \t])#+$/, "").trimEnd();
    const [text, block] = [
      { from, to: from + words.length },
      { from: this.at, to: end },
    ];
    this.tokens.push({ kind: "heading", from: this.at, to: this.at + level, level, underlined: false, text, block });
    return end;
  }

  private code(): number | undefined {
    const marks = this.sees(FENCE)?.[0];
    const element = this.sees(RAW_HTML)?.[1];
    if (!marks && !element) return undefined;
    this.startBlock();
    const token: Verbatim = { kind: "code", form: "fenced", from: this.at, to: lineEnd(this.text, this.at) };
    this.tokens.push(token);
    this.fence = { token, marks: marks ?? `</${element?.toLowerCase()}>` };
    if (marks) return token.to;
    token.form = "html";
    return this.fencedLine(token, this.fence.marks);
  }

  private indentedCode(): number {
    const last = this.tokens.at(-1);
    const continues = last?.kind === "code" && last.form === "indented" && last.to === this.block.to;
    const to = lineEnd(this.text, this.at);
    if (continues) return (last.to = to);
    this.startBlock();
    this.tokens.push({ kind: "code", form: "indented", from: this.at, to });
    return to;
  }

  private definition(): number | undefined {
    const found = this.paragraph < 0 ? this.sees(DEFINITION) : null;
    if (!found) return undefined;
    this.startBlock();
    const [whole, label = "", destination = "", title = ""] = found;
    this.tokens.push({ kind: "definition", from: this.at, to: this.at + whole.length, label, destination, title });
    return this.at + whole.length;
  }

  private prose(): number {
    if (this.paragraph < 0) {
      this.startBlock();
      this.paragraph = this.at;
    }
    return this.inline.line(this.at);
  }

  /** An id on a line of its own names the block above; in a list, its item. Spans grow as more lines are read. */
  private blockNamedBy(id: Span): Span {
    const innermost = this.containers.at(-1);
    if (innermost?.kind === "item" && id.from !== this.lineFrom) return innermost;
    return id.from === this.paragraph && !innermost ? this.previousBlock : this.block;
  }
}

// Fountain 1.1. Whatever is nothing else is action, so there is no such thing as an error.
import { findAsides, takeOut, type Aside } from "../compile/read/asides";
import { applyChanges, type Change } from "../markdown/text";
import type { Element, Kind, Paragraph, Speech } from "./elements";
import { plain, styled } from "./emphasis";
import { HEADING, readTitlePage, type Fields } from "./title-page";

export interface Script {
  /** Null when it has no title page. */
  fields: Fields | null;
  /** A note follows the element in which it stands. */
  elements: Element[];
}

const FORCED_HEADING = /^\.[*_]{0,4}[\p{L}\p{N}]/u;
const SCENE_NUMBER = /#([\p{L}\p{N}.-]+)#$/u;
const TRANSITION = /(?:^|\s)TO:$|^(?:FADE OUT|(?:FADE|CUT) TO BLACK)\.$/;
const PAGE_BREAK = /^={3,}$/;

/** Reads text with `\n` line ends. */
export function parseScript(source: string): Script {
  const { asides } = findAsides(source);
  const changes = takeOut(source, asides);
  const lines = applyChanges(source, changes).split("\n");
  const titlePage = readTitlePage(lines);
  const elements = new Reader(lines, sourceOffsets(changes)).read(titlePage?.length ?? 0);
  const notes = asides.flatMap((aside) => (aside.kind === "note" ? noteOf(source, aside) : []));
  return { fields: titlePage?.fields ?? null, elements: [...elements, ...notes].sort((a, b) => a.at - b.at) };
}

function noteOf(source: string, { from, to }: Aside): Paragraph[] {
  const text = source.slice(from + 2, to - 2).trim();
  return text ? [{ kind: "note", at: from, lines: text.split("\n").map((line) => plain(tidy(line.trim()))) }] : [];
}

/** Gives the offset that a character had before the changes. Offsets must be asked for in rising order. */
function sourceOffsets(changes: readonly Change[]): (offset: number) => number {
  let [next, shift] = [0, 0];
  return (offset) => {
    for (let change = changes[next]; change && change.from + change.insert.length <= offset + shift;) {
      shift += change.to - change.from - change.insert.length;
      change = changes[++next];
    }
    return offset + shift;
  };
}

/** Text that takes the room that it seems to: a tab is four spaces, and other control characters are one. */
export function tidy(text: string): string {
  return /[^ -~]/.test(text) ? text.replace(/[\p{Cc}\u2028\u2029]/gu, (char) => (char === "\t" ? "    " : " ")) : text;
}

/** Letters without case count as lower case, or a line of Chinese that mentions a DVD would be a cue. */
function isUpperCase(text: string): boolean {
  return /\p{Lu}/u.test(text) && !/(?![ßªº])[\p{Ll}\p{Lo}]/u.test(text);
}

/** Whether every word stands within round brackets. */
export function isBracketed(text: string): boolean {
  let depth = 0;
  for (const char of text) {
    if (char === "(") depth++;
    else if (char === ")" && depth) depth--;
    else if (!depth && /\S/.test(char)) return false;
  }
  return text.endsWith(")");
}

function isCue(line: string): boolean {
  if (/^[!~>#=]/.test(line) || HEADING.test(line) || TRANSITION.test(line) || line === "FADE IN:") return false;
  const { text } = styled(line.replace(/\^$/, "").trimEnd());
  const bracket = text.indexOf("(");
  return isUpperCase(bracket >= 0 && isBracketed(text.slice(bracket)) ? text.slice(0, bracket) : text);
}

class Reader {
  private readonly elements: Element[] = [];
  private index = 0;
  private offset = 0;
  /** The empty lines just above the current one. */
  private space = 0;

  constructor(
    private readonly lines: readonly string[],
    private readonly inSource: (offset: number) => number,
  ) {}

  read(start: number): Element[] {
    while (this.index < start) this.advance();
    for (; this.index < this.lines.length; this.advance()) {
      const line = this.line.trim();
      if (line) this.readLine(line);
      this.space = line ? 0 : this.space + 1;
    }
    return this.elements;
  }

  private get line(): string {
    return this.lines[this.index] ?? "";
  }

  private get next(): string {
    return this.lines[this.index + 1] ?? "";
  }

  private advance(): void {
    this.offset += this.line.length + 1;
    this.index++;
  }

  private readLine(line: string): void {
    const at = this.inSource(this.offset);
    const above = this.elements.at(-1)?.kind;
    // What is not printed parts paragraphs as an empty line does.
    const opens = this.space > 0 || !above || ["section", "synopsis", "page-break", "heading"].includes(above);
    const alone = opens && /^(?:$|[#=]+\s|={3,}$)/.test(this.next.trim());
    const outline = (opens ? /^(?:#+|=)/ : /^(?:#+|=)(?=\s)/).exec(line)?.[0];

    if (PAGE_BREAK.test(line)) this.elements.push({ kind: "page-break", at });
    else if (outline === "=") this.add("synopsis", at, line.slice(1).trim());
    else if (outline) this.add("section", at, line.slice(outline.length).trim()).depth = outline.length;
    else if (line.startsWith("!")) this.flow("action", at, this.line.trimEnd().replace("!", ""));
    else if (line.startsWith("~")) this.flow("lyric", at, line.slice(1).trim());
    else if (line.startsWith(">") && line.endsWith("<")) this.flow("centred", at, line.slice(1, -1).trim());
    else if (line.startsWith(">") && line !== ">") this.add("transition", at, line.slice(1).trim().toUpperCase());
    else if (opens && FORCED_HEADING.test(line)) this.heading(at, line.slice(1));
    else if (alone && HEADING.test(line)) this.heading(at, line);
    else if (alone && TRANSITION.test(this.line) && isUpperCase(line)) this.add("transition", at, line);
    else if (opens && /^@\s*[^\s^]/.test(line)) this.speech(at, line.slice(1).trim());
    else if (opens && this.speechGoesOn() && isCue(line)) this.speech(at, line);
    else this.flow("action", at, this.line.trimEnd());
  }

  private add(kind: Kind, at: number, text: string): Paragraph {
    const paragraph: Paragraph = { kind, at, lines: [styled(tidy(text))] };
    this.elements.push(paragraph);
    return paragraph;
  }

  /** Adds a line to the paragraph above if it is of the same kind and nothing parts them. */
  private flow(kind: "action" | "lyric" | "centred", at: number, text: string): void {
    const above = this.elements.at(-1);
    if (above?.kind === kind && !this.space) above.lines.push(styled(tidy(text)));
    else if (text || kind === "action") {
      const paragraph = this.add(kind, at, text);
      const follows = above && !["section", "synopsis", "page-break"].includes(above.kind);
      const isTight = !this.space && above && ["action", "lyric", "centred"].includes(above.kind);
      if (isTight || (follows && this.space > 1)) paragraph.space = this.space;
    }
  }

  private heading(at: number, line: string): void {
    const numbered = SCENE_NUMBER.exec(line);
    const heading = this.add("heading", at, line.slice(0, numbered?.index).trim().toUpperCase());
    if (numbered) heading.number = numbered[1];
    heading.end = this.inSource(this.offset + this.line.trimEnd().length - 1) + 1;
  }

  private speechGoesOn(): boolean {
    const next = this.next.trim();
    return next ? !PAGE_BREAK.test(next) : this.next === "  ";
  }

  private speech(at: number, cue: string): void {
    const speech: Speech = { kind: "speech", at, cue: styled(tidy(cue.replace(/\^$/, "").trim())), parts: [] };
    while (this.speechGoesOn()) {
      this.advance();
      const line = this.line.trim();
      const text = styled(tidy(line.replace(/^~\s*/, "")));
      const kind = line.startsWith("~") ? "sung" : isBracketed(text.text) ? "parenthetical" : "dialogue";
      speech.parts.push({ kind, at: this.inSource(this.offset), lines: [text] });
    }
    while (speech.parts.at(-1)?.lines[0]?.text === "") speech.parts.pop();
    const above = this.elements.at(-1);
    if (!cue.endsWith("^") || above?.kind !== "speech") this.elements.push(speech);
    else this.elements.splice(-1, 1, { kind: "dual", at: above.at, speeches: [above, speech] });
  }
}

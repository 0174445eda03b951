// Typst's markup as Markdown. What is a program rather than markup is kept as it was typed.
import { writeDestination } from "../../../markdown/links";
import { Problem } from "../../../markdown/problem";
import { lineEnd, matchAt } from "../../../markdown/text";
import {
  comment,
  escapeLineStart,
  indented,
  quoted,
  ticksFor,
  writeInline,
  type Bit,
  type Mark,
} from "../../read/inline";
import { argumentsOf, closerOf, markupIn, stringIn, type Call } from "./calls";

const MAX_NESTING = 50;
const PLAIN = /[^\\*_`$#/<@~[\]\n.h-]+/y;
const LINE_START = /([ \t]*)(?:(=+)[ \t]+|([-+]|\d{1,9}\.)[ \t]+|(\/)[ \t]+)?/y;
const URL = /https?:\/\/[^\s<>[\]()"]*[^\s<>[\]()".,;:!?'*_]/y;
const NAME = /#([\p{L}_][\p{L}\p{N}_-]{0,99}(?:\.[\p{L}_][\p{L}\p{N}_-]{0,99}){0,9})/uy;
const LABEL = /<[\p{L}_][\p{L}\p{N}_:.-]{0,99}>/uy;
const STATEMENT = /^(?:set|show|let|import|include)$/;
/** Calls that only say how their text looks: within a line, and as a block. */
const LOOKS = /^(?:text|smallcaps|box|)$/;
const LAYOUTS = /^(?:align|block|pad|par)$/;
const SHORTHANDS = Object.entries({ "---": "—", "--": "–", "...": "…", "-?": "\xad", "~": "\xa0" });
// prettier-ignore
const MARKED = new Map<string, Mark>([
  ["strong", "bold"], ["emph", "italic"], ["underline", "underline"], ["strike", "strike"], ["super", "sup"],
  ["sub", "sub"], ["highlight", "highlight"],
]);

interface Converted {
  text: string;
  /** What was kept as Typst, such as "#table" and "math". */
  kept: Set<string>;
}

export function typstToMarkdown(typst: string, path: string): Converted {
  const shared: Shared = { path, kept: new Set(), footnotes: [] };
  const body = new Converter(typst, shared, 0).run();
  const text = [body, ...shared.footnotes].filter(Boolean).join("\n\n");
  return { text: text && `${text}\n`, kept: shared.kept };
}

interface Shared {
  path: string;
  kept: Set<string>;
  footnotes: string[];
}

/** Just past the comment that opens at `from`. Comments nest. */
function commentEnd(text: string, from: number): number {
  let [at, open] = [from + 2, 1];
  while (open) {
    const mark = matchAt(/\/\*|\*\//g, text, at);
    if (!mark) return text.length;
    [at, open] = [mark.index + 2, open + (mark[0] === "/*" ? 1 : -1)];
  }
  return at;
}

class Converter {
  private at = 0;
  private readonly blocks: string[] = [];
  private bits: Bit[] = [];
  private marks: Mark[] = [];
  /** What the open block starts with: a bullet, or a heading's marks. */
  private lead = "";
  /** The indents of the open list items, in the source and in Markdown. */
  private items: { indent: number; margin: string; count: number }[] = [];
  private wasItem = false;
  /** Once a bracket is found unclosed no other is looked for, which keeps the work linear. */
  private isUnclosed = false;

  constructor(
    private readonly text: string,
    private readonly shared: Shared,
    private readonly depth: number,
    /** The marks of the calls around it. */
    private readonly outer: readonly Mark[] = [],
  ) {
    if (depth > MAX_NESTING)
      throw new Problem(`This text is nested past the limit of ${MAX_NESTING} levels.`, shared.path);
  }

  run(): string {
    while (this.at < this.text.length) this.line();
    this.endBlock();
    return this.blocks.join("").trim();
  }

  private inner(text: string, marks: readonly Mark[] = []): Converter {
    return new Converter(text, this.shared, this.depth + 1, marks);
  }

  private openMarks(...more: Mark[]): Mark[] {
    return [...new Set([...this.outer, ...this.marks, ...more])].sort();
  }

  /** Markup as the text of a link or picture. */
  private label(markup: string): string {
    return writeInline(this.inner(markup).inline(false)).trim();
  }

  private line(): void {
    const [whole = "", indent = "", equals, bullet, term] = matchAt(LINE_START, this.text, this.at) ?? [];
    this.at += whole.length;
    const isEmpty = whole === indent && (this.text[this.at] ?? "\n") === "\n";
    const leavesList = !isEmpty && !bullet && !term && indent.length <= (this.items[0]?.indent ?? -1);
    if (isEmpty || equals || bullet || term || leavesList) this.endBlock();
    if (leavesList || equals) this.items = [];
    if (equals) this.lead = `${"#".repeat(Math.min(equals.length, 6))} `;
    else if (bullet || term) this.openItem(indent.length, bullet ?? "-");
    else if (this.bits.length && !/\s/.test(this.bits.at(-1)?.text.slice(-1) ?? "")) this.add(" ");
    this.inline(true);
    this.at++;
    if (equals) this.endBlock();
  }

  private openItem(indent: number, bullet: string): void {
    let beside: (typeof this.items)[number] | undefined;
    while ((this.items.at(-1)?.indent ?? -1) >= indent || this.items.length > MAX_NESTING) beside = this.items.pop();
    const count = bullet === "-" ? 0 : bullet === "+" ? (beside?.count ?? 0) + 1 : parseInt(bullet);
    this.lead = (this.items.at(-1)?.margin ?? "") + (bullet === "-" ? "- " : `${count}. `);
    this.items.push({ indent, count, margin: " ".repeat(this.lead.length) });
  }

  private endBlock(): void {
    const lines = writeInline(this.bits)
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
    if (lines.length)
      this.addBlock(this.lead.startsWith("#") ? lines.join(" ") : lines.map(escapeLineStart).join("  \n"));
    [this.bits, this.marks, this.lead] = [[], [], ""];
  }

  private addBlock(text: string): void {
    const margin = this.items.at(-1)?.margin ?? "";
    const isItem = this.items.length > 0 && this.lead !== "";
    this.blocks.push(isItem && this.wasItem ? "\n" : "\n\n", this.lead || margin, indented(text, margin));
    this.wasItem = isItem;
  }

  private standAlone(text: string): void {
    this.endBlock();
    if (text) this.addBlock(text);
  }

  private add(text: string, form: Bit["form"] = "prose", length = 0): void {
    this.bits.push({ text, form, marks: form === "made" && text.startsWith("%%") ? [] : this.openMarks() });
    this.at += length;
  }

  /** Reads to the end of the line, or of the whole text. */
  private inline(byLine: boolean): Bit[] {
    const { text } = this;
    while (this.at < text.length && !(byLine && text[this.at] === "\n")) {
      const plain = matchAt(PLAIN, text, this.at)?.[0];
      if (plain) this.add(plain, "prose", plain.length);
      else if (!this.special(text.charAt(this.at))) this.add(text.charAt(this.at).replace("\n", " "), "prose", 1);
    }
    return this.bits;
  }

  private special(char: string): boolean {
    const { text, at } = this;
    const [typed, shorthand] = SHORTHANDS.find(([one]) => text.startsWith(one, at)) ?? [];
    const word = char === "h" ? matchAt(URL, text, at)?.[0] : char === "<" ? matchAt(LABEL, text, at)?.[0] : undefined;
    if (typed) this.add(shorthand ?? "", "prose", typed.length);
    else if (word && char === "h") this.add(word, "typed", word.length);
    else if (word) this.add(comment(word), "made", word.length);
    else if (char === "\\") this.escape();
    else if (char === "*" || char === "_") return this.toggle(char === "*" ? "bold" : "italic");
    else if (char === "/") return this.comment();
    else if (char === "`") return this.raw();
    else if (char === "$") return this.math();
    else if (char === "#") return this.code();
    else return false;
    return true;
  }

  private escape(): void {
    const [whole = "\\", hex, char = ""] = matchAt(/\\(?:u\{([\da-fA-F]{1,6})\}|(\S))?/uy, this.text, this.at) ?? [];
    const code = parseInt(hex ?? "", 16);
    if (hex) this.add(code >= 32 && code <= 0x10ffff ? String.fromCodePoint(code) : "", "prose", whole.length);
    else this.add(char || "\n", char ? "prose" : "typed", whole.length);
  }

  /** Within a word the sign is itself, except in scripts that have no spaces. */
  private toggle(mark: Mark): boolean {
    const isLetter = (char = ""): boolean => /[\p{L}\p{N}]/u.test(char) && !/[\u2e80-\ud7af]/.test(char);
    if (isLetter(this.text[this.at - 1]) && isLetter(this.text[this.at + 1])) return false;
    this.marks = this.marks.includes(mark) ? this.marks.filter((one) => one !== mark) : [...this.marks, mark];
    this.at++;
    return true;
  }

  private comment(): boolean {
    const { text, at } = this;
    if (!/^\/[/*]/.test(text.slice(at, at + 2))) return false;
    const end = text[at + 1] === "/" ? lineEnd(text, at) : commentEnd(text, at);
    const words = text.slice(at + 2, end).replace(/\*\/$/, "");
    if (words.trim()) this.add(comment(words), "made");
    this.at = end;
    return true;
  }

  private raw(): boolean {
    const ticks = matchAt(/`+/y, this.text, this.at)?.[0] ?? "`";
    const from = this.at + ticks.length;
    const end = ticks.length === 2 || this.isUnclosed ? -1 : this.text.indexOf(ticks, from);
    if (end < 0) {
      this.isUnclosed ||= ticks.length !== 2;
      this.add(ticks.length === 2 ? "" : ticks, "prose", ticks.length);
      return true;
    }
    const [, language = "", code = ""] =
      (ticks.length > 1 ? /^([\w-]*)[ \t]*\n?([^]*)/ : /^()([^]*)/).exec(this.text.slice(from, end)) ?? [];
    this.at = end + ticks.length;
    if (ticks.length > 1 && this.text.slice(from, end).includes("\n")) {
      this.standAlone(`${ticksFor(code, 3)}${language}\n${code.trimEnd()}\n${ticksFor(code, 3)}`);
    } else this.add(code || language, "code");
    return true;
  }

  private math(): boolean {
    const end = this.text.indexOf("$", this.at + 1);
    if (end < 0) return false;
    const formula = this.text.slice(this.at + 1, end);
    this.shared.kept.add("math");
    this.at = end + 1;
    if (/^\s/.test(formula) && /\s/.test(formula.slice(-1))) this.standAlone(`$$\n${formula.trim()}\n$$`);
    else this.add(formula.replaceAll("\n", " "), "math");
    return true;
  }

  private code(): boolean {
    const { text, at: from } = this;
    const name = matchAt(NAME, text, from)?.[1] ?? "";
    const call: Call = { name, round: "" };
    let [at, parts] = [from + 1 + name.length, 0];
    const isStatement = STATEMENT.test(name);
    while (at < text.length && text[at] !== "\n") {
      const opens = (isStatement || (!name && !parts) ? "([{" : "([").includes(text.charAt(at));
      const end = opens && !this.isUnclosed ? closerOf(text, at) : -1;
      this.isUnclosed ||= opens && end < 0;
      if (end < 0 && !isStatement) break;
      if (end > 0 && text[at] === "[") call.square = text.slice(at + 1, end - 1);
      else if (end > 0) call.round = text.slice(at + 1, end - 1);
      [at, parts] = [Math.max(end, at + 1), parts + 1];
    }
    if (!name && !parts) return false;
    this.at = text[at] === ";" ? at + 1 : at;
    if (isStatement || parts > (call.round ? 2 : 1) || !this.call(call)) {
      this.shared.kept.add(`#${name}`);
      // A rule or a definition prints nothing.
      if (isStatement && name !== "include") this.add(comment(text.slice(from, at)), "made");
      else this.add(text.slice(from, at), "code");
    }
    return true;
  }

  /** False for one that Markdown has no form for, or whose words would not all come along. */
  private call({ name, round, square }: Call): boolean {
    const given = argumentsOf(round);
    const [string, content] = [stringIn(given.get("")), square ?? markupIn(given.get(""))];
    const worded = (key: string): string | undefined => (given.has(key) ? markupIn(given.get(key)) : "");
    const [mark, by] = [MARKED.get(name), worded("attribution")];
    if (name === "link" && string) {
      const label = this.label(square ?? "");
      const address = string.replace(/[\s()<>]/g, (char) => writeDestination(char));
      this.add(label ? `[${label}](${address})` : `<${string}>`, "made");
    } else if (name === "image" && string) {
      this.add(`![${this.label(worded("alt") ?? "")}](${writeDestination(string)})`, "made");
    } else if (name === "figure") {
      const image = stringIn(argumentsOf(/^image\(([^]*)\)$/.exec(given.get("") ?? "")?.[1] ?? "").get(""));
      const caption = worded("caption");
      if (!image || caption === undefined || square !== undefined) return false;
      this.standAlone(`![${this.label(caption)}](${writeDestination(image)})`);
    } else if (name === "linebreak") this.add("\n", "typed");
    else if (name === "parbreak") this.endBlock();
    else if (name === "line") this.standAlone("* * *");
    else if (content === undefined) return false;
    else if (mark || LOOKS.test(name) || LAYOUTS.test(name)) {
      // In `#text("red", [words])` the words are not what comes first.
      if (square === undefined && given.size > 1) return false;
      const inner = this.inner(content, mark ? this.openMarks(mark) : this.openMarks());
      if (LAYOUTS.test(name) || /\n[ \t]*\n/.test(content)) this.standAlone(inner.run());
      else for (const bit of inner.inline(false)) this.bits.push(bit);
    } else if (name === "footnote") {
      const { footnotes } = this.shared;
      const note = this.inner(content).run();
      footnotes.push(`[^${footnotes.length + 1}]: ${indented(note, "    ")}`);
      this.add(`[^${footnotes.length}]`, "made");
    } else if (name === "quote" && by !== undefined) {
      this.standAlone(quoted(this.inner(by ? `${content}\n\n--- ${by}` : content).run()));
    } else return false;
    return true;
  }
}

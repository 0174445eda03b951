import type { MarkdownIt, Token } from "markdown-it";
import { originFinder, type Origin, type Passage } from "../../compile/passage";
import { PAGE_BREAK } from "../../compile/section";
import type { Warning } from "../../markdown/problem";
import { countLineEnds, fold } from "../../markdown/text";
import { printable } from "../xml";
import { Growth, isAside, isHtmlTag, UNPRINTED_TAGS, type Element } from "./elements";
import { isPlain } from "./syntax";
import type { Targets } from "./targets";

export type LineBreaks = "break" | "paragraph" | "space";

/** What the passages of one book share while they are parsed. */
export interface Parsing {
  parser: MarkdownIt;
  lineBreaks: LineBreaks;
  targets: Targets;
  /** By folded label. */
  footnotes: Map<string, Element>;
  pictures: Element[];
  links: Element[];
  formulas: Element[];
  /** Awaited now and then within a long passage. */
  breathe: () => Promise<void> | void;
  warn: (warning: Warning) => void;
}

const CALLOUT = /^\[!([^\]|\n]{1,100})(?:\|[^\]\n]*)?\][+-]?[ \t]*(.*)\n?/;
/** Obsidian takes any character for a tick, but "[1]" and "[a]" are more likely text. */
const TASK = /^\[([xX]|[^\p{L}\p{N}])\](?:[ \t]+|$)/u;
const HEADING_ID = /\{#([^\s{}]+)(?: +(?:-|\.[\w-]+|[\w-]+=(?:"[^"{}]*"|[^\s"{}]+)))* *\}$|\{(?:-|\.unnumbered)\}$/;
const TAG = /^<(\/?)([a-z][a-z0-9-]*)/i;
const ATTRIBUTE = /([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;
const LEAVES: Record<string, string> = {
  code_inline: "code",
  code_block: "Fence",
  fence: "Fence",
  "math-block": "MathBlock",
  "display-math": "DisplayMath",
  math: "Math",
  "footnote-mark": "FootnoteMark",
  hr: "hr",
};

/** Parses one passage into a loose tree. Nothing that is left open in it reaches the next. */
export class PassageParser {
  private readonly growth: Growth;
  private readonly text: string;
  private readonly starts = [0];
  private readonly originAt: (offset: number) => Origin | undefined;
  private readonly closers: Set<string>;
  private readonly told = new Set<string>();
  private line = 0;

  constructor(
    private readonly passage: Passage,
    private readonly fallback: Origin,
    private readonly around: Parsing,
  ) {
    const { text } = passage;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
    this.originAt = originFinder(passage);
    const spaced = text.replace(/[\v\f\r\x85\u2028\u2029]/g, " ").replaceAll("\ufeff", "");
    this.text = printable(spaced);
    if (this.text.length < spaced.length) {
      this.line = spaced.split("\n").findIndex((line) => printable(line) !== line);
      this.warn("Control characters, which cannot be printed, were left out.");
      this.line = 0;
    }
    this.closers = new Set(this.text.match(/<\/[a-z][a-z0-9-]*/gi)?.map((tag) => tag.slice(2).toLowerCase()));
    this.growth = new Growth(this.element("body"));
  }

  async parse(): Promise<Element> {
    const { parser, breathe } = this.around;
    const tokens: Token[] = [];
    parser.block.parse(this.text, parser, {}, tokens);
    for (let at = 0; at < tokens.length; at++) {
      if (at % 512 === 511) await breathe();
      this.block(tokens, at);
    }
    return this.growth.root;
  }

  private get origin(): Origin {
    return this.originAt(this.starts[this.line] ?? 0) ?? this.fallback;
  }

  /** Once for each passage, since a habit is repeated. */
  private warn(message: string): void {
    if (!this.told.has(message)) this.around.warn({ message, ...this.origin });
    this.told.add(message);
  }

  private element(tag: string, attributes: Element["attributes"] = {}, text?: string): Element {
    return { tag, attributes, children: text ? [text] : [], origin: this.origin, typed: false };
  }

  private block(tokens: Token[], at: number): void {
    const { growth } = this;
    const token = tokens[at] as Token;
    this.line = Math.max(token.map?.[0] ?? 0, this.line);
    if (token.type === "tr_open" && tokens[at + 1]?.tag === "td") this.keepExtraCells(tokens, at);
    if (token.type === "inline") this.inline(token.content, this.around.lineBreaks);
    else if (token.type === "html_block") this.htmlBlock(token.content);
    else if (token.type === "footnote_reference_open") {
      const [footnote, label] = [this.element("Footnote"), String(token.meta?.label)];
      footnote.attributes.label = label;
      growth.start(footnote);
      if (!this.around.footnotes.has(fold(label))) this.around.footnotes.set(fold(label), footnote);
      else this.warn(`The footnote [^${label}] has two texts. The second was left out.`);
    } else if (token.nesting === 1) this.container(token, tokens[at + 1], tokens[at + 2]);
    else this.token(token);
  }

  /** Markdown drops the cells that a row has more of than its header. They join the last one instead. */
  private keepExtraCells(tokens: Token[], row: number): void {
    let cells = 0;
    while (tokens[row + 1 + cells * 3]?.type === "td_open") cells++;
    const line = this.passage.text.slice(this.starts[this.line], this.starts[this.line + 1]);
    const typed = printable(line)
      .replace(/^[\s>]*\|?/, "")
      .trimEnd()
      .replaceAll("\\|", "&#124;")
      .replace(/\|$/, "")
      .split("|");
    const last = tokens[row + cells * 3 - 1];
    if (!last || !typed.slice(cells).join("").trim()) return;
    last.content += ` |${typed.slice(cells).join("|")}`;
    this.warn("This row has more cells than its table has columns, so the last ones were joined.");
  }

  /** Opens a block, taking from its first line what makes it a callout or a task, or gives it an id. */
  private container(token: Token, next?: Token, afterNext?: Token): void {
    const element = this.element(token.tag, attributesOf(token));
    const first = next?.type === "paragraph_open" ? afterNext : undefined;
    const take = (from: Token | undefined, pattern: RegExp): RegExpExecArray | null => {
      const found = from ? pattern.exec(from.content) : null;
      if (from && found) from.content = from.content.replace(pattern, "");
      return found;
    };
    const callout = token.tag === "blockquote" && take(first, CALLOUT);
    if (callout) Object.assign(element, { tag: "details", attributes: { type: callout[1] } });
    if (token.tag === "li") element.attributes = { task: take(first, TASK)?.[1], value: token.info };
    if (token.hidden) element.attributes.tight = "";
    if (token.type === "heading_open") element.attributes.id = take(next, HEADING_ID)?.[1];
    this.start(element);
    if (!callout) return;
    this.start(this.element("summary"));
    this.inline(callout[2] ?? "", "space");
    this.growth.end();
    this.line++;
  }

  private start(element: Element): void {
    const { growth } = this;
    const { targets, pictures, links } = this.around;
    const { tag, attributes } = element;
    const isHeading = /^h[1-6]$/.test(tag);
    const id = attributes.id ?? (tag === "a" ? attributes.name : undefined);
    // Nothing may lead to a place that might not be printed, or is printed only as bare text.
    const isPlace =
      (isHeading || id) &&
      !growth.isWithin(
        (outer) => UNPRINTED_TAGS.has(outer) || /^(?:Footnote|Citation|pre|code|kbd|samp|tt)$/.test(outer),
      );
    if (isPlace && id && !isHeading) growth.add(targets.anchor(id, element.origin));
    if (!growth.start(element)) return;
    if (isPlace && isHeading) targets.heading(element);
    if (tag === "img") pictures.push(element);
    if (tag === "a" && attributes.href !== undefined) links.push(element);
  }

  private leaf(element: Element): void {
    if (element.tag === "img") this.around.pictures.push(element);
    if (element.tag.includes("Math")) this.around.formulas.push(element);
    this.growth.add(element);
  }

  private inlineTokens(source: string): Token[] {
    const tokens: Token[] = [];
    this.around.parser.inline.parse(source, this.around.parser, {}, tokens);
    return tokens;
  }

  private inline(source: string, lineBreaks: LineBreaks): void {
    if (isPlain(source)) return this.growth.add(source);
    for (const token of this.inlineTokens(source)) {
      if (token.type !== "softbreak" && token.type !== "hardbreak") {
        this.token(token);
        if (token.type !== "text" && token.type !== "text_special") this.line += countLineEnds(token.content);
        continue;
      }
      this.line++;
      const splits = token.type === "softbreak" && lineBreaks === "paragraph";
      if (splits && this.growth.splitParagraph(this.origin)) continue;
      const isSpace =
        token.type === "softbreak" && lineBreaks === "space" && !this.growth.isWithin((tag) => tag === "pre");
      this.growth.add(isSpace ? " " : this.element("br"));
    }
  }

  private token(token: Token): void {
    const { type, content, info, markup } = token;
    const leaf = LEAVES[type];
    if (type === "text" || type === "text_special") this.growth.add(content);
    else if (token.nesting === 1) this.start(this.element(token.tag, attributesOf(token)));
    else if (token.nesting === -1) this.growth.end();
    else if (type === "html_inline") this.tag(content);
    else if (type === "placeholder") this.leaf(this.element(content ? "PageField" : "Marker", { markup }, content));
    else if (type === "citation") this.citation(content);
    else if (type === "attributes") this.attributes(token);
    else if (type === "image") this.leaf(this.element("img", { ...attributesOf(token), alt: altOf(token) }));
    else if (type === "fence" && info.trim() === "{=html}") this.htmlBlock(content);
    else if (leaf) this.leaf(this.element(leaf, { info: info.trim(), markup }, content));
  }

  /** What is between its brackets is Markdown, since it may turn out to be no citation. */
  private citation(inside: string): void {
    const source = inside.replace(/\s+/g, " ");
    this.start(this.element("Citation", { source }));
    this.inline(source, "space");
    this.growth.end();
  }

  /** `{width=50%}` after a picture and `{=latex}` after code. Anywhere else it is text. */
  private attributes({ content, markup }: Token): void {
    const last = this.growth.current.children.at(-1);
    if (typeof last !== "object" || last.tag !== (content.startsWith("=") ? "code" : "img")) this.growth.add(markup);
    else Object.assign(last.attributes, content.startsWith("=") ? { info: markup } : this.readAttributes(content));
  }

  private htmlBlock(html: string): void {
    const [, name = ""] = /^\s*<(pre|script|style)\b/i.exec(html) ?? [];
    const end = name ? html.toLowerCase().indexOf(`</${name.toLowerCase()}>`) : -1;
    if (end < 0) return this.inline(html, "space");
    // Their insides are not Markdown.
    const inside = html
      .slice(html.indexOf(">") + 1, end)
      .replace(/^\n/, "")
      .replace(/<\/?([a-z][a-z0-9]*)(?:[\s/][^<>]*)?>/gi, (typed, tag: string) =>
        fold(tag) === "br" ? "\n" : isHtmlTag(fold(tag)) ? "" : typed,
      );
    const text = this.decode(inside);
    this.leaf(this.element(name.toLowerCase(), {}, text));
    this.line += countLineEnds(html, 0, end);
    this.inline(html.slice(end + name.length + 3), "space");
  }

  private tag(typed: string): void {
    const [whole = "", slash, name = ""] = TAG.exec(typed) ?? [];
    const tag = name.toLowerCase();
    if (!tag) return this.declaration(typed);
    if (slash) return this.growth.endTyped((open) => open === tag);
    const attributes = this.readAttributes(typed.slice(whole.length));
    const [isEmpty, isKnown] = [typed.endsWith("/>"), isHtmlTag(tag)];
    const isUnclosed = !isEmpty && !this.closers.has(tag);
    const isProse = !typed.includes("=") && ((isUnclosed && !isKnown) || isAside(attributes));
    // `Vec<T>` and `<she sighs>` were never meant as tags.
    if (isProse || (isUnclosed && UNPRINTED_TAGS.has(tag))) return this.growth.add(typed);
    if (!isKnown && !this.growth.isWithin((outer) => UNPRINTED_TAGS.has(outer)))
      this.warn(`The tag <${name}> has no meaning in a book. Only the text inside it was kept.`);
    if (!isKnown) return;
    this.start({ ...this.element(tag, attributes), typed: true });
    if (isEmpty && this.growth.current.attributes === attributes) this.growth.endTyped(() => true);
  }

  private declaration(typed: string): void {
    if (/^<!--\s*(?:new ?page|page[ -]?break)\s*-->$/i.test(typed))
      this.leaf(this.element("Marker", { markup: PAGE_BREAK }));
    else if (!/^<!(?:--|doctype)/i.test(typed)) this.growth.add(typed);
  }

  private readAttributes(typed: string): Element["attributes"] {
    const pairs = [...typed.matchAll(ATTRIBUTE)].map(([, name = "", ...values]) => [
      name.toLowerCase(),
      this.decode(values.find((value) => value !== undefined) ?? ""),
    ]);
    return Object.fromEntries(pairs) as Element["attributes"];
  }

  private decode(html: string): string {
    return printable(html.replace(/&#?\w{1,32};/g, this.around.parser.utils.unescapeAll));
  }
}

function attributesOf({ attrs }: Token): Element["attributes"] {
  return attrs ? Object.fromEntries(attrs.map(([name, value]) => [name, String(value)])) : {};
}

function altOf({ children }: Token): string {
  const text = (token: Token): string =>
    token.type === "image" ? altOf(token) : token.type.endsWith("break") ? " " : token.content;
  return children?.map(text).join("") ?? "";
}

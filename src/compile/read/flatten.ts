import { bodyStart } from "../../markdown/frontmatter";
import { PLACEHOLDER } from "../../markdown/inline";
import { readDestination } from "../../markdown/links";
import { groupBy } from "../../markdown/lists";
import type { Note } from "../../markdown/note";
import type { Warning } from "../../markdown/problem";
import { escapeMarkdown, fold, lineFinder, matchAt, type Span } from "../../markdown/text";
import {
  endOf,
  tokensOf,
  type Definition,
  type Footnote,
  type HtmlTag,
  type Link,
  type Reference,
  type Token,
  type Verbatim,
} from "../../markdown/tokens";
import { isFountain } from "../../project/paths";
import { joinBlocks } from "../join";
import { joinPassages, passageOf, replaceIn, splice, trim, type Passage, type Splice } from "../passage";
import type { Preset } from "../preset";
import { cutAtSeams, keptAsText, lift, opensLine, removals, setInto, type Hidden } from "../seams";
import { linkAsText, linkToAnchor, rebase, rewriteLink, type Addressing } from "./addresses";
import { closed, closingTags } from "./closing";
import { isAddress, isWordOfSentence, proseIn } from "./doubts";
import { tokensWithin, type Excerpt } from "./embeds";
import { unindent } from "./indents";
import type { References } from "./references";

/** What the notes of one manuscript share while they are flattened. */
export interface Surroundings {
  /** A footnote label that nothing else in the manuscript has. */
  claimLabel(wanted: string): string;
  /** The way from the manuscript to what a link in `note` names, or null when there is no such file. */
  wayTo(target: string, note: Note): string | null;
  /** Hears of every note whose text is used. */
  uses(note: Note): void;
  warn: (warning: Warning) => void;
  readonly preset: Preset;
  readonly references: References;
  /** The text goes to a format's writer rather than staying Markdown. */
  readonly forWriter: boolean;
}

/** A note as standard Markdown that stands alone. Its footnotes are apart, so that they can be placed anywhere. */
export interface Flat {
  body: Passage;
  footnotes: Passage[];
}

/** `isItem` is false for a copy that is included elsewhere, which must not take the item's anchors. */
export function flatten(excerpt: Excerpt, surroundings: Surroundings, isItem = false): Flat {
  const footnotes: Passage[] = [];
  return { body: new Flattener(excerpt, surroundings, footnotes, isItem).body(), footnotes };
}

const PLACEHOLDERS = new RegExp(PLACEHOLDER, "g");
const SOURCE_ATTRIBUTE = /\ssrc\s*=\s*["']([^"']+)/gi;
const INDENTED_PROSE =
  "Indented text is code to Markdown, so the comments and links in it were kept as typed. " +
  "If it is prose, use a preset in which indented paragraphs are prose, such as novel.";

/** A label may be wrapped over two lines, even in a quote. */
function linkKey({ label }: Reference | Definition): string {
  return fold(label.trim().replace(/\s*\n[\s>]*|\s+/g, " "));
}

class Flattener implements Addressing {
  private readonly text: string;
  private readonly labels = new Map<string, string>();
  private readonly definitions = new Map<string, Definition>();
  private readonly lineOf: (offset: number) => number;
  private linkedTo?: Set<string>;
  private hasWarnedOfIndent = false;

  constructor(
    private readonly excerpt: Excerpt,
    private readonly around: Surroundings,
    private readonly footnotes: Passage[],
    private readonly isItem = false,
  ) {
    const { note, tokens } = excerpt;
    this.text = note.text;
    this.lineOf = lineFinder(note.text);
    for (const token of tokensOf(tokens, "definition").reverse()) this.definitions.set(linkKey(token), token);
    around.uses(note);
  }

  get keepsSizes(): boolean {
    return this.around.forWriter;
  }

  wayTo(target: string): string | null {
    return this.around.wayTo(target, this.excerpt.note);
  }

  warn(message: string, at: number): void {
    this.around.warn({ message, path: this.excerpt.note.path, line: this.lineOf(at) });
  }

  body(): Passage {
    const { span, note, tokens } = this.excerpt;
    const { text, around } = this;
    // A script is not Markdown: its brackets and marks mean other things.
    if (isFountain(note.path)) return closed(trim(this.render(span, [])), around.warn);
    const inside = tokensWithin(tokens, span);
    // A block from within a list or quote is indented for that reason.
    const atMargin = (text[span.from - 1] ?? "\n") === "\n";
    const blocks = atMargin
      ? cutAtSeams(text, span, inside).map((part) => this.blocks(part))
      : [lift(text, span, this.render(span, inside))];
    const body = closed(joinBlocks(blocks), around.warn);
    this.addFootnotes();
    return body;
  }

  private blocks(span: Span): Passage {
    const tokens = this.tokensIn(span);
    const indents = this.around.preset.indentedProse ? unindent(this.text, span, tokens) : [];
    return trim(this.render(span, tokens, false, indents));
  }

  /** The footnotes that the text marks, those that they mark in turn, and any of its own that would be lost. */
  private addFootnotes(): void {
    const { span, tokens, note } = this.excerpt;
    const waiting = groupBy(tokensOf(tokens, "footnote"), ({ label }) => fold(label));
    if (!waiting.size) return;
    const add = (label: string): void => {
      const footnotes = waiting.get(label);
      waiting.delete(label);
      footnotes?.forEach((footnote, at) => {
        if (at) this.warn(`The footnote [^${footnote.label}] is defined twice, and only one will show.`, footnote.from);
        this.addFootnote(footnote);
      });
    };
    // A map's keys include those that are added on the way.
    for (const label of this.labels.keys()) add(label);
    // Another part of the note may be the one that marks it.
    const isWhole = span.from <= bodyStart(note.text) && span.to === note.text.length;
    const marked = new Set(isWhole ? [] : tokensOf(tokens, "footnote-mark").map(({ label }) => fold(label)));
    for (const [label, [footnote]] of waiting) {
      if (!footnote || footnote.from < span.from || footnote.from >= span.to || marked.has(label)) continue;
      this.warn(`Nothing refers to the footnote [^${footnote.label}].`, footnote.from);
      add(label);
    }
  }

  private tokensIn(span: Span): Token[] {
    return tokensWithin(this.excerpt.tokens, span);
  }

  private anchorAt({ from }: Span): string {
    return this.isItem ? this.around.references.anchorAt(this.excerpt.note.path, from) : "";
  }

  private label(typed: string): string {
    const label = this.labels.get(fold(typed)) ?? this.around.claimLabel(typed);
    this.labels.set(fold(typed), label);
    return label;
  }

  private render(span: Span, tokens: readonly Token[], inFootnote = false, splices: Splice[] = []): Passage {
    const { preset } = this.around;
    const hidden: Hidden[] = [];
    let done = 0;
    for (const token of tokens) {
      if (token.from < done) continue;
      const anchor = token.kind === "block-id" ? this.anchorAt(token.block) : "";
      if (anchor) splices.push({ from: token.from, to: token.to, insert: anchor });
      else if (token.kind === "tag" && preset.dropTags) hidden.push(this.droppedTag(token));
      else if (token.kind === "comment" && preset.comments) splices.push(this.keptComment(token));
      else if (token.kind === "comment") hidden.push(this.droppedComment(token));
      else if (token.kind === "block-id" || (token.kind === "definition" && this.isAddress(token))) hidden.push(token);
      else if (token.kind === "footnote" && !inFootnote)
        hidden.push({ from: token.from, to: (done = token.end), parts: true });
      else if (token.kind === "inline-footnote" && !inFootnote) {
        splices.push(this.inlineFootnote(token));
        done = token.to;
      } else splices.push(...this.rewrite(token));
    }
    const marks = [{ at: span.from, path: this.excerpt.note.path, line: this.lineOf(span.from) }];
    for (const gap of removals(this.text, hidden)) {
      splices.push(gap);
      const escapes = this.text[gap.to - 1] === "\n" ? [] : keptAsText(this.text, gap.to);
      if (escapes.length && opensLine(this.text, gap.from)) splices.push(...escapes);
    }
    return splice({ text: this.text, marks }, splices, span);
  }

  private rewrite(token: Token): Splice[] {
    switch (token.kind) {
      case "link":
        return this.link(token);
      case "footnote-mark":
        return [{ ...token, insert: `[^${this.label(token.label)}]` }];
      case "reference":
        return this.reference(token);
      case "heading": {
        const anchor = this.anchorAt(token.block);
        return anchor ? [{ from: token.text.to, to: token.text.to, insert: ` ${anchor}` }] : [];
      }
      case "html":
        return token.name === "img" ? this.htmlPicture(token) : [];
      case "code":
        if (token.form === "indented") this.doubtIndent(token);
        return [];
      default:
        return [];
    }
  }

  /** Written out in place, so that no other file's definition can capture it. */
  private reference(token: Reference): Splice[] {
    const found = this.definitions.get(linkKey(token));
    if (!found || !this.isAddress(found)) return [];
    const { references } = this.around;
    const link = { ...readDestination(found.destination), wiki: false };
    const warn = (message: string): void => this.warn(message, token.from);
    const anchor = references.isOn && !token.embed && references.targetOf(link, this.excerpt.note.path, warn);
    const insert = `(${anchor ? `#${anchor}` : rebase(found.destination, this)}${found.title && ` ${found.title}`})`;
    return [{ from: token.text.to + 1, to: token.to, insert }];
  }

  private isAddress(definition: Definition): boolean {
    const isLinkedTo = (): boolean => {
      // With a colon after it, a label is the same speaker again.
      this.linkedTo ??= new Set(
        tokensOf(this.excerpt.tokens, "reference")
          .filter(({ from, to }) => this.text[to] !== ":" || !opensLine(this.text, from))
          .map(linkKey),
      );
      return this.linkedTo.has(linkKey(definition));
    };
    return isAddress(definition, isLinkedTo) || this.wayTo(definition.destination) !== null;
  }

  /** Once is enough for a file in which every paragraph is indented. */
  private doubtIndent(code: Span): void {
    const at = this.hasWarnedOfIndent ? -1 : proseIn(this.text, code);
    if (at < 0) return;
    this.hasWarnedOfIndent = true;
    this.warn(INDENTED_PROSE, at);
  }

  private droppedTag(tag: Span): Span {
    if (isWordOfSentence(this.text, tag))
      this.warn(`The tag ${this.text.slice(tag.from, tag.to)} was dropped from a sentence.`, tag.from);
    return tag;
  }

  private droppedComment({ from, to, form, closer }: Verbatim): Hidden {
    if (closer) this.warn("This comment is never closed, so the rest of the file was left out.", from);
    return { from, to, parts: form === "html" || this.text.slice(from, to).includes("\n\n") };
  }

  private keptComment({ from, to, form, closer = "" }: Verbatim): Splice {
    if (closer) this.warn("This comment is never closed, so it was closed at the end of the file.", from);
    if (!this.around.forWriter) return { from: to, to, insert: closer };
    const [opening, closing] = form === "html" ? [4, 3] : [2, 2];
    const lines = this.text
      .slice(from + opening, closer ? to : to - closing)
      .trim()
      .split("\n");
    return { from, to, insert: lines.map((line) => line.trim() && `==${escapeMarkdown(line.trim())}==`).join("\n") };
  }

  /** A link that is not an embed. Placeholders in its text are tied to what it leads to. */
  private mention(link: Link): Splice[] {
    const [{ references }, { path }] = [this.around, this.excerpt.note];
    const shown = link.text ? this.text.slice(link.text.from, link.text.to) : "";
    const ties: Splice[] = [];
    for (const { 0: found, index } of shown.includes("<$") && !link.external ? shown.matchAll(PLACEHOLDERS) : []) {
      const end = (link.text?.from ?? 0) + index + found.length - 1;
      ties.push({ from: end, to: end, insert: references.bind(link, path) });
    }
    if (ties.length && /<\$(?:include|img|htmlref|synopsis|docnotes)\b/i.test(shown))
      return [...linkAsText(this.text, link), ...ties];
    const leads = references.isOn || (ties.length > 0 && /<\$p(?:-r)?>/i.test(shown));
    const anchor = leads ? references.targetOf(link, path, (message) => this.warn(message, link.from)) : null;
    return [...(anchor ? linkToAnchor(this.text, link, anchor) : rewriteLink(this.text, link, this)), ...ties];
  }

  private link(link: Link): Splice[] {
    if (!link.embed) return this.mention(link);
    const embedded = this.excerpt.embeds.get(link);
    if (embedded === undefined) return rewriteLink(this.text, link, this);
    if (typeof embedded !== "string") {
      const holds = (token: Token): boolean =>
        (token.kind === "list" || token.kind === "footnote") && token.from < link.from && endOf(token) > link.from;
      const body = new Flattener(embedded, this.around, this.footnotes).body();
      return [setInto(this.text, link, body, () => this.excerpt.tokens.some(holds))];
    }
    this.warn(embedded, link.from);
    return linkAsText(this.text, link);
  }

  private htmlPicture({ from, to }: HtmlTag): Splice[] {
    const found = matchAt(SOURCE_ATTRIBUTE, this.text.slice(from, to), 0);
    if (!found?.[1]) return [];
    const end = from + found.index + found[0].length;
    return [{ from: end - found[1].length, to: end, insert: rebase(found[1], this) }];
  }

  private addFootnote(footnote: Footnote): void {
    const span = { from: footnote.to, to: footnote.end };
    const text = lift(this.text, footnote, this.render(span, this.tokensIn(span), true));
    this.pushFootnote(this.label(footnote.label), span, text);
  }

  private inlineFootnote(token: Span): Splice {
    const span = { from: token.from + 2, to: token.to - 1 };
    const label = this.around.claimLabel("note");
    // Its lines leave the quote or list that they were wrapped in, and those of an embed must stay in the footnote.
    const wraps = [...this.text.slice(span.from, span.to).matchAll(/\n[ \t>]*/g)].map(({ 0: found, index }) => ({
      from: span.from + index,
      to: span.from + index + found.length,
      insert: " ",
    }));
    const text = trim(this.render(span, this.tokensIn(span), true, wraps));
    this.pushFootnote(
      label,
      span,
      replaceIn(text, /\n(?=.)/g, () => "\n    "),
    );
    return { from: token.from, to: token.to, insert: `[^${label}]` };
  }

  private pushFootnote(label: string, span: Span, text: Passage): void {
    const head = passageOf(`[^${label}]:`, { path: this.excerpt.note.path, line: this.lineOf(span.from) });
    this.footnotes.push(joinPassages([head, /^\s/.test(text.text) ? "" : " ", text, closingTags(this.tokensIn(span))]));
  }
}

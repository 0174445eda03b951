import { PLACEHOLDER } from "../../markdown/inline";
import { readDestination } from "../../markdown/links";
import { bodyStart } from "../../markdown/frontmatter";
import type { Note } from "../../markdown/note";
import type { Warning } from "../../markdown/problem";
import { scan } from "../../markdown/scan";
import { addTo, countLeading } from "../../markdown/lists";
import { escapeMarkdown, fold, hasAny, lineFinder, matchAt, type Span } from "../../markdown/text";
import {
  tokensOf,
  type Definition,
  type Footnote,
  type HtmlTag,
  type Link,
  type Token,
  type Verbatim,
} from "../../markdown/tokens";
import { isFountain } from "../../project/paths";
import { linkAsText, linkToAnchor, rebase, rewriteLink, type Addressing } from "./addresses";
import type { Excerpt } from "./embeds";
import { unindent } from "./indents";
import { joinPassages, originFinder, passageOf, splice, trim, type Passage, type Splice } from "../passage";
import type { Preset } from "../preset";
import type { References } from "./references";
import { closingTags, lift, removals, setInto, type Hidden } from "../seams";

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

const MAY_RUN_ON = ["```", "~~~", "$$", "<", "]:"];
const PLACEHOLDERS = new RegExp(PLACEHOLDER, "g");
const SOURCE_ATTRIBUTE = /\ssrc\s*=\s*["']([^"']+)/gi;

class Flattener implements Addressing {
  private readonly text: string;
  private readonly labels = new Map<string, string>();
  private readonly definitions = new Map<string, Definition>();
  private readonly lineOf: (offset: number) => number;

  constructor(
    private readonly excerpt: Excerpt,
    private readonly around: Surroundings,
    private readonly footnotes: Passage[],
    private readonly isItem = false,
  ) {
    const { note, tokens } = excerpt;
    this.text = note.text;
    this.lineOf = lineFinder(note.text);
    for (const token of tokensOf(tokens, "definition").reverse()) this.definitions.set(fold(token.label), token);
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
    const { span, note } = this.excerpt;
    const inside = this.tokensIn(span);
    // A script is not Markdown: its brackets and marks mean other things.
    const isScript = isFountain(note.path);
    const active = isScript ? [] : inside;
    // A block from within a list or quote is indented for that reason.
    const atMargin = (this.text[span.from - 1] ?? "\n") === "\n" && !isScript;
    const indents = this.around.preset.indentedProse && atMargin ? unindent(this.text, span, active) : [];
    const body = this.closed(lift(this.text, span, this.render(span, active, false, indents)));
    if (!isScript) this.addFootnotes();
    const tags = closingTags(active);
    return tags ? joinPassages([body, `\n\n${tags}`]) : body;
  }

  /** The footnotes that the text marks, those that they mark in turn, and any of its own that would be lost. */
  private addFootnotes(): void {
    const { span, tokens, note } = this.excerpt;
    const waiting = new Map<string, Footnote[]>();
    for (const footnote of tokensOf(tokens, "footnote")) {
      const label = fold(footnote.label);
      addTo(waiting, label, footnote);
    }
    if (!waiting.size) return;
    const add = (label: string): void => {
      const footnotes = waiting.get(label);
      waiting.delete(label);
      footnotes?.forEach((footnote) => this.addFootnote(footnote));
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

  private tokensIn({ from, to }: Span): Token[] {
    const { tokens } = this.excerpt;
    const before = (at: number): number => countLeading(tokens, (token) => token.from < at);
    return tokens.slice(before(from), before(to));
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
      else if (token.kind === "comment") {
        if (token.closer) this.warn("This comment is never closed, so the rest of the file was left out.", token.from);
        hidden.push({ from: token.from, to: token.to, parts: token.form === "html" });
      } else if (token.kind === "block-id" || (token.kind === "definition" && this.isAddress(token)))
        hidden.push(token);
      else if (token.kind === "footnote" && !inFootnote)
        hidden.push({ from: token.from, to: (done = token.end), parts: true });
      else if (token.kind === "inline-footnote" && !inFootnote) {
        splices.push(this.inlineFootnote(token));
        done = token.to;
      } else splices.push(...this.rewrite(token));
    }
    const marks = [{ at: span.from, path: this.excerpt.note.path, line: this.lineOf(span.from) }];
    return splice({ text: this.text, marks }, splices.concat(removals(this.text, hidden)), span);
  }

  private rewrite(token: Token): Splice[] {
    switch (token.kind) {
      case "link":
        return this.link(token);
      case "footnote-mark":
        return [{ ...token, insert: `[^${this.label(token.label)}]` }];
      case "reference": {
        // Written out in place, so that no other file's definition can capture it.
        const found = this.definitions.get(fold(token.label));
        if (!found || !this.isAddress(found)) return [];
        const { references } = this.around;
        const link = { ...readDestination(found.destination), wiki: false };
        const warn = (message: string): void => this.warn(message, token.from);
        const anchor = references.isOn && !token.embed && references.targetOf(link, this.excerpt.note.path, warn);
        const insert = `(${anchor ? `#${anchor}` : rebase(found.destination, this)}${found.title && ` ${found.title}`})`;
        return [{ from: token.text.to + 1, to: token.to, insert }];
      }
      case "heading": {
        const anchor = this.anchorAt(token.block);
        return anchor ? [{ from: token.text.to, to: token.text.to, insert: ` ${anchor}` }] : [];
      }
      case "html":
        return token.name === "img" ? this.htmlPicture(token) : [];
      default:
        return [];
    }
  }

  /** "[Narrator]: Hello" is a link definition to Markdown, and would vanish. To a writer it is a line of text. */
  private isAddress({ destination }: Definition): boolean {
    return /[/#:<]|\.\w/.test(destination) || this.wayTo(destination) !== null;
  }

  private droppedTag(tag: Span): Span {
    const [before, after] = [this.text.slice(Math.max(tag.from - 2, 0), tag.from), this.text.slice(tag.to, tag.to + 2)];
    if (/^[\p{L},] $/u.test(before) && /^(?: \p{Ll}|[.,;:!?'’])/u.test(after))
      this.warn(`The tag ${this.text.slice(tag.from, tag.to)} was dropped from the middle of a sentence.`, tag.from);
    return tag;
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
      return [setInto(this.text, link, new Flattener(embedded, this.around, this.footnotes).body())];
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

  /**
   * Ends what would reach into other files: an open block, or a line that reads as a link definition. It looks at the
   * result rather than the source, since taking a comment out can lay either bare.
   */
  private closed(body: Passage): Passage {
    if (!hasAny(body.text, MAY_RUN_ON)) return body;
    const tokens = scan(body.text);
    const splices = tokensOf(tokens, "definition").map(({ from }) => ({ from, to: from, insert: "\\" }));
    const last = tokens.at(-1);
    if (last && "closer" in last && last.closer) {
      const message = `This ${last.kind} block is never closed, so it was closed at the end of the file.`;
      this.around.warn({ message, ...originFinder(body)(last.from) });
      splices.push({ from: body.text.length, to: body.text.length, insert: `\n${last.closer}` });
    }
    return splice(body, splices);
  }

  private addFootnote(footnote: Footnote): void {
    const span = { from: footnote.to, to: footnote.end };
    const text = lift(this.text, footnote, this.render(span, this.tokensIn(span), true));
    this.pushFootnote(this.label(footnote.label), footnote, text);
  }

  private inlineFootnote(token: Span): Splice {
    const span = { from: token.from + 2, to: token.to - 1 };
    const label = this.around.claimLabel("note");
    this.pushFootnote(label, token, trim(this.render(span, this.tokensIn(span), true)));
    return { from: token.from, to: token.to, insert: `[^${label}]` };
  }

  private pushFootnote(label: string, at: Span, text: Passage): void {
    const head = passageOf(`[^${label}]:`, { path: this.excerpt.note.path, line: this.lineOf(at.from) });
    this.footnotes.push(joinPassages([head, /^\s/.test(text.text) ? "" : " ", text]));
  }
}

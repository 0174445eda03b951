// Typographic quotes, dashes and ellipses.
import { scan } from "../../markdown/scan";
import { hasAny, matchAt, type Span } from "../../markdown/text";
import { splice, type Passage, type Splice } from "../passage";
import { verbatimIn } from "../verbatim";

/** Opening and closing double quotes, then single ones, and the languages that use them. */
const QUOTES: [marks: string[], languages: string][] = [
  [["„", "“", "‚", "‘"], "de cs sk sl bg lt et is"],
  [["«", "»", "‹", "›"], "de-ch fr-ch"],
  [["«\u00a0", "\u00a0»", "“", "”"], "fr"],
  [["«", "»", "“", "”"], "es it pt-pt ca el ar fa"],
  [["«", "»", "„", "“"], "ru uk be"],
  [["«", "»", "‘", "’"], "no nb nn"],
  [["„", "”", "«", "»"], "pl ro"],
  [["„", "”", "‚", "’"], "hu hr sr"],
  [["”", "”", "’", "’"], "sv fi"],
  [["»", "«", "›", "‹"], "da"],
  [["「", "」", "『", "』"], "ja zh-tw zh-hant"],
];

const STRAIGHT = ['"', "'", "--", "..."];
/** Escapes, rules and the lines of tables, addresses, pandoc's attributes and citations, and arrows. */
const NOT_PROSE =
  /\\.|^[ \t>]*[-|:+][-|:+= \t]*$|<[a-z][\w+.-]{1,31}:[^\s<>]*>|\b(?:https?:\/\/|www\.)[^\s"<>]*[^\s"'<>]|\{[#.=][^{}\n]{0,200}\}|@[\w:./-]*\w|<-+|--+>/;
/** After that, a paragraph's end and then what is to be set. */
const MARKS = new RegExp(`${NOT_PROSE.source}|(\\n[ \\t>]*(?=\\n))|(["']|-+|\\.+)`, "gm");
/** Words that start with an apostrophe. With a capital, `'Round` may as well open a quotation. */
const ELIDED =
  /^(?:\d\d(?:s|\b(?!['\d]))|(?:[Tt](?:is|was|were|will|would)|till?|em|cause|bout|round|n|neath|tween|ere)\b)/;
const ELIDED_ELSEWHERE = /^(?:[knst]|ne[mnr]?|st[aeio])[ -]/;
/** A mark that could close a single quote, later in the paragraph. */
const CLOSER = /(?:.|\n(?!\n)){0,1000}?\S['’](?!\p{L})/uy;
const WORD = /[\p{L}\p{N}]/u;

function quotesOf(language: string): string[] {
  const tag = language.toLowerCase();
  const row = (name: string): string[] | undefined => QUOTES.find(([, names]) => names.split(" ").includes(name))?.[0];
  return row(tag.split("-", 2).join("-")) ?? row(tag.replace(/-.*/, "")) ?? ["“", "”", "‘", "’"];
}

function spared(text: string): Span[] {
  const tokens = scan(text);
  // The quotes around a caption are Markdown's own.
  const captions = tokens.flatMap((token) =>
    token.kind === "link" ? [{ from: token.destination.to, to: token.to }] : [],
  );
  const kinds = [
    "code",
    "math",
    "comment",
    "link",
    "html",
    "placeholder",
    "footnote",
    "footnote-mark",
    "marker",
  ] as const;
  return [...verbatimIn(tokens, kinds), ...captions].sort((a, b) => a.from - b.from);
}

/** Sets the marks of one text, in order. It keeps track of the quotations that are open in the paragraph. */
class Typesetter {
  private readonly quotes: string[];
  private readonly isEnglish: boolean;
  private inDouble = false;
  private inSingle = false;
  /** Just past the last mark that opened a quotation. */
  private opened = -1;

  constructor(
    private readonly text: string,
    language: string,
  ) {
    this.quotes = quotesOf(language);
    this.isEnglish = /^en\b/i.test(language);
  }

  endParagraph(): void {
    this.inDouble = this.inSingle = false;
  }

  set(mark: string, from: number): Splice | undefined {
    const to = from + mark.length;
    // Emphasis and tags stand between a quote and its word without being either.
    const left = this.text.slice(Math.max(from - 24, 0), from).replace(/(?:[*_~=]|<(?!br)[a-z][^<>]*>)+$/, "");
    const before = this.opened === from && mark.length === 1 ? " " : (left.at(-1) ?? " ");
    const rest = this.text.slice(to, to + 12).replace(/^[*_~=]+/, "") || " ";
    if (mark === '"') return this.double(from, before, rest);
    if (mark === "'") return { from, to, insert: this.single(from, before, rest) };
    if (mark === "--") return { from, to, insert: this.isEnglish && !/[\s\d]/.test(before) ? "—" : "–" };
    return mark.length === 3 ? { from, to, insert: mark === "..." ? "…" : "—" } : undefined;
  }

  private double(from: number, before: string, rest: string): Splice | undefined {
    const { text, inDouble } = this;
    // Hebrew marks an abbreviation so.
    if (!inDouble && /^[א-ת]{2}/.test(before + rest) && !/^[א-ת]{2}/.test(rest)) return undefined;
    // Where the spaces do not say which it is, it opens a quotation unless one is open.
    const opens = /^\s/.test(rest)
      ? !inDouble && /\s/.test(before)
      : /[\s([{“‘«„]/.test(before) ||
        (!inDouble && (isBreak(before) || (!WORD.test(before) && WORD.test(rest.charAt(0)))));
    this.inDouble = opens;
    if (opens) this.opened = from + 1;
    const insert = !opens && !inDouble && /\d/.test(before) ? "″" : (this.quotes[opens ? 0 : 1] ?? '"');
    // French marks bring a space of their own.
    const takes = (at: number): number => Number(insert.length > 1 && text[at] === " ");
    return { from: from - (opens ? 0 : takes(from - 1)), to: from + 1 + (opens ? takes(from + 1) : 0), insert };
  }

  private single(from: number, before: string, rest: string): string {
    const opens = !/^\s/.test(rest) && (/[\s([{“‘«„]/.test(before) || (!this.inSingle && isBreak(before)));
    const isApostrophe = opens
      ? this.isElided(from, rest)
      : !this.inSingle || (WORD.test(before) && WORD.test(rest.charAt(0)));
    if (isApostrophe) return "’";
    this.inSingle = opens;
    if (opens) this.opened = from + 1;
    return this.quotes[opens ? 2 : 3] ?? "'";
  }

  /** A quotation that runs over several paragraphs is not closed in each, but starts each with a capital. */
  private isElided(from: number, rest: string): boolean {
    if ((this.isEnglish ? ELIDED : ELIDED_ELSEWHERE).test(rest)) return true;
    const mayBe = /^[\p{Ll}\d]/u.test(rest) || (this.isEnglish && ELIDED.test(rest.toLowerCase()));
    return mayBe && !matchAt(CLOSER, this.text, from + 1);
  }
}

/** What a quotation may follow with no space between. */
function isBreak(char: string): boolean {
  return /[-—–/:>|¿¡\u3000-\u9fff\uff00-\uffef]/.test(char);
}

export function typeset(passage: Passage, language: string): Passage {
  const { text } = passage;
  if (!hasAny(text, STRAIGHT)) return passage;
  const [setter, spans] = [new Typesetter(text, language), spared(text)];
  const splices: Splice[] = [];
  let next = 0;
  for (const { 1: ends, 2: mark, index: from } of text.matchAll(MARKS)) {
    if (ends) setter.endParagraph();
    if (!mark || mark === "-" || mark === ".") continue;
    while ((spans[next]?.to ?? Infinity) <= from) next++;
    const change = (spans[next]?.from ?? Infinity) > from && setter.set(mark, from);
    if (change) splices.push(change);
  }
  return splice(passage, splices);
}

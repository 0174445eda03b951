import { bodyStart } from "../../markdown/frontmatter";
import { countLeading, groupBy } from "../../markdown/lists";
import type { Note } from "../../markdown/note";
import { Problem } from "../../markdown/problem";
import { fold, lineFinder, type Span } from "../../markdown/text";
import { tokensOf, type Link, type Token } from "../../markdown/tokens";
import { isFountain, isProse } from "../../project/paths";
import type { Project } from "../../project/project";
import type { Origin } from "../passage";
import { plainText, titleKey } from "../titles";

const MAX_DEPTH = 20;
const MAX_SIZE = 256 * 2 ** 20;
/** What an embed counts for at the least, so that millions of tiny ones are refused as quickly as a few large ones. */
const LEAST_SIZE = 1024;

/** A note, or the part of it that an embed names, with its own embeds looked up. */
export interface Excerpt {
  note: Note;
  tokens: readonly Token[];
  span: Span;
  /** What each embed of a note stands for, or why it cannot be expanded. Other files have no entry. */
  embeds: Map<Link, Excerpt | string>;
}

/** The tokens that start in a span. */
export function tokensWithin(tokens: readonly Token[], { from, to }: Span): Token[] {
  const before = (at: number): number => countLeading(tokens, (token) => token.from < at);
  return tokens.slice(before(from), before(to));
}

/** The tokens of a part of a note, and of the footnotes that come along with it. */
function tokensReached(tokens: readonly Token[], span: Span): Set<Token> {
  const waiting = groupBy(tokensOf(tokens, "footnote"), ({ label }) => fold(label));
  const reached = new Set(tokensWithin(tokens, span));
  // A set's values include those that are added on the way.
  for (const token of reached) {
    if (token.kind !== "footnote-mark") continue;
    for (const { to, end } of waiting.get(fold(token.label)) ?? [])
      for (const inner of tokensWithin(tokens, { from: to, to: end })) reached.add(inner);
    waiting.delete(fold(token.label));
  }
  return reached;
}

/** How a heading may be named: as typed, by its words, as it reads, or by a web page's id, which has no spaces. */
const HEADING_FORMS: ((words: string) => string)[] = [
  (words) => words,
  titleKey,
  (words) => titleKey(plainText(words)),
  (words) => titleKey(words).replaceAll(" ", ""),
];

/** The span that `#Heading`, `#Heading#Subheading` or `#^block` names. */
export function spanNamed(text: string, tokens: readonly Token[], subpath: string): Span | null {
  if (!subpath) return { from: bodyStart(text), to: text.length };
  if (subpath.startsWith("^")) {
    return tokensOf(tokens, "block-id").find(({ id }) => fold(id) === fold(subpath.slice(1)))?.block ?? null;
  }
  let span = { from: 0, to: text.length };
  let headings = tokensOf(tokens, "heading");
  for (const name of subpath.split("#").filter(Boolean)) {
    const words = headings.map((heading) => text.slice(heading.text.from, heading.text.to));
    const at = HEADING_FORMS.reduce((found, form) => (found < 0 ? words.map(form).indexOf(form(name)) : found), -1);
    const heading = headings[at];
    if (!heading) return null;
    const end = headings.find((later, index) => index > at && later.level <= heading.level);
    span = { from: heading.block.from, to: end?.block.from ?? span.to };
    headings = headings.slice(at + 1).filter(({ from }) => from < span.to);
  }
  return span;
}

/** Follows embeds for one manuscript, within the limits, before any text is built. */
export class Embeds {
  private size = 0;

  constructor(
    private readonly project: Project,
    private readonly tokensIn: (note: Note) => readonly Token[],
  ) {}

  /** `trail` holds the embeds that led here. */
  async excerpt(note: Note, span?: Span, trail: readonly string[] = [`${note.path}#`]): Promise<Excerpt> {
    const tokens = this.tokensIn(note);
    const embeds = new Map<Link, Excerpt | string>();
    for (const link of isFountain(note.path) ? [] : span ? tokensReached(tokens, span) : tokens) {
      if (link.kind !== "link" || !link.embed || link.external) continue;
      const { library, folder } = this.project;
      const path = link.target ? library.resolve(link.target, note.path, folder)?.path : note.path;
      const place = (): Origin => ({ path: note.path, line: lineFinder(note.text)(link.from) });
      if (path && isProse(path))
        embeds.set(link, await this.follow(await library.load(path), link.subpath, place, trail));
    }
    return { note, tokens, span: span ?? { from: bodyStart(note.text), to: note.text.length }, embeds };
  }

  /** The part of a note that is embedded or included at `place`, or why it cannot be. */
  async follow(note: Note, subpath: string, place: () => Origin, trail: readonly string[]): Promise<Excerpt | string> {
    const key = `${note.path}#${fold(subpath)}`;
    const span = spanNamed(note.text, this.tokensIn(note), subpath);
    this.size += Math.max(span ? span.to - span.from : 0, LEAST_SIZE);
    const limit = trail.length > MAX_DEPTH ? "20 levels deep" : this.size > MAX_SIZE ? "256 MB in all" : "";
    if (limit) throw new Problem(`Embeds go past the limit of ${limit}.`, place().path, place().line);
    if (!span) return `${note.path} has no “${subpath}” to embed.`;
    if (!trail.includes(key)) return this.excerpt(note, span, [...trail, key]);
    const circle = [...trail.slice(trail.indexOf(key)), key].map((step) => step.replace(/#$/, ""));
    return `Embeds go in a circle (${circle.join(" → ")}), so this one was not expanded.`;
  }
}

import { fitsWikilink, readDestination, readWikilink, writeDestination } from "../markdown/links";
import { scan } from "../markdown/scan";
import { sameTag } from "../markdown/tags";
import { applyChanges, escapeMarkdown, fold, oneLine, unescapeMarkdown, type Span } from "../markdown/text";
import { tokensOf, type Link, type Tag, type Token } from "../markdown/tokens";

export type LinkStyle = "wiki" | "markdown";

/** What an item's line says after its bullet. Every span is an offset into `source`. */
export interface ItemText {
  readonly source: string;
  readonly link: Link | null;
  readonly notes: Link | null;
  /** The link's display text or the group's name. Empty when a link has none. */
  readonly name: string;
  readonly tags: readonly Tag[];
  /** The text between `~~` marks, when it holds the link or name. */
  readonly struck: Span | null;
  /** The link or the name. */
  readonly subject: Span;
  /** Where more can be added: before any block id and trailing space. */
  readonly end: number;
  /** What closes a comment that this line leaves open. */
  readonly closer: string | undefined;
}

// The commonest line, which needs no scan.
const LONE_WIKILINK = /^\[\[([^[\]|#\s][^[\]|]*)\]\]$/;
const TASK_BOX = /^\[.\](?:[ \t]+|$)/;
// Not Markdown, but what a person types. Reading it as a group would leave the file out unnoticed.
const LINK_WITH_SPACES = /\[([^[\]]*)\]\(([^()<>]+\.\w{2,8})\)/;
// Put before the text so that a name such as "1. Spring" or "# One" is not read as a block.
const LEAD = "x ";

function tokensIn(source: string): Token[] {
  const tokens = scan(LEAD + source);
  for (const token of tokens) {
    for (const span of token.kind === "link" ? [token, token.destination, token.text] : [token]) {
      if (span) [span.from, span.to] = [span.from - LEAD.length, span.to - LEAD.length];
    }
  }
  return tokens;
}

function linkWithSpaces(source: string): Link | null {
  const found = source.length < 2000 ? LINK_WITH_SPACES.exec(source) : null;
  if (!found?.[2]?.includes(" ")) return null;
  const [from, to] = [found.index, found.index + found[0].length];
  const text = { from: from + 1, to: from + 1 + (found[1]?.length ?? 0) };
  const destination = { from: text.to + 2, to: to - 1 };
  return { kind: "link", from, to, wiki: false, embed: false, ...readDestination(found[2]), destination, text };
}

export function readItemText(source: string): ItemText {
  const inside = LONE_WIKILINK.exec(source)?.[1];
  if (inside) {
    const link = readWikilink(inside, 0, false);
    return {
      source,
      link,
      notes: null,
      name: "",
      tags: [],
      struck: null,
      subject: link,
      end: link.to,
      closer: undefined,
    };
  }
  const tokens = tokensIn(source);
  const start = TASK_BOX.exec(source)?.[0].length ?? 0;
  const links = tokensOf(tokens, "link").filter((link) => !link.external);
  const isNotes = (link: Link): boolean => link.target !== "" && fold(textOf(source, link)) === "notes";
  const named = links[0] && isNotes(links[0]) && /[^\s~*_=]/.test(source.slice(start, links[0].from));
  const first = named ? null : (links[0] ?? linkWithSpaces(source));
  const notes = links.find((link) => link !== first && isNotes(link)) ?? null;
  const tags = tokensOf(tokens, "tag").filter((tag) => !first || tag.from < first.from || tag.from >= first.to);
  const extras = [...tokens.filter(({ kind }) => kind === "comment" || kind === "block-id"), ...tags];
  // Escaped characters are blanked, so that they are not taken for marks.
  const bare = source.replace(/\\[!-~]/g, "xx");
  const subject = first ?? nameSpan(bare, start, notes ? [...extras, notes] : extras);
  const last = tokens.at(-1);
  const closer = last?.kind === "comment" ? last.closer : undefined;
  return {
    source,
    link: first?.target ? first : null,
    notes,
    name: first ? textOf(source, first) : plainName(source.slice(subject.from, subject.to)),
    tags,
    struck: strikeAround(bare, subject),
    subject,
    end: source.slice(0, last && (last.kind === "block-id" || closer) ? last.from : undefined).trimEnd().length,
    closer,
  };
}

function textOf(source: string, { text, wiki }: Link): string {
  const typed = text ? source.slice(text.from, text.to).trim() : "";
  return wiki ? typed : unescapeMarkdown(typed);
}

function plainName(typed: string): string {
  return unescapeMarkdown(/^(\*{1,3}|_{1,3})([^*_]+)\1$/.exec(typed)?.[2] ?? typed);
}

/** The first stretch of words that is not a tag, comment, block id or notes link, within any `~~`. */
function nameSpan(source: string, start: number, extras: Span[]): Span {
  let from = start;
  for (const extra of [...extras.sort((a, b) => a.from - b.from), { from: source.length, to: source.length }]) {
    const stretch = source.slice(from, extra.from);
    const lead = /^\s*(?:~~\s*)?/.exec(stretch)?.[0] ?? "";
    const close = source.slice(0, from + lead.length).includes("~~") ? stretch.indexOf("~~", lead.length) : -1;
    const name = stretch.slice(lead.length, close < 0 ? undefined : close).trimEnd();
    if (name) return { from: from + lead.length, to: from + lead.length + name.length };
    from = extra.to;
  }
  return { from: start, to: start };
}

function strikeAround(source: string, subject: Span): Span | null {
  const before = source.slice(0, subject.from).split("~~");
  const to = source.indexOf("~~", subject.to);
  return before.length % 2 === 0 && to >= 0 ? { from: subject.from - (before.at(-1)?.length ?? 0), to } : null;
}

function replace({ source }: ItemText, span: Span, insert: string): string {
  return applyChanges(source, [{ from: span.from, to: span.to, insert }]);
}

function writeName(name: string): string {
  return escapeMarkdown(oneLine(name))
    .replace(/^(\d+)\\/, "$1")
    .replace(/\\?~/g, "\\~");
}

/** A link to a path, which is given with its extension. A name that no wikilink can hold gets a Markdown link. */
export function writeLink(path: string, name: string, style: LinkStyle): string {
  // "a.txt.md" keeps its extension, or it could be taken for "a.txt".
  const target = /\.(?:md|txt|fountain)\.md$/i.test(path) ? path : path.replace(/\.md$/i, "");
  const text = oneLine(name);
  if (style === "wiki" && fitsWikilink(target, text)) return `[[${target}${text && `|${text}`}]]`;
  const shown = text || path.replace(/^.*\/|\.[^./]*$/g, "");
  return `[${writeName(shown)}](${writeDestination(path)})`;
}

export interface ItemDraft {
  /** From the project folder. */
  path?: string;
  name?: string;
  notes?: string;
  tags?: readonly string[];
  struck?: boolean;
  children?: readonly ItemDraft[];
}

export function writeItemText({ path, name = "", notes, tags = [], struck }: ItemDraft, style: LinkStyle): string {
  const subject = path ? writeLink(path, name, style) : writeName(name) || "Untitled";
  const parts = [struck ? `~~${subject}~~` : subject, ...(notes ? [writeLink(notes, "notes", style)] : [])];
  return [...parts, ...tags.map((tag) => `#${tag}`)].join(" ");
}

export function withStruck(text: ItemText, struck: boolean): string {
  const { source, subject, struck: marks } = text;
  if (struck === (marks !== null)) return source;
  if (!marks) return replace(text, subject, `~~${source.slice(subject.from, subject.to) || "Untitled"}~~`);
  return replace(text, { from: marks.from - 2, to: marks.to + 2 }, source.slice(marks.from, marks.to));
}

/** Sets the display name. With an empty one, a file goes by its own title again. */
export function withName(text: ItemText, name: string): string {
  const { link, source, subject } = text;
  if (!link) return oneLine(name) ? replace(text, subject, writeName(name)) : source;
  if (link.wiki && fitsWikilink("", name)) {
    return replace(text, { from: link.destination.to, to: link.to - 2 }, oneLine(name) && `|${oneLine(name)}`);
  }
  const path = /\.\w+$/.test(link.target) ? link.target : `${link.target}.md`;
  if (link.text && !link.wiki && oneLine(name)) return replace(text, link.text, writeName(name));
  return replace(text, link, writeLink(path, name, "markdown"));
}

function retarget(text: ItemText, link: Link, path: string): string {
  const name = textOf(text.source, link);
  const fresh = writeLink(path, name, link.wiki ? "wiki" : "markdown");
  const [written] = tokensOf(tokensIn(fresh), "link");
  if (written?.wiki !== link.wiki) return replace(text, link, fresh);
  const typed = text.source.slice(link.destination.from, link.destination.to);
  const subpath = link.subpath && !typed.startsWith("<") ? typed.slice(typed.indexOf("#")) : "";
  return replace(text, link.destination, fresh.slice(written.destination.from, written.destination.to) + subpath);
}

/** Points the item at another file. A group or placeholder keeps its name unless the file has the same. */
export function withFile(text: ItemText, path: string, style: LinkStyle): string {
  if (text.link) return retarget(text, text.link, path);
  const sameName = path.replace(/^.*\/|\.[^./]*$/g, "") === text.name;
  return replace(text, text.subject, writeLink(path, sameName ? "" : text.name, style));
}

function append(text: ItemText, at: number, more: string): string {
  return replace(text, { from: at, to: at }, at ? ` ${more}` : more);
}

export function withNotes(text: ItemText, path: string, style: LinkStyle): string {
  if (text.notes) return retarget(text, text.notes, path);
  return append(text, text.struck ? text.struck.to + 2 : text.end, writeLink(path, "notes", style));
}

export function withTag(text: ItemText, tag: string): string {
  return text.tags.some(({ name }) => sameTag(name, tag)) ? text.source : append(text, text.end, `#${tag}`);
}

export function withoutTag({ source, tags }: ItemText, tag: string): string {
  const gone = tags.filter(({ name }) => sameTag(name, tag));
  return applyChanges(
    source,
    gone.map(({ from, to }) => ({ from: Math.max(from - 1, 0), to, insert: "" })),
  );
}

import { bodyStart } from "../markdown/frontmatter";
import { Problem, type Warning } from "../markdown/problem";
import { asText, property, readProperties, type ParsedProperties } from "../markdown/properties";
import { scan } from "../markdown/scan";
import { carryIds, type Identify } from "./identity";
import { isBlank, joinLines, splitLines } from "./lines";
import { FORMAT_VERSION, MAX_DEPTH, MAX_ITEMS, widthOf, type Item, type Line, type Outline } from "./outline";

const OPENING_MARKER = /^<!--\s*binder\s*-->\s*$/i;
const CLOSING_MARKER = /^<!--\s*\/\s*binder\s*-->\s*$/i;
const CONFLICT = /^(?:<{7}|>{7})(?: |$)/;
const FALSE_BULLET = /^(?:[-+]|\d{1,9}[.)]|[•◦▪·–—−][ \t]*)(?:~~)?!?\[\[/;
const BARE_LINK = /^!?\[\[[^[\]]+\]\]\s*$/;
const FENCE = /^(?:`{3,}(?!.*`)|~{3,})/;

/** Reads binder.md. Items that were in `earlier` keep their ids. Throws only past a limit. */
export function parseOutline(source: string, earlier?: Outline, identify?: Identify): Outline {
  if (source === earlier?.source) return earlier;
  const outline = outlineOf(splitLines(source, earlier?.lines ?? [], refuseTooMany), source);
  return earlier?.items.length ? outlineOf(carryIds(earlier, outline, identify), source) : outline;
}

function refuseTooMany(items: number): void {
  if (items > MAX_ITEMS) throw new Problem("This binder is over the limit of 100,000 items.");
}

export function outlineOf(lines: readonly Line[], source = joinLines(lines)): Outline {
  const head = source.slice(0, bodyStart(source));
  const properties = propertiesOf(head);
  const roles = rolesOf(lines, head.split(/\r\n?|\n/).length - (/[^\r\n]$/.test(head) ? 0 : 1));
  const closing = roles.indexOf(Role.Closing, roles.indexOf(Role.Opening));
  const { items, strays } = itemsOf(lines, roles);
  const byId = new Map<number, Item>();
  for (const item of items) byId.set(item.id, item);
  return {
    source,
    lines,
    items,
    roots: items.filter((item) => !item.parent),
    byId,
    settings: properties.values,
    readOnly: conflictIn(lines) ?? properties.error ?? versionProblem(properties, lines),
    strays,
    listEnd: closing < 0 ? lines.length : closing,
  };
}

let lastRead = { head: "", properties: readProperties("") };

/** An edit of the list leaves the frontmatter as it was, so the last reading is kept. */
function propertiesOf(head: string): ParsedProperties {
  if (head !== lastRead.head) lastRead = { head, properties: readProperties(head) };
  return lastRead.properties;
}

const enum Role {
  /** Frontmatter, code, a comment or a blank line: it neither is an item nor ends a list. */
  Skipped,
  /** In a comment that opened on an earlier line. */
  Commented,
  Bullet,
  Prose,
  Opening,
  Closing,
}

function rolesOf(lines: readonly Line[], firstOfBody: number): Role[] {
  let fence = "";
  let comment: string | undefined;
  return lines.map((line, at) => {
    const { rest, text } = line;
    if (at < firstOfBody || (!text && !rest)) return Role.Skipped;
    if (fence) {
      if (!line.bullet && rest.startsWith(fence) && /^[`~]+\s*$/.test(rest)) fence = "";
      return Role.Skipped;
    }
    if (comment) {
      const close = rest.indexOf(comment);
      if (close >= 0) comment = openComment(rest.slice(close + comment.length));
      return Role.Commented;
    }
    if (text) {
      comment = text.closer;
      return text.link || text.name || text.tags.length ? Role.Bullet : Role.Skipped;
    }
    if (OPENING_MARKER.test(rest)) return Role.Opening;
    if (CLOSING_MARKER.test(rest)) return Role.Closing;
    fence = FENCE.exec(rest)?.[0] ?? "";
    comment = fence ? undefined : openComment(rest);
    return /^(?:%%|<!--)/.test(rest) ? Role.Skipped : Role.Prose;
  });
}

/** What closes the comment that a line leaves open, if it does. */
function openComment(rest: string): string | undefined {
  if (!/%%|<!--/.test(rest)) return undefined;
  const last = scan(rest.trimStart()).at(-1);
  return last?.kind === "comment" ? last.closer : undefined;
}

type Draft = { -readonly [Key in keyof Item]: Item[Key] } & { children: Item[] };

function itemsOf(lines: readonly Line[], roles: readonly Role[]): { items: Item[]; strays: number[] } {
  const marked = roles.includes(Role.Opening);
  const items: Draft[] = [];
  const strays: number[] = [];
  const open: Draft[] = [];
  const widths: number[] = [];
  let inside = !marked;
  lines.forEach((line, at) => {
    const role = roles[at];
    if (role === Role.Opening || role === Role.Closing) {
      inside = !marked || role === Role.Opening;
      open.length = widths.length = 0;
      return;
    }
    if (!inside || isBlank(line)) return;
    const width = widthOf(line.indent);
    const last = open.at(-1);
    if (role !== Role.Bullet || !line.text) {
      const isUnder = last && width > (widths.at(-1) ?? 0);
      // A bare link under an item, or in a note without markers, may be there only to be followed.
      const isStray = FALSE_BULLET.test(line.rest) || (marked && !isUnder && BARE_LINK.test(line.rest));
      if (role === Role.Prose && isStray) strays.push(at);
      // The rest of a comment that opens on an item's line must travel with it.
      const inComment = role === Role.Commented && last?.text.closer;
      if (last && (inComment || isUnder) && onlyBlankBetween(lines, last.lastLine, at)) last.lastLine = at;
      else if (role === Role.Prose && !width && (isBlank(lines[at - 1]) || line.rest.startsWith("#"))) {
        open.length = widths.length = 0;
      }
      return;
    }
    // Outside a list, four columns of indent make code.
    if (!marked && !last && width >= 4) return;
    while ((widths.at(-1) ?? -1) >= width) widths.pop();
    open.length = widths.length;
    if (open.length >= MAX_DEPTH) throw new Problem("This binder is over the limit of 100 levels.", undefined, at + 1);
    const parent = open.at(-1) ?? null;
    const { id, text } = line;
    const included = !text.struck && (parent?.included ?? true);
    const item = {
      id,
      text,
      index: items.length,
      depth: open.length,
      parent,
      children: [],
      included,
      line: at,
      lastLine: at,
    };
    parent?.children.push(item);
    items.push(item);
    open.push(item);
    widths.push(width);
  });
  refuseTooMany(items.length);
  return { items, strays };
}

function onlyBlankBetween(lines: readonly Line[], first: number, last: number): boolean {
  for (let at = last - 1; at > first; at--) if (!isBlank(lines[at])) return false;
  return true;
}

function conflictIn(lines: readonly Line[]): Warning | null {
  const at = lines.findIndex((line) => !line.bullet && !line.indent && CONFLICT.test(line.rest));
  return at < 0
    ? null
    : { message: "The binder holds merge conflict markers. Resolve the conflict first.", line: at + 1 };
}

function versionProblem({ values }: ParsedProperties, lines: readonly Line[]): Warning | null {
  const version = asText(property(values, "binder"));
  if (!(Number(version) > FORMAT_VERSION)) return null;
  const line = lines.findIndex(({ rest }) => /^["']?binder["']?\s*:/i.test(rest)) + 1;
  return { message: `The binder is in format ${version}, which is newer than this Binder. Update Binder.`, line };
}

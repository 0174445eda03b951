// Links and pictures, written as standard Markdown that works from where the manuscript is.
import { PLACEHOLDER } from "../../markdown/inline";
import { readDestination, writeDestination } from "../../markdown/links";
import { escapeInline, escapeMarkdown, type Span } from "../../markdown/text";
import type { Link } from "../../markdown/tokens";
import { isPicture, isProse, nameOf } from "../../project/paths";
import type { Splice } from "../passage";
import { openerIn, opensLine } from "../seams";

export interface Addressing {
  /** The way from the manuscript to the file that a target names, or null when there is no such file. */
  wayTo(target: string): string | null;
  warn(message: string, at: number): void;
  /** Pictures keep their size, after a bar in their label. */
  readonly keepsSizes: boolean;
}

const SIZE = /(?:^|\\?\|)\s*\d+(?:x\d+)?\s*$/;
const LABEL_PART = new RegExp(`(${PLACEHOLDER.source})|<?[^<]*`, "g");

/** What a wikilink with no text of its own shows: the name and heading, without folder or block id. */
function shownName({ target, subpath }: Link): string {
  const name = isProse(target) ? nameOf(target).replace(/\.\w+$/, "") : nameOf(target);
  const headings = subpath.startsWith("^") ? [] : subpath.split("#");
  return escapeMarkdown([name, ...headings].filter(Boolean).join(" > "));
}

/** The link's own text, unless it has none. */
function ownText(text: string, { text: shown }: Link): Span | null {
  return shown && text.slice(shown.from, shown.to).trim() ? shown : null;
}

export function linkAsText(text: string, link: Link): Splice[] {
  const { from, to } = link;
  const shown = ownText(text, link);
  const words = shown ? text.slice(shown.from, shown.to) : shownName(link);
  const splices = shown
    ? [
        { from, to: shown.from, insert: "" },
        { from: shown.to, to, insert: "" },
      ]
    : [{ from, to, insert: words }];
  // Without its brackets, "[[1984]]. It rained" would be a list.
  const mark = openerIn(words + text.slice(to, to + 12));
  if (mark < 0 || !opensLine(text, from)) return splices;
  const at = shown && mark < words.length ? shown.from + mark : to + mark - words.length;
  return [...splices, { from: at, to: at, insert: "\\" }];
}

/** Words as they must stand in a label, where a placeholder may number a figure. */
function asLabel(words: string): string {
  return words.replace(LABEL_PART, (part, placeholder?: string) => placeholder ?? escapeInline(part));
}

/** A wikilink or Markdown link that leads to an anchor in the manuscript. */
export function linkToAnchor(text: string, link: Link, anchor: string): Splice[] {
  const { from, to } = link;
  if (!link.wiki) return [{ ...link.destination, insert: `#${anchor}` }];
  const shown = ownText(text, link);
  if (!shown) return [{ from, to, insert: `[${shownName(link)}](#${anchor})` }];
  const brackets = [...text.slice(shown.from, shown.to).matchAll(/\\.|[[\]]|\\$/g)].filter(
    ([found]) => found.length === 1,
  );
  return [
    { from, to: shown.from, insert: "[" },
    ...brackets.map(({ index }) => ({ from: shown.from + index, to: shown.from + index, insert: "\\" })),
    { from: shown.to, to, insert: `](#${anchor})` },
  ];
}

/** A destination as typed, made to lead to the same file from the manuscript. */
export function rebase(typed: string, addressing: Addressing): string {
  const { target, subpath, external } = readDestination(typed);
  const way = external || !target ? null : addressing.wayTo(target);
  return way === null ? typed : writeDestination(way) + (subpath && `#${writeDestination(subpath)}`);
}

/** Rewrites any link but the embed of a note that was found. */
export function rewriteLink(text: string, link: Link, addressing: Addressing): Splice[] {
  const { from, to, destination, target, external } = link;
  const typed = text.slice(destination.from, destination.to);
  const shown = link.text ? text.slice(link.text.from, link.text.to) : "";
  if (!link.embed) return link.wiki ? linkAsText(text, link) : [{ ...destination, insert: rebase(typed, addressing) }];

  const way = external ? target : addressing.wayTo(target);
  if (way === null) addressing.warn(`The embedded file “${target}” cannot be found.`, from);
  const picture = external || isPicture(way ?? target);
  if (way !== null && !picture) addressing.warn(`“${target}” is not text or a picture, so it became a link.`, from);
  const digits = picture && addressing.keepsSizes ? SIZE.exec(shown)?.[0].replace(/[^\dx]/g, "") : undefined;
  const kept = digits ? `\\|${digits}` : "";
  if (link.wiki) {
    if (way === null && !picture) return linkAsText(text, link);
    const label = asLabel(shown.replace(SIZE, "").trim() || (picture ? "" : nameOf(target)));
    return [{ from, to, insert: `${picture ? "!" : ""}[${label}${kept}](${writeDestination(way ?? target)})` }];
  }
  const size = shown.includes("|") || /^\d+x\d+$/.test(shown) ? (SIZE.exec(shown)?.[0].length ?? 0) : 0;
  const end = link.text?.to ?? from;
  return [
    { from, to: picture || way === null ? from : from + 1, insert: "" },
    { from: end - size, to: end, insert: picture || shown ? (size ? kept : "") : escapeMarkdown(nameOf(target)) },
    { ...destination, insert: rebase(typed, addressing) },
  ];
}

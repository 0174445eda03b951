// A manuscript as many Markdown files.
import { contentsOf, headingBlock, joinBlocks, separatorBlock, withMarker } from "../../compile/join";
import type { Manuscript, Section } from "../../compile/manuscript";
import { passageOf, type Passage } from "../../compile/passage";
import { shiftHeadings } from "../../compile/passes/headings";
import { nameFor } from "../../compile/plan/names";
import { CONTENTS, ENDNOTES } from "../../compile/section";
import { anchorTag, plainText, titleKey } from "../../compile/titles";
import { scan } from "../../markdown/scan";
import { applyChanges, escapeInline } from "../../markdown/text";
import { tokensOf } from "../../markdown/tokens";
import { ancestors, type Entry } from "../../project/entry";
import { safeName } from "../../project/paths";

/** Where a new file starts: at every item, at every chapter, or at every branch of a depth, counted from 1. */
export type Split = "item" | "chapter" | number;

export interface Chapter {
  /** The item or branch that it holds. */
  entry: Entry;
  title: string;
  sections: Section[];
}

export function readSplit(typed: string): Split | undefined {
  return typed === "item" || typed === "chapter" ? typed : /^[1-9]\d?$/.test(typed) ? Number(typed) : undefined;
}

export function chaptersOf(sections: readonly Section[], split: Split): Chapter[] {
  const depth = split === "chapter" && sections.every(({ role }) => role === "scene") ? 1 : split;
  const chapters: Chapter[] = [];
  for (const section of sections) {
    const last = chapters.at(-1);
    const line = [section.entry, ...ancestors(section.entry)];
    const isInner =
      depth === "chapter" && section.role !== "part" && section.role !== "chapter" && last && line.includes(last.entry);
    const entry = isInner ? last.entry : (typeof depth === "number" && line.at(-depth)) || section.entry;
    if (last?.entry === entry) last.sections.push(section);
    else
      chapters.push({
        entry,
        title: entry === section.entry && section.heading ? section.title : nameFor(entry),
        sections: [section],
      });
  }
  return chapters;
}

/** Without an extension. It sorts in reading order, and needs no escaping in a link. */
export function stemFor({ title }: Pick<Chapter, "title">, number: number, count: number): string {
  const words =
    safeName(title)
      .toLowerCase()
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  return [String(number).padStart(Math.max(String(count).length, 2), "0"), ...words].join("-");
}

function opensWith({ text }: Passage, title: string): boolean {
  const [first] = /^(?:#|.+\n[=-])/.test(text) ? tokensOf(scan(text), "heading") : [];
  return first?.block.from === 0 && titleKey(plainText(text.slice(first.text.from, first.text.to))) === titleKey(title);
}

/** A chapter's Markdown, with its title as its one top heading and its footnotes at its end. */
export function textOf(
  { title, entry, sections }: Chapter,
  manuscript: Manuscript,
  anchors: ReadonlySet<string>,
): string {
  const blocks: Passage[] = [];
  let hasTitle = false;
  sections.forEach((section, at) => {
    const { separator, anchor, heading, level } = section;
    let body = withMarker(section.body, CONTENTS, () => contentsOf(manuscript.sections).block);
    body = withMarker(body, ENDNOTES, () => passageOf(""));
    if (at === 0) hasTitle = section.entry === entry && (heading !== null || opensWith(body, title));
    if (at > 0 && separator) blocks.push(separatorBlock(separator));
    if (at > 0 && anchors.has(anchor)) blocks.push(passageOf(anchorTag(anchor)));
    blocks.push(...(heading ? [headingBlock(heading, level)] : []), body);
  });
  const text = shiftHeadings(joinBlocks(blocks), hasTitle ? 1 : 2);
  const titled = [passageOf(hasTitle ? "" : `# ${escapeInline(title)}`), text];
  return `${joinBlocks([...titled, ...sections.flatMap(({ footnotes }) => footnotes)]).text}\n`;
}

/** Makes links to anchors lead to the files that hold them. `openers` are the anchors at the very top of a file. */
export function relinked(
  text: string,
  own: string,
  homes: ReadonlyMap<string, string>,
  openers: ReadonlySet<string>,
): string {
  if (!text.includes("](#")) return text;
  const changes = tokensOf(scan(text), "link").flatMap(({ target, subpath, destination }) => {
    const home = target ? undefined : homes.get(subpath);
    if (home === undefined) return [];
    return [{ ...destination, insert: openers.has(subpath) ? home : `${home === own ? "" : home}#${subpath}` }];
  });
  return applyChanges(
    text,
    changes.sort((a, b) => a.from - b.from),
  );
}

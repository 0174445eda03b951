// The first round of placeholders: facts, pictures and included text. Numbers wait until all of that is in place.
import { property } from "../../markdown/properties";
import { scan } from "../../markdown/scan";
import { escapeInline, escapeMarkdown } from "../../markdown/text";
import { isProse, stemOf } from "../../project/paths";
import type { Piece } from "../draft";
import { languageOf } from "../facts";
import type { CompileOptions } from "../manuscript";
import { originFinder, passageOf, splice, type Origin, type Passage, type Splice } from "../passage";
import { replaceAll } from "../passes/replacing";
import type { Slot } from "../plan/plan";
import { placeOfPreset } from "../preset";
import { readText, synopsisOf } from "../read/drafting";
import type { Flat } from "../read/flatten";
import type { Reader } from "../read/reader";
import type { Linked } from "../read/references";
import { setInto } from "../seams";
import { readCounter, upperCase } from "./counters";
import { findPlaceholders, isShouted, splitName, type Found } from "./find";
import { included, picture } from "./inserts";
import { variable, type Subject } from "./variables";

/** Where a text stands. */
export interface Setting {
  piece: Piece;
  /** Takes the footnotes of whatever is brought in. */
  footnotes: Passage[];
  /** What was brought in on the way here. */
  trail: readonly string[];
}

export function findIn(text: string, isMarkdown: boolean): Found[] {
  if (!text.includes("<$")) return [];
  const mayHaveCode = isMarkdown && /[`%\t]|~~~|<[^$]| {4}/.test(text);
  return findPlaceholders(text, mayHaveCode ? scan(text) : []);
}

/** Gives the place to name in a warning. A layout's faults are the preset's, whichever item it is used for. */
export function placeFinder(reader: Reader, { kind }: Piece, passage: Passage): (offset: number) => Origin {
  const originAt = originFinder(passage);
  return (offset) => (kind !== "heading" && originAt(offset)) || placeOfPreset(reader.project, reader.preset.name);
}

export class Filling {
  private readonly now = new Date();
  private readonly replacements;
  private positions?: Map<Slot, number>;

  constructor(
    private readonly reader: Reader,
    private readonly slots: readonly Slot[],
    private readonly options: CompileOptions,
    /** False for a script and for plain text, where nothing is code and nothing needs escaping. */
    private readonly isMarkdown: boolean,
    /** A running head or the like: it takes no replacements, and what the project does not say is simply empty. */
    private readonly isTemplate = false,
  ) {
    const format = reader.forWriter ? [reader.format] : [reader.format, "markdown"];
    this.replacements = (isTemplate ? [] : reader.preset.replacements).filter(
      ({ formats }) => !formats.length || formats.some((one) => format.includes(one)),
    );
  }

  /** Whether `fill` would do anything. */
  touches({ text }: Passage): boolean {
    return this.replacements.length > 0 || text.includes("<$");
  }

  async fill(start: Passage, setting: Setting): Promise<Passage> {
    const passage = replaceAll(start, this.replacements, !this.isMarkdown);
    const { text } = passage;
    const placeAt = placeFinder(this.reader, setting.piece, passage);
    const splices: Splice[] = [];
    for (const found of findIn(text, this.isMarkdown)) {
      if (found.escaped) continue;
      const { from, to } = found;
      const linked = this.reader.references.boundIn(text.slice(from, to));
      const opensLine = /(?:^|\n)$/.test(text.slice(Math.max(from - 1, 0), from)) && setting.piece.kind !== "heading";
      const value = await this.value(found.inner, linked, () => placeAt(from), setting, opensLine);
      if (value === undefined) continue;
      if (typeof value === "string" && !value.includes("\n")) splices.push({ from, to, insert: value });
      else {
        const insert = typeof value === "string" ? passageOf(value, placeAt(from)) : value;
        const isInline = !this.isMarkdown || !insert.text || setting.piece.kind === "heading";
        splices.push(isInline ? { from, to, insert } : setInto(text, found, insert));
      }
    }
    return splices.length ? splice(passage, splices) : passage;
  }

  private readonly positionOf = (slot: Slot): number => {
    if (!this.positions) {
      const counts = new Map<Slot | null, number>();
      this.positions = new Map(
        this.slots.map((one) => [one, counts.set(one.parent, (counts.get(one.parent) ?? 0) + 1).get(one.parent) ?? 1]),
      );
    }
    return this.positions.get(slot) ?? 1;
  };

  private async subjectOf(about: Slot, linked: Linked | undefined): Promise<Subject | undefined> {
    const { project } = this.reader;
    const slot = linked ? linked.slot : about;
    const entry = slot?.entry ?? (linked?.path ? project.entryFor(linked.path) : undefined);
    if (entry && !slot) await project.load([entry]);
    if (entry) {
      const { properties, note } = entry;
      return {
        title: slot?.name ?? entry.title,
        properties,
        note,
        entry,
        slot,
        get tags() {
          return entry.tags;
        },
      };
    }
    if (!linked?.path) return undefined;
    const note = isProse(linked.path) ? await project.library.load(linked.path) : undefined;
    return { title: stemOf(linked.path), properties: note?.properties ?? {}, tags: note?.tags ?? [], note };
  }

  /** Markdown, or undefined to leave the placeholder as it is. */
  private async value(
    typed: string,
    linked: Linked | undefined,
    place: () => Origin,
    setting: Setting,
    opensLine = false,
  ): Promise<string | Passage | undefined> {
    const { reader } = this;
    const lacks = (why: string): string => {
      reader.warn({ message: `<$${typed}> stands for nothing: ${why}.`, ...place() });
      return "";
    };
    let inner = typed;
    for (const nested of findPlaceholders(typed, []).reverse()) {
      const value = await this.plainValue(nested.inner, linked, setting, lacks);
      if (value !== undefined)
        inner = inner.slice(0, nested.from) + value.replace(/[<>\n]/g, "") + inner.slice(nested.to);
    }
    const [name, argument] = splitName(inner);
    if (name === "img") {
      const found = picture(reader, argument, place().path, linked?.path);
      return typeof found === "string" ? lacks(found) : found.markdown;
    }
    if (name === "include") {
      const found = await included(reader, argument, place(), setting.trail, linked);
      return typeof found === "string" ? lacks(found) : this.bringIn(found, found.step, setting);
    }
    if (name === "htmlref") {
      const slot = linked ? linked.slot : setting.piece.about;
      return slot ? `#${reader.references.want(slot)}` : lacks("that note is not in this manuscript");
    }
    if (name === "synopsis" || name === "docnotes") {
      const subject = await this.subjectOf(setting.piece.about, linked);
      if (!subject) return lacks(`“${linked?.link.target}” cannot be found`);
      const path =
        name === "docnotes"
          ? subject.entry?.notesPath
          : (subject.entry?.markdownPath ?? subject.entry?.notesPath ?? linked?.path);
      if (!path) return "";
      const step = `${path}#${name === "synopsis" ? "\n" : ""}`;
      if (setting.trail.includes(step)) return lacks("it would hold itself");
      const flat =
        name === "synopsis"
          ? await readText(reader, synopsisOf(subject), { path, line: 1 })
          : await reader.read(await reader.project.library.load(path));
      return this.bringIn(flat, step, setting);
    }
    const value = await this.plainValue(inner, linked, setting, lacks);
    if (value === undefined)
      return inner === typed ? undefined : `<$${inner}${linked ? reader.references.tie(linked) : ""}>`;
    if (/title$/.test(name) && value.includes("<$") && setting.trail.length < 3)
      return this.title(value, name, linked, setting);
    if (!this.isMarkdown) return value;
    return value
      .split("\n")
      .map((line, at) => (at || opensLine ? escapeMarkdown(line) : escapeInline(line)))
      .join("\n");
  }

  private async plainValue(
    inner: string,
    linked: Linked | undefined,
    { piece }: Setting,
    lacks: (why: string) => string,
  ): Promise<string | undefined> {
    const [name, argument] = splitName(inner);
    const ask = variable(name);
    if (!ask) return undefined;
    const subject = await this.subjectOf(piece.about, linked);
    if (!subject) return lacks(`“${linked?.link.target}” cannot be found`);
    const { options, now, positionOf } = this;
    const { project } = this.reader;
    // A layout serves many items, of which only some may have a property.
    const isOptional =
      name === "custom" && (piece.kind === "heading" || piece.kind === "layout") && this.isUsed(argument);
    const value = String(
      await ask({
        project,
        options,
        subject,
        now,
        argument,
        positionOf,
        lacks: isOptional || this.isTemplate ? () => "" : lacks,
      }),
    );
    return isShouted(inner) ? upperCase(value, languageOf(project)) : value;
  }

  private readonly usedKeys = new Map<string, boolean>();

  private isUsed(key: string): boolean {
    const isUsed =
      this.usedKeys.get(key) ?? this.slots.some(({ entry }) => property(entry.properties, key) !== undefined);
    this.usedKeys.set(key, isUsed);
    return isUsed;
  }

  /** A title may hold placeholders. They count in the item's own heading, and anywhere else refer to that. */
  private async title(value: string, name: string, linked: Linked | undefined, setting: Setting): Promise<string> {
    const own = linked?.slot ?? setting.piece.about;
    const about = (name === "parenttitle" && own.parent) || own;
    const refers = setting.piece.kind !== "heading" || about !== setting.piece.about;
    const tie = this.reader.references.tie({ link: { target: about.name, subpath: "" }, slot: about });
    const escape = (text: string): string => (this.isMarkdown ? escapeInline(text) : text);
    let [text, at] = ["", 0];
    for (const { from, to, inner } of findPlaceholders(value, [])) {
      const isTied = refers && (about.layout.title !== "" || !readCounter(inner));
      text += escape(value.slice(at, from)) + (isTied ? `${value.slice(from, to - 1)}${tie}>` : value.slice(from, to));
      at = to;
    }
    const trail = [...setting.trail, name];
    return (await this.fill(passageOf(text + escape(value.slice(at))), { ...setting, trail })).text;
  }

  private async bringIn({ body, footnotes }: Flat, step: string, outer: Setting): Promise<Passage> {
    const setting = { ...outer, piece: { ...outer.piece, kind: "text" as const }, trail: [...outer.trail, step] };
    const filled = await this.fill(body, setting);
    for (const footnote of footnotes) outer.footnotes.push(await this.fill(footnote, setting));
    return filled;
  }
}

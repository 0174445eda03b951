import type { XmlElement } from "@rgrove/parse-xml";
import { fold, oneLine } from "../../../markdown/text";
import type { Piece } from "../../description";
import type { Reading } from "../../read/reading";
import { tagsOf } from "../../read/titles";
import { all, attribute, descendants, first, textAt, type Element } from "./xml";

/** Keys that already mean something, which a custom field must not take. */
const RESERVED = /^(?:title|tags?|aliases|cssclasses|synopsis|status|label|target|section|matter|longform|notes-for)$/;
/** Presets tell these from an item's place. Written down, they would overrule it, and stay when the item moves. */
const TOLD_BY_PLACE = /^(?:part|chapter|scene|section)$/i;
const CHARACTERS_A_WORD = 6;

function namesOf(elements: readonly XmlElement[]): Map<string, string> {
  const named = elements.map((one) => [attribute(one, "ID"), (first(one, "Title") ?? one).text.trim()] as const);
  return new Map(named.filter(([id]) => id !== "-1"));
}

/** Scrivener writes "2021-03-04 05:06:07 -0500". */
export function dateOf(stamp: string): Date {
  return new Date(stamp.trim().replace(/^(\S+) (\S+) ([+-]\d\d):?(\d\d)$/, "$1T$2$3:$4"));
}

/** What the project's lists call the numbers on its items. */
export class Metadata {
  private readonly labels: Map<string, string>;
  private readonly statuses: Map<string, string>;
  private readonly keywords: Map<string, string>;
  private readonly sections: Map<string, string>;
  private readonly fields = new Map<string, { key: string; field: XmlElement }>();
  private readonly labelIsPov: boolean;

  constructor(
    private readonly project: Element,
    private readonly reading: Reading,
  ) {
    this.labels = namesOf(all(project, "LabelSettings/Labels/Label"));
    this.labelIsPov = /^(?:pov|point of view)$/i.test(textAt(project, "LabelSettings/Title"));
    // A comma would part two rungs of the ladder.
    const statuses = [...namesOf(all(project, "StatusSettings/StatusItems/Status"))];
    this.statuses = new Map(statuses.map(([id, name]) => [id, name.replaceAll(",", ";")]));
    this.keywords = namesOf(descendants(first(project, "Keywords"), "Keyword"));
    this.sections = namesOf(all(project, "SectionTypes/TypeDefinitions/Type"));
    const keys = new Set<string>();
    for (const field of all(project, "CustomMetaDataSettings/MetaDataField")) {
      let key = oneLine((first(field, "Title") ?? field).text) || attribute(field, "ID");
      if (RESERVED.test(fold(key)) || /^binder/i.test(key)) key = `custom ${key}`;
      if (keys.has(fold(key))) key += ` ${keys.size}`;
      keys.add(fold(key));
      this.fields.set(attribute(field, "ID"), { key, field });
    }
  }

  /** The project's own ladder, targets and deadline. */
  settings(): Record<string, unknown> {
    const target = first(this.project, "ProjectTargets/DraftTarget");
    const hasDeadline = attribute(target, "IgnoreDeadline") !== "Yes";
    return {
      statuses: [...new Set(this.statuses.values())].filter(Boolean),
      "section-types": [...this.sections.values()],
      target: this.words(target),
      deadline: hasDeadline ? /^\d{4}-\d\d-\d\d/.exec(attribute(target, "Deadline"))?.[0] : undefined,
      "daily-target": this.words(first(this.project, "ProjectTargets/SessionTarget")),
    };
  }

  private words(target: Element, about?: Piece): number | undefined {
    const count = Math.round(Number(target?.text));
    const unit = attribute(target, "Type").toLowerCase() || "words";
    if (!(count > 0)) return undefined;
    if (unit === "words") return count;
    const words = unit.startsWith("page") ? count * 250 : Math.ceil(count / CHARACTERS_A_WORD);
    this.reading.remark(`A target of ${count} ${unit} became one of ${words} words.`, about);
    return words;
  }

  /** The id of the section type that the project gives to such an item at a level of the draft, counted from 1. */
  sectionAt(item: XmlElement, level = 0): string {
    const isFolder = attribute(item, "Type") === "Folder";
    const sort = isFolder ? "Folders" : first(item, "Children/BinderItem") ? "Containers" : "Files";
    // The last serves all deeper levels.
    const id = all(this.project, `SectionTypes/LevelTypes/${sort}/Type`).slice(0, level).at(-1)?.text.trim() ?? "";
    return TOLD_BY_PLACE.test(this.sections.get(id) ?? "") ? "" : id;
  }

  /** `section` is the id of the type that it has unless it names its own. */
  apply(item: XmlElement, piece: Piece, section: string): void {
    const label = this.labels.get(textAt(item, "MetaData/LabelID"));
    const own: [string, unknown][] = [
      ["status", this.statuses.get(textAt(item, "MetaData/StatusID"))],
      ["label", label],
      ["pov", this.labelIsPov ? label : undefined],
      ["target", this.words(first(item, "TextSettings/Target"), piece)],
      ["section", this.sections.get(textAt(item, "MetaData/SectionType") || section)],
    ];
    for (const one of all(item, "MetaData/CustomMetaData/MetaDataItem")) {
      const id = textAt(one, "FieldID") || attribute(one, "FieldID");
      const { key = `custom ${id}`, field } = this.fields.get(id) ?? {};
      own.push([key, valueOf(field, (first(one, "Value") ?? one).text.trim())]);
    }
    piece.properties = { ...piece.properties, ...Object.fromEntries(own.filter(([, value]) => (value ?? "") !== "")) };
    piece.tags = tagsOf(all(item, "Keywords/KeywordID").map((id) => this.keywords.get(id.text.trim()) ?? ""));
  }
}

function valueOf(field: Element, value: string): unknown {
  const type = attribute(field, "Type");
  if (type === "Checkbox") return value === "Yes";
  if (type === "Date") return value.replace(/^(\d{4}-\d\d-\d\d) (\d\d:\d\d).*/, "$1T$2");
  if (type !== "List") return value;
  return namesOf(descendants(field, "Option")).get(value) ?? (value === "-1" ? "" : value);
}

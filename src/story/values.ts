import type { Term } from "../outline/filter";
import { nameKey, namingsOf, ownKey } from "../markdown/naming";
import { KINDS, type Subject } from "./cast";
import { kindOfKey, type Story } from "./story";

/** Something to narrow by. */
export interface Value {
  term: Term;
  /** How many items have it. */
  count: number;
  aliases: readonly string[];
}

const FIRST = [...KINDS, "pov", "status", "label", "beat"];
/** Tags are offered as tags. The others are no more than an item's name or text. */
const NOT_OFFERED = /^(?:tags?|title|synopsis|aliases|cssclasses|notes-for|binder-.*)$/;

export function termFor(story: Story, subject: Subject, property: string = subject.kind): Term {
  return { property, ...story.casts[subject.kind].termFor(subject) };
}

/** Every value of every property of the items: the story's own properties first, and within each the most used. */
export function valuesOf(story: Story): Value[] {
  const byKey = new Map(FIRST.map((key) => [key, new Map<Subject | string, Value>()]));
  for (const entry of story.project.entries) {
    for (const property of new Set([...KINDS, ...Object.keys(entry.properties).map(ownKey)])) {
      if (NOT_OFFERED.test(property)) continue;
      const values = byKey.get(property) ?? new Map<Subject | string, Value>();
      byKey.set(property, values);
      const count = (what: Subject | string, term: () => Term, aliases: readonly string[] = []): void => {
        const known = values.get(what) ?? { term: term(), count: 0, aliases };
        values.set(what, { ...known, count: known.count + 1 });
      };
      const kind = kindOfKey(property);
      if (kind) {
        for (const subject of story.declared(entry, property === "pov" ? "pov" : kind).keys())
          count(subject, () => termFor(story, subject, property), subject.aliases);
      } else {
        const names = new Map(namingsOf(entry.properties, property).map(({ name }) => [nameKey(name), name]));
        for (const [key, value] of names) count(key, () => ({ property, value }));
      }
    }
  }
  return [...byKey.values()].flatMap((values) => [...values.values()].sort((a, b) => b.count - a.count));
}

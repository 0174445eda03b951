// What cards and rows say about an item, and how each fact is changed from text.
import { bodyStart } from "../../markdown/frontmatter";
import type { Note } from "../../markdown/note";
import { Problem } from "../../markdown/problem";
import { asList, asText, property } from "../../markdown/properties";
import { sameTag, tagName } from "../../markdown/tags";
import { fold } from "../../markdown/text";
import { unread } from "../../markdown/words";
import { reword } from "../../outline/edits";
import { withName } from "../../outline/item-text";
import { phraseOf } from "../../markdown/naming";
import type { ItemId } from "../../outline/outline";
import type { Entry } from "../../project/entry";
import { setItemProperty } from "../../project/notes";
import type { Project } from "../../project/project";
import { tagItems, untagItems } from "../../project/tagging";
import { readCount } from "../../project/targets";

const OPENING_LENGTH = 320;
const COLOURS = ["red", "orange", "yellow", "green", "cyan", "blue", "purple", "pink"];

export interface Fact {
  name: string;
  read(entry: Entry): string;
  write(project: Project, id: ItemId, typed: string): Promise<unknown>;
  /** It is prose, and may have several lines. */
  isProse?: boolean;
}

function textOf(value: unknown): string {
  if (!Array.isArray(value)) return value && typeof value === "object" ? JSON.stringify(value) : asText(value);
  return value.map(textOf).join(", ");
}

/** What was typed, as the same kind of value as `old`. A list is parted at commas, outside links and its old entries. */
function valueLike(old: unknown, typed: string, key: string): unknown {
  if ([old].flat().some((one) => one && typeof one === "object"))
    throw new Problem(`“${key}” holds more than text, so it has to be changed in the note.`);
  if (!typed) return undefined;
  if (Array.isArray(old)) {
    const entries: unknown[] = [];
    const olds = (old as unknown[]).filter((one) => asText(one));
    for (let rest = `${typed},`; rest; rest = rest.replace(/^[\s,]+/, "")) {
      const kept = olds.find((one) => rest.startsWith(`${asText(one)},`));
      const text = asText(kept) || (/^(?:\[\[[^\]]*\]\])?[^,]*/.exec(rest)?.[0] ?? "");
      if (text) entries.push(kept ?? text.trim());
      rest = rest.slice(text.length);
    }
    return entries;
  }
  if (typeof old === "string" && old) return typed;
  if (typed === "true" || typed === "false") return typed === "true";
  return String(Number(typed)) === typed && Number.isFinite(Number(typed)) ? Number(typed) : typed;
}

export function propertyFact(key: string): Fact {
  const valueIn = (entry: Entry | undefined): unknown => property(entry?.properties ?? {}, key);
  return {
    name: key,
    read: (entry) => textOf(valueIn(entry)).trim(),
    async write(project, id, typed) {
      // A first value is a list if the property is one elsewhere.
      const old = valueIn(project.entry(id)) ?? (project.entries.map(valueIn).some(Array.isArray) ? [] : undefined);
      await setItemProperty(project, [id], key, valueLike(old, typed, key));
    },
  };
}

export const TITLE: Fact = {
  name: "Title",
  read: ({ title }) => title,
  write: (project, id, typed) =>
    project.edit("rename", (outline) => reword(outline, [id], (text) => withName(text, typed))),
};

export const SYNOPSIS: Fact = {
  ...propertyFact("synopsis"),
  name: "Synopsis",
  read: ({ properties }) => phraseOf(properties, "synopsis"),
  isProse: true,
  write: (project, id, typed) => setItemProperty(project, [id], "synopsis", typed || undefined),
};

export const LABEL: Fact = { ...propertyFact("label"), name: "Label" };

export async function setTarget(project: Project, ids: readonly ItemId[], typed: string): Promise<void> {
  const words = typed ? readCount(typed) : 0;
  if (words === null) throw new Problem(`“${typed}” is not a number of words.`);
  await setItemProperty(project, ids, "target", words || undefined);
}

export const TARGET: Fact = {
  ...propertyFact("target"),
  name: "Target",
  write: (project, id, typed) => setTarget(project, [id], typed),
};

export const TAGS: Fact = {
  name: "Tags",
  read: ({ tags }) => tags.join(", "),
  async write(project, id, typed) {
    const { tags } = project.entry(id);
    const wanted = asList(typed.split(/[\s,]+/)).map(tagName);
    const lacking = (list: readonly string[]) => (tag: string) => !list.some((one) => sameTag(one, tag));
    for (const tag of wanted.filter(lacking(tags))) await tagItems(project, [id], tag);
    for (const tag of tags.filter(lacking(wanted))) await untagItems(project, [id], tag);
  },
};

const openings = new WeakMap<Note, string>();

/** The first words of an item's prose, without headings or markup. */
export function openingOf({ note }: Entry): string {
  if (!note) return "";
  const known = openings.get(note);
  if (known !== undefined) return known;
  const { text, tokens } = note;
  const hidden = tokens.flatMap((token) => (token.kind === "heading" ? token.block : unread(token, text)));
  let [opening, at] = ["", bodyStart(text)];
  for (const { from, to } of [...hidden.sort((a, b) => a.from - b.from), { from: text.length, to: text.length }]) {
    if (from > at) opening += text.slice(at, Math.min(from, at + OPENING_LENGTH * 4));
    at = Math.max(at, to);
    if (opening.trim().length > OPENING_LENGTH) break;
  }
  const plain = opening.replace(/^[> ]+|\[\[|\]\]|[*`]|==|~~|\b_|_\b/gm, "").replace(/\s+/g, " ");
  const words = [...plain.trim()].slice(0, OPENING_LENGTH).join("");
  openings.set(note, words);
  return words;
}

/** Every label in use, with one of the theme's colours: the one that it names, or else one that is still free. */
export function labelColours(entries: readonly Entry[]): Map<string, string> {
  const labels = [...new Set(entries.map((entry) => fold(LABEL.read(entry))))].filter(Boolean).sort();
  const named = (label: string): string | undefined => COLOURS.find((one) => label.split(/[^a-z]/).includes(one));
  const taken = new Set(labels.map(named));
  return new Map(
    labels.map((label) => {
      // Starting from the label's own letters keeps its colour when others come and go.
      const start = [...label].reduce((sum, char) => (sum * 31 + char.charCodeAt(0)) % 9973, 0) % COLOURS.length;
      const turn = [...COLOURS.slice(start), ...COLOURS.slice(0, start)];
      const colour = named(label) ?? turn.find((one) => !taken.has(one)) ?? turn[0];
      taken.add(colour);
      return [label, `var(--color-${colour})`];
    }),
  );
}

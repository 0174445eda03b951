// How a note's properties name things: as links or plain words, one or a list.
import { fitsWikilink } from "./links";
import { asText, type Properties } from "./properties";
import { scan } from "./scan";
import { fold } from "./text";
import { tokensOf } from "./tokens";

export interface Naming {
  /** The words, or the name of the linked file. */
  readonly name: string;
  /** Where it links to, if it is a link. */
  readonly target?: string;
  /** The rest is for threads. The label is what to show, when `name` is only an id. */
  readonly label?: string;
  readonly beat?: string;
  readonly status?: string;
}

/** Binder's own key, then the others that mean the same. Those with an underscore are mcp-writing's. */
const SYNONYMS = [
  ["characters", "character"],
  ["places", "place"],
  ["threads", "thread"],
  ["beat", "save_the_cat_beat", "save_the_cat"],
  ["story-time", "story_time"],
  ["synopsis", "logline"],
  ["aliases", "alias"],
];

/** The form in which names are compared: "harbor-district" is "Harbor District". */
export function nameKey(name: string): string {
  return fold(name.trim()).replace(/[\s_-]+/g, " ");
}

const OWN_KEYS = new Map(SYNONYMS.flatMap((keys) => keys.map((key) => [nameKey(key), keys[0] ?? key])));

/** Binder's own spelling of a key. */
export function ownKey(key: string): string {
  return OWN_KEYS.get(nameKey(key)) ?? fold(key);
}

/** The keys under which a note holds a property, Binder's own first. */
export function keysFor(properties: Properties, key: string): string[] {
  const own = ownKey(key);
  const keys = Object.keys(properties).filter((one) => ownKey(one) === own);
  return keys.sort((a, b) => Number(fold(b) === own) - Number(fold(a) === own));
}

/** A property that holds a phrase, such as the synopsis. Empty when it is not set. */
export function phraseOf(properties: Properties, key: string): string {
  const phrases = keysFor(properties, key).map((one) => listed(properties[one]).map(asText).join("\n").trim());
  return phrases.find(Boolean) ?? "";
}

/** One value or a list, as a list. YAML takes a link without quotes for a list in a list. */
function listed(value: unknown, depth = 0): unknown[] {
  if (!Array.isArray(value)) return value === null || value === undefined ? [] : [value];
  // Through a YAML alias, a list may hold itself.
  if (depth > 3) return [];
  const [inner] = value as unknown[];
  const isLink = value.length === 1 && Array.isArray(inner) && inner.length > 0 && inner.every(asText);
  return isLink ? [`[[${inner.join(", ")}]]`] : value.flatMap((one) => listed(one, depth + 1));
}

function linksIn(text: string): Naming[] {
  const links = text.includes("[") ? tokensOf(scan(text), "link").filter((link) => link.target && !link.external) : [];
  return links.map(({ target, text: shown }) => ({
    name: target.slice(target.lastIndexOf("/") + 1).replace(/\.md$/i, ""),
    target,
    label: shown ? text.slice(shown.from, shown.to).trim() : undefined,
  }));
}

function readNames(typed: string): Naming[] {
  const text = typed.trim();
  const links = linksIn(text).map(({ name, target }) => ({ name, target }));
  return links.length ? links : text ? [{ name: text }] : [];
}

/** Reads "Thread", "Thread: beat", the same without quotes, which YAML takes for a map, and mcp-writing's maps. */
function readThreads(value: unknown): Naming[] {
  const thread = (typed: string, beat: unknown): Naming[] => {
    const links = linksIn(typed);
    return (links.length ? links : readNames(typed)).map((one) => ({ ...one, beat: asText(beat).trim() || undefined }));
  };
  if (typeof value !== "object" || value === null) {
    const text = asText(value).trim();
    const afterLink = text.startsWith("[[") ? text.indexOf("]]") + 1 : 0;
    const colon = text.slice(afterLink).search(/:(?: |$)|：/);
    return colon < 0 ? thread(text, "") : thread(text.slice(0, afterLink + colon), text.slice(afterLink + colon + 1));
  }
  const field = (key: string): string => phraseOf(value as Properties, key);
  const label = field("thread_name") || field("name");
  const id = field("thread_id") || field("thread") || field("id") || label;
  if (!id) return Object.entries(value).flatMap(([name, beat]) => thread(name, beat));
  const more = { ...(label !== id && label && { label }), status: field("status") || undefined };
  return thread(id, field("beat")).map((one) => ({ ...one, ...more }));
}

/** A thread as one line of text, which Obsidian's property editor can show and change. */
export function writeThread({ name, target, label, beat }: Naming): string {
  const shown = label && nameKey(label) !== nameKey(name) ? `|${label}` : "";
  const linked = (target !== undefined || shown !== "") && fitsWikilink(target ?? name, label);
  // After a no-break space, a colon in the name does not start the beat.
  const words = (shown ? name : label || name).replaceAll(": ", ":\u00a0").replaceAll("：", ":");
  const thread = linked ? `[[${target ?? name}${shown}]]` : words;
  return beat ? `${thread}: ${beat}` : thread;
}

/** The entries of a property's value. Characters typed as one text are parted at commas. */
export function entriesOf(key: string, value: unknown): unknown[] {
  const isRun = ownKey(key) === "characters" && typeof value === "string";
  return isRun ? (value.match(/(?:\[[^[\]]*\]|[^,，、])+/g) ?? []).map((one) => one.trim()) : listed(value);
}

export function readEntry(key: string, entry: unknown): Naming[] {
  return ownKey(key) === "threads" ? readThreads(entry) : readNames(asText(entry));
}

const known = new WeakMap<Properties, Map<string, readonly Naming[]>>();

/** What a property names, under any of its keys. Whoever has the point of view is among the characters. */
export function namingsOf(properties: Properties, key: string): readonly Naming[] {
  const byKey = known.get(properties) ?? new Map<string, readonly Naming[]>();
  let namings = byKey.get(key);
  if (!namings) {
    const keys = [...keysFor(properties, key), ...(ownKey(key) === "characters" ? keysFor(properties, "pov") : [])];
    namings = keys.flatMap((one) => entriesOf(one, properties[one]).flatMap((entry) => readEntry(one, entry)));
    known.set(properties, byKey.set(key, namings));
  }
  return namings;
}

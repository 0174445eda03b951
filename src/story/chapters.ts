// Parts and chapters, which a binder does not name as such: a scene's chapter is what it stands under.
import { phraseOf } from "../markdown/naming";
import { ancestors, type Entry } from "../project/entry";
import type { Story } from "./story";

export interface Division {
  /** Null when only the scene's own property tells of it. */
  entry: Entry | null;
  title: string;
  number?: number;
}

export interface Position {
  part: Division | null;
  chapter: Division | null;
}

const SMALL =
  "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen";
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety";
const WORDS = new Map([
  ...SMALL.split(" ").map((word, at) => [word, at + 1] as const),
  ...TENS.split(" ").map((word, at) => [word, (at + 2) * 10] as const),
]);
const ROMAN: Record<string, number> = { i: 1, v: 5, x: 10, l: 50 };

function readNumber(word: string, next: string): number | undefined {
  if (/^\d{1,6}$/.test(word)) return Number(word);
  const letters = /^[ivxl]{1,8}$/.test(word) ? [...word].map((letter) => ROMAN[letter] ?? 0) : [];
  if (letters.length) return letters.reduce((sum, one, at) => sum + (one < (letters[at + 1] ?? 0) ? -one : one), 0);
  const [value, units = 0] = [WORDS.get(word), WORDS.get(next)];
  return value && value + (value >= 20 && units < 10 ? units : 0);
}

/** The number in "Chapter 7", "Part Twenty-One", "Act IV" or "3. The ferry". */
function numberIn(title: string): number | undefined {
  const [, word, next = ""] =
    /^(?:part|book|act|volume|chapter|ch\.?)[ -]+(\w+)(?:[ -](\w+))?/.exec(title.toLowerCase()) ?? [];
  const digits = word ?? /^第?(\d{1,3})(?:$|[ .:)章部-])/.exec(title)?.[1];
  return digits === undefined ? undefined : readNumber(digits, next);
}

function isPart({ title }: Entry): boolean {
  return /^(?:part|book|act|volume)\b/i.test(title) && numberIn(title) !== undefined;
}

/** A part's own page has no chapter. */
function holdersOf(scene: Entry): { part?: Entry; chapter?: Entry } {
  const line = [...(scene.children.length ? [scene] : []), ...ancestors(scene)].reverse();
  const isDeep = line.length > 1 || scene.children.some(({ children }) => children.length);
  const part = line.filter(isPart).at(-1) ?? (isDeep ? line[Math.max(line.length - 2, 0)] : undefined);
  return { part, chapter: part === scene ? undefined : (line[part ? line.indexOf(part) + 1 : 0] ?? scene) };
}

/** A number comes from the title, else from the scene's own property. If none has one, they are counted. */
function divide(scenes: readonly Entry[], key: "part" | "chapter"): (Division | null)[] {
  const divisions = scenes.map((scene): Division | null => {
    const [entry, own] = [holdersOf(scene)[key], phraseOf(scene.properties, key)];
    if (own && (!entry || entry === scene)) return { entry: null, title: own, number: numberIn(own) };
    return entry ? { entry, title: entry.title, number: numberIn(entry.title) ?? numberIn(own) } : null;
  });
  if (divisions.some((one, at) => one?.number !== undefined && scenes[at]?.item.included)) return divisions;
  const counted = new Map<Entry | string, number>();
  return divisions.map((division, at) => {
    if (!division) return null;
    const [scene, which] = [scenes[at] as Entry, division.entry ?? division.title];
    const isMatter = phraseOf(scene.properties, "matter") !== "" || /^(?:pro|epi)logue\b/i.test(division.title);
    if (scene.item.included && !isMatter && !counted.has(which)) counted.set(which, counted.size + 1);
    return { ...division, number: counted.get(which) };
  });
}

export function positionsOf({ scenes }: Story): Map<Entry, Position> {
  const [parts, chapters] = [divide(scenes, "part"), divide(scenes, "chapter")];
  return new Map(scenes.map((scene, at) => [scene, { part: parts[at] ?? null, chapter: chapters[at] ?? null }]));
}

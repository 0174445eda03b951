// What the title of an item says of it: that it is a part or a chapter, has a number already, or should take none.
import { tokensOf } from "../../markdown/tokens";
import type { Entry } from "../../project/entry";
import { stemOf } from "../../project/paths";
import { DIVISIONS } from "../presets/built-ins";
import { plainText, titleKey } from "../titles";

const UNITS = "one|two|three|four|five|six|seven|eight|nine";
const TENS = "twenty|thirty|forty|fifty|sixty|seventy|eighty|ninety";
const SPELLED = `(?:${TENS})(?:[- ](?:${UNITS}))?|ten|eleven|twelve|(?:thir|four|fif|six|seven|eigh|nine)teen|${UNITS}`;
const ROMAN = "(?=[ivxlc])c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})";
/** Only digits may follow the word directly, or "Chi" and "Deli" would be the first chapter and part. */
const NUMBER = `(?:[ ._-]*\\d+|[ ._-]+(?:${ROMAN}|${SPELLED}))(?![a-z\\d\\xc0-\\u1fff])`;
const called = (column: 0 | 1, more: string): RegExp => {
  const words = Object.values(DIVISIONS).map((pair) => pair[column]);
  return new RegExp(
    `^(?:(?:${words.join("|")}|${more})${NUMBER}|第.{1,6}${column ? "章" : "[部卷]"})[\\s.:—–_-]*`,
    "i",
  );
};
export const PART = called(0, "book|volume|act|buch|livre|libro");
export const CHAPTER = called(1, "chap|ch");
const DIVISION = `(?:${Object.values(DIVISIONS).flat().join("|")})`;
/** Such as "Teil Eins" or "Première partie". The other word may not be a number, so it is never dropped. */
export const NAMES_DIVISION = new RegExp(`^(?:\\p{L}+ ${DIVISION}|${DIVISION} \\p{L}+)(?:$|\\s?[.:—–-])`, "iu");
export const ONLY_NUMBER = /^\d{1,3}\.?$/;
/** It has a placeholder that counts. */
export const COUNTS = /<\$(?:[nrlwt][:>]|a?hn|aon)/i;
export const SORT_NUMBER = /^\d{1,3}(?:[.-]\d+)*[ ._)-]+(?=[^\d ._)-])/;
/** What follows the number in a date or a time of day. */
const AFTER_DAY =
  /^(?:[ap]\.?m\b|(?:de )?(?:jan|gen|ene|f[eé][bv]|m[aä][agiry]|mei|a[bpv]r|[jg]i?u[gilnr]|lug|a[ou]?[gû]|se[pt]|o[ckut]t|nov|d[eéi][cz])\p{L}*(?:,? (?:de )?\d+)?$)/iu;
export const UNNUMBERED =
  /^(?:(?:pr[oó]|[eé]p[ií])log(?:ue|o|us)?|пролог|эпилог|interlude|foreword|afterword|pr[eé]face|vorwort|nachwort|dedication|epigraph|acknowledge?ments?|abstract|appendix|glossary|bibliography|references|about the author|author['’]s note)(?:$|\s*[:.(—–-]|\s+(?:\d+|[ivx]+|[a-z])\b)/i;

/** The heading that a note opens with, where that is a better title than its file's name. */
export function nameFor({ title, note, path }: Entry): string {
  if (!note || path === null || title !== stemOf(path)) return title;
  const [first] = tokensOf(note.tokens, "heading");
  const start = note.tokens[0]?.kind === "frontmatter" ? note.tokens[0].to : 0;
  if (!first || note.text.slice(start, first.block.from).trim()) return title;
  const heading = plainText(note.text.slice(first.text.from, first.text.to));
  const isSlug = /^[^\p{Lu}\s]+$/u.test(title) || /^\d|\d$/.test(title);
  const isBetter = isSlug || CHAPTER.test(heading) || ` ${titleKey(heading)} `.includes(` ${titleKey(title)} `);
  return heading && isBetter && !heading.includes("<$") ? heading : title;
}

/**
 * Whether the numbers before the titles of these neighbours are only there to sort them: they are padded, set off by a
 * mark, or count on. Those of "40 Days" and "3 March" are words of the title.
 */
export function areNumberedToSort(names: readonly string[]): boolean {
  const numbered = names.filter((name) => SORT_NUMBER.test(name));
  if (numbered.length * 2 < names.length) return false;
  if (numbered.every((name) => AFTER_DAY.test(name.replace(SORT_NUMBER, "")))) return false;
  if (numbered.some((name) => /^0|^\d+ ?[._)-]/.test(name))) return true;
  const numbers = new Set(numbered.map((name) => parseInt(name, 10)));
  return most([...numbers], (one) => one === 1 || numbers.has(one - 1) || (one % 10 === 0 && numbers.has(one - 10)));
}

export function most<One>(all: readonly One[], test: (one: One) => boolean): boolean {
  return all.length > 0 && all.filter(test).length * 2 >= all.length;
}

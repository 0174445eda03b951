// Number streams: `<$n>`, `<$R:part>`, `<$n:figure:map>`, and the references `<$n#figure>` and `<$n#figure:map>`.
import { countLeading } from "../../markdown/lists";
import { fold } from "../../markdown/text";
import { letters, roman, type Speller } from "./numerals";

export interface Counter {
  /** n, sn, np, r, R, l, L, w, t or W. */
  style: string;
  name: string;
  keyword: string;
  /** It has `#` after its style, and uses up no number. */
  refers: boolean;
}

/** The styles in which letter case says nothing. */
function styleOf(typed: string): string {
  return /^[RLW]$/.test(typed) ? typed : typed.toLowerCase();
}

export function readCounter(inner: string): Counter | undefined {
  const [, style, mark, name = "", keyword = ""] = /^(sn|np|[nrlwt])(?:([:#])([^:]*)(?::(.+))?)?$/i.exec(inner) ?? [];
  return style ? { style: styleOf(style), name: fold(name), keyword: fold(keyword), refers: mark === "#" } : undefined;
}

const SMALL_WORD = /^(?:and|et|y|e|und|en|og|och|și|και)$/;

export function styled(number: number, style: string, spell: Speller | undefined, language: string): string {
  if (/^r$/i.test(style)) return style === "R" ? roman(number) : roman(number).toLowerCase();
  if (/^l$/i.test(style)) return style === "L" ? letters(number).toUpperCase() : letters(number);
  if (!spell || !/^[wt]$/i.test(style)) return String(number);
  const words = spell(number);
  if (style === "w") return words;
  if (style === "W") return upperCase(words, language);
  const capital = (word: string): string => upperCase(word.charAt(0), language) + word.slice(1);
  // Only English gives every word of a title a capital.
  return /^en\b/i.test(language)
    ? words.replace(/\p{L}+/gu, (word) => (SMALL_WORD.test(word) ? word : capital(word)))
    : capital(words);
}

/** Asking for a locale starts Intl, which is slow, and only the dotted i needs it. */
export function upperCase(text: string, language: string): string {
  return (/^(?:tr|az)\b/i.test(language) ? text.replaceAll("i", "İ") : text).toUpperCase();
}

class Stream {
  value = 0;
  readonly keywords = new Map<string, number>();
  /** Every number that it gave, with the section that it went to. */
  readonly given: [section: number, value: number][] = [];
}

export class Counters {
  /** By name, then by style. */
  private readonly streams = new Map<string, Map<string, Stream>>();

  next({ style, name, keyword }: Counter, section: number): number {
    const styles = this.streams.get(name) ?? new Map<string, Stream>();
    const stream = styles.get(style) ?? new Stream();
    this.streams.set(name, styles.set(style, stream));
    const known = stream.keywords.get(keyword);
    if (known === undefined && style === "n") this.restart({ style: "sn", name });
    const value = known ?? ++stream.value;
    if (keyword) stream.keywords.set(keyword, value);
    if (known === undefined) stream.given.push([section, value]);
    return value;
  }

  restart({ style, name }: Pick<Counter, "style" | "name">): void {
    const stream = this.streams.get(name)?.get(style);
    if (stream) stream.value = 0;
  }

  /** What follows `rst_` is a stream's name or a style. */
  restartNamed(typed: string): void {
    for (const stream of this.streams.get(fold(typed))?.values() ?? []) stream.value = 0;
    this.restart({ style: styleOf(typed), name: "" });
  }

  /** A reference may ask for a named stream's number in another style. */
  private candidates({ style, name }: Counter): Stream[] {
    const styles = this.streams.get(name);
    return [styles?.get(style) ?? [], name ? [...(styles?.values() ?? [])] : []].flat();
  }

  latest(counter: Counter): number | undefined {
    return this.candidates(counter)[0]?.given.at(-1)?.[1];
  }

  byKeyword(counter: Counter): number | undefined {
    return this.candidates(counter).flatMap(({ keywords }) => keywords.get(counter.keyword) ?? [])[0];
  }

  /** The first number that a section took or, if it took none, the last before it. */
  inSection(counter: Counter, section: number): number | undefined {
    const given = this.candidates(counter)[0]?.given ?? [];
    const low = countLeading(given, ([taker]) => taker < section);
    return given[given[low]?.[0] === section ? low : low - 1]?.[1];
  }
}

// Where a long text is split.
import { escapeRegExp, lineEnd, lineStart, type Span } from "../../../markdown/text";
import { tokensOf, type Token } from "../../../markdown/tokens";
import type { Choices } from "../../read/reading";
import { plainTitle } from "../../read/titles";

/** Where an item starts. What lies between `from` and `to` belongs to neither side. */
export interface Cut extends Span {
  level: number;
  title?: string;
}

const LEVELS_BY_DEFAULT = 3;
const SEPARATORS = ["* * *", "***", "---", "#", "⁂", "~~~~", "___"];
const NUMBER =
  /(?:\d+|[ivxlc]+|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|\w+ty(?:[- ]\w+)?)/;
const TITLE_LINE = new RegExp(
  `^(?:(part|book|teil|partie|parte|часть)|chapter|kapitel|chapitre|cap[ií]tulo|capitolo|глава) ${NUMBER.source}(?:$|[.:]| [-–—:])|^(?:prologue|epilogue)$|^第.{1,6}章`,
  "i",
);

/** Each line outside code, comments and math, trimmed. */
function* linesOf(text: string, tokens: readonly Token[]): Generator<Span & { line: string }> {
  const closed = tokens.filter((token) => "form" in token && token.form !== "indented");
  let next = 0;
  for (let from = 0; from < text.length; from = lineEnd(text, from) + 1) {
    while ((closed[next]?.to ?? Infinity) <= from) next++;
    const to = lineEnd(text, from);
    if ((closed[next]?.from ?? Infinity) >= from) yield { from, to, line: text.slice(from, to).trim() };
  }
}

function atSeparator(text: string, tokens: readonly Token[], separator: string): Cut[] {
  const lines = [...linesOf(text, /^(?:~~~|```|%%|\$\$)/.test(separator) ? [] : tokens)];
  return lines.filter(({ line }) => line === separator.trim()).map(({ from, to }) => ({ from, to, level: 1 }));
}

function atHeadings(text: string, tokens: readonly Token[]): Cut[] {
  const headings = tokensOf(tokens, "heading").flatMap(({ level, block, text: words }) => {
    const [from, title] = [lineStart(text, block.from), plainTitle(text.slice(words.from, words.to))];
    // One in a quote or a list is a part of that, and a paragraph above a rule is none at all.
    return title && title.length < 200 && !text.slice(from, block.from).trim() ? { from, to: from, level, title } : [];
  });
  if (headings.length) return headings;
  const titles = [...linesOf(text, tokens)].filter(({ line }) => line.length < 100 && TITLE_LINE.test(line));
  const hasParts = titles.some(({ line }) => TITLE_LINE.exec(line)?.[1]);
  return titles.map(({ from, line }) => {
    const isChapter = hasParts && !TITLE_LINE.exec(line)?.[1] && !/logue$/i.test(line);
    return { from, to: from, level: isChapter ? 2 : 1, title: line };
  });
}

export function cutsOf(
  text: string,
  tokens: readonly Token[],
  { level, separator }: Choices,
): { cuts: Cut[]; title?: string; separator?: string } {
  if (separator) return { cuts: atSeparator(text, tokens, separator), separator };
  const headings = atHeadings(text, tokens);
  const [first, ...rest] = headings;
  // A lone heading above all others is the book's own.
  const isTitled =
    first &&
    !text.slice(0, first.from).trim() &&
    !TITLE_LINE.test(first.title ?? "") &&
    rest.length > 1 &&
    rest.every((one) => one.level > first.level);
  const own = isTitled ? rest : headings;
  const deepest = level ?? [...new Set(own.map((one) => one.level))].sort().slice(0, LEVELS_BY_DEFAULT).at(-1) ?? 0;
  const cuts = own.filter((one) => one.level <= deepest);
  const found = level || cuts.length > 1 ? undefined : SEPARATORS.find((one) => atSeparator(text, tokens, one).length);
  return found ? cutsOf(text, tokens, { separator: found }) : { cuts, title: isTitled ? first.title : undefined };
}

/** The lines at which a text may be split, to be counted before it is scanned. */
export function likelyCuts({ level, separator }: Choices): RegExp {
  const lineOf = (text: string): string => `^${escapeRegExp(text.trim())}$`;
  if (separator) return new RegExp(lineOf(separator), "gm");
  const others = level ? [] : [...SEPARATORS.map(lineOf), TITLE_LINE.source];
  return new RegExp([`^#{1,${level ?? LEVELS_BY_DEFAULT}} `, ...others].join("|"), "gim");
}

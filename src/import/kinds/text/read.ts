import { Problem } from "../../../markdown/problem";
import { asList, asText, property } from "../../../markdown/properties";
import { scan } from "../../../markdown/scan";
import { applyChanges, fold, lineEnd, lineStart, type Span } from "../../../markdown/text";
import { tokensOf, type Token } from "../../../markdown/tokens";
import { extensionOf, stemOf } from "../../../project/paths";
import { linkAcross } from "../../read/anchors";
import { nest, type Piece } from "../../description";
import { propertiesOf, type Choices, type Reader } from "../../read/reading";
import { firstWords, plainTitle } from "../../read/titles";

/** Where an item starts. What lies between `from` and `to` belongs to neither side. */
interface Cut extends Span {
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

function cutsOf(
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

/** Footnotes and link definitions, which often lie at the end, go to each item that uses them. */
function withDefinitions(text: string, tokens: readonly Token[], spans: readonly Span[]): string[] {
  const keyOf = (token: Token & { label: string }): string =>
    (token.kind.startsWith("footnote") ? "^" : "") + fold(token.label);
  const uses = [...tokensOf(tokens, "footnote-mark"), ...tokensOf(tokens, "reference")].sort((a, b) => a.from - b.from);
  const used = new Set(uses.map(keyOf));
  const definitions = new Map<string, Span & { needs: string[] }>();
  for (const token of tokens) {
    const isTop =
      (token.kind === "footnote" || token.kind === "definition") && (token.from === 0 || text[token.from - 1] === "\n");
    if (isTop && used.has(keyOf(token)) && !definitions.has(keyOf(token))) {
      definitions.set(keyOf(token), {
        from: token.from,
        to: token.kind === "footnote" ? token.end : token.to,
        needs: [],
      });
    }
  }
  const moved = [...definitions.values()];
  const needs = spans.map(() => new Set<string>());
  let [span, inside] = [0, 0];
  for (const use of uses) {
    while ((spans[span]?.to ?? Infinity) <= use.from) span++;
    while ((moved[inside]?.to ?? Infinity) <= use.from) inside++;
    if ((moved[inside]?.from ?? Infinity) <= use.from) moved[inside]?.needs.push(keyOf(use));
    else needs[span]?.add(keyOf(use));
  }
  const reached = new Set<Span>();
  const tails = needs.map((keys) => {
    const own: string[] = [];
    for (const key of keys) {
      const found = definitions.get(key);
      for (const more of found?.needs ?? []) keys.add(more);
      if (found) own.push(text.slice(found.from, found.to));
      if (found) reached.add(found);
    }
    return own;
  });
  let next = 0;
  return spans.map(({ from, to }, at) => {
    const gone = [];
    for (let one = moved[next]; one && one.from < to; one = moved[++next]) {
      if (reached.has(one)) gone.push({ from: one.from - from, to: Math.min(one.to + 1, to) - from, insert: "" });
    }
    const body = applyChanges(text.slice(from, to), gone)
      .replace(/^\s*\n/, "")
      .trimEnd();
    return [body, ...(tails[at] ?? [])].filter(Boolean).join("\n\n");
  });
}

export const read: Reader = async (reading) => {
  const { index, choices, source } = reading;
  const whole = await reading.file(index);
  const text = whole.text ?? (await source.text(index));
  const tokens = scan(text, { indentedProse: true });
  const { cuts, title, separator } = cutsOf(text, tokens, choices);
  if (choices.separator && !cuts.length) throw new Problem(`No line of this file is “${choices.separator}”.`, index);
  if (!cuts.length) reading.remark("No heading or separator was found to split at, so the file is one item.");

  const starts: Cut[] = [{ from: 0, to: 0, level: Number.MAX_SAFE_INTEGER, title }, ...cuts];
  const spans = starts.map(({ to }, at) => ({ from: to, to: starts[at + 1]?.from ?? text.length }));
  const flat: [number, Piece][] = [];
  reading.total = starts.length;
  for (const [at, body] of withDefinitions(text, tokens, spans).entries()) {
    await reading.step();
    if (!body && (at > 0 || cuts.length)) continue;
    const { level, title: own } = starts[at] as Cut;
    const piece: Piece = {
      title: own ?? (cuts.length ? firstWords(body) : whole.title),
      text: `${body}\n`,
      children: [],
    };
    if (at === 0 && title) piece.properties = { matter: "front" };
    flat.push([
      level,
      Object.assign(piece, {
        partOf: index,
        key: `part ${at}`,
        extension: extensionOf(index) === "fountain" ? "fountain" : "md",
      }),
    ]);
  }
  linkAcross(flat.map(([, piece]) => piece));
  const properties = propertiesOf(whole);
  const fact = (...keys: string[]): string => keys.flatMap((key) => asList(property(properties, key))).join(", ");
  // Its other properties are about the whole book too.
  const others = Object.entries(properties).filter(
    ([key]) => !/^(?:title|authors?|lang|language|binder.*|longform)$/i.test(key),
  );
  return {
    title: asText(property(properties, "title")) || title || stemOf(index),
    settings: {
      author: fact("author", "authors"),
      language: fact("language", "lang"),
      separator,
      ...Object.fromEntries(others),
    },
    pieces: nest(flat, index),
  };
};

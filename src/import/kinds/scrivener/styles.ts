// What a style means. Scrivener keeps only its name, in the language of whoever made it.
import type { Mark } from "../../read/inline";

export type Block =
  | { kind: "heading"; level: number }
  | { kind: "code"; language: string }
  | { kind: "callout"; type: string }
  | { kind: "quote" | "math" | "verse" | "comment" | "plain" };

export type Span = { marks: Mark[] } | { form: "code" | "math" | "typed" } | { note: "footnote" | "comment" };

const HEADING = /^(?:heading|head|überschrift|titre|t[ií]tulo|titolo|encabezado|kop|заголовок|見出し|标题) ?([1-6])$/;
const COMMENT = /\b(?:comment|to-? ?do|index key)\b/;
const CODE = /\bc[oó]d(?:e|igo|ice)\b|\b(?:console|text|r|python|dot|mermaid) block\b|^meta-?data$|verbatim/;
const MATH = /\b(?:maths?|equation)\b/;

/** Nothing for a name that says nothing. */
export function blockFor(style: string): Block | undefined {
  const name = style.toLowerCase().trim();
  const level = /^(?:title|t[ií]tulo|titre|titel|titolo)$/.test(name) ? "1" : HEADING.exec(name)?.[1];
  if (level) return { kind: "heading", level: Number(level) };
  if (COMMENT.test(name)) return { kind: "comment" };
  if (MATH.test(name)) return { kind: "math" };
  if (CODE.test(name)) return { kind: "code", language: /\b(r|ruby|python|dot|mermaid)\b/.exec(name)?.[1] ?? "" };
  if (/quot|\bcita|zitat|attribution|atribuci|epigraph|цитата|引用/.test(name)) return { kind: "quote" };
  if (/\bvers[eo]?\b|poe[mt]|lyrics/.test(name)) return { kind: "verse" };
  if (/callout|aside|blurb|(?:info|warning) ?box/.test(name)) {
    return { kind: "callout", type: /tip|warning|caution|important|info/.exec(name)?.[0] ?? "note" };
  }
  return /^(?:body|normal|list)\b|caption|\braw\b/.test(name) ? { kind: "plain" } : undefined;
}

const SPANS: [RegExp, Span][] = [
  [COMMENT, { note: "comment" }],
  [/^(?:foot|end)note$/, { note: "footnote" }],
  [MATH, { form: "math" }],
  [CODE, { form: "code" }],
  [/\braw\b/, { form: "typed" }],
  [/strong emphasis/, { marks: ["bold", "italic"] }],
  [/strong|bold/, { marks: ["bold"] }],
  [/emphas|italic|énfasis|betonung|hervorhebung|enfasi/, { marks: ["italic"] }],
  [/\bsup(?:erscript)?$/, { marks: ["sup"] }],
  [/\bsub(?:script)?$/, { marks: ["sub"] }],
  [/underline/, { marks: ["underline"] }],
  [/highlight/, { marks: ["highlight"] }],
];

export function spanFor(style: string): Span | undefined {
  return SPANS.find(([pattern]) => pattern.test(style.toLowerCase().trim()))?.[1];
}

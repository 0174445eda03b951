import type { Span } from "./text";

/** `closer` is set when the file ends before the construct does, and is the text that would end it. */
export interface Verbatim extends Span {
  kind: "code" | "math" | "comment";
  form: "inline" | "fenced" | "indented" | "html";
  closer?: string;
}

/** `[[target#subpath|text]]` or `[text](target#subpath)`, and with `!` before it an embed. */
export interface Link extends Span {
  kind: "link";
  wiki: boolean;
  embed: boolean;
  /** Decoded, and empty for a link within the note. For an external link, the whole address. */
  target: string;
  /** Without the first `#`. */
  subpath: string;
  external: boolean;
  /** The target and subpath as typed. */
  destination: Span;
  /** Null for a wikilink with no `|`. */
  text: Span | null;
}

/** `[text][label]`, `[label][]` or `[label]`. It is a link only if the note defines the label. */
export interface Reference extends Span {
  kind: "reference";
  embed: boolean;
  label: string;
  text: Span;
}

/** `[label]: destination "title"`. Destination and title are as typed. */
export interface Definition extends Span {
  kind: "definition";
  label: string;
  destination: string;
  title: string;
}

/** Covers the `#` marks, or for an underlined heading the underline. */
export interface Heading extends Span {
  kind: "heading";
  level: number;
  underlined: boolean;
  text: Span;
  /** All of its lines. */
  block: Span;
}

/** `[^label]`. */
export interface FootnoteMark extends Span {
  kind: "footnote-mark";
  label: string;
}

/** Covers `[^label]:`. The footnote's text runs on to `end`. */
export interface Footnote extends Span {
  kind: "footnote";
  label: string;
  end: number;
}

export interface BlockId extends Span {
  kind: "block-id";
  id: string;
  /** What the id names. */
  block: Span;
}

export interface Tag extends Span {
  kind: "tag";
  name: string;
}

export interface HtmlTag extends Span {
  kind: "html";
  /** In lower case. */
  name: string;
  role: "open" | "close" | "empty";
}

/**
 * An `inline-footnote` is `^[text]`, a `placeholder` is `<$name>`, and a `marker` is a list number, task box or
 * callout type. A `list` spans a whole top-level list.
 */
export interface Plain extends Span {
  kind: "frontmatter" | "inline-footnote" | "placeholder" | "marker" | "list";
}

/** Tokens come in order of `from`. Lists, inline footnotes and the text of Markdown links may hold others. */
export type Token =
  Verbatim | Link | Reference | Definition | Heading | FootnoteMark | Footnote | BlockId | Tag | HtmlTag | Plain;

export function tokensOf<Kind extends Token["kind"]>(tokens: readonly Token[], kind: Kind): (Token & { kind: Kind })[] {
  return tokens.filter((token): token is Token & { kind: Kind } => token.kind === kind);
}

/** Where a token ends, with all that it holds. */
export function endOf(token: Token): number {
  return token.kind === "footnote" ? token.end : token.to;
}

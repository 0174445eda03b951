/** Offsets into a text: `from` is the first character, `to` is just past the last. */
export interface Span {
  from: number;
  to: number;
}

export interface Change extends Span {
  insert: string;
}

/** Applies changes that are in order and do not overlap. */
export function applyChanges(text: string, changes: readonly Change[]): string {
  let result = "";
  let at = 0;
  for (const { from, to, insert } of changes) {
    result += text.slice(at, from) + insert;
    at = to;
  }
  return result + text.slice(at);
}

/** Applies changes that were worked out on the `\n` form of a text to the text as stored, keeping its line ends. */
export function applyToStored(stored: string, changes: readonly Change[]): string {
  const end = lineEndOf(stored);
  let [at, unix] = [0, 0];
  const place = (offset: number): number => {
    for (; unix < offset; unix++) at += stored.startsWith("\r\n", at) ? 2 : 1;
    return at;
  };
  return applyChanges(
    stored,
    changes.map(({ from, to, insert }) => ({ from: place(from), to: place(to), insert: insert.replaceAll("\n", end) })),
  );
}

/** The form in which names are compared: letter case and Unicode form do not count. */
export function fold(name: string): string {
  return (/[^ -~]/.test(name) ? name.normalize("NFC") : name).toLowerCase();
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** The line end that a text already uses. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

export function withUnixLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** The same text at the same offsets, with every line ending in `\n`. */
export function withEvenLineEnds(text: string): string {
  return text.includes("\r") ? text.replaceAll("\r\n", " \n").replaceAll("\r", "\n") : text;
}

export function lineStart(text: string, at: number): number {
  return at > 0 ? text.lastIndexOf("\n", at - 1) + 1 : 0;
}

export function lineEnd(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

export function countLineEnds(text: string, from = 0, to = text.length): number {
  const part = text.slice(from, to);
  let count = 0;
  for (let at = part.indexOf("\n"); at >= 0; at = part.indexOf("\n", at + 1)) count++;
  return count;
}

/** Gives the line, from 1, of an offset. Quick for offsets near the last one asked for. */
export function lineFinder(source: string): (offset: number) => number {
  const text = withEvenLineEnds(source);
  let last = 0;
  let line = 1;
  return (offset) => {
    line += offset >= last ? countLineEnds(text, last, offset) : -countLineEnds(text, offset, last);
    last = offset;
    return line;
  };
}

/** For a few rare strings this is many times quicker than a pattern, which stops at every character. */
export function hasAny(text: string, parts: readonly string[]): boolean {
  for (const part of parts) if (text.includes(part)) return true;
  return false;
}

/** Runs a sticky or global pattern from an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Makes a title safe to stand as plain text in Markdown. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\`*[\]<$|^]|&(?=#?\w+;)|([~=%])(?=\1)/g, "\\$&")
    .replace(/_+/g, (run, at: number, all: string) =>
      /[\p{L}\p{N}]_+[\p{L}\p{N}]/u.test(all.slice(Math.max(at - 1, 0), at + run.length + 1))
        ? run
        : run.replaceAll("_", "\\_"),
    )
    .replace(/(^|\s)#/g, "$1\\#")
    .replace(/^[>+-]/, "\\$&")
    .replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2");
}

/** Likewise, for a place that is not the start of a line. */
export function escapeInline(text: string): string {
  return escapeMarkdown(` ${text}`).slice(1);
}

export function unescapeMarkdown(text: string): string {
  return text.includes("\\") ? text.replace(/\\([!-/:-@[-`{-~])/g, "$1") : text;
}

/** A pattern that matches the text and nothing else. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** Likewise, whether an accent is stored as part of its letter or after it: the writer cannot see which. */
export function inAnyForm(text: string): string {
  return `(?:${[...new Set([text, text.normalize("NFC"), text.normalize("NFD")])].map(escapeRegExp).join("|")})`;
}

// How a stretch of Markdown looks as prose. The scanner says what is code, comment or link; emphasis is found here.
import { scan } from "../../../markdown/scan";
import type { Span } from "../../../markdown/text";
import type { Link, Token } from "../../../markdown/tokens";

export interface Style extends Span {
  /** A "markup" is hidden while the cursor is on another line. Kinds that start with "line-" dress a whole line. */
  kind: string;
  /** Of an "embed". */
  link?: Link;
}

type Add = (kind: string, from: number, to: number, link?: Link) => unknown;

const EMPHASIS: Record<string, string[]> = {
  "*": ["em"],
  _: ["em"],
  "**": ["strong"],
  __: ["strong"],
  "***": ["em", "strong"],
  ___: ["em", "strong"],
  "~~": ["strike"],
  "==": ["highlight"],
};
const LETTER = /[\p{L}\p{N}]/u;

export function stylesOf(text: string): Style[] {
  const styles: Style[] = [];
  const add: Add = (kind, from, to, link) => from < to && styles.push({ kind, from, to, link });
  // What the scanner has claimed is blanked out, so that a * in code or a _ in an address is no emphasis.
  let [plain, at] = ["", 0];
  const claim = (from: number, to: number): void => {
    if (from < at) return;
    plain += text.slice(at, from) + text.slice(from, to).replace(/[^\n]/g, ".");
    at = to;
  };
  for (const token of scan(text, { indentedProse: true })) styleToken(token, text, add, claim);
  claim(text.length, text.length);

  for (const { 0: line, index } of plain.matchAll(/.+/g)) {
    const quote = /^(?: {0,3}> ?){1,20}/.exec(line)?.[0].length ?? 0;
    if (quote) add("line-quote", index, index + 1);
    add("markup", index, index + quote);
    if (/^[-*_ ]+$/.test(line) && line.replaceAll(" ", "").length > 2) add("line-rule", index, index + 1);
    else styleEmphasis(line, index, add);
  }
  return styles;
}

function styleToken(token: Token, text: string, add: Add, claim: (from: number, to: number) => void): void {
  const { from, to } = token;
  switch (token.kind) {
    case "heading":
      add(`line-h${token.level}`, token.text.from, token.text.from + 1);
      if (token.underlined) add("source", from, to);
      else if (token.text.from < token.text.to) add("markup", from, token.text.from);
      return claim(from, to);
    case "link": {
      const label = token.text ?? token.destination;
      // CodeMirror cannot hide a line end.
      if (text.slice(from, to).includes("\n")) add("source", from, to);
      else if (token.embed) add("embed", from, to, token);
      else if (label.from === label.to) add("source", from, to);
      else {
        add("markup", from, label.from);
        add("link", label.from, label.to);
        add("markup", label.to, to);
      }
      return claim(token.destination.from, token.destination.to);
    }
    case "code":
    case "math":
    case "comment":
    case "tag":
    case "footnote-mark":
      add(token.kind, from, to);
      return claim(from, to);
    case "list":
    case "marker":
    case "reference":
      return;
    case "inline-footnote":
      return void add("comment", from, to);
    default:
      add("source", from, to);
      claim(from, to);
  }
}

function styleEmphasis(line: string, offset: number, add: Add): void {
  const opened = new Map<string, number>();
  for (const { 0: marks, index: from } of line.matchAll(/\\.|\*+|_+|~+|=+/g)) {
    const kinds = EMPHASIS[marks];
    if (!kinds) continue;
    const to = from + marks.length;
    const [before, after] = [line[from - 1] ?? " ", line[to] ?? " "];
    if (marks.startsWith("_") && LETTER.test(before) && LETTER.test(after)) continue;
    const start = opened.get(marks);
    if (start !== undefined && before.trim()) {
      opened.delete(marks);
      for (const kind of kinds) add(kind, offset + start + marks.length, offset + from);
      add("markup", offset + start, offset + start + marks.length);
      add("markup", offset + from, offset + to);
    } else if (after.trim()) opened.set(marks, from);
  }
}

// As much of Emacs Lisp's printed data as a project file holds. Nothing is evaluated.
import { Problem } from "../../../markdown/problem";
import { lineFinder, matchAt } from "../../../markdown/text";
import { refusePastLimits } from "../../description";

/** A list is an array, `nil` is the empty one, and `(a . b)` is read as `(a b)`. */
export type Lisp = string | { symbol: string } | Lisp[];

const MAX_NESTING = 100;
const SYMBOL = /[^\s()[\]";'\\]+/y;
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-f]{1,6})|u([\da-f]{4})|N\{U\+([\da-f]{1,6})\}|([^]))/gi;
const LETTERS: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\n", f: "\n", s: " ", "\n": "", " ": "" };

function unescape(typed: string): string {
  const text = typed.replace(/\\\\|\\U00([\da-fA-F]{6})/g, (all, code?: string) => (code ? `\\N{U+${code}}` : all));
  return text.replace(ESCAPE, (_, octal?: string, x?: string, u?: string, named?: string, char: string = "") => {
    const code = octal ? parseInt(octal, 8) : parseInt(x ?? u ?? named ?? "", 16);
    if (Number.isNaN(code)) return LETTERS[char] ?? char;
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "";
  });
}

interface Open {
  items: Lisp[];
  at: number;
  /** `#("text" 0 4 (face bold))` is a string with properties. */
  isString: boolean;
  dotted?: boolean;
}

/** The first form in a text. */
export function readLisp(text: string, path: string): Lisp {
  const damaged = (cause: string, at: number): Problem =>
    new Problem(`This file is damaged: ${cause}.`, path, lineFinder(text)(at));
  const open: Open[] = [];
  // `#1=` names what follows, and `#1#` stands for it again.
  const [labels, labelAt] = [new Map<string, Lisp>(), new Map<number, string>()];
  let spliced = 0;
  for (let at = 0; at < text.length;) {
    const char = text.charAt(at);
    const list = open.at(-1);
    let value: Lisp | undefined;
    if (char === ";") at = text.indexOf("\n", at) + 1 || text.length;
    else if (char === "(" || char === "[" || text.startsWith("#(", at)) {
      if (open.length >= MAX_NESTING)
        throw new Problem(`This file is nested past the limit of ${MAX_NESTING} levels.`, path);
      open.push({ items: [], at, isString: char === "#" });
      at += char === "#" ? 2 : 1;
    } else if (char === ")" || char === "]") {
      if (!list) throw damaged("a bracket closes nothing", at);
      open.pop();
      [value, at] = [list.isString ? (list.items[0] ?? "") : list.items, at + 1];
    } else if (char === '"') {
      let end = at + 1;
      while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
      if (end >= text.length) throw damaged("a string is never closed", at);
      [value, at] = [unescape(text.slice(at + 1, end)), end + 1];
    } else {
      const symbol = matchAt(SYMBOL, text, at)?.[0] ?? "";
      at += symbol.length || (char === "\\" ? 2 : 1);
      if (/^#\d+=#?$/.test(symbol)) {
        labelAt.set(open.length, symbol.replace(/\D/g, ""));
        if (symbol.endsWith("#")) at--;
      } else if (/^#\d+#$/.test(symbol)) value = labels.get(symbol.slice(1, -1)) ?? [];
      else if (symbol === "." && list) list.dotted = true;
      else if (symbol) value = symbol === "nil" ? [] : { symbol };
    }
    if (value === undefined) continue;
    const [parent, label] = [open.at(-1), labelAt.get(open.length)];
    if (label && labelAt.delete(open.length)) labels.set(label, value);
    if (!parent) return value;
    const added = parent.dotted && Array.isArray(value) ? value : [value];
    // A shared list could double at each step.
    if (parent.dotted) spliced += added.length;
    for (const one of added) parent.items.push(one);
    // A list of items may start with its name.
    refusePastLimits(0, Math.max(parent.items.length - 1, spliced) - 1, path);
    parent.dotted = false;
  }
  if (open.length) throw damaged("a list is never closed", open.at(-1)?.at ?? 0);
  throw damaged("it is empty", 0);
}

// The brackets and arguments of a call in Typst, such as `#link("address")[text]`.

/** Both parts are as typed, without their brackets. */
export interface Call {
  name: string;
  round: string;
  square?: string;
}

/** Just past the string or raw text that starts at `from`. */
function quoteEnd(text: string, from: number): number {
  let at = from + 1;
  while (at < text.length && text[at] !== text[from]) at += text[at] === "\\" && text[from] === '"' ? 2 : 1;
  return at + 1;
}

/** Just past the bracket that closes the one at `from`, or -1. */
export function closerOf(text: string, from: number): number {
  const open: string[] = [];
  for (let at = from; at < text.length; at++) {
    const [char, inMarkup] = [text.charAt(at), open.at(-1) === "]"];
    if (char === "\\") at++;
    else if (char === open.at(-1) && open.pop() && !open.length) return at + 1;
    else if (char === "[") open.push("]");
    else if (!inMarkup && (char === "(" || char === "{")) open.push(char === "(" ? ")" : "}");
    else if (char === "`" || (!inMarkup && char === '"')) at = quoteEnd(text, at) - 1;
  }
  return -1;
}

/** Each argument as typed, by its name. The first that has none is under "", and any other under a number. */
export function argumentsOf(round: string): Map<string, string> {
  const found = new Map<string, string>();
  for (let [from, at] = [0, 0]; at <= round.length;) {
    const char = round[at] ?? ",";
    if (char === ",") {
      const [, name = "", value = ""] = /^(?:([\w-]+):)?([^]*)/.exec(round.slice(from, at).trim()) ?? [];
      if (value) found.set(found.has(name) ? String(found.size) : name, value.trim());
      from = ++at;
    } else {
      const end = char === '"' ? quoteEnd(round, at) : "([{".includes(char) ? closerOf(round, at) : at + 1;
      at = end < 0 ? round.length : Math.min(end, round.length);
    }
  }
  return found;
}

/** The text of an argument that is one string. */
export function stringIn(value = ""): string | undefined {
  const isString = value.startsWith('"') && quoteEnd(value, 0) === value.length;
  return isString ? value.slice(1, -1).replace(/\\(["\\])/g, "$1") : undefined;
}

/** The markup of an argument that is one string or one pair of square brackets. Nothing when it is a program. */
export function markupIn(value = ""): string | undefined {
  if (value.startsWith("[") && closerOf(value, 0) === value.length) return value.slice(1, -1);
  return stringIn(value)?.replace(/[^\p{L}\p{N}\s]/gu, "\\$&");
}

// One paragraph of formatted text as Markdown that reads back the same, with no more backslashes than it needs.

// prettier-ignore
const MARKS = {
  highlight: ["==", "mark"], strike: ["~~", "del"], bold: ["**", "strong"], italic: ["*", "em"],
  underline: ["", "u"], sup: ["", "sup"], sub: ["", "sub"],
} as const;

export type Mark = keyof typeof MARKS;

export interface Bit {
  text: string;
  marks: readonly Mark[];
  /** `prose` is escaped and `typed` is not. `made` is finished Markdown, such as a link, a note or a comment. */
  form: "prose" | "typed" | "code" | "math" | "made";
}

/** A pair of delimiters, which stands in the row of parts twice. */
interface Pair {
  mark: Mark;
  from: number;
  to: number;
  nested: boolean;
  html?: boolean;
}

/** Placeholders and web addresses stay as they are. */
const KEPT = /(\\?<\$[A-Za-z](?:[^<>\n]|<\$[^<>\n]{1,200}>){0,500}>|\bhttps?:\/\/[\w\-./?=&#:+@]{1,2000}[\w/=])/;
const WORD = /[\p{L}\p{N}]/u;

/** Some characters mean something only when the paragraph has another to go with them. */
function escaperFor(bits: readonly Bit[]): (text: string) => string {
  const paragraph = bits.map(({ text, form }) => (form === "prose" ? text : " ")).join("");
  const bare = paragraph
    .split(KEPT)
    .filter((_, at) => at % 2 === 0)
    .join(" ");
  const paired = ["$", "~"].filter((char) => bare.indexOf(char) !== bare.lastIndexOf(char));
  if (bits.some(({ marks }) => marks.includes("strike"))) paired.push("~");
  if (bits.some(({ marks }) => marks.includes("highlight"))) paired.push("=");
  const brackets = /\][([:]|\[[[^!]|\^\[|^\s*\[.\]/.test(bare) ? "[\\]" : "";
  const special = new RegExp(
    `[*\`${paired.join("")}${brackets}]|\\\\(?![\\p{L}\\p{N} ])|<(?=[a-zA-Z/!?$]|$)|&(?=#?\\w{1,32};)|([=%])(?=\\1)|\\^(?=[\\w-]{1,99}\\s*$)`,
    "gu",
  );
  const escape = (text: string): string =>
    text
      .replace(special, "\\$&")
      .replace(/_+/g, (run, at: number, all: string) =>
        WORD.test(all.charAt(at - 1)) && WORD.test(all.charAt(at + run.length)) ? run : run.replaceAll("_", "\\_"),
      )
      .replace(/(^|\s)#(?=[\w/-]{0,99}[\p{L}_/-])/gu, "$1\\#");
  return (text) =>
    text
      .split(KEPT)
      .map((part, at) => (at % 2 ? part : escape(part)))
      .join("");
}

/** Keeps a line of prose from being read as a heading, list, quote, rule or table. */
export function escapeLineStart(line: string): string {
  return line
    .replace(/^(?:#{1,6}(?=\s|$)|>|[-+](?=\s|$)|[-=|:](?=[-=|:\s]*$))/, "\\$&")
    .replace(/^(\d{1,9})([.)])(?=\s|$)/, "$1\\$2");
}

/** A run of backticks longer than any in the text. */
export function ticksFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

/** Indents each line but the first, to keep it within a list item or a footnote. */
export function indented(text: string, margin: string): string {
  return text.replace(/\n(?=.)/g, `\n${margin}`);
}

export function quoted(text: string): string {
  return text.replace(/^(?=(.?))/gm, (_, next: string) => (next ? "> " : ">"));
}

export function comment(text: string): string {
  return `%% ${text
    .replace(/\s+/g, " ")
    .replace(/%(?=%)/g, "% ")
    .trim()} %%`;
}

/** Joins neighbours that look alike, and gives the white space at their ends bits of its own. */
function tidy(bits: readonly Bit[]): Bit[] {
  const joined: Bit[] = [];
  for (const bit of bits) {
    const last = joined.at(-1);
    const isAlike = last?.form === bit.form && bit.form !== "made" && last.marks.join() === bit.marks.join();
    if (isAlike) last.text += bit.text;
    else joined.push({ ...bit });
  }
  return joined.flatMap((bit) => {
    const [start, core] = [bit.text.length - bit.text.trimStart().length, bit.text.trim()];
    const space = (text: string): Bit => ({ ...bit, text, form: "typed" });
    const parts = [space(bit.text.slice(0, start)), { ...bit, text: core }, space(bit.text.slice(start + core.length))];
    return parts.filter(({ text }) => text);
  });
}

function written({ text, form }: Bit, escape: (text: string) => string): string {
  if (form === "prose") return escape(text);
  if (form === "math") return /^\$.*\$$/.test(text) ? text : `$${text}$`;
  if (form !== "code" || /^`[^`]+`$/.test(text)) return text;
  const [ticks, pad] = [ticksFor(text, 1), /^`|`$/.test(text) ? " " : ""];
  return ticks + pad + text.replace(/[\n\u2028]/g, " ") + pad + ticks;
}

/** Keeps the end of one text and the start of the next from making markup together. */
function meet(before: string, after: string, [first, second]: readonly [Bit, Bit]): [string, string] {
  if (second.form === "made" && first.form !== "made") {
    if (/^(?:\[(?!\^)|!\[)/.test(after) && /[![]$/.test(before) && !before.endsWith("\\[")) {
      return [`${before.slice(0, -1)}\\${before.slice(-1)}`, after];
    }
    if (before.endsWith("^") && after.startsWith("[") && !before.endsWith("\\^"))
      return [`${before.slice(0, -1)}\\^`, after];
    if (before.endsWith("%") && after.startsWith("%")) return [`${before} `, after];
  }
  const wouldLink = first.form === "made" && second.form !== "made" && before.endsWith("]") && after.startsWith("(");
  return [before, wouldLink ? `\\${after}` : after];
}

export function writeInline(given: readonly Bit[]): string {
  const bits = tidy(given);
  const escape = escaperFor(bits);
  const texts = bits.map((bit) => written(bit, escape));
  for (let at = 1; at < bits.length; at++) {
    [texts[at - 1], texts[at]] = meet(texts[at - 1] ?? "", texts[at] ?? "", [bits[at - 1] as Bit, bits[at] as Bit]);
  }
  const isSpace = (at: number): boolean => !texts[at]?.trim();
  const parts: (string | Pair)[] = [];

  // The mark that reaches furthest goes outermost.
  const wrap = (from: number, to: number, open: readonly Mark[]): void => {
    for (let at = from; at < to;) {
      let [mark, end]: [Mark | null, number] = [null, at];
      for (const one of isSpace(at) ? [] : (bits[at]?.marks ?? []).filter((each) => !open.includes(each))) {
        let reach = at;
        for (let next = at; next < to && (isSpace(next) || bits[next]?.marks.includes(one)); next++) {
          if (!isSpace(next)) reach = next + 1;
        }
        if (reach > end) [mark, end] = [one, reach];
      }
      if (!mark) parts.push(texts[at++] ?? "");
      else {
        const pair = { mark, from: parts.length, to: 0, nested: open.includes("bold") || open.includes("italic") };
        parts.push(pair);
        wrap(at, end, [...open, mark]);
        pair.to = parts.push(pair) - 1;
        at = end;
      }
    }
  };
  wrap(0, bits.length, []);

  for (const [at, part] of parts.entries())
    if (typeof part !== "string" && part.from === at) part.html = !holds(part, parts);
  return parts
    .map((part, at) => {
      if (typeof part === "string") return part;
      const [delimiter, element] = MARKS[part.mark];
      return part.html ? `<${part.to === at ? "/" : ""}${element}>` : delimiter;
    })
    .join("");
}

/** Whether Markdown's delimiters work here. Between a letter and a quotation mark, for one, they do not. */
function holds(pair: Pair, parts: readonly (string | Pair)[]): boolean {
  const [delimiter] = MARKS[pair.mark];
  const beside = (at: number, step: 1 | -1): "space" | "mark" | "letter" => {
    const part = parts[at + step] ?? " ";
    if (typeof part !== "string") return "mark";
    const char = (step > 0 ? [...part.slice(0, 2)][0] : [...part.slice(-2)].at(-1)) ?? " ";
    return /\s/.test(char) ? "space" : /[\p{P}\p{S}]/u.test(char) ? "mark" : "letter";
  };
  const previous = parts[pair.from - 1];
  const followsCloser = typeof previous === "object" && previous.to === pair.from - 1 && !previous.html;
  const [before, first] = [beside(pair.from, -1), beside(pair.from, 1)];
  const [last, after] = [beside(pair.to, -1), beside(pair.to, 1)];
  const isSharedRun =
    typeof previous === "object" &&
    previous.from === pair.from - 1 &&
    !previous.html &&
    MARKS[previous.mark][0].includes("*");
  const mayClose = pair.nested && before !== "space" && !isSharedRun && !(before === "mark" && first === "letter");
  const isStuck = (first === "mark" && before === "letter") || (last === "mark" && after === "letter");
  return delimiter !== "" && !followsCloser && !mayClose && !isStuck;
}

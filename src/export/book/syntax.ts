// markdown-it, taught what Obsidian adds to Markdown.
import markdownIt, { type MarkdownIt, type StateBlock, type StateInline } from "markdown-it";
import footnotes from "markdown-it-footnote";
import { BLANK_PAGE, CONTENTS, ENDNOTES, PAGE_BREAK, PAGE_PLACEHOLDER } from "../../compile/section";
import { escapeRegExp, matchAt } from "../../markdown/text";

/** Deeper than this, markdown-it would drop text and typesetters give up, so quote and list marks are read as text. */
const MAX_NESTING = 24;
const EQUALS = 0x3d;
const SPECIAL = /[\n!$&*:<=[\\\]_`{~]/g;
const MARKERS = [PAGE_BREAK, BLANK_PAGE, CONTENTS, ENDNOTES].map(escapeRegExp);

/** What is one token whatever it holds, by its first character. The pattern's group is the token's content. */
const ATOMS: Record<string, [type: string, pattern: RegExp][]> = {
  $: [
    ["display-math", /\$\$((?:[^$\\]|\\[^]|\$(?!\$)){1,20000})\$\$/y],
    ["math", /\$((?!\s)(?:[^$\\\n`]|\\.){0,2000}?(?:[^$\\\s`<]|\\.))\$(?!\d)/y],
  ],
  "<": [["placeholder", new RegExp([PAGE_PLACEHOLDER.source, ...MARKERS].join("|"), "y")]],
  "[": [
    ["footnote-mark", /\[\^([^\s[\]]{1,999})\]/y],
    ["citation", /\[((?:[^[\]@]{0,200}[\s;])?-?@[\p{L}\p{N}_][^[\]]{0,999})\](?![([])/uy],
  ],
  "{": [["attributes", /\{((?:=\w+|(?: ?(?:width|height)="?[\d.]+[a-z%]{0,2}"?){1,2}))\}/y]],
};

function atom(state: StateInline, silent: boolean): boolean {
  const rules = ATOMS[state.src.charAt(state.pos)];
  // Looking ahead for a link's end, markdown-it takes any token that starts with a bracket for a link inside it.
  if (!rules || (silent && rules === ATOMS["["])) return false;
  for (const [type, pattern] of rules) {
    const found = matchAt(pattern, state.src, state.pos);
    if (!found || pattern.lastIndex > state.posMax) continue;
    if (!silent) Object.assign(state.push(type, "", 0), { content: found[1] ?? "", markup: found[0] });
    state.pos += found[0].length;
    return true;
  }
  return false;
}

/** Most paragraphs of a novel have no markup, and need no parser. */
export function isPlain(text: string): boolean {
  return !matchAt(SPECIAL, text, 0);
}

/** Several times quicker than markdown-it's own rule, which stops at more characters and looks at each in turn. */
function plainRun(state: StateInline, silent: boolean): boolean {
  const { src, pos, posMax } = state;
  SPECIAL.lastIndex = pos;
  state.pos = Math.min(SPECIAL.test(src) ? SPECIAL.lastIndex - 1 : posMax, posMax);
  if (!silent) state.pending += src.slice(pos, state.pos);
  return state.pos > pos;
}

function highlightMark(state: StateInline, silent: boolean): boolean {
  if (silent || state.src.charCodeAt(state.pos) !== EQUALS) return false;
  const { length, can_open: open, can_close: close } = state.scanDelims(state.pos, true);
  if (length === 2) {
    state.push("text", "", 0).content = "==";
    state.delimiters.push({ marker: EQUALS, length: 0, token: state.tokens.length - 1, end: -1, open, close });
  } else state.pending += "=".repeat(length);
  state.pos += length;
  return true;
}

function pairHighlights({ src, tokens, delimiters, tokens_meta: inner }: StateInline): void {
  if (!src.includes("==")) return;
  for (const list of [delimiters, ...inner.map((meta) => meta?.delimiters ?? [])]) {
    for (const { marker, token, end } of list) {
      const [open, close] = [tokens[token], tokens[list[end]?.token ?? -1]];
      if (marker !== EQUALS || !open || !close) continue;
      Object.assign(open, { type: "mark_open", tag: "mark", nesting: 1, content: "" });
      Object.assign(close, { type: "mark_close", tag: "mark", nesting: -1, content: "" });
    }
  }
}

function lineOf(state: StateBlock, line: number): string {
  return state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
}

function pushParagraph(state: StateBlock, line: number, text: string): void {
  state.push("paragraph_open", "p", 1).map = [line, line + 1];
  state.push("inline", "", 0).content = text;
  state.push("paragraph_close", "p", -1);
}

/** Whether math was left open higher up in the paragraph that this line would interrupt. */
function closesMath(state: StateBlock, line: number): boolean {
  for (let above = line - 1; above >= state.line; above--) {
    const marks = lineOf(state, above).split("$$").length - 1;
    if (marks) return marks % 2 === 1;
  }
  return false;
}

/**
 * From a `$$` that starts a line to the next on a later line, over what looks like a list or a heading. Only a `$$` that
 * stands alone reaches over blank lines.
 */
function mathBlock(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  if (!state.src.startsWith("$$", (state.bMarks[start] ?? 0) + (state.tShift[start] ?? 0))) return false;
  const first = lineOf(state, start).slice(2).trim();
  if (first.includes("$$") || (silent && closesMath(state, start))) return false;
  let last = start + 1;
  for (; last < end && !lineOf(state, last).includes("$$"); last++) if (first && state.isEmpty(last)) return false;
  if (last === end) return false;
  const lines = state.getLines(start + 1, last + 1, state.blkIndent, false);
  const close = lines.indexOf("$$");
  const after = lines.slice(close + 2).trim();
  if (silent) return true;
  Object.assign(state.push("math-block", "", 0), { content: `${first}\n${lines.slice(0, close)}`, map: [start, last] });
  if (after) pushParagraph(state, last, after);
  state.line = last + 1;
  return true;
}

function tooDeep(state: StateBlock, line: number): boolean {
  if (state.level < MAX_NESTING) return false;
  pushParagraph(state, line, lineOf(state, line));
  state.line = line + 1;
  return true;
}

export function markdownParser(): MarkdownIt {
  const parser = markdownIt({ html: true, linkify: true });
  // Only its rule for definitions is wanted.
  parser.use(footnotes).disable(["footnote_inline", "footnote_ref"]);
  // Addresses are judged later, where a refusal can name its line.
  parser.validateLink = () => true;
  parser.block.ruler.before("table", "too-deep", tooDeep);
  parser.block.ruler.before("fence", "math", mathBlock, { alt: ["paragraph", "blockquote", "list"] });
  parser.inline.ruler.at("text", plainRun);
  parser.inline.ruler.before("escape", "atom", atom);
  parser.inline.ruler.before("emphasis", "highlight", highlightMark);
  parser.inline.ruler2.before("emphasis", "highlight", pairHighlights);
  return parser;
}

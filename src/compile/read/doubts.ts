// Places where Markdown's reading of a note is likely not the writer's.
import type { Span } from "../../markdown/text";
import type { Definition } from "../../markdown/tokens";

const ADDRESS = /^(?:[A-Za-z][\w+.-]+:[^\s\d]|[/#]|\.\.?\/|<.*>$)|\w\.[a-z][a-z\d]+(?:[/#?]|$)/;
const NOT_CODE = /%%|<!--|\[\[[^\s[\]][^[\]\n]*\]\]/;

/** "[Narrator]: Hello" is a link definition to Markdown, and would vanish. To a writer it is a line of text. */
export function isAddress({ destination }: Definition, isLinkedTo: () => boolean): boolean {
  return ADDRESS.test(destination) || (/[/#]|\.\w/.test(destination) && isLinkedTo());
}

/** Whether a sentence would miss a tag that was dropped from it. */
export function isWordOfSentence(text: string, { from, to }: Span): boolean {
  const [before, after] = [text.slice(Math.max(from - 2, 0), from), text.slice(to, to + 2)];
  return (
    /^(?: \p{Ll}|['’]\p{Ll})/u.test(after) || (/^[\p{L},] $/u.test(before) && /^(?: \p{L}|[.,;:!?'’"”])/u.test(after))
  );
}

/** Where indented code has a comment or a wikilink, as paragraphs that were typed with a tab may. -1 if nowhere. */
export function proseIn(text: string, { from, to }: Span): number {
  const at = text.slice(from, to).search(NOT_CODE);
  return at < 0 ? at : from + at;
}

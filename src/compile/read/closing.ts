// Ends whatever a note leaves open, so that it cannot reach into the next.
import type { Warning } from "../../markdown/problem";
import { scan } from "../../markdown/scan";
import { hasAny } from "../../markdown/text";
import { tokensOf, type Token } from "../../markdown/tokens";
import { originFinder, splice, type Passage, type Splice } from "../passage";
import { outside, verbatimIn } from "../verbatim";

const MAY_RUN_ON = ["```", "~~~", "$$", "<", "]:", "---"];
/**
 * Harmless in one note, but pandoc reads on to the next `-->` or `---`, wherever that is, and prints none of it: a
 * comment's opener that nothing closes, and a rule with text right under it, which it takes for properties.
 */
const LOOSE = /\\<|<!--|(?:^|\n\n)-{3,}[ \t]*(?=\n.)/g;
/** Elements that, left open, would change the look of all that follows. */
const ENCLOSING =
  /^(?:a|article|aside|b|big|blockquote|center|cite|code|del|details|div|em|figure|font|h[1-6]|i|iframe|ins|kbd|mark|ol|q|s|script|section|small|span|strike|strong|style|sub|sup|table|textarea|u|ul)$/;

/** It looks at the result rather than the source, since taking a comment out can lay an opener bare. */
export function closed(body: Passage, warn: (warning: Warning) => void): Passage {
  const { text } = body;
  if (!hasAny(text, MAY_RUN_ON)) return body;
  const tokens = scan(text);
  // Link definitions have been written out in place, so what still reads as one is text.
  const escapes = tokensOf(tokens, "definition").map(({ from }) => ({ from, to: from, insert: "\\" }));
  const [last, tags] = [tokens.at(-1), closingTags(tokens)];
  let ending = tags && `\n\n${tags}`;
  if (last && "closer" in last && last.closer) {
    const message = `This ${last.kind} block is never closed, so it was closed at the end of the file.`;
    warn({ message, ...originFinder(body)(last.from) });
    ending = `\n${last.closer}${ending}`;
  }
  return splice(body, [...escapes, ...disarmed(text, tokens), { from: text.length, to: text.length, insert: ending }]);
}

function disarmed(text: string, tokens: readonly Token[]): Splice[] {
  const splices = [...text.matchAll(LOOSE)].flatMap(({ 0: found, index }) => {
    const end = index + found.length;
    if (found === "<!--") return { from: index, to: index + 1, insert: "&lt;" };
    return found === "\\<" ? [] : { from: end, to: end, insert: "\n" };
  });
  return splices.filter(outside(verbatimIn(tokens, ["code", "math", "comment"])));
}

/** The closing tags of the HTML elements that these tokens leave open. */
export function closingTags(tokens: readonly Token[]): string {
  const open = new Map<string, number>();
  for (const { name, role } of tokensOf(tokens, "html")) {
    if (role !== "empty" && ENCLOSING.test(name))
      open.set(name, Math.max((open.get(name) ?? 0) + (role === "open" ? 1 : -1), 0));
  }
  return [...open]
    .reverse()
    .map(([name, count]) => `</${name}>`.repeat(count))
    .join("");
}

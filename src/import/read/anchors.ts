import { scan } from "../../markdown/scan";
import { applyChanges, fold, type Change } from "../../markdown/text";
import { tokensOf } from "../../markdown/tokens";
import { wayTo, type Piece } from "../description";

/** A heading's words and its slug are the same in this form. */
function anchorKey(name: string): string {
  return fold(name).replace(/[^\p{L}\p{N}^]+/gu, "");
}

/**
 * For texts that were written as one document: makes a link such as `[above](#the-quay)` name the piece that now holds
 * its heading, block id or `{#anchor}`. Only pieces with a `key` can be linked to.
 */
export function linkAcross(pieces: readonly Piece[]): void {
  if (!pieces.some(({ text }) => text && /[[(]#/.test(text))) return;
  const scanned = pieces.map((piece) => {
    const { text = "" } = piece;
    const tokens = scan(text);
    const headings = tokensOf(tokens, "heading").map(({ text: words }) => text.slice(words.from, words.to));
    const own = new Set([...headings, ...tokensOf(tokens, "block-id").map(({ id }) => `^${id}`)].map(anchorKey));
    return { piece, text, tokens, own };
  });
  const homes = new Map<string, { key: string; isTyped: boolean }>();
  for (const {
    piece: { key },
    text,
    own,
  } of [...scanned].reverse()) {
    if (!key) continue;
    for (const [, id = ""] of text.matchAll(/(?:^|[^`])\{#([\w:.-]{1,200})[\s}]/g))
      homes.set(anchorKey(id), { key, isTyped: true });
    for (const name of own) homes.set(name, { key, isTyped: false });
  }
  for (const { piece, text, tokens, own } of scanned) {
    const changes = tokensOf(tokens, "link").flatMap(
      ({ target, subpath, wiki, destination: { from, to } }): Change[] => {
        const home = target || own.has(anchorKey(subpath)) ? undefined : homes.get(anchorKey(subpath));
        // Obsidian knows no typed anchor, so that link leads to the note.
        return home && text[from] === "#"
          ? [{ from, to: home.isTyped ? to : from, insert: wayTo(home.key, wiki ? "wiki" : "markdown") }]
          : [];
      },
    );
    if (changes.length)
      piece.text = applyChanges(
        text,
        changes.sort((a, b) => a.from - b.from),
      );
  }
}

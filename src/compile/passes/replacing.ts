import { scan } from "../../markdown/scan";
import type { Span } from "../../markdown/text";
import { splice, type Passage } from "../passage";
import type { Replacement } from "../presets/replacement";
import { outside, verbatimIn } from "../verbatim";

const WEB_ADDRESS = /\b(?:https?:\/\/|www\.)[^\s<>]*[^\s<>.,;:!?'"’”)\]*_]/g;

/** Code, math, addresses, footnote labels and placeholders. All but a link's address can still be replaced whole. */
function sparedIn(text: string): Span[] {
  // The anchors of cross-references are Binder's, but other HTML is the writer's to replace.
  const tokens = scan(text).filter((token) => token.kind !== "html" || text.startsWith('<a id="sec-', token.from));
  const bare = [...text.matchAll(WEB_ADDRESS)].map(({ 0: found, index }) => ({
    from: index,
    to: index + found.length,
  }));
  const kinds = ["code", "math", "link", "html", "footnote", "footnote-mark", "placeholder"] as const;
  return [...verbatimIn(tokens, kinds), ...bare].sort((a, b) => a.from - b.from);
}

/** Runs replacements in order. */
export function replaceAll(start: Passage, replacements: readonly Replacement[], isScript: boolean): Passage {
  return replacements.reduce((passage, { pattern, insert }) => {
    const { text } = passage;
    const splices = [...text.matchAll(pattern)].map((match) => ({
      from: match.index,
      to: match.index + match[0].length,
      insert: insert(match),
    }));
    if (!splices.length) return passage;
    return splice(passage, isScript ? splices : splices.filter(outside(sparedIn(text))));
  }, start);
}

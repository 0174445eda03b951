import { scan } from "../../markdown/scan";
import { splice, type Passage } from "../passage";
import type { Replacement } from "../presets/replacement";
import { outside, verbatimIn } from "./verbatim";

/** Runs replacements in order. In Markdown they spare code, math, addresses and footnote labels. */
export function replaceAll(start: Passage, replacements: readonly Replacement[], isScript: boolean): Passage {
  return replacements.reduce((passage, { pattern, insert }) => {
    const { text } = passage;
    const splices = [...text.matchAll(pattern)].map((match) => ({
      from: match.index,
      to: match.index + match[0].length,
      insert: insert(match),
    }));
    if (!splices.length) return passage;
    if (isScript) return splice(passage, splices);
    // The anchors of cross-references are Binder's, but other HTML is the writer's to replace.
    const tokens = scan(text).filter((token) => token.kind !== "html" || text.startsWith('<a id="sec-', token.from));
    const spared = verbatimIn(tokens, ["code", "math", "link", "html", "footnote", "footnote-mark"]);
    return splice(passage, splices.filter(outside(spared)));
  }, start);
}

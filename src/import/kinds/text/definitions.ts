import { applyChanges, fold, type Span } from "../../../markdown/text";
import { endOf, tokensOf, type Token } from "../../../markdown/tokens";

/** Footnotes and link definitions, which often lie at the end, go to each item that uses them. */
export function withDefinitions(text: string, tokens: readonly Token[], spans: readonly Span[]): string[] {
  const keyOf = (token: Token & { label: string }): string =>
    (token.kind.startsWith("footnote") ? "^" : "") + fold(token.label);
  const uses = [...tokensOf(tokens, "footnote-mark"), ...tokensOf(tokens, "reference")].sort((a, b) => a.from - b.from);
  const used = new Set(uses.map(keyOf));
  const definitions = new Map<string, Span & { needs: string[] }>();
  for (const token of tokens) {
    const isTop =
      (token.kind === "footnote" || token.kind === "definition") && (token.from === 0 || text[token.from - 1] === "\n");
    if (isTop && used.has(keyOf(token)) && !definitions.has(keyOf(token))) {
      definitions.set(keyOf(token), { from: token.from, to: endOf(token), needs: [] });
    }
  }
  const moved = [...definitions.values()];
  const needs = spans.map(() => new Set<string>());
  let [span, inside] = [0, 0];
  for (const use of uses) {
    while ((spans[span]?.to ?? Infinity) <= use.from) span++;
    while ((moved[inside]?.to ?? Infinity) <= use.from) inside++;
    if ((moved[inside]?.from ?? Infinity) <= use.from) moved[inside]?.needs.push(keyOf(use));
    else needs[span]?.add(keyOf(use));
  }
  const reached = new Set<Span>();
  const tails = needs.map((keys) => {
    const own: string[] = [];
    for (const key of keys) {
      const found = definitions.get(key);
      for (const more of found?.needs ?? []) keys.add(more);
      if (found) own.push(text.slice(found.from, found.to));
      if (found) reached.add(found);
    }
    return own;
  });
  let next = 0;
  return spans.map(({ from, to }, at) => {
    const gone = [];
    for (let one = moved[next]; one && one.from < to; one = moved[++next]) {
      if (reached.has(one)) gone.push({ from: one.from - from, to: Math.min(one.to + 1, to) - from, insert: "" });
    }
    const body = applyChanges(text.slice(from, to), gone)
      .replace(/^\s*\n/, "")
      .trimEnd();
    return [body, ...(tails[at] ?? [])].filter(Boolean).join("\n\n");
  });
}

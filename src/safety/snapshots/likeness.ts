import { addTo } from "../../markdown/lists";
import { bodyStart } from "../../markdown/frontmatter";

const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}]+/gu;
/** About a third rewritten, or a text that has grown tenfold. Two different scenes come nowhere near. */
const ALIKE = 0.3;
/** A phrase that more texts share than this is boilerplate. */
const COMMON = 8;

/** Every run of three words. */
function phrasesOf(text: string): Set<string> {
  const words = text.slice(bodyStart(text)).toLowerCase().match(WORD) ?? [];
  return new Set(words.map((word, at) => `${words[at - 2] ?? ""} ${words[at - 1] ?? ""} ${word}`));
}

/** Pairs old texts with the new texts that they most likely became, each at most once. */
export function pairByLikeness<Old, New>(olds: Map<Old, string>, news: Map<New, string>): [Old, New][] {
  const holders = new Map<string, Old[]>();
  const sizes = new Map<Old, number>();
  for (const [old, text] of olds) {
    const phrases = phrasesOf(text);
    sizes.set(old, phrases.size);
    for (const phrase of phrases) addTo(holders, phrase, old);
  }
  const scored = [...news].flatMap(([now, text]) => {
    const phrases = phrasesOf(text);
    const shared = new Map<Old, number>();
    for (const phrase of phrases) {
      const those = holders.get(phrase) ?? [];
      if (those.length <= COMMON) for (const old of those) shared.set(old, (shared.get(old) ?? 0) + 1);
    }
    return [...shared]
      .map(([old, count]) => ({ old, now, score: count / Math.sqrt(phrases.size * (sizes.get(old) ?? 1)) }))
      .filter(({ score }) => score >= ALIKE);
  });
  const used = new Set<Old | New>();
  return scored
    .sort((a, b) => b.score - a.score)
    .filter(({ old, now }) => !used.has(old) && !used.has(now) && used.add(old).add(now))
    .map(({ old, now }) => [old, now]);
}

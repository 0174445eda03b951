import { groupBy } from "../markdown/lists";
import { fold } from "../markdown/text";
import type { Item, Line, Outline } from "./outline";

/** Says what an item stands for, so that it can be found again in a changed binder. */
export type Identify = (item: Item) => string;

export const byTarget: Identify = ({ text }) => (text.link ? `[[${fold(text.link.target)}` : text.name);

/**
 * The lines of `now`, with the ids that their items had `before`. Items that stand for the same thing are told apart
 * by their surroundings; where that fails they get new ids, since a wrong guess would edit the wrong one.
 */
export function carryIds(before: Outline, now: Outline, identify: Identify = byTarget): Line[] {
  const lines = [...now.lines];
  const about = (item: Item | null | undefined): string => (item ? identify(item) : "");
  const keys: Identify[] = [
    (item) => [identify(item), about(item.parent), about(item.children[0])].join("\n"),
    (item) => [identify(item), about(item.children[0])].join("\n"),
    identify,
  ];
  let [olds, news] = [before.items, now.items];
  for (const key of keys) {
    const earlier = groupBy(olds, key);
    const paired = new Set<Item>();
    for (const [name, items] of groupBy(news, key)) {
      const matches = earlier.get(name);
      if (matches?.length !== items.length) continue;
      items.forEach((item, at) => {
        const [line, old] = [lines[item.line], matches[at]];
        if (!line || !old) return;
        lines[item.line] = { ...line, id: old.id };
        paired.add(item).add(old);
      });
    }
    olds = olds.filter((item) => !paired.has(item));
    news = news.filter((item) => !paired.has(item));
  }
  return lines;
}

/** A name for each item, by its index, that outlives a restart. For view state. */
export function lastingKeys(outline: Outline): string[] {
  const seen = new Map<string, number>();
  return outline.items.map((item) => {
    const key = byTarget(item);
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return `${key}\n${seen.get(key)}`;
  });
}

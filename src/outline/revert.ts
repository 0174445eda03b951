import { Problem } from "../markdown/problem";
import { property } from "../markdown/properties";
import { countLeading } from "../markdown/lists";
import { addedItems, move, reinsert, remove, reword, setSetting, type Place } from "./edits";
import { withName, withoutTag, withStruck, withTag, readItemText, type ItemText } from "./item-text";
import { siblingsOf, type Item, type ItemId, type Line, type Outline } from "./outline";

/** Takes back the edit that made `after` from `before`, and keeps whatever else has happened to `now` since. */
export function revert(now: Outline, before: Outline, after: Outline): Outline {
  if (now.source === after.source) return before;
  const stayed = inOrder(before, after);
  let result = now;
  for (const item of before.items) {
    const edited = after.byId.get(item.id);
    const present = result.byId.has(item.id);
    if (!edited && !present) result = reinsert(result, before.lines[item.line] as Line, oldPlace(result, before, item));
    if (!edited || !present) continue;
    if (!stayed.has(item.id) || edited.parent?.id !== item.parent?.id) {
      result = move(result, [item.id], oldPlace(result, before, item));
    }
    if (edited.text.source !== item.text.source) {
      result = reword(result, [item.id], (text) => revertText(text, item.text, edited.text));
    }
  }
  const added = addedItems(before, after).flatMap(({ id }) => (result.byId.has(id) ? [id] : []));
  return revertSettings(remove(result, added), before, after);
}

/** The most items that kept their order. The others are the ones that the edit moved. */
function inOrder(before: Outline, after: Outline): Set<ItemId> {
  interface Chain {
    item: Item;
    previous: Chain | undefined;
  }
  const chains: Chain[] = [];
  for (const item of after.items.flatMap(({ id }) => before.byId.get(id) ?? [])) {
    const low = countLeading(chains, (chain) => chain.item.index < item.index);
    chains[low] = { item, previous: chains[low - 1] };
  }
  const ids = new Set<ItemId>();
  for (let chain = chains.at(-1); chain; chain = chain.previous) ids.add(chain.item.id);
  return ids;
}

/** After the nearest of its old elder siblings that is still there, else first under its old parent. */
function oldPlace(now: Outline, before: Outline, item: Item): Place {
  const parent = item.parent && now.byId.get(item.parent.id);
  const siblings = siblingsOf(before, item);
  const elder = siblings
    .slice(0, siblings.indexOf(item))
    .reverse()
    .find(({ id }) => now.byId.has(id) && (parent === undefined || now.byId.get(id)?.parent === parent));
  if (elder) return { where: "after", id: elder.id };
  if (item.parent && !parent) return oldPlace(now, before, item.parent);
  const first = (parent?.children ?? now.roots)[0];
  return first ? { where: "before", id: first.id } : parent ? { where: "into", id: parent.id } : { where: "end" };
}

function revertText(now: ItemText, before: ItemText, after: ItemText): string {
  if (now.source === after.source) return before.source;
  if (before.link?.target !== after.link?.target || before.notes?.target !== after.notes?.target) {
    throw new Problem("That item has been changed elsewhere since, so the edit cannot be taken back.");
  }
  const lacking = (a: ItemText, b: ItemText): string[] =>
    a.tags.map((tag) => tag.name).filter((name) => !b.tags.some((tag) => tag.name === name));
  let text = now;
  if (!before.struck !== !after.struck) text = readItemText(withStruck(text, before.struck !== null));
  if (before.name !== after.name && text.name === after.name) text = readItemText(withName(text, before.name));
  for (const tag of lacking(after, before)) text = readItemText(withoutTag(text, tag));
  for (const tag of lacking(before, after)) text = readItemText(withTag(text, tag));
  return text.source;
}

function revertSettings(now: Outline, before: Outline, after: Outline): Outline {
  const valueIn = (outline: Outline, key: string): string => JSON.stringify(property(outline.settings, key));
  return Object.keys({ ...before.settings, ...after.settings })
    .filter((key) => valueIn(before, key) !== valueIn(after, key) && valueIn(now, key) === valueIn(after, key))
    .reduce((outline, key) => setSetting(outline, key, property(before.settings, key)), now);
}

// Numbers that follow the outline, such as 2.1 and II.A.
import type { Slot } from "../plan/plan";
import { letters, roman } from "./numerals";

export const HIERARCHICAL = /^(?:a?hn|aon|hn_0|hn_level\d+)$/i;

/** `hn`, `hn_0`, `hn_level1`, `ahn`, `AHN` or `aon`. */
export function formOf(inner: string): string {
  return inner === "AHN" ? inner : inner.toLowerCase();
}

/** `forms` holds the first form that each item uses. An item that has no number is left out. */
export function numberSlots(slots: readonly Slot[], forms: ReadonlyMap<Slot, string>): Map<Slot, number[]> {
  const numbers = new Map<Slot, number[]>();
  const counts = new Map<Slot | null, number>();
  let [lastForm, lastMatter] = ["", ""];
  for (const slot of slots) {
    const form = forms.get(slot);
    // The chapters of a report run on through its parts.
    const parent =
      slot.parent?.standsApart && slot.parent.role === "part" && !numbers.has(slot.parent) ? null : slot.parent;
    const above = parent ? numbers.get(parent) : [];
    if (!above || (!form && (slot.standsApart || slot.matter !== "main"))) continue;
    if (!parent) {
      // Appendices that are lettered, or are back matter, start again.
      if ((form && lastForm && form !== lastForm) || slot.matter !== lastMatter) counts.delete(null);
      [lastForm, lastMatter] = [form ?? lastForm, slot.matter];
    }
    const count = (counts.get(parent) ?? 0) + 1;
    counts.set(parent, count);
    numbers.set(slot, [...above, count]);
  }
  return numbers;
}

const OUTLINE_STYLES = [
  roman,
  (one: number) => letters(one).toUpperCase(),
  String,
  letters,
  (one: number) => roman(one).toLowerCase(),
];

export function hierarchical(numbers: readonly number[], form: string): string {
  const [first = 1, ...rest] = numbers;
  if (form === "aon")
    return numbers.map((one, at) => OUTLINE_STYLES[at < 5 ? at : 2 + ((at - 2) % 3)]?.(one)).join(".");
  if (form === "ahn" || form === "AHN")
    return [form === "AHN" ? letters(first).toUpperCase() : letters(first), ...rest].join(".");
  if (form === "hn_0") return [first - 1, ...rest].join(".");
  return numbers.slice(Number(form.slice("hn_level".length))).join(".");
}

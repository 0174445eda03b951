import { asList, type Properties } from "../markdown/properties";
import { tagMatches } from "../markdown/tags";
import { fold } from "../markdown/text";
import { nameKey, namingsOf, ownKey, readEntry, type Naming } from "../markdown/naming";

/** One condition: on a tag, or with `property` on the value of that property. */
export interface Term {
  readonly value: string;
  readonly property?: string;
  /** Other names for the value, such as a character's aliases. */
  readonly also?: readonly string[];
  /** Spellings of those names that mean someone else, such as a link to a namesake. */
  readonly except?: readonly string[];
  /** Keep the items that do not match. */
  readonly not?: boolean;
}

/** An item passes when it meets every term. */
export type Filter = readonly Term[];

export interface Filterable {
  readonly tags: readonly string[];
  readonly properties: Properties;
}

const wantedNames = new WeakMap<Term, ReadonlySet<string>>();

/** "[[People/Elena|her]]" and "elena" are the same value. */
function namesIn(term: Term): ReadonlySet<string> {
  let names = wantedNames.get(term);
  if (!names) {
    const own = readEntry("", term.value).map(({ name }) => name);
    wantedNames.set(term, (names = new Set([...own, ...(term.also ?? [])].map(nameKey))));
  }
  return names;
}

/** What tells two namings of one name apart. */
export function spellingOf({ name, target }: Naming): string {
  return target === undefined ? nameKey(name) : `[[${target}]]`;
}

function matches(item: Filterable, term: Term): boolean {
  if (term.property === undefined) return item.tags.some((tag) => tagMatches(tag, term.value));
  const wanted = namesIn(term);
  const isNamed = ({ name, label = name }: Naming): boolean => wanted.has(nameKey(name)) || wanted.has(nameKey(label));
  return namingsOf(item.properties, term.property).some(
    (one) => isNamed(one) && !term.except?.includes(spellingOf(one)),
  );
}

function isAboutSame(a: Term, b: Term): boolean {
  if (a.property === undefined || b.property === undefined)
    return a.property === b.property && fold(a.value) === fold(b.value);
  if (a.except?.join() !== b.except?.join()) return false;
  return ownKey(a.property) === ownKey(b.property) && [...namesIn(a)].some((name) => namesIn(b).has(name));
}

export function passes(item: Filterable, filter: Filter): boolean {
  return filter.every((term) => matches(item, term) !== (term.not ?? false));
}

/** Adds a term, in place of one about the same thing. */
export function withTerm(filter: Filter, term: Term): Filter {
  return [...filter.filter((one) => !isAboutSame(one, term)), term];
}

export function describeTerm({ property, value, not }: Term): string {
  return `${not ? "not " : ""}${property === undefined ? `#${value}` : `${property}: ${value}`}`;
}

/** Reads a filter that was stored as data, dropping what is not a term. */
export function readFilter(stored: unknown): Filter {
  return (Array.isArray(stored) ? (stored as (Partial<Term> | null)[]) : []).flatMap((term) =>
    typeof term?.value === "string" && (term.property === undefined || typeof term.property === "string")
      ? {
          ...term,
          value: term.value,
          ...(term.also !== undefined && { also: asList(term.also) }),
          ...(term.except !== undefined && { except: asList(term.except) }),
        }
      : [],
  );
}

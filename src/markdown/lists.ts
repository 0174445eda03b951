/** How many entries a sorted list opens with that pass a test, found by halving. */
export function countLeading<Entry>(sorted: readonly Entry[], passes: (entry: Entry) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(sorted[middle] as Entry)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Adds an entry to the list that a key has, starting one if need be. */
export function addTo<Key, Entry>(lists: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  if (!lists.get(key)?.push(entry)) lists.set(key, [entry]);
}

/** `Map.groupBy`, which Node 20 and older phones lack. */
export function groupBy<Key, Entry>(entries: Iterable<Entry>, keyOf: (entry: Entry) => Key): Map<Key, Entry[]> {
  const groups = new Map<Key, Entry[]>();
  for (const entry of entries) addTo(groups, keyOf(entry), entry);
  return groups;
}

/** Work that stops often, so that its caller can keep the app responsive. It yields true as each of a book's blocks is done. */
export type Work<Result> = Generator<boolean | void, Result, void>;

/** Does work that is sure to be short. */
export function atOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** `flatMap` for work, with a stop after each entry. */
export function* gather<Entry, Result>(
  entries: readonly Entry[],
  resultsOf: (entry: Entry, at: number) => Result[] | Work<Result[]>,
): Work<Result[]> {
  const all: Result[] = [];
  for (const [at, entry] of entries.entries()) {
    const results = resultsOf(entry, at);
    for (const result of Array.isArray(results) ? results : yield* results) all.push(result);
    yield;
  }
  return all;
}

// A snapshot against the present text: paragraphs first, then the words of those that differ.
import { diffArrays } from "diff";
import type { Change, Span } from "../../markdown/text";

const PATIENCE_MS = 400;
/** How many paragraphs ahead a rewritten one is looked for. */
const REACH = 12;
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}\p{M}'’]+|\s+|[^]/gu;

export interface Words {
  /** `then` is only in the snapshot, `now` only in the present text. */
  side: "both" | "then" | "now";
  text: string;
}

/** Paragraphs that are the same in both texts, or a passage that differs, with the change that brings it back. */
export type Passage = { same: string[] } | { words: Words[]; restore: Change };

interface Paragraph extends Span {
  text: string;
}

/** Each line, since many writers put no blank line between paragraphs; but a wrapped sentence stays in one. */
function paragraphsOf(text: string): Paragraph[] {
  const spans: Span[] = [];
  let [from, previous] = [0, ""];
  for (const line of text.split("\n")) {
    const [last, to] = [spans.at(-1), from + line.length];
    if (last && /[\p{L},]$/u.test(previous.slice(-1)) && /^\p{Ll}(?![\w-]*:)/u.test(line)) last.to = to;
    else if (line.trim()) spans.push({ from, to });
    [from, previous] = [to + 1, line];
  }
  return spans.map((span) => ({ ...span, text: text.slice(span.from, span.to) }));
}

function areAlike(a: ReadonlySet<string> | undefined, b: ReadonlySet<string> | undefined): boolean {
  if (!a || !b) return false;
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return shared / Math.max(a.size, b.size) >= 0.4;
}

/** Cuts a run of differing paragraphs into passages, as how many of each side every one takes. */
function align(thens: readonly Paragraph[], nows: readonly Paragraph[]): [number, number][] {
  const [old = [], fresh = []] = [thens, nows].map((side) =>
    side.map(
      ({ text }) =>
        new Set(
          text
            .toLowerCase()
            .match(WORD)
            ?.filter((word) => /[\p{L}\p{N}]/u.test(word)),
        ),
    ),
  );
  const steps: [number, number][] = [];
  const repeat = (count: number, step: [number, number]): void => {
    for (let done = 0; done < count; done++) steps.push(step);
  };
  let [a, b] = [0, 0];
  while (a < old.length && b < fresh.length) {
    let skip = 0;
    while (skip < REACH && !areAlike(old[a + skip], fresh[b]) && !areAlike(old[a], fresh[b + skip])) skip++;
    if (skip > 0 && skip < REACH) {
      const wasCut = areAlike(old[a + skip], fresh[b]);
      repeat(skip, wasCut ? [1, 0] : [0, 1]);
      [a, b] = wasCut ? [a + skip, b] : [a, b + skip];
    }
    steps.push([1, 1]);
    [a, b] = [a + 1, b + 1];
  }
  repeat(old.length - a, [1, 0]);
  repeat(fresh.length - b, [0, 1]);
  return steps;
}

function compareWords(then: string, now: string, deadline: number): Words[] {
  const timeout = deadline - Date.now();
  const parts = timeout > 0 && diffArrays(then.match(WORD) ?? [], now.match(WORD) ?? [], { timeout });
  const words: Words[] = [];
  let [cut, added] = parts ? ["", ""] : [then, now];
  const flush = (): void => {
    const space = cut.endsWith(" ") && added.endsWith(" ") ? " " : "";
    if (cut !== space) words.push({ side: "then", text: space ? cut.slice(0, -1) : cut });
    if (added !== space) words.push({ side: "now", text: space ? added.slice(0, -1) : added });
    if (space) words.push({ side: "both", text: space });
    cut = added = "";
  };
  for (const [at, part] of (parts || []).entries()) {
    const text = part.value.join("");
    // A lone space between two changes would chop a rewritten phrase into single words.
    const joins = text === " " && cut !== "" && added !== "" && parts && at < parts.length - 1;
    if (part.removed || (joins && !part.added)) cut += text;
    if (part.added || (joins && !part.removed)) added += text;
    if (part.added || part.removed || joins) continue;
    flush();
    words.push({ side: "both", text });
  }
  flush();
  return words;
}

/** Both texts have `\n` line ends. Blank lines alone make no difference. */
export function compare(then: string, now: string): Passage[] {
  const [thens, nows] = [paragraphsOf(then), paragraphsOf(now)];
  const runs = sameRuns(thens, nows);
  const deadline = Date.now() + PATIENCE_MS;
  const passages: Passage[] = [];
  let [a, b] = [0, 0];
  for (const run of [...runs, { a: thens.length, b: nows.length, count: 0 }]) {
    for (const [cut, added] of align(thens.slice(a, run.a), nows.slice(b, run.b))) {
      const [old, fresh] = [cut ? thens[a] : undefined, added ? nows[b] : undefined];
      const words = compareWords(old?.text ?? "", fresh?.text ?? "", deadline);
      const restore = fresh
        ? old
          ? { ...fresh, insert: old.text }
          : removal(nows, b)
        : insertion(then, thens, a, nows, b);
      if (old?.text !== fresh?.text) passages.push({ words, restore });
      else passages.push({ same: [old?.text ?? ""] });
      [a, b] = [a + cut, b + added];
    }
    if (run.count) passages.push({ same: nows.slice(b, b + run.count).map(({ text }) => text) });
    [a, b] = [a + run.count, b + run.count];
  }
  return passages;
}

/** Where the texts have paragraphs in common. None, if that takes too long to find. */
function sameRuns(thens: Paragraph[], nows: Paragraph[]): { a: number; b: number; count: number }[] {
  const comparator = (one: Paragraph, other: Paragraph): boolean => one.text === other.text;
  let [a, b] = [0, 0];
  return (diffArrays(thens, nows, { comparator, timeout: PATIENCE_MS }) ?? []).flatMap(({ added, removed, count }) => {
    const run = { a, b, count };
    [a, b] = [added ? a : a + count, removed ? b : b + count];
    return added || removed ? [] : [run];
  });
}

/** A paragraph goes with the narrower of the gaps around it, so that its neighbours stay apart. */
function removal(nows: readonly Paragraph[], at: number): Change {
  const [before, { from, to }, after] = [nows[at - 1], nows[at] as Paragraph, nows[at + 1]];
  if (before && (!after || from - before.to <= after.from - to)) return { from: before.to, to, insert: "" };
  return { from, to: after?.from ?? to, insert: "" };
}

/** A paragraph comes back with the gaps that it had. */
function insertion(
  then: string,
  thens: readonly Paragraph[],
  a: number,
  nows: readonly Paragraph[],
  b: number,
): Change {
  const gapBefore = (at: number): string =>
    thens[at - 1] && thens[at] ? then.slice(thens[at - 1]?.to, thens[at]?.from) : "\n\n";
  const [before, after] = [nows[b - 1], nows[b]];
  const insert = `${before ? gapBefore(a) : ""}${thens[a]?.text}${after ? gapBefore(a + 1) : ""}`;
  const from = before?.to ?? after?.from ?? 0;
  return { from, to: after?.from ?? from, insert };
}

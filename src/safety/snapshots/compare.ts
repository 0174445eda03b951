// A snapshot against the present text: paragraphs first, then the words of those that differ.
import { diffArrays } from "diff";
import { bodyStart } from "../../markdown/frontmatter";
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

/** How many paragraphs a passage takes of the snapshot, and of the present text. */
type Step = [then: number, now: number];

interface Paragraph extends Span {
  text: string;
}

/**
 * Each line, since many writers put no blank line between paragraphs; but a wrapped sentence stays in one. The
 * properties are one too, as half of them would be no YAML.
 */
function paragraphsOf(text: string): Paragraph[] {
  const start = bodyStart(text);
  const spans: Span[] = start ? [{ from: 0, to: text.slice(0, start).trimEnd().length }] : [];
  let [from, previous] = [start, ""];
  for (const line of text.slice(start).split("\n")) {
    const [last, to] = [spans.at(-1), from + line.length];
    if (last && /[\p{L},]$/u.test(previous.slice(-1)) && /^\p{Ll}/u.test(line)) last.to = to;
    else if (line.trim()) spans.push({ from, to });
    [from, previous] = [to + 1, line];
  }
  return spans.map((span) => ({ ...span, text: text.slice(span.from, span.to) }));
}

function vocabularyOf({ text }: Paragraph): Set<string> {
  const words = text.toLowerCase().match(WORD) ?? [];
  return new Set(words.filter((word) => /[\p{L}\p{N}]/u.test(word)));
}

function areAlike(a: ReadonlySet<string> | undefined, b: ReadonlySet<string> | undefined): boolean {
  if (!a || !b) return false;
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return shared / Math.max(a.size, b.size) >= 0.4;
}

/** Cuts a run of differing paragraphs into passages. */
function align(thens: readonly Paragraph[], nows: readonly Paragraph[]): Step[] {
  const [old, fresh] = [thens.map(vocabularyOf), nows.map(vocabularyOf)];
  const steps: Step[] = [];
  const repeat = (count: number, step: Step): void => {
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
  // Properties are only ever paired with properties.
  const head: Step = [bodyStart(then) ? 1 : 0, bodyStart(now) ? 1 : 0];
  const steps = [head, ...stepsThrough(thens.slice(head[0]), nows.slice(head[1]))];
  const deadline = Date.now() + PATIENCE_MS;
  const passages: Passage[] = [];
  let [a, b] = [0, 0];
  for (const [cut, added] of steps) {
    const [old, fresh, last] = [cut ? thens[a] : undefined, added ? nows[b] : undefined, passages.at(-1)];
    if (old?.text !== fresh?.text) {
      const words = compareWords(old?.text ?? "", fresh?.text ?? "", deadline);
      if (!fresh) passages.push({ words, restore: insertion(then, thens, a, nows, b) });
      else
        passages.push({
          words,
          restore: old ? { from: fresh.from, to: fresh.to, insert: old.text } : removal(nows, b),
        });
    } else if (old && last && "same" in last) last.same.push(old.text);
    else if (old) passages.push({ same: [old.text] });
    [a, b] = [a + cut, b + added];
  }
  return passages;
}

/** Pairs the paragraphs that the texts have in common, unless that takes too long, and aligns those between. */
function stepsThrough(thens: Paragraph[], nows: Paragraph[]): Step[] {
  const comparator = (one: Paragraph, other: Paragraph): boolean => one.text === other.text;
  const runs: Step[][] = [];
  let [a, b, fromA, fromB] = [0, 0, 0, 0];
  for (const { added, removed, count } of diffArrays(thens, nows, { comparator, timeout: PATIENCE_MS }) ?? []) {
    if (!added && !removed) {
      runs.push(align(thens.slice(fromA, a), nows.slice(fromB, b)), Array<Step>(count).fill([1, 1]));
      [fromA, fromB] = [a + count, b + count];
    }
    [a, b] = [added ? a : a + count, removed ? b : b + count];
  }
  return [...runs, align(thens.slice(fromA), nows.slice(fromB))].flat();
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
  const from = before?.to ?? 0;
  return { from, to: after?.from ?? from, insert };
}

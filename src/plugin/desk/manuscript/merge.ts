import { diffArrays } from "diff";
import type { Change, Span } from "../../../markdown/text";
import { CLASH } from "../../../project/notes";

/** Past this many differences the rest counts as one, which keeps a rewritten scene from taking seconds. */
const MOST_DIFFERENCES = 600;

/** Pieces `from` to `to` of one list are replaced in the other. */
interface Hunk extends Span {
  insert: string[];
}

function hunksBetween(before: string[], after: string[]): Hunk[] {
  const most = Math.min(before.length, after.length);
  let [at, tail] = [0, 0];
  while (at < most && before[at] === after[at]) at++;
  while (tail < most - at && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [old, fresh] = [before.slice(at, before.length - tail), after.slice(at, after.length - tail)];
  const parts = diffArrays(old, fresh, { maxEditLength: MOST_DIFFERENCES });
  if (!parts) return [{ from: at, to: at + old.length, insert: fresh }];
  const hunks: Hunk[] = [];
  for (const { added, removed, value } of parts) {
    if ((added || removed) && hunks.at(-1)?.to !== at) hunks.push({ from: at, to: at, insert: [] });
    const last = hunks.at(-1) as Hunk;
    if (added) last.insert = last.insert.concat(value);
    else at += value.length;
    if (removed) last.to = at;
  }
  return hunks;
}

/** Lines, then words, then characters. */
const PIECES = [/[^\n]*\n|[^\n]+/g, /\S+|\s/g, /[^]/gu];

/** Small changes that turn one text into another, so that a cursor between two of them stays where it is. */
export function changesBetween(before: string, after: string, offset = 0, level = 0): Change[] {
  const pattern = PIECES[level];
  if (before === after) return [];
  if (!pattern || !before || !after) return [{ from: offset, to: offset + before.length, insert: after }];
  const pieces = before.match(pattern) ?? [];
  let done = 0;
  return hunksBetween(pieces, after.match(pattern) ?? []).flatMap(({ from, to, insert }) => {
    for (; done < from; done++) offset += pieces[done]?.length ?? 0;
    return changesBetween(pieces.slice(from, to).join(""), insert.join(""), offset, level + 1);
  });
}

interface Merged {
  text: string;
  /** Whether some paragraph is now there in two versions. */
  clashed: boolean;
}

/** Joins two edits of `base`, paragraph by paragraph. Where both changed the same one, theirs follows mine. */
export function merge(base: string, mine: string, theirs: string): Merged {
  if (mine === base || mine === theirs) return { text: theirs, clashed: false };
  const lines = base.split("\n");
  const hunks = [mine, theirs]
    .flatMap((text, side) => hunksBetween(lines, text.split("\n")).map((hunk) => ({ ...hunk, side })))
    .sort((a, b) => a.from - b.from || a.to - b.to);
  const stretches: (Span & { hunks: typeof hunks })[] = [];
  for (const hunk of hunks) {
    const last = stretches.at(-1);
    // The second case is two insertions at one place.
    if (last && (hunk.from < last.to || hunk.to === last.from)) {
      last.to = Math.max(last.to, hunk.to);
      last.hunks.push(hunk);
    } else stretches.push({ from: hunk.from, to: hunk.to, hunks: [hunk] });
  }

  let clashed = false;
  const settled = stretches.map((stretch): Hunk => {
    const [first, second] = stretch.hunks;
    if (first && !second) return first;
    const version = (side: number): string[] =>
      applyHunks(
        lines,
        stretch.hunks.filter((hunk) => hunk.side === side),
        stretch,
      );
    const [ours, other] = [version(0), version(1)];
    const [ourText, otherText] = [ours.join("\n").trim(), other.join("\n").trim()];
    if (!otherText || ourText === otherText) return { ...stretch, insert: ours };
    clashed ||= ourText !== "";
    return { ...stretch, insert: ourText ? [...ours, "", CLASH, "", ...other] : other };
  });
  return { text: applyHunks(lines, settled, { from: 0, to: lines.length }).join("\n"), clashed };
}

function applyHunks(lines: string[], hunks: readonly Hunk[], { from, to }: Span): string[] {
  const parts = hunks.flatMap((hunk, at) => [lines.slice(hunks[at - 1]?.to ?? from, hunk.from), hunk.insert]);
  return [...parts, lines.slice(hunks.at(-1)?.to ?? from, to)].flat();
}

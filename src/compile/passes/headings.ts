// Headings inside an item sit below its title, and do not repeat it.
import { scan } from "../../markdown/scan";
import { escapeInline, hasAny } from "../../markdown/text";
import { tokensOf, type Heading } from "../../markdown/tokens";
import { pieceOf, type Draft, type Piece } from "../draft";
import { joinPassages, splice, trim, type Passage, type Splice } from "../passage";
import type { Slot } from "../plan/plan";
import { plainText, titleKey } from "../titles";

const HEADING_MARKS = ["# ", "#\t", "=", "--", "\n-"];
/** What a heading may carry that must outlive it. */
const CARRIED = /\[\^[^\s[\]]+\]|<a id="[^"<>]*"><\/a>/g;

export function settleHeadings(drafts: readonly Draft[]): void {
  const titles = new Map<Slot, Piece>();
  const titleOver = (slot: Slot | null): Piece | undefined =>
    slot ? (titles.get(slot) ?? titleOver(slot.parent)) : undefined;
  /** The last title, while no text has come after it. */
  let fresh: Piece | undefined;
  for (const draft of drafts) {
    const own = pieceOf(draft, "heading");
    if (own?.passage.text) titles.set(draft.slot, (fresh = own));
    const title = titleOver(draft.slot);
    for (const piece of draft.pieces) {
      if (piece.kind !== "text" && piece.kind !== "report") continue;
      if (title && hasAny(piece.passage.text, HEADING_MARKS)) settle(piece, title, title === fresh);
      if (piece.kind === "text") fresh = undefined;
    }
  }
}

function settle(piece: Piece, title: Piece, followsTitle: boolean): void {
  const { text } = piece.passage;
  const headings = tokensOf(scan(text), "heading");
  const [first] = headings;
  const splices: Splice[] = [];
  if (
    first &&
    followsTitle &&
    !text.slice(0, first.block.from).trim() &&
    merge(text.slice(first.text.from, first.text.to), title)
  ) {
    splices.push({ from: 0, to: first.block.to, insert: "" });
    headings.shift();
  }
  piece.passage = trim(splice(piece.passage, splices.concat(shifts(text, headings, title.about.level + 1))));
}

/** Moves all headings alike, so that the highest has this level. */
export function shiftHeadings(passage: Passage, top: number): Passage {
  const { text } = passage;
  return hasAny(text, HEADING_MARKS) ? splice(passage, shifts(text, tokensOf(scan(text), "heading"), top)) : passage;
}

function shifts(text: string, headings: readonly Heading[], top: number): Splice[] {
  const by = top - headings.reduce((highest, { level }) => Math.min(highest, level), 6);
  return by ? headings.flatMap((heading) => atLevel(text, heading, Math.min(heading.level + by, 6))) : [];
}

function atLevel(text: string, heading: Heading, level: number): Splice[] {
  const marks = "#".repeat(level);
  if (!heading.underlined) return [{ from: heading.from, to: heading.to, insert: marks }];
  const words = text.slice(heading.text.from, heading.text.to).replace(/\n[ \t>]*/g, " ");
  return [{ ...heading.block, insert: `${marks} ${words}` }];
}

/** If a heading only repeats the title, gives the title its emphasis, footnotes and anchors, and says so. */
function merge(words: string, title: Piece): boolean {
  const { about, passage } = title;
  const [key, whole, name] = [plainText(words), plainText(passage.text), about.name].map(titleKey) as [
    string,
    string,
    string,
  ];
  const isName =
    [name, titleKey(about.title ?? about.entry.title)].includes(key) && (!name || ` ${whole} `.includes(` ${name} `));
  if (!key || words.includes("![") || !(key === whole || isName)) return false;
  const typed = escapeInline(about.name);
  const from = plainText(words) === about.name ? passage.text.lastIndexOf(typed) : -1;
  if (from >= 0)
    title.passage = splice(passage, [{ from, to: from + typed.length, insert: words.replaceAll("\n", " ") }]);
  else title.passage = joinPassages([passage, ...(words.match(CARRIED) ?? [])]);
  return true;
}

import { noProgress } from "../../project/progress";
import type { Draft, Piece } from "../draft";
import type { CompileOptions } from "../manuscript";
import { passageOf, replaceIn, type Passage } from "../passage";
import type { Reader } from "../read/reader";
import { Filling } from "./filling";
import { Numbering } from "./numbering";
import { Statistics } from "./statistics";

async function fillIn(filling: Filling, { pieces }: Draft): Promise<void> {
  const added: Piece[] = [];
  for (const piece of pieces) {
    if (!filling.touches(piece.passage)) continue;
    const { path } = piece.about.entry;
    const footnotes: Passage[] = [];
    piece.passage = await filling.fill(piece.passage, {
      piece,
      footnotes,
      trail: piece.kind === "text" ? [`${path}#`] : [],
    });
    for (const passage of footnotes) added.push({ kind: "footnote", passage, about: piece.about });
  }
  for (const piece of added) pieces.push(piece);
}

/** Runs the preset's replacements and then every placeholder. */
export async function expand(reader: Reader, drafts: readonly Draft[], options: CompileOptions): Promise<void> {
  const [slots, isMarkdown] = [drafts.map(({ slot }) => slot), !reader.preset.script];
  const filling = new Filling(reader, slots, options, isMarkdown);
  for (const [at, draft] of drafts.entries()) {
    await (options.progress ?? noProgress)("Filling in placeholders", at, drafts.length);
    await fillIn(filling, draft);
  }
  await new Numbering(reader, slots, new Statistics(drafts), isMarkdown).run(drafts);
  for (const piece of drafts.flatMap(({ pieces }) => pieces)) {
    if (piece.kind === "heading")
      piece.passage = replaceIn(piece.passage, /^\s+|\s*\n\s*/g, ({ index }) => (index ? " " : ""));
  }
}

const counts = new WeakMap<readonly Draft[], Statistics>();

/** Fills in a template as plain text. What it says of an item is about the first. */
export async function fill(
  reader: Reader,
  drafts: readonly Draft[],
  options: CompileOptions,
  template: string,
): Promise<string> {
  const slots = drafts.map(({ slot }) => slot);
  const [slot] = slots;
  if (!slot || !template.includes("<$")) return template;
  // The bars keep the spaces at either end.
  const piece: Piece = { kind: "layout", passage: passageOf(`|${template}|`), about: slot };
  const statistics = counts.get(drafts) ?? new Statistics(drafts);
  counts.set(drafts, statistics);
  await fillIn(new Filling(reader, slots, options, false, true), { slot, pieces: [piece] });
  await new Numbering(reader, slots, statistics, false).run([{ slot, pieces: [piece] }]);
  return piece.passage.text.slice(1, -1);
}

// What is done to the text of a book once it has been read, in order.
import { scan } from "../../markdown/scan";
import type { Span } from "../../markdown/text";
import { noProgress } from "../../project/progress";
import type { Draft, Piece } from "../draft";
import { languageOf } from "../facts";
import type { CompileOptions } from "../manuscript";
import { splice, type Passage } from "../passage";
import { expand } from "../placeholders/expand";
import type { Reader } from "../read/reader";
import { PAGE_BREAK } from "../section";
import { outside, verbatimIn } from "../verbatim";
import { settleHeadings } from "./headings";
import { typeset } from "./typography";

const TYPED_BREAK =
  /^(?:\\(?:newpage|pagebreak|clearpage)|<div [^<>\n]{0,200}(?:page-break|break-(?:before|after))[^<>\n]{0,200}> *<\/div>) *$/gm;

export async function runPasses(reader: Reader, drafts: readonly Draft[], options: CompileOptions): Promise<void> {
  const { preset, project } = reader;
  const { progress = noProgress } = options;
  const each = async (doing: string, pass: (passage: Passage, piece: Piece) => Passage): Promise<void> => {
    for (const [at, { pieces }] of drafts.entries()) {
      await progress(doing, at, drafts.length);
      for (const piece of pieces) piece.passage = pass(piece.passage, piece);
    }
  };
  if (reader.forWriter && !preset.script) await each("Finding page breaks", withPageBreaks);
  // Replacements come first, so that they can write placeholders.
  await expand(reader, drafts, options);
  if (preset.script) return;
  settleHeadings(drafts);
  const language = languageOf(project);
  if (preset.typography)
    await each("Setting quotes", (passage, { kind }) => (kind === "separator" ? passage : typeset(passage, language)));
}

function withPageBreaks(passage: Passage): Passage {
  const { text } = passage;
  const found: Span[] = [...text.matchAll(TYPED_BREAK)].map(({ 0: line, index }) => ({
    from: index,
    to: index + line.length,
  }));
  if (!found.length) return passage;
  const isProse = outside(verbatimIn(scan(text), ["code", "math", "comment"]));
  return splice(
    passage,
    found.filter(isProse).map((span) => ({ ...span, insert: PAGE_BREAK })),
  );
}

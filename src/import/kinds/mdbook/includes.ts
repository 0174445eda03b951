import { folderOf } from "../../../project/paths";
import type { Piece } from "../../description";
import type { Reading } from "../../read/reading";

const DIRECTIVE =
  /(\\?)\{\{ *#(include|rustdoc_include|playground) +([^\s{}:]{1,500})(?::([^\s{}]{0,100}))?[^{}\n]{0,100}\}\}/g;
const ANCHOR = /\bANCHOR(_END)?: *([\w-]+)/;
const MAX_INCLUDED = 16 * 2 ** 20;

/** The lines that "2", "2:10", ":10", "2:" or an anchor's name choose. Nothing for an anchor that is not there. */
function part(text: string, choice = ""): string | undefined {
  const lines = text.replace(/\n$/, "").split("\n");
  const [range, from, colon, to] = /^(\d*)(:?)(\d*)$/.exec(choice) ?? [];
  if (range !== undefined)
    return lines.slice(Math.max(Number(from) - 1, 0), Number(colon ? to : from) || undefined).join("\n");
  const [start, end] = [false, true].map((isEnd) =>
    lines.findIndex((line) => ANCHOR.exec(line)?.[2] === choice && line.includes("ANCHOR_END") === isEnd),
  ) as [number, number];
  if (start < 0) return undefined;
  return lines
    .slice(start + 1, end < 0 ? undefined : end)
    .filter((line) => !ANCHOR.test(line))
    .join("\n");
}

/** Writes out each `{{#include}}` whose file is in the source. */
export async function expandIncludes(piece: Piece, reading: Reading): Promise<void> {
  const { text, origin } = piece;
  if (text === undefined || origin === undefined) return;
  const parts: (string | undefined)[] = [];
  let size = 0;
  for (const [whole, escape, , target = "", choice] of text.matchAll(DIRECTIVE)) {
    const path = escape || size > MAX_INCLUDED ? undefined : await reading.source.find(folderOf(origin), target);
    const included = path && (await reading.spare(piece, () => reading.source.text(path)));
    size += included?.length ?? 0;
    parts.push(escape ? whole.slice(1) : included === undefined ? undefined : part(included, choice));
  }
  if (size) reading.caveats.push({ message: "An include is written out only by an import.", path: origin });
  let at = 0;
  piece.text = text.replace(DIRECTIVE, (whole) => parts[at++] ?? whole);
  if (parts.includes(undefined) || parts.some((one) => one?.includes("{{#") && !one.startsWith("{{"))) {
    reading.remark(
      "An include is kept as it was typed. Its file or anchor is not in the source, or it is itself included. Choose the folder that holds book.toml to bring in files beside src.",
      piece,
    );
  }
}

import { folderOf } from "../../../project/paths";
import { nest, type Piece } from "../../description";
import { readLinkList, wholeLink, type ListedLink } from "../../read/link-list";
import type { Reader } from "../../read/reading";
import { plainTitle } from "../../read/titles";
import { expandIncludes } from "./includes";

/** The texts that a key of book.toml's `[book]` table holds. */
function tomlTexts(toml: string, key: string): string[] {
  const table = toml.split(/^[ \t]*\[(?=[\w.-]+\][ \t]*(?:#|$))/m).find((one) => one.startsWith("book]")) ?? "";
  const value = new RegExp(`^[ \\t]*${key}[ \\t]*=[ \\t]*(\\[[^\\]]*\\]|.*)`, "m").exec(table)?.[1] ?? "";
  const quoted = value.slice(0, 2000).matchAll(/"((?:[^"\\\n]|\\.)*)"|'([^'\n]*)'/g);
  return Array.from(quoted, ([, basic, literal = ""]) => basic?.replace(/\\(["\\])/g, "$1") ?? literal);
}

export const read: Reader = async (reading) => {
  const { source, folder, index } = reading;
  const tomlPath = await source.find(folder, "book.toml");
  const toml = (tomlPath && (await reading.spare(undefined, () => source.text(tomlPath)))) ?? "";
  const lines = readLinkList(await source.text(index), index);
  const heading = lines[0]?.kind === "heading" ? plainTitle(lines.shift()?.rest ?? "") : "";
  reading.expect(lines.length);

  const [before, after]: [Piece[], Piece[]] = [[], []];
  const listed: [number, Piece][] = [];
  const chapter = async (link: ListedLink | undefined, typed: string): Promise<Piece> => {
    const title = plainTitle(link?.text ?? typed);
    const piece: Piece = link?.target
      ? await reading.document(link.target, title, folderOf(index))
      : { title, children: [] };
    await expandIncludes(piece, reading);
    return piece;
  };
  for (const { kind, indent, rest, links } of lines) {
    // A link amid the list is in its place there, and only those at the very end are back matter.
    if (kind !== "text") for (const piece of after.splice(0)) listed.push([0, piece]);
    if (kind === "heading") listed.push([-1, await chapter(undefined, rest)]);
    else if (kind === "item") listed.push([indent, await chapter(links[0] ?? wholeLink(rest), rest)]);
    else for (const link of links) (listed.length ? after : before).push(await chapter(link, rest));
  }
  const unnumbered = (pieces: Piece[], matter: string): Piece[] =>
    pieces.map((piece) =>
      Object.assign(piece, listed.length && piece.text !== undefined ? { properties: { matter } } : {}),
    );
  return {
    title:
      tomlTexts(toml, "title")[0] ||
      (/^(?:summary|(?:table of )?contents)$/i.test(heading) ? "" : heading) ||
      source.nameOf(folder),
    settings: {
      author: tomlTexts(toml, "authors").join(", "),
      language: tomlTexts(toml, "language")[0],
      // To mdBook a wrapped line is no break.
      "line-breaks": "space",
    },
    pieces: [
      ...unnumbered(before, "front"),
      ...nest(listed, index),
      ...unnumbered(after, "back"),
      ...reading.unlisted(await reading.leftovers(folderOf(index))),
    ],
    needless: /^(?:book|target|theme)\//,
  };
};

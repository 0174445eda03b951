// The folder that Scrivener's "Sync with External Folder" writes: flat, with names such as "012 The ferry [48].txt".
import { extensionOf, folderOf, nameOf, stemOf } from "../../../project/paths";
import { referenceGroup, type Piece } from "../../description";
import type { Reader } from "../../read/reading";
import { Documents } from "./documents";

export function titleOfSynced(path: string): string {
  return (
    stemOf(path)
      .replace(/^\d+ (?=\S.*\[\d+\]$)/, "")
      .replace(/ ?\[\d+\]$/, "") || "Untitled"
  );
}

export const read: Reader = async (reading) => {
  const { source, folder, choices } = reading;
  const documents = new Documents(reading, choices.markdown ?? false);
  let hasRtf = false;
  const piecesIn = async (name: string): Promise<Piece[]> => {
    const paths = await source.filesUnder(await source.findFolder(folder, name), 1);
    const pieces: Piece[] = [];
    reading.expect(paths.length);
    if (name === "Draft" && paths.length > 1 && !paths.every((path) => /^\d+ /.test(nameOf(path)))) {
      reading.remark(
        "These files are not all numbered, so they are in the order of their names, not the book's.",
        folderOf(paths[0] ?? ""),
      );
    }
    for (const path of paths) {
      const piece = await reading.file(path, titleOfSynced(path));
      if (extensionOf(path) === "rtf") {
        hasRtf = true;
        Object.assign(piece, { text: (await documents.convert(path, piece)) ?? "", copy: false, extension: "md" });
      } else if (piece.extension === "txt" && piece.text !== undefined) {
        Object.assign(piece, { text: choices.markdown ? piece.text : paragraphs(piece.text), extension: "md" });
      } else if (piece.copy && name === "Draft") {
        piece.struck = true;
        reading.remark(`“${nameOf(path)}” is not text that Binder can join, so it is struck.`, piece);
      }
      pieces.push(piece);
    }
    return pieces;
  };
  const pieces = [...(await piecesIn("Draft")), ...referenceGroup("Notes", await piecesIn("Notes"))];
  reading.remark("A sync folder holds no nesting, synopses, notes or labels. Import the .scriv project to keep them.");
  return {
    title: source.nameOf(folder),
    settings: {},
    pieces,
    pictures: documents.pictures,
    markdown: hasRtf ? (choices.markdown ?? false) : undefined,
  };
};

/** Scrivener writes a paragraph on each line, unless it was told to put empty lines between them. An indent would make code. */
function paragraphs(text: string): string {
  const lines = text.trim().split(/\n[ \t]*/);
  const isSpaced = lines.filter((line) => !line).length * 3 >= lines.length;
  return `${lines
    .map((line) => (line && !isSpaced ? `${line}\n` : line))
    .join("\n")
    .trim()}\n`;
}

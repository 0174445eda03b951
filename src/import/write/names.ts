import { fold } from "../../markdown/text";
import { isConflictCopy } from "../../project/binders";
import { joinPath, safeName } from "../../project/paths";
import { SNAPSHOTS_FOLDER } from "../../safety/snapshots/snapshot-file";
import { hasFile, type Piece } from "../description";
import { isUuid } from "../read/titles";

export const REPORT = "Import report.md";
export const NOTES_FOLDER = "Notes";
export const ATTACHMENTS_FOLDER = "Attachments";
const MANUSCRIPT_FOLDER = "Manuscript";
const REFERENCE_FOLDER = "Reference";
// With these a path stays well within the 260 characters that Windows allows.
const FOLDER_DEPTH = 3;
const FOLDER_LENGTH = 32;

/** Hands out paths that differ in more than letter case or Unicode form. */
export class Names {
  private readonly taken: Set<string>;
  /** The last number given to each name, so that a thousand of "Untitled" are quick. */
  private readonly counts = new Map<string, number>();

  constructor(
    taken: Iterable<string> = [
      REPORT,
      NOTES_FOLDER,
      ATTACHMENTS_FOLDER,
      SNAPSHOTS_FOLDER,
      MANUSCRIPT_FOLDER,
      REFERENCE_FOLDER,
    ],
  ) {
    this.taken = new Set([...taken].map(fold));
  }

  /** `ending` includes its dot, and is empty for a folder. */
  claim(folder: string, title: string, ending: string): string {
    let name = safeName(isUuid(title) ? "Untitled" : title.slice(0, 1000).replace(/<\$[^<>]{0,100}>/g, " "));
    const start = [...name].slice(0, FOLDER_LENGTH + 1).join("");
    if (!ending && [...start].length > FOLDER_LENGTH) name = safeName(start.replace(/ \S*$|.$/u, ""));
    // "Act two (the conflict)" must not pass for a sync tool's copy, nor a scene for a file of Binder's own.
    if (isConflictCopy(`${name}.md`)) name = safeName(name.replace(/[-()_.]/g, " ")).replace(/^binder /i, "$&- ");
    name = name.replace(/\.(notes|snapshot|excalidraw)$/i, " $1").replace(/^node_modules$/, "node modules");
    const stem = joinPath(folder, name);
    for (let count = this.counts.get(fold(stem + ending)) ?? 1; ; count++) {
      const path = `${stem}${count > 1 ? ` ${count}` : ""}${ending}`;
      if (this.taken.has(fold(path))) continue;
      this.taken.add(fold(path));
      this.counts.set(fold(stem + ending), count);
      return path;
    }
  }
}

/** An extension from a source, made safe. */
export function endingOf(extension: string | undefined): string {
  return `.${extension === undefined ? "md" : /^\w{1,16}$/.test(extension) ? extension : "bin"}`;
}

/** A path for each piece that has a file. Folders follow the top of the outline. */
export function placePieces(pieces: readonly Piece[], names: Names): Map<Piece, string> {
  const paths = new Map<Piece, string>();
  const byOrigin = new Map<string, string>();
  const place = (piece: Piece, folder: string, depth: number): void => {
    const { title, origin, extension, children } = piece;
    const own = children.length && depth < FOLDER_DEPTH ? names.claim(folder, title, "") : folder;
    if (hasFile(piece)) {
      // A picture's title often ends as its file did.
      const ending = endingOf(extension);
      const name = fold(title).endsWith(ending) ? title.slice(0, -ending.length) : title;
      const path = byOrigin.get(origin ?? "") ?? names.claim(own, name, ending);
      if (origin) byOrigin.set(origin, path);
      paths.set(piece, path);
    }
    for (const child of children) place(child, own, depth + 1);
  };
  for (const piece of pieces) {
    const isOwnFolder =
      piece.children.length > 0 && !/^(?:notes|manuscript|attachments|snapshots|reference)$/i.test(piece.title);
    if (!piece.reference) place(piece, MANUSCRIPT_FOLDER, 1);
    else if (isOwnFolder) place(piece, "", 0);
    else if (fold(piece.title) !== fold(REFERENCE_FOLDER) || hasFile(piece)) place(piece, REFERENCE_FOLDER, 1);
    else for (const child of piece.children) place(child, REFERENCE_FOLDER, 1);
  }
  return paths;
}

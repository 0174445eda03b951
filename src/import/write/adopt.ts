import type { Warning } from "../../markdown/problem";
import { newBinder } from "../../outline/edits";
import type { ItemDraft } from "../../outline/item-text";
import { BINDER_NAME } from "../../project/binders";
import { joinPath, relativePath, stemOf } from "../../project/paths";
import { hasFile, rowsOf, type Description, type Piece } from "../description";
import type { Found } from "../kinds/table";
import type { Source } from "../source/source";
import { Names, NOTES_FOLDER } from "./names";
import { filled } from "./notes";
import { displayName, notesText, summaryOf, wholly, type Destination } from "./project";

export interface Adopted {
  summary: string;
  warnings: Warning[];
}

/**
 * Puts a binder.md over a project's own files, none of which is changed. Only notes that had no file get one.
 * `destination` is the project's folder.
 */
export function adoptProject(
  source: Source,
  { folder }: Found,
  description: Description,
  destination: Destination,
): Promise<Adopted> {
  return wholly(destination, async () => {
    const notesFolder = await source.findFolder(folder, NOTES_FOLDER);
    const relative = (path: string): string => relativePath(folder, path);
    const names = new Names((await source.filesUnder(notesFolder, 1)).map(relative));

    const draftOf = async (piece: Piece): Promise<ItemDraft> => {
      const { title, origin, notesOrigin, tags } = piece;
      const path = origin === undefined || !hasFile(piece) ? undefined : joinPath(relative(origin));
      let notes = notesOrigin && relative(notesOrigin);
      if (!notes && piece.notes?.trim()) {
        notes = names.claim(
          notesFolder ? relative(notesFolder) : NOTES_FOLDER,
          path ? stemOf(path) : title,
          ".notes.md",
        );
        await destination.create(notes, notesText(notes, path ?? BINDER_NAME, {}, piece.notes));
      }
      const children: ItemDraft[] = [];
      for (const child of piece.children) children.push(await draftOf(child));
      return {
        path,
        name: path ? displayName(piece, path) : title,
        notes,
        tags,
        struck: piece.struck || piece.reference,
        children,
      };
    };

    const { title, settings, pieces, caveats } = description;
    const { children } = await draftOf({ title, children: pieces });
    await destination.create(BINDER_NAME, newBinder(filled({ title, ...settings }), children).source);
    return { summary: `Adopted “${title}”, with ${summaryOf(rowsOf(pieces))}.`, warnings: caveats };
  });
}

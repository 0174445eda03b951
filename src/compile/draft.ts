// Sections while they are being made. Passes change the text of their pieces in place.
import type { Passage } from "./passage";
import type { Slot } from "./plan/plan";

export interface Piece {
  /** A `layout` is a prefix or suffix, and a `report` a synopsis or notes. */
  kind: "separator" | "heading" | "layout" | "report" | "text" | "footnote";
  passage: Passage;
  /** The item that its placeholders are about. */
  about: Slot;
}

export interface Draft {
  slot: Slot;
  /** In reading order, each followed by its footnotes. */
  pieces: Piece[];
}

export function pieceOf({ pieces }: Draft, kind: Piece["kind"]): Piece | undefined {
  return pieces.find((piece) => piece.kind === kind);
}

import type { Styled } from "./emphasis";

export type Kind =
  | "heading"
  | "action"
  | "centred"
  | "lyric"
  | "transition"
  | "character"
  | "parenthetical"
  | "dialogue"
  /** A lyric within a speech. */
  | "sung"
  | "section"
  | "synopsis"
  | "note"
  /** On the stage, a section that names an act or a scene. */
  | "act"
  | "scene";

/** The kinds that a speech is made of. */
export const SPOKEN: Kind[] = ["character", "parenthetical", "dialogue", "sung"];

export interface Paragraph {
  kind: Kind;
  lines: Styled[];
  /** Its offset in the Fountain text. */
  at: number;
  /** Empty lines above it, where the writer chose how many. */
  space?: number;
  /** A heading's scene number, and the offset at which one would be typed. */
  number?: string;
  end?: number;
  /** A section's, from 1. */
  depth?: number;
}

export interface Speech {
  kind: "speech";
  at: number;
  cue: Styled;
  /** Parentheticals, dialogue and lyrics, a line each. */
  parts: Paragraph[];
}

export type Element =
  Paragraph | Speech | { kind: "dual"; at: number; speeches: [Speech, Speech] } | { kind: "page-break"; at: number };

/** A speech as paragraphs, its cue first. */
export function paragraphsOf({ at, cue, parts }: Speech): Paragraph[] {
  return [{ kind: "character", at, lines: [cue] }, ...parts];
}

export function textOf({ lines }: Paragraph): string {
  return lines.map(({ text }) => text).join("\n");
}

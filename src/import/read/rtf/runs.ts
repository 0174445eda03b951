// What the RTF decoder gives: a flat row of runs, in which paragraph ends and pictures take one character each.

export interface Look {
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strike?: boolean;
  highlight?: boolean;
  script?: "sup" | "sub";
  /** In half points. */
  size?: number;
  link?: string;
}

/** Lengths are in twentieths of a point. */
export interface Layout {
  indent: number;
  firstLine: number;
  align?: "center" | "right";
  heading?: number;
  inTable?: boolean;
  listLevel?: number;
}

export interface Ending extends Layout {
  of: "paragraph" | "cell" | "row" | "table";
  /** The bullet or number of a list item. */
  label?: string;
}

export interface Picture {
  name: string;
  /** Empty for a format that is not known. */
  extension: string;
  bytes: Uint8Array;
}

export interface Run {
  text: string;
  look: Look;
  ending?: Ending;
  picture?: Picture;
}

export interface RichText {
  runs: Run[];
  /** What was wrong with it, as sentences. */
  faults: Set<string>;
}

export const LINE_BREAK = "\u2028";
export const OBJECT = "\uFFFC";

// Scrivener writes its inline notes as text between these. RTF's own notes are given in the same way.
export const FOOTNOTE = ["{\\Scrv_fn=", "\\end_Scrv_fn}"] as const;
export const ANNOTATION = ["{\\Scrv_annot \\text=", "\\end_Scrv_annot}"] as const;

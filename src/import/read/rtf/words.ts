// The control words that need no more than a table.
import { LINE_BREAK, type Layout, type Look } from "./runs";

/** Makes a table in which a word such as `\constructor` finds nothing. */
function table<Value>(entries: Record<string, Value>): ReadonlyMap<string, Value> {
  return new Map(Object.entries(entries));
}

// prettier-ignore
export const CHARACTERS = table({
  emdash: "—", endash: "–", lquote: "‘", rquote: "’", ldblquote: "“", rdblquote: "”", bullet: "•", tab: "\t",
  line: LINE_BREAK, emspace: "\u2003", enspace: "\u2002", qmspace: "\u2005", zwj: "\u200d", zwnj: "\u200c",
  ltrmark: "\u200e", rtlmark: "\u200f", "~": "\xa0", _: "\u2011", "-": "\xad",
});

/** Groups whose text is not the document's. Any other that starts with `\*` is passed over too. */
export const PASSED_OVER =
  /^(?:stylesheet|info|(?:header|footer)[lrf]?|list(?:override)?table|nonshppict|nonesttables|revtbl|filetbl|xe|tc|pn|ftnsepc?|objdata)$/;

const underline = (on: number): Look => ({ underline: on !== 0 });

export const LOOKS = table<(value: number) => Look>({
  b: (on) => ({ bold: on !== 0 }),
  i: (on) => ({ italic: on !== 0 }),
  strike: (on) => ({ strike: on !== 0 }),
  striked: (on) => ({ strike: on !== 0 }),
  ...Object.fromEntries(["ul", "uld", "uldb", "uldash", "ulth", "ulw", "ulwave"].map((word) => [word, underline])),
  ulnone: () => underline(0),
  super: (on) => ({ script: on ? "sup" : undefined }),
  sub: (on) => ({ script: on ? "sub" : undefined }),
  nosupersub: () => ({ script: undefined }),
  fs: (size) => ({ size }),
});

export const LAYOUTS = table<(value: number) => Partial<Layout>>({
  li: (indent) => ({ indent }),
  fi: (firstLine) => ({ firstLine }),
  qc: () => ({ align: "center" }),
  qr: () => ({ align: "right" }),
  ql: () => ({ align: undefined }),
  qj: () => ({ align: undefined }),
  intbl: () => ({ inTable: true }),
  ilvl: (level) => ({ listLevel: Math.min(Math.max(level, 0), 8) }),
  outlinelevel: (level) => ({ heading: level >= 0 && level < 6 ? level + 1 : undefined }),
});

// prettier-ignore
export const PICTURE_FORMATS = table({
  pngblip: "png", jpegblip: "jpg", emfblip: "emf", wmetafile: "wmf", macpict: "pict", pdfblip: "pdf", tiffblip: "tiff",
});

import { BUILT_IN, GREEK } from "./built-in-fonts";
import { type Doc, Face, type Glyphs } from "./face";
import type { MissingCharacters, Place } from "./missing";
import { MISSING, SYMBOLS } from "./symbols";

type Family = "serif" | "mono";

export interface FontStyle {
  family: Family;
  bold?: boolean;
  italic?: boolean;
}

/** Text in one face. */
export interface Run extends Glyphs {
  text: string;
  /** None for a gap, and for a character that no font has. */
  face?: Face;
  /** What is drawn for such a character, and a space that stands in for it so that readers can find it. */
  drawing?: { path: string; space?: Run };
  /** Small letters that make up such a character, each so many ems above the baseline. */
  figures?: { run: Run; scale: number; rise: number }[];
  /** The drawing is only a box. */
  missing?: boolean;
  /** The face lacks the style, so it is imitated. */
  thicken?: boolean;
  slant?: boolean;
}

/** Runs from left to right, and their width in ems. */
export interface Shaped {
  runs: Run[];
  width: number;
}

/** The writer's faces, a list for each font family in the order of choice. An empty list stands for the built-in font. */
export type OwnFaces = Face[][];

/** The faces to try for one style, and the words that they have shaped. */
interface Choice {
  faces: Face[];
  words: Map<string, Shaped>;
}

/** A character with its marks and joiners, which must come from one face. */
const CLUSTER = /[^][\p{M}\u200c\u200d]{0,30}/gu;
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}]/gu;
const PLAIN = /^[ -~‘’“”–—…]+$/;
/** Raised and lowered signs, and fractions. In their plain form, 10⁵ would read as 105. */
const SMALL = /^[\u02b0-\u02b8\u02e1-\u02e3\u1d2c-\u1d6a\u1d9c-\u1dbf\u2070-\u209c\u2150-\u215e]$/;
const LOWERED = /[\u1d62-\u1d6a\u2080-\u209c]/;
const MIRRORED = "()[]{}<>«»‹›";
/** Spaces that few fonts have, in ems. */
const GAPS: Record<string, number> = {
  "\u2002": 0.5,
  "\u2003": 1,
  "\u2007": 0.55,
  "\u2009": 0.17,
  "\u200a": 0.08,
  "\u202f": 0.17,
  "\u3000": 1,
};
const LOOKALIKES: Record<string, string> = {
  "‐": "-",
  "‑": "-",
  "‒": "–",
  "―": "—",
  "−": "–",
  "⋅": "·",
  "⋯": "···",
  "∗": "*",
  "∣": "|",
  "∼": "~",
  ʻ: "‘",
  ʼ: "’",
  "′": "'",
  "″": '"',
};

/** Chooses a face for each character, and remembers each word that it has shaped. */
export class Fonts {
  private readonly choices: Choice[] = [];
  private readonly builtIn = new Map<Uint8Array, Face>();

  constructor(
    private readonly doc: Doc,
    private readonly own: OwnFaces,
    private readonly missing: MissingCharacters,
  ) {}

  /** Shapes a word, or any text that runs one way. What no font has is noted with `place`. */
  shape(text: string, style: FontStyle, place?: Place, rightToLeft = false): Shaped {
    const { faces, words } = this.choice(style, rightToLeft);
    let shaped = words.get(text);
    if (!shaped) words.set(text, (shaped = shapeWith(faces, text, style, rightToLeft)));
    if (place) for (const run of shaped.runs) if (run.missing) this.missing.note(run.text, place);
    return shaped;
  }

  /** For a place where not even a drawn sign can stand in. */
  lacks(character: string, place: Place): void {
    this.missing.note(character, place);
  }

  private choice(style: FontStyle, rightToLeft: boolean): Choice {
    const { family, bold = false, italic = false } = style;
    const key = +italic + 2 * +bold + 4 * +rightToLeft + (family === "mono" ? 8 : 0);
    let choice = this.choices[key];
    if (!choice) {
      const other = family === "mono" ? "serif" : "mono";
      // A style can be imitated but not taken away.
      const distance = (face: Face): number =>
        (face.bold === bold ? 0 : face.bold ? 8 : 2) + (face.italic === italic ? 0 : face.italic ? 4 : 1);
      const first = family === "mono" ? this.own.filter((faces) => faces[0]?.monospaced ?? true) : this.own;
      const faces = [...first, [], ...this.own].flatMap((own) =>
        own.length ? [...own].sort((a, b) => distance(a) - distance(b)) : this.builtInFaces(family, bold, italic),
      );
      faces.push(...this.builtInFaces(other, bold, italic), this.builtInFace(GREEK, false, false));
      this.choices[key] = choice = { faces: [...new Set(faces)], words: new Map() };
    }
    return choice;
  }

  private builtInFaces(family: Family, bold: boolean, italic: boolean): Face[] {
    return (BUILT_IN[family][+italic + 2 * +bold] ?? []).map((bytes) => this.builtInFace(bytes, bold, italic));
  }

  private builtInFace(bytes: Uint8Array, bold: boolean, italic: boolean): Face {
    const face = this.builtIn.get(bytes) ?? Face.builtIn(this.doc, bytes, bold, italic);
    this.builtIn.set(bytes, face);
    return face;
  }
}

function shapeWith(faces: Face[], text: string, style: FontStyle, rightToLeft: boolean): Shaped {
  const parts: { face?: Face; text: string }[] = [];
  const [first] = faces;
  // Most words need no choosing.
  const isPlain = !rightToLeft && PLAIN.test(text) && first?.has(text);
  if (isPlain) parts.push({ face: first, text });
  for (const [cluster] of isPlain ? [] : text.normalize().matchAll(CLUSTER)) {
    const mirror = rightToLeft ? MIRRORED.indexOf(cluster) : -1;
    const last = parts.at(-1);
    for (const part of choose(faces, mirror < 0 ? cluster : MIRRORED.charAt(mirror ^ 1), last?.face)) {
      const before = parts.at(-1);
      if (part.face && before?.face === part.face) before.text += part.text;
      else parts.push(part);
    }
  }
  const mono = style.family === "mono";
  const runs = parts.map(({ face, text }): Run => {
    if (face) {
      const { code, width } = face.shape(text, rightToLeft, !mono);
      return { text, code, width, face, thicken: !!style.bold && !face.bold, slant: !!style.italic && !face.italic };
    }
    if (/^\s$/.test(text)) return { text, code: "", width: mono ? 0.6 : (GAPS[text] ?? 0.25) };
    const small = SMALL.test(text) && text.normalize("NFKC") !== text && imitated(faces, text, style);
    if (small) return small;
    const [width, path] = SYMBOLS[text] ?? MISSING;
    const space = shapeWith(faces, " ", style, false).runs[0];
    return { text, code: "", width: width / 100, drawing: { path, space }, missing: !SYMBOLS[text] };
  });
  if (rightToLeft) runs.reverse();
  return { runs, width: runs.reduce((sum, run) => sum + run.width, 0) };
}

/** A raised or lowered sign or a fraction, from small copies of the plain characters if a face has those. */
function imitated(faces: Face[], text: string, style: FontStyle): Run | undefined {
  const parts = text.normalize("NFKC").split(/(⁄)/);
  const figures = parts.flatMap((part, at) => {
    const rise = at ? 0 : LOWERED.test(text) ? -0.14 : 0.3;
    return shapeWith(faces, part, style, false).runs.map((run) => ({ run, scale: at === 1 ? 1 : 0.62, rise }));
  });
  if (figures.some(({ run }) => !run.face)) return undefined;
  return { text, code: "", width: figures.reduce((sum, { run, scale }) => sum + run.width * scale, 0), figures };
}

/** The face for one cluster, which may have to be spelled another way or taken apart. */
function choose(faces: Face[], cluster: string, previous?: Face): { face?: Face; text: string }[] {
  const visible = cluster.replace(INVISIBLE, "");
  // Joiners draw nothing, but they steer the letters round them.
  const joined = cluster.replace(INVISIBLE, (mark) => (mark === "\u200c" || mark === "\u200d" ? mark : ""));
  if (!visible) return previous && joined ? [{ face: previous, text: joined }] : [];
  const isGap = /^\s$/.test(visible) && visible !== "\u00a0";
  const plain = isGap || SMALL.test(visible) ? undefined : visible.normalize("NFKC");
  for (const text of [visible, visible.normalize("NFD"), LOOKALIKES[visible], plain]) {
    const face = text && faces.find((one) => one.has(text));
    if (face) return [{ face, text: text === visible ? joined : text }];
  }
  const characters = [...visible];
  return characters.length > 1 ? characters.flatMap((one) => choose(faces, one)) : [{ text: visible }];
}

import { create, type Font, type GlyphRun } from "fontkit";
import type PDFDocument from "pdfkit";
import { Problem } from "../../markdown/problem";

export type Doc = typeof PDFDocument;

export interface Glyphs {
  /** What stands between `[(` and `)]TJ` in a PDF, for a font size of 1. */
  code: string;
  /** In ems. */
  width: number;
}

/** Ligatures would take a typewriter's letters off their grid. */
const NO_LIGATURES = { liga: false, clig: false, calt: false };
/** The built-in fonts look further than the next letter only at marks, at what is invisible, and in fractions. */
const NEEDS_CONTEXT = /[\p{M}\p{Cf}\u2044]/u;

/** A collection may draw the same characters in the manner of several regions. */
function memberFor(fonts: Font[], language: string): Font {
  const regions = { tc: /^zh-(?:hant|tw|hk|mo)/i, sc: /^zh/i, jp: /^ja/i, kr: /^ko/i };
  const region = Object.entries(regions).find(([, languages]) => languages.test(language))?.[0];
  return (fonts.find((font) => font.familyName?.toLowerCase().endsWith(` ${region}`)) ?? fonts[0]) as Font;
}

/** The code that moves what follows to the left, by thousandths of an em. */
export function stepBack(distance: number): string {
  return distance ? `)${distance}(` : "";
}

function joined(glyphs: readonly Glyphs[]): Glyphs {
  return { code: glyphs.map(({ code }) => code).join(""), width: glyphs.reduce((sum, { width }) => sum + width, 0) };
}

/** One font file. It goes into the PDF only if it is used, and only with the glyphs that are. */
export class Face {
  private embedded?: Doc["_font"];
  private readonly covered = new Map<string, boolean>();
  /** The first glyph of each two characters, or null if they join into one. */
  private readonly pairs = new Map<number, Glyphs | null>();

  private constructor(
    private readonly doc: Doc,
    readonly font: Font,
    readonly bold: boolean,
    readonly italic: boolean,
    private readonly path?: string,
  ) {}

  static builtIn(doc: Doc, bytes: Uint8Array, bold: boolean, italic: boolean): Face {
    return new Face(doc, create(bytes) as Font, bold, italic);
  }

  /** A writer's font, tried out at once so that a damaged one cannot stop the export later. */
  static fromFile(doc: Doc, bytes: Uint8Array, path: string, language: string): Face {
    const kinds = "Use a .ttf, .otf, .ttc or .woff file.";
    if (String.fromCharCode(...bytes.subarray(0, 4)) === "wOF2")
      throw new Problem(`A PDF cannot take a WOFF2 font. ${kinds}`, path);
    try {
      const opened = create(bytes);
      const font = "fonts" in opened ? memberFor(opened.fonts, language) : opened;
      const trial = font.createSubset();
      for (const glyph of font.layout("Trial").glyphs) trial.includeGlyph(glyph);
      trial.encode();
      const name = font.postscriptName ?? "";
      const italic = font.italicAngle !== 0 || /italic|oblique/i.test(name);
      return new Face(doc, font, (font["OS/2"]?.usWeightClass ?? 400) >= 600 || /bold/i.test(name), italic, path);
    } catch {
      throw new Problem(`This is not a font with outlines that a PDF can take, or it is damaged. ${kinds}`, path);
    }
  }

  get family(): string {
    return this.reading(() => this.font.familyName ?? "");
  }

  get monospaced(): boolean {
    const width = (letter: string): number => this.font.glyphForCodePoint(letter.charCodeAt(0)).advanceWidth;
    return this.has("iW") && this.reading(() => width("i") === width("W"));
  }

  has(text: string): boolean {
    for (const character of text) {
      let covered = this.covered.get(character);
      if (covered === undefined) {
        covered = this.reading(() => this.font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
        this.covered.set(character, covered);
      }
      if (!covered) return false;
    }
    return true;
  }

  /** Kerns and joins the text, and gives its glyphs from left to right. */
  shape(text: string, rightToLeft: boolean, ligatures: boolean): Glyphs {
    const quick = !this.path && !rightToLeft && !NEEDS_CONTEXT.test(text) && this.byPairs(text);
    if (quick) return quick;
    const features = ligatures ? {} : { ...NO_LIGATURES };
    return this.reading(() => {
      const run = this.font.layout(text, features, undefined, undefined, rightToLeft ? "rtl" : "ltr");
      return joined(run.glyphs.map((_, at) => this.encode(run, at, rightToLeft)));
    });
  }

  /** fontkit is slow to start on each word, and a book has far fewer pairs of letters than it has words. */
  private byPairs(text: string): Glyphs | null {
    const glyphs: Glyphs[] = [];
    for (let at = 0; at < text.length; at++) {
      const key = (text.charCodeAt(at) << 16) | text.charCodeAt(at + 1);
      let glyph = this.pairs.get(key);
      if (glyph === undefined) {
        const pair = text.slice(at, at + 2);
        const run = this.font.layout(pair);
        this.pairs.set(key, (glyph = run.glyphs.length === pair.length ? this.encode(run, 0, false) : null));
      }
      if (!glyph) return null;
      glyphs.push(glyph);
    }
    return joined(glyphs);
  }

  /** Puts one glyph of the run into the file's copy of the font. */
  private encode({ glyphs, positions }: GlyphRun, at: number, rightToLeft: boolean): Glyphs {
    const { subset, widths, unicode } = this.embed();
    const scale = 1000 / this.font.unitsPerEm;
    const { id: original = 0, advanceWidth = 0, codePoints = [] } = glyphs[at] ?? {};
    const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[at] ?? {};
    const id = subset.includeGlyph(original);
    widths[id] ??= advanceWidth * scale;
    // Readers turn a right-to-left line round letter by letter, the letters of a ligature too.
    unicode[id] ??= rightToLeft ? [...codePoints].reverse() : codePoints;
    const bytes = String.fromCharCode(id >> 8, id & 255)
      .replace(/[()\\]/g, "\\$&")
      .replaceAll("\r", "\\r");
    const before = Math.round(-xOffset * scale);
    const after = Math.round((advanceWidth - xAdvance + xOffset) * scale);
    const rise = Math.round(yOffset * scale) / 1000;
    return {
      code: stepBack(before) + (rise ? `)]TJ ${rise} Ts[(${bytes})]TJ 0 Ts[(` : bytes) + stepBack(after),
      width: (advanceWidth * scale - before - after) / 1000,
    };
  }

  /** Makes the face known to the current page, and gives its name there. */
  nameOnPage(): string {
    const embedded = this.embed();
    (this.doc.page.fonts as Record<string, unknown>)[embedded.id] ??= embedded.ref();
    return embedded.id;
  }

  /** Damage deep in a font shows only when that part of it is read. */
  private reading<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!this.path) throw error;
      throw new Problem("This font is damaged. Take it out of “font-files”, or use another copy.", this.path);
    }
  }

  private embed(): Doc["_font"] {
    if (!this.embedded) {
      this.doc.font(this.font);
      const embedded = (this.embedded = this.doc._font);
      const finalize = embedded.finalize.bind(embedded);
      embedded.finalize = () => this.reading(finalize);
    }
    return this.embedded;
  }
}

declare module "*.woff" {
  const bytes: Uint8Array;
  export default bytes;
}

declare module "hyphen" {
  export default function (patterns: unknown, options: { hyphenChar: string; html: boolean }): (text: string) => string;
}

declare module "hyphen/patterns/*" {
  const patterns: unknown;
  export default patterns;
}

declare module "svg-to-pdfkit" {
  interface Options {
    width: number;
    height: number;
    assumePt: boolean;
    warningCallback(message: string): void;
    fontCallback(family: string, bold: boolean, italic: boolean): unknown;
  }
  export default function (doc: unknown, svg: string, x: number, y: number, options: Options): void;
}

/** What Binder uses of pdfkit beyond its typings. */
declare namespace PDFKit {
  interface PDFDocument {
    _root: { data: { ViewerPreferences: { data: { Direction?: string } } } };
    _font: EmbeddedFont;
    addPageLabel(pageIndex: number, options: { style: "decimal" | "lowerRoman" }): this;
    openImage(bytes: Uint8Array): OpenedImage;
  }

  /** The public `text()` can neither mix fonts nor set a direction. */
  interface EmbeddedFont {
    id: string;
    ref(): unknown;
    finalize(): void;
    subset: { includeGlyph(id: number): number };
    widths: number[];
    unicode: number[][];
  }

  interface OpenedImage {
    embed(doc: PDFDocument): void;
    image?: Png;
  }

  interface Png {
    width: number;
    height: number;
    bits: number;
    interlaceMethod: number;
    transparency: { indexed?: number[]; rgb?: number[]; grayscale?: number };
    decodePixelsSync(): Uint8Array;
  }

  namespace Mixins {
    interface PDFFont {
      font(opened: import("fontkit").Font): this;
    }

    interface PDFImage {
      image(opened: OpenedImage, x: number, y: number, size: { width: number; height: number }): this;
    }
  }
}

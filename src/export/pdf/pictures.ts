import type { Warning } from "../../markdown/problem";
import type { Image } from "../book/tree";
import type { Pdf } from "./document";
import type { Doc } from "./face";
import type { Box } from "./layout/rows";

type Draw = (box: Box) => void;
type Png = NonNullable<ReturnType<Doc["openImage"]>["image"]>;

/** Pictures go into the file before the layout starts, which so learns of those that cannot be shown. */
export class Pictures {
  private readonly drawings = new Map<Image, Draw>();

  constructor(
    private readonly pdf: Pdf,
    private readonly warn: (warning: Warning) => void,
  ) {}

  async add(image: Image): Promise<void> {
    const svg = image.type === "svg" ? await import("./svg") : undefined;
    const draw = this.pdf.attempt(() =>
      svg ? svg.embedSvg(this.pdf, image, this.warn) : embedPixels(this.pdf.doc, image),
    );
    if (draw) this.drawings.set(image, draw);
  }

  faultOf(image: Image): string | undefined {
    if (this.drawings.has(image)) return undefined;
    return `The picture “${image.path}” is damaged, or of a kind that a PDF cannot hold. Save it again as a plain PNG or JPEG.`;
  }

  draw(image: Image, box: Box): void {
    this.pdf.pen.lift();
    this.drawings.get(image)?.(box);
  }
}

function embedPixels(doc: Doc, { bytes }: Image): Draw {
  // Under jest and in pop-out windows, bytes may come from another realm than pdfkit's.
  const own = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const opened = doc.openImage(own);
  if (opened.image) mendPng(opened.image);
  opened.embed(doc);
  return ({ x, y, width, height }) => void doc.image(opened, x, y, { width, height });
}

/** pdfkit takes every pixel to be a byte, and misreads a colour that stands for transparent. */
function mendPng(png: Png): void {
  const { width, height, bits, transparency } = png;
  if (bits < 8 && png.interlaceMethod) throw new Error("Packed pixels cannot be read when they are interlaced.");
  delete transparency.grayscale;
  transparency.rgb = bits === 8 ? transparency.rgb?.filter((_, at) => at % 2) : undefined;
  if (bits >= 8 || !transparency.indexed) return;
  const packed = png.decodePixelsSync();
  const rowBytes = Math.ceil((width * bits) / 8);
  png.decodePixelsSync = () =>
    new Uint8Array(width * height).map((_, pixel) => {
      const bit = (pixel % width) * bits;
      const byte = packed[Math.floor(pixel / width) * rowBytes + (bit >> 3)] ?? 0;
      return (byte >> (8 - bits - (bit % 8))) & ((1 << bits) - 1);
    });
}

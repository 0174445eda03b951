import { unturned } from "../book/image-size";
import { mediaType } from "../book/images";
import { fitted, type Size } from "../book/measures";
import { hasRightToLeft } from "../book/text";
import type { Book, Footnote, Image, Inline, PageField, Picture, Style } from "../book/tree";
import { formulaOf } from "../math/formula";
import type { MathReader, Tex } from "../math/mathml";
import { escapeXml } from "../xml";
import { field, run, runFormat, textRun, type RunFormat } from "./markup";
import { officeMath } from "./math";
import type { Relations, WordPackage } from "./package";

const FORMATS: Record<Style, RunFormat> = {
  emphasis: { italic: true },
  strong: { bold: true },
  strike: { strike: true },
  highlight: { highlight: true },
  underline: { underline: true },
  sub: { position: "subscript" },
  sup: { position: "superscript" },
  "small-caps": { smallCaps: true },
};
export const NUMBERS: Record<PageField["field"], string> = {
  number: "",
  roman: " \\* roman",
  "upper-roman": " \\* ROMAN",
  count: "",
};
export const NOTE_MARK = runFormat({ style: "FootnoteReference" });
/** A stretch of right-to-left letters, with the spaces and punctuation among and after them. */
const RIGHT_TO_LEFT = /([\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc][^A-Za-z\u00c0-\u058f]*)/;
const EMUS_IN_POINT = 12_700;

/** Word's names take no hyphen. */
export function bookmarkName(id: string): string {
  return id.replaceAll("-", "_");
}

/** Where runs stand: in the text or in the footnotes, and in how much room. */
export interface Setting {
  relations: Relations;
  room: number;
}

export class Runs {
  /** Footnotes whose marks are written, and whose texts are yet to be. */
  readonly notes: Footnote[] = [];
  /** Some field shows a page number that only Word can work out. */
  needsUpdate = false;
  private count = 0;

  constructor(
    private readonly book: Book,
    private readonly file: WordPackage,
    private readonly math: MathReader,
  ) {}

  bookmark(id: string, inside = ""): string {
    const number = ++this.count;
    return `<w:bookmarkStart w:id="${number}" w:name="${bookmarkName(id)}"/>${inside}<w:bookmarkEnd w:id="${number}"/>`;
  }

  text(text: string, format: RunFormat = {}, xml = runFormat(format)): string {
    if (!hasRightToLeft(text)) return textRun(text, xml);
    const other = runFormat({ ...format, rightToLeft: true });
    return text.split(RIGHT_TO_LEFT).reduce((all, part, at) => all + (part && textRun(part, at % 2 ? other : xml)), "");
  }

  write(content: readonly Inline[], setting: Setting, format?: RunFormat): string {
    const plain = format ? runFormat(format) : "";
    let xml = "";
    for (const inline of content)
      xml += typeof inline === "string" ? this.text(inline, format, plain) : this.inline(inline, setting, format ?? {});
    return xml;
  }

  private inline(inline: Exclude<Inline, string>, setting: Setting, format: RunFormat): string {
    switch (inline.kind) {
      case "styled":
        return this.write(inline.content, setting, { ...format, ...FORMATS[inline.style] });
      case "link": {
        const runs = this.write(inline.content, setting, { ...format, style: "Hyperlink" });
        return `<w:hyperlink r:id="${setting.relations.to("hyperlink", inline.href)}">${runs}</w:hyperlink>`;
      }
      case "reference":
        return `<w:hyperlink w:anchor="${bookmarkName(inline.id)}">${this.write(inline.content, setting, format)}</w:hyperlink>`;
      case "anchor":
        return this.bookmark(inline.id);
      case "footnote": {
        const { number, again } = inline;
        if (again) return field(`NOTEREF fn_${number} \\f \\h`, `${number}`, NOTE_MARK);
        this.notes.push(inline);
        return this.bookmark(`fn-${number}`, run(`<w:footnoteReference w:id="${number}"/>`, NOTE_MARK));
      }
      case "picture":
        return this.picture(inline, setting);
      case "code":
        return this.text(inline.text, { ...format, style: "VerbatimChar" });
      case "math":
        return this.formula(inline, false);
      case "break":
        return run("<w:br/>");
      case "page": {
        const name =
          inline.field === "count" ? "NUMPAGES" : inline.id ? `PAGEREF ${bookmarkName(inline.id)} \\h` : "PAGE";
        this.needsUpdate = true;
        return field(name + NUMBERS[inline.field], "?", runFormat(format));
      }
      case "citation":
        return this.text(inline.text, format);
    }
  }

  formula(source: Tex, display: boolean): string {
    const math = this.math.read(source, display);
    if (math) return officeMath(formulaOf(math), display);
    return this.text(source.tex.replace(/\s+/g, " "), { style: "VerbatimChar" });
  }

  picture(picture: Picture, { relations, room }: Setting): string {
    return this.drawing(picture.image, picture.alt, fitted(picture, this.book.design, room), relations);
  }

  drawing(image: Image, alt: string, size: Size, relations: Relations): string {
    const id = relations.to("image", this.file.addMedia(image.name, mediaType(image), unturned(image)));
    const [across = 0, down = 0] = size.map((points) => Math.round(points * EMUS_IN_POINT));
    // Word takes no notice of Exif. It sizes a picture before turning it, and is told how far it then sticks out.
    const isSideways = Boolean((image.turn ?? 0) % 180);
    const extent = isSideways ? `cx="${down}" cy="${across}"` : `cx="${across}" cy="${down}"`;
    const out = isSideways ? Math.round((across - down) / 2) : 0;
    const vector =
      '<a:extLst><a:ext uri="{96DAC541-7B7A-43D3-8B79-37D633B846F1}">' +
      `<asvg:svgBlip xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="${id}"/></a:ext></a:extLst>`;
    const names = `id="${++this.count}" name="${image.name}" descr="${escapeXml(alt)}"`;
    return run(
      `<w:drawing><wp:inline><wp:extent ${extent}/><wp:effectExtent l="${out}" t="${-out}" r="${out}" b="${-out}"/><wp:docPr ${names}/>` +
        '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>' +
        `<pic:nvPicPr><pic:cNvPr ${names}/><pic:cNvPicPr/></pic:nvPicPr>` +
        `<pic:blipFill><a:blip r:embed="${id}">${image.type === "svg" ? vector : ""}</a:blip><a:stretch><a:fillRect/></a:stretch></pic:blipFill>` +
        `<pic:spPr><a:xfrm rot="${(image.turn ?? 0) * 60_000}"><a:off x="0" y="0"/><a:ext ${extent}/></a:xfrm>` +
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing>',
    );
  }
}

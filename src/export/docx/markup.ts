// Word's own markup, in small pieces. Word insists on the order of properties, so they are written in one place.
import { escapeXml } from "../xml";

/** Word measures in twentieths of a point. */
export function twips(points: number): number {
  return Math.round(points * 20);
}

/** `format` is what is inside `w:rPr`. */
export function run(content: string, format = ""): string {
  return `<w:r>${format && `<w:rPr>${format}</w:rPr>`}${content}</w:r>`;
}

export function textRun(text: string, format = ""): string {
  return run(`<w:t xml:space="preserve">${escapeXml(text)}</w:t>`, format);
}

/** Opens a field such as `PAGE`. What follows, up to `FIELD_END`, is shown until Word works it out. */
export function fieldStart(instruction: string, format = ""): string {
  return (
    run('<w:fldChar w:fldCharType="begin"/>', format) +
    run(`<w:instrText xml:space="preserve"> ${escapeXml(instruction)} </w:instrText>`, format) +
    run('<w:fldChar w:fldCharType="separate"/>', format)
  );
}

export const FIELD_END = run('<w:fldChar w:fldCharType="end"/>');

export function field(instruction: string, shown: string, format = ""): string {
  return fieldStart(instruction, format) + textRun(shown, format) + FIELD_END;
}

/** `format` is what follows the style inside `w:pPr`. */
export function paragraph(style: string, runs: string, format = ""): string {
  return `<w:p><w:pPr><w:pStyle w:val="${style}"/>${format}</w:pPr>${runs}</w:p>`;
}

/** Lengths are in points. */
export interface ParagraphFormat {
  keepNext?: boolean;
  keepLines?: boolean;
  pageBreakBefore?: boolean;
  numbering?: { list: number; level: number };
  /** What is inside `w:pBdr`. */
  borders?: string;
  /** A colour in hex. */
  shade?: string;
  tabs?: { at: number; align: "left" | "center" | "right"; dots?: boolean }[];
  noHyphens?: boolean;
  rightToLeft?: boolean;
  before?: number;
  after?: number;
  /** A multiple of the font's own line height. */
  lines?: number;
  /** The exact distance between baselines. */
  leading?: number;
  left?: number;
  right?: number;
  /** Negative hangs. */
  firstLine?: number;
  /** No space between neighbours of this style. */
  snug?: boolean;
  align?: "left" | "center" | "right" | "both";
  /** From 0. */
  outline?: number;
}

function element(name: string, attributes: Record<string, string | number | undefined>): string {
  let set = "";
  for (const key in attributes) if (attributes[key] !== undefined) set += ` w:${key}="${attributes[key]}"`;
  return set && `<w:${name}${set}/>`;
}

function flag(name: string, on: boolean | undefined): string {
  return on === undefined ? "" : `<w:${name}${on ? "" : ' w:val="0"'}/>`;
}

export function paragraphFormat(format: ParagraphFormat): string {
  const { numbering, borders, shade, tabs, lines, leading, firstLine } = format;
  const length = (points?: number): number | undefined => (points === undefined ? undefined : twips(points));
  const stops = tabs?.map(({ at, align, dots }) =>
    element("tab", { val: align, leader: dots ? "dot" : undefined, pos: twips(at) }),
  );
  return [
    flag("keepNext", format.keepNext),
    flag("keepLines", format.keepLines),
    flag("pageBreakBefore", format.pageBreakBefore),
    numbering && `<w:numPr><w:ilvl w:val="${numbering.level}"/><w:numId w:val="${numbering.list}"/></w:numPr>`,
    borders && `<w:pBdr>${borders}</w:pBdr>`,
    shade && `<w:shd w:val="clear" w:color="auto" w:fill="${shade}"/>`,
    stops && `<w:tabs>${stops.join("")}</w:tabs>`,
    flag("suppressAutoHyphens", format.noHyphens),
    flag("bidi", format.rightToLeft),
    element("spacing", {
      before: length(format.before),
      after: length(format.after),
      line: lines ? Math.round(lines * 240) : length(leading),
      lineRule: lines ? "auto" : leading ? "exact" : undefined,
    }),
    element("ind", {
      left: length(format.left),
      right: length(format.right),
      [firstLine && firstLine < 0 ? "hanging" : "firstLine"]: length(firstLine && Math.abs(firstLine)),
    }),
    flag("contextualSpacing", format.snug),
    element("jc", { val: format.align }),
    element("outlineLvl", { val: format.outline }),
  ].join("");
}

export interface RunFormat {
  style?: string;
  font?: string;
  bold?: boolean;
  italic?: boolean;
  caps?: boolean;
  smallCaps?: boolean;
  strike?: boolean;
  colour?: string;
  /** In points. */
  size?: number;
  highlight?: boolean;
  underline?: boolean;
  position?: "superscript" | "subscript";
  rightToLeft?: boolean;
  language?: string;
}

export function runFormat(format: RunFormat): string {
  const font = format.font && escapeXml(format.font);
  const size = format.size && Math.round(format.size * 2);
  const { language } = format;
  return [
    element("rStyle", { val: format.style }),
    element("rFonts", { ascii: font, hAnsi: font, cs: font }),
    flag("b", format.bold) + flag("bCs", format.bold),
    flag("i", format.italic) + flag("iCs", format.italic),
    flag("caps", format.caps),
    flag("smallCaps", format.smallCaps),
    flag("strike", format.strike),
    element("color", { val: format.colour }),
    element("sz", { val: size }) + element("szCs", { val: size }),
    format.highlight ? '<w:highlight w:val="yellow"/>' : "",
    format.underline ? '<w:u w:val="single"/>' : "",
    element("vertAlign", { val: format.position }),
    flag("rtl", format.rightToLeft),
    element("lang", {
      val: language,
      eastAsia: language && /^(?:zh|ja|ko)\b/.test(language) ? language : undefined,
      bidi: language,
    }),
  ].join("");
}

/** A named style. Its id is its name without spaces, each word with a capital. */
export interface NamedStyle {
  name: string;
  /** Ids of other styles. */
  basedOn?: string;
  next?: string;
  /** Without this it is a character style. */
  paragraph?: ParagraphFormat;
  text?: RunFormat;
}

/** What is inside `w:styles`. The style named Normal is the default. */
export function stylesXml(defaults: RunFormat, styles: readonly NamedStyle[]): string {
  const all = styles.map(({ name, basedOn, next, paragraph, text }) => {
    const id = name.replace(/(?:^| )(.)/g, (_, first: string) => first.toUpperCase()).replace(/^Toc/, "TOC");
    return (
      `<w:style w:type="${paragraph ? "paragraph" : "character"}"${name === "Normal" ? ' w:default="1"' : ""} w:styleId="${id}">` +
      `<w:name w:val="${name}"/>${element("basedOn", { val: basedOn })}${element("next", { val: next })}<w:qFormat/>` +
      `${paragraph ? `<w:pPr>${paragraphFormat(paragraph)}</w:pPr>` : ""}<w:rPr>${runFormat(text ?? {})}</w:rPr></w:style>`
    );
  });
  return (
    `<w:docDefaults><w:rPrDefault><w:rPr>${runFormat(defaults)}</w:rPr></w:rPrDefault>` +
    `<w:pPrDefault><w:pPr><w:widowControl/></w:pPr></w:pPrDefault></w:docDefaults>${all.join("")}`
  );
}

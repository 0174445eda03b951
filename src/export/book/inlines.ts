import type { Origin } from "../../compile/passage";
import { readPictureLabel, type PictureLabel } from "../../compile/section";
import { nameOf } from "../../project/paths";
import { decodeLoosely, safeAddress } from "./addresses";
import { readCitation } from "./citations";
import { BLOCK_TAGS, hasClass, MEDIA_TAGS, styleOf, textOf, UNPRINTED_TAGS, type Element, type Node } from "./elements";
import { FootnoteReader } from "./footnotes";
import { pixels } from "./image-size";
import { textHeight, textWidth } from "./measures";
import type { Reading } from "./reading";
import type { Block, Image, Inline, PageField, Picture, Style } from "./tree";

const STYLES: Record<string, Style> = {
  em: "emphasis",
  i: "emphasis",
  cite: "emphasis",
  dfn: "emphasis",
  var: "emphasis",
  strong: "strong",
  b: "strong",
  s: "strike",
  del: "strike",
  strike: "strike",
  mark: "highlight",
  u: "underline",
  ins: "underline",
  sub: "sub",
  sup: "sup",
};
const CSS_STYLES: [name: string, value: RegExp, style: Style][] = [
  ["font-style", /italic/, "emphasis"],
  ["font-weight", /bold|[6-9]00/, "strong"],
  ["font-variant", /small-caps/, "small-caps"],
  ["text-decoration", /underline/, "underline"],
  ["text-decoration", /line-through/, "strike"],
  ["background", /#|rgb/, "highlight"],
  ["background-color", /#|rgb/, "highlight"],
];
const PAGE_FIELDS: Record<string, PageField["field"]> = { p: "number", "p-r": "roman", pagecount: "count" };

function oneLine(text: string): string {
  return text.replace(/[\t\n\f\r\u2028\u2029]/g, " ");
}

/** Reads what is inside paragraphs. */
export class InlineReader {
  /** The caption of each picture that has one, until a figure takes it. */
  readonly captions = new Map<Picture, string>();
  readonly footnotes: FootnoteReader;
  private openStyles = new Set<Style>();
  /** Set inside a link, with the place in the book that it leads to, and what stands before it. */
  private link: { place?: Element; before: Inline[] } | null = null;
  /** Footnotes that were met inside a link, and go after it. */
  private held: Element[] = [];

  constructor(
    private readonly reading: Reading,
    readBlocks: (nodes: readonly Node[]) => Block[],
  ) {
    this.footnotes = new FootnoteReader(reading, readBlocks, (nodes) => trimmed(this.read(nodes)));
  }

  read(nodes: readonly Node[], into: Inline[] = []): Inline[] {
    for (const node of nodes) {
      if (typeof node === "string") into.push(oneLine(node).replace(/ {2,}/g, " "));
      else this.element(node, into);
    }
    return into;
  }

  private warn(message: string, origin: Origin): void {
    this.reading.warn({ message, ...origin });
  }

  private element(element: Element, into: Inline[]): unknown {
    const { tag, origin, children } = element;
    const { targets, format } = this.reading;
    switch (tag) {
      case "br":
        return into.push({ kind: "break" });
      case "code":
      case "kbd":
      case "samp":
      case "tt":
        return this.code(element, into);
      case "Math":
      case "DisplayMath":
      case "MathBlock": {
        const tex = textOf(element).trim();
        return tex && into.push({ kind: "math", tex, display: tag !== "Math", origin });
      }
      case "a":
        return element.attributes.href === undefined ? this.read(children, into) : this.linked(element, into);
      case "img":
        return this.picture(element, into);
      case "Footnote":
        return undefined;
      case "FootnoteMark":
        return this.link ? this.held.push(element) : this.footnote(element, into);
      case "Citation": {
        const citation = readCitation(element, this.reading);
        return citation ? into.push(citation) : this.read(["[", ...children, "]"], into);
      }
      case "PageField":
        return this.pageField(element, into);
      case "Marker":
        return this.warn(
          `${element.attributes.markup} works only as a paragraph of its own, and was left out.`,
          origin,
        );
      case "q":
        return this.read(["“", ...children, "”"], into);
      // A reading aid goes in brackets, whether or not the writer typed some.
      case "rt":
        return this.read(["(", ...children, ")"], into);
      case "rp":
        return /^[\p{P} ]*$/u.test(textOf(element)) || this.read(children, into);
      case "input":
        return into.push(element.attributes.type === "checkbox" ? ("checked" in element.attributes ? "☑" : "☐") : "");
    }
    if (UNPRINTED_TAGS.has(tag)) return this.warn(`A <${tag}> element cannot be in a book, and was left out.`, origin);
    const id = targets.idOf(element);
    if (id) (this.link?.before ?? into).push({ kind: "anchor", id });
    if (MEDIA_TAGS.has(tag)) {
      this.warn(`${format.name} cannot play the <${tag}> element, so only its address is shown.`, origin);
      this.address(element.attributes.src ?? element.attributes.data ?? "", "", into);
    }
    // Blocks where only a line can stand, as in a table's cell.
    const isBlock = BLOCK_TAGS.has(tag);
    if (isBlock) startLine(into);
    if (tag === "li") into.push("• ");
    this.styled(element, into);
    return isBlock && startLine(into);
  }

  private styled(element: Element, into: Inline[]): void {
    const fresh = stylesOf(element).filter((style) => !this.openStyles.has(style));
    if (!fresh.length) return void this.read(element.children, into);
    for (const style of fresh) this.openStyles.add(style);
    let content = this.read(element.children);
    for (const style of fresh) {
      this.openStyles.delete(style);
      if (content.length) content = [{ kind: "styled", style, content }];
    }
    for (const inline of content) into.push(inline);
  }

  private code(element: Element, into: Inline[]): void {
    const [text, info = ""] = [oneLine(textOf(element)), element.attributes.info];
    if (!text) return;
    if (!info.startsWith("{=")) into.push({ kind: "code", text });
    else if (this.reading.takesRaw(info, element.origin)) into.push({ kind: "code", text, raw: true });
  }

  private linked(element: Element, into: Inline[]): void {
    const { children, origin, attributes } = element;
    if (this.link) return void this.read(children, into);
    const place = this.reading.targets.placeFor(element);
    this.link = { place, before: into };
    const content = this.read(children);
    this.link = null;
    const [id, href] = [place && this.reading.targets.idOf(place), safeAddress(attributes.href ?? "")];
    if (!id && !href) {
      const shown = decodeLoosely(attributes.href ?? "").slice(0, 200);
      const cause = /^\s*[a-z][\w+.-]*:/i.test(shown)
        ? "is not an address that a book can hold"
        : "is not in this book";
      this.warn(`“${oneLine(shown)}” ${cause}, so the link became text.`, origin);
      for (const inline of content) into.push(inline);
    } else if (content.length)
      into.push(id ? { kind: "reference", id, content } : { kind: "link", href: href ?? "", content });
    for (const mark of this.held.splice(0)) this.footnote(mark, into);
  }

  /** Stands in for what cannot be shown, and leads to it where that is possible. */
  private address(source: string, name: string, into: Inline[]): void {
    const href = this.link ? null : safeAddress(source);
    const shown = `[${oneLine(name || href || (source.startsWith("data:") ? "…" : decodeLoosely(nameOf(source))))}]`;
    if (name || source) into.push(href ? { kind: "link", href, content: [shown] } : shown);
  }

  private picture(element: Element, into: Inline[]): void {
    const { origin, attributes } = element;
    const size = element.typed ? { alt: attributes.alt ?? "" } : readPictureLabel(attributes.alt ?? "");
    const alt = oneLine(size.alt).trim();
    const [image, caption] = [this.reading.images.get(element), oneLine(attributes.title ?? "").trim()];
    if (typeof image !== "object") {
      if (image) this.warn(image, origin);
      this.address(attributes.src ?? "", alt, into);
      if (caption) into.push(` ${caption}`);
      return;
    }
    const picture: Picture = { kind: "picture", image, alt, ...this.sizeOf(element, image, size), origin };
    if (caption) this.captions.set(picture, caption);
    into.push(picture);
  }

  private sizeOf(element: Element, image: Image, size: PictureLabel): Pick<Picture, "width" | "height" | "sized"> {
    const { design } = this.reading;
    const length = (name: string, typed: string | undefined, whole: number): number => {
      const value = typed ?? (styleOf(element, name) || element.attributes[name] || "");
      return value.endsWith("%") ? (pixels(value.slice(0, -1)) * whole) / 75 : pixels(value);
    };
    const width = length("width", size.percent ? `${size.percent}%` : size.width?.toString(), textWidth(design));
    const height = length("height", size.height?.toString(), textHeight(design));
    const ratio = image.width / image.height;
    return {
      width: width || height * ratio || image.width,
      height: height || width / ratio || image.height,
      sized: Boolean(width || height),
    };
  }

  private footnote(mark: Element, into: Inline[]): void {
    // A footnote starts in plain type, whatever its mark stands in.
    const styles = this.openStyles;
    this.openStyles = new Set();
    for (const inline of this.footnotes.mark(mark)) into.push(inline);
    this.openStyles = styles;
  }

  private pageField(element: Element, into: Inline[]): void {
    const { format, targets } = this.reading;
    const [name, place, { origin }] = [textOf(element), this.link?.place, element];
    const field = name === "P-R" ? "upper-roman" : PAGE_FIELDS[name.toLowerCase()];
    if (field && format.pages) return void into.push({ kind: "page", field, id: place && targets.idOf(place), origin });
    const cause = field ? `${format.name} has no page numbers` : "It has no meaning inside a paragraph";
    this.warn(`${cause}, so <$${name}> was not filled in.`, origin);
    into.push(place ? oneLine(textOf(place)).trim() || "→" : "–");
  }
}

function stylesOf(element: Element): Style[] {
  const own = STYLES[element.tag];
  const styles = own ? [own] : [];
  if (!element.typed) return styles;
  for (const [name, value, style] of CSS_STYLES) if (value.test(styleOf(element, name))) styles.push(style);
  if (hasClass(element, "smallcaps", "small-caps")) styles.push("small-caps");
  return [...new Set(styles)];
}

function startLine(content: Inline[]): void {
  if (!isSpace(content.at(-1) ?? "")) content.push({ kind: "break" });
}

function isSpace(inline: Inline): boolean {
  return typeof inline === "string" ? !/[^ ]/.test(inline) : inline.kind === "break";
}

/** Without the spaces and breaks at its ends. */
export function trimmed(content: readonly Inline[]): Inline[] {
  let [from, to] = [0, content.length];
  while (from < to && isSpace(content[from] ?? "")) from++;
  while (from < to && isSpace(content[to - 1] ?? "")) to--;
  const kept = content.slice(from, to);
  if (typeof kept[0] === "string") kept[0] = kept[0].replace(/^ /, "");
  const last = kept.at(-1);
  if (typeof last === "string" && last.endsWith(" ")) kept[kept.length - 1] = last.slice(0, -1);
  return kept;
}

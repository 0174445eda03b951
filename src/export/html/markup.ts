// Blocks as markup that is both HTML and XHTML.
import { labelsFor } from "../book/labels";
import { hasOwnLines, otherDirection, plainText } from "../book/text";
import type { Align, Block, Book, Footnote, Image, Inline, List, Picture, Style, Table } from "../book/tree";
import { mathMarkup, type MathReader, type Tex } from "../math/mathml";
import { escapeXml } from "../xml";

const TAGS: Record<Style, string> = {
  emphasis: "em",
  strong: "strong",
  strike: "del",
  highlight: "mark",
  underline: "u",
  sub: "sub",
  sup: "sup",
  "small-caps": 'span class="small-caps"',
};

export interface Entry {
  level: number;
  href: string;
  text: string;
}

/** Entries as nested lists, however their levels jump. */
export function nestedList(entries: readonly Entry[]): string {
  const open: number[] = [];
  let html = "";
  for (const { level, href, text } of entries) {
    for (; open.length > 1 && level <= (open.at(-2) ?? 0); open.pop()) html += "</li></ol>";
    const goesIn = level > (open.at(-1) ?? 0);
    html += goesIn ? "<ol>\n" : "</li>\n";
    if (!goesIn) open.pop();
    open.push(level);
    html += `<li><a href="${href}">${escapeXml(text.trim() || "—")}</a>`;
  }
  return html + "</li></ol>".repeat(open.length);
}

export class Markup {
  private notes: Footnote[] = [];

  constructor(
    private readonly book: Book,
    private readonly math: MathReader,
    private readonly sourceOf: (image: Image) => string,
    private readonly isEpub: boolean,
  ) {}

  /** What an element is in the book, for screen readers and for e-readers. */
  role(name: string): string {
    return ` role="doc-${name}"${this.isEpub ? ` epub:type="${name}"` : ""}`;
  }

  /** What may be too wide for a phone scrolls, and must do so by keyboard too. */
  private get scrolls(): string {
    return this.isEpub ? "" : ' tabindex="0"';
  }

  titlePage(): string {
    const { facts, design } = this.book;
    const line = (name: string, text: string): string => text && `<p class="${name}">${escapeXml(text)}</p>\n`;
    const { byline, length } = labelsFor(facts);
    const contact = `<p class="contact">${facts.contact.map(escapeXml).join("<br/>")}</p>\n`;
    return [
      `<section class="title-page" id="title-page"${this.isEpub ? ' epub:type="titlepage"' : ""}>\n`,
      design.submission ? line("length", length) + contact : "",
      `<h1 class="title">${escapeXml(facts.title)}</h1>\n`,
      line("subtitle", facts.subtitle) + line("author", design.submission ? byline : facts.author),
      line("imprint", facts.publisher) + line("imprint", facts.date) + line("imprint", facts.rights),
      "</section>\n",
    ].join("");
  }

  /** The footnotes whose marks were written since the last call. */
  takeNotes(): string {
    const notes = this.notes.splice(0).map(({ number, blocks }) => {
      const back = `<a href="#fnref-${number}" role="doc-backlink">${number}.</a>`;
      const html = this.blocks(blocks);
      const text = /^<p[ >]/.test(html) ? html.replace(">", `>${back} `) : `<p>${back}</p>${html}`;
      return `<aside id="fn-${number}"${this.role("footnote")}>${text}</aside>\n`;
    });
    return notes.length ? `<div class="footnotes">\n${notes.join("")}</div>\n` : "";
  }

  private blocks(blocks: readonly Block[]): string {
    return blocks.map((block) => this.block(block)).join("");
  }

  block(block: Block): string {
    switch (block.kind) {
      case "paragraph": {
        const name = block.align ?? (hasOwnLines(block.content) ? "lines" : block.follows ? "" : "first");
        return `<p${name && ` class="${name}"`}${this.direction(block.content)}>${this.inlines(block.content)}</p>\n`;
      }
      case "heading": {
        const { level, id, role, depth, content } = block;
        const name = role === "section" ? `depth-${Math.min(depth, 3)}` : role;
        return `<h${level} id="${id}" class="${name}"${this.direction(content)}>${this.inlines(content)}</h${level}>\n`;
      }
      case "list":
        return this.list(block);
      case "quote":
        return `<blockquote>\n${this.blocks(block.blocks)}</blockquote>\n`;
      case "callout": {
        const title = `<p class="callout-title">${this.inlines(block.title)}</p>\n`;
        return `<div class="callout callout-is-${block.type}" role="note">\n${title}${this.blocks(block.blocks)}</div>\n`;
      }
      case "table":
        return this.table(block);
      case "code-block":
        return `<pre dir="ltr"><code${block.language && ` class="language-${block.language}"`}>${escapeXml(block.text)}</code></pre>\n`;
      case "math-block":
        return `<div class="math" dir="ltr"${this.scrolls}>${this.formula(block, true)}</div>\n`;
      case "figure": {
        const caption = block.caption.length ? `<figcaption>${this.inlines(block.caption)}</figcaption>` : "";
        return `<figure>${this.picture(block.picture)}${caption}</figure>\n`;
      }
      case "scene-break": {
        const marks = escapeXml(this.book.design.sceneBreak);
        return marks ? `<p class="scene-break" role="separator">${marks}</p>\n` : "<hr/>\n";
      }
      case "page-break":
        return '<div class="page-break"></div>\n';
      case "contents":
        return this.contents(block.title);
      case "anchor":
        return `<div id="${block.id}"></div>\n`;
      case "raw":
        return "";
    }
  }

  private contents(title: string): string {
    const { contents, facts } = this.book;
    const list = nestedList(
      contents.map(({ level, id, content }) => ({ level, href: `#${id}`, text: plainText(content) })),
    );
    const heading = title && `<h1 class="chapter" id="contents">${escapeXml(title)}</h1>\n`;
    return `<nav class="contents" role="doc-toc" aria-label="${labelsFor(facts).contents}">\n${heading}${list}</nav>\n`;
  }

  private direction(content: readonly Inline[]): string {
    const direction = otherDirection(content, this.book.facts.direction);
    return direction ? ` dir="${direction}"` : "";
  }

  private list({ start, tight, items }: List): string {
    const tag = start === null ? "ul" : "ol";
    const all = items.map(({ checked, blocks }) => {
      const box = checked === undefined ? "" : checked ? "☑ " : "☐ ";
      const [first, ...rest] = blocks;
      const text = first?.kind === "paragraph" && !first.align ? box + this.inlines(first.content) : null;
      const inside = text === null ? box + this.blocks(blocks) : (tight ? text : `<p>${text}</p>`) + this.blocks(rest);
      return `<li${box && ' class="task"'}>${inside}</li>\n`;
    });
    return `<${tag}${start === null || start === 1 ? "" : ` start="${start}"`}>\n${all.join("")}</${tag}>\n`;
  }

  private table({ aligns, head, rows }: Table): string {
    const aligned = (align?: Align | null): string => (align ? ` class="${align}"` : "");
    const row = (cells: Inline[][], tag: string, scope = ""): string =>
      `<tr>${cells.map((cell, at) => `<${tag}${scope}${aligned(aligns[at])}>${this.inlines(cell)}</${tag}>`).join("")}</tr>\n`;
    const top = head ? `<thead>${row(head, "th", ' scope="col"')}</thead>\n` : "";
    return `<div class="table"${this.scrolls}><table>\n${top}<tbody>\n${rows.map((cells) => row(cells, "td")).join("")}</tbody></table></div>\n`;
  }

  private inlines(content: readonly Inline[]): string {
    let html = "";
    for (const inline of content) html += typeof inline === "string" ? escapeXml(inline) : this.inline(inline);
    return html;
  }

  private inline(inline: Exclude<Inline, string>): string {
    switch (inline.kind) {
      case "styled":
        return `<${TAGS[inline.style]}>${this.inlines(inline.content)}</${TAGS[inline.style].split(" ")[0]}>`;
      case "link":
        return `<a href="${escapeXml(inline.href)}">${this.inlines(inline.content)}</a>`;
      case "reference":
        return `<a href="#${inline.id}">${this.inlines(inline.content)}</a>`;
      case "anchor":
        return `<span id="${inline.id}"></span>`;
      case "footnote": {
        const { number, again } = inline;
        if (!again) this.notes.push(inline);
        return `<a href="#fn-${number}"${again ? "" : ` id="fnref-${number}"`}${this.role("noteref")}><sup>${number}</sup></a>`;
      }
      case "picture":
        return this.picture(inline);
      case "code":
        return `<code>${escapeXml(inline.text)}</code>`;
      case "math":
        return this.formula(inline, inline.display);
      case "break":
        return "<br/>\n";
      case "citation":
      case "page":
        return "";
    }
  }

  private picture({ image, alt, width, height, sized }: Picture): string {
    const [across, down] = [Math.max(Math.round(width), 1), Math.max(Math.round(height), 1)];
    const shape =
      sized && Math.abs(width / height - image.width / image.height) > 0.01
        ? ` style="aspect-ratio: ${across} / ${down}"`
        : "";
    return `<img src="${this.sourceOf(image)}" alt="${escapeXml(alt)}" width="${across}" height="${down}"${shape}/>`;
  }

  private formula(source: Tex, display: boolean): string {
    const math = this.math.read(source, display);
    return math ? mathMarkup(math, source.tex) : `<code>${escapeXml(source.tex)}</code>`;
  }
}

import { columnWidths, fitted, points, textWidth } from "../book/measures";
import { hasOwnLines, otherDirection, plainText, withoutTabs } from "../book/text";
import type { Block, Book, Citation, Heading, Image, Inline, List, Picture, Style, Table } from "../book/tree";
import { formulaOf } from "../math/formula";
import type { MathReader, Tex } from "../math/mathml";
import { escapeTypst, quoted } from "./escape";
import { typstMath } from "./math";

const FUNCTIONS: Record<Style, string> = {
  emphasis: "emph",
  strong: "strong",
  strike: "strike",
  highlight: "highlight",
  underline: "underline",
  sub: "sub",
  sup: "super",
  "small-caps": "smallcaps",
};
/** Typst gives up on deep layouts. What lies beyond is set at this depth. */
const MAX_DEPTH = 5;

export class TypstMarkup {
  private depth = 0;
  private room: number;

  constructor(
    private readonly book: Book,
    private readonly math: MathReader,
    private readonly pathOf: (image: Image) => string,
  ) {
    this.room = textWidth(book.design);
  }

  private inner(blocks: readonly Block[]): string {
    const { room } = this;
    this.depth++;
    this.room = Math.max(room - this.book.design.fontSize * 3.2, room / 2);
    const text = blocks.map((block) => this.block(block)).join("");
    this.depth--;
    this.room = room;
    return text.trimEnd();
  }

  /** `opens` is set for what starts a page. */
  block(block: Block, opens = false): string {
    const isFlat = this.depth >= MAX_DEPTH;
    switch (block.kind) {
      case "paragraph": {
        const direction = otherDirection(block.content, this.book.facts.direction);
        const text = this.inlines(block.content);
        const turned = direction ? `#block(width: 100%)[#set text(dir: ${direction}); ${text}]` : text;
        if (block.align) return `#align(${block.align}, own-lines[${turned}])\n\n`;
        const standsApart = hasOwnLines(block.content) && !direction && !this.depth && !this.book.design.submission;
        return standsApart ? `#own-lines[${text}]\n\n` : `${turned}\n\n`;
      }
      case "heading":
        return `${this.heading(block, opens)}\n\n`;
      case "list":
        return `${this.list(block, isFlat)}\n\n`;
      case "quote":
        return isFlat ? `${this.inner(block.blocks)}\n\n` : `#quote[\n${this.inner(block.blocks)}\n]\n\n`;
      case "callout": {
        const [title, body] = [this.inlines(block.title), this.inner(block.blocks)];
        return isFlat ? `#strong[${title}]\n\n${body}\n\n` : `#callout[${title}][\n${body}\n]\n\n`;
      }
      case "table":
        return this.table(block);
      case "code-block": {
        const fence = "`".repeat(
          (block.text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), 3),
        );
        return `${fence}${/^[a-z][\w-]*$/.test(block.language) ? block.language : ""}\n${withoutTabs(block.text)}\n${fence}\n\n`;
      }
      case "math-block":
        return `${this.formula(block, true)}\n\n`;
      case "figure":
        return `#figure(${this.picture(block.picture)}${block.caption.length ? `, caption: [${this.inlines(block.caption)}]` : ""})\n\n`;
      case "raw":
        return `${block.text}\n\n`;
      case "scene-break":
        return "#scene-break\n\n";
      case "page-break":
        return this.depth ? "#colbreak()\n\n" : "#pagebreak(weak: true)\n\n";
      case "contents":
        return `${block.title && `#chapter(heading(outlined: false, ${quoted(block.title)}))\n`}#outline(title: none, indent: 1.5em)\n\n`;
      case "anchor":
        return `#metadata(none)<${block.id}>\n`;
    }
  }

  private heading(heading: Heading, opens: boolean): string {
    const { level, role, depth, id, content } = heading;
    const isListed = depth < this.book.design.contentsDepth;
    // The contents would repeat a footnote or an anchor, so they get the words alone.
    const isApart = (inline: Inline): boolean =>
      typeof inline !== "string" && (inline.kind === "anchor" || inline.kind === "footnote");
    const holdsApart = (inline: Inline): boolean =>
      isApart(inline) || (typeof inline !== "string" && "content" in inline && inline.content.some(holdsApart));
    const words = this.inlines(content);
    const title = content.some(holdsApart)
      ? `#context if listing.get() { ${quoted(plainText(content))} } else [${words}]`
      : words;
    const text = isListed
      ? `${"=".repeat(level)} ${title} <${id}>`
      : `#heading(level: ${level}, outlined: false, bookmarked: true)[${title}] <${id}>`;
    if (role === "section") return depth === 1 ? `#section[\n${text}\n]` : text;
    return `#${opens ? role : "chapter(drop: 1em)"}[\n${text}\n]`;
  }

  private list({ start, tight, items }: List, isFlat: boolean): string {
    const all = items.map(
      ({ checked, blocks }) => (checked === undefined ? "" : `#task(${checked}) `) + this.inner(blocks),
    );
    if (isFlat) return all.map((item, at) => `${start === null ? "•" : `${start + at}\\.`} ${item}`).join("\n\n");
    const spacing = tight ? "" : "tight: false, spacing: 0.9em,";
    // Raw Typst may end in a comment, and code in a fence, so a longer item closes on a line of its own.
    const lines = all.map((item) => `  [${item}${/\n|\/\//.test(item) ? "\n" : ""}],\n`);
    return `#${start === null ? "list(" : `enum(start: ${start}, `}${spacing}\n${lines.join("")})`;
  }

  private table(table: Table): string {
    const { room } = this;
    const widths = columnWidths(table, this.book.design.fontSize * 0.9, room);
    const row = (cells: Inline[][], call = ""): string =>
      cells
        .map((cell, at) => {
          this.room = (widths[at] ?? 0) * 0.8;
          return `${call}[${this.inlines(cell)}]`;
        })
        .join(", ");
    const lines = [
      `columns: (${widths.map(points).join(", ")},)`,
      `align: (${table.aligns.map((align) => align ?? "start").join(", ")},)`,
      "table.hline()",
      ...(table.head ? [`table.header(${row(table.head, "strong")}, table.hline(stroke: 0.5pt))`] : []),
      ...table.rows.map((cells) => row(cells)),
      "table.hline()",
    ];
    this.room = room;
    return `#align(center, block(spacing: 1.3em, table(\n${lines.map((line) => `  ${line},\n`).join("")})))\n\n`;
  }

  private inlines(content: readonly Inline[]): string {
    return content.reduce<string>(
      (text, inline) => text + (typeof inline === "string" ? escapeTypst(inline) : this.inline(inline)),
      "",
    );
  }

  private inline(inline: Exclude<Inline, string>): string {
    switch (inline.kind) {
      case "styled":
        return `#${FUNCTIONS[inline.style]}[${this.inlines(inline.content)}]`;
      case "link":
        return `#link(${quoted(inline.href.slice(0, 7999))})[${this.inlines(inline.content)}]`;
      case "reference":
        return `#link(<${inline.id}>)[${this.inlines(inline.content)}]`;
      case "anchor":
        return `#[#metadata(none)<${inline.id}>]`;
      case "footnote":
        return inline.again
          ? `#footnote(<fn-${inline.number}>)`
          : `#[#footnote[${this.inner(inline.blocks)}]<fn-${inline.number}>]`;
      case "picture":
        return `#box(${this.picture(inline)})`;
      case "code":
        return inline.raw ? inline.text : `#raw(${quoted(inline.text)})`;
      case "math":
        return this.formula(inline, false);
      case "break":
        return "#linebreak()";
      case "citation":
        return this.citation(inline);
      case "page": {
        const number = inline.field === "count" ? "final()" : inline.id ? `at(<${inline.id}>)` : "get()";
        const pattern = {
          number: `${inline.id ? `locate(<${inline.id}>)` : "here()"}.page-numbering()`,
          roman: '"i"',
          "upper-roman": '"I"',
          count: '"1"',
        };
        return `#(context numbering(${pattern[inline.field]}, ..counter(page).${number}))`;
      }
    }
  }

  private citation({ cites }: Citation): string {
    const all = cites.map(({ key, prefix, suffix, yearOnly }) => {
      const cite = `#cite(label(${quoted(key)})${suffix && `, supplement: [${escapeTypst(suffix)}]`}${yearOnly ? ', form: "year"' : ""})`;
      return (prefix && `${escapeTypst(prefix)} `) + (yearOnly ? `\\(${cite})` : cite);
    });
    return all.join(" ");
  }

  private picture(picture: Picture): string {
    const [width, height] = fitted(picture, this.book.design, this.room).map(points);
    return `image(${quoted(this.pathOf(picture.image))}, width: ${width}, height: ${height}, fit: "stretch"${picture.alt && `, alt: ${quoted(picture.alt)}`})`;
  }

  private formula(source: Tex, display: boolean): string {
    const math = this.math.read(source, display);
    if (!math) return `#raw(${quoted(source.tex)}, block: ${display})`;
    return display ? `$ ${typstMath(formulaOf(math))} $` : `$${typstMath(formulaOf(math)).trim()}$`;
  }
}

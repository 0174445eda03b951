import { columnWidths, decimal, textWidth } from "../book/measures";
import { firstPrinted, hasOwnLines, otherDirection, plainText, withoutTabs } from "../book/text";
import type { Align, Block, Book, CodeBlock, Heading, Image, Inline, List, Table } from "../book/tree";
import { escapeLatex } from "./characters";
import { LatexInlines } from "./inlines";
import type { LatexMath } from "./math";

const SECTIONS = ["section", "subsection", "subsubsection", "paragraph", "subparagraph"];
const ALIGNED: Record<Align, string> = { left: "\\raggedright", center: "\\centering", right: "\\raggedleft" };
/** LaTeX nests no deeper. What lies beyond is set at this depth. */
const MAX_DEPTH = 4;

export class LatexBlocks {
  private readonly inlines: LatexInlines;
  private depth = 0;
  private inNote = false;

  constructor(
    private readonly book: Book,
    private readonly math: LatexMath,
    pathOf: (image: Image) => string,
  ) {
    this.inlines = new LatexInlines(book, math, pathOf, (blocks) => {
      this.inNote = true;
      // A footnote may stand in the argument of a command that takes no paragraphs.
      const tex = this.all(blocks).replace(/\n\n+/g, "\n\\endgraf\n");
      this.inNote = false;
      return tex;
    });
  }

  private all(blocks: readonly Block[]): string {
    const tex = blocks
      .map((block) => this.block(block))
      .join("")
      .trimEnd();
    // A comment on the last line would take the closing brace with it.
    return /(?:^|[^\\])%/.test(tex.slice(tex.lastIndexOf("\n") + 1)) ? `${tex}\n` : tex;
  }

  private get room(): number {
    return textWidth(this.book.design) - this.depth * this.book.design.fontSize * 2.6;
  }

  /** Ends with a blank line, where it ends a paragraph. */
  block(block: Block): string {
    const { inlines } = this;
    const { submission, indent } = this.book.design;
    inlines.room = this.room;
    switch (block.kind) {
      case "paragraph": {
        const tex = inlines.write(block.content);
        if (this.book.facts.direction === "rtl" && otherDirection(block.content, "rtl"))
          return `\\begin{otherlanguage}{english}\n${tex}\\endgraf\n\\end{otherlanguage}\n\n`;
        const isInner = this.depth > 0 || this.inNote;
        if (block.align) return `{\\medskip\\noindent${ALIGNED[block.align]} ${tex}\\endgraf\\medskip}\n\n`;
        if (!isInner && !submission && indent && hasOwnLines(block.content))
          return `\\begin{ownlines}\n${tex}\n\\end{ownlines}\n\n`;
        return `${block.follows || isInner || submission || !indent ? "" : "\\noindent "}${tex}\n\n`;
      }
      case "heading":
        return this.heading(block);
      case "list":
        return this.list(block);
      case "quote":
        return this.nested("inset", "", () => this.all(block.blocks));
      case "callout": {
        const title = inlines.write(block.title);
        if (this.depth >= MAX_DEPTH) return `\\textbf{${title}}\n\n${this.all(block.blocks)}\n\n`;
        return this.nested("callout", `{${title}}`, () => this.all(block.blocks));
      }
      case "table":
        return this.table(block);
      case "code-block":
        return this.code(block);
      case "math-block":
        // An indent would make an empty line above it.
        return `\\noindent${inlines.formula(block, true)}\n\n`;
      case "figure": {
        // It stays where the writer put it, in a box that keeps its caption with it.
        const [caption, notes] = this.holdingNotes(() => inlines.write(block.caption));
        return `\\begin{illustration}\n${inlines.picture(block.picture)}${caption && `\\endgraf\\medskip\\small ${caption}`}\n\\end{illustration}${notes}\n\n`;
      }
      case "raw":
        this.math.noteRaw(block.text);
        return `${block.text}\n\n`;
      case "scene-break":
        return "\\scenebreak\n\n";
      case "page-break":
        return this.inNote ? "" : "\\clearpage\n\n";
      case "contents":
        return block.title
          ? `\\renewcommand\\contentsname{${escapeLatex(block.title)}}\n\\tableofcontents\n\n`
          : "\\barecontents\n\n";
      case "anchor":
        return `\\place{${block.id}}%\n`;
    }
  }

  private holdingNotes(write: () => string): [tex: string, notes: string] {
    const held: string[] = [];
    this.inlines.held = held;
    const tex = write();
    this.inlines.held = null;
    return [tex, held.join("")];
  }

  private nested(name: string, options: string, write: () => string): string {
    if (this.depth >= MAX_DEPTH) return `${write()}\n\n`;
    this.depth++;
    const inside = write();
    this.depth--;
    return `\\begin{${name}}${options}\n${inside}\n\\end{${name}}\n\n`;
  }

  private heading({ role, depth, id, content }: Heading): string {
    const isAnchor = (inline: Inline): boolean => typeof inline !== "string" && inline.kind === "anchor";
    const [title, notes] = this.holdingNotes(() => this.inlines.write(content.filter((inline) => !isAnchor(inline))));
    const labels = `\\label{${id}}${this.inlines.write(content.filter(isAnchor))}${notes}`;
    if (this.depth || this.inNote) return `\\phantomsection${labels}\\textbf{${title}}\\nopagebreak\n\n`;
    const plain = escapeLatex(plainText(content).normalize("NFC"));
    const command = role === "section" ? (SECTIONS[depth - 1] ?? "subparagraph") : role;
    return `\\${command}${plain === title ? "" : `[${plain}]`}{${title}}${labels}\n\n`;
  }

  private list({ start, tight, items }: List): string {
    const isFlat = this.depth >= MAX_DEPTH;
    const options = [tight ? "noitemsep" : "", start === null ? "" : `label=\\arabic*.,start=${start}`]
      .filter(Boolean)
      .join(",");
    return this.nested(start === null ? "itemize" : "enumerate", options && `[${options}]`, () =>
      items
        .map(({ checked, blocks }, at) => {
          const box = checked === undefined ? "" : `\\ensuremath{\\${checked ? "boxtimes" : "square"}}`;
          const mark = isFlat
            ? `\n${start === null ? "\\textbullet{}" : `${start + at}.`} ${box}`
            : box && start === null
              ? `\\item[${box}]`
              : `\\item{}${box}`;
          const opensWithText = firstPrinted(blocks)?.kind === "paragraph";
          return `${mark}${opensWithText ? " " : "\\leavevmode\n\n"}${this.all(blocks)}`;
        })
        .join("\n"),
    );
  }

  private table(table: Table): string {
    const { fontSize } = this.book.design;
    const widths = columnWidths(table, fontSize * 0.9, this.room);
    const gap = Math.min(6, ...widths.map((width) => width / 4));
    const columns = widths.map(
      (width, at) =>
        `>{${ALIGNED[table.aligns[at] ?? "left"]}\\arraybackslash\\hspace{0pt}}p{${decimal(width - gap * 2)}bp}`,
    );
    const row = (cells: Inline[][], wrap = (tex: string): string => tex): string => {
      const all = cells.map((cell, at) => {
        this.inlines.room = (widths[at] ?? 0) - gap * 2;
        // A star at a row's start would be read as part of the command before it.
        const tex = wrap(this.inlines.write(cell));
        return tex.startsWith("*") ? `{}${tex}` : tex;
      });
      return `${all.join(" & ")} \\tabularnewline\n`;
    };
    const { head: cells } = table;
    const [head, notes] = this.holdingNotes(() =>
      cells ? `${row(cells, (tex) => `\\textbf{${tex}}`)}\\midrule\n` : "",
    );
    const rows = table.rows.map((one) => row(one)).join("");
    const name = this.inNote ? "tabular" : "longtable";
    // The head is set again on every page, where its anchors must not be.
    const again =
      this.inNote || !head ? "" : `\\endfirsthead\n\\toprule\n${head.replace(/\\place\{[^}]*\}/g, "")}\\endhead\n`;
    return `${notes}{\\small\\tabcolsep${decimal(gap)}bp\n\\begin{${name}}{${columns.join("")}}\n\\toprule\n${head}${again}${rows}\\bottomrule\n\\end{${name}}}\n\n`;
  }

  private code({ text }: CodeBlock): string {
    const code = withoutTabs(text.normalize("NFC"));
    if (!this.inNote && !/\\end\s*\{Verbatim|^.{1000}/m.test(code))
      return `\\begin{Verbatim}\n${code}\n\\end{Verbatim}\n\n`;
    const lines = code
      .split("\n")
      .map((line) =>
        (line.match(/.{1,60}/gu) ?? [])
          .map((piece) => escapeLatex(piece).replaceAll(" ", "\\ "))
          .join("\\allowbreak%\n"),
      );
    return `{\\ttfamily\\footnotesize\\raggedright\\noindent ${lines.join("\\nextline\n")}\\endgraf}\n\n`;
  }
}

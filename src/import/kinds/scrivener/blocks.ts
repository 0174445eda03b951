// Paragraphs as Markdown's blocks.
import { escapeLineStart, indented, quoted, ticksFor } from "../../read/inline";
import { LINE_BREAK } from "../../read/rtf/runs";
import { guessBlocks } from "./guesses";
import { LineWriter, type Setting, type Surroundings } from "./lines";
import { isBlank, plainText, type Paragraph } from "./markers";
import type { Block } from "./styles";

const SCENE_BREAK = /^(?:(?:\*\s*){3,40}|(?:-\s*){3,40}|_{3,200})$/;
const TYPED_FENCE = /^\s*(`{3,}(?!.*`)|~{3,})/;
/** Ends a paragraph, rather than one line of a typed list, table or quote. */
const SENTENCE = /^[^\s>|#*+\-\d:{].*[.!?…:”"')]$/u;

export function toMarkdown(paragraphs: Paragraph[], around: Surroundings): string {
  const typed = around.markdown ? paragraphs.map(plainText).join("\n") : "";
  const taken = new Set(Array.from(typed.matchAll(/\[\^(\d{1,9})\]/g), ([, label = ""]) => label));
  const lines: LineWriter = new LineWriter(around, taken, (note) => new BlockWriter(note, lines, around, true).run());
  const body = new BlockWriter(around.markdown ? paragraphs : guessBlocks(paragraphs), lines, around, false).run();
  if (around.comments.size)
    around.remark("A comment or footnote is attached to no text. It is kept as a comment at the end.");
  const strays = [...around.comments.values()].map(({ paragraphs }) => lines.note({ kind: "comment", paragraphs }));
  const text = [body, ...strays, ...lines.footnotes].filter(Boolean).join("\n\n");
  return text && `${text}\n`;
}

function isInTable({ ending }: Paragraph): boolean {
  return ending.inTable === true || ending.of !== "paragraph";
}

function isListed({ ending }: Paragraph): boolean {
  return ending.label !== undefined;
}

function kindOf(paragraph: Paragraph): string {
  const { block = { kind: "plain" } } = paragraph;
  if (isInTable(paragraph)) return "table";
  return isListed(paragraph) && block.kind === "plain" ? "list" : JSON.stringify(block);
}

function withoutBlankEnds(lines: readonly string[]): string[] {
  let end = lines.length;
  while (end > 0 && !lines[end - 1]?.trim()) end--;
  const start = lines.findIndex((line) => line.trim());
  return lines.slice(Math.max(start, 0), end);
}

class BlockWriter {
  /** Whether the writer parts paragraphs with empty lines, as Markdown does. */
  private readonly isSpaced: boolean;
  /** A fence that the writer typed, and has not yet closed. */
  private fence = "";

  constructor(
    private readonly paragraphs: readonly Paragraph[],
    private readonly lines: LineWriter,
    private readonly around: Surroundings,
    private readonly isNote: boolean,
  ) {
    const inner = withoutBlankEnds(paragraphs.filter((one) => !isInTable(one)).map((one) => (isBlank(one) ? "" : "x")));
    this.isSpaced = inner.filter((line) => !line).length * (around.markdown ? 5 : 3) >= inner.length;
  }

  run(): string {
    const { paragraphs } = this;
    const blocks: string[] = [];
    for (let at = 0; at < paragraphs.length;) {
      const [from, kind] = [at, kindOf(paragraphs[at] as Paragraph)];
      while (++at < paragraphs.length && kindOf(paragraphs[at] as Paragraph) === kind) {
        if (paragraphs[at - 1]?.ending.of === "table") break;
      }
      blocks.push(this.block(paragraphs.slice(from, at)));
    }
    return blocks.filter(Boolean).join("\n\n");
  }

  private block(group: Paragraph[]): string {
    const block: Block = group[0]?.block ?? { kind: "plain" };
    const filled = group.filter((one) => !isBlank(one));
    if (group.some(isInTable)) return this.table(group);
    if (!filled.length) return "";
    switch (block.kind) {
      case "heading":
        return filled.map((one) => this.heading(one, block.level)).join("\n\n");
      case "code":
      case "math":
        return this.verbatim(group, "language" in block ? block.language : null);
      case "comment":
        return filled.map((one) => this.lines.note({ kind: "comment", paragraphs: [one] })).join("\n\n");
      case "verse": {
        const lines = withoutBlankEnds(group.map((one) => this.line(one)));
        return lines.map((line, at) => (line && lines[at + 1] ? `${line}  ` : line)).join("\n");
      }
      case "quote":
      case "callout":
        return quoted(`${"type" in block ? `[!${block.type}]\n` : ""}${this.flow(group)}`);
      default:
        return this.flow(group);
    }
  }

  private line(paragraph: Paragraph, setting?: Setting): string {
    const lines = withoutBlankEnds(this.lines.line(paragraph, setting).split(LINE_BREAK)).map((line) => line.trim());
    return (this.around.markdown || setting ? lines : lines.map(escapeLineStart))
      .join("  \n")
      .replaceAll("\n  \n", "\n\n");
  }

  private heading(paragraph: Paragraph, level: number): string {
    const isSlanted = paragraph.parts.every(({ text, look }) => look.italic || !text.trim());
    const text = this.line(paragraph, { without: ["bold", "underline", ...(isSlanted ? (["italic"] as const) : [])] });
    const words = text.replace(/\s+/g, " ");
    return this.around.markdown && /^#+ /.test(words)
      ? words
      : `${"#".repeat(level)} ${words.replace(/ (#+)$/, " \\$1")}`;
  }

  private verbatim(group: readonly Paragraph[], language: string | null): string {
    const text = withoutBlankEnds(group.flatMap((one) => plainText(one).split(LINE_BREAK))).join("\n");
    const fence = language === null ? "$$" : ticksFor(text, 3);
    const isFenced = language === null ? /^\s*\$\$/.test(text) : this.around.markdown && TYPED_FENCE.test(text);
    const block = isFenced || !text ? text : `${fence}${language ?? ""}\n${text}\n${fence}`;
    return [block, ...group.flatMap((one) => this.lines.extras(one))].filter(Boolean).join("\n\n");
  }

  /** Plain paragraphs and lists. */
  private flow(group: readonly Paragraph[]): string {
    const blocks: string[] = [];
    for (let at = 0; at < group.length;) {
      const [from, listed] = [at, isListed(group[at] as Paragraph)];
      while (at < group.length && isListed(group[at] as Paragraph) === listed) at++;
      const some = group.slice(from, at);
      blocks.push(
        listed ? this.list(some) : this.around.markdown && !this.isNote ? this.typed(some) : this.prose(some),
      );
    }
    return blocks.filter(Boolean).join("\n\n");
  }

  private prose(group: readonly Paragraph[]): string {
    const lines = group.map((one) => {
      const isBreak = SCENE_BREAK.test(plainText(one).trim()) && one.parts.every(({ text }) => text);
      return isBreak ? "* * *" : this.line(one);
    });
    const kept = withoutBlankEnds(lines).filter((line, at, all) => line || (!this.isSpaced && all[at - 1]));
    if (kept.includes("")) {
      this.around.remark(
        "An empty line between paragraphs is kept, but a book will not show it. For a scene break, type * * *.",
      );
    }
    return kept.map((line, at) => (at ? (line ? "\n\n" : "\n") : "") + line).join("");
  }

  /** Each paragraph is a line of the writer's own Markdown. */
  private typed(group: readonly Paragraph[]): string {
    const lines: string[] = [];
    const held: string[] = [];
    for (const paragraph of group) {
      const plain = plainText(paragraph).replaceAll(LINE_BREAK, "\n");
      const fence = TYPED_FENCE.exec(plain)?.[1];
      if (this.fence || fence) {
        this.fence = !this.fence ? (fence ?? "") : fence?.startsWith(this.fence) ? "" : this.fence;
        lines.push(plain);
        held.push(...this.lines.extras(paragraph));
        if (!this.fence && held.length) lines.push("", held.splice(0).join(" "));
        continue;
      }
      const line = this.lines.line(paragraph).replaceAll(LINE_BREAK, "  \n");
      const previous = lines.at(-1)?.trim() ?? "";
      const isPicture = (text: string): boolean => /^!\[\[[^\]]*\]\]$/.test(text);
      const isNewParagraph = !this.isSpaced && SENTENCE.test(previous) && /^[\p{Lu}\p{Lo}“"*]/u.test(line.trim());
      const startsPicture = isPicture(line.trim()) && SENTENCE.test(previous);
      if (line.trim() && (isNewParagraph || startsPicture || isPicture(previous))) lines.push("");
      if (line.trim() || previous) lines.push(line.trim() ? line : "");
    }
    // Spaces at the end of a line mean something only when another follows.
    return withoutBlankEnds([...lines, ...held])
      .map((line, at, all) => (all[at + 1] ? line : line.trimEnd()))
      .join("\n");
  }

  private list(group: readonly Paragraph[]): string {
    const open: { level: number; margin: string; count: number; isNumbered: boolean; inside: string }[] = [];
    const items = group
      .filter((one) => !isBlank(one))
      .map((paragraph) => {
        const { listLevel: level = 0, label = "" } = paragraph.ending;
        const isNumbered = /\d|^\s*\(?[a-z]{1,5}[.)]|^\s*[IVX]+\s*$/i.test(label);
        let last = open.at(-1);
        let beside: typeof last;
        for (; last && last.level >= level; last = open.at(-1)) beside = open.pop();
        const typed = /(\d{1,9})\D*$/.exec(label.slice(0, 40))?.[1];
        const count = beside?.isNumbered ? beside.count + 1 : Number((!last && typed) || 1);
        const [margin, bullet] = [last?.inside ?? "", isNumbered ? `${count}. ` : "- "];
        const inside = margin + " ".repeat(bullet.length);
        open.push({ level, margin, count, isNumbered, inside });
        return margin + bullet + indented(this.line(paragraph), inside);
      });
    return items.join("\n");
  }

  private table(group: readonly Paragraph[]): string {
    const rows: string[][] = [[]];
    let cell: string[] = [];
    for (const [at, paragraph] of group.entries()) {
      const { of, label } = paragraph.ending;
      const text = this.line(paragraph, { inTable: true, without: rows.length > 1 ? [] : ["bold"] });
      if (text) cell.push(`${label?.trim() ?? ""} ${text}`.trim().replace(/ {0,2}\n/g, "<br>"));
      const endsRow = of === "row" || of === "table" || at === group.length - 1;
      if (of === "cell" || (endsRow && cell.length)) {
        rows.at(-1)?.push(cell.join("<br>"));
        cell = [];
      }
      if (endsRow) rows.push([]);
    }
    const [head, ...body] = rows.filter((row) => row.length);
    if (!head) return "";
    // A cell past the head's last would be dropped.
    const width = body.reduce((most, row) => Math.max(most, row.length), head.length);
    const top = Array.from({ length: width }, (_, at) => head[at] ?? "");
    return [top, top.map(() => "---"), ...body].map((row) => `| ${row.join(" | ")} |`).join("\n");
  }
}

// Scrivener keeps styles, notes and linked pictures as text inside the RTF. This takes them out of the text.
import {
  ANNOTATION,
  FOOTNOTE,
  type Ending,
  type Look,
  type Picture,
  type RichText,
  type Run,
} from "../../read/rtf/runs";
import { blockFor, spanFor, type Block, type Span } from "./styles";

/** A stretch of a paragraph: text, a picture, or a note. */
export interface Part {
  text: string;
  look: Look;
  style?: Span;
  /** Whether it has a character style, even one whose name says nothing. */
  styled?: boolean;
  picture?: Picture;
  /** The address of a picture that lies elsewhere. */
  image?: string;
  note?: Aside;
}

export interface Aside {
  kind: "footnote" | "comment";
  paragraphs: Paragraph[];
}

export interface Paragraph {
  parts: Part[];
  block?: Block;
  ending: Ending;
}

/** A link as the oldest format keeps it, apart from the text. */
export interface RangedLink {
  from: number;
  to: number;
  link: string;
}

interface Marking {
  /** The names of the document's styles, by their number in it. */
  styles?: readonly string[];
  links?: readonly RangedLink[];
  /** Gathers the names that say nothing. */
  unknownStyles?: Set<string>;
  remark(message: string): void;
}

const MARKER = new RegExp(
  [
    /<(!?)\$Scr_?([A-Za-z]{1,30})(?:::(\d{1,9}))?>/,
    /\{\\Scrv_(\w{1,20})(?: \\color=\{[^{}\n]{0,100}\})?(?: ?\\text)?=/,
    /\\end_Scrv_(\w{1,20})\}/,
    /\{\$SCRImageLink(?:\[[^\]\n]{0,200}\])?=([^{}\n]{0,1000})\}/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);
const PLAIN_ENDING: Ending = { of: "paragraph", indent: 0, firstLine: 0 };
const MAX_NOTE_DEPTH = 3;

/** The body of a document, or a note within it that is still open. */
interface Flow extends Aside {
  closer: string;
  parts: Part[];
  block?: Block;
}

export function paragraphsOf({ runs, faults }: RichText, marking: Marking): Paragraph[] {
  for (const fault of faults) marking.remark(fault);
  return new Unmarker(runs.map(({ text }) => text).join(""), marking).run(runs);
}

class Unmarker {
  private readonly flows: Flow[] = [{ kind: "comment", closer: "", paragraphs: [], parts: [] }];
  private readonly lastCloser = new Map<string, number>();
  /** Pairs need not nest, so each kind keeps the numbers that are open. */
  private readonly open = { Ps: "", Cs: "", H: "" };
  private block: Block | undefined;
  private span: Span | undefined;
  /** Counts the characters that Scrivener itself shows. */
  private shown = 0;
  private nextLink = 0;

  constructor(
    private readonly text: string,
    private readonly marking: Marking,
  ) {}

  private get flow(): Flow {
    return this.flows.at(-1) as Flow;
  }

  run(runs: readonly Run[]): Paragraph[] {
    const markers = this.text.matchAll(MARKER);
    let marker = markers.next().value;
    let [start, at] = [0, 0];
    for (const run of runs) {
      const end = start + run.text.length;
      for (; marker && marker.index < end; marker = markers.next().value) {
        if (marker.index > at) this.add(run, this.text.slice(at, marker.index));
        this.mark(marker, run.look);
        at = marker.index + marker[0].length;
      }
      if (at < end) this.add(run, this.text.slice(at, end));
      [start, at] = [end, Math.max(at, end)];
    }
    while (this.flows.length > 1) this.closeNote();
    if (this.flow.parts.length) this.endParagraph(PLAIN_ENDING);
    return this.flow.paragraphs;
  }

  private add({ look, ending, picture }: Run, text: string): void {
    if (ending) {
      this.shown += 1 + (ending.label?.length ?? 0);
      return this.endParagraph(ending);
    }
    const { links = [] } = this.marking;
    for (let rest = text; rest;) {
      while ((links[this.nextLink]?.to ?? Infinity) <= this.shown) this.nextLink++;
      const { from = Infinity, to = Infinity, link } = links[this.nextLink] ?? {};
      const part = rest.slice(0, (from > this.shown ? from : to) - this.shown);
      this.push({ text: picture ? "" : part, look: from > this.shown ? look : { ...look, link }, picture });
      [rest, this.shown] = [rest.slice(part.length), this.shown + part.length];
    }
  }

  private push(part: Part): void {
    const { flow } = this;
    // A paragraph has the style of its first word: the closer of the one before may stand at its start.
    if (part.text.trim() || !part.text) flow.block ??= this.currentBlock() ?? { kind: "plain" };
    flow.parts.push({ ...part, style: this.span, styled: this.open.Cs !== "" });
  }

  private currentBlock(): Block | undefined {
    if (this.flows.length > 1) return undefined;
    const level = Number(this.open.H);
    return level && this.block?.kind !== "heading" ? { kind: "heading", level: Math.min(level, 6) } : this.block;
  }

  private endParagraph(ending: Ending): void {
    const { flow } = this;
    flow.paragraphs.push({ parts: flow.parts, block: flow.block ?? this.currentBlock(), ending });
    [flow.parts, flow.block] = [[], undefined];
  }

  private mark(
    { 1: closes, 2: kind, 3: number = "", 4: opens, 5: ends, 6: image, index }: RegExpExecArray,
    look: Look,
  ): void {
    if (image !== undefined) this.push({ text: "", look, image });
    else if (opens === "fn") this.openNote("footnote", FOOTNOTE[1], index);
    else if (opens === "annot") this.openNote("comment", ANNOTATION[1], index);
    else if (ends) this.closeAt(`\\end_Scrv_${ends}}`);
    else if (kind === "Ps" || kind === "Cs" || kind === "H") {
      if (closes && this.open[kind] !== number) {
        if (kind === "Cs") this.closeAt(`<!$Scr_Cs::${number}>`);
        return;
      }
      this.open[kind] = closes ? "" : number;
      const name = closes || kind === "H" ? "" : (this.marking.styles?.[Number(number)] ?? "");
      if (kind === "Ps") this.block = this.known(name, blockFor(name));
      if (kind === "Cs") this.setSpan(this.known(name, spanFor(name)), `<!$Scr_Cs::${number}>`, closes ? -1 : index);
    }
  }

  private known<Meaning extends Block | Span>(name: string, meaning: Meaning | undefined): Meaning | undefined {
    if (name && !meaning) this.marking.unknownStyles?.add(name);
    if (meaning && Object.values(meaning).includes("comment")) {
      this.marking.remark(`Text in the style “${name}” became comments, which stay out of the manuscript.`);
    }
    return meaning;
  }

  private setSpan(span: Span | undefined, closer: string, opensAt: number): void {
    const isNote = span !== undefined && "note" in span;
    this.span = isNote ? undefined : span;
    if (opensAt < 0) this.closeAt(closer);
    else if (isNote) this.openNote(span.note, closer, opensAt, true);
  }

  private openNote(kind: Aside["kind"], closer: string, at: number, isStyle = false): void {
    const last = this.lastCloser.get(closer) ?? this.text.lastIndexOf(closer);
    this.lastCloser.set(closer, last);
    // In a block of code, a comment is a part of the code.
    if (isStyle && (this.block?.kind === "code" || this.text.startsWith("<$Scr_Ps", at + closer.length - 1))) return;
    if (last < at) this.marking.remark(`A ${kind} is never closed, so its text stands in the prose.`);
    else if (this.flows.length <= MAX_NOTE_DEPTH) this.flows.push({ kind, closer, paragraphs: [], parts: [] });
  }

  private closeAt(closer: string): void {
    while (this.flows.some((flow) => flow.closer === closer)) this.closeNote();
  }

  private closeNote(): void {
    // A note that takes in the end of its paragraph must not join that to the next.
    const ending = this.flow.parts.length ? undefined : this.flow.paragraphs.at(-1)?.ending;
    if (!ending) this.endParagraph(PLAIN_ENDING);
    const { kind, paragraphs } = this.flows.pop() as Flow;
    this.push({ text: "", look: {}, note: { kind, paragraphs } });
    if (ending) this.endParagraph(ending);
  }
}

export function plainText({ parts }: Paragraph): string {
  return parts.map(({ text }) => text).join("");
}

export function isBlank({ parts }: Paragraph): boolean {
  return parts.every(({ text }) => text !== "" && !text.trim());
}

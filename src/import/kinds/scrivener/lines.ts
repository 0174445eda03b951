// The inside of a paragraph: emphasis, links, pictures and notes.
import { fitsWikilink } from "../../../markdown/links";
import { wayTo } from "../../description";
import { comment, indented, writeInline, type Bit, type Mark } from "../../read/inline";
import { LINE_BREAK, type Look, type Picture } from "../../read/rtf/runs";
import { plainText, type Aside, type Paragraph, type Part } from "./markers";

/** What a document needs to know of its project. */
export interface Surroundings {
  /** Keep Markdown that the writer typed. */
  markdown: boolean;
  /** The document's comments and linked footnotes. Each is taken out as its anchor is met. */
  comments: Map<string, Aside>;
  /** The key of the item with this id, if there is one. */
  item(id: string): string | undefined;
  /** Keeps a picture, and gives its key. */
  keep(picture: Picture): string;
  remark(message: string): void;
}

export interface Setting {
  /** Marks that the kind of block already implies. */
  without?: readonly Mark[];
  inTable?: boolean;
}

const made = (text: string, marks: readonly Mark[] = []): Bit => ({ text, marks, form: "made" });

function marksOf({ text, look, style, styled }: Part, without: readonly Mark[]): Mark[] {
  // A style's background is a sign to the writer that the style is on.
  const own = {
    ...look,
    highlight: look.highlight && !styled,
    underline: look.underline && !look.link && /[^\s\p{P}]/u.test(text),
  };
  const direct = (["bold", "italic", "underline", "strike", "highlight"] as const).filter((mark) => own[mark]);
  const marks = [...direct, ...(look.script ? [look.script] : []), ...(style && "marks" in style ? style.marks : [])];
  return [...new Set(marks)].filter((mark) => !without.includes(mark)).sort();
}

export class LineWriter {
  readonly footnotes: string[] = [];
  private count = 0;

  constructor(
    private readonly around: Surroundings,
    /** Footnote labels that the writer typed. */
    private readonly taken: ReadonlySet<string>,
    private readonly writeNote: (paragraphs: Paragraph[]) => string,
  ) {}

  /** Line breaks within it are left as `LINE_BREAK`. */
  line({ parts }: Paragraph, setting: Setting = {}): string {
    const bits: Bit[] = [];
    for (let at = 0; at < parts.length;) {
      const from = at;
      const { link } = (parts[at] as Part).look;
      while (at < parts.length && parts[at]?.look.link === link) at++;
      let inner = parts.slice(from, at).flatMap((part) => this.bits(part, setting));
      // In a project for Markdown, "[these words]" just before a link to an item are that link's text.
      const last = this.around.markdown && link?.startsWith("scrivlnk:") ? bits.at(-1) : undefined;
      const label = last?.form === "typed" ? /\[([^[\]]+)\]$/.exec(last.text.slice(-200)) : null;
      if (last && label?.[1]) {
        last.text = last.text.slice(0, -label[0].length);
        inner = [{ ...last, text: label[1] }];
      }
      for (const bit of link ? this.link(link, inner, bits.at(-1)?.text ?? "") : inner) bits.push(bit);
    }
    const line = writeInline(bits);
    return setting.inTable ? line.replace(/\\?\|/g, "\\|") : line;
  }

  /** The pictures and notes of a paragraph whose text is given as it is. */
  extras({ parts }: Paragraph): string[] {
    return parts.flatMap((part) => {
      const own = part.text ? [] : this.bits(part, {}).map(({ text }) => text);
      return [...own, ...this.anchored(part.look)];
    });
  }

  private bits(part: Part, { without = [] }: Setting): Bit[] {
    const { text, style, picture, image, note } = part;
    if (note) return [made(this.note(note))];
    if (picture) return [made(this.picture(picture))];
    if (image !== undefined) return [made(this.image(image))];
    const form = style && "form" in style ? style.form : this.around.markdown ? "typed" : "prose";
    return [{ text, form, marks: form === "math" ? [] : marksOf(part, without) }];
  }

  note({ kind, paragraphs }: Aside): string {
    if (kind === "comment") {
      const text = paragraphs.map((one) => plainText(one) + this.inComment(one)).join(" ");
      return text.trim() ? comment(text) : "";
    }
    const text = this.writeNote(paragraphs);
    if (!text) return "";
    while (this.taken.has(String(++this.count)));
    this.footnotes.push(`[^${this.count}]: ${indented(text, "    ")}`);
    return `[^${this.count}]`;
  }

  /** What a comment holds besides words. A note within it becomes a part of it. */
  private inComment({ parts }: Paragraph): string {
    const extras = parts.map((part) => {
      const { link = "" } = part.look;
      const key = link.startsWith("scrivlnk:") ? this.around.item(link.replace(/^\w+:\/*/, "")) : undefined;
      if (part.note) return `(${part.note.paragraphs.map((one) => plainText(one) + this.inComment(one)).join(" ")})`;
      if (!part.text) return this.bits(part, {})[0]?.text;
      return key ? `[[${wayTo(key)}]]` : /^https?:/.test(link) && link !== part.text.trim() ? link : "";
    });
    return [...new Set(extras)].map((extra) => (extra ? ` ${extra}` : "")).join("");
  }

  private picture(picture: Picture): string {
    const shown = /^(?:png|jpg)$/.test(picture.extension);
    if (!shown) this.around.remark("A picture is in a format that Obsidian cannot show. It is linked instead.");
    return `${shown ? "!" : ""}[[${wayTo(this.around.keep(picture))}]]`;
  }

  private image(address: string): string {
    const id = /^\$PROJECT:\/\/(?:.*\/)?([^/.]+)/.exec(address)?.[1];
    const key = id === undefined ? undefined : this.around.item(id);
    if (key) return `![[${wayTo(key)}]]`;
    const name = id ? "that is no longer in the project" : `at “${address}”, outside the project`;
    this.around.remark(`It shows a picture ${name}. A comment marks the place.`);
    return comment(`A picture ${name}`);
  }

  private anchored({ link = "" }: Look): string[] {
    const id = link.replace(/^scrivcmt:\/*/, "");
    const note = id === link ? undefined : this.around.comments.get(id);
    this.around.comments.delete(id);
    return note ? [this.note(note)] : [];
  }

  private link(address: string, inner: Bit[], before: string): Bit[] {
    const text = inner.map((bit) => bit.text).join("");
    const words = text.trim();
    const [lead, trail] = [text.slice(0, text.indexOf(words)), text.slice(text.indexOf(words) + words.length)];
    const spaced = (bit: Bit): Bit[] => [
      { text: lead, marks: [], form: "typed" },
      bit,
      { text: trail, marks: [], form: "typed" },
    ];
    if (address.startsWith("scrivcmt:")) {
      // A footnote's mark goes before the space that its anchor took in.
      const last = inner.at(-1);
      const notes = this.anchored({ link: address }).map((note) => made(note));
      if (!last || !last.text.trim() || last.form === "made") return [...inner, ...notes];
      const space = last.text.slice(last.text.trimEnd().length);
      return [...inner.slice(0, -1), { ...last, text: last.text.trimEnd() }, ...notes, { ...last, text: space }];
    }
    if (!words) return inner;
    const isInTypedLink = this.around.markdown && /(?:\]\(|\]: ?|<)$/.test(before);
    let destination = address.replace(/[\s()<>\\]/g, (char) => (/[()]/.test(char) ? `\\${char}` : encodeURI(char)));
    if (address.startsWith("scrivlnk:")) {
      const key = this.around.item(address.replace(/^\w+:\/*/, ""));
      if (!key)
        this.around.remark(`The link on “${words.slice(0, 80)}” leads to an item that is gone. Its text is kept.`);
      if (!key) return inner;
      destination = wayTo(key, "markdown");
      if (isInTypedLink) return spaced({ text: destination, marks: [], form: "typed" });
      const isWords = inner.every(({ form }) => form !== "made") && !words.includes(LINE_BREAK);
      const shared = inner[0]?.marks.filter((mark) =>
        inner.every((bit) => !bit.text.trim() || bit.marks.includes(mark)),
      );
      if (isWords && fitsWikilink("", words) && !/[|*`]/.test(words))
        return spaced(made(`[[${wayTo(key)}|${words}]]`, shared));
    } else if (isInTypedLink || (words === address && /^https?:/.test(words))) {
      return spaced({ text: words, marks: [], form: "typed" });
    }
    const label = inner.map((bit) => (bit.form === "prose" && /[[\]]/.test(bit.text) ? bracketed(bit) : bit));
    return spaced(made(`[${writeInline(label).trim()}](${destination})`));
  }
}

/** Within a link's text every bracket is special. */
function bracketed(bit: Bit): Bit {
  const text = writeInline([{ ...bit, marks: [] }]).replace(/(\\.)|[[\]]/g, (all, kept?: string) => kept ?? `\\${all}`);
  return { ...bit, text, form: "typed" };
}

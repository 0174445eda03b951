import { decimal, fitted } from "../book/measures";
import type { Block, Book, Citation, Footnote, Image, Inline, Picture, Style } from "../book/tree";
import type { Tex } from "../math/mathml";
import { escapeLatex } from "./characters";
import type { LatexMath } from "./math";

const COMMANDS: Partial<Record<Style, string>> = {
  emphasis: "emph",
  strong: "textbf",
  "small-caps": "textsc",
};
const DECORATIONS: Partial<Record<Style, string>> = {
  strike: "\\struck",
  underline: "\\underlined",
  highlight: "\\highlighted",
};

/** Lets TeX break a long address or name, which it would otherwise run into the margin. */
function breakable(text: string): string {
  if (!/\S{16}/.test(text)) return escapeLatex(text);
  return (text.match(/[^/._:,=&?-]{0,24}(?:[/._:,=&?-]{1,8}|[^])?\p{M}{0,9}/gu) ?? [])
    .filter(Boolean)
    .map(escapeLatex)
    .join("\\allowbreak{}");
}

export class LatexInlines {
  /** How wide a picture may be. */
  room: number | undefined;
  /** Where TeX would lose a footnote, only its mark is written, and its text is kept here for later. */
  held: string[] | null = null;

  constructor(
    private readonly book: Book,
    private readonly math: LatexMath,
    private readonly pathOf: (image: Image) => string,
    private readonly writeNote: (blocks: readonly Block[]) => string,
  ) {}

  write(content: readonly Inline[], decorations: readonly string[] = []): string {
    return content.reduce<string>(
      (tex, inline) =>
        tex + (typeof inline === "string" ? this.text(inline, decorations) : this.inline(inline, decorations)),
      "",
    );
  }

  private text(typed: string, decorations: readonly string[], isCode = false): string {
    const text = typed.normalize("NFC");
    const escape = (words: string): string =>
      isCode || /\/[!-~]{16}|[^\s\u3000-\u9fff]{60}/.test(words) ? breakable(words) : escapeLatex(words);
    if (!decorations.length) return escape(text);
    // A script without spaces may break after any letter.
    return text.replace(/ |[\u3000-\u9fff]|[^ \u3000-\u9fff]{1,40}\p{M}{0,9}/gu, (word) =>
      word === " "
        ? `%\n\\decoratedspace${decorations[0]}{}`
        : `${decorations.reduceRight((inner, name) => `\\decorated${name}{${inner}}`, escapeLatex(word))}${/^[\u3000-\u9fff]|.{40}/u.test(word) ? "%\n\\allowbreak{}" : ""}`,
    );
  }

  private inline(inline: Exclude<Inline, string>, decorations: readonly string[]): string {
    switch (inline.kind) {
      case "styled": {
        if (inline.style === "sub" || inline.style === "sup")
          return this.script(inline.style, inline.content, decorations);
        const decoration = DECORATIONS[inline.style];
        if (!decoration) return `\\${COMMANDS[inline.style]}{${this.write(inline.content, decorations)}}`;
        // Colour goes on first, or it would cover the lines.
        return this.write(
          inline.content,
          inline.style === "highlight" ? [decoration, ...decorations] : [...decorations, decoration],
        );
      }
      case "link":
        return `\\href{${inline.href.replace(/[#%&]/g, "\\$&").replaceAll("$", "\\%24")}}{${this.write(inline.content, decorations)}}`;
      case "reference":
        return `\\hyperref[${inline.id}]{${this.write(inline.content, decorations)}}`;
      case "anchor":
        return `\\place{${inline.id}}`;
      case "footnote":
        return this.footnote(inline);
      case "picture":
        return this.picture(inline);
      case "code":
        if (!inline.raw)
          return `\\texttt{${this.text(inline.text, decorations, true).replaceAll("'", "\\textquotesingle{}")}}`;
        this.math.noteRaw(inline.text);
        return inline.text;
      case "math":
        return this.formula(inline, false);
      case "break":
        return "\\nextline\n";
      case "citation":
        return citation(inline);
      case "page":
        if (inline.field === "count") return "\\pageref*{LastPage}";
        if (inline.id) return `\\pageref*{${inline.id}}`;
        return inline.field === "number" ? "\\thepage{}" : `\\${inline.field === "roman" ? "roman" : "Roman"}{page}`;
    }
  }

  /** A script is a box, which can hold no line break and would lose a footnote. So only its words are boxed. */
  private script(style: "sub" | "sup", content: readonly Inline[], decorations: readonly string[]): string {
    const command = style === "sub" ? "\\textsubscript" : "\\textsuperscript";
    const boxed = (inline: Inline): Inline => {
      if (typeof inline !== "string" && "content" in inline) return { ...inline, content: inline.content.map(boxed) };
      if (typeof inline !== "string" && (inline.kind === "break" || inline.kind === "footnote")) return inline;
      return { kind: "code", raw: true, text: `${command}{${this.write([inline], decorations)}}` };
    };
    return this.write(content.map(boxed), decorations);
  }

  private footnote({ number, blocks, again }: Footnote): string {
    if (again) return `\\textsuperscript{\\ref{fn-${number}}}`;
    const { held, room } = this;
    [this.held, this.room] = [null, undefined];
    const text = `{\\label{fn-${number}}${this.writeNote(blocks)}}`;
    [this.held, this.room] = [held, room];
    if (!held) return `\\footnote${text}`;
    held.push(`\\heldnote${text}`);
    return `\\textsuperscript{\\ref{fn-${number}}}`;
  }

  picture(picture: Picture): string {
    const { image, alt } = picture;
    const [width, height] = fitted(picture, this.book.design, this.room).map(decimal);
    const turned = image.turn ? `angle=-${image.turn},origin=c,total` : "";
    return `\\includegraphics[${turned}height=${height}bp,width=${width}bp,alt={${escapeLatex(alt)}}]{${this.pathOf(image)}}`;
  }

  formula(source: Tex, display: boolean): string {
    return this.math.write(source, display) ?? `\\texttt{${breakable(source.tex.replace(/\s+/g, " "))}}`;
  }
}

function citation({ cites }: Citation): string {
  const one = (command: string, { key, prefix, suffix }: Citation["cites"][number]): string =>
    `\\${command}${prefix || suffix ? `[${escapeLatex(prefix)}][${escapeLatex(suffix)}]` : ""}{${key}}`;
  if (cites.every(({ prefix, suffix, yearOnly }) => !prefix && !suffix && !yearOnly))
    return `\\citep{${cites.map(({ key }) => key).join(",")}}`;
  const [first] = cites;
  if (first && cites.length === 1) return one(first.yearOnly ? "citeyearpar" : "citep", first);
  return `\\citetext{${cites.map((cite) => one(cite.yearOnly ? "citeyear" : "citealp", cite)).join("; ")}}`;
}

import type { Origin } from "../../../compile/passage";
import type { Footnote, Inline, Picture, Style } from "../../book/tree";
import type { Tex } from "../../math/mathml";
import { folioText } from "./folio";
import { MathSetter, type Shape } from "./math";
import { GREY, type Look, type Setting, textArea } from "./rows";

/** A stretch of a paragraph with one look. */
export interface Span {
  text: string;
  look: Look;
  origin?: Origin;
  /** Its spaces all count, and it is never hyphenated. */
  verbatim?: boolean;
  picture?: Picture;
  formula?: Shape & { tex: string };
  anchor?: string;
  footnote?: Footnote;
}

const WORD_JOINER = "\u2060";
const OBJECT = "\ufffc";

export function footnoteId({ number }: Footnote): string {
  return `note:${number}`;
}

function raised(look: Look): Look {
  return { ...look, size: look.size * 0.68, rise: (look.rise ?? 0) + look.size * 0.36 };
}

/** Flattens inlines. */
export function spansOf(setting: Setting, content: readonly Inline[], base: Look, origin = setting.binder): Span[] {
  const spans: Span[] = [];
  const add = (text: string, look: Look, more?: Partial<Span>): void =>
    void spans.push({ text, look, origin, ...more });
  const code = (text: string, look: Look): void =>
    add(
      text.replace(/\s/g, " "),
      { ...look, family: "mono", size: look.size * (look.family === "mono" ? 1 : 0.92) },
      { verbatim: true },
    );

  const visit = (inline: Inline, look: Look, smallCaps: boolean): void => {
    if (typeof inline === "string") {
      if (!smallCaps) return add(inline, look);
      const small = { ...look, size: look.size * 0.8 };
      return inline
        .split(/(\p{Ll}+)/u)
        .forEach((part, at) => (at % 2 ? add(part.toUpperCase(), small) : add(part, look)));
    }
    const within = (children: Inline[], inner: Look, caps = smallCaps): void =>
      children.forEach((child) => visit(child, inner, caps));
    switch (inline.kind) {
      case "styled":
        return within(inline.content, styled(look, inline.style), smallCaps || inline.style === "small-caps");
      case "link":
        return within(inline.content, { ...look, link: { href: inline.href }, color: "#1a3f7a" });
      case "reference":
        return within(inline.content, { ...look, link: { id: inline.id } });
      case "anchor":
        return add("", look, { anchor: inline.id });
      case "break":
        add("\n", look);
        origin = { path: origin.path, line: origin.line + 1 };
        return;
      case "code":
        return code(inline.text, look);
      case "math": {
        const pieces = formulaSpans(setting, inline, inline.display, look, textArea(setting.design).width * 0.8);
        return pieces ? pieces.forEach((piece) => spans.push(piece)) : code(inline.tex, look);
      }
      case "citation":
        return add(inline.text, look);
      case "footnote": {
        const mark = raised({ ...base, bold: false, italic: false, link: { id: footnoteId(inline) } });
        // Two marks in a row must not read as one number.
        const comma = spans.at(-1)?.footnote ? "," : "";
        return add(`${WORD_JOINER}${comma}${inline.number}`, mark, { footnote: inline });
      }
      case "page": {
        const here = setting.anchorOf(inline);
        const folio = setting.pageOf(inline.field === "count" ? undefined : (inline.id ?? here));
        return add(folioText(folio, inline.field), look, { anchor: here });
      }
      case "picture": {
        const fault = setting.faultOf(inline.image);
        if (!fault) return add(OBJECT, look, { picture: inline });
        setting.warn({ ...inline.origin, message: fault });
        return add(`[${inline.alt || inline.image.path}]`, { ...look, italic: true, color: GREY });
      }
    }
  };
  for (const inline of content) visit(inline, base, false);
  return spans;
}

/** Null, with a warning, when the source has to be shown instead. No piece is wider than `room`. */
export function formulaSpans(setting: Setting, source: Tex, display: boolean, look: Look, room: number): Span[] | null {
  const formula = setting.formulaOf(source, display);
  if (!formula) return null;
  const setter = new MathSetter(setting.fonts);
  const { height } = textArea(setting.design);
  for (const scale of [1, 0.85, 0.7]) {
    const shapes = setter.pieces(formula, { ...look, size: look.size * scale }, display ? 0 : 1);
    if (setter.lacking) break;
    if (shapes.some(({ width, up, down }) => width > room || up + down > height * 0.9)) continue;
    // To the rules for line ends each piece is a letter, and a space of no width parts them.
    return shapes.flatMap((shape, at) => [
      ...(at ? [{ text: "\u200b", look }] : []),
      { text: "x", look, formula: { ...shape, tex: at ? "" : source.tex } },
    ]);
  }
  const message = setter.lacking
    ? `The PDF cannot set “${setter.lacking}”, so math that has it is shown as its source. Try a font that has it under “font-files”, or export to LaTeX or Typst.`
    : "This math is too large for the page, so the PDF shows its source. Divide it, or export to LaTeX or Typst.";
  setting.warn({ ...source.origin, message });
  return null;
}

function styled(look: Look, style: Style): Look {
  switch (style) {
    case "emphasis":
      return { ...look, italic: !look.italic };
    case "strong":
      return { ...look, bold: true };
    case "sup":
      return raised(look);
    case "sub":
      return { ...look, size: look.size * 0.68, rise: (look.rise ?? 0) - look.size * 0.16 };
    case "small-caps":
      return look;
    default:
      return { ...look, [style]: true };
  }
}

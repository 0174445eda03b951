// MathML boiled down to the shapes that Word and Typst both have.
import { XmlElement } from "@rgrove/parse-xml";

export type Formula = Term[];

export type Term =
  /** A `name` is upright and spaced like sin; a `letter` slants. */
  | { kind: "letter" | "name" | "number" | "operator" | "text"; text: string }
  | { kind: "space"; ems: number }
  | { kind: "fraction"; over: Formula; under: Formula; bar: boolean }
  | { kind: "root"; of: Formula; degree: Formula }
  /** `stacked` scripts stand right above and below. */
  | { kind: "scripts"; base: Formula; low: Formula; high: Formula; stacked: boolean }
  | { kind: "accent"; base: Formula; mark: string; below: boolean }
  | { kind: "fenced"; open: string; close: string; inside: Formula }
  | { kind: "grid"; rows: Formula[][]; aligns: ("left" | "center" | "right")[] }
  | { kind: "boxed" | "struck" | "hidden"; inside: Formula };

/** The marks that Temml sets over and under things, as the combining characters that typesetters take. */
const ACCENTS = Object.entries({
  "^ˆ": "\u0302",
  "~˜": "\u0303",
  "‾¯ˉ": "\u0304",
  "˘": "\u0306",
  "˙": "\u0307",
  "¨": "\u0308",
  "˚": "\u030a",
  ˇ: "\u030c",
  "´ˊ": "\u0301",
  "`ˋ": "\u0300",
  "→\u20d7": "\u20d7",
  "←": "\u20d6",
  "↔": "\u20e1",
  "…": "\u20db",
});
/** The MathML elements that hold text. */
export const TOKENS = /^m(?:i|n|o|text|s)$/;
export const BRACES = "⏞⏟⎴⎵";
export const LINE = "_";

function elementsOf({ children }: XmlElement): XmlElement[] {
  return children.filter((child) => child instanceof XmlElement);
}

export function formulaOf(element: XmlElement | undefined): Formula {
  if (!element) return [];
  const { name, attributes } = element;
  const parts = elementsOf(element);
  if (TOKENS.test(name) && !parts.length) return token(element);
  const part = (at: number): Formula => formulaOf(parts[at]);
  switch (name) {
    case "mspace": {
      const ems = Number.parseFloat(attributes.width ?? "") / (attributes.width?.endsWith("pt") ? 10 : 1);
      return ems > 0 ? [{ kind: "space", ems: Math.min(ems, 10) }] : [];
    }
    case "mfrac":
      return [
        {
          kind: "fraction",
          over: part(0),
          under: part(1),
          bar: Number.parseFloat(attributes.linethickness ?? "1") !== 0,
        },
      ];
    case "msqrt":
      return [{ kind: "root", of: parts.flatMap(formulaOf), degree: [] }];
    case "mroot":
      return [{ kind: "root", of: part(0), degree: part(1) }];
    case "msub":
    case "msubsup":
    case "munderover":
      return [{ kind: "scripts", base: part(0), low: part(1), high: part(2), stacked: name === "munderover" }];
    case "msup":
      return [{ kind: "scripts", base: part(0), low: [], high: part(1), stacked: false }];
    case "mover":
    case "munder":
      return [marked(part(0), parts[1], name === "munder")];
    case "mmultiscripts": {
      const split = parts.findIndex((one) => one.name === "mprescripts");
      const scripts = (base: Formula, at: number): Term => ({
        kind: "scripts",
        base,
        low: part(at),
        high: part(at + 1),
        stacked: false,
      });
      return [...(split < 0 ? [] : [scripts([], split + 1)]), ...(split === 1 ? part(0) : [scripts(part(0), 1)])];
    }
    case "mtable":
      return grid(parts.map(elementsOf));
    case "mphantom":
      return [{ kind: "hidden", inside: parts.flatMap(formulaOf) }];
    case "menclose":
      return [enclosed(parts.flatMap(formulaOf), attributes.notation ?? "")];
  }
  const isFence = (one: XmlElement | undefined, form: string): boolean =>
    one?.name === "mo" &&
    one.attributes.fence === "true" &&
    (one.attributes.form ?? form) === form &&
    one.attributes.stretchy !== "false";
  if (parts.length > 1 && isFence(parts[0], "prefix") && isFence(parts.at(-1), "postfix")) {
    const [open, close] = [parts[0]?.text ?? "", parts.at(-1)?.text ?? ""];
    return [{ kind: "fenced", open, close, inside: parts.slice(1, -1).flatMap(formulaOf) }];
  }
  const inside = parts.flatMap(formulaOf);
  return /border:/.test(attributes.style ?? "") ? [{ kind: "boxed", inside }] : inside;
}

function token({ name, text: typed, attributes }: XmlElement): Formula {
  const text = typed.replace(/\p{Default_Ignorable_Code_Point}/gu, "");
  if (!text) return [];
  if (attributes.class === "tml-tag")
    return [
      { kind: "space", ems: 2 },
      { kind: "text", text },
    ];
  if (name === "mo" && /^[a-z]{2}/i.test(text))
    return [
      { kind: "space", ems: 0.22 },
      { kind: "name", text },
      { kind: "space", ems: 0.22 },
    ];
  if (name !== "mi") return [{ kind: name === "mn" ? "number" : name === "mo" ? "operator" : "text", text }];
  if (!/\p{L}/u.test(text)) return [{ kind: "operator", text }];
  return [{ kind: [...text].length > 1 ? "name" : attributes.mathvariant === "normal" ? "text" : "letter", text }];
}

function marked(base: Formula, mark: XmlElement | undefined, below: boolean): Term {
  const text = mark?.name === "mo" ? mark.text : "";
  const combining = below ? undefined : ACCENTS.find(([marks]) => marks.includes(text))?.[1];
  const accent = text && (BRACES.includes(text) ? text : combining);
  if (accent) return { kind: "accent", base, mark: accent, below };
  return {
    kind: "scripts",
    base,
    low: below ? formulaOf(mark) : [],
    high: below ? [] : formulaOf(mark),
    stacked: true,
  };
}

function enclosed(inside: Formula, notation: string): Term {
  if (notation === "top" || notation === "bottom")
    return { kind: "accent", base: inside, mark: LINE, below: notation !== "top" };
  return { kind: notation.includes("strike") ? "struck" : "boxed", inside };
}

function grid(cells: XmlElement[][]): Formula {
  const width = cells.reduce((most, row) => Math.max(most, row.length), 0);
  const all = cells.map((row) => Array.from({ length: width }, (_, at) => formulaOf(row[at])));
  // Temml pads a numbered equation with empty columns.
  const used = [...Array(width).keys()].filter((at) => all.some((row) => row[at]?.length));
  const aligns = used.map((at) => {
    const names = cells.find((row) => row[at])?.[at]?.attributes.class ?? "";
    return names.includes("tml-left") ? "left" : names.includes("tml-right") ? "right" : "center";
  });
  return used.length ? [{ kind: "grid", rows: all.map((row) => used.map((at) => row[at] ?? [])), aligns }] : [];
}

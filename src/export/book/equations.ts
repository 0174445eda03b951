// `\label` and `\eqref`, for the formats that have no TeX to count equations.
import type { Warning } from "../../markdown/problem";
import { TAG } from "../math/tex";
import { textOf, type Element } from "./elements";

const LABEL = /\\label\s*\{([^{}]*)\}/g;
const REFERENCE = /\\(eq)?ref\s*\{([^{}]*)\}/g;
/** Each row of these has a number of its own. */
const ROWS = /\\begin\{(?:align|alignat|gather)\*?\}/;

/** Gives each labelled equation a `\tag`, unless it has one, and writes that number wherever it is referred to. */
export function numberEquations(formulas: readonly Element[], warn: (warning: Warning) => void): void {
  const numbers = new Map<string, string>();
  let count = 0;
  const numbered = (equation: string): string => {
    let number = TAG.exec(equation)?.[1];
    return equation.replace(LABEL, (_, label: string) => {
      const tag = number === undefined ? `\\tag{${++count}}` : "";
      numbers.set(label.trim(), (number ??= `${count}`));
      return tag;
    });
  };
  for (const formula of formulas.filter(({ tag }) => tag !== "Math")) {
    const tex = textOf(formula);
    formula.children = [ROWS.test(tex) ? tex.split("\\\\").map(numbered).join("\\\\") : numbered(tex)];
  }
  for (const formula of formulas) {
    const numberOf = (_: string, inBrackets: string | undefined, label: string): string => {
      const number = numbers.get(label.trim());
      if (number === undefined)
        warn({ message: `No equation has the label “${label}”, so its number is shown as ??.`, ...formula.origin });
      return inBrackets ? `(${number ?? "??"})` : (number ?? "??");
    };
    const tex = textOf(formula);
    // A reference that stands alone is no math, and takes the type of its sentence.
    const isAlone = tex.match(REFERENCE)?.[0] === tex;
    if (isAlone) formula.tag = "span";
    const written = (...found: Parameters<typeof numberOf>): string => `\\text{${numberOf(...found)}}`;
    formula.children = [tex.replace(REFERENCE, isAlone ? numberOf : written)];
  }
}

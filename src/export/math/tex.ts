// The app's math is more forgiving than TeX or Temml.
const NAME = String.raw`\s*\{?(\\[a-zA-Z]+)\}?`;
const NEW_COMMAND = new RegExp(String.raw`\\(?:re)?newcommand${NAME}(?:\[(\d)\])?\s*(?=\{)`, "g");
const NEW_OPERATOR = new RegExp(String.raw`\\DeclareMathOperator(\*?)${NAME}\s*(\{(?:[^{}]|\{[^{}]*\})*\})`, "g");
/** As in `x_\max` and `x^\hat{a}`, where TeX wants braces. */
const BARE_SCRIPT =
  /([_^])\s*(\\(?:(?:max|min|sup|inf|log|exp|[cl]?dots)\b|(?:operatorname|boldsymbol|sqrt|hat|bar|vec|tilde|overline)\{[^{}]*\}))/g;
export const TAG = /\\tag\*?\s*\{((?:[^{}]|\{[^{}]*\})*)\}/;

/** A formula as the writer meant it, in a form that both take. */
export function asMeant(typed: string, display: boolean): string {
  const tex = typed
    // In one line of math, `50%` starts no comment.
    .replace(/\\.|%/g, (found) => (found === "%" && !typed.includes("\n") ? "\\%" : found))
    // A macro outlives its formula, and may take the name of another.
    .replace(/\\def\b/g, "\\gdef")
    .replace(
      NEW_COMMAND,
      (_, name: string, count = "0") => `\\gdef${name}${"#1#2#3#4#5#6#7#8#9".slice(0, Number(count) * 2)}`,
    )
    .replace(NEW_OPERATOR, "\\gdef$2{\\operatorname$1$3}")
    .replace(BARE_SCRIPT, "$1{$2}")
    .replace(/\\mbox\b/g, "\\text")
    .replace(/\\require\{\w*\}/g, "");
  // `\\` and `&` work outside an environment.
  if (!display || !tex.includes("\\\\") || /\\(?:begin|substack)\b/.test(tex)) return tex;
  const name = (/[^\\]&/.test(tex) ? "align" : "gather") + (tex.includes("\\tag") ? "*" : "ed");
  return `\\begin{${name}}\n${tex}\n\\end{${name}}`;
}

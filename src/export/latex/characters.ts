// Text as LaTeX, and what pdflatex must be told of the characters that it does not know.
const ESCAPES: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "`": "\\textasciigrave{}",
  '"': "\\textquotedbl{}",
  // A bracket could be taken for the optional argument of the command before it.
  "[": "{[}",
  "]": "{]}",
  "-": "-{}",
  ",": ",{}",
  "'": "'{}",
  "\u00a0": "~",
  "\u00ad": "\\-",
};

export function escapeLatex(text: string): string {
  // A pair such as -- or ,, is kept from joining into one character.
  const escaped = text.replace(
    /[\\~^<>|`"[\]\u00a0\u00ad#$%&_{}]|([-,'])(?=\1)/g,
    (char) => ESCAPES[char] ?? `\\${char}`,
  );
  // TeX reads a line at a time, into a buffer of limited size.
  let start = 0;
  const wrap = (space: string, at: number): string => (at - start < 2000 ? space : ((start = at), "\n"));
  return escaped.length > 4000 ? escaped.replace(/ /g, wrap) : escaped;
}

/** What the T1 and TS1 encodings have. */
const NATIVE =
  /[\u00a0-\u0125\u0128-\u0137\u0139-\u013e\u0141-\u0148\u014a-\u0165\u0168-\u017eȘșȚț–—‘’‚“”„†‡•…‰‹›€™№←↑→↓]/;

/** Reads `name:value name:value`. */
export function namedValues(list: string): Map<string, string> {
  return new Map(list.split(/\s+/).map((pair) => pair.split(":") as [string, string]));
}

function pairs(list: string): [string, string][] {
  return list.split(/\s+/).map((pair) => [pair.charAt(0), pair.slice(1)]);
}

const SYMBOLS = new Map(
  pairs(String.raw`α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda
  μ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta
  Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega ≤\leq ≥\geq ≠\neq ≈\approx ≡\equiv ∞\infty −- ∈\in ∉\notin
  ∑\sum ∏\prod ∫\int √\surd ∂\partial ∇\nabla ∀\forall ∃\exists ∅\emptyset ∩\cap ∪\cup ⊂\subset ⊆\subseteq ∧\wedge
  ∨\vee ↔\leftrightarrow ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ′{}^\prime ″{}^{\prime\prime} ⋅\cdot ∗\ast
  ☐\square □\square ■\blacksquare ☑\boxtimes ☒\boxtimes ✓\checkmark ✔\checkmark ★\bigstar ◊\lozenge ◇\lozenge
  ◆\blacklozenge ●\bullet ♠\spadesuit ♣\clubsuit ♥\heartsuit ♦\diamondsuit ♭\flat ♯\sharp ℝ\mathbb{R} ℕ\mathbb{N}
  ℤ\mathbb{Z} ℚ\mathbb{Q} ℂ\mathbb{C} ⁂{}_*{}^*{}_* ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ⁰{}^0 ⁴{}^4 ⁿ{}^n`),
);

const LOOKALIKES = new Map([
  ...pairs(String.raw`‐- ‑\mbox{-} ‒\textendash ―\textemdash ʻ\textquoteleft ʼ\textquoteright ʿ\textquoteleft
  ʾ\textquoteright ſs ﬀff ﬁfi ﬂfl ﬃffi ﬄffl ĿL\textperiodcentered ŀl\textperiodcentered ə\rotatebox[origin=c]{180}{e}
  ħ\rlap{\raisebox{.3ex}{\char22}}h Ħ\rlap{\raisebox{.7ex}{\char21}}H ⅓\textsuperscript{1}/\textsubscript{3}
  ⅔\textsuperscript{2}/\textsubscript{3} ─- │| ├+ └+ ┌+ ┐+ ┘+ ┤+ ┬+ ┴+ ┼+`),
  ...[..."\u2002\u2003\u2004\u2005\u2007\u3000"].map((space): [string, string] => [space, "\\enspace"]),
  ...[..."\u2006\u2008\u2009\u200a\u202f"].map((space): [string, string] => [space, "\\,"]),
]);

const ACCENTS = new Map(
  pairs(
    "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv \u0323d \u0327c \u0328k \u0331b \u0309hookabove \u031bhorn",
  ),
);

/** TeX can put one accent on a letter. A second, as Vietnamese has, is stacked on the first. */
function accented(letter: string, accents: readonly string[]): string {
  const isBelow = (accent: string): boolean => /^(?:[dckb]|horn)$/.test(accent);
  const above = accents.filter((accent) => !isBelow(accent));
  const top = above.reduce(
    (inner, accent, at) => (at ? `\\stacked{\\${accent}{}}{${inner}}` : `\\${accent}{${inner}}`),
    letter,
  );
  return accents.filter(isBelow).reduce((inner, accent) => `\\${accent}{${inner}}`, top);
}

/** A symbol that is set as math in either engine, or undefined. */
export function asSymbol(char: string): string | undefined {
  return SYMBOLS.has(char) ? `\\ensuremath{${SYMBOLS.get(char)}}` : undefined;
}

/** How pdflatex can set a character: null when it knows already, undefined when it cannot. */
export function forPdfLatex(char: string): string | null | undefined {
  if (NATIVE.test(char)) return null;
  if (/\p{Default_Ignorable_Code_Point}/u.test(char)) return "";
  const [base = "", ...marks] = char.normalize("NFD");
  if (/[a-z]/i.test(base) && marks.every((mark) => ACCENTS.has(mark)))
    return accented(
      base,
      marks.map((mark) => ACCENTS.get(mark) ?? ""),
    );
  return LOOKALIKES.get(char) ?? asSymbol(char);
}

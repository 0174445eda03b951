import { labelsFor } from "../book/labels";
import { points } from "../book/measures";
import type { Book } from "../book/tree";
import { filledSides, mirrored, type RunningLine } from "../design";
import { escapeTypst, quoted } from "./escape";

const FIELDS = {
  number: "#counter(page).display();",
  roman: '#counter(page).display("i");',
  "upper-roman": '#counter(page).display("I");',
  count: "#counter(page).final().first();",
  chapter: "#current.title;",
  part: "#current.part;",
};

function runningLine(line: RunningLine): string {
  const cells = filledSides(line).map((side) => {
    const text = line[side].map((piece) => (typeof piece === "string" ? escapeTypst(piece) : FIELDS[piece.field]));
    return `place(${side} + horizon)[${text.join("")}]`;
  });
  return cells.length ? `block(width: 100%, height: 1em, { ${cells.join("; ")} })` : "none";
}

/** The page, the type, and the few functions that the text calls. */
export function preamble({ facts, design }: Book): string {
  const { page, margins, twoSided, fontSize, indent, submission, sceneBreak } = design;
  const [language = "en", ...more] = facts.language.split("-");
  const region = more.find((tag) => /^[A-Z]{2}$/.test(tag));
  const sides = twoSided ? ["inside", "outside"] : ["left", "right"];
  const either = (odd: RunningLine, even: RunningLine): string =>
    twoSided ? `if calc.odd(here().page()) { ${runningLine(odd)} } else { ${runningLine(even)} }` : runningLine(odd);
  const leading = points(fontSize * (design.lineSpacing - 1));
  const size = (factor: number): string => points(fontSize * (submission ? 1 : factor));
  return `#set document(title: ${quoted(facts.title)}, author: ${facts.author ? quoted(facts.author) : "()"})
#set text(${design.font && `font: (${quoted(design.font)}, "Libertinus Serif"), `}size: ${points(fontSize)}, lang: "${language}", ${region ? `region: "${region}", ` : ""}dir: ${facts.direction}, hyphenate: ${design.hyphenate}, top-edge: 0.8em, bottom-edge: -0.2em)
#set par(justify: ${design.justify}, leading: ${leading}, spacing: ${leading}${indent ? "" : " + 0.7em"}, first-line-indent: (amount: ${points(indent)}, all: ${submission}))
#set smartquote(enabled: false)

// Each part or chapter lies between these two, and the running lines look for them.
#let division(title, part, bare: false) = [#metadata((title: title, part: part, bare: bare))<book:division>]
#let end-division(right: ${design.openRight}) = {
  [#metadata(none)<book:end>]
  pagebreak(weak: true, to: if right { "odd" })
}
#let running(line) = context {
  let on(mark) = mark.location().page()
  let begun = query(<book:division>).filter(mark => on(mark) <= here().page())
  let ends = query(<book:end>)
  // A page between the end of one division and the start of the next stays blank.
  if begun.len() > 0 and on(ends.at(begun.len(), default: ends.last())) >= here().page() {
    set text(size: ${size(0.85)})
    line(begun.last().value, ${submission ? "false" : "on(begun.last()) == here().page()"})
  }
}
#set page(
  width: ${points(page.width)},
  height: ${points(page.height)},
  margin: (top: ${points(margins.top)}, bottom: ${points(margins.bottom)}, ${sides[0]}: ${points(margins.inside)}, ${sides[1]}: ${points(margins.outside)}),
  numbering: "i",
  header: running((current, opens) => if not opens { ${either(design.header, design.leftHeader)} }),
  footer: running((current, opens) => if not (opens and current.bare) { ${either(design.footer, mirrored(design.footer))} }),
)

#show heading: set par(justify: false, first-line-indent: 0pt)
#show heading: set text(hyphenate: false, size: ${size(1.05)})
#show heading: set block(above: 1.8em, below: 0.9em)
#let opening(size, drop, body) = {
  show heading: set text(size: size, weight: "regular")
  show heading: set align(center)
  show heading: set block(below: ${points(fontSize * 2.5)})
  v(drop)
  body
}
#let part(body) = opening(${size(2.1)}, 28%, body)
#let chapter(drop: ${submission ? 25 : 12}%, body) = opening(${size(1.6)}, drop, body)
#let section(body) = { show heading: set text(size: ${size(1.25)}); body }
#let scene-break = block(width: 100%, above: 1.3em, below: 1.3em, sticky: true, align(center, ${sceneBreak ? quoted(sceneBreak) : "line(length: 4em, stroke: 0.5pt)"}))
#let own-lines(body) = block(above: 1em, below: 1em, par(justify: false, first-line-indent: 0pt, body))
#let callout(title, body) = block(width: 100%, spacing: 1.2em, inset: 0.8em, fill: luma(245), stroke: (left: 2pt + gray), {
  set par(first-line-indent: 0pt, spacing: ${leading} + 0.5em)
  block(sticky: true, strong(title))
  body
})
#let task(done) = box(width: 0.7em, height: 0.7em, stroke: 0.5pt, if done { align(center + horizon, $times$) })
#set quote(block: true)
#show quote: set block(spacing: 1.2em)
#show quote: set pad(x: 1.6em)
#set list(indent: 0.6em)
#set enum(indent: 0.6em)
#show selector.or(list, enum): set par(first-line-indent: 0pt)
#show selector.or(list, enum): it => block(spacing: 0.9em, it)
#show raw.where(block: true): set par(justify: false, leading: 0.3em)
#show raw.where(block: true): block.with(width: 100%, spacing: 1.3em, inset: 0.8em, fill: luma(245))
#show math.equation.where(block: true): set block(spacing: 1.1em)
#set figure(numbering: none)
#show figure: set block(spacing: 1.4em)
#show figure.caption: set text(size: 0.9em)
#show figure.caption: set par(justify: false)
#set table(stroke: none, inset: (x: 0.5em, y: 0.35em))
#show table: set text(size: 0.9em)
#show table: set par(justify: false, leading: 0.25em, first-line-indent: 0pt)
#show footnote.entry: set par(leading: 0.2em, first-line-indent: 0pt)
#let listing = state("book:listing", false)
#show outline: set par(first-line-indent: 0pt, justify: false)
#show outline: it => { listing.update(true); it; listing.update(false) }
`;
}

export function titlePage({ facts, design }: Book): string {
  const line = (text: string, size: number, space: number, slants = false): string =>
    text &&
    `  v(${design.submission ? 0 : space}em); par(text(size: ${design.submission ? 1 : size}em, ${slants ? 'style: "italic", ' : ""}${quoted(text)}))\n`;
  const { byline, length } = labelsFor(facts);
  const contact = `  place(top + start, par(leading: 0.2em, ${quoted(facts.contact.join("\n"))})); place(top + end, ${quoted(length)})\n`;
  return [
    "#{\n  set par(justify: false, first-line-indent: 0pt)\n  set text(hyphenate: false)\n",
    design.submission ? contact : "",
    "  set align(center)\n  v(30%)\n",
    line(facts.title, 2.4, 0) +
      line(facts.subtitle, 1.3, 1, !design.submission) +
      line(design.submission ? byline : facts.author, 1.3, 3),
    design.submission
      ? ""
      : `  v(1fr)\n${[facts.publisher, facts.date, facts.rights].map((text) => line(text, 0.9, 0)).join("")}`,
    "}\n",
  ].join("");
}

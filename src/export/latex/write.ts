import { originFinder } from "../../compile/passage";
import { Beside } from "../beside";
import { labelsFor } from "../book/labels";
import { decimal, runningTitles } from "../book/measures";
import { readBook } from "../book/read";
import { firstNumbered, firstPrinted, isUntitledMatter } from "../book/text";
import type { Block, Book, Division } from "../book/tree";
import type { Job, Writer } from "../job";
import { MathReader } from "../math/mathml";
import { LatexBlocks } from "./blocks";
import { escapeLatex, forPdfLatex } from "./characters";
import { LatexMath } from "./math";
import { preamble } from "./preamble";

export const write: Writer = async (job) => {
  const book = await readBook(job, {
    name: "LaTeX",
    pictures: ["png", "jpeg", "svg"],
    pages: true,
    raw: ["latex", "tex"],
    citations: true,
  });
  const { facts, design, cover, divisions, bibliography } = book;
  const beside = new Beside(job.stem);
  const { pathOf } = beside;
  for (const [at, image] of book.images.entries()) {
    if (image.type !== "svg") continue;
    await job.progress("Drawing pictures", at, book.images.length);
    const bytes = await (await import("./drawings")).asPdf(job, image, design.fontFiles);
    Object.assign(image, { bytes, name: image.name.replace(/svg$/, "pdf") });
  }
  const blocks = new LatexBlocks(book, new LatexMath(await MathReader.open(job)), pathOf);
  const parts = ["\\begin{document}\n\\frontmatter\n"];
  if (cover) parts.push(coverPage(book, pathOf(cover)));
  if (design.titlePage !== "none") parts.push(titlePage(book));
  const firstMain = firstNumbered(book);
  const firstBack = divisions.map(({ matter }) => matter === "back").lastIndexOf(false) + 1;
  for (const [at, division] of divisions.entries()) {
    if (at === firstMain) parts.push("\\mainmatter\n\n");
    if (at === firstBack) parts.push("\\backmatter\n\\bookmarksetup{startatroot}\n\n");
    const heads = runningTitles(book, division);
    const marks = `\\runningtitles{${escapeLatex(heads.part)}}{${escapeLatex(heads.chapter)}}\n`;
    const opener = openerOf(division);
    // A chapter's command turns the page itself, so the anchors that lead to it wait until it has.
    parts.push(
      opener
        ? blocks.block(opener) + marks
        : `\\${design.openRight ? "cleardoublepage" : "clearpage"}\\thispagestyle{plain}${marks}`,
    );
    if (isUntitledMatter(division)) parts.push("\\vspace*{.12\\textheight}\n");
    for (const block of division.blocks) {
      await job.progress("Writing", at, divisions.length);
      if (block === opener) continue;
      const runsOn = block.kind === "heading" && block.role !== "section";
      parts.push(
        runsOn ? `\\runon{${blocks.block({ ...block, role: "chapter" }).trimEnd()}}\n\n` : blocks.block(block),
      );
    }
  }
  if (bibliography?.cited) {
    const file = beside.add("references.bib", forBibtex(bibliography.text)).replace(/\.bib$/, "");
    parts.push(
      `\\clearpage\\phantomsection\\addcontentsline{toc}{chapter}{\\bibname}\n\\bibliographystyle{plainnat}\n\\bibliography{${file}}\n\n`,
    );
  }
  const body = `${parts.join("")}\\end{document}\n`;
  const running = JSON.stringify([
    design.header,
    design.leftHeader,
    design.footer,
    design.sceneBreak,
    facts.title,
    facts.author,
  ]);
  const characters = [...new Set(`${body}${running}${bibliography?.text ?? ""}`.match(/[^\0-\x7f]/gu))];
  warnOfCharacters(job, characters);
  return { content: `${preamble(book, body, characters)}\n${body}`, beside: beside.files };
};

/** BibTeX knows neither BibLaTeX's `date` nor its `journaltitle`, and would print no year and no journal. */
function forBibtex(text: string): string {
  const mended = (entry: string): string =>
    (/,\s*year\s*=/i.test(entry) ? entry : entry.replace(/,(\s*)date\s*=\s*[{"]?(\d{4})/i, ",$1year = $2$&")).replace(
      /(,\s*journal)title(?=\s*=)/i,
      "$1",
    );
  return text
    .split(/^(?=[ \t]*@)/m)
    .map(mended)
    .join("");
}

function openerOf({ blocks }: Division): Block | undefined {
  const first = firstPrinted(blocks);
  return (first?.kind === "heading" && first.role !== "section") || (first?.kind === "contents" && first.title)
    ? first
    : undefined;
}

function coverPage({ design: { page } }: Book, path: string): string {
  const [width, height] = [`${decimal(page.width)}bp`, `${decimal(page.height)}bp`];
  const picture = `\\includegraphics[width=${width},height=${height},keepaspectratio]{${path}}`;
  return `\\AddToHookNext{shipout/background}{\\put(0,-${height}){\\parbox[b][${height}][c]{${width}}{\\centering${picture}}}}\n\\thispagestyle{empty}\\null\\cleardoublepage\n\n`;
}

function titlePage({ facts, design }: Book): string {
  const line = (text: string, size: string, space: string): string =>
    text && `\\vspace{${space}}{${design.submission ? "" : `\\${size} `}${escapeLatex(text)}\\par}\n`;
  const { byline, length } = labelsFor(facts);
  const [name = "", ...address] = facts.contact.map(escapeLatex);
  const contact = `{\\singlespacing\\noindent ${[`${name}\\hfill ${escapeLatex(length)}\\null`, ...address].join("\\par\\noindent ")}\\par}\n`;
  return [
    `\\thispagestyle{empty}\n${design.submission ? contact : ""}\\vspace*{.25\\textheight}\n{\\centering\n`,
    line(facts.title, "Huge", "0pt") + line(facts.subtitle, "Large\\itshape", "1em"),
    design.submission ? line(byline, "", "0pt") : line(facts.author, "Large", "3em"),
    design.submission
      ? ""
      : `\\vfill\n${[facts.publisher, facts.date, facts.rights].map((text) => line(text, "small", ".3em")).join("")}`,
    "}\\cleardoublepage\n\n",
  ].join("");
}

function warnOfCharacters({ manuscript, project, warn }: Job, characters: readonly string[]): void {
  const lacking = characters.filter((char) => forPdfLatex(char) === undefined);
  const [first] = lacking;
  if (first === undefined) return;
  const at = manuscript.passage.text.indexOf(first);
  const some = `“${lacking.slice(0, 8).join(" ")}”${lacking.length > 8 ? " and more" : ""}`;
  const message = `pdflatex cannot set ${some}. Build with lualatex and, if its log says “Missing character”, name a font that has it under “font” in the preset.`;
  warn({ message, ...((at >= 0 && originFinder(manuscript.passage)(at)) || { path: project.path }) });
}

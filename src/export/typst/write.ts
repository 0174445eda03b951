import { Beside } from "../beside";
import { runningTitles } from "../book/measures";
import { readBook } from "../book/read";
import { firstNumbered, firstPrinted, isUntitledMatter } from "../book/text";
import type { Writer } from "../job";
import { MathReader } from "../math/mathml";
import { quoted } from "./escape";
import { TypstMarkup } from "./markup";
import { preamble, titlePage } from "./preamble";

export const write: Writer = async (job) => {
  const pictures = ["png", "jpeg", "gif", "svg", "webp"] as const;
  const book = await readBook(job, { name: "Typst", pictures, pages: true, raw: ["typst"], citations: true });
  const { facts, design, cover, divisions, bibliography } = book;
  const beside = new Beside(job.stem);
  const { pathOf } = beside;
  const markup = new TypstMarkup(book, await MathReader.open(job), pathOf);
  const parts = [preamble(book), "\n"];
  if (cover)
    parts.push(`#page(margin: 0pt, image(${quoted(pathOf(cover))}, width: 100%, height: 100%, fit: "contain"))\n`);
  if (design.titlePage !== "none") parts.push(titlePage(book));
  const firstMain = firstNumbered(book);
  for (const [at, division] of divisions.entries()) {
    const { role, blocks } = division;
    const { chapter, part } = runningTitles(book, division);
    const opening = [quoted(chapter), quoted(part), role === "part" ? "bare: true" : ""].filter(Boolean).join(", ");
    // Page 1 is a right-hand page.
    const turn =
      at === firstMain
        ? `#end-division(right: ${design.openRight || (design.twoSided && (at > 0 || design.titlePage !== "none"))})`
        : "#end-division()";
    parts.push(
      `\n${turn}\n${at === firstMain ? '#set page(numbering: "1")\n#counter(page).update(1)\n' : ""}#division(${opening})\n`,
    );
    if (isUntitledMatter(division)) parts.push("#v(12%)\n");
    const opener = firstPrinted(blocks);
    for (const block of blocks) {
      await job.progress("Writing", at, divisions.length);
      parts.push(markup.block(block, block === opener));
    }
  }
  if (bibliography?.cited) {
    const file = beside.add("references.bib", bibliography.text);
    const list = `bibliography(${quoted(file)}, style: "chicago-author-date")`;
    parts.push(`#end-division()\n#division(${quoted(facts.title)}, ${quoted(facts.title)})\n#chapter(${list})\n`);
  }
  return { content: `${parts.join("")}#metadata(none)<book:end>\n`, beside: beside.files };
};

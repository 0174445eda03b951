import { labelsFor } from "../book/labels";
import { textHeight, textWidth, type Size } from "../book/measures";
import { readBook } from "../book/read";
import { firstNumbered, hasHeading, isUntitledMatter } from "../book/text";
import type { Book, Division, Image } from "../book/tree";
import { filledSides } from "../design";
import type { Job, Writer } from "../job";
import { MathReader } from "../math/mathml";
import { run, textRun } from "./markup";
import { Relations, WordPackage } from "./package";
import { NOTE_MARK, Runs } from "./runs";
import { Sections, type SectionPlan } from "./sections";
import { Story, TOP } from "./story";
import { bookStyles, numberingXml } from "./styles";

export const write: Writer = async (job) => {
  const book = await readBook(job, { name: "Word", pictures: ["png", "jpeg", "gif", "bmp", "svg"], pages: true });
  return { content: await new WordBook(book, job, await MathReader.open(job)).pack() };
};

class WordBook {
  private readonly file = new WordPackage();
  private readonly lists: { start: number | null; level: number }[] = [];
  private readonly runs: Runs;
  private readonly text: Story;

  constructor(
    private readonly book: Book,
    private readonly job: Job,
    math: MathReader,
  ) {
    this.runs = new Runs(book, this.file, math);
    this.text = new Story(book, this.runs, this.file.relations, this.lists);
  }

  async pack(): Promise<Uint8Array> {
    const { book, file } = this;
    const body = await this.body();
    await this.footnotes();
    file.add("styles", bookStyles(book));
    file.add("numbering", numberingXml(this.lists));
    file.add("settings", this.settings());
    return file.pack(body, book.facts, this.job);
  }

  private async body(): Promise<string> {
    const { book, text } = this;
    const { design, divisions, cover } = book;
    const sections = new Sections(book, this.file, this.runs);
    const hasHead = [design.header, design.leftHeader].some((line) => filledSides(line).length);
    const namesChapter = [design.header, design.leftHeader, design.footer]
      .flatMap((line) => Object.values(line).flat())
      .some((piece) => typeof piece !== "string" && (piece.field === "chapter" || piece.field === "part"));
    // Sections get in an editor's way, so a chapter has its own only when its pages differ from the last one's.
    const eachApart = namesChapter || design.openRight || (hasHead && !design.submission);
    // A short story starts right under its title.
    const runsOn = design.titlePage === "submission" && !divisions.some(hasHeading);
    const openingOf = ({ role }: Division, at: number): SectionPlan["opening"] => {
      if (design.submission) return runsOn && !at ? "both" : "nothing";
      if (!hasHead) return "nothing";
      return role === "part" ? "both" : "header";
    };
    const firstMain = firstNumbered(book);
    let xml = "";
    let open: SectionPlan | null = null;
    if (cover) this.cover(cover);
    if (design.titlePage !== "none") this.titlePage();
    if ((cover || design.titlePage !== "none") && !runsOn)
      open = { division: null, opening: "nothing", roman: true, restarts: true };
    for (const [at, division] of divisions.entries()) {
      if (open && !eachApart && at !== 0 && at !== firstMain) text.turnPage();
      else {
        if (open) xml += text.take(sections.properties(open));
        const opening = openingOf(division, at);
        open = { division, opening, roman: at < firstMain, restarts: at === firstMain };
        text.next = null;
      }
      if (isUntitledMatter(division)) text.next = { ...text.next, before: textHeight(design) * 0.12 };
      for (const block of division.blocks) {
        await this.job.progress("Writing", at, divisions.length);
        text.block(block, TOP);
      }
    }
    return xml + text.take() + (open ? sections.properties(open) : "");
  }

  private cover(image: Image): void {
    const { design, facts } = this.book;
    const scale = Math.min(textWidth(design) / image.width, (textHeight(design) - design.fontSize * 3) / image.height);
    const size: Size = [image.width * scale, image.height * scale];
    this.text.add("Figure", this.runs.drawing(image, labelsFor(facts).cover, size, this.file.relations));
    this.text.turnPage();
  }

  private titlePage(): void {
    const { facts, design } = this.book;
    const add = (style: string, words: string, more = ""): unknown =>
      (words || more) && this.text.add(style, this.runs.text(words) + more);
    const { byline, length } = labelsFor(facts);
    if (design.submission) {
      add("Contact", facts.contact[0] ?? "", run("<w:tab/>") + this.runs.text(length));
      for (const line of facts.contact.slice(1)) add("Contact", line);
    }
    add("Title", facts.title);
    add("Subtitle", facts.subtitle);
    add("Author", design.submission ? byline : facts.author);
    if (!design.submission) for (const line of [facts.publisher, facts.date, facts.rights]) add("Imprint", line);
  }

  private async footnotes(): Promise<void> {
    const relations = new Relations();
    const story = new Story(this.book, this.runs, relations, this.lists);
    const rule = (type: string, id: number): string =>
      `<w:footnote w:type="${type}" w:id="${id}"><w:p>${run(`<w:${type}/>`)}</w:p></w:footnote>`;
    let xml = rule("separator", -1) + rule("continuationSeparator", 0);
    for (const { number, blocks } of this.runs.notes) {
      await this.job.progress("Writing footnotes", number, this.runs.notes.length);
      story.lead = run("<w:footnoteRef/>", NOTE_MARK) + textRun(" ");
      if (blocks[0]?.kind !== "paragraph") story.add("FootnoteText", "");
      story.blocks(blocks, { ...TOP, style: "FootnoteText" });
      story.next = null;
      xml += `<w:footnote w:id="${number}">${story.take()}</w:footnote>`;
    }
    this.file.add("footnotes", xml, relations);
  }

  private settings(): string {
    const { twoSided, hyphenate } = this.book.design;
    return [
      twoSided ? "<w:mirrorMargins/>" : "",
      hyphenate ? '<w:autoHyphenation/><w:consecutiveHyphenLimit w:val="2"/><w:doNotHyphenateCaps/>' : "",
      twoSided ? "<w:evenAndOddHeaders/>" : "",
      this.runs.needsUpdate ? '<w:updateFields w:val="true"/>' : "",
      '<w:footnotePr><w:footnote w:id="-1"/><w:footnote w:id="0"/></w:footnotePr>',
      '<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>',
    ].join("");
  }
}

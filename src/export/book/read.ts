// From a manuscript to the book tree.
import { ENDNOTES } from "../../compile/section";
import type { Warning } from "../../markdown/problem";
import { asList, property } from "../../markdown/properties";
import { readDesign, SIDES, type Design, type RunningLine } from "../design";
import type { Job } from "../job";
import { printable } from "../xml";
import { BlockReader } from "./blocks";
import { readBibliography } from "./citations";
import { Divider } from "./divisions";
import type { Element } from "./elements";
import { numberEquations } from "./equations";
import { readFacts } from "./facts";
import { fileNamed, Images } from "./images";
import { labelsFor } from "./labels";
import type { Abilities, Reading } from "./reading";
import { parseSections, type Parsed } from "./sections";
import type { Book, Division, Facts, Heading, Image } from "./tree";

export type { Abilities };

export async function readBook(given: Job, format: Abilities): Promise<Book> {
  const job = { ...given, warn: onceEach(given) };
  const { manuscript, warn } = job;
  const { preset, sections } = manuscript;
  const design = await designOf(job);
  const facts = readFacts(job, design.submission ? Number((await manuscript.fill("<$wc>")).replace(/\D/g, "")) : 0);
  const { parsed, parsing } = await parseSections(job);
  if (!format.raw?.includes("latex")) numberEquations(parsing.formulas, warn);

  const images = new Images(job, format);
  const cover = await coverOf(job, design, images);
  const shown = new Map<Element, Image | string>();
  for (const picture of parsing.pictures) {
    await job.progress("Loading pictures", shown.size, parsing.pictures.length);
    shown.set(picture, await images.at(picture.attributes.src ?? "", picture.origin));
  }

  const isMarked = sections.some(({ body }) => body.text.includes(ENDNOTES));
  const reading: Reading = {
    format,
    design,
    targets: parsing.targets,
    footnotes: parsing.footnotes,
    images: shown,
    bibliography: await readBibliography(job),
    // Where there are no pages, the foot of the page is the end of the chapter already.
    endnotes: isMarked || preset.footnotes === "end" || (preset.footnotes === "chapter" && format.pages),
    takesRaw(mark, origin) {
      const takes = format.raw?.includes(mark.slice(2, -1).toLowerCase()) ?? false;
      if (!takes) warn({ message: `This ${mark} code is not for ${format.name}, and was left out.`, ...origin });
      return takes;
    },
    warn,
  };
  const reader = new BlockReader(reading);
  const { divisions, headings } = await divide(
    job,
    parsed,
    reader,
    format,
    facts,
    preset.footnotes === "chapter" && !isMarked,
  );
  const contents = headings.filter(({ depth }) => depth < design.contentsDepth);
  if (!contents.length && (preset.toc || reader.hasContents))
    warn({ message: "The book has no headings, so its table of contents is empty.", path: job.project.path });
  if (!reader.hasContents && contents.length && (preset.toc ?? contents.length > 1))
    addContents(divisions, contents, facts);
  const bibliography = format.citations ? reading.bibliography : null;
  return { facts, design, cover, divisions, contents, images: images.all, bibliography };
}

/** Keeps back what has been said of the same line already, by the compiler too. */
function onceEach({ manuscript, warn }: Job): Job["warn"] {
  const keyOf = ({ path, line, message }: Warning): string => `${path}:${line}:${message}`;
  const said = new Set(manuscript.warnings.map(keyOf));
  return (warning) => {
    if (!said.has(keyOf(warning))) warn(warning);
    said.add(keyOf(warning));
  };
}

async function designOf({ manuscript, project }: Job): Promise<Design> {
  const design = readDesign(manuscript.preset, project.path);
  const fill = async (text: string): Promise<string> => {
    const filled = printable((await manuscript.fill(text.trim())).replace(/\s+/g, " "));
    return text.replace(text.trim(), () => filled);
  };
  for (const line of new Set<RunningLine>([design.header, design.leftHeader, design.footer])) {
    for (const side of SIDES) {
      const pieces = await Promise.all(
        line[side].map(async (piece) => (typeof piece === "string" ? fill(piece) : piece)),
      );
      // With no author, "Surname / Title" must not start with its slash.
      if (typeof pieces[0] === "string") pieces[0] = pieces[0].replace(/^ \/ /, "");
      line[side] = pieces.filter(Boolean);
    }
  }
  return design;
}

async function divide(
  job: Job,
  parsed: Parsed[],
  reader: BlockReader,
  format: Abilities,
  facts: Facts,
  byChapter: boolean,
): Promise<Divider> {
  const { footnotes, captions } = reader.inlines;
  const ownChapters = parsed.every(({ section }) => !section.heading || section.matter !== "main");
  const hasOwn = parsed.some(({ runs }) => runs.some(([first]) => typeof first === "object" && first.tag === "h1"));
  let earlier = 0;
  const divider = new Divider({
    title: facts.title,
    ownChapters,
    also: !format.alwaysDivides ? null : ownChapters && !hasOwn ? "items" : "chapters",
    closing: () => {
      const notes = byChapter ? footnotes.gather(earlier) : [];
      earlier = 0;
      return notes.length ? [{ kind: "scene-break" }, ...notes] : [];
    },
  });
  for (const [at, { section, origin, runs }] of parsed.entries()) {
    for (const [index, run] of runs.entries()) {
      await job.progress("Arranging", at, parsed.length);
      // The first run is the separator, which belongs to what came before.
      if (index === 1) divider.enter(section);
      earlier = footnotes.pending;
      const blocks = reader.read(run, run.find((node) => typeof node !== "string")?.origin ?? origin);
      for (const block of blocks) divider.add(block);
    }
  }
  earlier = footnotes.pending;
  divider.end();
  const notes = footnotes.gather();
  if (notes.length) {
    const [title, origin] = [labelsFor(facts).notes, { path: job.project.path, line: 1 }];
    const heading: Heading = {
      kind: "heading",
      level: 1,
      role: "chapter",
      depth: 0,
      id: "fn-all",
      content: [title],
      origin,
    };
    divider.divisions.push({ title, parentTitle: "", role: "chapter", matter: "back", blocks: [heading, ...notes] });
    divider.headings.push(heading);
  }
  footnotes.warnOfUnmarked();
  for (const { origin } of captions.keys())
    job.warn({
      message: "Only a picture on a line of its own can have a caption, so this one was left out.",
      ...origin,
    });
  return divider;
}

async function coverOf(job: Job, design: Design, images: Images): Promise<Image | null> {
  const typed = design.cover || asList(property(job.project.outline.settings, "cover"))[0];
  if (!typed) return null;
  const path = fileNamed(job, typed);
  const cover = path === undefined ? `The cover “${typed}” is not in the vault.` : await images.file(path);
  if (typeof cover !== "string") return cover;
  job.warn({ message: cover, path: job.project.path });
  return null;
}

/** They follow the untitled front matter: a copyright page or a dedication. */
function addContents(divisions: Division[], contents: readonly Heading[], facts: Facts): void {
  const title = labelsFor(facts).contents;
  const at = divisions.findIndex(
    ({ matter, blocks }) => matter !== "front" || blocks.some(({ kind }) => kind === "heading"),
  );
  divisions.splice(at, 0, {
    title,
    parentTitle: "",
    role: "chapter",
    matter: "front",
    blocks: [{ kind: "contents", title }],
  });
}

import type { Warning } from "../../markdown/problem";
import { type Abilities, readBook } from "../book/read";
import type { Job, Writer } from "../job";
import { type Formula, formulaOf } from "../math/formula";
import { MathReader, type Tex } from "../math/mathml";
import { Pdf } from "./document";
import { hyphenatorFor } from "./hyphenation";
import { layOut, type Tools } from "./layout/book";
import { Painter } from "./paint";
import { Pictures } from "./pictures";

export const ABILITIES: Abilities = { name: "A PDF", pictures: ["png", "jpeg", "svg"], pages: true };

export const write: Writer = async (job) => {
  const book = await readBook(job, ABILITIES);
  const { title, author, language } = book.facts;
  const pdf = await Pdf.open(job, { title, author, language, fontFiles: book.design.fontFiles, tagged: true });
  const warn = onceAFile(job);

  const pictures = new Pictures(pdf, warn);
  for (const [at, image] of book.images.entries()) {
    await job.progress("Adding pictures", at, book.images.length);
    await pictures.add(image);
  }
  const coverFault = book.cover && pictures.faultOf(book.cover);
  if (coverFault) warn({ message: coverFault, path: job.project.path });

  const tools: Tools = {
    binder: { path: job.project.path, line: 1 },
    fonts: pdf.fonts,
    hyphenate: await hyphenatorFor(book.design.hyphenate ? language : ""),
    faultOf: (image) => pictures.faultOf(image),
    formulaOf: await formulaReader(job),
    warn,
  };
  const pages = await layOut(coverFault ? { ...book, cover: null } : book, tools, job.progress);
  await new Painter(pdf, pictures, book).paint(pages, job.progress);
  return { content: await pdf.finish() };
};

/** Reads each formula once, because one may define a macro that changes it. */
export async function formulaReader(job: Job): Promise<Tools["formulaOf"]> {
  const reader = await MathReader.open(job);
  const known = new Map<Tex, Formula | null>();
  return (source, display) => {
    if (!known.has(source)) {
      const math = reader.read(source, display);
      known.set(source, math && formulaOf(math));
    }
    return known.get(source) ?? null;
  };
}

/** The layout may set a block more than once, and a note full of Greek math needs telling only once. */
function onceAFile({ warn }: Job): (warning: Warning) => void {
  const said = new Set<string>();
  return (warning) => {
    const key = `${warning.path}\n${warning.message}`;
    if (!said.has(key)) warn(warning);
    said.add(key);
  };
}

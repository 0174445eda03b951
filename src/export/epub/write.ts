import { labelsFor } from "../book/labels";
import { readBook } from "../book/read";
import { firstPrinted, plainText } from "../book/text";
import type { Book } from "../book/tree";
import { Markup, nestedList, type Entry } from "../html/markup";
import { bookStyle } from "../html/style";
import type { Job, Writer } from "../job";
import { MathReader } from "../math/mathml";
import { escapeXml } from "../xml";
import { zip } from "../zip";
import { CONTAINER, FALLBACK, needsFallback, packageDocument, type Page } from "./package";

/** Many e-readers are slow to open a larger file, so a longer chapter goes on in another. */
const MAX_PAGE = 250_000;
const MATTER = { front: "frontmatter", main: "bodymatter", back: "backmatter" };

export const write: Writer = async (job) => {
  const pictures = ["png", "jpeg", "gif", "svg", "webp"] as const;
  const book = await readBook(job, { name: "EPUB", pictures, pages: false, alwaysDivides: true });
  const { pages, entries } = await paginate(book, job);
  const homes = new Map(
    pages.flatMap(({ name, html }) => [...html.matchAll(/ id="([^"]+)"/g)].map(([, id]) => [id, name])),
  );
  const file = (page: Page): { path: string; content: string } => {
    const html = page.html.replace(/ href="#([^"]+)"/g, (link, id: string) =>
      homes.get(id) === page.name ? link : ` href="${homes.get(id)}.xhtml#${id}"`,
    );
    return { path: `EPUB/${page.name}.xhtml`, content: xhtml(book, { ...page, html }) };
  };
  // A picture that was loaded for a footnote with no mark is not in the book.
  const shown = new Set(pages.flatMap(({ html }) => html.match(/ src="[^"]+"/g) ?? []));
  book.images = book.images.filter(({ name }) => shown.has(` src="images/${name}"`));
  const files = [
    { path: "mimetype", content: "application/epub+zip", stored: true },
    { path: "META-INF/container.xml", content: CONTAINER },
    { path: "EPUB/package.opf", content: packageDocument(book, pages) },
    { path: "EPUB/style.css", content: bookStyle(book) },
    ...pages.map(file),
    file(navigation(book, pages, entries)),
    ...book.images.map(({ name, bytes, type }) => ({
      path: `EPUB/images/${name}`,
      content: bytes,
      stored: type !== "svg",
    })),
    ...(needsFallback(book) ? [{ path: "EPUB/images/fallback.svg", content: FALLBACK }] : []),
  ];
  return { content: await zip(files, job) };
};

async function paginate(book: Book, job: Job): Promise<{ pages: Page[]; entries: Entry[] }> {
  const { facts, design, cover, divisions } = book;
  const markup = new Markup(book, await MathReader.open(job), ({ name }) => `images/${name}`, true);
  const [pages, entries, listed] = [[] as Page[], [] as Entry[], new Set(book.contents)];
  if (cover) {
    const title = labelsFor(facts).cover;
    const picture = `<img src="images/${cover.name}" alt="${title}: ${escapeXml(facts.title)}" role="doc-cover"/>`;
    pages.push({ name: "cover", title, type: "cover", html: `<section class="cover">${picture}</section>\n` });
  }
  if (design.titlePage !== "none")
    pages.push({ name: "title", title: facts.title, type: MATTER.front, html: markup.titlePage() });
  let count = 0;
  for (const [at, { title, role, matter, blocks }] of divisions.entries()) {
    const nameOfNext = (): string => `text-${String(count + 1).padStart(3, "0")}`;
    const first = firstPrinted(blocks);
    if (first?.kind !== "heading" || !listed.has(first))
      entries.push({ level: 1, href: `${nameOfNext()}.xhtml`, text: title });
    let html = "";
    const close = (): void => {
      const inside = `<section${matter === "main" ? markup.role(role) : ""}>\n${html}${markup.takeNotes()}</section>\n`;
      pages.push({ name: nameOfNext(), title, type: MATTER[matter], html: inside });
      [html, count] = ["", count + 1];
    };
    for (const block of blocks) {
      await job.progress("Writing", at, divisions.length);
      if (html.length > MAX_PAGE && !/(?:<\/h\d>|"><\/div>)\n$/.test(html.slice(-10))) close();
      if (block.kind === "heading" && listed.has(block))
        entries.push({ level: block.level, href: `#${block.id}`, text: plainText(block.content) });
      html += markup.block(block);
    }
    close();
  }
  return { pages, entries };
}

function navigation({ facts }: Book, pages: readonly Page[], entries: readonly Entry[]): Page {
  const labels = labelsFor(facts);
  const places = {
    cover: pages.find(({ type }) => type === "cover"),
    titlepage: pages.find(({ name }) => name === "title"),
    toc: pages.find(({ html }) => html.includes('<nav class="contents"')),
    bodymatter: pages.find(({ type }) => type === MATTER.main) ?? pages.at(-1),
    backmatter: pages.find(({ type }) => type === MATTER.back),
  };
  const landmarks = Object.entries(places).map(([type, page]) => {
    const text = type === "toc" ? labels.contents : (page?.title ?? "");
    return page ? `<li><a epub:type="${type}" href="${page.name}.xhtml">${escapeXml(text)}</a></li>\n` : "";
  });
  const html = `<nav epub:type="toc" role="doc-toc" class="contents">\n<h1>${labels.contents}</h1>\n${nestedList(entries)}</nav>
<nav epub:type="landmarks" hidden="hidden">\n<ol>\n${landmarks.join("")}</ol>\n</nav>\n`;
  return { name: "nav", title: labels.contents, type: MATTER.front, html };
}

function xhtml({ facts: { language, direction } }: Book, { title, type, html }: Page): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops" lang="${language}" xml:lang="${language}" dir="${direction}">
<head>\n<title>${escapeXml(title)}</title>\n<link rel="stylesheet" type="text/css" href="style.css"/>\n</head>
<body epub:type="${type}">\n${html}</body>\n</html>\n`;
}

import { extensionOf, isPicture, nameOf, stemOf } from "../../../project/paths";
import type { Piece } from "../../description";
import type { Reader, Reading } from "../../read/reading";
import { isClutter } from "../../source/source";
import { plainTitle, titleOfSlug } from "../../read/titles";
import { typstToMarkdown } from "./typst";

const REFERENCE_BOOKS = /^(?:notes|research|prompts|places|characters|artefacts|threads|language)$/;
const PROGRAM_BOOKS = /^(?:typst|scripts|help)$/;
const STATUSES = ["Napkin", "First", "Second", "Third", "Final", "Ready"];

function orderOf(path: string): number {
  return Number(/^(\d+)-/.exec(nameOf(path))?.[1] ?? Number.MAX_SAFE_INTEGER);
}

function titleOf(name: string): string {
  return titleOfSlug(name.replace(/^\d+-/, ""));
}

async function leafOf(path: string, reading: Reading): Promise<Piece> {
  const piece = await reading.file(path, titleOf(stemOf(path)));
  if (isPicture(path)) {
    // A picture is a part of the book, so it gets a note that shows it.
    const text = `![[./${nameOf(path)}]]\n`;
    return { title: piece.title, partOf: path, text, children: [] };
  }
  const converted =
    extensionOf(path) === "typ"
      ? await reading.spare(piece, async () => typstToMarkdown(await reading.source.text(path), path))
      : undefined;
  if (!converted) {
    if (piece.copy) reading.remark("It is not prose that can be read, so it is kept as it is, and struck.", piece);
    return Object.assign(piece, { struck: piece.copy });
  }
  for (const name of converted.kept)
    reading.remark(`Typst's ${name} has no form in Markdown, and is kept as it was typed.`, piece);
  const title = plainTitle(/^# (.*)/.exec(converted.text)?.[1] ?? "") || piece.title;
  return Object.assign(piece, { title, text: converted.text, copy: false, extension: "md" });
}

/** Folders and files share one sequence. */
async function piecesIn(folder: string, reading: Reading): Promise<Piece[]> {
  const listing = await reading.source.list(folder);
  const paths = [...listing.files, ...listing.folders].filter((path) => !isClutter(path));
  reading.expect(listing.files.length);
  const pieces: Piece[] = [];
  for (const path of paths.sort((a, b) => orderOf(a) - orderOf(b) || (a < b ? -1 : 1))) {
    if (listing.file.has(path)) pieces.push(await leafOf(path, reading));
    else pieces.push(await groupOf(path, reading));
  }
  return pieces;
}

async function groupOf(folder: string, reading: Reading): Promise<Piece> {
  return { title: titleOf(nameOf(folder)), children: await piecesIn(folder, reading) };
}

export const read: Reader = async (reading) => {
  const { source, folder } = reading;
  const shelf = await source.findFolder(folder, "books");
  const [books, reference]: [Piece[], Piece[]] = [[], []];
  for (const path of shelf ? (await source.list(shelf)).folders : []) {
    if (isClutter(path) || PROGRAM_BOOKS.test(nameOf(path))) continue;
    const book = await groupOf(path, reading);
    book.reference = REFERENCE_BOOKS.test(nameOf(path));
    if (book.children.length) (book.reference ? reference : books).push(book);
  }
  reading.remark(
    "Only Inkhaven's database holds exact titles, the order of the books, status, word targets, tags, links between " +
      "texts, bookmarks, captions, timeline events and snapshots, so these stay behind. A chapter that was renamed has its old name.",
  );
  const only = books.length === 1 ? books[0] : undefined;
  return {
    title: only?.title ?? titleOfSlug(source.nameOf(folder)),
    settings: { statuses: STATUSES },
    pieces: [...(only?.children ?? books), ...reference],
    needless: /^(?:vectors\/|books\/help\/|[^/]*\.(?:db|wal)$)/,
  };
};

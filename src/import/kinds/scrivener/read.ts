import { Problem } from "../../../markdown/problem";
import { extensionOf, nameOf, stemOf } from "../../../project/paths";
import { linkAcross } from "../../read/anchors";
import { referenceGroup, rowsOf, type Piece } from "../../description";
import type { Reader, Reading } from "../../read/reading";
import { firstWords } from "../../read/titles";
import { OLDEST_SCRIVENER } from "../finders";
import { Documents } from "./documents";
import { Items } from "./items";
import { Metadata } from "./metadata";
import { all, attribute, descendants, first, readXml, textAt, type Element } from "./xml";

const NEEDLESS =
  /(?:^|\/)(?:(?:Settings|QuickLook|Icons)\/|Files\/(?:binder[^/]*|user\.lock|version\.txt)$|[^/]*\.(?:styles|links|indexes|history|ini|checksums?)$)/;

export const read: Reader = async (reading) => {
  const { source, folder, index } = reading;
  const { project, home } = await open(reading);
  const binder = first(project, "Binder");
  if (!binder) throw new Problem("This is not a Scrivener project: it has no binder.", index);
  const compilePath = await source.find(folder, "Settings/compile.xml");
  const compile =
    compilePath === undefined ? undefined : await reading.spare(undefined, () => readXml(source, compilePath));
  const isConverted = textAt(compile, "ProjectSettings/Options/ConvertRichTextToMMD") === "Yes";
  const markdown =
    reading.choices.markdown ?? (/md|pandoc|markdown/i.test(textAt(compile, "CurrentFileType")) && !isConverted);

  const documents = new Documents(reading, markdown, home);
  for (const style of descendants(await documents.xml(await source.find(folder, home, "styles.xml")), "Style")) {
    documents.styleNames.set(attribute(style, "ID"), attribute(style, "Name"));
  }
  const metadata = new Metadata(project, reading);
  const items = new Items(reading, documents, metadata);
  const pieces = [...(await items.read(binder, compile)), ...(await projectNotes(reading, documents))];
  pieces.push(...reading.unlisted(await strayTexts(reading, documents, pieces)));
  if (markdown) linkAcross(rowsOf(pieces).map(({ piece }) => piece));
  items.collect(all(project, "Collections/Collection"));
  reading.remark("Compile formats, colors, icons, fonts, alignment and the writing history stay behind.");
  if (documents.unknownStyles.size) {
    reading.remark(
      `These styles have no match in Markdown. Their text and its emphasis are kept: ${[...documents.unknownStyles].join(", ")}.`,
    );
  }
  if (markdown) reading.remark("Markdown that was typed in Scrivener is kept as Markdown.");

  const facts = [first(compile, "ProjectSettings/MetaData"), first(project, "ProjectProperties")];
  // A template leaves placeholders where the names will be.
  const filled = (texts: string[]): string[] =>
    texts.map((text) => text.trim()).filter((text) => text && !text.includes("<$"));
  const fact = (path: string): string =>
    filled(facts.flatMap((one) => all(one, path).map(({ text }) => text))).join(", ");
  const fullName = filled([fact("FirstName") || fact("Forename"), fact("LastName") || fact("Surname")]).join(" ");
  // Windows once called every index "project".
  const isNamedByFolder = /.\.scriv$/i.test(source.nameOf(folder)) || stemOf(index) === "project";
  return {
    title: fact("ProjectTitle") || (isNamedByFolder ? source.nameOf(folder).replace(/\.scriv$/i, "") : stemOf(index)),
    settings: {
      author: fact("Authors/Author") || fact("FullName") || fullName || attribute(project, "Author"),
      language: fact("EbookLanguage"),
      ...metadata.settings(),
    },
    pieces,
    pictures: documents.pictures,
    needless: NEEDLESS,
    markdown,
  };
};

/** The project's XML, and the folder of its texts. One that no computer has opened yet has both under "Mobile". */
async function open(reading: Reading): Promise<{ project: Element; home: string }> {
  const { source, folder, index } = reading;
  if (nameOf(index).toLowerCase() === OLDEST_SCRIVENER) {
    throw new Problem(
      "This is a project of Scrivener 1 for Mac. Open it once in a later Scrivener, which updates it.",
      index,
    );
  }
  const project = await readXml(source, index);
  const mobile = first(project, "Binder") ? undefined : await source.find(folder, "Mobile/binder.mob");
  return mobile ? { project: await readXml(source, mobile), home: "Mobile" } : { project, home: "Files" };
}

/** Documents that no item has read: a sync's conflicts, what a crash cut loose, and changes that wait to be merged. */
async function strayTexts(reading: Reading, documents: Documents, listed: readonly Piece[]): Promise<Piece[]> {
  const { source, folder } = reading;
  const copied = new Set(rowsOf(listed).map(({ piece }) => piece.origin));
  const pieces: Piece[] = [];
  for (const name of ["Files/Data", "Files/Docs", "Mobile"]) {
    for (const path of await source.filesUnder(await source.findFolder(folder, name))) {
      if (extensionOf(path) !== "rtf" || source.used.has(path) || copied.has(path)) continue;
      await reading.step();
      const piece: Piece = { title: stemOf(path), children: [] };
      piece.text = await documents.convert(path, piece);
      if (!piece.text) continue;
      piece.title = firstWords(piece.text);
      pieces.push(piece);
      const message =
        name === "Mobile"
          ? "This text from an iPhone or iPad may be newer than the binder's. To merge it, open the project in Scrivener on a computer, and import again."
          : "No item of the binder has this text.";
      reading.remarks.push({ message, path, about: piece });
    }
  }
  return pieces;
}

/** Versions 1 and 2 keep notes on the whole project apart from its binder. */
async function projectNotes(reading: Reading, documents: Documents): Promise<Piece[]> {
  const { source, folder } = reading;
  const files = await source.filesUnder(await source.findFolder(folder, "Files/ProjectNotes"), 1);
  const index = await documents.xml(files.find((path) => path.endsWith("/index.xml")));
  const titles = new Map(all(index, "Note").map((note) => [`Note-${attribute(note, "ID")}`, textAt(note, "Title")]));
  const pieces: Piece[] = [];
  for (const path of files.filter((one) => extensionOf(one) === "rtf")) {
    const piece: Piece = { title: titles.get(stemOf(path)) || "Project notes", children: [] };
    piece.text = await documents.convert(path, piece);
    if (piece.text) pieces.push(piece);
  }
  return referenceGroup("Project notes", pieces);
}

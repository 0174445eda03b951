import { Problem } from "../../../markdown/problem";
import { extensionOf, stemOf } from "../../../project/paths";
import { linkAcross } from "../../read/anchors";
import { referenceGroup, rowsOf, type Piece } from "../../description";
import type { Reader, Reading } from "../../read/reading";
import { Documents } from "./documents";
import { Items } from "./items";
import { Metadata } from "./metadata";
import { all, attribute, descendants, first, readXml, textAt } from "./xml";

const NEEDLESS =
  /(?:^|\/)(?:(?:Settings|QuickLook|Icons)\/|Files\/(?:binder\.\w+|user\.lock|search\.indexes|version\.txt|writing\.history)$|[^/]*\.(?:styles|indexes|ini|checksum)$)/;

export const read: Reader = async (reading) => {
  const { source, folder, index } = reading;
  const project = await readXml(source, index);
  const binder = first(project, "Binder");
  if (!binder) throw new Problem("This is not a Scrivener project: it has no binder.", index);
  const compilePath = await source.find(folder, "Settings/compile.xml");
  const compile =
    compilePath === undefined ? undefined : await reading.spare(undefined, () => readXml(source, compilePath));
  const isConverted = textAt(compile, "ProjectSettings/Options/ConvertRichTextToMMD") === "Yes";
  const markdown =
    reading.choices.markdown ?? (/md|pandoc|markdown/i.test(textAt(compile, "CurrentFileType")) && !isConverted);

  const documents = new Documents(reading, markdown);
  for (const style of descendants(await documents.xml(await source.find(folder, "Files/styles.xml")), "Style")) {
    documents.styleNames.set(attribute(style, "ID"), attribute(style, "Name"));
  }
  const metadata = new Metadata(project, reading);
  const items = new Items(reading, documents, metadata);
  const pieces = [...(await items.read(binder, compile)), ...(await projectNotes(reading, documents))];
  if (markdown) linkAcross(rowsOf(pieces).map(({ piece }) => piece));
  items.collect(all(project, "Collections/Collection"));
  reading.remark("Compile formats, colors, icons, fonts, alignment and the writing history stay behind.");
  if (first(project, "SectionTypes/LevelTypes")) {
    reading.remark("Section types that follow from an item's depth are not written down: a preset goes by depth too.");
  }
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
  return {
    title: fact("ProjectTitle") || (source.nameOf(folder).match(/^(.+)\.scriv$/i)?.[1] ?? stemOf(index)),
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

import type { XmlElement } from "@rgrove/parse-xml";
import { oneLine } from "../../../markdown/text";
import { extensionOf } from "../../../project/paths";
import { hasFile, refusePastLimits, rowsOf, wayTo, type Piece } from "../../description";
import type { Reading } from "../../read/reading";
import { firstWords, tagsOf } from "../../read/titles";
import type { Documents } from "./documents";
import type { Metadata } from "./metadata";
import { all, attribute, descendants, first, textAt, type Element } from "./xml";

const TEXT_TYPES = /^(?:Text|(?:Draft|Research|Trash)?Folder|)$/;

function idsOf(item: XmlElement): string[] {
  return [attribute(item, "UUID"), attribute(item, "ID")].filter(Boolean);
}

/** Scrivener compiles the children of an item that is itself left out, and a binder does not. */
function settleIncludes(piece: Piece, reading: Reading): Piece {
  const children = piece.children.map((child) => settleIncludes(child, reading));
  if (!piece.struck || children.every(({ struck }) => struck)) return Object.assign(piece, { children });
  if (!piece.text?.trim() && !piece.copy && !piece.snapshots?.length) {
    return Object.assign(piece, { children, struck: false, text: undefined });
  }
  piece.children = [];
  reading.remark("It was left out but its children were not, so its own text is a struck item above them.", piece);
  return { title: piece.title, children: [piece, ...children] };
}

/** The binder of a project, as pieces. */
export class Items {
  private readonly byKey = new Map<string, Piece>();

  constructor(
    private readonly reading: Reading,
    private readonly documents: Documents,
    private readonly metadata: Metadata,
  ) {}

  async read(binder: XmlElement, compile: Element): Promise<Piece[]> {
    const roots = all(binder, "BinderItem");
    // Links may lead forward, so every item is known before any is read.
    for (const root of roots) await this.register(root, attribute(root, "Type") === "DraftFolder" ? -1 : 0);
    const pieces: Piece[][] = [];
    for (const root of roots) {
      const type = attribute(root, "Type");
      const piece = await this.item(root, "", type === "DraftFolder" ? 0 : undefined);
      const isWritten = Boolean(
        piece.text?.trim() || piece.notes || piece.properties?.synopsis || piece.snapshots?.length,
      );
      if (type === "DraftFolder") {
        const children = piece.children.map((child) => settleIncludes(child, this.reading));
        Object.assign(piece, { text: piece.text ?? "", struck: piece.struck || !piece.text?.trim(), children: [] });
        pieces.push(isWritten ? [piece] : [], children);
      } else if (isWritten || piece.children.length || !/.Folder$/.test(type)) {
        pieces.push([Object.assign(piece, { reference: true })]);
      }
    }
    for (const key of this.documents.linked) {
      const piece = this.byKey.get(key);
      if (piece && !hasFile(piece)) piece.text = "";
    }
    const hasTexts = [...this.byKey.values()].some((one) => one.text || one.notes || one.properties?.synopsis);
    if (!hasTexts && this.byKey.size > roots.length + 1) {
      this.reading.remark(
        "Every document is empty. See that the whole project is here, with its Files folder.",
        this.reading.index,
      );
    }
    this.markMatter(compile, pieces.flat());
    return pieces.flat();
  }

  private async register(item: XmlElement, depth: number): Promise<void> {
    refusePastLimits(depth, 0, this.reading.index);
    this.reading.expect(1);
    const ids = idsOf(item);
    if (TEXT_TYPES.test(attribute(item, "Type")) || (await this.mediaOf(item))) {
      for (const id of ids) this.documents.keys.set(id.toUpperCase(), `item ${ids[0]}`);
    }
    for (const child of all(item, "Children/BinderItem")) await this.register(child, depth + 1);
  }

  private mediaOf(item: XmlElement): Promise<string | undefined> {
    const extension = textAt(item, "MetaData/FileExtension") || attribute(item, "Type").toLowerCase();
    return this.documents.fileOf(idsOf(item), `content.${extension}`);
  }

  /** `level` counts from the draft itself, and is absent outside it. */
  private async item(item: XmlElement, section: string, level?: number): Promise<Piece> {
    const { reading, documents } = this;
    const inDraft = level !== undefined;
    await reading.step();
    const ids = idsOf(item);
    const piece: Piece = { title: textAt(item, "Title"), key: `item ${ids[0]}`, children: [] };
    this.byKey.set(piece.key ?? "", piece);
    const synopsisPath = await documents.fileOf(ids, "synopsis.txt");
    const synopsis =
      (synopsisPath && (await reading.spare(piece, () => reading.source.text(synopsisPath)))?.trim()) ?? "";
    piece.properties = { synopsis };
    this.metadata.apply(item, piece, section || this.metadata.sectionAt(item, level));
    piece.struck = inDraft && !/^yes$/i.test(textAt(item, "MetaData/IncludeInCompile"));
    const children = all(item, "Children/BinderItem");
    const script = textAt(item, "TextSettings/TextMode") === "Script";
    piece.snapshots = await documents.snapshots(ids, piece, script);

    if (TEXT_TYPES.test(attribute(item, "Type"))) {
      const text = await documents.text(ids, piece, script);
      if (text || !children.length || piece.snapshots.length) piece.text = text;
      if (script && text)
        reading.remark("This script became Fountain, by the indents of its lines. Look it over.", piece);
      if (script) piece.extension = "fountain";
    } else await this.media(item, piece, inDraft);
    const notes = [await documents.card(ids, piece), await documents.notes(ids, piece), this.bookmarks(item)];
    piece.notes = notes.filter(Boolean).join("\n");
    piece.title ||= firstWords(synopsis || (piece.text ?? ""));
    if (/^yes$/i.test(textAt(item, "MetaData/PageBreakBefore")) && inDraft && piece.text) {
      reading.remark("The page break before it is not kept. A preset says where pages start.", piece);
    }
    const given = attribute(first(item, "MetaData/SectionType"), "ChildDefault");
    for (const child of children) piece.children.push(await this.item(child, given, inDraft ? level + 1 : undefined));
    return piece;
  }

  private async media(item: XmlElement, piece: Piece, inDraft: boolean): Promise<void> {
    const origin = await this.mediaOf(item);
    if (origin) Object.assign(piece, { origin, copy: true, extension: extensionOf(origin), struck: inDraft });
    else {
      this.reading.remark("Its file is not in the project. It may be an alias of a file elsewhere.", piece);
      Object.assign(piece, { text: "", struck: inDraft });
    }
  }

  private bookmarks(item: XmlElement): string {
    const lines = [...all(item, "Bookmarks/Bookmark"), ...all(item, "References/Reference")].flatMap((one) => {
      const key = this.documents.keys.get((attribute(one, "BinderUUID") || attribute(one, "BinderID")).toUpperCase());
      if (key) this.documents.linked.add(key);
      const address = attribute(one, "Destination");
      if (key) return `- [[${wayTo(key)}]]\n`;
      return address.includes(":") ? `- <${address.replace(/[\s<>]/g, encodeURI)}> ${oneLine(one.text)}\n` : [];
    });
    return lines.length ? `Bookmarks:\n\n${lines.join("")}` : "";
  }

  /** Front and back matter lie outside the draft, so they are struck, but ready to be included. */
  private markMatter(compile: Element, roots: readonly Piece[]): void {
    for (const matter of ["Front", "Back"]) {
      const chosen = descendants(compile, `Default${matter}Matter`).map(({ text }) =>
        this.byKey.get(`item ${text.trim()}`),
      );
      const named = roots.filter(
        ({ title, reference }) => reference && title.toLowerCase() === `${matter.toLowerCase()} matter`,
      );
      const outside = new Set(rowsOf(roots.filter(({ reference }) => reference)).map(({ piece }) => piece));
      for (const piece of new Set([...named, ...chosen])) {
        if (!piece || !outside.has(piece)) continue;
        piece.properties = { ...piece.properties, matter: matter.toLowerCase() };
        this.reading.remark(
          `${matter} matter lies outside the draft, so it is struck. Include what the book needs.`,
          piece,
        );
      }
    }
  }

  /** A collection becomes a tag, by which the binder can be narrowed. */
  collect(collections: readonly XmlElement[]): void {
    for (const collection of collections.filter((one) => !/^(?:Binder|RecentSearch)$/.test(attribute(one, "Type")))) {
      const title = textAt(collection, "Title");
      const ids = [
        ...textAt(collection, "BinderUUIDs").split(/[\s,]+/),
        ...all(collection, "BinderIDs/BinderID").map(({ text }) => text),
      ];
      const members = ids.flatMap((id) => this.byKey.get(this.documents.keys.get(id.trim().toUpperCase()) ?? "") ?? []);
      const [tag = ""] = tagsOf([`collection/${title}`]);
      for (const piece of members) piece.tags = [...(piece.tags ?? []), tag];
      const fate = members.length
        ? `became the tag ${tag}, without its own order`
        : "is empty or a saved search, and stays behind";
      this.reading.remark(`The collection “${title}” ${fate}.`);
    }
  }
}

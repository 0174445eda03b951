import { Problem } from "../../../markdown/problem";
import { extensionOf, nameOf } from "../../../project/paths";
import { wayTo, type Description, type OldVersion, type Piece } from "../../description";
import type { Reading } from "../../read/reading";
import { decodeRtf } from "../../read/rtf/decode";
import type { Picture } from "../../read/rtf/runs";
import { toMarkdown } from "./blocks";
import type { Surroundings } from "./lines";
import { paragraphsOf, type Aside, type RangedLink } from "./markers";
import { dateOf } from "./metadata";
import { toFountain } from "./script";
import { all, attribute, descendants, first, readXml, textAt, type Element } from "./xml";

/** An item's files, as version 3 calls them, and what older versions put after the item's number. */
const OLDER = {
  "synopsis.txt": "_synopsis.txt",
  "notes.rtf": "_notes.rtf",
  "notes.styles": "_notes.styles",
  "card-image.png": "_icImage.png",
};

/** Enough to tell most pictures apart. Those that seem alike are compared whole. */
const PRINTED_BYTES = 2 ** 16;

interface Context {
  styles?: string[];
  links?: RangedLink[];
  comments?: Map<string, Aside>;
  script?: boolean;
}

/** Turns a project's RTF files into text. */
export class Documents {
  readonly pictures: NonNullable<Description["pictures"]> = new Map();
  /** The keys of the items that a text links to. */
  readonly linked = new Set<string>();
  /** An item's key by its number or UUID. */
  readonly keys = new Map<string, string>();
  readonly styleNames = new Map<string, string>();
  readonly unknownStyles = new Set<string>();
  private readonly picturesByPrint = new Map<string, string>();
  private searchTexts?: Promise<Map<string, string>>;

  constructor(
    private readonly reading: Reading,
    private readonly markdown: boolean,
    private readonly home = "Files",
  ) {}

  /** One of an item's files, in the layout of any version. */
  async fileOf(ids: readonly string[], name: string): Promise<string | undefined> {
    const { source, folder } = this.reading;
    const ending = OLDER[name as keyof typeof OLDER] ?? name.replace(/^content/, "");
    // An id is a name, never a path.
    for (const id of ids.filter((one) => !/[/\\]|^\.+$/.test(one + name))) {
      const found =
        (await source.find(folder, this.home, "Data", id, name)) ??
        (await source.find(folder, "Files/Docs", id + ending));
      if (found) return found;
    }
    return undefined;
  }

  /** An XML file that need not be there. */
  async xml(path: string | undefined, about?: Piece): Promise<Element> {
    return path === undefined ? undefined : this.reading.spare(about, () => readXml(this.reading.source, path));
  }

  /** An item's text. When that is damaged or lost, the plain text that Scrivener keeps for searching. */
  async text(ids: readonly string[], piece: Piece, script: boolean): Promise<string> {
    const path = await this.fileOf(ids, "content.rtf");
    const comments = new Map<string, Aside>();
    const commentsPath = await this.fileOf(ids, "content.comments");
    for (const one of all(await this.xml(commentsPath, piece), "Comment")) {
      await this.reading.spare(piece, async () => {
        const remark = (message: string): void => this.reading.remark(message, piece);
        const paragraphs = paragraphsOf(decodeRtf(one.text, commentsPath ?? ""), { remark });
        comments.set(attribute(one, "ID"), {
          kind: attribute(one, "Footnote") === "Yes" ? "footnote" : "comment",
          paragraphs,
        });
      });
    }
    const context = {
      comments,
      script,
      styles: await this.styles(ids, "content", piece),
      links: await this.links(ids, piece),
    };
    const text = path && (await this.convert(path, piece, context));
    if (text !== undefined) return text;
    const texts = await (this.searchTexts ??= this.readSearchTexts());
    const saved = ids.map((id) => texts.get(id)?.trim()).find(Boolean) ?? "";
    if (!saved && !comments.size) return "";
    if (saved) {
      const cause = path ? "" : "Its file is missing. ";
      this.reading.remark(
        `${cause}Its words were taken from Scrivener's search index, which may be out of date.`,
        piece,
      );
    }
    const escaped = saved.replace(/[\\{}]/g, "\\$&").replaceAll("\n", "\\par ");
    return this.render(`{\\rtf1 ${escaped}}`, "", piece, { comments, script });
  }

  async notes(ids: readonly string[], piece: Piece): Promise<string> {
    const path = await this.fileOf(ids, "notes.rtf");
    return (path && (await this.convert(path, piece, { styles: await this.styles(ids, "notes", piece) }))) ?? "";
  }

  /** The picture on an item's index card, as an embed. */
  async card(ids: readonly string[], piece: Piece): Promise<string> {
    const path = (await this.fileOf(ids, "card-image.png")) ?? (await this.fileOf(ids, "card-image.jpg"));
    const bytes = path && (await this.reading.spare(piece, () => this.reading.source.read(path)));
    return bytes ? `![[${wayTo(this.keep({ name: "", extension: extensionOf(path), bytes }, piece))}]]\n` : "";
  }

  async snapshots(ids: readonly string[], piece: Piece, script: boolean): Promise<OldVersion[]> {
    const { source, folder } = this.reading;
    const versions: OldVersion[] = [];
    for (const id of ids) {
      const files = await source.filesUnder(await source.findFolder(folder, "Snapshots", `${nameOf(id)}.snapshots`), 1);
      const index = await this.xml(
        files.find((path) => nameOf(path) === "index.xml"),
        piece,
      );
      const digits = (stamp: string): string => stamp.replace(/\D/g, "").slice(0, 14);
      const listed = new Map(descendants(index, "Snapshot").map((one) => [digits(textAt(one, "Date")), one]));
      // When the writer has travelled, the index tells another hour than the file's name.
      const byMinute = new Map([...listed].map(([time, one]) => [time.slice(10), one]));
      for (const path of files.filter((one) => extensionOf(one) === "rtf")) {
        const entry = listed.get(digits(nameOf(path))) ?? byMinute.get(digits(nameOf(path)).slice(10));
        const stamp = nameOf(path).replace(/^(.{10})-(\d\d)-(\d\d)-(\d\d)([+-]\d{4}).*/, "$1 $2:$3:$4 $5");
        const styles = textAt(entry, "StyleIDs")
          .split(",")
          .map((style) => this.styleNames.get(style.trim()) ?? "");
        const text = await this.convert(path, piece, { script, styles });
        const date = [stamp, textAt(entry, "Date")].map(dateOf).find((one) => one.getTime()) ?? new Date(0);
        if (text !== undefined) versions.push({ name: textAt(entry, "Title"), date, text });
      }
    }
    return versions;
  }

  /** Nothing when the file is damaged. */
  convert(path: string, piece: Piece, context: Context = {}): Promise<string | undefined> {
    return this.reading.spare(piece, async () => {
      const content = await this.reading.source.read(path);
      if (!content.length) throw new Problem("This file is empty, as a failed sync leaves it.", path);
      try {
        return this.render(content, path, piece, context);
      } catch (error) {
        // Whatever is in it comes along, for the writer to mend.
        if (error instanceof Problem) {
          this.keep({ name: `${piece.title} (damaged)`, extension: "rtf", bytes: content }, piece);
          error.message += " The file is kept among the attachments.";
        }
        throw error;
      }
    });
  }

  private render(content: Uint8Array | string, path: string, piece: Piece, context: Context): string {
    const remark = (message: string): void => this.reading.remark(message, piece);
    const around: Surroundings = {
      markdown: this.markdown,
      comments: context.comments ?? new Map<string, Aside>(),
      remark,
      keep: (picture) => this.keep(picture, piece),
      item: (id) => {
        const key = this.keys.get(id.toUpperCase());
        if (key) this.linked.add(key);
        return key;
      },
    };
    const paragraphs = paragraphsOf(decodeRtf(content, path), {
      ...context,
      remark,
      unknownStyles: this.unknownStyles,
    });
    return (context.script ? toFountain : toMarkdown)(paragraphs, around);
  }

  /** A picture that stands in several snapshots is kept once. */
  private keep({ name, extension, bytes }: Picture, piece: Piece): string {
    const print = `${bytes.length} ${bytes.subarray(0, PRINTED_BYTES).reduce((hash, byte) => Math.imul(hash ^ byte, 0x1000193), 0)}`;
    const known = this.picturesByPrint.get(print) ?? "";
    if (this.pictures.get(known)?.bytes.every((byte, at) => byte === bytes[at])) return known;
    const key = `picture ${this.pictures.size}`;
    const stem = name.replace(/\.(?:png|jpe?g|tiff?)$/i, "") || piece.title || "Picture";
    this.pictures.set(key, { name: `${stem}.${extension || "bin"}`, bytes });
    this.picturesByPrint.set(print, key);
    return key;
  }

  private async styles(ids: readonly string[], of: string, piece: Piece): Promise<string[]> {
    const path = await this.fileOf(ids, `${of}.styles`);
    const list = path && (await this.reading.spare(piece, () => this.reading.source.text(path)));
    return list?.split(",").map((id) => this.styleNames.get(id.trim()) ?? "") ?? [];
  }

  private async links(ids: readonly string[], piece: Piece): Promise<RangedLink[]> {
    const links = descendants(await this.xml(await this.fileOf(ids, "content.links"), piece), "LinkID").map((one) => {
      const [from = 0, length = 0] =
        attribute(one, "Range")
          .match(/\d{1,9}/g)
          ?.map(Number) ?? [];
      return { from, to: from + length, link: `scrivlnk://${one.text.trim()}` };
    });
    return links.filter(({ from, to }) => to > from).sort((a, b) => a.from - b.from);
  }

  private async readSearchTexts(): Promise<Map<string, string>> {
    const index = await this.xml(await this.reading.source.find(this.reading.folder, this.home, "search.indexes"));
    return new Map(descendants(index, "Document").map((one) => [attribute(one, "ID"), first(one, "Text")?.text ?? ""]));
  }
}

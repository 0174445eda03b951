import PDFDocument from "pdfkit";
import { addTo } from "../../markdown/lists";
import { Problem } from "../../markdown/problem";
import { hasRightToLeft } from "../book/text";
import type { Job } from "../job";
import { inVisualOrder, levelsOf, startsRightToLeft } from "./bidi";
import { Bytes } from "./bytes";
import { type Doc, Face } from "./face";
import { Fonts, type FontStyle, type OwnFaces, type Shaped } from "./fonts";
import { MissingCharacters, type Place } from "./missing";
import { Pen } from "./pen";

type PdfJob = Pick<Job, "project" | "warn"> & Partial<Pick<Job, "progress">>;

interface PdfOptions {
  title: string;
  author?: string;
  language?: string;
  /**
   * A preset's `font-files`. Each file says itself whether it is bold or italic. The `serif` family tries them in
   * order, and then the built-in font or wherever `built-in` stands; `mono` puts only the monospaced ones before it.
   */
  fontFiles?: readonly string[];
  /** The caller marks up the structure, for screen readers. */
  tagged?: boolean;
}

export interface TextStyle extends FontStyle {
  /** In points. */
  size: number;
}

/** A PDF being written. Lengths are in points, from the top left corner of the page. */
export class Pdf {
  readonly fonts: Fonts;
  readonly pen: Pen;
  private readonly missing = new MissingCharacters();
  private readonly unended = new Set<ReturnType<Doc["ref"]>>();

  private constructor(
    /** For rules, bookmarks and links. It has no font of its own: text goes through `text` or `pen`. */
    readonly doc: Doc,
    own: OwnFaces,
    private readonly job: PdfJob,
    private readonly file: Bytes,
  ) {
    this.fonts = new Fonts(doc, own, this.missing);
    this.pen = new Pen(doc);
  }

  /** A font file that cannot be used is a warning, and the built-in fonts stand in. */
  static async open(job: PdfJob, { title, author, language, fontFiles, tagged }: PdfOptions): Promise<Pdf> {
    const file = new Bytes();
    // pdfkit's own queue of output takes quadratic time to empty.
    class Collected extends PDFDocument {
      override push(chunk: Uint8Array | null): boolean {
        if (chunk) file.add(chunk);
        return true;
      }
    }
    const doc = new Collected({
      autoFirstPage: false,
      font: "",
      pdfVersion: "1.7",
      displayTitle: true,
      lang: language,
      tagged,
      info: { Title: title, ...(author ? { Author: author } : {}), Creator: "Binder" },
    });
    return new Pdf(doc, await readFaces(job, doc, fontFiles, language), job, file);
  }

  addPage(width: number, height: number): void {
    this.doc.addPage({ size: [width, height], margin: 0 });
  }

  /** Asks readers to show facing pages from right to left. */
  readFromRight(): void {
    this.doc._root.data.ViewerPreferences.data.Direction = "R2L";
  }

  width(text: string, style: TextStyle): number {
    return this.words(text, style).reduce((sum, word) => sum + word.width * style.size, 0);
  }

  /** Sets one line with its baseline at `y`, and gives the `x` at which it ends. `place` is for warnings. */
  text(text: string, x: number, y: number, style: TextStyle, place: Place = {}): number {
    for (const word of this.words(text, style, place)) {
      this.pen.write(word, x, y, style.size);
      x += word.width * style.size;
    }
    this.pen.lift();
    return x;
  }

  /** Gives undefined when the work fails, and leaves the file sound. */
  attempt<T>(work: () => T): T | undefined {
    const { doc, unended } = this;
    const { page } = doc;
    const open = doc.ref.bind(doc);
    doc.ref = (data) => {
      const object = open(data);
      const end = object.end.bind(object);
      object.end = (chunk) => void (unended.delete(object) && end(chunk));
      unended.add(object);
      return object;
    };
    try {
      return work();
    } catch {
      return undefined;
    } finally {
      Reflect.deleteProperty(doc, "ref");
      doc.page = page;
    }
  }

  /** Warns of the characters that no font had, and gives the file. */
  async finish(): Promise<Uint8Array> {
    for (const warning of this.missing.warnings) this.job.warn(warning);
    await this.job.progress?.("Saving", 0, 1);
    this.doc.end();
    // pdfkit does not end the file while failed work has left an object open.
    for (const object of this.unended) Object.assign(object, { data: {} }).end("");
    return this.file.take();
  }

  private words(text: string, style: FontStyle, place?: Place): Shaped[] {
    const levels = hasRightToLeft(text) ? levelsOf(text, startsRightToLeft(text) ?? false) : [];
    const words: { text: string; level: number }[] = [];
    for (let start = 0, end = 1; start < text.length; end++) {
      if (end < text.length && text[end - 1] !== " " && text[end] !== " " && levels[end] === levels[start]) continue;
      words.push({ text: text.slice(start, end), level: levels[start] ?? 0 });
      start = end;
    }
    return inVisualOrder(words).map((word) => this.fonts.shape(word.text, style, place, word.level === 1));
  }
}

/** The faces of the named files, by font family. */
async function readFaces(
  { project, warn }: PdfJob,
  doc: Doc,
  names: readonly string[] = [],
  language = "",
): Promise<OwnFaces> {
  const { library } = project;
  const families = new Map<string, Face[]>();
  for (const name of names) {
    if (name.toLowerCase() === "built-in") {
      families.set("built-in", []);
      continue;
    }
    const path = library.resolve(name.replace(/^!?\[\[(.*)\]\]$/, "$1"), project.path, project.folder)?.path;
    try {
      if (!path) throw new Problem(`The font file “${name}” is not in the vault.`, project.path);
      const face = Face.fromFile(doc, await library.files.read(path), path, language);
      addTo(families, face.family, face);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      warn({ message: `${error.message} The PDF is set without it.`, path: error.path });
    }
  }
  return [...families.values()];
}

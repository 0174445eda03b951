import { counted, Problem, type Warning } from "../../markdown/problem";
import { asText, property, readProperties } from "../../markdown/properties";
import { newBinder } from "../../outline/edits";
import type { ItemDraft } from "../../outline/item-text";
import { BINDER_NAME } from "../../project/binders";
import { isInside, isMarkdown, joinPath, stemOf } from "../../project/paths";
import type { Progress } from "../../project/progress";
import { importedSnapshot } from "../../safety/snapshots/snapshot-file";
import { rowsOf, type Description, type Piece, type Remark, type Row } from "../description";
import { KINDS, type Found } from "../kinds/table";
import type { Source } from "../source/source";
import { Links, wayBetween } from "./links";
import { ATTACHMENTS_FOLDER, endingOf, Names, NOTES_FOLDER, placePieces, REPORT } from "./names";
import { filled, noteText } from "./notes";
import { gather, reportText } from "./report";

/** The folder of a project to be. Paths run from it. */
export interface Destination {
  /** Makes the folders that it needs, and never replaces a file. */
  create(path: string, content: string | Uint8Array): Promise<void>;
  /** Takes away all that was made. */
  discard(): Promise<void>;
}

export interface Imported {
  summary: string;
  /** How many lines of the report are about single items and files. */
  remarks: number;
  /** Those that name a file of the source: it is damaged, or its encoding was guessed. */
  warnings: Warning[];
}

export function summaryOf(rows: readonly Row[]): string {
  const struck = rows.filter(({ included }) => !included).length;
  return (
    counted(rows.length - struck, "item") +
    (struck ? ` in the manuscript and ${counted(struck, "struck", "struck")}` : "")
  );
}

/** Leaves a whole project or nothing. */
export async function wholly<Result>(destination: Destination, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    await destination.discard();
    throw error;
  }
}

export function writeProject(
  source: Source,
  found: Found,
  description: Description,
  destination: Destination,
  progress: Progress,
): Promise<Imported> {
  return wholly(destination, () => new ProjectWriter(source, description, destination).run(found, progress));
}

/** The text of the notes file at `path`, which links back as one that Binder makes does. */
export function notesText(path: string, about: string, properties: Record<string, unknown>, notes: string): string {
  const text = notes && !notes.endsWith("\n") ? `${notes}\n` : notes;
  return noteText("", { "notes-for": `[[${wayBetween(path, about, true)}]]`, ...properties }, text);
}

/** Empty when the file would go by this title anyway. */
export function displayName({ title, head = "", properties }: Piece, path: string): string {
  const own = asText(properties?.title ?? property(readProperties(head).values, "title")).trim();
  return title.normalize() === stemOf(path).normalize() && (!own || own === title) ? "" : title;
}

class ProjectWriter {
  private readonly names = new Names();
  private readonly links: Links;
  private readonly paths: Map<Piece, string>;
  private readonly remarks: Remark[];
  private readonly written = new Set<string>();

  constructor(
    private readonly source: Source,
    private readonly description: Description,
    private readonly destination: Destination,
  ) {
    this.links = new Links(source, this.names);
    this.paths = placePieces(description.pieces, this.names);
    this.remarks = [...description.remarks];
  }

  async run(found: Found, progress: Progress): Promise<Imported> {
    const { description, links, destination } = this;
    const { title, settings, pieces, pictures = new Map<string, { name: string; bytes: Uint8Array }>() } = description;
    const rows = rowsOf(pieces);
    links.paths.set(found.index, BINDER_NAME);
    for (const [{ key, origin, missing }, path] of this.paths) {
      for (const name of [key, origin]) if (name && !missing) links.paths.set(name, path);
    }
    for (const [key, { name, bytes }] of pictures) {
      await progress("Writing", 0, rows.length);
      const path = this.names.claim(ATTACHMENTS_FOLDER, stemOf(name), endingOf(name.slice(name.lastIndexOf(".") + 1)));
      links.paths.set(key, path);
      await destination.create(path, bytes);
    }
    const drafts = new Map<Piece, ItemDraft>();
    for (const [at, { piece }] of rows.entries()) {
      await progress("Writing", at, rows.length);
      drafts.set(piece, await this.write(piece));
    }
    const typed = (description.remainder ?? "").trim().replace(/<!--\s{0,9}\/?binder\s{0,9}-->/gi, "");
    const remainder = typed && `\n${await this.moved(typed, found.index, BINDER_NAME, undefined)}\n`;
    // The list grows as notes among them are found to link to more.
    for (const [at, { origin, path }] of links.attachments.entries()) {
      await progress("Copying", at, links.attachments.length);
      await this.copy(origin, path, undefined);
    }

    const unread = await this.unread(found);
    const summary = `Imported ${summaryOf(rows)} from ${this.source.nameOf(found.kind === "text" ? found.index : found.folder)} (${KINDS[found.kind].label}).`;
    await destination.create(REPORT, reportText(summary, this.remarks, unread, this.paths));
    const nested = (piece: Piece): ItemDraft => ({ ...drafts.get(piece), children: piece.children.map(nested) });
    const binder = newBinder(filled({ title, ...settings }), pieces.map(nested));
    await progress("Writing", 1, 1);
    // Last, so that there is no project until it is whole.
    await destination.create(BINDER_NAME, binder.source + remainder);
    const lines = gather(this.remarks).filter(([one]) => one?.about ?? one?.path);
    return {
      summary,
      remarks: lines.length + (unread.length ? 1 : 0),
      warnings: lines.flatMap(([one]) => (one?.path ? one : [])),
    };
  }

  private async write(piece: Piece): Promise<ItemDraft> {
    const { title, head = "", text, origin, tags = [] } = piece;
    const path = this.paths.get(piece);
    const isFirst = path !== undefined && !this.written.has(path);
    const holdsProperties = isFirst && isMarkdown(path) && text !== undefined && !readProperties(head).error;
    if (isFirst) this.written.add(path);
    if (isFirst && text !== undefined) {
      const properties = holdsProperties ? this.properties({ ...piece.properties, tags }, path) : {};
      const body = await this.moved(text, origin ?? piece.partOf, path, piece);
      await this.destination.create(path, isMarkdown(path) ? noteText(head, properties, body) : head + body);
      await this.writeSnapshots(piece, path, head);
    } else if (isFirst && piece.copy && origin) await this.copy(origin, path, piece);
    return {
      path,
      name: path === undefined ? title : displayName(piece, path),
      notes: await this.writeNotes(piece, path, holdsProperties),
      tags: holdsProperties ? [] : tags,
      struck: piece.struck || piece.reference,
    };
  }

  private properties(values: Record<string, unknown>, path: string): Record<string, unknown> {
    return filled(values, (text) => this.links.fill(text, path));
  }

  private async moved(
    text: string,
    origin: string | undefined,
    path: string,
    about: Piece | undefined,
  ): Promise<string> {
    const remark = (message: string): void =>
      void this.remarks.push({ message, about, path: about ? undefined : origin });
    const hasLinks = origin !== undefined && !path.endsWith(".fountain");
    return this.links.fill(hasLinks ? await this.links.move(text, origin, path, remark) : text, path);
  }

  private async writeNotes(
    piece: Piece,
    file: string | undefined,
    holdsProperties: boolean,
  ): Promise<string | undefined> {
    const own = holdsProperties ? {} : filled(piece.properties ?? {});
    if (!piece.notes?.trim() && !Object.keys(own).length) return undefined;
    const path = this.names.claim(NOTES_FOLDER, file ? stemOf(file) : piece.title, ".notes.md");
    const notes = await this.moved(piece.notes ?? "", piece.notesOrigin, path, piece);
    await this.destination.create(path, notesText(path, file ?? BINDER_NAME, this.properties(own, path), notes));
    return path;
  }

  /** Each has the note's properties of today, so that restoring one changes the text alone. */
  private async writeSnapshots(piece: Piece, of: string, head: string): Promise<void> {
    for (const { name, date, text } of piece.snapshots ?? []) {
      const body = this.links.fill(text, of);
      const whole = isMarkdown(of)
        ? noteText(head, this.properties({ ...piece.properties, tags: piece.tags }, of), body)
        : body;
      const file = importedSnapshot({ of, name, taken: date, text: whole }, (path) =>
        this.written.has(path.toLowerCase()),
      );
      this.written.add(file.path.toLowerCase());
      await this.destination.create(file.path, file.text);
    }
  }

  private async copy(origin: string, path: string, about: Piece | undefined): Promise<void> {
    let content: string | Uint8Array;
    try {
      const isNote = !about && isMarkdown(origin);
      content = isNote
        ? await this.moved(await this.source.text(origin), origin, path, about)
        : await this.source.read(origin);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      return void this.remarks.push({ message: `${error.message} It was not copied.`, path: origin, about });
    }
    await this.destination.create(path, content);
  }

  /** What lies in the project's folder and did not come along. */
  private async unread({ kind, folder, index }: Found): Promise<string[]> {
    const { source, description } = this;
    const files = kind === "text" ? [] : await source.filesUnder(folder);
    const own = files.filter((path) => isInside(path, folder) && path !== index && !source.used.has(path));
    return own.map((path) => joinPath(path.slice(folder.length))).filter((path) => !description.needless?.test(path));
  }
}

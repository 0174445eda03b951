import { bodyStart } from "../../markdown/frontmatter";
import { fitsWikilink } from "../../markdown/links";
import { Problem, type Warning } from "../../markdown/problem";
import { asText, property, readProperties, type Properties } from "../../markdown/properties";
import { hasBinderName } from "../../project/binders";
import { extensionOf, folderOf, isProse, joinPath, leavesVault, relativePath, stemOf } from "../../project/paths";
import type { Progress } from "../../project/progress";
import { referenceGroup, refusePastLimits, wayTo, type Description, type Piece, type Remark } from "../description";
import type { Source } from "../source/source";
import { firstWords, isUuid } from "./titles";

export interface Choices {
  /** Keep Markdown that was typed in rich text. By default, as the project was last compiled. */
  markdown?: boolean;
  /** The deepest level of heading at which a long file is split. */
  level?: number;
  /** The line at which a long file is split, in place of headings. */
  separator?: string;
}

export type Reader = (reading: Reading) => Promise<Omit<Description, "remarks" | "caveats">>;

/** One reader's pass over one project. */
export class Reading {
  readonly remarks: Remark[] = [];
  readonly caveats: Warning[] = [];
  private total = 0;
  private done = 0;

  constructor(
    readonly source: Source,
    readonly folder: string,
    /** The file that says what the project is. Empty for kinds that have none. */
    readonly index: string,
    readonly choices: Choices,
    private readonly progress: Progress,
  ) {}

  remark(message: string, about?: Piece | string): void {
    this.remarks.push(typeof about === "string" ? { message, path: about } : { message, about });
  }

  /** Says that more documents will be read, so that too many are refused before the work. */
  expect(count: number): void {
    this.total += count;
    refusePastLimits(0, this.total - 1, this.index || this.source.nameOf(this.folder));
  }

  async step(): Promise<void> {
    await this.progress("Reading", this.done++, Math.max(this.total, this.done));
  }

  /** Runs work on one document, whose damage costs a line in the report and no more. */
  async spare<Result>(about: Piece | undefined, work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.remarks.push({ message: error.message, path: error.path, line: error.line, about });
      return undefined;
    }
  }

  /** The piece for a file that a project lists. With no title, it goes by its own. */
  async document(listed: string, title = "", folder = this.folder): Promise<Piece> {
    await this.step();
    const typed = listed.replaceAll("\\", "/");
    const isAbsolute = /^(?:\/|~\/|[a-z]:\/)/i.test(typed);
    const path = joinPath(folder, typed);
    const found = isAbsolute ? undefined : await this.source.find(path);
    const extension = extensionOf(path);
    const piece: Piece = { title, origin: isAbsolute ? undefined : (found ?? path), children: [] };
    piece.extension = extension === "markdown" ? "md" : extension;
    if (found === undefined) {
      const isOutside = isAbsolute || leavesVault(path);
      const fate = isOutside ? "lies outside the source, and was not read" : "is missing";
      const message = `The file “${listed.replace(/^\.\//, "")}” ${fate}.`;
      piece.missing = true;
      this.remark(message, piece);
      if (!isOutside) this.caveats.push({ message });
    } else if (isProse(found)) await this.fill(piece, found);
    else piece.copy = true;
    piece.title ||= asText(property(propertiesOf(piece), "title")).trim() || stemOf(found ?? path);
    if (isUuid(piece.title)) piece.title = firstWords(piece.text ?? "");
    return piece;
  }

  private async fill(piece: Piece, path: string): Promise<void> {
    const text = await this.spare(piece, () => this.source.text(path));
    if (text === undefined) {
      // Its bytes may yet be mended, so they come along, but cannot be joined into a manuscript.
      Object.assign(piece, { copy: true, struck: true });
      return this.remark("It cannot be read as text, so it is struck.", piece);
    }
    const start = /^(?:md|txt|text)$/.test(piece.extension ?? "") ? bodyStart(text) : 0;
    [piece.head, piece.text] = [text.slice(0, start), text.slice(start)];
    const { error } = readProperties(piece.head);
    if (error) this.remarks.push({ ...error, path, about: piece });
  }

  /** Pieces for files under a folder, with subfolders as groups. */
  async tree(folder: string, paths: readonly string[], read = (path: string) => this.file(path)): Promise<Piece[]> {
    const groups = new Map<string, Piece[]>([[folder, []]]);
    const childrenOf = (path: string): Piece[] => {
      const children = groups.get(path) ?? [];
      if (!groups.has(path)) childrenOf(folderOf(path)).push({ title: relativePath(folderOf(path), path), children });
      groups.set(path, children);
      return children;
    };
    for (const path of paths) childrenOf(folderOf(path)).push(await read(path));
    return childrenOf(folder);
  }

  /** The piece for a file that a listing gave. */
  file(path: string, title = ""): Promise<Piece> {
    return this.document(`./${path}`, title, "");
  }

  /** The texts under a folder that have not been read. */
  async leftovers(folder: string, wanted: (path: string) => boolean = () => true, depth?: number): Promise<Piece[]> {
    const paths = (await this.source.filesUnder(folder, depth)).filter(
      (path) => isProse(path) && !this.source.used.has(path) && !hasBinderName(path) && wanted(path),
    );
    this.expect(paths.length);
    return this.tree(folder, paths);
  }

  /** A struck group for texts that the project does not list, so that no word stays behind. */
  unlisted(pieces: Piece[]): Piece[] {
    const groups = referenceGroup("Not in the outline", pieces);
    for (const group of groups)
      this.remark("These texts lie in the project, but it does not list them. They are struck.", group);
    return groups;
  }
}

export function propertiesOf({ head }: Piece): Properties {
  return readProperties(head ?? "").values;
}

/** A piece's own properties, for a reader that will write them anew. Broken ones stay as they are. */
export function takeProperties(piece: Piece): Record<string, unknown> {
  const { values, error } = readProperties(piece.head ?? "");
  if (!error) piece.head = "";
  return { ...values };
}

/** A property's value, with each id of another file made a link to it. */
export function linkedTo(value: unknown, paths: ReadonlyMap<string, string>): unknown {
  const linked = (id: unknown): unknown => {
    const path = typeof id === "string" && fitsWikilink(id) ? paths.get(id) : undefined;
    return path === undefined ? id : `[[${wayTo(path)}|${asText(id)}]]`;
  };
  return Array.isArray(value) ? value.map(linked) : linked(value);
}

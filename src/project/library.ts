import { decode } from "../markdown/decode";
import { addTo, groupBy } from "../markdown/lists";
import { Note } from "../markdown/note";
import { Problem } from "../markdown/problem";
import { hasBinderName, isBinder } from "./binders";
import type { Files } from "./files";
import { LinkIndex, type Found } from "./link-index";
import { folderOf, isHidden, isInside, isProse, leavesVault, withExtension } from "./paths";

const READS_AT_ONCE = 32;
const RENAMES_KEPT = 20_000;

/** What Binder knows of one vault: which files there are, which were renamed, and the notes read so far. */
export class Library {
  /** Goes up whenever a link might resolve differently. */
  version = 0;
  private readonly known: Set<string>;
  private readonly notes = new Map<string, Note>();
  /** Reads that are under way or still current. */
  private readonly reads = new Map<string, Promise<Note>>();
  private readonly listeners = new Set<() => void>();
  /** `renames` backwards, so that moving a large folder does not search them for each file. It may hold stale paths. */
  private readonly formerPaths: Map<string, string[]>;
  private links: LinkIndex | null = null;
  private folders: Map<string, string[]> | null = null;
  private readonly binderFolders = new Map<string, boolean>();

  constructor(
    readonly files: Files,
    paths: Iterable<string>,
    /** Old path to new path. A link to the old one is still found, and is mended with the next edit. */
    readonly renames = new Map<string, string>(),
  ) {
    this.known = new Set(paths);
    this.formerPaths = groupBy(renames.keys(), (old) => renames.get(old) ?? "");
  }

  static async open(files: Files): Promise<Library> {
    return new Library(files, await files.list());
  }

  get paths(): ReadonlySet<string> {
    return this.known;
  }

  /** Calls back after any change to files, notes or outlines. Returns a function that stops it. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  announce(): void {
    for (const listener of this.listeners) listener();
  }

  // What happened to the files. The plugin passes on the vault's events.

  reset(paths: Iterable<string>): void {
    this.known.clear();
    for (const path of paths) {
      this.known.add(path);
      this.renames.delete(path);
    }
    this.relink();
  }

  added(path: string): void {
    this.known.add(path);
    this.renames.delete(path);
    this.reads.delete(path);
    this.relink();
  }

  removed(path: string): void {
    this.known.delete(path);
    this.notes.delete(path);
    this.reads.delete(path);
    this.relink();
  }

  renamed(from: string, to: string): void {
    if (!this.known.has(from)) return this.added(to);
    const olds = (this.formerPaths.get(from) ?? []).filter((old) => this.renames.get(old) === from);
    for (const old of [...olds, from]) {
      this.renames.set(old, to);
      addTo(this.formerPaths, to, old);
    }
    this.renames.delete(to);
    this.formerPaths.delete(from);
    for (const old of this.renames.keys()) if (this.renames.size <= RENAMES_KEPT || !this.renames.delete(old)) break;
    this.known.add(to);
    this.removed(from);
  }

  /** Marks one note, or all, to be read again when next loaded. `note` gives the old text until then. */
  changed(path?: string): void {
    if (path === undefined) this.reads.clear();
    else this.reads.delete(path);
  }

  /** Forgets how links resolve: files have come or gone, or a note became or ceased to be a binder. */
  relink(): void {
    this.version++;
    this.links = this.folders = null;
    this.binderFolders.clear();
    this.announce();
  }

  // Finding files.

  /** The file at a path, in whatever letter case or Unicode form. */
  find(path: string): string | undefined {
    return this.known.has(path) ? path : this.index.find(path);
  }

  private get index(): LinkIndex {
    return (this.links ??= new LinkIndex(this.known, this.renames));
  }

  /** Where a link in the note at `source` leads, for the project in `home`. */
  resolve(target: string, source: string, home: string): Found | null {
    // Most links spell out the path from their own folder, which takes no index.
    const beside = `${source.slice(0, source.lastIndexOf("/") + 1)}${target}.md`;
    if (!target.includes(".") && this.known.has(beside)) return { path: beside, moved: false };
    return this.index.resolve(target, folderOf(source), (path) => {
      // Pictures are shared freely; only another book's text must not be taken for this one's.
      if (!isProse(withExtension(path))) return null;
      for (let folder = folderOf(path); folder !== home; folder = folderOf(folder)) {
        if (this.holdsBinder(folder)) return folder;
        if (!folder) break;
      }
      return null;
    });
  }

  filesIn(folder: string): readonly string[] {
    return (this.folders ??= groupBy(this.known, folderOf)).get(folder) ?? [];
  }

  filesUnder(folder: string): string[] {
    return [...this.known].filter((path) => isInside(path, folder));
  }

  /** The binders directly in a folder. A binder.md stands alone unless `all` is set, which spares a look at the rest. */
  bindersIn(folder: string, all = false): string[] {
    const named = all ? [] : this.filesIn(folder).filter(hasBinderName);
    return named.length ? named : this.filesIn(folder).filter((path) => isBinder(path, this.files));
  }

  holdsBinder(folder: string): boolean {
    const holds = this.binderFolders.get(folder) ?? this.bindersIn(folder).length > 0;
    this.binderFolders.set(folder, holds);
    return holds;
  }

  // Reading and writing.

  /** The note as last read. */
  note(path: string): Note | undefined {
    return this.notes.get(path);
  }

  load(path: string): Promise<Note> {
    const known = this.reads.get(path);
    if (known) return known;
    const read: Promise<Note> = this.files.read(path).then((bytes) => {
      const { text, encoding } = decode(bytes, path);
      if (text.slice(0, 200).split("\0").length > 3) throw new Problem("This is not a text file.", path);
      const fresh = new Note(path, text, encoding);
      const old = this.notes.get(path);
      const note = old?.text === fresh.text && old.encoding === encoding ? old : fresh;
      if (this.reads.get(path) === read) this.notes.set(path, note);
      return note;
    });
    this.reads.set(path, read);
    return read;
  }

  /** Loads many notes, a few at a time. Returns why some could not be read. */
  async loadAll(paths: Iterable<string>): Promise<Problem[]> {
    const waiting = [...new Set(paths)].reverse();
    const problems: Problem[] = [];
    const work = async (): Promise<void> => {
      for (let path = waiting.pop(); path !== undefined; path = waiting.pop()) {
        try {
          await this.load(path);
        } catch (error) {
          if (!(error instanceof Problem)) throw error;
          problems.push(error);
        }
      }
    };
    await Promise.all(Array.from({ length: READS_AT_ONCE }, work));
    return problems;
  }

  async create(path: string, content: string | Uint8Array): Promise<void> {
    if (leavesVault(path)) throw new Problem("This path is outside the vault.", path);
    if (isHidden(path)) throw new Problem("A name that starts with a dot is hidden from Obsidian.", path);
    await this.files.create(path, content);
    if (!this.known.has(path)) this.added(path);
  }

  async update(path: string, change: (text: string) => string): Promise<void> {
    await this.files.update(path, change);
    this.changed(path);
    if (this.notes.has(path)) await this.load(path);
    this.announce();
  }

  async rename(from: string, to: string): Promise<void> {
    await this.files.rename(from, to);
    if (this.known.has(from)) this.renamed(from, to);
  }

  async remove(path: string): Promise<void> {
    await this.files.remove(path);
    this.removed(path);
  }
}

import { decode, type Encoding } from "../markdown/decode";
import { counted, Problem, type Warning } from "../markdown/problem";
import { asText, property } from "../markdown/properties";
import { fold } from "../markdown/text";
import type { Link } from "../markdown/tokens";
import { itemOf, reword } from "../outline/edits";
import { byTarget } from "../outline/identity";
import { readItemText, withFile, withNotes } from "../outline/item-text";
import type { Item, ItemId, Outline } from "../outline/outline";
import { parseOutline } from "../outline/parse";
import { revert } from "../outline/revert";
import { hasBinderName, isConflictCopy } from "./binders";
import { Entry, type Target } from "./entry";
import { History, type Undo } from "./history";
import type { Library } from "./library";
import { folderOf, joinPath, nameOf, relativePath, stemOf, withExtension } from "./paths";

export type Edit = (outline: Outline) => Outline;

export function encodingWarning(path: string, encoding: Encoding): Warning[] {
  return encoding === "windows-1252"
    ? [{ path, message: "This file is not UTF-8, and was read as Windows-1252." }]
    : [];
}

function strayWarning(path: string, { strays: [first, ...more] }: Outline): Warning[] {
  if (first === undefined) return [];
  const others = more.length ? ` The same goes for ${counted(more.length, "later line")}.` : "";
  const message = `This link is not an item, because its line does not start with a hyphen and a space.${others}`;
  return [{ path, line: first + 1, message }];
}

/** A binder joined to its files. binder.md is the only truth: every edit starts from the text that is on disk. */
export class Project {
  readonly history = new History();
  private current = parseOutline("");
  private encoding: Encoding = "utf-8";
  private joined: { outline: Outline; entries: Entry[] } | null = null;
  private readonly targets = new Map<string, Target>();
  private version = -1;

  private constructor(
    readonly library: Library,
    /** The binder note. It changes when that is renamed. */
    public path: string,
  ) {}

  static async open(library: Library, path: string): Promise<Project> {
    const project = new Project(library, path);
    await project.refresh();
    return project;
  }

  get outline(): Outline {
    return this.current;
  }

  get folder(): string {
    return folderOf(this.path);
  }

  get title(): string {
    return this.setting("title") || defaultTitle(this.path, this.library);
  }

  /** A plain value from the binder's properties; empty when it is not set. */
  setting(key: string): string {
    return asText(property(this.current.settings, key)).trim();
  }

  get readOnly(): Warning | null {
    return this.current.readOnly && { ...this.current.readOnly, path: this.path };
  }

  /** What the writer should know of the binder itself, short of its being read-only. */
  get warnings(): Warning[] {
    const stem = fold(stemOf(this.path));
    const copies = this.library
      .filesIn(this.folder)
      .filter((path) => path !== this.path && fold(nameOf(path)).startsWith(stem) && isConflictCopy(path));
    const message = "This is a sync conflict copy of the binder. Compare it with the binder, then delete it.";
    return [
      ...encodingWarning(this.path, this.encoding),
      ...strayWarning(this.path, this.current),
      ...copies.map((path) => ({ path, message })),
    ];
  }

  /** In reading order. An entry has the same index as its item. */
  get entries(): readonly Entry[] {
    this.forgetStaleTargets();
    if (this.joined?.outline !== this.current) {
      const entries: Entry[] = [];
      for (const item of this.current.items) {
        const parent = (item.parent && entries[item.parent.index]) ?? null;
        const entry = new Entry(this.library, item, parent, this.target(item.text.link), this.target(item.text.notes));
        parent?.children.push(entry);
        entries.push(entry);
      }
      this.joined = { outline: this.current, entries };
    }
    return this.joined.entries;
  }

  find(id: ItemId): Entry | undefined {
    return this.entries[this.current.byId.get(id)?.index ?? -1];
  }

  /** Like `find`, but gives up with a message when the item is gone. */
  entry(id: ItemId): Entry {
    return this.entries[itemOf(this.current, id).index] as Entry;
  }

  entryFor(path: string): Entry | undefined {
    return this.entries.find((entry) => entry.path === path);
  }

  /** The binder, and every file that it names. */
  get sources(): Set<string> {
    const named = this.entries.flatMap(({ file, notesFile }) => [file?.path ?? [], notesFile?.path ?? []].flat());
    return new Set([this.path, ...named]);
  }

  /** A vault path as it runs from the project folder. */
  relative(path: string): string {
    return relativePath(this.folder, path);
  }

  private forgetStaleTargets(): void {
    if (this.version === this.library.version) return;
    this.version = this.library.version;
    this.targets.clear();
    this.joined = null;
  }

  private target(link: Link | null): Target | null {
    if (!link) return null;
    let target = this.targets.get(link.target);
    if (!target) {
      const found = this.library.resolve(link.target, this.path, this.folder);
      const expected = (): string =>
        joinPath(link.target.startsWith("/") ? "" : this.folder, withExtension(link.target));
      target = found ? { ...found, missing: false } : { path: expected(), moved: false, missing: true };
      this.targets.set(link.target, target);
    }
    return target;
  }

  /** Reads the notes that titles, tags, properties and word counts come from. Returns why some could not be read. */
  load(entries: readonly Entry[] = this.entries): Promise<Problem[]> {
    return this.library.loadAll(entries.flatMap((entry) => entry.needs));
  }

  /** Reads binder.md again. */
  refresh(): Promise<void> {
    return this.history.inTurn(async () => {
      const { text, encoding } = decode(await this.library.files.read(this.path), this.path);
      this.encoding = encoding;
      this.adopt(this.read(text));
    });
  }

  /** Edits the binder as one step that can be undone. Returns the outline before and after. */
  edit(label: string, edit: Edit): Promise<[before: Outline, after: Outline]> {
    return this.history.record(label, async (did) => {
      let before = this.current;
      did(await this.apply((outline) => edit((before = outline))));
      return [before, this.current];
    });
  }

  /** Edits the binder as part of a larger step. Call it only within `history.record`. */
  async apply(edit: Edit): Promise<Undo | null> {
    let [before, after] = [this.current, this.current];
    await this.library.files.update(this.path, (text) => {
      // Adopted first, so that the edit sees the entries of the text that it is given.
      this.adopt(this.read(text));
      this.refuseIfReadOnly();
      before = this.mended(this.current);
      after = edit(before);
      return after.source;
    });
    this.adopt(after);
    if (before.source === after.source) return null;
    const undo: Undo = async () => (await this.apply((now) => revert(now, before, after))) ?? undo;
    return undo;
  }

  refuseIfReadOnly(): void {
    const cause = this.readOnly;
    if (cause) throw new Problem(`${cause.message} The project is read-only until then.`, cause.path, cause.line);
  }

  private adopt(outline: Outline): void {
    if (outline === this.current) return;
    this.current = outline;
    this.library.announce();
  }

  private read(text: string): Outline {
    this.forgetStaleTargets();
    const identify = (item: Item): string => this.target(item.text.link)?.path ?? `\n${byTarget(item)}`;
    try {
      return parseOutline(text, this.current, identify);
    } catch (error) {
      throw error instanceof Problem ? new Problem(error.message, this.path, error.line) : error;
    }
  }

  /** Points the links of renamed files at their new places. */
  private mended(outline: Outline): Outline {
    if (!this.library.renames.size) return outline;
    const stale = this.entries.filter(({ file, notesFile }) => file?.moved || notesFile?.moved).map(({ id }) => id);
    return reword(outline, stale, (text, id) => {
      const { file, notesFile } = this.entry(id);
      const source = file?.moved ? withFile(text, this.relative(file.path), "wiki") : text.source;
      return notesFile?.moved ? withNotes(readItemText(source), this.relative(notesFile.path), "wiki") : source;
    });
  }
}

export function defaultTitle(binderPath: string, { files }: Library): string {
  return hasBinderName(binderPath) ? nameOf(folderOf(binderPath)) || files.name : stemOf(binderPath);
}

import type { Note } from "../markdown/note";
import { asText, property, type Properties } from "../markdown/properties";
import { distinctTags } from "../markdown/tags";
import { oneLine } from "../markdown/text";
import type { Item, ItemId } from "../outline/outline";
import type { Library } from "./library";
import type { Found } from "./link-index";
import { isMarkdown, isProse, stemOf } from "./paths";

/** Where a link leads. When `missing`, `path` is where the file would be. */
export interface Target extends Found {
  missing: boolean;
}

/** An item joined to its files. Title, tags and words are complete once `Project.load` has run. */
export class Entry {
  readonly children: Entry[] = [];

  constructor(
    private readonly library: Library,
    readonly item: Item,
    readonly parent: Entry | null,
    readonly file: Target | null,
    readonly notesFile: Target | null,
  ) {}

  get id(): ItemId {
    return this.item.id;
  }

  get kind(): "file" | "missing" | "group" | "placeholder" {
    if (this.file) return this.file.missing ? "missing" : "file";
    return this.children.length ? "group" : "placeholder";
  }

  /** The file, if there is one and it is there. */
  get path(): string | null {
    return this.file?.missing === false ? this.file.path : null;
  }

  get notesPath(): string | null {
    return this.notesFile?.missing === false ? this.notesFile.path : null;
  }

  get note(): Note | undefined {
    return this.path === null ? undefined : this.library.note(this.path);
  }

  /** The item's Markdown note, which holds its tags and properties. */
  get markdownPath(): string | null {
    return this.path !== null && isMarkdown(this.path) ? this.path : null;
  }

  /** The files that its title, tags, properties and words come from. */
  get needs(): string[] {
    const paths = [this.path, this.markdownPath === null ? this.notesPath : null];
    return paths.filter((path): path is string => path !== null && isProse(path));
  }

  get isLoaded(): boolean {
    return (this.note !== undefined && this.notesFile === null) || this.needs.every((path) => this.library.note(path));
  }

  /** Its note's properties or, when it has no Markdown note, those of its notes file. */
  get properties(): Properties {
    const path = this.markdownPath ?? this.notesPath;
    return (path === null ? undefined : this.library.note(path)?.properties) ?? {};
  }

  get title(): string {
    const given = this.item.text.name || (this.file ? asText(property(this.properties, "title")) : "");
    return oneLine(given) || (this.file ? stemOf(this.file.path) : "Untitled");
  }

  get tags(): readonly string[] {
    const own = (this.markdownPath === null ? undefined : this.note?.tags) ?? [];
    const onLine = this.item.text.tags;
    return onLine.length ? distinctTags([...onLine.map((tag) => tag.name), ...own]) : own;
  }

  /** In its own file, without its children. */
  get words(): number {
    return this.note?.words ?? 0;
  }
}

/** The entry and everything under it, in reading order. */
export function branch(entry: Entry): Entry[] {
  return [entry, ...entry.children.flatMap(branch)];
}

export function ancestors(entry: Entry): Entry[] {
  return entry.parent ? [entry.parent, ...ancestors(entry.parent)] : [];
}

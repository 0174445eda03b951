// The index: who and what is in each scene. What is read from a note is kept with that `Note`, so building the story
// again after an edit reads one file.
import type { Note } from "../markdown/note";
import type { Warning } from "../markdown/problem";
import type { Properties } from "../markdown/properties";
import type { Filter } from "../outline/filter";
import { nameKey, namingsOf, ownKey, readEntry, type Naming } from "../markdown/naming";
import type { Entry } from "../project/entry";
import { isForeign } from "../project/foreign";
import { isInside, isProse, stemOf } from "../project/paths";
import { encodingWarning, type Project } from "../project/project";
import { tokensIn } from "../safety/reading";
import { Cast, KINDS, type Kind, type Named, type Subject } from "./cast";
import { Mentions, type Mention } from "./mentions";
import { kindOfItem, kindOfNote, loadCandidates, SHEET_KINDS, shelvedSheets } from "./sheets";

/** The kind of subject that a property names, if any. */
export function kindOfKey(key: string): Kind | undefined {
  return ownKey(key) === "pov" ? "characters" : KINDS.find((kind) => kind === ownKey(key));
}

/** The note that holds an item's properties. */
export function homeOf(project: Project, entry: Entry): string {
  return entry.markdownPath ?? entry.notesPath ?? project.path;
}

function faultsOf({ path, encoding, propertiesError }: Note): Warning[] {
  return [...encodingWarning(path, encoding), ...(propertiesError ? [propertiesError] : [])];
}

function namedIn(properties: Properties, key: string, source: string): Named[] {
  return namingsOf(properties, key).map((naming) => ({ ...naming, source }));
}

export class Story {
  readonly casts: Record<Kind, Cast>;
  /** In book order, with those that are left out. */
  scenes: Entry[] = [];
  /** Notes, or their properties, that could not be read for certain. */
  faults: Warning[] = [];
  private readonly shelved: readonly string[];
  private readonly finders: Partial<Record<Kind, Mentions>> = {};
  private candidates?: Promise<string[]>;

  private constructor(readonly project: Project) {
    const shelved = (this.shelved = shelvedSheets(project));
    const cast = (kind: Kind): Cast => new Cast(project, kind, shelved);
    this.casts = { characters: cast("characters"), places: cast("places"), threads: cast("threads") };
  }

  /** The story as the library now has it. */
  static async of(project: Project): Promise<Story> {
    const story = new Story(project);
    story.faults = [...(await project.load()), ...project.entries.flatMap(({ note }) => (note ? faultsOf(note) : []))];
    const isScene = (entry: Entry): boolean =>
      entry.file ? isProse(entry.file.path) && !kindOfItem(project, entry) : entry.kind === "placeholder";
    story.scenes = project.entries.filter(isScene);
    const inProse = await story.loadProseLinks();
    for (const kind of KINDS) await story.gather(story.casts[kind], inProse);
    return story;
  }

  /** The notes, other than items, that the prose links to. */
  private async loadProseLinks(): Promise<string[]> {
    const { library, sources } = this.project;
    const paths = new Set<string>();
    for (const { note } of this.scenes) {
      for (const token of note?.text.includes("[") ? tokensIn(note) : []) {
        if (token.kind !== "link" || token.external || token.embed || !token.target) continue;
        const path = this.casts.characters.targetOf({ ...token, name: token.target, source: note?.path ?? "" });
        if (path !== null && !sources.has(path)) paths.add(path);
      }
    }
    await library.loadAll(paths);
    return [...paths];
  }

  private async gather(cast: Cast, inProse: readonly string[]): Promise<void> {
    const { project } = this;
    const { library, entries, sources } = project;
    const { kind } = cast;
    const namings = [
      ...namedIn(project.outline.settings, kind, project.path),
      ...entries.flatMap((entry) => namedIn(entry.properties, kind, homeOf(project, entry))),
    ];
    if (kind !== "threads") {
      const isOfKind = (path: string): boolean => kindOfNote(project, path) === kind;
      const linked = [
        ...namings.flatMap((named) => cast.targetOf(named) ?? []),
        ...entries.flatMap((entry) => (kindOfItem(project, entry) === kind ? (entry.path ?? []) : [])),
        ...inProse.filter(isOfKind),
      ];
      const own = this.shelved.filter((path) => this.isOwn(path) && !sources.has(path));
      await library.loadAll(own);
      this.faults.push(...(await library.loadAll(linked.filter((path) => !sources.has(path)))));
      for (const path of linked) cast.addSheet(path, true);
      for (const path of own.filter(isOfKind)) cast.addSheet(path, false);
      const unknown = namings.filter((named) => !cast.meaning(named));
      const bearers = unknown.length ? await this.bearers(cast) : undefined;
      for (const named of unknown) {
        const path = cast.meaning(named) ? undefined : bearers?.get(nameKey(named.name))?.[0];
        if (path !== undefined) cast.addSheet(path, true);
      }
    }
    for (const named of namings) cast.add(named);
  }

  private isOwn(path: string): boolean {
    return isInside(path, this.project.folder) && !isForeign(this.project, path);
  }

  private async bearers(cast: Cast): Promise<Map<string, string[]>> {
    return cast.bearers(await (this.candidates ??= loadCandidates(this.project, this.shelved)));
  }

  /** What a scene's properties name under a key, each once. */
  declared(entry: Entry, key: Kind | "pov"): Map<Subject, Naming> {
    const cast = this.casts[key === "pov" ? "characters" : key];
    const declared = new Map<Subject, Naming>();
    for (const named of namedIn(entry.properties, key, homeOf(this.project, entry))) {
      const subject = cast.meaning(named);
      if (subject && !declared.get(subject)?.beat) declared.set(subject, named);
    }
    return declared;
  }

  /** What a scene's prose names, whether declared or not. */
  mentioned({ note }: Entry, kind: Kind): Map<Subject, Mention> {
    const finder = (this.finders[kind] ??= new Mentions(kind, this.casts[kind].subjects));
    return note ? finder.in(note) : new Map<Subject, Mention>();
  }

  /**
   * A note that would become a sheet of the story if this were written in `source`, though it is not yet part of the
   * book, nor plainly one of the project's own sheets.
   */
  async outsiderIn(key: string, naming: Naming, source: string): Promise<string | undefined> {
    const kind = kindOfKey(key);
    if (!kind || kind === "threads") return undefined;
    const [cast, { sources }] = [this.casts[kind], this.project];
    const target = cast.targetOf({ ...naming, source });
    const paths = target === null ? ((await this.bearers(cast)).get(nameKey(naming.name)) ?? []) : [target];
    const isLinked = (path: string): boolean =>
      SHEET_KINDS.some((one) => this.casts[one].subjects.some((subject) => subject.linked && subject.path === path));
    return paths.find(
      (path) => !sources.has(path) && !isLinked(path) && !(this.isOwn(path) && kindOfNote(this.project, path)),
    );
  }

  /** The filter with the names that its characters, places and threads now go by. */
  withAliases(filter: Filter): Filter {
    return filter.map((term) => {
      const kind = term.property === undefined ? undefined : kindOfKey(term.property);
      if (!kind) return term;
      const cast = this.casts[kind];
      const [named] = readEntry("", term.value);
      const { library, path, folder } = this.project;
      // A note that was renamed is still found under its old name.
      const renamed = named && library.resolve(named.name, path, folder);
      const known = [named?.name ?? "", ...(renamed?.moved ? [stemOf(renamed.path)] : []), ...(term.also ?? [])];
      const subject = known.map((name) => cast.find(name)).find(Boolean);
      return subject ? { ...term, ...cast.termFor(subject) } : term;
    });
  }
}

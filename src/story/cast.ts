import { addTo } from "../markdown/lists";
import { spellingOf, type Term } from "../outline/filter";
import { nameKey, phraseOf, type Naming } from "../markdown/naming";
import { isMarkdown, stemOf } from "../project/paths";
import type { Project } from "../project/project";
import { ID_KEYS, kindOfNote, namesOf, type SheetKind } from "./sheets";

export const KINDS = ["characters", "places", "threads"] as const;
export type Kind = (typeof KINDS)[number];

/** A character, a place or a thread. */
export interface Subject {
  readonly kind: Kind;
  name: string;
  id: string;
  /** Every name that it goes by, with the aliases. */
  names: string[];
  aliases: string[];
  /** Its note, if it has one. Threads have none. */
  readonly path: string | null;
  /** False for a note that only lies in the project's folder: nothing in the book names or links it. */
  linked: boolean;
}

/** A naming with the note that it stands in. */
export interface Named extends Naming {
  source: string;
}

/** The subjects of one kind, and which of them a link or word means. */
export class Cast {
  readonly subjects: Subject[] = [];
  private readonly byPath = new Map<string, Subject>();
  private readonly byName = new Map<string, Subject>();
  private readonly byAlias = new Map<string, Subject>();
  /** The names that several notes go by first. */
  private readonly shared = new Set<string>();
  /** Under each name, how the book spells it and whom that means. */
  private readonly spellings = new Map<string, { spelling: string; subject: Subject }[]>();
  private readonly targets = new Map<string, string | null>();

  constructor(
    private readonly project: Project,
    readonly kind: Kind,
    private readonly shelved: readonly string[],
  ) {}

  /** By any of its names. */
  find(name: string): Subject | undefined {
    return this.byName.get(nameKey(name)) ?? this.byAlias.get(nameKey(name));
  }

  meaning(named: Named): Subject | undefined {
    return this.byPath.get(this.targetOf(named) ?? "") ?? this.find(named.name);
  }

  /** The note that a link leads to. Unlike a scene, a shelved sheet may be borrowed from another book by name alone. */
  targetOf({ target, name, source }: Named): string | null {
    if (target === undefined || this.kind === "threads") return null;
    const { library, folder } = this.project;
    const key = `${source.slice(0, source.lastIndexOf("/") + 1)}\n${target}`;
    let path = this.targets.get(key);
    if (path === undefined) {
      const found =
        library.resolve(target, source, folder)?.path ??
        this.shelved.find((one) => nameKey(stemOf(one)) === nameKey(name));
      this.targets.set(key, (path = found && isMarkdown(found) && found !== this.project.path ? found : null));
    }
    return path;
  }

  /** Adds a note that has been read. Where two share a name, a word means the one that was added first. */
  addSheet(path: string, linked: boolean): void {
    const known = this.byPath.get(path);
    if (known) return void (known.linked ||= linked);
    const kind = this.kind as SheetKind;
    const { own, aliases } = namesOf(this.project, path, kind);
    const [name = ""] = own;
    const [place, isNamesake] = [this.project.relative(path), this.byName.has(nameKey(name))];
    if (isNamesake) this.shared.add(nameKey(name));
    const id =
      phraseOf(this.project.library.note(path)?.properties ?? {}, ID_KEYS[kind]) || (isNamesake ? place : name);
    const subject = { kind, name, id, names: [...own, ...aliases], aliases, path, linked };
    this.byPath.set(path, subject);
    this.subjects.push(subject);
    enter(this.byName, [...own, place], subject);
    enter(this.byAlias, aliases, subject);
  }

  /** Of these notes, which have been read, those that go by each name: by their own first, then by an alias. */
  bearers(paths: readonly string[]): Map<string, string[]> {
    const kind = this.kind as SheetKind;
    const fitting = paths.filter((path) => (kindOfNote(this.project, path) ?? kind) === kind);
    const sheets = fitting.map((path) => ({ path, ...namesOf(this.project, path, kind) }));
    const bearers = new Map<string, string[]>();
    for (const which of ["own", "aliases"] as const)
      for (const sheet of sheets) for (const key of sheet[which].map(nameKey)) addTo(bearers, key, sheet.path);
    return bearers;
  }

  /** Takes note of a naming. One that means nobody known becomes a subject with no note. */
  add(named: Named): void {
    const { name, label } = named;
    let subject = this.meaning(named) ?? (label ? this.find(label) : undefined);
    if (!subject) {
      subject = { kind: this.kind, name, id: name, names: [], aliases: [], path: null, linked: true };
      this.subjects.push(subject);
    }
    subject.linked = true;
    addTo(this.spellings, nameKey(name), { spelling: spellingOf(named), subject });
    const names = [name, label ?? name].filter((one) => !subject.names.includes(one));
    subject.names.push(...new Set(names));
    enter(this.byName, subject.path === null ? names : [], subject);
    // "Ines" is a better name to show than "ines", and a thread's name than its id.
    const isPlain = subject.name === subject.name.toLowerCase();
    if (label && subject.name === subject.id) subject.name = label;
    else if (subject.path === null && isPlain && nameKey(name) === nameKey(subject.name)) subject.name = name;
  }

  /** What narrows to this subject and no other. Namesakes go by their paths. */
  termFor(subject: Subject): Pick<Term, "value" | "also" | "except"> {
    const { name, names, path } = subject;
    const used = names.flatMap((one) => this.spellings.get(nameKey(one)) ?? []);
    const others = new Set(used.map(({ spelling }) => spelling));
    for (const one of used) if (one.subject === subject) others.delete(one.spelling);
    return {
      value: path !== null && this.shared.has(nameKey(name)) ? this.project.relative(path) : name,
      also: [...new Set(names)],
      except: others.size ? [...others].sort() : undefined,
    };
  }
}

function enter(index: Map<string, Subject>, names: readonly string[], subject: Subject): void {
  for (const key of names.map(nameKey)) if (!index.has(key)) index.set(key, subject);
}

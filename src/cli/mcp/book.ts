import { groupBy } from "../../markdown/lists";
import { Problem, type Warning } from "../../markdown/problem";
import { fold } from "../../markdown/text";
import { nameKey, phraseOf, readEntry } from "../../markdown/naming";
import { outlineNumbers } from "../../outline/outline";
import type { Entry } from "../../project/entry";
import { lookUp } from "../../project/lookup";
import { isProse, joinPath } from "../../project/paths";
import type { Project } from "../../project/project";
import { statusOf } from "../../project/status";
import type { Kind, Subject } from "../../story/cast";
import { positionsOf, type Position } from "../../story/chapters";
import { foldText } from "../../story/folding";
import { bodyOf } from "../../story/parts";
import type { Story } from "../../story/story";

/**
 * The story as one call of a tool sees it. Arguments only ever choose among its items and linked subjects: none
 * becomes a path to read.
 */
export class Book {
  readonly project: Project;
  readonly warnings: Warning[];
  readonly positions: Map<Entry, Position>;
  readonly numbers: string[];
  private readonly byId: Map<string, Entry[]>;

  constructor(readonly story: Story) {
    const project = (this.project = story.project);
    this.warnings = [...(project.readOnly ? [project.readOnly] : []), ...story.faults];
    this.positions = positionsOf(story);
    this.numbers = outlineNumbers(project.outline);
    this.byId = groupBy(project.entries, ({ properties }) => fold(phraseOf(properties, "scene_id")));
    this.byId.delete("");
  }

  /** What `item` finds it by. */
  idOf(entry: Entry): string {
    const own = phraseOf(entry.properties, "scene_id");
    if (this.byId.get(fold(own))?.length === 1) return own;
    return entry.file ? this.project.relative(entry.file.path) : (this.numbers[entry.item.index] ?? "");
  }

  /** By its path or `scene_id`, else by title or outline number. */
  async item(id: string): Promise<Entry> {
    const { project } = this;
    const atPath = project.entryFor(joinPath(project.folder, id));
    const [first, ...others] = atPath ? [atPath] : (this.byId.get(fold(id)) ?? []);
    if (!first) return lookUp(project, id);
    if (others.every(({ path }) => path === first.path)) return first;
    const paths = [first, ...others].map((entry) => this.idOf(entry));
    throw new Problem(`Several items have the scene_id “${id}”: ${paths.join(", ")}. Give a path.`);
  }

  subjects(kind: Kind): Subject[] {
    return this.story.casts[kind].subjects.filter(({ linked }) => linked);
  }

  findSubject(kind: Kind, typed: string): Subject | undefined {
    const name = readEntry("", typed)[0]?.name ?? typed;
    const subjects = this.subjects(kind);
    const path = joinPath(this.project.folder, typed);
    const named = this.story.casts[kind].find(name);
    const loose = (text: string): string => foldText(nameKey(text));
    return (
      (named?.linked ? named : undefined) ??
      subjects.find((one) => one.path === path || one.path === `${path}.md`) ??
      subjects.find(({ names }) => names.some((one) => loose(one) === loose(name)))
    );
  }

  subject(kind: Kind, typed: string): Subject {
    const subject = this.findSubject(kind, typed);
    if (!subject) throw new Problem(`No ${kind.slice(0, -1)} is called “${typed}”. See list_${kind}.`);
    return subject;
  }

  /** All that follows a note's properties, without the blank lines around it. */
  async textOf(path: string): Promise<string> {
    if (!isProse(path)) throw new Problem("This is not a text file.", path);
    const { text } = bodyOf(await this.project.library.load(path));
    return text.replace(/^\n+/, "").trimEnd();
  }

  async proseOf({ file }: Entry): Promise<string> {
    if (file?.missing) throw new Problem("This file is missing.", file.path);
    return file ? this.textOf(file.path) : "";
  }

  /** A scene's facts, without those that it lacks. */
  describe(entry: Entry): object {
    const { story, project } = this;
    const phrase = (key: string): string | undefined => phraseOf(entry.properties, key) || undefined;
    const ids = (key: Kind | "pov"): string[] => [...story.declared(entry, key).keys()].map(({ id }) => id);
    const { part, chapter } = this.positions.get(entry) ?? {};
    return {
      scene_id: this.idOf(entry),
      path: entry.file ? project.relative(entry.file.path) : undefined,
      title: entry.title,
      part: part?.number ?? part?.title,
      chapter: chapter?.number,
      chapter_title: chapter?.entry && chapter.entry !== entry ? chapter.title : undefined,
      synopsis: phrase("synopsis"),
      pov: ids("pov").join(", ") || undefined,
      beat: phrase("beat"),
      story_time: phrase("story-time"),
      characters: ids("characters"),
      places: ids("places"),
      threads: [...story.declared(entry, "threads")].map(([{ id }, { beat }]) => ({ thread_id: id, beat })),
      tags: entry.tags,
      status: statusOf(entry) || undefined,
      word_count: entry.words,
      left_out: !entry.item.included || undefined,
      missing: entry.kind === "missing" || undefined,
    };
  }
}

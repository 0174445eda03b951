// The placeholders that stand for a fact about an item, the project or the day.
import { bodyStart } from "../../markdown/frontmatter";
import type { Note } from "../../markdown/note";
import { asList, property, type Properties } from "../../markdown/properties";
import { ancestors, branch, type Entry } from "../../project/entry";
import type { Project } from "../../project/project";
import { TEMPLATE_FIELDS } from "../../project/template";
import { authorOf, languageOf, withoutLinks } from "../facts";
import type { CompileOptions } from "../manuscript";
import type { Slot } from "../plan/plan";
import { byPattern, byStyle, DATE_PARTS, readDate } from "./dates";

/** The item, or other linked note, that a placeholder is about. */
export interface Subject {
  title: string;
  properties: Properties;
  tags: readonly string[];
  note?: Note;
  entry?: Entry;
  /** Absent when it is not in this manuscript. */
  slot?: Slot;
}

export interface Asking {
  project: Project;
  options: CompileOptions;
  subject: Subject;
  now: Date;
  /** What follows the colon. */
  argument: string;
  /** An item's place among those beside it in the manuscript, from 1. */
  positionOf: (slot: Slot) => number;
  /** Says why there is no value, and gives an empty one. */
  lacks: (why: string) => string;
}

type Variable = (asking: Asking) => string | number | Promise<string | number>;

function textOf(properties: Properties, key: string): string {
  return asList(property(properties, key)).map(withoutLinks).join(", ");
}

/** The titles from the top of the outline down to the subject's. */
function lineage({ slot, entry, title }: Subject): string[] {
  if (!slot) return [...(entry ? ancestors(entry).reverse() : []).map((one) => one.title), title];
  const titles: string[] = [];
  for (let one: Slot | null = slot; one; one = one.parent) titles.unshift(one.name);
  return titles;
}

const included = (entries: readonly Entry[] = []): number => entries.filter(({ item }) => item.included).length;
const own =
  (key: string): Variable =>
  ({ subject }) =>
    textOf(subject.properties, key);
const author =
  (part: "name" | "forename" | "surname"): Variable =>
  ({ project, lacks }) =>
    authorOf(project)[part] || lacks("the project has no author");
const projectTitle: Variable = ({ project }) => project.title;
const shortTitle: Variable = ({ project }) => project.setting("short-title") || project.title;
const parentTitle: Variable = ({ subject, project }) =>
  lineage(subject).at(-2) ?? subject.entry?.parent?.title ?? project.title;
const OUTSIDE = "that note is not in this manuscript";

const VARIABLES: Readonly<Record<string, Variable>> = {
  title: ({ subject }) => subject.title,
  parenttitle: parentTitle,
  position: ({ subject: { slot }, positionOf, lacks }) => (slot ? positionOf(slot) : lacks(OUTSIDE)),
  parentposition: ({ subject: { slot }, positionOf, lacks }) =>
    slot?.parent ? positionOf(slot.parent) : slot ? 1 : lacks(OUTSIDE),
  linkid: ({ subject: { entry }, lacks }) => (entry ? entry.item.index + 1 : lacks(OUTSIDE)),
  label: own("label"),
  status: own("status"),
  doctarget: own("target"),
  keywords: ({ subject }) => subject.tags.join(", "),
  linecount: ({ subject: { note } }) =>
    note?.text
      .slice(bodyStart(note.text))
      .split("\n")
      .filter((line) => line.trim()).length ?? 0,
  subdoccount: ({ subject: { entry } }) => included(entry?.children),
  descendantcount: ({ subject: { entry } }) => included(entry?.children.flatMap(branch)),
  revision: async ({ subject: { note }, options }) => ((note && (await options.countSnapshots?.(note.path))) ?? 0) + 1,
  custom: ({ subject, project, argument, lacks }) => {
    const holder = [subject.properties, project.outline.settings].find((one) => property(one, argument) !== undefined);
    return holder ? textOf(holder, argument) : lacks(`there is no property “${argument}”`);
  },

  surname: author("surname"),
  lastname: author("surname"),
  forename: author("forename"),
  firstname: author("forename"),
  initial: ({ project, lacks }) => [...authorOf(project).forename][0] ?? lacks("the project has no author"),
  author: author("name"),
  name: author("name"),
  fullname: author("name"),
  username: author("name"),
  compilegroup: ({ project, options: { only } }) => (only?.length === 1 && only[0]?.title) || project.title,
  draftname: projectTitle,
  projecttitle: projectTitle,
  projectname: projectTitle,
  abbr_projecttitle: shortTitle,
  abbr_projectname: shortTitle,
  abbr_title: shortTitle,
  drafttarget: ({ project, lacks }) => project.setting("target") || lacks("the project has no target"),
  sessiontarget: ({ project, lacks }) => project.setting("daily-target") || lacks("the project has no daily target"),
};

/** Takes a name in lower case. */
export function variable(name: string): Variable | undefined {
  if (Object.hasOwn(VARIABLES, name)) return VARIABLES[name];
  const field = TEMPLATE_FIELDS.get(name);
  if (field)
    return ({ project, lacks }) => field(project.outline.settings, project.title) || lacks("the project does not say");
  const spaced = /^(title|parenttitle|level\d+_title)_no_spaces$/.exec(name)?.[1];
  if (spaced) return async (asking) => String(await variable(spaced)?.(asking)).replace(/\s/g, "");
  const level = /^level(\d+)_title$/.exec(name)?.[1];
  if (level) return ({ subject, project }) => [project.title, ...lineage(subject)][Number(level)] ?? "";
  if (Object.hasOwn(DATE_PARTS, name))
    return ({ now, project }) => byPattern(now, DATE_PARTS[name] ?? "", languageOf(project));
  const [, style = "", event, part] = /^(short|medium|long|full)?(created|modified)?(date|time)$/.exec(name) ?? [];
  if (part !== "date" && part !== "time") return undefined;
  return (asking) => {
    const date = event === "created" || event === "modified" ? dateOf(asking, event) : asking.now;
    if (!date) return asking.lacks("the item has no such date");
    const language = languageOf(asking.project);
    return asking.argument ? byPattern(date, asking.argument, language) : byStyle(date, style, part, language);
  };
}

/** The note's own property comes first, since syncing and copying change a file's times. */
function dateOf({ subject, options }: Asking, event: "created" | "modified"): Date | undefined {
  const time = subject.note && options.timesOf?.(subject.note.path)?.[event];
  return readDate(textOf(subject.properties, event)) ?? (time ? new Date(time) : undefined);
}

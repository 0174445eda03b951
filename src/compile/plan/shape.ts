// Tells parts, chapters and scenes from the shape of an outline and from what its items are called.
import { groupBy } from "../../markdown/lists";
import { fold } from "../../markdown/text";
import { ancestors, branch, type Entry } from "../../project/entry";
import { folderOf, nameOf } from "../../project/paths";
import type { Project } from "../../project/project";
import { presetOf, type Preset } from "../preset";
import type { Role } from "../section";
import {
  areNumberedToSort,
  CHAPTER,
  COUNTS,
  most,
  nameFor,
  NAMES_DIVISION,
  ONLY_NUMBER,
  PART,
  SORT_NUMBER,
  UNNUMBERED,
} from "./names";
import { matterOf, sectionOf, type Slot } from "./plan";

const CONTAINER = /^(?:chapters|scenes|parts|manuscript|draft|src|text|contents?|body|main matter)$/i;

/** "front" for a group called "Front matter", and likewise "back". */
export function matterOfGroup(entry: Entry): string {
  return (entry.kind === "group" && /^(front|back)[ _-]?matter$/.exec(fold(entry.title))?.[1]) || "";
}

/** A group that stands for a folder, such as "chapters", rather than for a division of the book. */
export function isWrapper(project: Project, entry: Entry): boolean {
  if (entry.kind !== "group" || sectionOf(entry)) return false;
  const known = wrappers.get(entry) ?? wraps(project, entry);
  wrappers.set(entry, known);
  return known;
}

const wrappers = new WeakMap<Entry, boolean>();

function wraps(project: Project, entry: Entry): boolean {
  if (entry.parent && !isWrapper(project, entry.parent)) return false;
  const { title } = entry;
  if (CONTAINER.test(title) || matterOfGroup(entry)) return true;
  const siblings = entry.parent?.children ?? project.outline.roots;
  if (siblings.length > 1 || PART.test(title) || CHAPTER.test(title)) return false;
  const isFolder = entry.children.every(({ path }) => path === null || nameOf(folderOf(path)) === title);
  return (
    fold(title) === fold(project.title) || (isFolder && branch(entry).some(({ path }) => path?.includes(`${title}/`)))
  );
}

type Division = "part" | "chapter" | "scene";

/** Judged on the whole outline, so that a chapter is still one when it is compiled alone. */
class Shape {
  readonly hasParts: boolean;
  /** Most chapters are within parts, so one that is not is an interlude or the like. */
  readonly isMostlyInParts: boolean;

  constructor(
    private readonly project: Project,
    preset: Preset,
  ) {
    const tops = project.entries.filter(
      (entry) => entry.item.included && !this.above(entry) && !isWrapper(project, entry),
    );
    const main = tops.filter((entry) => !UNNUMBERED.test(entry.title) && matterOf(entry, matterOfGroup) === "main");
    const branches = main.filter((entry) => kept(entry).length);
    this.isMostlyInParts = branches.flatMap(kept).length >= main.length - branches.length;
    const isDeep = (entry: Entry): boolean =>
      preset.shape === "book" && this.isMostlyInParts && kept(entry).some((child) => kept(child).length);
    const holdsChapters = (entry: Entry): boolean =>
      !CHAPTER.test(entry.title) &&
      (PART.test(entry.title) || isDeep(entry) || most(kept(entry), ({ title }) => CHAPTER.test(title)));
    this.hasParts = most(branches, holdsChapters);
  }

  above(entry: Entry): Entry | undefined {
    return ancestors(entry).find((one) => !isWrapper(this.project, one));
  }

  divisionOf(entry: Entry): Division {
    const [own, parent] = [sectionOf(entry), this.above(entry)];
    if (own === "part" || own === "chapter" || own === "scene") return own;
    if (parent) return this.divisionOf(parent) === "part" ? "chapter" : "scene";
    const { title } = entry;
    const isLikeTheParts =
      this.hasParts &&
      entry.children.some(({ item }) => item.included) &&
      !CHAPTER.test(title) &&
      !UNNUMBERED.test(title);
    return PART.test(title) || isLikeTheParts ? "part" : "chapter";
  }
}

function kept(entry: Entry): Entry[] {
  return entry.children.filter(({ item }) => item.included);
}

/** Gives each slot its role, level and layout. */
export function giveRoles(project: Project, preset: Preset, slots: readonly Slot[]): void {
  const shape = new Shape(project, preset);
  for (const slot of slots) {
    const { matter, parent, entry } = slot;
    const division =
      matter === "main" ? shape.divisionOf(entry) : parent?.matter === matter && parent.hasText ? "scene" : "chapter";
    const layout = preset.sections.get(matter === "main" || division === "scene" ? division : matter) ?? slot.layout;
    slot.layout = matter !== "main" && division === "scene" && layout.title ? { ...layout, title: "<$title>" } : layout;
    slot.role = division === "scene" && layout.title ? "section" : division;
    slot.standsApart = division === "part" && preset.shape === "report";
    if (layout.title) slot.title = nameFor(entry);
  }

  const chapterLevel = slots.some(({ role }) => role === "part") ? 2 : 1;
  // Where a part is only a page, its chapters stand after it rather than under it.
  let afterPartPage = false;
  const interludes = new Set<Slot>();
  for (const slot of slots) {
    const { role, parent, entry } = slot;
    if (role === "part") afterPartPage = !kept(entry).length;
    const isLoose =
      role === "chapter" &&
      !shape.above(entry) &&
      !(afterPartPage && slot.matter === "main" && !UNNUMBERED.test(slot.name));
    if (role === "part" || isLoose) slot.level = 1;
    else if (role === "chapter") slot.level = chapterLevel;
    else slot.level = Math.min((parent && parent.role !== "part" ? parent.level : chapterLevel) + 1, 6);
    if (isLoose && shape.hasParts && shape.isMostlyInParts) interludes.add(slot);
  }

  dropSortNumbers(project, slots);
  const stock = presetOf(project, preset.base, {}).sections;
  for (const role of ["part", "chapter", "section"] as const) {
    const name = role === "section" ? "scene" : role;
    const peers = slots.filter((slot) => slot.role === role && slot.matter === "main");
    settleNumbers(peers, role, preset, preset.sections.get(name)?.title === stock.get(name)?.title, interludes);
  }
}

/** Judged on all of an item's neighbours, so that it has the same title when it is compiled alone. */
function dropSortNumbers(project: Project, slots: readonly Slot[]): void {
  const numbered = slots.filter(
    ({ matter, role, name }) => matter === "main" && role !== "scene" && SORT_NUMBER.test(name),
  );
  for (const [parent, some] of groupBy(numbered, ({ entry }) => entry.parent)) {
    const neighbours = parent?.children ?? project.entries.filter((entry) => !entry.parent);
    const names = neighbours.map(nameFor).filter((name) => !UNNUMBERED.test(name));
    if (areNumberedToSort(names)) for (const slot of some) slot.shortTitle = slot.name.replace(SORT_NUMBER, "");
  }
}

/**
 * Keeps a layout's number from doubling one that a title already has. A writer who numbers most titles has also chosen
 * which go without, and the titles stay as typed unless the preset asks for a form of its own.
 */
function settleNumbers(
  peers: readonly Slot[],
  role: Role,
  preset: Preset,
  isStock: boolean,
  interludes: ReadonlySet<Slot>,
): void {
  // A lone "451" is a title.
  const areNumbers = most(peers, ({ name }) => ONLY_NUMBER.test(name));
  const numberIn = ({ name }: Slot): string =>
    (role === "section" ? undefined : (role === "part" ? PART : CHAPTER).exec(name)?.[0]) ??
    (areNumbers && ONLY_NUMBER.test(name) ? name : "");
  const counts = (slot: Slot): boolean => numberIn(slot) !== "" || COUNTS.test(slot.name);
  const isByHand = most(
    peers.filter(({ name }) => !UNNUMBERED.test(name)),
    (slot) => counts(slot) || NAMES_DIVISION.test(slot.name),
  );
  for (const slot of peers) {
    const hasNumber = counts(slot) || (isByHand && NAMES_DIVISION.test(slot.name));
    const goesWithout = isByHand || interludes.has(slot) || (role === "chapter" && UNNUMBERED.test(slot.name));
    const isApart = !hasNumber && goesWithout && sectionOf(slot.entry) !== role;
    slot.standsApart ||= isApart;
    if (isApart || (isByHand && isStock && hasNumber) || COUNTS.test(slot.name)) {
      slot.layout = { ...slot.layout, title: preset.sections.get("unnumbered")?.title || "<$title>" };
    } else if (numberIn(slot) && /<\$(?!title>)/i.test(slot.layout.title)) {
      slot.shortTitle = slot.name.slice(numberIn(slot).length);
      if (!slot.name) slot.layout = { ...slot.layout, title: slot.layout.title.replace(/[\s:.]*<\$title>/, "") };
    }
  }
}

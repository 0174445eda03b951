// Which items become sections, and the layout that each takes.
import type { Warning } from "../../markdown/problem";
import { asList, asText, property } from "../../markdown/properties";
import { fold } from "../../markdown/text";
import type { Entry } from "../../project/entry";
import type { Project } from "../../project/project";
import type { Layout, Preset } from "../preset";
import type { Matter, Role } from "../section";

export const NO_LAYOUT: Layout = { title: "", prefix: "", suffix: "", separator: "", newPage: false };

/** An item's place in the book, before it has any text. */
export class Slot {
  readonly children: Slot[] = [];
  /** False for an item that is only there to head those under it. */
  hasText = false;
  layout = NO_LAYOUT;
  role: Role = "scene";
  level: number;
  /** It takes no number in `<$hn>` unless it asks for one. */
  standsApart = false;
  /** A better title than the item's own, and that again without any number of its own. */
  title?: string;
  shortTitle?: string;
  private known?: Matter;

  constructor(
    readonly entry: Entry,
    readonly parent: Slot | null,
    private readonly matterOf: (entry: Entry) => Matter,
  ) {
    this.level = Math.min(entry.item.depth + 1, 6);
  }

  /** What `<$title>` gives. */
  get name(): string {
    return this.shortTitle ?? this.title ?? this.entry.title;
  }

  get matter(): Matter {
    return (this.known ??= this.matterOf(this.entry));
  }
}

export function hasLayouts({ levels, shape, sections, script }: Preset): boolean {
  return !script && (levels.length > 0 || shape !== null || sections.size > 0);
}

function setting(entry: Entry, key: string): string {
  // Most notes have no such property, and their YAML need not be parsed to see it.
  if (entry.markdownPath !== null && !entry.note?.frontmatter.toLowerCase().includes(key)) return "";
  return fold(asText(property(entry.properties, key)).trim());
}

/** The layout that an item asks for by name. */
export function sectionOf(entry: Entry): string {
  return setting(entry, "section");
}

/** An item is of its parent's matter unless it says otherwise, or `implied` does. */
export function matterOf(entry: Entry | null, implied?: (entry: Entry) => string): Matter {
  if (!entry) return "main";
  const own = setting(entry, "matter") || implied?.(entry);
  return own === "front" || own === "back" || own === "main" ? own : matterOf(entry.parent, implied);
}

/** `entries` are those in scope. Items above them come along as headings, as far up as `only` reaches. */
export async function plan(
  project: Project,
  preset: Preset,
  entries: readonly Entry[],
  only: readonly Entry[] | undefined,
  warn: (warning: Warning) => void,
): Promise<Slot[]> {
  const shape = preset.shape && !preset.script ? await import("./shape") : null;
  const tops = only && new Set(only.map(({ id }) => id));
  const inScope = (entry: Entry | null): entry is Entry =>
    !!entry && (!tops || tops.has(entry.id) || inScope(entry.parent));
  const slots = new Map<Entry, Slot>();
  const matter = (entry: Entry): Matter => matterOf(entry, shape?.matterOfGroup);
  const place = (entry: Entry | null): Slot | null => {
    if (!inScope(entry)) return null;
    const known = slots.get(entry);
    if (known) return known;
    const parent = place(entry.parent);
    if (shape?.isWrapper(project, entry)) return parent;
    const slot = new Slot(entry, parent, matter);
    parent?.children.push(slot);
    slots.set(entry, slot);
    return slot;
  };
  for (const entry of entries) {
    // A title with nothing under it belongs in an outline report, but not in a book.
    const slot = entry.path !== null || (!preset.text && entry.kind !== "missing") ? place(entry) : null;
    if (slot?.entry === entry) slot.hasText = entry.path !== null;
  }
  const all = [...slots.values()];
  if (!hasLayouts(preset)) return all;
  if (shape) shape.giveRoles(project, preset, all);
  else for (const slot of all) byDepth(slot, preset);
  // An imported project lists the kinds of section that it came with, which are no slips of the pen.
  const declared = new Set(asList(property(project.outline.settings, "section-types")).map(fold));
  for (const slot of all) {
    const name = sectionOf(slot.entry);
    const layout = name ? (preset.sections.get(name) ?? levelNamed(preset, name)) : undefined;
    if (layout && !(preset.shape && /^(?:part|chapter|scene)$/.test(name))) {
      slot.layout = layout;
      slot.standsApart = !!shape && !/<\$(?:a?hn|aon)/i.test(layout.title);
      const depth = preset.levels.indexOf(layout);
      if (depth >= 0) [slot.role, slot.level] = [roleOfLevel(preset, depth), Math.min(depth + 1, 6)];
      else if (layout.title && slot.role === "scene")
        slot.role = slot.level === 1 || layout.newPage ? "chapter" : "section";
    } else if (name && !layout && !declared.has(name)) {
      const message = `The preset “${preset.name}” has no section called “${name}”, so the item's place decided its layout.`;
      warn({ message, path: slot.entry.markdownPath ?? slot.entry.notesPath ?? project.path });
    }
  }
  return all;
}

/** The first level is parts when the second, too, has a title and is not said to run on. */
function roleOfLevel({ levels }: Preset, depth: number): Role {
  const [first, second] = levels;
  const layout = levels[Math.min(depth, levels.length - 1)];
  if (!layout?.title) return "scene";
  const hasParts = !!first?.title && !!second?.title && (second.newPage || /chapter/i.test(second.title));
  if (hasParts && depth === 0) return "part";
  return depth === levels.findIndex(({ title }) => title) + (hasParts ? 1 : 0) ? "chapter" : "section";
}

/** `section: 2` is the second level, and `section: chapter` the level that holds chapters. */
function levelNamed(preset: Preset, name: string): Layout | undefined {
  if (name === "unnumbered" && preset.levels.length) return { ...NO_LAYOUT, title: "<$title>", newPage: true };
  return preset.levels.find((_, depth) => name === String(depth + 1) || name === roleOfLevel(preset, depth));
}

function byDepth(slot: Slot, preset: Preset): void {
  const { depth } = slot.entry.item;
  const layout = preset.levels[Math.min(depth, preset.levels.length - 1)] ?? NO_LAYOUT;
  if (slot.matter === "main") [slot.layout, slot.role] = [layout, roleOfLevel(preset, depth)];
  else {
    slot.layout = preset.sections.get(slot.matter) ?? { ...NO_LAYOUT, newPage: layout.newPage };
    slot.role = slot.parent?.matter === slot.matter && slot.parent.hasText ? "scene" : "chapter";
  }
}

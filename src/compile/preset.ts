import { Problem } from "../markdown/problem";
import { asList, asText, isRecord, property, type Properties } from "../markdown/properties";
import { fold } from "../markdown/text";
import type { Filter } from "../outline/filter";
import { isFountain, isProse } from "../project/paths";
import type { Project } from "../project/project";
import { baseLanguage } from "./facts";
import type { Origin } from "./passage";
import { BUILT_INS, builtIn, isBuiltIn, type BuiltIn } from "./presets/built-ins";
import { readReplacement, type Replacement } from "./presets/replacement";

/** How one kind of item is set. The texts are Markdown with placeholders, and empty when not set. */
export interface Layout {
  title: string;
  prefix: string;
  suffix: string;
  separator: string;
  newPage: boolean;
}

/** A preset with all that it extends merged in. */
export interface Preset {
  name: string;
  /** The built-in that it descends from. */
  base: BuiltIn;
  /** Every key as typed, its own over those that it extends. Writers read their own keys here. */
  keys: Properties;
  /** The text is Fountain, and no Markdown pass touches it. */
  script: boolean;
  /** One for each depth, the last serving all deeper ones. */
  levels: readonly Layout[];
  /** By the name that a note's `section` property gives, in lower case. */
  sections: ReadonlyMap<string, Layout>;
  /** With no `levels`, how parts, chapters and scenes are told from the outline. Null leaves items as they are. */
  shape: "book" | "report" | null;
  replacements: readonly Replacement[];
  filter: Filter;
  /** The status that every item must have reached before output is written. Empty for none. */
  stage: string;
  text: boolean;
  synopses: boolean;
  notes: boolean;
  comments: boolean;
  dropTags: boolean;
  typography: boolean;
  indentedProse: boolean;
  /** `page` is the foot of the page where there are pages, and in Markdown after each item. */
  footnotes: "page" | "chapter" | "end";
  /** These three are null when the preset does not say. Markdown then has none, and other formats have them. */
  links: boolean | null;
  toc: boolean | null;
  titlePage: boolean | null;
}

/** The project's own presets, as typed. */
export function ownPresets(project: Project): Properties {
  const presets = property(project.outline.settings, "presets");
  return isRecord(presets) ? presets : {};
}

export function presetNames(project: Project): string[] {
  return [...new Set([...Object.keys(BUILT_INS), ...Object.keys(ownPresets(project))])];
}

/** The preset that the dialog and `binder export` start from: the one named, or `screenplay` for a book of Fountain. */
export function defaultPreset(project: Project): string {
  if (project.setting("preset")) return project.setting("preset");
  const paths = project.entries.flatMap(({ path }) => (path !== null && isProse(path) ? path : []));
  return paths.filter(isFountain).length * 2 > paths.length ? "screenplay" : "plain";
}

/** Throws a `Problem` that names the preset if it is unknown or wrong. `own` stands in for what the binder holds. */
export function presetOf(project: Project, name = "plain", own = ownPresets(project)): Preset {
  const refuse = (about: string, cause: string): never => {
    throw new Problem(`The preset “${about}” ${cause}`, project.path, placeOfPreset(project, about).line);
  };
  const resolve = (wanted: string, trail: readonly string[]): [BuiltIn, Properties] => {
    const found = [wanted, ...Object.keys(own)].find((one) => Object.hasOwn(own, one) && fold(one) === fold(wanted));
    const stock = fold(wanted);
    // A preset that has a built-in's name changes that built-in.
    if (found === undefined || trail.includes(found)) {
      if (isBuiltIn(stock)) return [stock, builtIn(stock, baseLanguage(project))];
      if (found) refuse(found, `extends itself (${[...trail, found].join(" → ")}).`);
      const choices = `Choose from ${presetNames(project).join(", ")}.`;
      const last = trail.at(-1);
      return last
        ? refuse(last, `extends “${wanted}”, which does not exist. ${choices}`)
        : refuse(wanted, `does not exist. ${choices}`);
    }
    const keys = own[found] ?? {};
    if (!isRecord(keys)) return refuse(found, "must be a list of keys.");
    const parent = asText(keys.extends).trim() || (isBuiltIn(stock) ? stock : "");
    const [base, inherited] = parent ? resolve(parent, [...trail, found]) : (["plain", {}] as const);
    const merged = mergeKeys(inherited, keys);
    // Read at each step, so that a fault is laid to the preset that has it.
    read(found, base, merged, (cause) => refuse(found, cause));
    return [base, merged];
  };
  const spelled = presetNames(project).find((one) => fold(one) === fold(name));
  return read(Object.hasOwn(own, name) ? name : (spelled ?? name), ...resolve(name, []), (cause) =>
    refuse(name, cause),
  );
}

/** Where a preset is typed. For a built-in one, the top of the binder. */
export function placeOfPreset(project: Project, name: string): Origin {
  const lines = Object.hasOwn(ownPresets(project), name) ? project.outline.source.split(/\r\n?|\n/) : [];
  const start = lines.findIndex((line) => /^presets:/i.test(line));
  const at = lines.findIndex((line, index) => index > start && line.replace(/^\s+|["']/g, "").startsWith(`${name}:`));
  return { path: project.path, line: Math.max(at, start, 0) + 1 };
}

/** Maps are merged key by key, replacements run after the inherited ones, and anything else takes the place of the old. */
export function mergeKeys(old: Properties, own: Properties): Properties {
  const merged = Object.entries(own).map(([key, value]): [string, unknown] => {
    const before = old[key];
    if (key === "replacements" && Array.isArray(before)) return [key, before.concat(value ?? [])];
    return [key, isRecord(before) && isRecord(value) ? mergeKeys(before, value) : value];
  });
  return { ...old, ...Object.fromEntries(merged) };
}

function read(name: string, base: BuiltIn, keys: Properties, refuse: (cause: string) => never): Preset {
  const flag = (key: string, within = keys): boolean | null => {
    const value = within[key] ?? null;
    if (value === null || typeof value === "boolean") return value;
    return (
      /^(?:yes|on|true)$/i.test(asText(value)) ||
      (/^(?:no|off|false)$/i.test(asText(value)) ? false : refuse(`needs true or false for “${key}”.`))
    );
  };
  const choice = <Choice extends string>(key: string, choices: readonly Choice[]): Choice | null =>
    (keys[key] ?? "") === ""
      ? null
      : (choices.find((one) => one === keys[key]) ?? refuse(`needs one of ${choices.join(", ")} for “${key}”.`));
  const list = (key: string): unknown[] => {
    const value = keys[key] ?? [];
    return Array.isArray(value) ? value : refuse(`needs a list for “${key}”.`);
  };
  const layout = (typed: unknown): Layout => {
    const within = typed ?? {};
    if (!isRecord(within)) return refuse("has a layout that is not a list of keys such as title and separator.");
    const unknown = Object.keys(within).find((key) => !LAYOUT_KEYS.includes(key));
    if (unknown) refuse(`has a layout with the key “${unknown}”. A layout takes ${LAYOUT_KEYS.join(", ")}.`);
    const text = (key: string): string =>
      typeof (within[key] ?? "") === "object"
        ? refuse(`needs text in quotes for “${key}”.`)
        : asText(within[key]).trim();
    const [title, prefix, suffix, separator] = [text("title"), text("prefix"), text("suffix"), text("separator")];
    return { title, prefix, suffix, separator, newPage: flag("new-page", within) ?? false };
  };
  const sections = keys.sections ?? {};
  if (!isRecord(sections)) refuse("needs a layout for each name under “sections”.");
  const levels = list("levels").map(layout);
  return {
    name,
    base,
    keys,
    script: base === "screenplay" || base === "stage-play",
    levels,
    sections: new Map(Object.entries(sections).map(([key, typed]) => [fold(key), layout(typed)])),
    shape: levels.length ? null : choice("shape", ["book", "report"]),
    replacements: list("replacements").map((typed) => readReplacement(isRecord(typed) ? typed : {}, refuse)),
    filter: [
      ...asList(keys.tags).map((value) => ({ value })),
      ...asList(keys["not-tags"]).map((value) => ({ value, not: true })),
    ],
    stage: asText(keys.stage).trim(),
    text: flag("text") ?? true,
    synopses: flag("synopses") ?? false,
    notes: flag("notes") ?? false,
    comments: flag("comments") ?? false,
    dropTags: flag("drop-tags") ?? false,
    typography: flag("typography") ?? false,
    indentedProse: flag("indented-prose") ?? false,
    footnotes: choice("footnotes", ["page", "chapter", "end"]) ?? "page",
    links: flag("links"),
    toc: flag("toc"),
    // Writers read more from this key than yes or no.
    titlePage:
      (keys["title-page"] ?? null) === null ? null : !/^(?:false|no|none|off)$/i.test(asText(keys["title-page"])),
  };
}

const LAYOUT_KEYS = ["title", "prefix", "suffix", "separator", "new-page"];

import { Problem } from "../../markdown/problem";
import { asText, isRecord, setNestedProperty, type Properties } from "../../markdown/properties";
import { fold } from "../../markdown/text";
import { parseOutline } from "../../outline/parse";
import type { Project } from "../../project/project";
import { mergeKeys, ownPresets, presetNames, presetOf, type Preset } from "../preset";
import { isBuiltIn } from "./built-ins";

type Path = readonly (string | number)[];

function valueAt(keys: unknown, path: Path): unknown {
  return path.reduce((within, step) => (within as Record<string, unknown> | null | undefined)?.[step], keys);
}

/** A copy with one value changed, or with `undefined` removed. A map that is left empty goes too, except in a list. */
function withValue(within: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  const inner = withValue(valueAt(within, [step]), rest, value);
  if (Array.isArray(within)) return within.map((old: unknown, at) => (at === step ? (inner ?? {}) : old));
  const entries = Object.entries({ ...(isRecord(within) ? within : {}), [step]: inner }).filter(
    ([, one]) => one !== undefined,
  );
  return entries.length ? Object.fromEntries(entries) : undefined;
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** A preset while it is edited. It holds only what differs from the one that it extends. */
export class PresetDraft {
  name: string;
  parent: Preset;
  /** The name that it is saved under. Null for one made from a built-in preset. */
  readonly savedAs: string | null;
  private readonly start: Properties;
  private own: Properties;

  constructor(
    readonly project: Project,
    from: string,
  ) {
    const { [from]: saved, ...others } = ownPresets(project);
    this.savedAs = saved === undefined ? null : from;
    this.start = this.own = saved === undefined ? { extends: from } : isRecord(saved) ? saved : {};
    this.parent = presetOf(project, asText(this.own.extends) || (isBuiltIn(from) ? from : "plain"), others);
    this.name = this.savedAs ?? `My ${from}`;
    for (let count = 2; !this.savedAs && this.isTaken(); count++) this.name = `My ${from} ${count}`;
  }

  /** The presets that it could extend. */
  get bases(): string[] {
    return presetNames(this.project).filter((name) => name !== this.savedAs || isBuiltIn(name));
  }

  extend(name: string): void {
    const others = Object.entries(ownPresets(this.project)).filter(([one]) => one !== this.savedAs);
    // Refuses one that extends this one.
    presetOf(this.project, name, { ...ownPresets(this.project), [this.savedAs ?? ""]: { extends: name } });
    this.parent = presetOf(this.project, name, Object.fromEntries(others));
    this.own = { ...this.own, extends: name };
  }

  get isChanged(): boolean {
    return !same(this.own, this.start);
  }

  /** Throws a `Problem` while it is wrong. */
  get preset(): Preset {
    const name = this.savedAs ?? (!this.name || this.isTaken() ? "New preset" : this.name);
    return presetOf(this.project, name, { ...ownPresets(this.project), [name]: this.keys });
  }

  /** A replacement that has nothing to find yet is not one. */
  private get keys(): Properties {
    if (!Array.isArray(this.own.replacements)) return this.own;
    const filled = this.list("replacements").filter((one) => !isRecord(one) || asText(one.find ?? one.regex));
    return (withValue(this.own, ["replacements"], filled.length ? filled : undefined) ?? {}) as Properties;
  }

  /** Replacements are added to the inherited ones, so only its own are given. */
  get(path: Path): unknown {
    return valueAt(path[0] === "replacements" ? this.own : mergeKeys(this.parent.keys, this.own), path);
  }

  list(key: string): unknown[] {
    const value = this.get([key]);
    return Array.isArray(value) ? value : [];
  }

  /** `silent` is what a key means when no preset sets it. */
  set(path: Path, value: unknown, silent?: unknown): void {
    const [key = "", step] = path;
    const isInList = typeof step === "number";
    if (isInList) this.own = { ...this.own, [key]: this.list(String(key)) };
    const inherited = isInList || key === "replacements" ? undefined : (valueAt(this.parent.keys, path) ?? silent);
    const isEmpty = value === "" || same(value, []) || (value === false && path.length > 1);
    this.own = (withValue(
      this.own,
      path,
      same(value, inherited) || (isEmpty && inherited === undefined) ? undefined : value,
    ) ?? {}) as Properties;
  }

  private isTaken(): boolean {
    return presetNames(this.project).some((one) => fold(one) === fold(this.name) && one !== this.savedAs);
  }

  /** One that has a built-in's name changes that built-in, so a copy of it inherits the replacements that it has. */
  private asCopy(): Properties {
    const { keys, parent, savedAs, start } = this;
    const copy: Properties = parent.name === "plain" ? keys : { extends: parent.name, ...keys };
    if (copy.extends !== savedAs || !Array.isArray(copy.replacements)) return copy;
    const inherited: unknown[] = Array.isArray(start.replacements) ? start.replacements : [];
    return { ...copy, replacements: copy.replacements.filter((one) => !inherited.some((old) => same(old, one))) };
  }

  /** Writes only the keys that changed. Under a new name it is a copy, and the old one stays. */
  async save(): Promise<void> {
    const { name, keys, start } = this;
    if (!name) throw new Problem("Give the preset a name.");
    void this.preset;
    await this.project.edit("save preset", (outline) => {
      if (this.isTaken()) throw new Problem(`There is already a preset called “${name}”.`);
      const isCopy = name !== this.savedAs || !isRecord(ownPresets(this.project)[name]);
      const whole = name === this.savedAs ? keys : this.asCopy();
      const changed = Object.keys({ ...start, ...keys }).filter((key) => !same(start[key], keys[key]));
      const source = isCopy
        ? setNestedProperty(outline.source, ["presets", name], whole)
        : changed.reduce((text, key) => setNestedProperty(text, ["presets", name, key], keys[key]), outline.source);
      return parseOutline(source, outline);
    });
  }

  async remove(): Promise<void> {
    const { savedAs, project } = this;
    if (savedAs === null) return;
    await project.edit("delete preset", (outline) => {
      const needs = (typed: unknown): boolean => !isBuiltIn(savedAs) && fold(asText(typed)) === fold(savedAs);
      const heir = Object.entries(ownPresets(project)).find(([, keys]) => isRecord(keys) && needs(keys.extends))?.[0];
      if (heir) throw new Problem(`The preset “${heir}” extends this one, so it was not deleted.`);
      const source = setNestedProperty(outline.source, ["presets", savedAs], undefined);
      return parseOutline(
        needs(project.setting("preset")) ? setNestedProperty(source, ["preset"], undefined) : source,
        outline,
      );
    });
  }
}

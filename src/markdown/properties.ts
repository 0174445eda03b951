import { isMap, isNode, isScalar, isSeq, stringify, visit, type Pair } from "yaml";
import { findFrontmatter } from "./frontmatter";
import { readPlainYaml } from "./plain-yaml";
import { Problem, reasonOf, type Warning } from "./problem";
import { applyChanges, fold, lineEnd, lineEndOf, lineStart, withEvenLineEnds, type Change } from "./text";
import { notYaml, parseYaml, type Yaml } from "./yaml";

export type Properties = Readonly<Record<string, unknown>>;

export interface ParsedProperties {
  values: Properties;
  /** Set when the YAML is broken. `values` then holds what could be read. */
  error?: Warning;
}

export function readProperties(text: string): ParsedProperties {
  const span = findFrontmatter(text)?.yaml;
  const values = readPlainYaml(span ? text.slice(span.from, span.to) : "");
  if (values) return { values };
  const yaml = parseYaml(text);
  if (!yaml) return { values: {} };
  const { error } = yaml;
  if (!isMap(yaml.document.contents)) return { values: {}, error };
  try {
    // `0123` and `1.10` are names to a writer, not numbers.
    visit(yaml.document, {
      Scalar(_, node) {
        if (typeof node.value === "number" && String(node.value) !== node.source) node.value = node.source;
      },
    });
    return { values: yaml.document.toJS() as Properties, error };
  } catch (cause) {
    return { values: {}, error: notYaml(reasonOf(cause)) };
  }
}

/** A property's value, whatever the letter case of its key. */
export function property(values: Properties, key: string): unknown {
  const found = Object.hasOwn(values, key) ? key : Object.keys(values).find((name) => fold(name) === fold(key));
  return found === undefined ? undefined : values[found];
}

/** Whether a value is a map of keys. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A single value as text; empty for a list, a map or nothing. */
export function asText(value: unknown): string {
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean" ? String(value) : "";
}

/** One value or a list of them, as texts. */
export function asList(value: unknown): string[] {
  return [value]
    .flat(3)
    .map((one) => asText(one).trim())
    .filter(Boolean);
}

/** Sets one property, or with `undefined` removes it. Every other byte of the note stays. */
export function setProperty(text: string, key: string, value: unknown, path?: string): string {
  const end = lineEndOf(text);
  const yaml = parseYaml(text);
  if (!yaml) return value === undefined ? text : `---\n${block(key, value)}---\n`.replaceAll("\n", end) + text;
  if (yaml.error) throw new Problem(yaml.error.message, path, yaml.error.line);
  const changes = changesFor(yaml, key, value).map(({ from, to, insert }) => ({
    from: from + yaml.from,
    to: to + yaml.from,
    insert: insert.replace(/\r?\n/g, end),
  }));
  const result = applyChanges(text, changes);
  // An alias elsewhere may lean on what was replaced.
  if (readProperties(result).error) throw new Problem(`“${key}” cannot be changed without breaking the YAML.`, path);
  return result;
}

/** Sets a value inside maps, such as `presets` → `paperback` → `toc`. What stands beside it stays as typed. */
export function setNestedProperty(text: string, [key = "", ...rest]: readonly string[], value: unknown): string {
  if (!rest.length) return setProperty(text, key, value);
  const yaml = parseYaml(text);
  const top = yaml?.document.contents;
  const map =
    isMap(top) && !top.flow
      ? top.items.find((pair) => isScalar(pair.key) && fold(String(pair.key.value)) === fold(key))?.value
      : null;
  const old = property(readProperties(text).values, key);
  const isLastKey = value === undefined && rest.length === 1 && isMap(map) && map.items.length === 1;
  if (yaml && isMap(map) && !map.flow && !isLastKey) {
    // The map's own lines are treated as the properties of a note.
    const even = withEvenLineEnds(yaml.source);
    const [from, to] = [lineStart(even, rangeOf(map)[0]), lineEnd(even, rangeOf(map)[1] - 1) + 1].map(
      (at) => at + yaml.from,
    );
    const rule = `---${lineEndOf(text)}`;
    const inner = rule + text.slice(from, to) + rule;
    if (findFrontmatter(inner) && !readProperties(inner).error)
      return (
        text.slice(0, from) + setNestedProperty(inner, rest, value).slice(rule.length, -rule.length) + text.slice(to)
      );
  }
  const changed = (within: unknown, [step, ...more]: readonly string[]): unknown =>
    step === undefined
      ? value
      : { ...(typeof within === "object" ? within : {}), [step]: changed((within as Properties | null)?.[step], more) };
  return setProperty(text, key, changed(old, rest));
}

function block(key: string, value: unknown): string {
  return stringify({ [key]: value }, { lineWidth: 0 });
}

function flow(value: unknown): string {
  const list = stringify([value], {
    lineWidth: 0,
    collectionStyle: "flow",
    flowCollectionPadding: false,
    blockQuote: false,
  });
  return list.trim().includes("\n") ? JSON.stringify(value) : list.trim().slice(1, -1);
}

function rangeOf(node: unknown): [number, number] {
  return isNode(node) && node.range ? [node.range[0], node.range[1]] : [0, 0];
}

function changesFor({ document, source }: Yaml, key: string, value: unknown): Change[] {
  const map = isMap(document.contents) ? document.contents : null;
  const named = (pair: Pair): string => (isScalar(pair.key) ? String(pair.key.value) : "");
  const pair = map?.items.find((one) => named(one) === key) ?? map?.items.find((one) => fold(named(one)) === fold(key));
  if (map?.flow) {
    const [from, to] = rangeOf(map);
    return [{ from, to, insert: flow({ ...(document.toJS() as Properties), [pair ? named(pair) : key]: value }) }];
  }
  const even = withEvenLineEnds(source);
  const first = rangeOf(map?.items[0]?.key)[0];
  const margin = source.slice(lineStart(even, first), first);
  const lines = (name: string): string => (value === undefined ? "" : block(name, value).replace(/^(?=.)/gm, margin));
  if (!pair) return [{ from: source.length, to: source.length, insert: lines(key) }];

  const [from, to] = rangeOf(pair.value);
  const old = source.slice(from, to);
  if (isSeq(pair.value) && Array.isArray(value) && value.length && pair.value.items.length) {
    const changes = listChanges(source, pair.value.items, value, pair.value.flow === true);
    if (changes) return changes;
  }
  const isOneLine = old !== "" && !old.includes("\n") && value !== undefined;
  if (isOneLine && isSeq(pair.value) && pair.value.flow) return [{ from, to, insert: flow(value) }];
  const scalar = value !== undefined && typeof value !== "object" ? stringify(value, { lineWidth: 0 }).trimEnd() : "\n";
  if (isOneLine && !scalar.includes("\n")) return [{ from, to, insert: scalar }];
  if (isOneLine && even.slice(to, lineEnd(even, to)).includes("#")) return [{ from, to, insert: flow(value) }];
  const [keyFrom, keyTo] = rangeOf(pair.key);
  const last = lineEnd(even, Math.max(to, keyTo) - 1) + 1;
  return [{ from: lineStart(even, keyFrom), to: last, insert: lines(named(pair)) }];
}

/** Removes and appends entries of a list of plain values, leaving the others as typed. Null for any other change. */
function listChanges(source: string, items: unknown[], wanted: unknown[], flowed: boolean): Change[] | null {
  if (!items.every(isScalar)) return null;
  let kept = 0;
  const stays = items.map((item) => {
    const same = kept < wanted.length && [item.source, String(item.value)].includes(asText(wanted[kept]));
    if (same) kept++;
    return same;
  });
  const added = wanted.slice(kept).map(flow);
  if (flowed) {
    const typed = items.filter((_, at) => stays[at]).map((item) => source.slice(...rangeOf(item)));
    const [from, to] = [rangeOf(items[0])[0], rangeOf(items.at(-1))[1]];
    return stays.every(Boolean)
      ? [{ from: to, to, insert: added.map((entry) => `, ${entry}`).join("") }]
      : [{ from, to, insert: [...typed, ...added].join(", ") }];
  }
  const lineOf = (item: unknown): Change => {
    const [from, to] = rangeOf(item);
    return { from: lineStart(source, from), to: lineEnd(source, Math.max(from, to - 1)) + 1, insert: "" };
  };
  const bullet = /^\s*-[ \t]+/.exec(source.slice(lineOf(items[0]).from))?.[0] ?? "  - ";
  const { to } = lineOf(items.at(-1));
  const insert = added.map((entry) => `${bullet}${entry}\n`).join("");
  return [...items.filter((_, at) => !stays[at]).map(lineOf), { from: to, to, insert }];
}

import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { Problem } from "../../../markdown/problem";
import { MAX_DEPTH } from "../../../outline/outline";
import { refuseMany } from "../../description";
import type { Source } from "../../source/source";

export type Element = XmlElement | undefined;

/** The parser reads no DTD, so an entity that one declares stays as it was typed. */
export async function readXml(source: Source, path: string): Promise<Element> {
  const typed = await source.decoded(path);
  refuseMany(typed, /<BinderItem\b/g, path);
  // A pasted title may hold control characters, which XML forbids.
  const text = typed.replace(/[^\t\n -\ufffd]|&#(?:x0*1?[0-8b-ce-f]|0*(?:[0-8]|1[124-9]|2\d|3[01]));/gi, "");
  try {
    return parseXml(text.trimStart(), { ignoreUndefinedEntities: true }).root ?? undefined;
  } catch (error) {
    const { message, line } = error as Error & { line?: number };
    if (line === undefined) throw new Problem(`This file is nested past the limit of ${MAX_DEPTH} levels.`, path);
    throw new Problem(`This file is damaged XML: ${message.replace(/ \(line [^]*/, "")}.`, path, line);
  }
}

/** The elements at a path such as "Labels/Label". */
export function all(parent: Element, path: string): XmlElement[] {
  return path
    .split("/")
    .reduce(
      (found, name) =>
        found.flatMap(({ children }) =>
          children.filter((child): child is XmlElement => child instanceof XmlElement && child.name === name),
        ),
      parent ? [parent] : [],
    );
}

export function first(parent: Element, path: string): Element {
  return all(parent, path)[0];
}

export function textAt(parent: Element, path: string): string {
  return first(parent, path)?.text.trim() ?? "";
}

export function attribute(element: Element, name: string): string {
  return element?.attributes[name] ?? "";
}

/** The elements called `name` at any depth. */
export function descendants(parent: Element, name: string): XmlElement[] {
  const found: XmlElement[] = [];
  const waiting = parent ? [parent] : [];
  for (const { children } of waiting) {
    for (const child of children) {
      if (child instanceof XmlElement && waiting.push(child) && child.name === name) found.push(child);
    }
  }
  return found;
}

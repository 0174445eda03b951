import { flattenScript } from "../compile/read/script";
import { originFinder } from "../compile/passage";
import { bodyStart } from "../markdown/frontmatter";
import { Note } from "../markdown/note";
import { Problem } from "../markdown/problem";
import { property, setProperty } from "../markdown/properties";
import { applyToStored, lineEnd, withUnixLineEnds } from "../markdown/text";
import { insert, type Place } from "../outline/edits";
import type { ItemDraft } from "../outline/item-text";
import type { ItemId } from "../outline/outline";
import { createFile } from "../project/adding";
import { changeNote } from "../project/history";
import { extensionOf, isMarkdown } from "../project/paths";
import type { Project } from "../project/project";
import { textOf } from "./elements";
import { parseScript } from "./parse";

/** Where a section or scene starts in a file. */
export interface Cut {
  kind: "section" | "heading";
  at: number;
  title: string;
  /** A scene lies deeper than any section. */
  depth: number;
}

const DEEPEST = 10;
const SHARED_PROPERTIES = ["tags", "status", "label"];

/** The lines that start a section or scene, but for those that share their line with the end of something hidden. */
export function cutsOf(note: Note): Cut[] {
  const scene = flattenScript(note, () => undefined);
  const originOf = originFinder(scene);
  let [line, at] = [1, 0];
  return parseScript(scene.text).elements.flatMap((element) => {
    if (element.kind !== "heading" && element.kind !== "section") return [];
    for (const wanted = originOf(element.at)?.line ?? 0; line < wanted; line++) at = lineEnd(note.text, at) + 1;
    const start = scene.text.slice(element.at, lineEnd(scene.text, element.at));
    const typed = note.text.slice(at, lineEnd(note.text, at));
    const hidden = /%%|\*\/|\]\]|-->/.exec(typed)?.[0];
    const opener = { "%%": "%%", "*/": "/*", "]]": "[[", "-->": "<!--" }[hidden ?? ""];
    if (opener && !(typed.includes(opener) && typed.trimStart()[0] === start.trimStart()[0])) return [];
    const title = [...textOf(element)].slice(0, 80).join("").trim() || "Untitled";
    return { kind: element.kind, at, title, depth: Math.min(element.depth ?? Infinity, DEEPEST) };
  });
}

/** What a script says, whatever files it is in. */
function reading(path: string, texts: readonly string[]): string {
  const scenes = texts.map((text) => flattenScript(new Note(path, text), () => undefined).text);
  const { fields, elements } = parseScript(scenes.filter(Boolean).join("\n\n"));
  return JSON.stringify([[...(fields ?? [])], elements], (key, value: unknown) =>
    key === "at" || key === "end" ? undefined : value,
  );
}

/** Makes the text from each cut to the next an item under this one, which keeps what stands before the first. */
export function splitScript(project: Project, id: ItemId, note: Note, cuts: readonly Cut[]): Promise<void> {
  return project.history.record("split", async (did) => {
    const { path, text } = note;
    const entry = project.entry(id);
    const from = Math.max(cuts[0]?.at ?? text.length, bodyStart(text));
    const parts = cuts.map(({ at }, index) => text.slice(at, cuts[index + 1]?.at));
    if (reading(path, [text]) !== reading(path, [text.slice(0, from), ...parts])) {
      throw new Problem("This script would read differently in parts, so it was not split.", path);
    }
    const shared = isMarkdown(path) ? SHARED_PROPERTIES : [];
    const head = shared.reduce((all, key) => setProperty(all, key, property(note.properties, key) ?? undefined), "");
    const tags = entry.item.text.tags.map((tag) => tag.name);
    const drafts: ItemDraft[] = [];
    const open = [{ depth: 0, children: drafts }];
    for (const [index, { title, depth }] of cuts.entries()) {
      const draft = await createFile(project, `${title}.${extensionOf(path)}`, entry, head + parts[index]);
      while ((open.at(-1)?.depth ?? 0) >= depth) open.pop();
      const children: ItemDraft[] = [];
      open.at(-1)?.children.push({ ...draft, tags, children });
      open.push({ depth, children });
    }
    const [first] = entry.children;
    const place: Place = first ? { where: "before", id: first.id } : { where: "into", id };
    // The words are in the new files and in the binder before they leave the old file.
    did(await project.apply((outline) => insert(outline, drafts, place)));
    const shorten = (stored: string): string => {
      if (withUnixLineEnds(stored) === text) return applyToStored(stored, [{ from, to: text.length, insert: "" }]);
      throw new Problem("This script changed meanwhile, so its text was copied to the new items, not moved.", path);
    };
    did(await changeNote(project.library, path, shorten));
  });
}

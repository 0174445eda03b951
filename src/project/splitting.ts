import { bodyStart } from "../markdown/frontmatter";
import { Problem } from "../markdown/problem";
import { readProperties, setProperty } from "../markdown/properties";
import { scan } from "../markdown/scan";
import {
  applyChanges,
  applyToStored,
  fold,
  lineEndOf,
  withUnixLineEnds,
  type Change,
  type Span,
} from "../markdown/text";
import { endOf, type Token } from "../markdown/tokens";
import { insert, remove, type Place } from "../outline/edits";
import type { ItemId } from "../outline/outline";
import { createFile } from "./adding";
import type { Entry } from "./entry";
import { changeNote } from "./history";
import { extensionOf, isProse } from "./paths";
import type { Project } from "./project";

/** Properties that name or sum up one file, and so are not handed to a part cut from it. */
const OWN_PROPERTIES = /^(?:title|alias(?:es)?|synopsis|target|(?:scene_)?id)$/i;

/** The label that a token uses or defines. Footnotes and links have separate labels. */
function labelOf(token: Token): string | null {
  if (token.kind === "footnote" || token.kind === "footnote-mark") return `^${fold(token.label)}`;
  return token.kind === "definition" || token.kind === "reference" ? fold(token.label) : null;
}

function definedSpan(token: Token): Span | null {
  return token.kind === "footnote" || token.kind === "definition" ? { from: token.from, to: endOf(token) } : null;
}

const VERBATIM = { comment: "a comment", code: "code", math: "math" };

/** Half a comment in each file would print what was private, and hide what follows. */
function refuseCutWithin(tokens: readonly Token[], span: Span): void {
  for (const token of tokens) {
    if (token.kind !== "comment" && token.kind !== "code" && token.kind !== "math") continue;
    const isWithin = (at: number): boolean => token.from < at && at < token.to;
    if (token.form === "indented" || isWithin(span.from) === isWithin(span.to)) continue;
    throw new Problem(`That would cut ${VERBATIM[token.kind]} in two. Start and end outside it.`);
  }
}

/** Cuts a span from a note. Footnotes and link definitions end up with the text that uses them. */
export function cut(text: string, span: Span): { taken: string; changes: Change[] } {
  const tokens = scan(text);
  refuseCutWithin(tokens, span);
  const inside = ({ from, to }: Span): boolean => from >= span.from && to <= span.to;
  const uses = tokens.filter((token) => !definedSpan(token));
  const [usedInside, usedOutside] = [true, false].map(
    (side) => new Set(uses.filter((use) => inside(use) === side).map(labelOf)),
  );
  const changes: Change[] = [{ ...span, insert: "" }];
  const leaving: Change[] = [];
  let [kept, brought] = ["", ""];
  for (const token of tokens) {
    const defined = definedSpan(token);
    if (!defined) continue;
    const [here, there] = [usedOutside?.has(labelOf(token)), usedInside?.has(labelOf(token))];
    const whole = `\n\n${text.slice(defined.from, defined.to)}`;
    if (inside(defined) && here) {
      kept += whole;
      if (!there) leaving.push({ from: defined.from - span.from, to: defined.to - span.from, insert: "" });
    } else if ((defined.to <= span.from || defined.from >= span.to) && there) {
      brought += whole;
      if (!here) changes.push({ from: defined.from, to: defined.to, insert: "" });
    }
  }
  if (kept) changes.push({ from: text.length, to: text.length, insert: `${kept}\n` });
  const taken = applyChanges(text.slice(span.from, span.to), leaving)
    .replace(/^\s*\n/, "")
    .trimEnd();
  return { taken: `${taken}${brought}\n`, changes: changes.sort((a, b) => a.from - b.from) };
}

/** Makes a span of an item's text, as the writer sees it, a new item that follows it in the manuscript. */
export function splitOff(project: Project, id: ItemId, text: string, span: Span, title: string): Promise<Entry> {
  return project.history.record("split", async (did) => {
    const entry = project.entry(id);
    const { path, item } = entry;
    const [firstChild] = entry.children;
    if (span.from < bodyStart(text)) throw new Problem("Put the cursor in the text, below the properties.");
    if (path === null || !text.slice(span.from, span.to).trim())
      throw new Problem("There is no text here to make an item of.");
    const { taken, changes } = cut(text, span);
    const shared = Object.entries(readProperties(text).values).filter(([key]) => !OWN_PROPERTIES.test(key));
    const head = shared.reduce((result, [key, value]) => setProperty(result, key, value), "");
    const name = isProse(title) ? title : `${title}.${extensionOf(path)}`;
    const draft = {
      ...(await createFile(project, name, entry, head + taken)),
      struck: !firstChild && item.text.struck !== null,
      tags: item.text.tags.map((tag) => tag.name),
    };
    const place: Place = firstChild ? { where: "before", id: firstChild.id } : { where: "after", id };
    // The words are in the new file and in the binder before they leave the old file.
    did(await project.apply((outline) => insert(outline, [draft], place)));
    const shorten = (stored: string): string => {
      if (withUnixLineEnds(stored) === text) return applyToStored(stored, changes);
      throw new Problem("This note changed meanwhile, so its text was copied to the new item, not moved.", path);
    };
    did(await changeNote(project.library, path, shorten));
    return project.entries[project.entry(id).item.index + 1] as Entry;
  });
}

/** `more` after `text`, with its footnote and link labels renamed where `text` has the same. */
export function appendNote(text: string, more: string): string {
  const earlier = scan(text);
  const taken = new Set(earlier.map(labelOf));
  const tokens = scan(more);
  const defined = new Set(tokens.filter(definedSpan).map(labelOf));
  const changes = tokens.flatMap((token): Change[] => {
    const label = labelOf(token);
    if (label === null || !taken.has(label) || !defined.has(label)) return [];
    let count = 2;
    while (taken.has(`${label}-${count}`) || defined.has(`${label}-${count}`)) count++;
    const insert = `[${label}-${count}]`;
    if (token.kind === "reference") return [{ from: token.text.to + 1, to: token.to, insert }];
    return [{ from: token.from, to: more.indexOf("]", token.from) + 1, insert }];
  });
  const body = applyChanges(
    more,
    changes.sort((a, b) => a.from - b.from),
  ).slice(bodyStart(more));
  const last = earlier.at(-1);
  // What the first leaves open would swallow the second.
  const closer = last && "closer" in last && last.closer ? `${/[\r\n]$/.test(text) ? "" : "\n"}${last.closer}` : "";
  const ending = withUnixLineEnds(text) + closer;
  const gap = /\n\n$|^$/.test(ending) ? "" : ending.endsWith("\n") ? "\n" : "\n\n";
  return text + (closer + gap + withUnixLineEnds(body).replace(/^\s*\n/, "")).replaceAll("\n", lineEndOf(text));
}

/** Appends the later items' text to the first, and removes them from the binder. Their files stay. */
export function mergeItems(project: Project, ids: readonly ItemId[]): Promise<Entry> {
  return project.history.record("merge", async (did) => {
    project.refuseIfReadOnly();
    const entries = ids.map((id) => project.entry(id)).sort((a, b) => a.item.index - b.item.index);
    const [first, ...others] = entries;
    const odd = entries.find(({ path }) => path === null || !isProse(path));
    if (odd) throw new Problem(`“${odd.title}” has no text file, so it cannot be merged.`);
    if (!first?.path || !others.length) throw new Problem("Mark two or more items to merge.");
    if (others.some(({ item }) => item.included !== first.item.included)) {
      throw new Problem("Some of these items are left out of the manuscript and some are not. Make them alike first.");
    }
    const paths = others.flatMap(({ path }) => (path === first.path ? [] : (path ?? [])));
    for (const path of paths) project.library.changed(path);
    const notes = await Promise.all(paths.map((path) => project.library.load(path)));
    const append = (text: string): string => notes.reduce((all, note) => appendNote(all, note.text), text);
    did(await changeNote(project.library, first.path, append));
    const merged = others.map(({ id }) => id);
    did(await project.apply((outline) => remove(outline, merged)));
    return first;
  });
}

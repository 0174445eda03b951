// Gives each slot its text and its layout.
import { writeDestination } from "../../markdown/links";
import { Note } from "../../markdown/note";
import { escapeMarkdown } from "../../markdown/text";
import { phraseOf } from "../../markdown/naming";
import type { Entry } from "../../project/entry";
import { isPicture, isProse } from "../../project/paths";
import type { Progress } from "../../project/progress";
import type { Draft, Piece } from "../draft";
import { joinPassages, passageOf, replaceIn, type Origin } from "../passage";
import { hasLayouts, NO_LAYOUT, type Slot } from "../plan/plan";
import { placeOfPreset } from "../preset";
import type { Flat } from "./flatten";
import type { Reader } from "./reader";

export function synopsisOf({ properties }: Pick<Entry, "properties">): string {
  return phraseOf(properties, "synopsis");
}

/** Markdown that is no file's whole text, such as a property's, with every line laid to one place. */
export async function readText(reader: Reader, text: string, origin: Origin): Promise<Flat> {
  // The empty line keeps a rule at the start from being read as frontmatter.
  const { body, footnotes } = await reader.read(new Note(origin.path, `\n${text}`));
  const marks = body.marks.map((mark) => (mark.path === origin.path ? { ...mark, line: origin.line } : mark));
  return { body: { text: body.text, marks }, footnotes };
}

async function textOf(reader: Reader, entry: Entry, path: string): Promise<Flat> {
  const { project } = reader;
  if (isProse(path)) return reader.read(await project.library.load(path), true);
  const origin = { path: project.path, line: entry.item.line + 1 };
  if (reader.preset.script) {
    reader.warn({ path, message: "This item is not text, so it is not in the script." });
    return { body: passageOf(""), footnotes: [] };
  }
  if (!isPicture(path)) reader.warn({ path, message: "This item is not text or a picture, so it became a link." });
  const link = `[${escapeMarkdown(entry.title)}](${writeDestination(reader.wayToFile(path))})`;
  return { body: passageOf(isPicture(path) ? `!${link}` : link, origin), footnotes: [] };
}

export async function draftAll(reader: Reader, slots: readonly Slot[], progress: Progress): Promise<Draft[]> {
  const { project, preset } = reader;
  const home = placeOfPreset(project, preset.name);
  // As typed unless it has a wikilink, so that a prefix may open an element that the suffix closes.
  const wrapping = async (text: string): Promise<Flat> =>
    text.includes("[[") ? readText(reader, text, home) : { body: passageOf(text, home), footnotes: [] };
  const drafts = new Map<Slot, Draft>();
  const suffixes = suffixPlaces(slots);
  for (const slot of slots) {
    await progress("Compiling", drafts.size, slots.length);
    const { entry, layout } = slot;
    const path = slot.hasText && preset.text ? entry.path : null;
    const draft: Draft = { slot, pieces: [] };
    drafts.set(slot, draft);
    if (layout.title) {
      const origin = entry.note
        ? { path: entry.note.path, line: 1 }
        : { path: project.path, line: entry.item.line + 1 };
      add(draft, "heading", { body: passageOf(layout.title, origin), footnotes: [] });
    }
    if (layout.prefix) add(draft, "layout", await wrapping(layout.prefix));
    if ((preset.synopses || preset.notes) && !preset.script) await addReports(reader, draft);
    if (path !== null) add(draft, "text", await textOf(reader, entry, path));
    for (const about of suffixes.get(slot) ?? []) add(draft, "layout", await wrapping(about.layout.suffix), about);
  }
  if (hasLayouts(preset) || project.setting("separator")) separate(reader, drafts);
  return [...drafts.values()];
}

function add({ slot, pieces }: Draft, kind: Piece["kind"], flat: Flat, about = slot): void {
  if (flat.body.text) pieces.push({ kind, passage: flat.body, about });
  for (const passage of flat.footnotes) pieces.push({ kind: "footnote", passage, about });
}

/** Whose suffixes follow each item's text, innermost first. A group's comes after the last item under it. */
function suffixPlaces(slots: readonly Slot[]): Map<Slot, Slot[]> {
  const places = new Map<Slot, Slot[]>();
  for (const slot of slots.filter(({ layout }) => layout.suffix)) {
    let last = slot;
    while (!slot.hasText && last.children.length) last = last.children.at(-1) ?? last;
    places.set(last, [slot, ...(places.get(last) ?? [])]);
  }
  return places;
}

async function addReports(reader: Reader, draft: Draft): Promise<void> {
  const [{ project, preset }, { entry }] = [reader, draft.slot];
  if (preset.synopses && synopsisOf(entry)) {
    const origin = { path: entry.markdownPath ?? entry.notesPath ?? project.path, line: 1 };
    add(draft, "report", apart(await readText(reader, synopsisOf(entry), origin), preset.text));
  }
  if (preset.notes && entry.notesFile?.missing) {
    const message = `The notes of “${entry.title}” are missing, and were left out.`;
    reader.warn({ message, path: project.path, line: entry.item.line + 1 });
  }
  if (preset.notes && entry.notesPath !== null && isProse(entry.notesPath))
    add(draft, "report", apart(await reader.read(await project.library.load(entry.notesPath)), true));
}

/** Sets a synopsis or notes in a quote, where they could be taken for the text. */
function apart({ body, footnotes }: Flat, quoted: boolean): Flat {
  if (!quoted || !body.text) return { body, footnotes };
  return {
    body: joinPassages(["> ", replaceIn(body, /\n(\n?)/g, ([, blank]) => (blank ? "\n>\n> " : "\n> "))]),
    footnotes,
  };
}

function separate({ project, preset }: Reader, drafts: ReadonlyMap<Slot, Draft>): void {
  const general = preset.script ? "" : project.setting("separator");
  const isEmpty = (slot: Slot): boolean => !drafts.get(slot)?.pieces.length && slot.children.every(isEmpty);
  const lastUnder = new Map<Slot | null, Slot>();
  let started = false;
  for (const { slot, pieces } of drafts.values()) {
    const { layout, parent } = slot;
    if (isEmpty(slot)) continue;
    const before = lastUnder.get(parent);
    lastUnder.set(parent, slot);
    let text = "";
    if (layout === NO_LAYOUT) text = started && pieces.length ? general : "";
    else if (before)
      text =
        before.matter === slot.matter
          ? layout.separator || (layout.title || layout.newPage ? "" : before.layout.separator)
          : "";
    else if (
      parent &&
      (preset.shape || parent.layout === layout) &&
      drafts.get(parent)?.pieces.some(({ kind }) => kind === "text")
    )
      text = layout.separator;
    started ||= pieces.length > 0;
    if (text) pieces.unshift({ kind: "separator", passage: passageOf(text), about: slot });
  }
}

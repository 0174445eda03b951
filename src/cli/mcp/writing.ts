import * as z from "zod";
import { bodyStart } from "../../markdown/frontmatter";
import { Problem } from "../../markdown/problem";
import { readProperties, setProperty } from "../../markdown/properties";
import { fold, lineEndOf } from "../../markdown/text";
import { entriesOf, keysFor, ownKey, phraseOf, readEntry, writeThread } from "../../markdown/naming";
import type { Entry } from "../../project/entry";
import { notesFileFor } from "../../project/notes";
import { freePath, isMarkdown, isProse, joinPath, safeName } from "../../project/paths";
import { presentText, snapshotFiles } from "../../safety/snapshots/snapshots";
import { KINDS } from "../../story/cast";
import { withSubject, withThread, writableHome } from "../../story/declaring";
import { SHEET_KINDS } from "../../story/sheets";
import { homeOf } from "../../story/story";
import type { Book } from "./book";
import { CHARACTER_ID, name, SCENE_ID, tool, type Tool } from "./tool";

const VALUE = z.union([z.string().max(100_000), z.number(), z.boolean()]);
const FIELDS = z
  .record(z.string(), z.union([VALUE, z.null(), z.array(z.union([VALUE, z.record(z.string(), VALUE)]))]))
  .describe("Property names and their new values: text, a number, true or false, or a list. null removes one");
type Fields = z.output<typeof FIELDS>;

/** Naming a note as a character would let it be read, so a client may name only what it can read already. */
async function checkFields({ story }: Book, fields: Fields, source: string): Promise<void> {
  if (!Object.keys(fields).length) throw new Problem("fields: There is nothing to set.");
  for (const [key, value] of Object.entries(fields)) {
    if (!/^\p{L}[\p{L}\p{M}\p{N} _-]{0,63}$/u.test(key) || key.endsWith(" "))
      throw new Problem(`fields: “${key}” will not do as the name of a property.`);
    if (/^(?:binder(?:-|$)|notes-for$)/i.test(key)) throw new Problem(`fields: “${key}” is Binder's own.`);
    if (/^(?:prose|body)$/i.test(key)) throw new Problem("fields: Only properties can be changed, never prose.");
    for (const naming of entriesOf(key, value).flatMap((entry) => readEntry(key, entry))) {
      if (await story.outsiderIn(key, naming, source))
        throw new Problem(`fields: “${naming.name}” is not part of this book, so only the writer can link it.`);
    }
  }
}

/** A value goes under the key that the note already has for it, and threads in the form that Obsidian can edit. */
function withFields(text: string, fields: Fields, path: string): string {
  return Object.entries(fields).reduce((now, [typed, given]) => {
    const own = ownKey(typed);
    // Lists under two keys add up, so a second would undo the change. A logline beside a synopsis is a text of its own.
    const addsUp = [...KINDS, "aliases"].includes(own);
    const known = keysFor(readProperties(now).values, typed);
    const exact = addsUp ? undefined : known.find((one) => fold(one) === fold(typed));
    const key = exact ?? known[0] ?? (own === typed.toLowerCase() ? typed : own);
    const flat = (entry: unknown): unknown[] => {
      const threads = readEntry(own, entry);
      return typeof entry === "object" && threads.every(({ status }) => !status) ? threads.map(writeThread) : [entry];
    };
    const value = own === "threads" && Array.isArray(given) ? given.flatMap(flat) : (given ?? undefined);
    const stale = addsUp ? known.slice(1) : [];
    return stale.reduce((rest, other) => setProperty(rest, other, undefined, path), setProperty(now, key, value, path));
  }, text);
}

/** Whether a change of properties takes away any word, be it in a value or a comment. */
function losesWords(before: string, after: string): boolean {
  const wordsOf = (text: string): string[] => text.slice(0, bodyStart(text)).match(/[\p{L}\p{M}\p{N}\p{So}]+/gu) ?? [];
  const [old, kept] = [wordsOf(before), wordsOf(after)];
  return kept.reduce((found, word) => (word === old[found] ? found + 1 : found), 0) < old.length;
}

/** Changes a note's properties and nothing else. A client has no undo, so what it overwrites goes into a snapshot. */
async function changeProperties({ project }: Book, path: string, change: (text: string) => string): Promise<object> {
  project.refuseIfReadOnly();
  if (!isMarkdown(path)) throw new Problem("Only a Markdown note has properties.", path);
  if (path === project.path) throw new Problem("Only the writer can change the binder's settings.", path);
  const before = await presentText(project.library, path);
  const after = change(before);
  if (after.slice(bodyStart(after)) !== before.slice(bodyStart(before)))
    throw new Problem("This cannot be set without touching the text of the note.", path);
  if (losesWords(before, after)) await snapshotFiles(project, [path], "Before a change over MCP");
  await project.library.update(path, (text) => {
    if (text !== before) throw new Problem("This file has just changed, so it was left alone. Try again.", path);
    return after;
  });
  return { path: project.relative(path), changed: after !== before };
}

async function changeScene(book: Book, scene: Entry, change: (text: string, path: string) => string): Promise<object> {
  const path = await writableHome(book.project, scene);
  return changeProperties(book, path, (text) => change(text, path));
}

async function sceneOf(book: Book, id: string): Promise<Entry> {
  const scene = await book.item(id);
  if (scene.file?.missing) throw new Problem("This file is missing.", scene.file.path);
  return scene;
}

export const WRITING: Record<string, Tool> = {
  update_scene_metadata: tool(
    'Sets properties of a scene, such as synopsis, status, pov, beat, story-time, characters, places or threads ("Thread: beat").',
    { scene_id: SCENE_ID, fields: FIELDS },
    async (book, { scene_id, fields }) => {
      const scene = await sceneOf(book, scene_id);
      await checkFields(book, fields, homeOf(book.project, scene));
      // A link is read from where it will stand, which may be a new notes file.
      const path = await writableHome(book.project, scene);
      await checkFields(book, fields, path);
      return changeProperties(book, path, (text) => withFields(text, fields, path));
    },
  ),

  update_character_sheet: tool(
    "Sets properties of a character's note, such as role, traits, arc_summary or aliases. A character with no note gets one.",
    { character_id: CHARACTER_ID, fields: FIELDS },
    async (book, { character_id, fields }) => {
      const { library, folder } = book.project;
      const character = book.subject("characters", character_id);
      const stem = joinPath(folder, "Characters", safeName(character.name));
      const path = character.path ?? freePath(stem, ".md", (one) => !!library.find(one));
      await checkFields(book, fields, path);
      book.project.refuseIfReadOnly();
      if (character.path === null) await library.create(path, setProperty("", "name", character.name));
      return changeProperties(book, path, (text) => withFields(text, fields, path));
    },
  ),

  upsert_thread_link: tool(
    "Puts a scene in a thread, which need not exist yet, or changes its beat there.",
    {
      scene_id: SCENE_ID,
      thread_id: name("The thread's name or id"),
      thread_name: name("The name to show, if thread_id is not it").optional(),
      beat: z.string().trim().max(2000).optional().describe("What happens to the thread here. Empty removes it"),
      status: name("The thread's status, such as resolved").optional(),
    },
    async (book, { scene_id, thread_id, thread_name, beat, status }) => {
      const oneLine = (text: string): string => text.replace(/\s+/g, " ");
      const thread = { name: oneLine(thread_id), label: thread_name && oneLine(thread_name), beat, status };
      const scene = await sceneOf(book, scene_id);
      return changeScene(book, scene, (text, path) => withThread(book.story, text, path, thread));
    },
  ),

  enrich_scene: tool(
    "Adds the known characters and places that a scene's prose mentions to its properties. Nothing is taken away.",
    { scene_id: SCENE_ID },
    async (book, { scene_id }) => {
      const { story } = book;
      const scene = await sceneOf(book, scene_id);
      const [characters = [], places = []] = SHEET_KINDS.map((kind) =>
        [...story.mentioned(scene, kind).keys()].filter((one) => !story.declared(scene, kind).has(one)),
      );
      const added = [...characters, ...places];
      const change = (text: string, path: string): string =>
        added.reduce((now, subject) => withSubject(story, now, path, subject), text);
      return {
        ...(added.length ? await changeScene(book, scene, change) : { changed: false }),
        added_characters: characters.map(({ id }) => id),
        added_places: places.map(({ id }) => id),
        has_synopsis: phraseOf(scene.properties, "synopsis") !== "",
      };
    },
  ),

  flag_scene: tool(
    "Leaves the writer a note about a scene, as a task at the end of its notes file.",
    { scene_id: SCENE_ID, note: z.string().trim().min(1).max(100_000).describe("What to look at, and why") },
    async (book, { scene_id, note }) => {
      const { project } = book;
      const scene = await book.item(scene_id);
      project.refuseIfReadOnly();
      const path = await notesFileFor(project, scene);
      if (!isProse(path)) throw new Problem("This notes file is not a text file, so it was left alone.", path);
      if (path === project.path || project.entryFor(path))
        throw new Problem("This notes file is also part of the book, so it was left alone.", path);
      await project.library.update(path, (text) => {
        const task = `${/[^\r\n]$/.test(text) ? "\n" : ""}- [ ] Flagged: ${note.replace(/\r\n?|\n/g, "\n  ")}\n`;
        return text + task.replaceAll("\n", lineEndOf(text));
      });
      return { path: project.relative(path), changed: true };
    },
  ),
};

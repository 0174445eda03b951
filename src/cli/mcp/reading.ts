import * as z from "zod";
import { Problem } from "../../markdown/problem";
import { asList } from "../../markdown/properties";
import { passes } from "../../outline/filter";
import { nameKey, phraseOf } from "../../markdown/naming";
import { branch, type Entry } from "../../project/entry";
import { KINDS, type Kind, type Subject } from "../../story/cast";
import type { Division } from "../../story/chapters";
import { foldText } from "../../story/folding";
import { loadParts, partsOf, unsearched } from "../../story/parts";
import { excerptOf, lineOf, readQuery, search, type Query } from "../../story/search";
import type { Book } from "./book";
import { CHARACTER_ID, name, paged, PAGING, SCENE_ID, tool, type Tool } from "./tool";

const division = (what: string): z.ZodType<string | number> =>
  z.union([z.int().min(0), name(`The ${what}'s title`)]).describe(`A ${what}'s number or title`);

const SCENE_LIST = {
  include_left_out: z.boolean().default(false).describe("Also the scenes that are struck from the manuscript"),
  ...PAGING,
};
type SceneList = z.output<z.ZodObject<typeof SCENE_LIST>>;

function sceneList(book: Book, scenes: Entry[], args: SceneList, more?: (scene: Entry) => object): object {
  const shown = scenes.filter(({ item }) => item.included || args.include_left_out);
  return {
    ...paged(shown, args, (scene) => ({ ...book.describe(scene), ...more?.(scene) })),
    left_out_count: scenes.length - shown.length || undefined,
  };
}

function scenesWith({ story }: Book, subject: Subject): Entry[] {
  return story.scenes.filter((scene) => story.declared(scene, subject.kind).has(subject));
}

/** By number, by title, or by mcp-writing's chapter_id, such as ch-03-the-ferry. */
function isCalled(division: Division | null | undefined, wanted: string | number): boolean {
  const number = /^ch-0*(\d+)(?:-|$)/.exec(`${wanted}`)?.[1] ?? `${wanted}`;
  return !!division && (`${division.number ?? ""}` === number || nameKey(division.title) === nameKey(`${wanted}`));
}

function scenesIn({ story, positions }: Book, part?: string | number, chapter?: string | number): Entry[] {
  const inPart = story.scenes.filter((scene) => part === undefined || isCalled(positions.get(scene)?.part, part));
  const chapterOf = (scene: Entry): Division | null => positions.get(scene)?.chapter ?? null;
  const found = inPart.filter((scene) => chapter === undefined || isCalled(chapterOf(scene), chapter));
  if (found.length || part === undefined) return found;
  // Chapters are counted through the book, but a client may count them within the part.
  const numbers = new Set(inPart.flatMap((scene) => chapterOf(scene)?.number ?? []));
  const meant = [...numbers][Number(chapter) - 1];
  return meant === undefined ? [] : inPart.filter((scene) => chapterOf(scene)?.number === meant);
}

async function scenesOfChapter(
  book: Book,
  part: string | number | undefined,
  chapter: string | number,
): Promise<Entry[]> {
  const scenes = scenesIn(book, part, chapter);
  const parts = new Set(scenes.filter(({ item }) => item.included).map((one) => book.positions.get(one)?.part?.title));
  if (parts.size > 1) throw new Problem(`Several parts have a chapter “${chapter}”. Give the part too.`);
  if (scenes.length) return scenes;
  if (typeof chapter === "number" || part !== undefined)
    throw new Problem(
      `There is no chapter ${chapter}${part === undefined ? "" : ` in part ${part}`}. See get_outline.`,
    );
  return branch(await book.item(chapter)).filter((entry) => book.positions.has(entry));
}

function describeSubjects(book: Book, kind: Kind): (subject: Subject) => object {
  const { story, project } = book;
  const scenes = story.scenes.filter(({ item }) => item.included).map((scene) => story.declared(scene, kind));
  return (subject) => {
    const { id, name, aliases, path } = subject;
    const namings = scenes.flatMap((declared) => declared.get(subject) ?? []);
    const properties = (path === null ? undefined : project.library.note(path)?.properties) ?? {};
    return {
      [`${kind.slice(0, -1)}_id`]: id,
      name,
      aliases: aliases.length ? aliases : undefined,
      path: path === null ? undefined : project.relative(path),
      role: phraseOf(properties, "role") || undefined,
      status: namings.flatMap(({ status }) => status ?? []).at(-1),
      scene_count: namings.length,
    };
  };
}

const listOf = (kind: Kind, description: string): Tool =>
  tool(description, PAGING, (book, args) => paged(book.subjects(kind), args, describeSubjects(book, kind)));

async function sheetOf(book: Book, kind: Kind, id: string): Promise<object> {
  const subject = book.subject(kind, id);
  const { path } = subject;
  const text = path === null ? "" : await book.textOf(path);
  const { notes, ...properties } = (path === null ? undefined : book.project.library.note(path)?.properties) ?? {};
  const facts = Object.entries(describeSubjects(book, kind)(subject)).filter(([, value]) => value !== undefined);
  return { ...properties, ...Object.fromEntries(facts), notes: [...asList(notes), text].join("\n\n").trim() };
}

function queryOf(typed: string): Query {
  const query = readQuery(typed);
  if (!query.terms.length) throw new Problem("query: There is no word to look for.");
  return query;
}

/** The items whose facts hold every term: first those with all in the title, then with all in title and synopsis. */
function searchFacts({ story, project }: Book, { terms }: Query): Entry[] {
  const ranked = project.entries.map((entry) => {
    const subjects = KINDS.flatMap((kind) =>
      [...story.declared(entry, kind)].flatMap(([{ names }, { beat = "" }]) => [...names, beat]),
    );
    const phrase = (key: string): string => phraseOf(entry.properties, key);
    const rest = [phrase("beat"), phrase("story-time"), ...entry.tags, ...subjects].join("\n\n");
    const texts = [entry.title, phrase("synopsis"), rest].map(foldText);
    const places = terms.map((term) => texts.findIndex((text) => text.includes(term)));
    return { entry, rank: places.includes(-1) ? -1 : Math.max(...places) };
  });
  return [0, 1, 2].flatMap((wanted) => ranked.filter(({ rank }) => rank === wanted).map(({ entry }) => entry));
}

const QUERY = name('Words that must all be there, or a "phrase in quotes". Letter case and accents do not count');

export const READING: Record<string, Tool> = {
  get_outline: tool(
    "The binder: every part, chapter and scene in order, with its depth, synopsis and length. A good first call.",
    { ...PAGING, page_size: PAGING.page_size.unwrap().default(200) },
    (book, args) => ({
      title: book.project.title,
      ...paged(book.project.entries, args, (entry) => ({
        scene_id: book.idOf(entry),
        number: book.numbers[entry.item.index],
        title: entry.title,
        kind: entry.kind,
        depth: entry.item.depth,
        path: entry.file ? book.project.relative(entry.file.path) : undefined,
        notes_path: entry.notesPath === null ? undefined : book.project.relative(entry.notesPath),
        synopsis: phraseOf(entry.properties, "synopsis") || undefined,
        word_count: entry.words,
        left_out: !entry.item.included || undefined,
      })),
    }),
  ),

  find_scenes: tool(
    "The scenes that meet every filter given, in book order, with their facts and without their prose.",
    {
      character: CHARACTER_ID.optional(),
      place: name("A place's name, alias or place_id").optional(),
      thread: name("A thread's name or thread_id").optional(),
      pov: name("The character whose point of view it is").optional(),
      beat: name("The scene's beat, such as Midpoint").optional(),
      tag: name("A tag").optional(),
      status: name("A status, such as draft").optional(),
      part: division("part").optional(),
      chapter: division("chapter").optional(),
      ...SCENE_LIST,
    },
    (book, args) => {
      const wanted = { characters: args.character, places: args.place, threads: args.thread, pov: args.pov };
      let scenes = scenesIn(book, args.part, args.chapter);
      for (const [key, typed] of Object.entries(wanted) as [Kind | "pov", string | undefined][]) {
        if (typed === undefined) continue;
        const subject = book.findSubject(key === "pov" ? "characters" : key, typed);
        scenes = scenes.filter((scene) => subject && book.story.declared(scene, key).has(subject));
      }
      const terms = [
        { value: args.tag?.replace(/^#/, "") ?? "" },
        { property: "beat", value: args.beat ?? "" },
        { property: "status", value: args.status ?? "" },
      ].filter(({ value }) => value);
      return sceneList(
        book,
        scenes.filter((scene) => passes(scene, terms)),
        args,
      );
    },
  ),

  get_scene_prose: tool(
    "One scene's text as written, without its properties. The path of an item's notes file gives those notes.",
    { scene_id: SCENE_ID },
    async (book, { scene_id }) => {
      const { project } = book;
      const noted = project.entries.find(({ notesPath }) => notesPath && project.relative(notesPath) === scene_id);
      if (noted?.notesPath) return book.textOf(noted.notesPath);
      const entry = await book.item(scene_id);
      if (entry.kind === "group") throw new Problem(`“${entry.title}” is a group. Use get_chapter_prose.`);
      return book.proseOf(entry);
    },
  ),

  get_chapter_prose: tool(
    "The text of each scene of a chapter, in order. In place of a chapter, any item's scene_id gives all under it.",
    { chapter: division("chapter"), part: division("part").optional(), ...SCENE_LIST },
    async (book, args) => {
      const scenes = await scenesOfChapter(book, args.part, args.chapter);
      const texts = await Promise.all(
        scenes.map((scene) => (scene.note ? book.proseOf(scene) : Promise.resolve(null))),
      );
      return sceneList(book, scenes, args, (scene) => ({ prose: texts[scenes.indexOf(scene)] }));
    },
  ),

  get_arc: tool(
    "The scenes that a character is in, in book order.",
    {
      character_id: CHARACTER_ID,
      include_mentions: z.boolean().default(false).describe("Also the scenes whose prose only mentions the character"),
      ...SCENE_LIST,
    },
    (book, args) => {
      const { story } = book;
      const subject = book.subject("characters", args.character_id);
      const declared = new Set(scenesWith(book, subject));
      const isIn = (scene: Entry): boolean =>
        declared.has(scene) || (args.include_mentions && story.mentioned(scene, "characters").has(subject));
      const more = (scene: Entry): object => ({ only_mentioned: !declared.has(scene) || undefined });
      return {
        character_id: subject.id,
        name: subject.name,
        ...sceneList(book, story.scenes.filter(isIn), args, more),
      };
    },
  ),

  list_characters: listOf("characters", "The book's characters, with the number of scenes that each is in."),
  list_places: listOf("places", "The book's places, with the number of scenes at each."),
  list_threads: listOf("threads", "The book's threads, or subplots, with the number of scenes in each."),

  get_character_sheet: tool(
    "A character's note: its properties, and its text as `notes`.",
    { character_id: CHARACTER_ID },
    (book, args) => sheetOf(book, "characters", args.character_id),
  ),

  get_place_sheet: tool(
    "A place's note: its properties, and its text as `notes`.",
    { place_id: name("A place's name, alias or place_id") },
    (book, args) => sheetOf(book, "places", args.place_id),
  ),

  get_thread_arc: tool(
    "The scenes of a thread in book order, each with its beat in that thread as `thread_beat`.",
    { thread_id: name("A thread's name or thread_id"), ...SCENE_LIST },
    (book, args) => {
      const thread = book.subject("threads", args.thread_id);
      const more = (scene: Entry): object => ({ thread_beat: book.story.declared(scene, "threads").get(thread)?.beat });
      return { thread_id: thread.id, name: thread.name, ...sceneList(book, scenesWith(book, thread), args, more) };
    },
  ),

  search_metadata: tool(
    "The items whose title, synopsis, beat, tags, characters, places or threads hold the words, the best first.",
    { query: QUERY, ...SCENE_LIST },
    (book, args) => sceneList(book, searchFacts(book, queryOf(args.query)), args),
  ),

  search_prose: tool(
    "The lines of prose, titles, synopses and notes that hold the words, each with an excerpt.",
    { query: QUERY, order: z.enum(["rank", "book"]).default("rank"), ...PAGING },
    async (book, args) => {
      const { project } = book;
      const query = queryOf(args.query);
      book.warnings.push(...(await loadParts(project)), ...unsearched(project));
      return paged(search(partsOf(project), query, args.order), args, (hit) => ({
        scene_id: book.idOf(hit.part.entry),
        title: hit.part.entry.title,
        field: hit.part.field,
        path: project.relative(hit.part.path),
        line: lineOf(hit),
        excerpt: excerptOf(hit, query).text,
        left_out: !hit.part.entry.item.included || undefined,
      }));
    },
  ),

  sync: tool(
    "Counts what the index holds. Every call sees the files as they are, so this is never needed.",
    {},
    (book) => ({
      scenes: book.story.scenes.filter(({ item }) => item.included).length,
      characters: book.subjects("characters").length,
      places: book.subjects("places").length,
      threads: book.subjects("threads").length,
      missing: book.project.entries.flatMap(({ file }) => (file?.missing ? [book.project.relative(file.path)] : [])),
    }),
  ),
};

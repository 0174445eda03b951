import { asList, asText, isRecord, readProperties } from "../../../markdown/properties";
import { namingsOf, writeThread } from "../../../markdown/naming";
import { folderOf, nameOf, relativePath, stemOf } from "../../../project/paths";
import { referenceGroup, rowsOf, type Piece } from "../../description";
import { linkedTo, takeProperties, type Reader, type Reading } from "../../read/reading";
import { titleOfSynced } from "../scrivener/synced";
import { tagsOf, titleOfSlug } from "../../read/titles";

type Values = Record<string, unknown>;

// prettier-ignore
const RENAMED = new Map([
  ["logline", "synopsis"], ["save_the_cat_beat", "beat"], ["save_the_cat", "beat"], ["story_time", "story-time"],
  ["change", "scene_change"],
]);
/** The outline says these, and a copy would go stale. */
const DERIVED = /^(?:title|part|chapter|chapter_title|chapter_id|timeline_position|word_count|tags)$/;
const NAMING = ["characters", "places", "pov", "associated_characters", "first_appearance"];

interface Scene {
  piece: Piece;
  /** What it is sorted by. */
  order: number[];
  id: string;
  /** The groups that it lies in, outermost first. */
  groups: { key: string; title: string; named?: boolean }[];
}

/** A file with its metadata. A sidecar wins entirely. */
async function withMetadata(path: string, reading: Reading): Promise<[Piece, Values]> {
  const piece = await reading.file(path);
  const sidecar = await reading.source.find(path.replace(/\.\w+$/, ".meta.yaml"));
  const yaml = sidecar && (await reading.spare(piece, () => reading.source.text(sidecar)));
  const parsed = yaml === undefined ? undefined : readProperties(`---\n${yaml.replace(/^---[ \t]*\n/, "")}\n---\n`);
  const isSound = parsed !== undefined && !parsed.error && Object.keys(parsed.values).length > 0;
  if (parsed && !isSound) {
    const { message = "This file holds no properties.", line = 2 } = parsed.error ?? {};
    reading.remarks.push({ message, line: line - 1, path: sidecar, about: piece });
  }
  const own = takeProperties(piece);
  const values = isSound ? { ...parsed.values } : { ...parsed?.values, ...own };
  const kept = Object.entries(values).filter(([key]) => !DERIVED.test(key));
  piece.properties = Object.fromEntries(kept.map(([key, value]) => [RENAMED.get(key) ?? key, value]));
  if (values.threads) piece.properties.threads = namingsOf(values, "threads").map(writeThread);
  piece.tags = tagsOf(asList(values.tags));
  if (piece.text !== undefined) piece.extension = "md";
  if ([values.threads].flat().some((one) => isRecord(one) && one.status)) {
    reading.remark("A thread's status is not kept, only its name and beat.", piece);
  }
  return [piece, values];
}

function sceneOf(path: string, piece: Piece, values: Values): Scene {
  const folders = path.split("/").slice(0, -1);
  const inPath = (pattern: RegExp): string[] => folders.map((name) => pattern.exec(name)).find(Boolean) ?? [];
  const number = (value: unknown): number =>
    asText(value).trim() && Number.isFinite(Number(value)) ? Number(value) : NaN;
  const [role] = inPath(/^(?:00-)?prologue$|^(?:99-)?epilogue$/i);
  const [, partInPath, partSlug = ""] = inPath(/^part-(\d+)(?:-(.+))?$/i);
  const [, chapterInPath, slug = ""] = inPath(/^(?:chapter-|(?=\d+-))(\d+)(?:-(.+))?$/i);
  const [part, chapter] = [number(partInPath ?? values.part), number(chapterInPath ?? values.chapter)];
  const groups: Scene["groups"] = [];
  if (part >= 0) groups.push({ key: `part ${part}`, title: titleOfSlug(partSlug) || `Part ${part}` });
  const title = asText(values.chapter_title);
  if (chapter >= 0)
    groups.push({
      key: `chapter ${chapter}`,
      title: title || titleOfSlug(slug) || `Chapter ${chapter}`,
      named: !!title,
    });
  const isEpigraph =
    stemOf(path) === "epigraph" || values.kind === "epigraph" || values.type === "epigraph" || !!values.epigraph_id;
  const end = role ? (/prologue/i.test(role) ? -1 : 1) : 0;
  piece.title =
    asText(values.title) || (/\[\d+\]$/.test(stemOf(path)) ? titleOfSynced(path) : titleOfSlug(stemOf(path)));
  return {
    piece,
    id: asText(values.scene_id) || path,
    order: [
      end,
      part || 0,
      chapter || 0,
      isEpigraph ? 0 : 1,
      number(values.timeline_position ?? /^\d+/.exec(nameOf(path))?.[0]) || 0,
    ],
    groups: role ? [{ key: `end ${end}`, title: end < 0 ? "Prologue" : "Epilogue" }] : groups,
  };
}

function outlineOf(scenes: Scene[]): Piece[] {
  const differs = (a: Scene, b: Scene): number => a.order.map((one, at) => one - (b.order[at] ?? 0)).find(Boolean) ?? 0;
  scenes.sort((a, b) => differs(a, b) || (a.id < b.id ? -1 : 1));
  const [roots, made]: [Piece[], Map<string, Piece>] = [[], new Map<string, Piece>()];
  for (const { piece, groups } of scenes) {
    let [siblings, way] = [roots, ""];
    for (const { key, title, named } of groups) {
      const group = made.get((way += `/${key}`)) ?? { title, children: [] };
      if (!made.has(way)) siblings.push(group);
      if (named) group.title = title;
      made.set(way, group);
      siblings = group.children;
    }
    siblings.push(piece);
  }
  return roots;
}

export const read: Reader = async (reading) => {
  const { source, folder } = reading;
  const textsIn = async (root: string | undefined): Promise<string[]> =>
    (await source.filesUnder(root)).filter((path) => /\.(?:md|txt)$/i.test(path));
  const paths = await textsIn(folder);
  const byId = new Map<string, string>();
  reading.expect(paths.length);

  const [scenes, markers]: [Scene[], Piece[]] = [[], []];
  for (const path of paths.filter((one) => !/(?:^|\/)(?:world|notes)\//i.test(relativePath(folder, one)))) {
    const [piece, values] = await withMetadata(path, reading);
    const scene = sceneOf(relativePath(folder, path), piece, values);
    const isLoose = !values.scene_id && !scene.groups.length && folderOf(path) === folder && scene.order[3] === 1;
    if (isLoose || /^-.+-$/.test(titleOfSynced(path))) markers.push(piece);
    else scenes.push(scene);
    if (values.scene_id) byId.set(scene.id, path);
  }
  for (const piece of markers) reading.remark("It is a beat marker or has no scene_id, so it is struck.", piece);

  const sheet = async (path: string): Promise<Piece> => {
    const [piece, values] = await withMetadata(path, reading);
    const stem = stemOf(path) === "sheet" || values.canonical === true ? nameOf(folderOf(path)) : stemOf(path);
    const id = asText(values.character_id) || asText(values.place_id);
    if (id) byId.set(id, path);
    piece.title = asText(values.name) || asText(values.title) || titleOfSlug(stem);
    return Object.assign(piece, {
      properties: { ...piece.properties, aliases: [...asList(values.aliases), ...asList(id)] },
    });
  };
  const reference: Piece[] = [];
  // The books of a universe share the world beside them.
  const shared =
    /(?:^|\/)projects$/.test(folderOf(folder)) || !folder ? undefined : await source.findFolder(folder, "../world");
  const roots = {
    "Shared world": shared,
    World: await source.findFolder(folder, "world"),
    Notes: await source.findFolder(folder, "notes"),
  };
  for (const [title, root] of Object.entries(roots)) {
    if (root !== undefined)
      reference.push(...referenceGroup(title, await reading.tree(root, await textsIn(root), sheet)));
  }
  const rest = paths.filter((path) => !source.used.has(path));
  reference.push(...reading.unlisted([...markers, ...(await reading.tree(folder, rest, sheet))]));

  for (const { piece } of rowsOf(reference)) if (!piece.origin) piece.title = titleOfSlug(piece.title);
  const pieces = [...outlineOf(scenes), ...reference];
  for (const { piece } of rowsOf(pieces)) {
    const { properties = {} } = piece;
    for (const key of NAMING.filter((one) => one in properties)) properties[key] = linkedTo(properties[key], byId);
  }
  return { title: titleOfSlug(source.nameOf(folder)), settings: {}, pieces };
};

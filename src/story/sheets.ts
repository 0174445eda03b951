// The notes that describe characters and places.
import type { Note } from "../markdown/note";
import { asList, property } from "../markdown/properties";
import { fold } from "../markdown/text";
import { entriesOf, keysFor, phraseOf } from "../markdown/naming";
import { ancestors, type Entry } from "../project/entry";
import { isForeign } from "../project/foreign";
import { folderOf, isInside, isMarkdown, stemOf } from "../project/paths";
import type { Project } from "../project/project";
import { unlistedFiles } from "../project/unlisted";
import { isSnapshot } from "../safety/snapshots/snapshot-file";

export const SHEET_KINDS = ["characters", "places"] as const;
export type SheetKind = (typeof SHEET_KINDS)[number];

export const ID_KEYS = { characters: "character_id", places: "place_id" } as const;

function kindCalled(word: string): SheetKind | undefined {
  if (/^(?:[\d. ]*)(?:characters?|people|cast)$/i.test(word)) return "characters";
  return /^(?:[\d. ]*)(?:places?|locations?)$/i.test(word) ? "places" : undefined;
}

/** By the nearest folder with a name such as Characters or Places, short of those that hold the project too. */
function kindByFolder({ folder }: Project, path: string): SheetKind | undefined {
  if (!isMarkdown(path) || isSnapshot(path) || path.endsWith(".notes.md")) return undefined;
  for (let above = folderOf(path); above !== folder && !isInside(folder, above); above = folderOf(above)) {
    const kind = kindCalled(above.slice(above.lastIndexOf("/") + 1));
    if (kind) return kind;
  }
  return undefined;
}

function kindByProperties({ properties }: Note): SheetKind | undefined {
  const types = asList(property(properties, "type"));
  return types.map(kindCalled).find(Boolean) ?? SHEET_KINDS.find((kind) => property(properties, ID_KEYS[kind]));
}

/** What a note that is no item describes, as far as it says or its folder does. */
export function kindOfNote(project: Project, path: string): SheetKind | undefined {
  const note = project.library.note(path);
  return (note && kindByProperties(note)) ?? kindByFolder(project, path);
}

/** An item of the manuscript is a scene unless it says otherwise. One that is left out may go by where it stands. */
export function kindOfItem(project: Project, entry: Entry): SheetKind | undefined {
  const { note, markdownPath } = entry;
  if (!note || markdownPath === null) return undefined;
  if (entry.item.included) return property(note.properties, "scene_id") ? undefined : kindByProperties(note);
  const byGroup = ancestors(entry).map(({ title }) => kindCalled(title));
  return kindOfNote(project, markdownPath) ?? byGroup.find(Boolean);
}

interface SheetNames {
  /** The first is the one to show. */
  own: string[];
  aliases: string[];
}

export function namesOf({ library }: Project, path: string, kind: SheetKind): SheetNames {
  const properties = library.note(path)?.properties ?? {};
  // mcp-writing keeps a character as a folder with a sheet.md in it.
  const file = stemOf(fold(stemOf(path)) === "sheet" ? `${folderOf(path)}.md` : path);
  const own = [phraseOf(properties, "name"), phraseOf(properties, "title"), file, phraseOf(properties, ID_KEYS[kind])];
  // Aliases typed as one text are parted as characters are.
  const aliases = keysFor(properties, "aliases").flatMap((key) => asList(entriesOf("characters", properties[key])));
  return { own: own.filter(Boolean), aliases };
}

const shelves = new WeakMap<Project, { version: number; paths: readonly string[] }>();

/** The files in folders with names such as Characters, those of the project first and then the nearest. */
export function shelvedSheets(project: Project): readonly string[] {
  const { version } = project.library;
  const known = shelves.get(project);
  if (known?.version === version) return known.paths;
  const steps = (path: string): number => project.relative(path).split("../").length;
  const paths = [...project.library.paths].filter((path) => kindByFolder(project, path));
  shelves.set(project, { version, paths: paths.sort((a, b) => steps(a) - steps(b) || (a < b ? -1 : 1)) });
  return paths;
}

/**
 * Reads the notes that a plain word may stand for: the project's own that are not in the manuscript, and the shelved
 * ones of no other project. A place called Home is not the vault's home page.
 */
export async function loadCandidates(project: Project, shelved: readonly string[]): Promise<string[]> {
  const { library, sources, entries } = project;
  const listed = new Set([...sources, ...[...library.paths].filter(isSnapshot)]);
  const struck = entries.flatMap(({ item, markdownPath }) => (item.included ? [] : (markdownPath ?? [])));
  const shared = shelved.filter((path) => !sources.has(path) && !isForeign(project, path));
  await library.loadAll(shared);
  const unlisted = (await unlistedFiles(library, project.folder, listed)).filter(isMarkdown);
  return [...new Set([...unlisted.sort(), ...shared, ...struck])];
}

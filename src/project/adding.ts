import { Problem } from "../markdown/problem";
import { fold } from "../markdown/text";
import { addedItems, insert, newBinder, reword, type Place } from "../outline/edits";
import { withFile, type ItemDraft } from "../outline/item-text";
import { linkStyleOf, type Item, type ItemId, type Outline } from "../outline/outline";
import { BINDER_NAME } from "./binders";
import type { Entry } from "./entry";
import type { Library } from "./library";
import {
  folderOf,
  freePath,
  isFountain,
  isInside,
  isProse,
  joinPath,
  nameOf,
  safeName,
  stemOf,
  withExtension,
} from "./paths";
import { Project } from "./project";
import { fillTemplate, fillTitle } from "./template";
import { draftsFor, unlistedFiles } from "./unlisted";

export async function createProject(
  library: Library,
  folder: string,
  title: string,
  addAll: boolean,
): Promise<Project> {
  const [existing] = library.bindersIn(folder);
  if (existing) throw new Problem("This folder already has a binder.", existing);
  const drafts = addAll ? draftsFor(library, await unlistedFiles(library, folder, new Set()), folder) : [];
  const path = joinPath(folder, BINDER_NAME);
  await library.create(path, newBinder({ title }, drafts).source);
  return Project.open(library, path);
}

export async function addItems(project: Project, drafts: readonly ItemDraft[], place: Place): Promise<Item[]> {
  return addedItems(...(await project.edit("add", (outline) => insert(outline, drafts, place))));
}

export async function addFiles(project: Project, paths: readonly string[], place: Place): Promise<Item[]> {
  const edited = await project.edit("add", (outline) => {
    const listed = new Set(project.entries.map((entry) => entry.path));
    const fresh = paths.filter((path) => !listed.has(path) && path !== project.path);
    if (!fresh.length) throw new Problem("This file is already part of the binder.", paths[0]);
    return insert(
      outline,
      fresh.map((path) => ({ path: project.relative(path) })),
      place,
    );
  });
  return addedItems(...edited);
}

/** The prose in the project's folder that the binder does not name. */
export async function unlisted(project: Project): Promise<string[]> {
  const [template, exports] = [templateOf(project), exportFolder(project)];
  const paths = await unlistedFiles(project.library, project.folder, project.sources.add(template ?? project.path));
  // An exported script has no properties in which to say that it is not a scene.
  return paths.filter((path) => !(isFountain(path) && folderOf(path) === exports && exports !== project.folder));
}

/** Where the compile dialog puts what is not one note. */
export function exportFolder(project: Project): string {
  return joinPath(project.folder, project.setting("export-folder") || "Exports");
}

/** Adds all of that. A subfolder's files join the group of its name if there is one. */
export async function addAll(project: Project): Promise<Item[]> {
  const paths = await unlisted(project);
  const merge = (outline: Outline, drafts: readonly ItemDraft[], parent: Item | null): Outline => {
    const groupFor = (draft: ItemDraft): Item | undefined =>
      draft.children &&
      (parent?.children ?? outline.roots).find(({ text }) => !text.link && fold(text.name) === fold(draft.name ?? ""));
    const merged = drafts.reduce((result, draft) => {
      const group = groupFor(draft);
      return group ? merge(result, draft.children ?? [], group) : result;
    }, outline);
    return insert(
      merged,
      drafts.filter((draft) => !groupFor(draft)),
      parent ? { where: "into", id: parent.id } : { where: "end" },
    );
  };
  const edited = await project.edit("add all", (outline) => {
    const { sources } = project;
    const fresh = paths.filter((path) => !sources.has(path));
    return merge(outline, draftsFor(project.library, fresh, project.folder), null);
  });
  return addedItems(...edited);
}

export function defaultExtension(project: Project): string {
  return /^\.?(\w+)$/.exec(project.setting("default-extension"))?.[1] ?? "md";
}

function templateOf(project: Project): string | undefined {
  const name = project.setting("template").replace(/^\[+|(?:\|.*)?\]+$/g, "");
  return name ? project.library.resolve(name, project.path, project.folder)?.path : undefined;
}

/** The text that a new file starts with: the note named by the project's `template`, with its fields filled in. */
export async function startingText(project: Project, title: string): Promise<string> {
  const path = templateOf(project);
  if (path) {
    const text = fillTemplate((await project.library.load(path)).text, path, project.outline.settings, project.title);
    return fillTitle(text, path, title);
  }
  if (!project.setting("template")) return "";
  throw new Problem(`The template “${project.setting("template")}” cannot be found.`, project.path);
}

/** A free path for a new file with this title, in the folder of the nearest file at or above `near`. */
function pathForTitle(project: Project, title: string, near: Entry | undefined): string {
  const before = project.entries.slice(0, (near?.item.index ?? Infinity) + 1).reverse();
  const beside = [near?.children[0], ...before].find((entry) => entry?.path && isInside(entry.path, project.folder));
  const name = withExtension(title.trim(), defaultExtension(project));
  const stem = joinPath(beside?.path ? folderOf(beside.path) : project.folder, safeName(name.replace(/\.\w+$/, "")));
  const { sources } = project;
  return freePath(stem, name.slice(name.lastIndexOf(".")), (path) => !!project.library.find(path) || sources.has(path));
}

/** Makes a file for a title, and returns its item. A title that no file name can hold becomes the display name. */
export async function createFile(
  project: Project,
  title: string,
  near: Entry | undefined,
  text?: string,
): Promise<ItemDraft> {
  project.refuseIfReadOnly();
  const path = pathForTitle(project, title, near);
  const name = isProse(title.trim()) ? title.trim().replace(/\.\w+$/, "") : title.trim();
  await project.library.create(path, text ?? (await startingText(project, name)));
  return { path: project.relative(path), name: name === stemOf(path) ? "" : name };
}

export async function newFile(project: Project, title: string, place: Place): Promise<Entry> {
  const draft = await createFile(project, title, place.where === "end" ? undefined : project.entry(place.id));
  const [item] = await addItems(project, [draft], place);
  return project.entry((item as Item).id);
}

export async function setFile(project: Project, id: ItemId, path: string): Promise<void> {
  await project.edit("link to a file", (outline) =>
    reword(outline, [id], (text) => withFile(text, project.relative(path), linkStyleOf(outline))),
  );
}

/** Gives a group or placeholder a file of its own. */
export async function makeFile(project: Project, id: ItemId): Promise<string> {
  project.refuseIfReadOnly();
  const entry = project.entry(id);
  const path = pathForTitle(project, entry.title, entry);
  await project.library.create(path, await startingText(project, entry.title));
  await setFile(project, id, path);
  return path;
}

/** The files that a missing item may have become, the likeliest first. */
export function relocationCandidates(project: Project, entry: Entry): string[] {
  const wordsOf = (path: string): string[] => fold(stemOf(path)).match(/\p{L}+|\p{N}+/gu) ?? [];
  const lost = entry.file?.path ?? entry.title;
  const wanted = new Set([...wordsOf(lost), ...wordsOf(`${entry.title}.md`)]);
  const { sources } = project;
  const score = (path: string): number => {
    const words = wordsOf(path);
    const shared = words.filter((word) => wanted.has(word)).length / Math.max(words.length, wanted.size, 1);
    const sameName = fold(stemOf(path)) === fold(stemOf(lost));
    return (
      (sameName ? 2 : shared * 2) +
      (isInside(path, project.folder) ? 1 : 0) +
      (folderOf(path) === folderOf(lost) ? 0.2 : 0)
    );
  };
  return [...project.library.paths]
    .filter((path) => !sources.has(path) && (isProse(path) || nameOf(path) === nameOf(lost)))
    .filter((path) => !path.endsWith(".snapshot.md"))
    .map((path) => ({ path, score: score(path) }))
    .sort((a, b) => b.score - a.score)
    .map(({ path }) => path);
}

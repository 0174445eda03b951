import { groupBy } from "../markdown/lists";
import type { Note } from "../markdown/note";
import { fold } from "../markdown/text";
import type { ItemDraft } from "../outline/item-text";
import { hasBinderName, hasBinderVersion, isConflictCopy } from "./binders";
import type { Library } from "./library";
import { compareNames, folderOf, isProse, nameOf, relativePath, stemOf } from "./paths";

/** Notes that Binder writes for its own ends carry a property such as `binder-digest`. They are not scenes. */
export function isMadeByBinder(note: Note): boolean {
  return /^binder-[a-z]+:/m.test(note.frontmatter);
}

/** The prose files under a project's folder that are not in `listed`, and belong to no other project. */
export async function unlistedFiles(library: Library, folder: string, listed: ReadonlySet<string>): Promise<string[]> {
  const inOtherProject = (above: string): boolean =>
    above !== folder && (library.holdsBinder(above) || inOtherProject(folderOf(above)));
  const paths = library
    .filesUnder(folder)
    .filter((path) => isProse(path) && !listed.has(path) && !hasBinderName(path) && !isConflictCopy(path))
    .filter((path) => !/\.(?:notes|snapshot|excalidraw)\.md$/i.test(path) && !inOtherProject(folderOf(path)));
  await library.loadAll(paths);
  return paths.filter((path) => {
    const note = library.note(path);
    return !note || !(isMadeByBinder(note) || (/binder/i.test(note.frontmatter) && hasBinderVersion(note.properties)));
  });
}

/** Items for files under `folder`, in the order a person would sort them, with subfolders as groups. */
export function draftsFor(library: Library, paths: readonly string[], folder: string, home = folder): ItemDraft[] {
  const start = folder ? folder.length + 1 : 0;
  // A file is its own key, and a subfolder's ends in a slash.
  const byName = groupBy(paths, (path) => path.slice(0, path.indexOf("/", start) + 1 || undefined));
  const sortName = (key: string): string => (key.endsWith("/") ? nameOf(key.slice(0, -1)) : stemOf(key));
  return [...byName]
    .sort(([a], [b]) => compareNames(sortName(a), sortName(b)) || (fold(a) < fold(b) ? -1 : 1))
    .map(([key, inside]): ItemDraft => {
      if (key.endsWith("/"))
        return { name: sortName(key), children: draftsFor(library, inside, key.slice(0, -1), home) };
      const notes = library.find(`${key.replace(/\.[^./]+$/, "")}.notes.md`);
      return { path: relativePath(home, key), notes: notes && relativePath(home, notes) };
    });
}

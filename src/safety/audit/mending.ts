// What is certain enough to mend without asking.
import { groupBy } from "../../markdown/lists";
import { fold } from "../../markdown/text";
import { remove, reword } from "../../outline/edits";
import { readItemText, withFile, withNotes } from "../../outline/item-text";
import { isBlank } from "../../outline/lines";
import { linkStyleOf, type Item } from "../../outline/outline";
import type { Entry, Target } from "../../project/entry";
import { isForeign } from "../../project/foreign";
import { isInside, nameOf } from "../../project/paths";
import type { Project } from "../../project/project";

function byName(paths: Iterable<string>): Map<string, string[]> {
  return groupBy(paths, (path) => fold(nameOf(path)));
}

/** For each missing file, the one unlisted file of its name, if there is just one and nothing else wants it. */
export function movedFiles(project: Project): Map<string, string> {
  const { entries, sources, library, folder } = project;
  const targets = entries.flatMap(({ file, notesFile }) => [file, notesFile]);
  const missing = byName(new Set(targets.flatMap((target) => (target?.missing ? target.path : []))));
  const unlisted = byName(missing.size ? [...library.paths].filter((path) => !sources.has(path)) : []);
  const moved = new Map<string, string>();
  for (const [name, [lost, rival]] of missing) {
    if (lost === undefined || rival) continue;
    // A note of the same name elsewhere in the vault may have nothing to do with this book.
    const [match, another] = (unlisted.get(name) ?? []).filter(
      (path) => (isInside(path, folder) || !isInside(lost, folder)) && !isForeign(project, path),
    );
    if (match && !another) moved.set(lost, match);
  }
  return moved;
}

/** Whether the very next line says the same. Two placeholders of one name may well be meant. */
export function isDoubled({ outline: { items, lines } }: Project, item: Item): boolean {
  const next = items[item.index + 1];
  if (next?.parent !== item.parent || next.text.source.trimEnd() !== item.text.source.trimEnd()) return false;
  const isBare = item.lastLine === item.line && lines.slice(item.line + 1, next.line).every(isBlank);
  return isBare && (item.text.link !== null || next.children.length > 0);
}

/** Mends the binder as one step that can be undone, and says what it did. */
export async function fix(project: Project): Promise<string[]> {
  let done: string[] = [];
  await project.edit("fix", (outline) => {
    const [moved, style] = [movedFiles(project), linkStyleOf(outline)];
    const placeOf = (target: Target | null): string | undefined => {
      const path = target?.moved ? target.path : target?.missing ? moved.get(target.path) : undefined;
      return path && project.relative(path);
    };
    const placesOf = ({ file, notesFile }: Entry): string[] => [file, notesFile].flatMap((one) => placeOf(one) ?? []);
    const lost = project.entries.filter((entry) => placesOf(entry).length);
    const doubled = project.entries.filter(({ item }) => isDoubled(project, item));
    done = [
      ...[...new Set(lost.flatMap(placesOf))].map((path) => `Linked ${path} in its new place.`),
      ...doubled.map(({ title }) => `Removed the doubled line of “${title}”.`),
    ];
    const relinked = reword(
      outline,
      lost.map(({ id }) => id),
      (text, id) => {
        const [file, notes] = [placeOf(project.entry(id).file), placeOf(project.entry(id).notesFile)];
        const source = file ? withFile(text, file, style) : text.source;
        return notes ? withNotes(readItemText(source), notes, style) : source;
      },
    );
    return remove(
      relinked,
      doubled.map(({ id }) => id),
    );
  });
  return done;
}

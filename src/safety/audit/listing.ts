// Where the binder and the folder disagree.
import { fold } from "../../markdown/text";
import { unlisted } from "../../project/adding";
import { isConflictCopy } from "../../project/binders";
import type { Entry, Target } from "../../project/entry";
import { isForeign } from "../../project/foreign";
import { folderOf, isInside, nameOf, stemOf } from "../../project/paths";
import type { Project } from "../../project/project";
import type { Finding } from "./finding";
import { isDoubled, movedFiles } from "./mending";
import { isSnapshot } from "../snapshots/snapshot-file";

export function onLineOf({ path }: Project, { item }: Entry): Pick<Finding, "path" | "line"> {
  return { path, line: item.line + 1 };
}

export function binderFindings(project: Project): Finding[] {
  const [moved, findings] = [movedFiles(project), [] as Finding[]];
  const firstLines = new Map<string, number>();
  for (const entry of project.entries) {
    const { item, file, notesFile } = entry;
    const place = onLineOf(project, entry);
    const check = (target: Target | null, what: string, kind: string): void => {
      if (!target?.missing && !target?.moved) return;
      const [name, found] = [project.relative(target.path), moved.get(target.path)];
      if (target.moved) {
        const message = `The link to ${name} still has the file's old name.`;
        findings.push({ severity: "warning", kind: "stale-link", ...place, message, fixable: true });
      } else {
        const message = `The ${what} ${name} is missing.${found ? ` It has moved to ${project.relative(found)}.` : ""}`;
        findings.push({ severity: "error", kind, ...place, message, fixable: !!found });
      }
    };
    check(file, "file", "missing-file");
    check(notesFile, "notes file", "missing-notes");

    const previous = project.outline.items[item.index - 1];
    const fixable = !!previous && isDoubled(project, previous);
    // Two items may each stand for one heading of a file.
    const key = file && `${file.path}#${item.text.link?.subpath}`;
    const first = fixable ? previous.line + 1 : key && firstLines.get(key);
    if (key && !first) firstLines.set(key, place.line);
    if (first) {
      const message = `“${entry.title}” is listed twice, here and on line ${first}.`;
      findings.push({ severity: "warning", kind: "listed-twice", ...place, message, fixable });
    }
  }
  return findings;
}

/** `used` are the files that are part of the book without being listed. */
export async function folderFindings(project: Project, used: ReadonlySet<string>): Promise<Finding[]> {
  const { library, folder, sources } = project;
  const about =
    (kind: string, message: string) =>
    (path: string): Finding => ({
      severity: "warning",
      kind,
      path,
      line: 1,
      message: `${nameOf(path)} ${message}`,
    });
  const stems = new Set([...sources].map((path) => fold(`${folderOf(path)}/${stemOf(path)}`)));
  const copiesSource = (path: string): boolean =>
    [...nameOf(path).matchAll(/[ ._(-]/g)].some(({ index }) =>
      stems.has(fold(`${folderOf(path)}/${nameOf(path).slice(0, index)}`)),
    );
  const copies = [...library.paths]
    .filter((path) => isConflictCopy(path) && !sources.has(path) && !isSnapshot(path))
    .filter((path) => (isInside(path, folder) && !isForeign(project, path)) || copiesSource(path));
  const found = new Set(movedFiles(project).values());
  const strays = (await unlisted(project)).filter((path) => !used.has(path) && !found.has(path));
  return [
    ...copies
      .sort()
      .map(about("conflict-copy", "is a sync conflict copy. Compare it with the original, then delete it.")),
    ...strays.sort().map(about("not-in-binder", "is in the folder but not in the binder.")),
  ];
}

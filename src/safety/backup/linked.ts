// Which files a backup must hold for the project to be whole.
import { readWikilink } from "../../markdown/links";
import type { Note } from "../../markdown/note";
import { Problem } from "../../markdown/problem";
import { extensionOf, isInside, isProse, joinPath } from "../../project/paths";
import type { Progress } from "../../project/progress";
import type { Project } from "../../project/project";
import { addressesIn, tryLoading } from "../reading";
import { isSnapshot } from "../snapshots/snapshot-file";

interface Mention {
  target: string;
  embed: boolean;
}

/** Links and file names among properties, such as a cover, a bibliography or a character. */
function mentionsIn(value: unknown, depth = 0): Mention[] {
  if (typeof value === "object" && value && depth < 6)
    return Object.values(value).flatMap((one) => mentionsIn(one, depth + 1));
  if (typeof value !== "string") return [];
  const links = [...value.matchAll(/\[\[([^[\]]+)\]\]/g)].map(([, inside = ""]) => readWikilink(inside, 0, false));
  return links.length || !extensionOf(value) ? links : [{ target: value, embed: true }];
}

function mentionsOf(note: Note): Mention[] {
  const inserts = [...note.text.matchAll(/<\$(?:img|include):([^;<>\n]+)/gi)];
  return [
    ...mentionsIn(note.properties),
    ...inserts.map(([, name = ""]) => ({ target: name.trim(), embed: true })),
    ...addressesIn(note).filter(({ external }) => !external),
  ];
}

/**
 * The project's folder, and what its notes link to. Of a note that is only linked, what it embeds comes too, but not
 * what it links to in turn: that would be the whole vault. `needsVault` says that some link works only if the files
 * keep their paths from the vault's root.
 */
export async function filesOf(project: Project, progress: Progress): Promise<{ paths: string[]; needsVault: boolean }> {
  const { library, folder } = project;
  /** Whether a file's links are followed, as well as its embeds. A file is visited again if that comes to be so. */
  const taken = new Map<string, boolean>();
  const waiting: [path: string, whole: boolean][] = [];
  const take = (path: string, whole: boolean): void => {
    if (!library.paths.has(path) || taken.get(path) || taken.get(path) === whole) return;
    taken.set(path, whole);
    if (isProse(path) && !isSnapshot(path)) waiting.push([path, whole]);
  };
  for (const path of [...library.filesUnder(folder), ...project.sources]) take(path, true);
  let needsVault = false;
  for (const [done, [source, whole]] of waiting.entries()) {
    await progress("Following links", done, waiting.length);
    const note = await tryLoading(project, source);
    const mentions = note instanceof Problem ? [] : mentionsOf(note);
    if (source === project.path) mentions.push({ target: project.setting("template"), embed: true });
    for (const { target, embed } of mentions) {
      const path = target && (whole || embed) ? library.resolve(target, source, folder)?.path : undefined;
      if (!path) continue;
      take(path, whole && embed);
      const steps = joinPath(target)
        .split("/")
        .filter((step) => step !== "..");
      needsVault ||= folder !== "" && steps.length > project.relative(path).split("/").length;
    }
  }
  const paths = [...taken.keys()].sort();
  return { paths, needsVault: needsVault || paths.some((path) => !isInside(path, folder)) };
}

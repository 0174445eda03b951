import { addTo } from "../markdown/lists";
import { fold } from "../markdown/text";
import { folderOf, isInside, joinPath, nameOf } from "./paths";

export interface Found {
  path: string;
  /** The link still names the place that the file had before a rename. */
  moved: boolean;
}

/** A name under which a file can be linked: its path, or a path that it had. */
interface Name {
  folded: string;
  name: string;
  path: string;
}

/** Resolves links as Obsidian does, nearest first, without the app's metadata cache, which may be empty or late. */
export class LinkIndex {
  private readonly byName = new Map<string, Name[]>();

  constructor(paths: ReadonlySet<string>, renames: ReadonlyMap<string, string>) {
    for (const path of paths) this.add(path, path);
    for (const [old, path] of renames) if (paths.has(path) && !paths.has(old)) this.add(old, path);
  }

  private add(name: string, path: string): void {
    const folded = fold(name);
    addTo(this.byName, nameOf(folded), { folded, name, path });
  }

  /** The file at a path, in whatever letter case or Unicode form. */
  find(path: string): string | undefined {
    const folded = fold(path);
    const matches = this.byName.get(nameOf(folded))?.filter((one) => one.folded === folded && one.name === one.path);
    return (matches?.find((one) => one.path === path) ?? matches?.[0])?.path;
  }

  /**
   * `foreignFolder` gives the folder of another project that holds a file, if one does. A link lands there only when
   * it spells out the way.
   */
  resolve(target: string, folder: string, foreignFolder: (path: string) => string | null): Found | null {
    const typed = target.replaceAll("\\", "/");
    const found = this.nearest(typed, folder, foreignFolder) ?? this.nearest(`${typed}.md`, folder, foreignFolder);
    return found ? { path: found.path, moved: found.name !== found.path } : null;
  }

  private nearest(target: string, folder: string, foreignFolder: (path: string) => string | null): Name | undefined {
    const names = this.byName.get(fold(nameOf(target)));
    if (!names) return undefined;
    const beside = joinPath(target.startsWith("/") ? "" : folder, target);
    const exact = names.find((one) => one.name === beside) ?? names.find((one) => one.folded === fold(beside));
    if (exact || /^\.{0,2}\//.test(target)) return exact;

    const tail = `/${fold(joinPath(target))}`;
    const distance = ({ name, folded }: Name): number => {
      if (isInside(name, folder)) return 0;
      if (`/${folded}` === tail) return 1;
      let steps = 2;
      for (let above = folderOf(folder); !isInside(name, above); above = folderOf(above)) steps++;
      return steps;
    };
    const depth = ({ name }: Name): number => name.split("/").length;
    return names
      .filter((one) => `/${one.folded}`.endsWith(tail))
      .sort((a, b) => distance(a) - distance(b) || depth(a) - depth(b) || (a.name < b.name ? -1 : 1))
      .find((one) => {
        const foreign = foreignFolder(one.name);
        if (foreign === null) return true;
        // The part of the path that the link leaves unsaid must stop short of the other project's folder.
        const unsaid = `/${one.folded}`.length - tail.length;
        return target.includes("/") && (unsaid === 0 || unsaid < fold(foreign).length);
      });
  }
}

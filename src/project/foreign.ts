import { folderOf, isInside } from "./paths";
import type { Project } from "./project";

/** Whether a file lies in the folder of a project that is neither this one nor above it. */
export function isForeign({ library, folder }: Project, path: string): boolean {
  for (let above = folderOf(path); above !== folder && !isInside(folder, above); above = folderOf(above))
    if (library.holdsBinder(above)) return true;
  return false;
}

// The app finds a path only as it spells it, while most disks take `notes` and `Notes` for one folder.
import { normalizePath, TFolder, type Vault } from "obsidian";
import { fold } from "../../markdown/text";
import { folderOf, joinPath, nameOf } from "../../project/paths";

/** A folder's path, in the letter case of those folders on its way that exist. */
export function spellFolder(vault: Vault, path: string): string {
  if (!path || vault.getFolderByPath(path)) return path;
  const [parent, name] = [spellFolder(vault, folderOf(path)), nameOf(path)];
  const { children = [] } = vault.getFolderByPath(parent || "/") ?? {};
  const found = children.find((child) => child instanceof TFolder && fold(child.name) === fold(name));
  return found?.path ?? joinPath(parent, name);
}

/** The path that a file has, or will get, in the vault. */
export function spellPath(vault: Vault, path: string): string {
  if (vault.getFileByPath(path)) return path;
  const normal = normalizePath(path);
  return joinPath(spellFolder(vault, folderOf(normal)), nameOf(normal));
}

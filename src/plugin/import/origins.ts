// Where the dialog gets a source from: the vault, or what the writer picked on the device.
import { normalizePath, TFile, type Vault } from "obsidian";
import { detect, isWholeText } from "../../import/kinds/detect";
import { refuseHuge, shelfOf, type Shelf } from "../../import/source/shelf";
import { Source } from "../../import/source/source";
import { zipShelf } from "../../import/source/zip";
import { Problem, reasonOf } from "../../markdown/problem";
import { extensionOf, folderOf, joinPath, leavesVault, nameOf } from "../../project/paths";
import type { Progress } from "../../project/progress";

export interface Origin {
  source: Source;
  /** The one file that was chosen, unless that was a zip. */
  file?: string;
  /** Where the source lies in the vault, if it does. */
  home?: string;
}

async function explain<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof Problem ? error : new Problem(`This cannot be read (${reasonOf(error)}).`, path);
  }
}

/** Through the adapter, since the Vault API does not show `.binder.el`. */
function vaultShelf(vault: Vault, home: string): Shelf {
  const inVault = (path: string): string => normalizePath(joinPath(home, path));
  return {
    name: nameOf(home) || vault.getName(),
    list: (folder) =>
      explain(folder, async () => {
        const { files, folders } = await vault.adapter.list(inVault(folder));
        const own = (path: string): string => joinPath(folder, nameOf(path));
        return { files: files.map(own), folders: folders.map(own) };
      }),
    read: (path) =>
      explain(path, async () => {
        refuseHuge(vault.getFileByPath(inVault(path))?.stat.size ?? 0, path);
        return new Uint8Array(await vault.adapter.readBinary(inVault(path)));
      }),
  };
}

async function fromFile(shelf: Shelf, file: string, progress: Progress, home?: string): Promise<Origin> {
  if (extensionOf(file) !== "zip") return { source: new Source(shelf), file, home };
  return { source: new Source(await zipShelf(await shelf.read(file), file, progress)) };
}

export async function fromVault(vault: Vault, typed: string, progress: Progress): Promise<Origin> {
  const path = joinPath(normalizePath(typed));
  const found = leavesVault(path) ? null : path ? vault.getAbstractFileByPath(path) : vault.getRoot();
  if (!found) throw new Problem("The vault has no folder or file of this name.");
  if (found instanceof TFile) return fromFile(vaultShelf(vault, folderOf(path)), found.name, progress, folderOf(path));
  return { source: new Source(vaultShelf(vault, path)), home: path };
}

/** One file, or all the files of a folder. */
export async function fromPicked(picked: readonly File[], progress: Progress): Promise<Origin> {
  const [name = ""] = picked[0]?.webkitRelativePath.split("/") ?? [];
  const files = new Map(
    picked.map((file) => [name ? file.webkitRelativePath.slice(name.length + 1) : file.name, file]),
  );
  const shelf = shelfOf(name || (picked[0]?.name ?? ""), files.keys(), (path) =>
    explain(path, async () => {
      const file = files.get(path) as File;
      refuseHuge(file.size, path);
      return new Uint8Array(await file.arrayBuffer());
    }),
  );
  if (name) return { source: new Source(shelf) };
  const origin = await fromFile(shelf, shelf.name, progress);
  const { source, file } = origin;
  for (const found of file === undefined ? [] : await detect(source, { file }, progress)) {
    if (await isWholeText(source, found)) continue;
    throw new Problem("This file only lists a project's documents. Choose its whole folder, or a zip of that.", file);
  }
  return origin;
}

import { tick } from "../time";
import { normalizePath, parentOf } from "./disk";

/** The disk without the vault's checks: it sees dot files. */
export function createAdapter(vault) {
  const later =
    (run) =>
    async (path, ...args) => {
      await tick();
      return run(normalizePath(path), ...args);
    };
  return {
    readBinary: async (path) => (await vault._read(normalizePath(path))).slice().buffer,
    exists: later((path, sensitive) => {
      const entry = vault._disk.get(path);
      return path === "/" || (!!entry && (!sensitive || entry.path === path));
    }),
    list: later((path) => {
      if (!vault._disk.isFolder(path)) throw new Error(`ENOENT: no such file or directory, scandir '${path}'`);
      const listed = { files: [], folders: [] };
      for (const entry of vault._disk.all()) {
        if (parentOf(entry.path) === path) listed[entry.bytes ? "files" : "folders"].push(entry.path);
      }
      return listed;
    }),
  };
}

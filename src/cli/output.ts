// Where a command may write what it makes.
import fs from "node:fs";
import path from "node:path";
import { Problem } from "../markdown/problem";
import type { Disk } from "./disk";
import { explain, writeWhole } from "./write";

/** Hidden files such as .git and .obsidian do not count. */
export function refuseUnlessEmpty(dir: string): void {
  const used = fs.existsSync(dir) && explain(dir, () => fs.readdirSync(dir)).some((name) => !name.startsWith("."));
  if (used) throw new Problem("This folder is not empty. Choose a new or empty one.", dir);
}

/** Refuses a file that is one of the sources under any name. */
export function refuseSource(file: string, disk: Disk, sources: Iterable<string>): void {
  explain(file, () => {
    const [place, target] = [disk.vaultPath(path.resolve(file)), fs.statSync(file, { throwIfNoEntry: false })];
    for (const source of sources) {
      const other = target && fs.statSync(path.join(disk.root, source), { throwIfNoEntry: false });
      if (source === place || (other && other.ino === target.ino && other.dev === target.dev)) {
        throw new Problem("This file is a source of the project, so it was not replaced.", file);
      }
    }
  });
}

/** Writes what `-o` names, unless that is a source. */
export function writeOutput(file: string, content: string | Uint8Array, disk: Disk, sources: Iterable<string>): void {
  refuseSource(file, disk, sources);
  explain(file, () => writeWhole(file, content, "replace"));
}

/** The way to a file of the vault from a folder on the disk. */
export function wayFrom(folder: string, disk: Disk): (file: string) => string {
  return (file) => path.relative(folder, disk.locate(file)).split(path.sep).join("/");
}

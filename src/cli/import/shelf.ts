import fs from "node:fs";
import path from "node:path";
import { refuseHuge, type Listing, type Shelf } from "../../import/source/shelf";
import { joinPath } from "../../project/paths";
import { explain } from "../write";

export function isWithin(place: string, folder: string): boolean {
  const way = path.relative(folder, place);
  return way !== ".." && !way.startsWith(`..${path.sep}`) && !path.isAbsolute(way);
}

/** A folder of the disk. A symbolic link counts only when it leads to a file in that folder. */
export class DiskShelf implements Shelf {
  readonly name: string;
  /** The links that were not followed. */
  readonly passedOver: string[] = [];

  /** `root` has no symbolic link in it. */
  constructor(readonly root: string) {
    this.name = path.basename(root);
  }

  async list(folder: string): Promise<Listing> {
    const listing: Listing = { files: [], folders: [] };
    for (const entry of this.entries(folder)) {
      const file = joinPath(folder, entry.name);
      if (entry.isDirectory()) listing.folders.push(file);
      else if (entry.isFile() || this.leadsToOwnFile(file)) listing.files.push(file);
      else if (!entry.name.startsWith(".")) this.passedOver.push(file);
    }
    return listing;
  }

  private entries(folder: string): fs.Dirent[] {
    try {
      return explain(folder || this.root, () => fs.readdirSync(path.join(this.root, folder), { withFileTypes: true }));
    } catch (error) {
      if (!folder) throw error;
      this.passedOver.push(folder);
      return [];
    }
  }

  private leadsToOwnFile(file: string): boolean {
    try {
      const real = fs.realpathSync(path.join(this.root, file));
      return isWithin(real, this.root) && fs.statSync(real).isFile();
    } catch {
      return false;
    }
  }

  async read(file: string): Promise<Uint8Array> {
    return explain(file, () => {
      const place = path.join(this.root, file);
      refuseHuge(fs.statSync(place).size, file);
      return fs.readFileSync(place);
    });
  }
}

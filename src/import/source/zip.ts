import { nameOf, stemOf } from "../../project/paths";
import type { Progress } from "../../project/progress";
import { readZip } from "../../safety/backup/zip";
import { shelfOf, type Shelf } from "./shelf";

export async function zipShelf(zip: Uint8Array, path: string, progress: Progress): Promise<Shelf> {
  const files = await readZip(zip, path, { progress });
  return shelfOf(stemOf(nameOf(path)), files.keys(), async (file) => files.get(file) ?? new Uint8Array());
}

// Which titles and texts the manuscript view shows, in order.
import { addTo } from "../../../markdown/lists";
import type { Note } from "../../../markdown/note";
import type { Entry } from "../../../project/entry";
import { isProse } from "../../../project/paths";
import type { Joined, Title } from "./joined";
import type { Scene } from "./scene";

/** An item whose note has been loaded. A dimmed one is there only for its children, and shows no text. */
export interface Shown {
  entry: Entry;
  dimmed?: boolean;
}

export interface Listed {
  title: Title;
  scene?: Scene;
}

export function listingOf(rows: readonly Shown[], sceneOf: (path: string, note?: Note) => Scene | undefined): Listed[] {
  const above = new Set<string>();
  return rows.map(({ entry, dimmed }) => {
    const { id, title, item, children, path, note } = entry;
    const scene = !dimmed && path !== null && isProse(path) && !above.has(path) ? sceneOf(path, note) : undefined;
    const isGuessed = scene && note?.encoding === "windows-1252";
    const remark = isGuessed ? "Read as Windows-1252" : scene || dimmed ? "" : whyNoText(entry, above);
    if (scene) above.add(scene.path);
    const { depth, included } = item;
    return { title: { id, text: title, depth, isParent: children.length > 0, included, remark }, scene };
  });
}

function whyNoText({ kind, path }: Entry, above: ReadonlySet<string>): string {
  if (path === null) return kind === "missing" ? "Missing file" : kind === "placeholder" ? "No text yet" : "";
  return above.has(path) ? "Shown above" : isProse(path) ? "Cannot be read" : "Not a text file";
}

/** The listing, with some scenes that it lacks put back where they were `before`. */
export function withStrays(listing: Listed[], before: readonly Listed[], strays: ReadonlySet<Scene>): Listed[] {
  if (!strays.size) return listing;
  const byId = new Map(listing.map((one) => [one.title.id, one]));
  const following = new Map<Listed | undefined, Listed[]>();
  let last: Listed | undefined;
  for (const { title, scene } of before) {
    const now = byId.get(title.id);
    last = now ?? last;
    if (!scene || !strays.has(scene)) continue;
    const stray = { title: { ...title, remark: now?.title.remark || "No longer in this view" }, scene };
    if (now && !now.scene) Object.assign(now, stray);
    else addTo(following, last, stray);
  }
  return [...(following.get(undefined) ?? []), ...listing.flatMap((one) => [one, ...(following.get(one) ?? [])])];
}

export function titlesOf(listing: readonly Listed[]): Joined["titles"] {
  const titles: Title[][] = [[]];
  for (const { title, scene } of listing) {
    titles.at(-1)?.push(title);
    if (scene) titles.push([]);
  }
  return titles;
}

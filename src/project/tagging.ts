import type { Warning } from "../markdown/problem";
import { addTag, removeTag, sameTag, tagName } from "../markdown/tags";
import { itemOf, reword } from "../outline/edits";
import { withoutTag, withStruck, withTag } from "../outline/item-text";
import type { ItemId } from "../outline/outline";
import { ancestors } from "./entry";
import { changeNote } from "./history";
import type { Project } from "./project";

/** A Markdown note is tagged in its own properties, any other item on its line. */
export function tagItems(project: Project, ids: readonly ItemId[], typed: string): Promise<void> {
  const tag = tagName(typed);
  return project.history.record("tag", async (did) => {
    const onLine = (): ItemId[] => ids.filter((id) => project.entry(id).markdownPath === null);
    did(await project.apply((outline) => reword(outline, onLine(), (text) => withTag(text, tag))));
    for (const { markdownPath: path, item } of ids.map((id) => project.entry(id))) {
      if (path === null || item.text.tags.some(({ name }) => sameTag(name, tag))) continue;
      did(
        await changeNote(
          project.library,
          path,
          (text) => addTag(text, tag, path),
          (text) => removeTag(text, tag, path),
        ),
      );
    }
  });
}

/** Takes a tag from the line, the note's properties and the note's text. */
export function untagItems(project: Project, ids: readonly ItemId[], typed: string): Promise<void> {
  const tag = typed.trim().replace(/^#/, "");
  return project.history.record("remove tag", async (did) => {
    did(await project.apply((outline) => reword(outline, ids, (text) => withoutTag(text, tag))));
    for (const { markdownPath: path } of ids.map((id) => project.entry(id))) {
      if (path === null) continue;
      const spelled = project.library.note(path)?.tags.find((one) => sameTag(one, tag)) ?? tag;
      did(
        await changeNote(
          project.library,
          path,
          (text) => removeTag(text, tag, path),
          (text) => addTag(text, spelled, path),
        ),
      );
    }
  });
}

/**
 * A toggle includes the items only if all are left out when its turn comes. Returns a warning for each item that is no
 * longer struck but lies under one that is.
 */
export async function setIncluded(
  project: Project,
  ids: readonly ItemId[],
  included: boolean | "toggle",
): Promise<Warning[]> {
  await project.edit("include or leave out", (outline) => {
    const strike = included === "toggle" ? ids.some((id) => !itemOf(outline, id).text.struck) : !included;
    return reword(outline, ids, (text) => withStruck(text, strike));
  });
  return ids.flatMap((id) => {
    const entry = project.entry(id);
    const above = !entry.item.text.struck && ancestors(entry).find(({ item }) => item.text.struck);
    return above ? [{ message: `“${entry.title}” is still left out, because “${above.title}” is.` }] : [];
  });
}

import path from "node:path";
import { move, remove, type Place } from "../../outline/edits";
import type { ItemId } from "../../outline/outline";
import { addFiles, defaultExtension, startingText } from "../../project/adding";
import { lookUp } from "../../project/lookup";
import { joinPath, stemOf, withExtension } from "../../project/paths";
import type { Project } from "../../project/project";
import { setIncluded, tagItems, untagItems } from "../../project/tagging";
import { UsageError, warn, type Call, type Run } from "../command";
import { openProject } from "../open";

async function placeIn(project: Project, call: Call): Promise<Place> {
  const [where, other] = (["before", "after", "into"] as const).filter((name) => call.option(name) !== undefined);
  if (other) throw new UsageError("Give only one of --before, --after and --into.");
  return where ? { where, id: (await lookUp(project, call.option(where) ?? "")).id } : { where: "end" };
}

/** A command that acts on the items named from the given word on. */
function onItems(first: number, act: (project: Project, ids: ItemId[], call: Call) => Promise<unknown>): Run {
  return async (call) => {
    const { project } = await openProject(call.word(0));
    project.refuseIfReadOnly();
    warn(project.warnings);
    const entries = await Promise.all(call.words.slice(first).map((name) => lookUp(project, name)));
    await act(project, [...new Set(entries.map(({ id }) => id))], call);
  };
}

export const add: Run = async (call) => {
  const { project, library, disk } = await openProject(call.word(0));
  project.refuseIfReadOnly();
  const place = await placeIn(project, call);
  const name = call.word(1);
  const typed = path.isAbsolute(name) ? disk.vaultPath(name) : joinPath(project.folder, name.split(path.sep).join("/"));
  const wanted = withExtension(typed, defaultExtension(project));
  const existing = library.find(typed) ?? library.find(wanted) ?? library.find(`${typed}.md`);
  if (!existing) await library.create(wanted, await startingText(project, stemOf(wanted)));
  // The binder may have listed it as missing, in which case it has just been found.
  if (existing || !project.entryFor(wanted)) await addFiles(project, [existing ?? wanted], place);
};

export const moveItem: Run = async (call) => {
  if (!["before", "after", "into"].some((name) => call.option(name) !== undefined)) {
    throw new UsageError("Say where to, with --before, --after or --into.");
  }
  await onItems(1, async (project, ids) => {
    const place = await placeIn(project, call);
    await project.edit("move", (outline) => move(outline, ids, place));
  })(call);
};

export const removeItems = onItems(1, (project, ids) => project.edit("remove", (outline) => remove(outline, ids)));
export const include = onItems(1, async (project, ids) => warn(await setIncluded(project, ids, true)));
export const exclude = onItems(1, (project, ids) => setIncluded(project, ids, false));
export const tag = onItems(2, (project, ids, call) => tagItems(project, ids, call.word(1)));
export const untag = onItems(2, (project, ids, call) => untagItems(project, ids, call.word(1)));

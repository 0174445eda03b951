import { Problem } from "../../markdown/problem";
import { applyToStored, withUnixLineEnds, type Change } from "../../markdown/text";
import { changeNote } from "../../project/history";
import type { Project } from "../../project/project";
import { presentText, snapshotFiles } from "./snapshots";

/** Changes a file only if it still is as the snapshot taken just before has it. */
async function afterSnapshot(project: Project, path: string, change: (present: string) => string): Promise<void> {
  const { library } = project;
  const present = await presentText(library, path);
  const restored = change(present);
  if (restored === present) return;
  await snapshotFiles(project, [path], "Before restoring");
  const swap = (text: string): string => {
    if (text !== present) throw changedMeanwhile(path);
    return restored;
  };
  await project.history.record("restore", async (did) => did(await changeNote(library, path, swap)));
  if (path === project.path) await project.refresh();
}

function changedMeanwhile(path: string): Problem {
  return new Problem("This file has changed meanwhile, so nothing was restored. Compare again.", path);
}

/** Gives a file a snapshot's text, making the file again if it is gone. */
export function restoreAll(project: Project, path: string, text: string): Promise<void> {
  return project.library.paths.has(path)
    ? afterSnapshot(project, path, () => text)
    : project.library.create(path, text);
}

/** Brings back one passage of a comparison with the text `compared`. */
export function restorePassage(project: Project, path: string, compared: string, change: Change): Promise<void> {
  return afterSnapshot(project, path, (present) => {
    if (withUnixLineEnds(present) !== compared) throw changedMeanwhile(path);
    return applyToStored(present, [change]);
  });
}

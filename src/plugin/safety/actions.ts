import { Notice } from "obsidian";
import { Problem } from "../../markdown/problem";
import { branch } from "../../project/entry";
import { describeTaken, snapshotFiles } from "../../safety/snapshots/snapshots";
import type { Action, Context, ItemContext } from "../actions/action";
import { askText } from "../dialogs/prompts";
import { withProgress } from "../ui/progress";
import { backUpNow, restoreBackup } from "./backups";
import { AUDIT, COMMENTS, showHistory, showReport } from "./leaves";

/** False when the writer backs out. */
export async function askAndSnapshot(
  { app, project }: Pick<Context, "app" | "project">,
  of: string,
  paths: () => Iterable<string>,
): Promise<boolean> {
  const title = `Snapshot of ${of}`;
  const name = await askText(app, { title, button: "Take snapshot", placeholder: "Name (optional)", allowEmpty: true });
  if (name === null) return false;
  new Notice(describeTaken(await withProgress((progress) => snapshotFiles(project, paths(), name, progress))));
  return true;
}

function snapshotItems(context: ItemContext): Promise<boolean> {
  const { entry, targets } = context;
  const of = targets.length > 1 ? `${targets.length} marked items` : `“${(targets[0] ?? entry).title}”`;
  return askAndSnapshot(context, of, () => targets.flatMap(branch).flatMap(({ path }) => path ?? []));
}

function history({ app, project, entry }: ItemContext): Promise<void> {
  if (!entry.file) throw new Problem(`“${entry.title}” has no file, so it has no snapshots.`);
  return showHistory(app, project.path, entry.file.path);
}

export const SAFETY: Action[] = [
  {
    id: "snapshot",
    name: "Take a snapshot",
    label: "Take a snapshot…",
    icon: "camera",
    group: "Safety",
    menu: "item",
    needs: "item",
    run: snapshotItems,
  },
  {
    id: "show-snapshots",
    name: "Show snapshots",
    icon: "history",
    group: "Safety",
    menu: "item",
    when: ({ entry }) => !!entry?.file,
    needs: "item",
    run: history,
  },
  {
    id: "audit",
    name: "Audit the project",
    label: "Audit",
    icon: "shield-check",
    group: "Safety",
    menu: "project",
    needs: "project",
    run: ({ app }) => showReport(app, AUDIT),
  },
  {
    id: "show-comments",
    name: "Show comments",
    label: "Comments",
    icon: "message-square",
    group: "Safety",
    menu: "project",
    needs: "project",
    run: ({ app }) => showReport(app, COMMENTS),
  },
  {
    id: "snapshot-project",
    name: "Take a snapshot of the project",
    label: "Take a snapshot…",
    icon: "camera",
    group: "Safety",
    menu: "project",
    needs: "project",
    run: (context) => askAndSnapshot(context, `“${context.project.title}”`, () => context.project.sources),
  },
  {
    id: "backup",
    name: "Back up the project",
    label: "Back up",
    icon: "archive",
    group: "Safety",
    menu: "project",
    needs: "project",
    run: ({ bench, project }) => backUpNow(bench, project),
  },
  {
    id: "restore-backup",
    name: "Restore a backup",
    label: "Restore a backup…",
    icon: "archive-restore",
    group: "Safety",
    menu: "project",
    needs: "nothing",
    run: restoreBackup,
  },
];

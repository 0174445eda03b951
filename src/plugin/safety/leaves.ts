import type { App } from "obsidian";
import { showAtSide, showInMain } from "../showing";

export const HISTORY = "binder-history";
export const AUDIT = "binder-audit";
export const COMMENTS = "binder-comments";

/** Shows the audit or the comments beside the text, and gives it the keyboard. */
export async function showReport(app: App, type: string): Promise<void> {
  await showAtSide(app, type, "right", ".binder-report-list");
}

/** One tab serves for every file's snapshots. */
export function showHistory(app: App, binder: string, path: string): Promise<void> {
  return showInMain(app, HISTORY, { state: { binder, path }, focus: ".binder-history-file" });
}

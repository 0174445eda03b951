import { BACKUPS_FOLDER, BACKUPS_KEPT } from "../safety/backup/backup-names";

/** Preferences only. Everything about a book is in its own files. */
export const DEFAULT_SETTINGS = {
  showTags: true,
  showWords: true,
  showExtensions: false,
  showNotes: false,
  repeatWithBrackets: false,
  openPlainText: true,
  // Numbers as text, which is what a dropdown holds. "0" is never, and all.
  backupAfterHours: "0",
  backupsKept: String(BACKUPS_KEPT),
  backupFolder: BACKUPS_FOLDER,
};

export type Settings = typeof DEFAULT_SETTINGS;

/** Keeps keys that it does not know, which a newer Binder on another device may have written. */
export function readSettings(stored: unknown): Settings {
  const settings: Record<string, unknown> = { ...(typeof stored === "object" ? stored : null) };
  for (const [key, value] of Object.entries(DEFAULT_SETTINGS)) {
    if (typeof settings[key] !== typeof value) settings[key] = value;
  }
  return settings as Settings;
}

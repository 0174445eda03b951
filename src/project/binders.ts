import { asText, property, type Properties } from "../markdown/properties";
import type { Files } from "./files";
import { isMarkdown, nameOf } from "./paths";

export const BINDER_NAME = "binder.md";

// Obsidian Sync, Dropbox, Nextcloud and Seafile. The word alone is not enough: "Anna (inner conflict)" is a scene.
const IN_BRACKETS = /\((?=[^()]*[ck]onfli)[^()]*(?:[ck]op[iy]|\d{4}|(?:case|sync) conflict)[^()]*\)/i;
// Syncthing, ownCloud and Git's merge tool.
const AS_ENDING = /\.sync-conflict-\d|[ _-]conflict-\d{8}|_(?:BACKUP|BASE|LOCAL|REMOTE)_\d+\./i;
// iCloud, Google Drive and OneDrive only add a number or a computer's name.
const NUMBERED_BINDER = /^binder(?: \d+| ?\((?:\d+|[^()]*conflict[^()]*)\)|-(?:DESKTOP|LAPTOP)-\w+)\.md$/i;

export function isConflictCopy(path: string): boolean {
  return [IN_BRACKETS, AS_ENDING, NUMBERED_BINDER].some((pattern) => pattern.test(nameOf(path)));
}

export function hasBinderVersion(properties: Properties): boolean {
  return /^\d+(?:\.\d+)?$/.test(asText(property(properties, "binder")));
}

export function hasBinderName(path: string): boolean {
  return nameOf(path).toLowerCase() === BINDER_NAME;
}

export function isBinder(path: string, files: Files): boolean {
  return hasBinderName(path) || (isMarkdown(path) && files.declaresBinder(path) && !isConflictCopy(path));
}

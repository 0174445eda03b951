// Paths run from the vault's root, with forward slashes. The root itself is "".
import { fold } from "../markdown/text";

const PROSE = ["md", "markdown", "txt", "text", "fountain", "spmd"];
const PICTURES = ["png", "jpg", "jpeg", "gif", "svg", "webp", "bmp", "avif"];

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** In lower case, without the dot. */
export function extensionOf(path: string): string {
  return /[^/]\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? "";
}

/** The file's name without its extension. */
export function stemOf(path: string): string {
  return nameOf(path).replace(/(.)\.[^.]+$/, "$1");
}

export function isMarkdown(path: string): boolean {
  return extensionOf(path) === "md";
}

export function isProse(path: string): boolean {
  return PROSE.includes(extensionOf(path));
}

export function isFountain(path: string): boolean {
  return ["fountain", "spmd"].includes(extensionOf(path));
}

export function isPicture(path: string): boolean {
  return PICTURES.includes(extensionOf(path));
}

/** Adds the extension unless the name has a known one: "Chapter 1.5" has none. */
export function withExtension(path: string, extension = "md"): string {
  const has = isProse(path) || isPicture(path) || ["pdf", extension].includes(extensionOf(path));
  return has ? path : `${path}.${extension}`;
}

/** Resolves `.` and `..`. A path that climbs out of the vault keeps its leading `..`. */
export function joinPath(...paths: string[]): string {
  const parts: string[] = [];
  for (const part of paths.join("/").split("/")) {
    if (part === ".." && parts.length && parts.at(-1) !== "..") parts.pop();
    else if (part && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

export function leavesVault(path: string): boolean {
  return path === ".." || path.startsWith("../");
}

/** Obsidian does not show a file or folder whose name starts with a dot. */
export function isHidden(path: string): boolean {
  return /(?:^|\/)\./.test(path);
}

export function isInside(path: string, folder: string): boolean {
  return folder === "" || path.startsWith(`${folder}/`);
}

export function relativePath(folder: string, path: string): string {
  let up = "";
  let common = folder;
  for (; !isInside(path, common); common = folderOf(common)) up += "../";
  return up + path.slice(common ? common.length + 1 : 0);
}

const utf8 = new TextEncoder();

/** A file name, without extension, that is safe on Windows, macOS and Android and in a wikilink. */
export function safeName(title: string): string {
  const clean = title
    .normalize("NFC")
    .replace(/[\p{Cc}\s\\/:*?"<>|#^[\]]+|%%+/gu, " ")
    .replace(/ +/g, " ");
  const chars = [...clean.replace(/^[ .]+/, "")].slice(0, 80);
  // File systems count bytes, and allow 255.
  while (utf8.encode(chars.join("")).length > 180) chars.pop();
  const name = chars.join("").replace(/[ .]+$/, "") || "Untitled";
  return name.replace(/^(con|prn|aux|nul|com\d|lpt\d|binder)(?=\.|$)/i, "$1_");
}

/** The first of "name.md", "name 2.md", … that is not taken. `ending` includes its dot. */
export function freePath(stem: string, ending: string, taken: (path: string) => boolean): string {
  for (let count = 1; ; count++) {
    const path = `${stem}${count > 1 ? ` ${count}` : ""}${ending}`;
    if (!taken(path)) return path;
  }
}

let collator: Intl.Collator | undefined;

/** Sorts as a person does: "Ch 2" before "Ch 10". The same on every device. */
export function compareNames(a: string, b: string): number {
  return (collator ??= new Intl.Collator("en", { numeric: true })).compare(fold(a), fold(b));
}

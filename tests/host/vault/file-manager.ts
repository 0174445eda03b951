import { parseLinktext } from "obsidian-test-mocks/obsidian";
import { tick } from "../time";
import { decodeKeepingBom, encode } from "./disk";
import { linksIn, readNote } from "./note";

export class FileManager {
  /** The answers that renames are waiting for. */
  _prompts = [];
  #vault;
  #cache;
  #linkUpdates;

  constructor(vault, cache, linkUpdates) {
    this.#vault = vault;
    this.#cache = cache;
    this.#linkUpdates = linkUpdates;
  }

  renameFile(file, path) {
    return this._renameWithLinks(file, () => this.#vault.rename(file, path));
  }
  trashFile(file) {
    return this.#vault.trash(file);
  }
  generateMarkdownLink(file, sourcePath, subpath = "", alias = "") {
    return `[[${this.#cache.fileToLinktext(file, sourcePath)}${subpath}${alias && `|${alias}`}]]`;
  }

  /** The worst order for a plugin: positions are noted, the event fires, and later the old positions are used. */
  async _renameWithLinks(file, rename) {
    const noted = this.#linksAround(file);
    await rename();
    const edits = noted.flatMap((link) => this.#editFor(link));
    if (!edits.length || this.#linkUpdates === "refused") return;
    if (this.#linkUpdates === "prompted" && !(await this.#ask())) return;
    await tick();
    await tick();
    for (const [source, own] of Map.groupBy(edits, (edit) => edit.source)) {
      if (!source.parent) continue;
      let text = decodeKeepingBom(this.#vault._disk.bytes(source.path));
      for (const { start, end, link } of own.sort((a, b) => b.start.offset - a.start.offset)) {
        text = text.slice(0, start.offset) + link + text.slice(end.offset);
      }
      this.#vault._put(source.path, encode(text));
    }
  }
  /** The dialog takes no keys, so that a test can go on as if in another window. */
  #ask() {
    const dialog = activeDocument.body.createDiv("modal-container mod-confirmation");
    dialog.createDiv({ cls: "modal", text: "Update links?" });
    return new Promise((answer) => this._prompts.push(answer)).finally(() => dialog.remove());
  }
  #linksAround(top) {
    const moves = (file) => file === top || file.path.startsWith(`${top.path}/`);
    return this.#vault.getMarkdownFiles().flatMap((source) => {
      const text = decodeKeepingBom(this.#vault._disk.get(source.path)?.bytes);
      if (!text.includes("[")) return [];
      return linksIn(readNote(text)).flatMap((link) => {
        const { path, subpath } = parseLinktext(link.link);
        const target = path && this.#cache.getFirstLinkpathDest(path, source.path);
        if (!target || !(moves(target) || moves(source))) return [];
        return { ...link, source, target, path, subpath };
      });
    });
  }
  #editFor({ source, target, path, subpath, original, position }) {
    if (this.#cache.getFirstLinkpathDest(path, source.path) === target) return [];
    const isWiki = original.endsWith("]]");
    const text = this.#cache.fileToLinktext(target, source.path, isWiki) + subpath;
    const link = isWiki
      ? original.replace(/\[\[[^|\]]+/, () => `[[${text}`)
      : original.replace(/\([^()]+\)$/, () => `(${text.replaceAll(" ", "%20")})`);
    return { source, link, ...position };
  }
}

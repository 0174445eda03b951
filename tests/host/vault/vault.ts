import { Events } from "../events";
import { tick } from "../time";
import { createAdapter } from "./adapter";
import { decode, decodeKeepingBom, encode, isHidden, normalizePath, parentOf } from "./disk";
import { TFile, TFolder } from "./files";

/** The public methods are the plugin's, and are logged. The host and the tests use those that start with `_`. */
export class Vault extends Events {
  adapter = createAdapter(this);
  _reads = [];
  _writes = [];
  _failing = null;
  /** Milliseconds that an editor's save takes. */
  _editorLag = 0;
  #files = new Map([["/", new TFolder(this, "/")]]);
  /** The bytes as of the last event: what `cachedRead` sees. */
  #known = new WeakMap();
  #urls = new WeakMap();

  constructor(disk) {
    super();
    this._disk = disk;
  }

  static recurseChildren(folder, visit) {
    visit(folder);
    for (const child of folder.children ?? []) Vault.recurseChildren(child, visit);
  }
  getName() {
    return "Vault";
  }
  getRoot() {
    return this.#files.get("/");
  }
  getAbstractFileByPath(path) {
    return this.#files.get(path) ?? null;
  }
  getFileByPath(path) {
    return this.#files.get(path) instanceof TFile ? this.#files.get(path) : null;
  }
  getFolderByPath(path) {
    return this.#files.get(path) instanceof TFolder ? this.#files.get(path) : null;
  }
  getAllLoadedFiles() {
    return [...this.#files.values()];
  }
  /** The app promises no order, so this is not the order of the names. */
  getFiles() {
    return this.getAllLoadedFiles()
      .filter((file) => file instanceof TFile)
      .reverse();
  }
  getMarkdownFiles() {
    return this.getFiles().filter((file) => file.extension === "md");
  }
  getAllFolders(includeRoot = false) {
    return this.getAllLoadedFiles().filter((file) => file instanceof TFolder && (includeRoot || !file.isRoot()));
  }
  getResourcePath(file) {
    const bytes = this._disk.bytes(file.path);
    const type = file.extension === "svg" ? "image/svg+xml" : "";
    if (!this.#urls.has(bytes)) this.#urls.set(bytes, URL.createObjectURL(new Blob([bytes], { type })));
    return this.#urls.get(bytes);
  }

  async read(file) {
    return decode(await this._read(pathOf(file)));
  }
  async cachedRead(file) {
    await this._read(pathOf(file));
    return decode(this.#known.get(file));
  }
  async readBinary(file) {
    return (await this._read(pathOf(file))).slice().buffer;
  }
  async create(path, text) {
    return this.#create("create", path, encode(text));
  }
  async createBinary(path, data) {
    return this.#create("create", path, bytesOf(data));
  }
  async createFolder(path) {
    return this.#create("createFolder", path, null);
  }
  async modify(file, text) {
    await this.#change("modify", file, () => encode(text));
  }
  async modifyBinary(file, data) {
    await this.#change("modify", file, () => bytesOf(data));
  }
  async process(file, edit) {
    let text;
    await this.#change("process", file, (bytes) => {
      const before = decodeKeepingBom(bytes);
      text = edit(before);
      if (typeof text !== "string") throw new TypeError("The callback of process must return a string.");
      return text === before ? null : encode(text);
    });
    return text;
  }
  async rename(file, path) {
    await tick();
    this._write("rename", file.path, () => this._rename(file, path), { to: normalizePath(path) });
  }
  async trash(file) {
    await tick();
    this._write("trash", file.path, () => this._remove(file.path));
  }

  async #create(op, given, bytes) {
    const path = normalizePath(given);
    await tick();
    checkName(path);
    if (path === "/" || this._disk.get(path)) throw new Error(`${bytes ? "File" : "Folder"} already exists.`);
    if (bytes) this._needParent(path);
    this._write(op, path, () => this._put(path, bytes));
    return this.getAbstractFileByPath(path);
  }
  /** Reading, editing and writing share one task, so nothing comes between them. */
  async #change(op, file, edit) {
    await tick();
    const bytes = edit(this._disk.bytes(pathOf(file)));
    if (bytes) this._write(op, file.path, () => this._put(file.path, bytes));
  }
  async _read(path) {
    this._reads.push(path);
    await tick();
    return this._disk.bytes(path);
  }
  _refuseIfFailing(path) {
    if (this._failing !== null && path.includes(this._failing)) {
      throw new Error(`ENOSPC: no space left on device, write '${path}'`);
    }
  }
  _write(op, path, change, more) {
    this._refuseIfFailing(path);
    change();
    this._writes.push({ op, path, ...more });
  }
  _needParent(path) {
    if (!this._disk.isFolder(parentOf(path))) throw new Error(`ENOENT: no such file or directory, open '${path}'`);
  }
  _put(path, bytes) {
    this._disk.put(path, bytes);
    this._notice(path);
  }
  _remove(path) {
    const gone = this._disk.branch(path).reverse();
    this._disk.remove(path);
    for (const entry of gone) this.#forget(this.#files.get(entry.path));
  }
  _rename(top, given) {
    const [from, to] = [top.path, normalizePath(given)];
    if (from === to) return;
    checkName(to);
    if (this._disk.get(to) && from.toLowerCase() !== to.toLowerCase()) {
      throw new Error("Destination file already exists!");
    }
    if (to.startsWith(`${from}/`)) throw new Error(`EINVAL: invalid argument, rename '${from}'`);
    this._needParent(to);
    this._disk.move(from, to);
    if (isHidden(to)) return this._rescan();
    const moved = [];
    Vault.recurseChildren(top, (file) => moved.push([file, file.path]));
    top.parent.children.remove(top);
    top.parent = this.#folderOf(to);
    top.parent.children.push(top);
    // Each event comes as its file moves: when the folder's arrives, the files in it still have their old paths.
    for (const [file, old] of moved) {
      this.#files.delete(old);
      file._setPath(to + old.slice(from.length));
      this.#files.set(file.path, file);
      this.trigger("rename", file, old);
    }
  }
  /** Catches up with the disk, with an event for each difference. */
  _rescan() {
    for (const file of this.getAllLoadedFiles().reverse()) {
      if (file.path !== "/" && !this._disk.get(file.path)) this.#forget(file);
    }
    for (const entry of this._disk.all()) this._notice(entry.path);
  }
  _notice(given) {
    const { path, bytes, ctime, mtime } = this._disk.get(given);
    if (isHidden(path)) return;
    const old = this.#files.get(path);
    if (old && this.#known.get(old) === bytes) return;
    const file = old ?? new (bytes ? TFile : TFolder)(this, path);
    if (bytes) file.stat = { ctime, mtime, size: bytes.length };
    this.#known.set(file, bytes);
    if (!old) {
      file.parent = this.#folderOf(path);
      file.parent.children.push(file);
      this.#files.set(path, file);
    }
    this.trigger(old ? "modify" : "create", file);
  }
  #folderOf(path) {
    const parent = parentOf(path);
    if (parent === "/") return this.getRoot();
    this._notice(parent);
    return this.#files.get(this._disk.get(parent).path);
  }
  #forget(file) {
    if (!file) return;
    this.#files.delete(file.path);
    file.parent.children.remove(file);
    file.parent = null;
    this.trigger("delete", file);
  }
}

function pathOf(file) {
  if (!(file instanceof TFile)) throw new TypeError(`Expected a TFile, got ${file?.path ?? file}.`);
  return file.path;
}

function bytesOf(data) {
  if (ArrayBuffer.isView(data)) throw new TypeError("Expected an ArrayBuffer, got a view of one.");
  return new Uint8Array(data.slice(0));
}

/** The rule of the strictest platform, Windows. */
function checkName(path) {
  if (/[*"<>:|?]/.test(path)) throw new Error(`File name cannot contain any of these characters: * " \\ / < > : | ?`);
  if (/(^|\/)\.\.?(\/|$)/.test(path)) throw new Error(`Not a path in the vault: '${path}'`);
}

import type { App, TFile } from "obsidian";
import { decode, refuseLarge, rewrite } from "../../markdown/decode";
import { Problem, reasonOf } from "../../markdown/problem";
import { hasBinderVersion, isBinder } from "../../project/binders";
import type { Files } from "../../project/files";
import { folderOf, isProse } from "../../project/paths";
import type { LinkUpdates } from "./link-updates";
import { spellPath } from "./spelling";
import type { Unsaved } from "./unsaved";

/** The Files port on Obsidian's vault. */
export class VaultFiles implements Files {
  constructor(
    private readonly app: App,
    private readonly unsaved: Unsaved,
    private readonly linkUpdates: LinkUpdates,
  ) {}

  get name(): string {
    return this.app.vault.getName();
  }

  async list(): Promise<string[]> {
    return this.app.vault.getFiles().map((file) => file.path);
  }

  read(path: string): Promise<Uint8Array> {
    return explain(path, async () => {
      const file = this.file(path);
      if (isProse(path)) refuseLarge(file.stat.size, path);
      return new Uint8Array(await this.app.vault.readBinary(file));
    });
  }

  create(path: string, content: string | Uint8Array): Promise<void> {
    return explain(path, async () => {
      await this.makeFolder(folderOf(path));
      if (typeof content === "string") await this.app.vault.create(path, content);
      else await this.app.vault.createBinary(path, bufferOf(content));
    });
  }

  update(path: string, change: (text: string) => string): Promise<void> {
    return explain(path, async () => {
      if (isBinder(path, this)) await this.linkUpdates.finished();
      await this.unsaved.save(path);
      const bytes = await this.read(path);
      const { text, encoding, marked } = decode(bytes, path);
      if (encoding !== "utf-8") return this.updateBytes(path, bytes, change);
      const changed = change(text);
      if (changed === text) return;
      await this.app.vault.process(this.file(path), (stored) => {
        // Whether the app hands over the byte-order mark is not documented.
        const now = stored.startsWith("\uFEFF") ? stored.slice(1) : stored;
        return (marked || now !== stored ? "\uFEFF" : "") + (now === text ? changed : change(now));
      });
    });
  }

  /** `process` knows only UTF-8, so other encodings are compared and written in two steps. */
  private async updateBytes(path: string, before: Uint8Array, change: (text: string) => string): Promise<void> {
    const after = rewrite(before, path, change);
    if (!after) return;
    const now = await this.read(path);
    if (now.length !== before.length || now.some((byte, at) => byte !== before[at])) return this.update(path, change);
    await this.app.vault.modifyBinary(this.file(path), bufferOf(after));
  }

  rename(from: string, to: string): Promise<void> {
    return explain(from, async () => {
      if (this.app.vault.getAbstractFileByPath(to)) throw new Problem("A file of this name already exists.", to);
      await this.makeFolder(folderOf(to));
      await this.app.fileManager.renameFile(this.file(from), to);
      this.linkUpdates.stopWaiting();
    });
  }

  remove(path: string): Promise<void> {
    return explain(path, () => this.app.fileManager.trashFile(this.file(path)));
  }

  declaresBinder(path: string): boolean {
    return hasBinderVersion(this.app.metadataCache.getCache(path)?.frontmatter ?? {});
  }

  private file(path: string): TFile {
    const file = this.app.vault.getFileByPath(spellPath(this.app.vault, path));
    if (!file) throw new Problem("There is no such file.", path);
    return file;
  }

  private async makeFolder(path: string): Promise<void> {
    const { vault } = this.app;
    if (!path || vault.getFolderByPath(path)) return;
    await this.makeFolder(folderOf(path));
    await vault.createFolder(path).catch(async (error: unknown) => {
      // Another write may have made it meanwhile.
      if (!(await vault.adapter.exists(path))) throw error;
    });
  }
}

function bufferOf(bytes: Uint8Array): ArrayBuffer {
  return new Uint8Array(bytes).buffer;
}

async function explain<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof Problem ? error : new Problem(reasonOf(error), path);
  }
}

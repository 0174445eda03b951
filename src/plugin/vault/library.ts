import type { Vault } from "obsidian";
import type { Files } from "../../project/files";
import { Library } from "../../project/library";
import { spellPath } from "./spelling";

/** Makes each file under the path that the app will give it, so that no file is known by two. */
export class VaultLibrary extends Library {
  constructor(
    private readonly vault: Vault,
    files: Files,
    renames: Map<string, string>,
  ) {
    super(files, [], renames);
  }

  override create(path: string, content: string | Uint8Array): Promise<void> {
    return super.create(spellPath(this.vault, path), content);
  }

  override rename(from: string, to: string): Promise<void> {
    return super.rename(from, spellPath(this.vault, to));
  }
}

import { TFile } from "obsidian";
import { hasBinderVersion } from "../../project/binders";
import { attempt } from "../ui/notices";
import type { Workbench } from "../workbench";

/** Keeps the library in step with the vault. Nothing here writes: only an action of the writer does. */
export function watchVault(bench: Workbench): void {
  const {
    library,
    app: { vault, metadataCache },
  } = bench;
  library.reset(vault.getFiles().map((file) => file.path));

  bench.registerEvent(
    vault.on("create", (file) => {
      if (!(file instanceof TFile)) return;
      library.added(file.path);
      void attempt(() => bench.fileChanged(file.path));
    }),
  );
  bench.registerEvent(vault.on("modify", (file) => attempt(() => bench.fileChanged(file.path))));
  // Whether a folder's files get events of their own is not documented, so both ways work.
  bench.registerEvent(
    vault.on("delete", (file) => {
      for (const path of file instanceof TFile ? [file.path] : library.filesUnder(file.path)) library.removed(path);
    }),
  );
  bench.registerEvent(
    vault.on("rename", (file, from) => {
      if (file instanceof TFile) bench.fileRenamed(from, file.path);
      else for (const path of library.filesUnder(from)) bench.fileRenamed(path, file.path + path.slice(from.length));
    }),
  );

  // A binder with another name is known only once the metadata cache has read it.
  const declared = new Set<string>();
  bench.registerEvent(
    metadataCache.on("changed", ({ path }, _, { frontmatter }) => {
      const declares = hasBinderVersion(frontmatter ?? {});
      if (declares === declared.has(path)) return;
      declared[declares ? "add" : "delete"](path);
      library.relink();
    }),
  );
}

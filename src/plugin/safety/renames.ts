import { debounce, TFile, type TAbstractFile } from "obsidian";
import { folderOf, isInside } from "../../project/paths";
import { recordedHistories, recordOwner } from "../../safety/snapshots/histories";
import { isSnapshot } from "../../safety/snapshots/snapshot-file";
import { inTurn } from "../../safety/snapshots/snapshots";
import { attempt } from "../ui/notices";
import type { Workbench } from "../workbench";

/**
 * Tells a file's newest snapshot of its new name, so that every device knows it, and the old name is free for another
 * scene. A snapshot holds no link, so this cannot race with the app's update of links.
 */
export function followRenames(bench: Workbench): void {
  const { library } = bench;
  const waiting: { from: string; to: string; isFolder: boolean }[] = [];
  const follow = async (): Promise<void> => {
    const moves = waiting.splice(0);
    if (![...library.paths].some(isSnapshot)) return;
    for (const home of new Set(bench.binders().map(folderOf))) {
      if (!moves.some(({ from }) => isInside(from, home)) && home !== bench.current?.project.folder) continue;
      for (const history of await recordedHistories(library, home)) {
        const owner = moves.reduce(
          (path, { from, to, isFolder }) =>
            (isFolder ? isInside(path, from) : path === from) ? to + path.slice(from.length) : path,
          history.owner,
        );
        if (owner !== history.owner && library.paths.has(owner))
          await recordOwner(library, home, { ...history, owner });
      }
    }
  };
  const soon = debounce(() => attempt(() => inTurn(library, follow)), 100, true);
  bench.register(() => soon.cancel());
  bench.registerEvent(
    bench.app.vault.on("rename", (file: TAbstractFile, from) => {
      waiting.push({ from, to: file.path, isFolder: !(file instanceof TFile) });
      soon();
    }),
  );
}

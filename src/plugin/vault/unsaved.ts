import { Component, MarkdownView, TextFileView, type App, type TFile } from "obsidian";
import { Problem, reasonOf } from "../../markdown/problem";
import { withUnixLineEnds } from "../../markdown/text";
import { isProse } from "../../project/paths";

const TRIES = 10;
const PAUSE_MS = 100;
const SAVES_WITHIN_MS = 2500;

/** An editor saves about two seconds late. This has it save now, before Binder reads or changes the file. */
export class Unsaved extends Component {
  /** Saving an editor that nobody typed in could change line ends, or undo a change that has just synced. */
  private readonly edited = new WeakSet<object>();
  /** When a file was last typed in from a canvas or a hover preview, whose editors cannot be asked to save. */
  private readonly typedAt = new Map<string, number>();
  private readonly others = new Set<(path?: string) => Promise<void>>();

  constructor(private readonly app: App) {
    super();
  }

  override onload(): void {
    const { workspace, vault } = this.app;
    this.registerEvent(
      workspace.on("editor-change", (_, view) => {
        if (view instanceof MarkdownView) this.edited.add(view);
        else if (view.file) this.typedAt.set(view.file.path, performance.now());
      }),
    );
    this.registerEvent(vault.on("modify", ({ path }) => this.typedAt.delete(path)));
  }

  /** For Binder's own views that hold text. Returns a function that takes it off again. */
  include(save: (path?: string) => Promise<void>): () => void {
    this.others.add(save);
    return () => this.others.delete(save);
  }

  /** Saves the editors of one file, or all. */
  async save(path?: string): Promise<void> {
    const saves = [...this.others].map((save) => save(path));
    this.app.workspace.iterateAllLeaves(({ view }) => {
      if (!(view instanceof TextFileView) || !view.file || !isProse(view.file.path)) return;
      if (path !== undefined && view.file.path !== path) return;
      // Another plugin's editor does not say when it is typed in.
      if (!(view instanceof MarkdownView)) saves.push(view.save());
      else if (this.edited.has(view)) saves.push(this.saveEditor(view, view.file));
    });
    for (const typed of this.typedAt.keys()) if (typed === (path ?? typed)) saves.push(this.awaitSave(typed));
    await Promise.all(saves);
  }

  private async awaitSave(path: string): Promise<void> {
    const until = (this.typedAt.get(path) ?? 0) + SAVES_WITHIN_MS;
    while (this.typedAt.has(path) && performance.now() < until) await sleep(PAUSE_MS);
  }

  /** `save` returns at once while an earlier save is under way, so only the file can tell that the words are in it. */
  private async saveEditor(view: MarkdownView, file: TFile): Promise<void> {
    try {
      for (let tries = 0; tries < TRIES; tries++) {
        const stored = withUnixLineEnds(await this.app.vault.read(file));
        if (view.file !== file || stored === view.getViewData()) break;
        if (tries) await sleep(PAUSE_MS);
        await view.save();
      }
    } catch (error) {
      throw new Problem(`What was typed could not be saved: ${reasonOf(error)}`, file.path);
    }
    this.edited.delete(view);
  }
}

import { Component, MarkdownView, TextFileView, type App } from "obsidian";
import { isProse } from "../project/paths";

/** An editor saves about two seconds late. This has it save now, before Binder reads or changes the file. */
export class Unsaved extends Component {
  /** Saving an editor that nobody typed in could change line ends, or undo a change that has just synced. */
  private readonly typedIn = new WeakSet<object>();
  private readonly others = new Set<(path?: string) => Promise<void>>();

  constructor(private readonly app: App) {
    super();
  }

  override onload(): void {
    this.registerEvent(this.app.workspace.on("editor-change", (_, view) => this.typedIn.add(view)));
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
      if (this.typedIn.delete(view) || !(view instanceof MarkdownView)) saves.push(view.save());
    });
    await Promise.all(saves);
  }
}

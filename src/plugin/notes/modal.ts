import { Component, Modal, Notice } from "obsidian";
import type { Entry } from "../../project/entry";
import { notesFileFor, readNotes, saveNotes } from "../../project/notes";
import type { Project } from "../../project/project";
import { Queue } from "../../project/queue";
import { openPath } from "../panes";
import { textButton } from "../ui/buttons";
import { labelBy } from "../ui/labels";
import { attempt } from "../ui/notices";
import type { Workbench } from "../workbench";

export async function editNotes(bench: Workbench, project: Project, entry: Entry): Promise<void> {
  // Without its link in the binder, a new notes file could not be found again.
  if (!entry.notesFile) project.refuseIfReadOnly();
  if (entry.notesPath !== null) await bench.unsaved.save(entry.notesPath);
  const text = await readNotes(project, entry);
  await new Promise<void>((closed) => new NotesModal(bench, project, entry, text, closed).open());
}

/** Edits an item's notes. Every way out saves, except Discard. */
class NotesModal extends Modal {
  private readonly input: HTMLTextAreaElement;
  private showing = false;
  private readonly saving = new Queue();
  /** Ends when the modal closes, and closes the modal when the plugin is turned off. */
  private readonly lifetime = new Component();

  constructor(
    private readonly bench: Workbench,
    private readonly project: Project,
    private readonly entry: Entry,
    /** The notes as last read or saved. */
    private base: string,
    private readonly closed: () => void,
  ) {
    super(bench.app);
    const title = `Notes: ${entry.title}`;
    this.setTitle(title).modalEl.addClass("binder-notes-modal");
    this.input = this.contentEl.createEl("textarea", { cls: "binder-wide", attr: { dir: "auto" } });
    this.input.value = base;
    labelBy(this.input, this.titleEl);

    const buttons = this.modalEl.createDiv("modal-button-container");
    textButton(buttons, "Save", () => this.close(), "mod-cta");
    textButton(buttons, "Expand", () => this.expand());
    textButton(buttons, "Discard", () => this.discard());
    const on = (key: string, run: () => unknown): unknown =>
      this.scope.register(["Mod"], key, () => {
        void attempt(run);
        return false;
      });
    on("s", () => this.save());
    on("Enter", () => this.close());
  }

  override onOpen(): void {
    this.showing = true;
    this.lifetime.register(() => this.showing && this.close());
    // Any task at all makes the app close its window where it was asked to reload.
    this.lifetime.registerEvent(
      this.app.workspace.on("quit", (tasks) => this.input.value !== this.base && tasks.addPromise(this.save())),
    );
    // A phone may end the app at any time once it is out of sight.
    this.lifetime.registerDomEvent(this.contentEl.doc, "visibilitychange", () => attempt(() => this.save()));
    this.input.focus();
    this.bench.addChild(this.lifetime);
  }

  override onClose(): void {
    this.showing = false;
    this.bench.removeChild(this.lifetime);
    void attempt(async () => {
      await this.save().catch((error: unknown) => {
        // The words exist nowhere else, so they come back on screen.
        this.open();
        throw error;
      });
      this.closed();
    });
  }

  private save(): Promise<void> {
    return this.saving.run(async () => {
      const typed = this.input.value;
      const stored = await saveNotes(this.project, this.entry, this.base, typed);
      this.base = stored;
      if (stored === typed) return;
      // The other version follows what was saved, and so follows whatever has been typed since.
      this.input.setRangeText(
        stored.slice(typed.trimEnd().length),
        this.input.value.trimEnd().length,
        this.input.value.length,
      );
      new Notice("These notes were changed elsewhere meanwhile. Both versions were kept.");
    });
  }

  private async discard(): Promise<void> {
    await this.saving.idle;
    this.input.value = this.base;
    this.close();
  }

  private async expand(): Promise<void> {
    await this.save();
    const path = await notesFileFor(this.project, this.entry);
    this.close();
    await openPath(this.app, path, { pane: "tab", reuse: true });
  }
}

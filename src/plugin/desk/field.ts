import { Notice } from "obsidian";
import { Problem } from "../../markdown/problem";
import type { Entry } from "../../project/entry";
import type { Project } from "../../project/project";
import { Queue } from "../../project/queue";
import { attempt } from "../ui/notices";
import type { Workbench } from "../workbench";
import type { Fact } from "./facts";
import { rescue } from "./rescue";

interface Place {
  /** It lies in here, over the list, so that drawing the list again cannot take the typing away. */
  parent: HTMLElement;
  /** The element that it covers, if that is in sight. */
  anchor(): Element | null | undefined;
  /** Called once it has gone, with the key that closed it. */
  closed(key: KeyboardEvent | null): void;
}

/** Edits one fact of one item in place. Every way out saves. */
export class Field {
  private readonly input: HTMLTextAreaElement;
  /** The value as last read or saved. */
  private base: string;
  private readonly hasLines: boolean;
  private readonly saving = new Queue();
  private isGone = false;

  constructor(
    private readonly bench: Workbench,
    private readonly project: Project,
    private readonly entry: Entry,
    private readonly fact: Fact,
    private readonly place: Place,
  ) {
    const attr = { "aria-label": `${fact.name} of ${entry.title}`, dir: "auto", rows: 1, enterkeyhint: "done" };
    const input = (this.input = place.parent.createEl("textarea", { cls: "binder-field", attr }));
    input.value = fact.read(entry);
    this.base = input.value;
    this.hasLines = fact.isProse ?? this.base.includes("\n");
    input.addEventListener("keydown", (event) => {
      const ends =
        ["Escape", "Tab"].includes(event.key) || (event.key === "Enter" && !(event.shiftKey && this.hasLines));
      if (!ends || event.isComposing) return;
      event.preventDefault();
      event.stopPropagation();
      void this.finish(event);
    });
    // Going to another window saves, and leaves the field to come back to.
    input.addEventListener("blur", () => void (input.doc.activeElement === input ? this.save() : this.finish()));
    input.addEventListener("input", () => this.position());
    this.position();
    input.focus({ preventScroll: true });
    input.setSelectionRange(this.hasLines ? input.value.length : 0, input.value.length);
  }

  /** Follows its cell, and grows with its text, but never leaves the view. */
  position(): void {
    const { input } = this;
    const [cell, room] = [this.place.anchor()?.getBoundingClientRect(), this.place.parent.getBoundingClientRect()];
    if (!cell) return;
    const width = Math.min(cell.width, room.width);
    const set = (name: string, pixels: number): void => input.setCssProps({ [`--binder-${name}`]: `${pixels}px` });
    set("width", width);
    set("height", cell.height);
    const height = Math.min(Math.max(cell.height, input.scrollHeight), room.height);
    set("height", height);
    set("left", Math.min(Math.max(cell.left - room.left, 0), room.width - width));
    set("top", Math.min(Math.max(cell.top - room.top, 0), room.height - height));
  }

  finish(key: KeyboardEvent | null = null): Promise<void> {
    if (this.isGone) return this.save();
    this.isGone = true;
    const saved = this.save();
    this.input.remove();
    this.place.closed(key);
    return saved;
  }

  save(): Promise<void> {
    return this.saving.run(() => attempt(() => this.write()));
  }

  private async write(): Promise<void> {
    const { project, entry, fact, base, input } = this;
    const typed = (this.hasLines ? input.value : input.value.replace(/\s+/g, " ")).trim();
    if (typed === base || input.value === base) return;
    this.base = typed;
    const now = fact.read(project.find(entry.id) ?? entry);
    const clashes = fact.isProse && now !== "" && now !== base && now !== typed;
    if (clashes) {
      this.base = `${typed}\n${now}`.trim();
      input.value = this.base;
      new Notice(`The ${fact.name.toLowerCase()} of “${entry.title}” was changed elsewhere meanwhile. Both were kept.`);
    }
    try {
      await fact.write(project, entry.id, this.base);
    } catch (error) {
      // A value that is refused names no file, and is there to read in the message.
      if (!typed || (!fact.isProse && error instanceof Problem && !error.path)) throw error;
      await rescue(this.bench, entry.path ?? project.path, `${fact.name} of ${entry.title}:\n\n${typed}`, error);
    }
  }
}

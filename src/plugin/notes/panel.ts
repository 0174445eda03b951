import { Component, Keymap, MarkdownRenderer } from "obsidian";
import { bodyStart } from "../../markdown/frontmatter";
import type { Entry } from "../../project/entry";
import { iconButton } from "../ui/buttons";
import { attempt } from "../ui/notices";
import { redraw } from "../ui/redraw";
import type { Workbench } from "../workbench";

/** Shows the notes of the item under the cursor. */
export class NotesPanel extends Component {
  private rendered: Component | null = null;
  private path: string | null = null;
  /** The last read that was asked for, and why it failed. */
  private reading = { key: "", fault: "" };

  constructor(
    private readonly bench: Workbench,
    private readonly element: HTMLElement,
    private readonly edit: () => unknown,
  ) {
    super();
    element.addEventListener("click", (event) => this.click(event));
  }

  show(entry: Entry | undefined): void {
    const { library, app } = this.bench;
    const path = (this.path = entry?.notesPath ?? null);
    const note = path === null ? undefined : library.note(path);
    const fault = path === null || note ? "" : this.read(path);
    const body = note?.text.slice(bodyStart(note.text)).trim();
    const instead = fault || (entry?.notesFile?.missing ? "The notes file is missing." : "No notes yet.");
    this.element.toggle(entry !== undefined);
    redraw(this.element, [entry?.title, path, body || instead], (element) => {
      if (this.rendered) this.removeChild(this.rendered);
      if (!entry) return;
      const header = element.createDiv("binder-notes-header");
      header.createSpan({ text: entry.title });
      iconButton(header, "pencil", "Edit notes", this.edit);
      const content = element.createDiv({ cls: "binder-notes-body markdown-rendered", attr: { tabindex: 0 } });
      const rendered = (this.rendered = this.addChild(new Component()));
      if (body) void attempt(() => MarkdownRenderer.render(app, body, content, path ?? "", rendered));
      else content.createEl("p", { cls: "binder-muted", text: instead });
    });
  }

  /** Has a note read, once for each time that files come or go. Returns why that failed, if it has. */
  private read(path: string): string {
    const { library } = this.bench;
    const key = `${library.version} ${path}`;
    if (key !== this.reading.key) {
      const reading = (this.reading = { key, fault: "" });
      void attempt(async () => {
        reading.fault = (await library.loadAll([path]))[0]?.message ?? "";
        this.bench.changed();
      });
    }
    return this.reading.fault;
  }

  private click(event: MouseEvent): void {
    const target = event.target as HTMLElement;
    const link = target.closest("a.internal-link")?.getAttribute("data-href");
    // A task that was ticked here would look done, and not be saved.
    if (link || target.matches("input")) event.preventDefault();
    if (link)
      void attempt(() => this.bench.app.workspace.openLinkText(link, this.path ?? "", Keymap.isModEvent(event)));
  }
}

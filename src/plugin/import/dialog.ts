import { debounce, normalizePath, Platform, Setting, TFolder, type App, type Component } from "obsidian";
import type { Description } from "../../import/description";
import { detect, isOneNote } from "../../import/kinds/detect";
import { describeProject, KINDS, type Found } from "../../import/kinds/table";
import type { Choices } from "../../import/read/reading";
import { describe, Problem, reasonOf } from "../../markdown/problem";
import { fold } from "../../markdown/text";
import { BINDER_NAME } from "../../project/binders";
import {
  extensionOf,
  freePath,
  isHidden,
  isInside,
  isProse,
  joinPath,
  leavesVault,
  safeName,
} from "../../project/paths";
import type { Progress } from "../../project/progress";
import { FolderSuggest } from "../dialogs/new-project";
import { Question } from "../dialogs/prompts";
import { labelSettings } from "../ui/labels";
import { pacing } from "../ui/progress";
import type { Workbench } from "../workbench";
import { fromPicked, fromVault, type Origin } from "./origins";
import { drawPreview } from "./preview";

export interface Order {
  origin: Origin;
  found: Found;
  description: Description;
  /** In the vault. */
  folder: string;
  adopt: boolean;
}

const PAUSE_MS = 300;
const SPLITS = {
  "": "Automatic",
  ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, `Headings down to ${"#".repeat(level)}`])),
  line: "A separator line",
};

class SourceSuggest extends FolderSuggest {
  protected override getSuggestions(query: string): string[] {
    // Before anything is typed, and once a folder is named, a list would only cover the dialog.
    if (!query || this.app.vault.getAbstractFileByPath(query)) return [];
    const files = this.app.vault.getFiles().filter(({ path }) => isProse(path) || extensionOf(path) === "zip");
    const paths = files.map(({ path }) => path).filter((path) => path !== query && fold(path).includes(fold(query)));
    return [...super.getSuggestions(query), ...paths];
  }
}

export class ImportDialog {
  private readonly app: App;
  private readonly question: Question<Order>;
  private readonly optionsEl: HTMLElement;
  private readonly statusEl: HTMLElement;
  private readonly previewEl: HTMLElement;
  private sourceInput: HTMLInputElement | undefined;
  private stop = new AbortController();
  private choices: Choices = {};
  private order: Order | undefined;
  /** Null until the writer has typed one. */
  private typedFolder: string | null = null;
  private checkFolder = (): boolean => false;
  /** Typing asks for work only once it pauses. */
  private readonly soon = debounce((work: () => void) => work(), PAUSE_MS, true);

  constructor(private readonly bench: Workbench) {
    this.app = bench.app;
    this.question = new Question<Order>(this.app, "Import a project");
    const { contentEl, modalEl } = this.question;
    modalEl.addClass("binder-import");
    const source = new Setting(contentEl)
      .setName("From the vault")
      .setDesc("A project's folder, a zip, or one long note.");
    source.addText((text) => {
      this.sourceInput = text.inputEl;
      text.onChange((value) => {
        this.reset("");
        if (value.trim()) this.soon(() => this.openPath(value.trim()));
      });
      new SourceSuggest(this.app, text.inputEl);
    });
    const device = new Setting(contentEl)
      .setName("From this device")
      .setDesc(
        Platform.isMobile ? "A zip of a project, or one long text." : "A project's folder, a zip, or one long text.",
      );
    // A phone's picker gives no folders.
    if (!Platform.isMobile) this.addPicker(device, "Choose folder", true);
    this.addPicker(device, "Choose file", false);
    this.optionsEl = contentEl.createDiv("binder-import-options");
    this.statusEl = contentEl.createDiv({ cls: "binder-import-status", attr: { role: "status" } });
    this.previewEl = contentEl.createDiv();
  }

  async ask(life: Component, path?: string): Promise<Order | null> {
    const answer = this.question.ask(
      { Import: () => (this.order && this.checkFolder() ? this.order : null) },
      this.sourceInput,
    );
    let isAsking = true;
    life.register(() => isAsking && this.question.close());
    this.reset(
      "Binder reads Scrivener, Longform, Emacs Binder, Prosemark, Stego, mcp-writing, Inkhaven and mdBook. The original is never changed.",
    );
    if (path !== undefined && this.sourceInput) this.openPath((this.sourceInput.value = path || "/"));
    try {
      return await answer;
    } finally {
      isAsking = false;
      this.reset("");
    }
  }

  private addPicker(row: Setting, label: string, isFolder: boolean): void {
    const input = this.question.contentEl.createEl("input", { type: "file", cls: "binder-import-picker" });
    input.webkitdirectory = isFolder;
    input.addEventListener("change", () => {
      const files = Array.from(input.files ?? []);
      // So that the same can be picked again.
      input.value = "";
      if (this.sourceInput) this.sourceInput.value = "";
      if (files.length) this.openOrigin((progress) => fromPicked(files, progress));
    });
    row.addButton((button) => button.setButtonText(label).onClick(() => input.click()));
  }

  /** Stops what is under way, and forgets what was read. */
  private reset(status: string, keepOptions = false): void {
    this.soon.cancel();
    this.stop.abort();
    this.stop = new AbortController();
    this.setOrder(undefined);
    if (!keepOptions) this.optionsEl.empty();
    this.previewEl.empty();
    this.statusEl.removeClass("mod-warning");
    this.statusEl.setText(status);
  }

  private setOrder(order: Order | undefined): void {
    this.order = order;
    const button = this.question.modalEl.querySelector<HTMLButtonElement>("button.mod-cta");
    button?.setText(order?.adopt ? "Adopt" : "Import");
    if (button) button.disabled = !order;
  }

  /** Runs a step that a newer one may overtake. */
  private attempt(keepOptions: boolean, work: (progress: Progress) => Promise<void>): void {
    this.reset("Reading…", keepOptions);
    const { signal } = this.stop;
    const show = (doing: string, fraction: number): void => {
      if (!signal.aborted) this.statusEl.setText(`${doing}… ${Math.floor(fraction * 100)}%`);
    };
    work(pacing(signal, show)).catch((error: unknown) => {
      if (signal.aborted) return;
      if (!(error instanceof Problem)) console.error(error);
      this.statusEl.addClass("mod-warning");
      this.statusEl.setText(error instanceof Problem ? describe(error) : `Binder failed: ${reasonOf(error)}`);
    });
  }

  private openPath(path: string): void {
    this.openOrigin(async (progress) => {
      await this.bench.unsaved.save();
      return fromVault(this.app.vault, path, progress);
    });
  }

  private openOrigin(open: (progress: Progress) => Promise<Origin>): void {
    this.choices = {};
    this.attempt(false, async (progress) => {
      const origin = await open(progress);
      const all = await detect(origin.source, { file: origin.file }, progress);
      await progress("Reading", 0, 1);
      this.read(origin, all, all[0] as Found, false);
    });
  }

  /** `keepOptions` is for a change of one of them, which must not take the keyboard away from it. */
  private read(origin: Origin, all: readonly Found[], found: Found, keepOptions: boolean): void {
    this.attempt(keepOptions, async (progress) => {
      if (!keepOptions) this.drawProjects(origin, all, found);
      const description = await describeProject(origin.source, found, this.choices, progress);
      await progress("Reading", 1, 1);
      this.setOrder({ origin, found, description, folder: "", adopt: false });
      if (!keepOptions) {
        this.drawChoices(found, description, () => this.read(origin, all, found, true));
        this.drawPlace(origin, found, description);
        labelSettings(this.optionsEl);
      }
      this.checkFolder();
      drawPreview(this.previewEl, this.statusEl, KINDS[found.kind].label, description);
    });
  }

  private drawProjects(origin: Origin, all: readonly Found[], found: Found): void {
    if (all.length < 2) return;
    const isOneKind = all.every(({ kind }) => kind === "longform");
    new Setting(this.optionsEl).setName(isOneKind ? "Project or draft" : "Project").addDropdown((dropdown) => {
      all.forEach(
        ({ kind, folder, index }, at) => void dropdown.addOption(String(at), kind === "longform" ? index : folder),
      );
      dropdown.setValue(String(all.indexOf(found))).onChange((at) => {
        this.read(origin, all, all[Number(at)] ?? found, false);
        this.optionsEl.querySelector("select")?.focus();
      });
    });
    labelSettings(this.optionsEl);
  }

  private drawChoices({ kind }: Found, { markdown }: Description, reread: () => void): void {
    const choose = (choices: Choices): void => {
      this.choices = choices;
      reread();
    };
    if (markdown !== undefined) {
      new Setting(this.optionsEl)
        .setName("Keep typed Markdown")
        .setDesc("When off, an asterisk that you typed stays an asterisk.")
        .addToggle((toggle) => toggle.setValue(markdown).onChange((on) => choose({ markdown: on })));
    }
    if (kind !== "text") return;
    let separator = "* * *";
    new Setting(this.optionsEl).setName("Split at").addDropdown((dropdown) =>
      dropdown.addOptions(SPLITS).onChange((value) => {
        line.settingEl.toggle(value === "line");
        choose(value === "line" ? { separator } : { level: Number(value.slice(1)) || undefined });
      }),
    );
    const line = new Setting(this.optionsEl).setName("Separator").addText((text) =>
      text.setValue(separator).onChange((value) => {
        separator = value.trim();
        this.reset("", true);
        this.soon(() => choose({ separator }));
      }),
    );
    line.settingEl.hide();
  }

  private drawPlace({ home, file }: Origin, found: Found, { title }: Description): void {
    const own = home === undefined ? undefined : joinPath(home, found.folder);
    let adopt = own !== undefined && KINDS[found.kind].adoptable === true && !this.bench.library.holdsBinder(own);
    const taken = new Set(this.app.vault.getRoot().children.map(({ path }) => fold(path)));
    const suggested = freePath(safeName(title), "", (path) => taken.has(fold(path)));
    if (adopt) {
      new Setting(this.optionsEl)
        .setName("Leave the files where they are")
        .setDesc(`Adds ${joinPath(own ?? "", BINDER_NAME)} instead of making a copy.`)
        .addToggle((toggle) =>
          toggle.setValue(true).onChange((on) => {
            adopt = on;
            this.checkFolder();
          }),
        );
    }
    const row = new Setting(this.optionsEl).setName("New folder").addText((text) => {
      text.setValue(this.typedFolder ?? suggested).onChange((value) => {
        this.typedFolder = value.trim();
        this.checkFolder();
      });
    });
    this.checkFolder = () => {
      const folder = adopt ? (own ?? "") : joinPath(normalizePath(this.typedFolder || suggested));
      const fault = adopt ? "" : faultOf(this.app, folder, isOneNote(found, file) ? undefined : own);
      row.setDesc(fault).descEl.toggleClass("mod-warning", fault !== "");
      row.settingEl.toggle(!adopt);
      if (this.order) this.setOrder({ ...this.order, folder, adopt });
      return !fault;
    };
  }
}

/** Why a project cannot be written into a folder. `source` is the folder of the vault that it comes from. */
function faultOf({ vault }: App, folder: string, source: string | undefined): string {
  if (!folder || leavesVault(folder) || isHidden(folder) || /[\\:*?"<>|#^[\]]/.test(folder))
    return "No folder of a vault can have this name.";
  if (source && isInside(fold(`${folder}/`), fold(source))) return "This is inside the source, which is never changed.";
  const there = vault.getAllLoadedFiles().find(({ path }) => fold(path) === fold(folder));
  const isFree = !there || (there.path === folder && there instanceof TFolder && !there.children.length);
  return isFree ? "" : "This exists and is not empty. Choose a new or empty folder.";
}

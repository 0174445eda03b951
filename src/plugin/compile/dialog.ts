import { debounce, Modal, ProgressBarComponent, Setting } from "obsidian";
import { recipeFor, scopeFrom } from "../../compile/output";
import { defaultPreset, presetNames, presetOf, type Preset } from "../../compile/preset";
import { presetLabel } from "../../compile/presets/built-ins";
import { PresetDraft } from "../../compile/presets/preset-draft";
import type { Scope } from "../../compile/selection";
import { FORMATS } from "../../export/formats";
import { formatsFor } from "../../export/run";
import { counted, Problem } from "../../markdown/problem";
import { fold } from "../../markdown/text";
import { describeTerm } from "../../outline/filter";
import type { Entry } from "../../project/entry";
import { Cancelled } from "../../project/progress";
import type { Context } from "../actions/action";
import { choiceFor } from "../actions/opening";
import { choose, pick } from "../dialogs/prompts";
import { iconButton, textButton } from "../ui/buttons";
import { labelSettings } from "../ui/labels";
import { pacing } from "../ui/progress";
import { lastRun, rememberRun, type Choice } from "./choice";
import { announce, deliver, destinationOf, type Order } from "./deliver";
import { PresetEditor } from "./editor";
import { askingAboutGaps, timesIn } from "./gaps";
import { Preview } from "./preview";

/** Values with their labels. An object would put those that are numbers first. */
type Options = readonly (readonly [value: string, label: string])[];

const SPLITS: Options = [
  ["item", "Each item"],
  ["chapter", "Each chapter"],
  ["1", "Each top-level branch"],
  ["2", "Each second-level branch"],
  ["3", "Each third-level branch"],
];

export function destinationsFor(preset: Preset): Record<string, string> {
  const files = Object.fromEntries(formatsFor(preset).map((format) => [format, FORMATS[format]?.name ?? format]));
  return preset.script ? files : { markdown: "A note", ...files, files: "Separate notes", quarto: "Quarto book" };
}

/** Edits that were not saved when the dialog closed, by Escape or to follow a warning. They are there when it reopens. */
const unsaved = new WeakMap<object, PresetDraft>();

export class CompileDialog extends Modal {
  private readonly choice: Choice;
  private branchEntry: Entry | undefined;
  private draft: PresetDraft | undefined;
  private work: AbortController | undefined;
  private readonly formEl: HTMLElement;
  private readonly buttonsEl: HTMLElement;
  private readonly bookPreview: Preview;
  private readonly previewSoon = debounce(() => this.showPreview(), 250, true);

  constructor(private readonly asked: Context) {
    super(asked.app);
    const { app, project, open, entry } = asked;
    const last = lastRun(app, project);
    const wanted = [last?.projectPreset === defaultPreset(project) ? last.preset : "", defaultPreset(project)];
    const preset =
      wanted.flatMap((name) => presetNames(project).filter((one) => fold(one) === fold(name)))[0] ?? "plain";
    this.branchEntry = (last?.scope === "branch" ? scopeFrom(project, last).only?.[0] : undefined) ?? entry;
    const scope = last?.scope ?? (open.marked.length ? "marks" : "filter");
    this.choice = {
      preset,
      scope: scope in this.scopes() ? scope : "all",
      format: last?.format ?? "markdown",
      split: last?.split || "item",
    };
    this.draft = unsaved.get(project);
    unsaved.delete(project);

    this.modalEl.addClasses(["binder-dialog", "binder-compile"]);
    this.formEl = this.contentEl.createDiv("binder-compile-form");
    this.bookPreview = new Preview(app, project, this.contentEl.createDiv("binder-compile-preview"), () =>
      this.close(),
    );
    this.buttonsEl = this.modalEl.createDiv("modal-button-container");
    this.scope.register(["Mod"], "Enter", () => {
      this.buttonsEl.querySelector<HTMLElement>(".mod-cta")?.click();
      return false;
    });
  }

  override onOpen(): void {
    // A plugin that is turned off takes its dialog along.
    const { bench } = this.asked;
    bench.register(() => this.containerEl.isConnected && this.close());
    if (this.draft) this.showEditor(this.draft);
    else this.showChoices();
  }

  override onClose(): void {
    if (this.draft?.isChanged) unsaved.set(this.asked.project, this.draft);
    this.work?.abort();
    this.previewSoon.cancel();
    this.bookPreview.dispose();
  }

  private scopes(): Record<string, string> {
    const { filter, marked } = this.asked.open;
    return {
      all: "The whole project",
      ...(filter.length && { filter: `The filter: ${filter.map(describeTerm).join(", ")}` }),
      ...(marked.length && { marks: counted(marked.length, "marked item") }),
      branch: "One branch",
    };
  }

  private chosenScope(): Scope {
    const { open, project } = this.asked;
    if (this.choice.scope === "filter") return { filter: open.filter };
    if (this.choice.scope === "marks") return { only: open.marked };
    if (this.choice.scope === "all") return {};
    const entry = this.branchEntry && project.find(this.branchEntry.id);
    if (!entry) throw new Problem("Choose a branch.");
    return { only: [entry] };
  }

  private order(): Order {
    const { preset: name, format, split } = this.choice;
    const preset = this.draft?.preset ?? presetOf(this.asked.project, name);
    return { ...this.chosenScope(), preset, format, split, timesOf: timesIn(this.app) };
  }

  private showPreview(): Promise<void> {
    return this.bookPreview.show(() => this.order());
  }

  /** A preset that is wrong still gets a form, so that it can be mended. The preview says what is wrong. */
  private presetOrPlain(): Preset {
    try {
      return presetOf(this.asked.project, this.choice.preset);
    } catch {
      return presetOf(this.asked.project, "plain", {});
    }
  }

  /** `focus` is the name of the row that has just changed. */
  private showChoices(focus?: string): void {
    const { choice, formEl, buttonsEl } = this;
    const { project } = this.asked;
    const preset = this.presetOrPlain();
    const destinations = destinationsFor(preset);
    if (!(choice.format in destinations)) choice.format = preset.script ? "pdf" : "markdown";
    this.draft = undefined;
    this.setTitle("Compile");
    formEl.empty();
    const row = (name: string, key: keyof Choice, options: Options): Setting =>
      new Setting(formEl).setName(name).addDropdown((list) => {
        for (const [value, label] of options) list.addOption(value, label);
        list.setValue(choice[key]).onChange((value) => {
          Object.assign(choice, { [key]: value });
          this.showChoices(name);
        });
        if (name === focus) list.selectEl.focus();
      });

    const names = presetNames(project).map((name) => [name, presetLabel(name)] as const);
    iconButton(row("Preset", "preset", names).controlEl, "pencil", "Edit preset", () =>
      this.showEditor(new PresetDraft(project, choice.preset)),
    );
    row("Include", "scope", Object.entries(this.scopes()));
    if (choice.scope === "branch") {
      const button = textButton(
        new Setting(formEl).setName("Branch").controlEl,
        this.branchEntry?.title ?? "Choose…",
        () => this.pickBranch(),
      );
      if (focus === "Branch") button.focus();
    }
    row("Destination", "format", Object.entries(destinations)).setDesc(
      destinationOf(project, { preset, format: choice.format }),
    );
    if (choice.format === "files" || choice.format === "quarto") row("One file for", "split", SPLITS);
    labelSettings(formEl);

    buttonsEl.empty();
    const main = textButton(buttonsEl, "Compile", () => this.compile(), "mod-cta");
    textButton(buttonsEl, "Cancel", () => this.close(), "mod-cancel");
    if (!focus) main.focus();
    void this.showPreview();
  }

  private async pickBranch(): Promise<void> {
    const choices = this.asked.project.entries.filter(({ item }) => item.included).map(choiceFor);
    this.branchEntry = (await pick(this.app, { placeholder: "Compile which branch?", choices })) ?? this.branchEntry;
    this.showChoices("Branch");
  }

  private showEditor(draft: PresetDraft): void {
    const { buttonsEl, choice } = this;
    this.draft = draft;
    choice.preset = draft.savedAs ?? draft.parent.name;
    this.setTitle(draft.savedAs ? "Edit preset" : "New preset");
    new PresetEditor(this.app, this.formEl, draft, choice.format, this.previewSoon).draw();
    buttonsEl.empty();
    const save = async (): Promise<void> => {
      await draft.save();
      choice.preset = draft.name;
      this.showChoices();
    };
    const remove = async (): Promise<void> => {
      if (!(await choose(this.app, "Delete preset", `“${draft.savedAs}” will be taken out of the binder.`, ["Delete"])))
        return;
      await draft.remove();
      choice.preset = draft.parent.name;
      this.showChoices();
    };
    textButton(buttonsEl, "Save preset", save, "mod-cta");
    if (draft.savedAs) textButton(buttonsEl, "Delete preset", remove);
    textButton(buttonsEl, "Discard changes", () => this.showChoices(), "mod-cancel");
    void this.showPreview();
  }

  private async compile(): Promise<void> {
    const { app, bench, project } = this.asked;
    const work = (this.work = new AbortController());
    this.bookPreview.stop();
    this.formEl.inert = true;
    this.buttonsEl.empty();
    const status = this.buttonsEl.createDiv("binder-compile-progress");
    const [label, bar] = [status.createDiv({ text: "Compiling…" }), new ProgressBarComponent(status)];
    textButton(this.buttonsEl, "Cancel", () => work.abort(), "mod-cancel").focus();
    const progress = pacing(work.signal, (doing, fraction) => {
      label.setText(`${doing}…`);
      bar.setValue(Math.floor(fraction * 100));
    });
    let failure: unknown;
    try {
      await bench.settle(project);
      const order = this.order();
      const { filter, only } = recipeFor(project, order, "");
      rememberRun(app, project, { ...this.choice, filter, only, projectPreset: defaultPreset(project) });
      const delivered = await askingAboutGaps(app, (allowMissing) =>
        deliver(app, project, { ...order, allowMissing, progress }),
      );
      if (delivered) {
        this.close();
        return await announce(app, delivered);
      }
    } catch (error) {
      failure = error instanceof Cancelled ? undefined : error;
    }
    if (!this.containerEl.isConnected) {
      if (failure instanceof Error) throw failure;
      return;
    }
    this.formEl.inert = false;
    this.showChoices();
    if (failure === undefined) return;
    this.bookPreview.stop();
    this.bookPreview.fail(failure);
  }
}

import { debounce, Notice, setIcon, type ViewStateResult } from "obsidian";
import { Note } from "../../markdown/note";
import { counted } from "../../markdown/problem";
import { withUnixLineEnds, type Change } from "../../markdown/text";
import { stemOf } from "../../project/paths";
import type { Project } from "../../project/project";
import type { Passage } from "../../safety/snapshots/compare";
import { snapshotCounts, type StoredSnapshot } from "../../safety/snapshots/histories";
import { restoreAll, restorePassage } from "../../safety/snapshots/restore";
import { presentText, snapshotsOf } from "../../safety/snapshots/snapshots";
import { BenchView, type ViewKind } from "../bench-view";
import { pick } from "../dialogs/prompts";
import { openPath } from "../panes";
import { iconButton, textButton } from "../ui/buttons";
import { attempt } from "../ui/notices";
import { askAndSnapshot } from "./actions";
import { drawComparison } from "./comparison";
import { keepingFocus, stepWithArrows } from "./focus";
import { HISTORY } from "./leaves";

interface Shown {
  project: Project;
  path: string;
  snapshots: StoredSnapshot[];
  /** With `\n` line ends. Null when the file is gone. */
  present: string | null;
}

function timeOf({ taken }: StoredSnapshot): string {
  return taken.getTime() ? taken.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }) : "Undated";
}

/** One file's snapshots, and how the chosen one differs from the present text. */
export class HistoryView extends BenchView {
  /** Without it, Escape jumps to another tab. */
  override navigation = true;
  private binderPath = "";
  private filePath = "";
  private chosenPath = "";
  private shown: Shown | null = null;
  private readings = 0;
  private libraryVersion = -1;
  private parts!: Record<"file" | "list" | "tools" | "text", HTMLElement>;
  private readonly keepUp = debounce(() => attempt(() => this.readAgain()), 300, true);

  protected viewKind(): ViewKind {
    return { type: HISTORY, name: "Snapshots", icon: "history" };
  }

  override getState(): Record<string, unknown> {
    return { binder: this.binderPath, path: this.filePath };
  }

  override async setState(state: { binder?: unknown; path?: unknown } | null, result: ViewStateResult): Promise<void> {
    if (typeof state?.binder === "string" && typeof state.path === "string") this.showFile(state.binder, state.path);
    await super.setState(state, result);
  }

  protected override async onOpen(): Promise<void> {
    const { bench, contentEl } = this;
    contentEl.addClass("binder-history");
    const [side, main] = [contentEl.createDiv("binder-history-side"), contentEl.createDiv("binder-history-main")];
    const bar = side.createDiv("binder-history-bar");
    const button = textButton(bar, "", () => this.chooseFile(), "binder-history-file clickable-icon");
    this.parts = {
      file: button.createSpan({ text: "Choose a file" }),
      list: side.createDiv("binder-history-list"),
      tools: main.createDiv("binder-history-bar"),
      text: main.createDiv({ cls: "binder-comparison", attr: { tabindex: "0" } }),
    };
    setIcon(button.createSpan("binder-sign"), "chevrons-up-down");
    iconButton(bar, "camera", "Take a snapshot", () => this.takeSnapshot());
    stepWithArrows(this, this.parts.list, "button");
    this.register(() => this.keepUp.cancel());
    this.register(bench.subscribe(() => bench.library.version !== this.libraryVersion && this.keepUp()));
    this.registerEvent(
      this.app.vault.on("modify", ({ path }) => {
        if (path === this.filePath || path === this.shown?.snapshots[0]?.path) this.keepUp();
      }),
    );
  }

  private showFile(binder: string, path: string): void {
    [this.binderPath, this.filePath, this.chosenPath] = [binder, path, ""];
    this.app.workspace.requestSaveLayout();
    // Not awaited: the layout is not ready until its views have their state.
    void attempt(() => this.bench.start().then(() => this.readAgain()));
  }

  private async readAgain(): Promise<void> {
    const { library } = this.bench;
    const reading = ++this.readings;
    this.libraryVersion = library.version;
    const follow = (path: string): string => library.renames.get(path) ?? path;
    const [binder, path] = [(this.binderPath = follow(this.binderPath)), (this.filePath = follow(this.filePath))];
    if (!library.paths.has(binder)) {
      this.shown = null;
      for (const element of [this.parts.list, this.parts.tools]) element.empty();
      return this.parts.text.setText("This project is not in the vault.");
    }
    const { project } = await this.bench.open(binder);
    const snapshots = await snapshotsOf(project, path);
    const present = library.paths.has(path) ? withUnixLineEnds(await presentText(library, path)) : null;
    if (reading !== this.readings) return;
    this.shown = { project, path, snapshots, present };
    await this.drawShown(this.shown);
  }

  private async drawShown(shown: Shown): Promise<void> {
    const { compare } = await import("../../safety/snapshots/compare");
    const { project, path, snapshots, present } = shown;
    const { file, list, tools, text } = this.parts;
    const chosen = snapshots.find((one) => one.path === this.chosenPath) ?? snapshots[0];
    // A restore adds a snapshot, and the one that it came from stays in sight.
    this.chosenPath = chosen?.path ?? "";
    file.setText(project.entryFor(path)?.title ?? stemOf(path));
    keepingFocus(list, () => snapshots.forEach((one) => this.drawSnapshot(shown, one, one === chosen)));
    const passages = chosen ? compare(withUnixLineEnds(chosen.text), present ?? "") : [];
    keepingFocus(tools, () => chosen && this.drawTools(shown, chosen, passages));
    keepingFocus(text, () => {
      if (!chosen) return this.drawNone();
      const restore = (change: Change): Promise<void> =>
        restorePassage(project, path, present ?? "", change).finally(() => this.readAgain());
      drawComparison(text, passages, present === null ? null : restore);
    });
  }

  private drawNone(): void {
    const text = "This file has no snapshots. If it once had another name, they may be listed under that.";
    this.parts.text.createEl("p", { cls: "binder-muted", text });
    textButton(this.parts.text, "Choose another file", () => this.chooseFile());
  }

  private drawSnapshot(shown: Shown, snapshot: StoredSnapshot, isChosen: boolean): void {
    const { path, names, text } = snapshot;
    const choose = (): Promise<void> => {
      this.chosenPath = path;
      return this.drawShown(shown);
    };
    const button = textButton(this.parts.list, "", choose, "binder-report-open");
    button.setAttr("aria-pressed", String(isChosen));
    const words = button.createSpan("binder-report-words");
    const length = counted(new Note(path, text).words, "word");
    words.createSpan({ text: names.join(", ") || timeOf(snapshot) });
    words.createSpan({ cls: "binder-report-place", text: names.length ? `${timeOf(snapshot)} · ${length}` : length });
  }

  private drawTools({ project, path, present }: Shown, chosen: StoredSnapshot, passages: readonly Passage[]): void {
    const { tools } = this.parts;
    const count = passages.filter((passage) => "words" in passage).length;
    const isSame = withUnixLineEnds(chosen.text) === present;
    const summary = tools.createDiv({ cls: "binder-history-summary", attr: { role: "status" } });
    if (present === null) summary.setText("The file is gone.");
    else if (!count) summary.setText(isSame ? "The same as the present text." : "Only blank lines differ.");
    else {
      summary.appendText(`${counted(count, "passage differs", "passages differ")}. `);
      summary.createEl("del", { text: "Cut since" });
      summary.appendText(" ");
      summary.createEl("ins", { text: "Added since" });
    }
    iconButton(tools, "file-text", "Open this snapshot", () => openPath(this.app, chosen.path, { pane: "tab" }));
    const restore = async (): Promise<void> => {
      await restoreAll(project, path, chosen.text).finally(() => this.readAgain());
      new Notice(
        present === null
          ? `Made ${project.relative(path)} again.`
          : "Restored. The text that it replaced is now a snapshot.",
      );
    };
    if (!isSame) textButton(tools, "Restore all", restore, "mod-cta");
  }

  private async takeSnapshot(): Promise<void> {
    if (!this.shown) return;
    const { project, path } = this.shown;
    if (await askAndSnapshot({ app: this.app, project }, `“${this.parts.file.getText()}”`, () => [path]))
      this.showFile(this.binderPath, path);
  }

  /** Also the way to the snapshots of the binder, of notes, and of scenes that are gone. */
  private async chooseFile(): Promise<void> {
    const project = this.shown?.project ?? this.bench.current?.project;
    if (!project) return;
    const titles = new Map(project.entries.map(({ path, title }) => [path, title]));
    const choices = [...(await snapshotCounts(project)).keys()].map((path) => ({
      value: path,
      text: titles.get(path) ?? stemOf(path),
      note: `${project.relative(path)}${project.library.paths.has(path) ? "" : " (gone)"}`,
    }));
    const path = await pick(this.app, { placeholder: "Show the snapshots of", choices, empty: "No snapshots." });
    if (path !== null) this.showFile(project.path, path);
  }
}

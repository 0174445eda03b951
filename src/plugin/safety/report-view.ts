import { debounce } from "obsidian";
import { formatNumber } from "../../markdown/problem";
import { Cancelled, type Progress } from "../../project/progress";
import type { Project } from "../../project/project";
import { BenchView } from "../bench-view";
import { openPath } from "../panes";
import { textButton } from "../ui/buttons";
import { labelBy } from "../ui/labels";
import { attempt } from "../ui/notices";
import { pacing } from "../ui/progress";
import { keepingFocus, stepWithArrows } from "./focus";

const PAGE = 200;

/** A list of places in the current project, which keeps up with its text. */
export abstract class ReportView<Row> extends BenchView {
  private toolsEl!: HTMLElement;
  private summaryEl!: HTMLElement;
  private listEl!: HTMLElement;
  private rowsShown = PAGE;
  /** What the rows were worked out from. */
  private workedFrom: unknown[] = [];
  private working = new AbortController();
  private readonly keepUp = debounce(() => attempt(() => this.gatherIfStale()), 300, true);

  protected abstract gatherRows(project: Project, progress: Progress): Promise<Row[]>;
  protected abstract summaryOf(rows: readonly Row[]): string;
  /** What a run of rows has in common. */
  protected abstract headingOf(row: Row, project: Project): string;
  protected abstract drawRow(element: HTMLElement, row: Row, project: Project): void;
  protected drawTools(_element: HTMLElement, _rows: readonly Row[], _project: Project): void {}

  protected override async onOpen(): Promise<void> {
    const { bench, contentEl } = this;
    contentEl.addClass("binder-report");
    this.toolsEl = contentEl.createDiv("binder-report-tools");
    this.summaryEl = contentEl.createDiv({ cls: "binder-report-summary", text: "Reading…", attr: { role: "status" } });
    this.listEl = contentEl.createDiv({ cls: "binder-report-list", attr: { tabindex: "-1", role: "group" } });
    labelBy(this.listEl, this.summaryEl);
    stepWithArrows(this, this.listEl, ".binder-report-open");
    this.register(bench.subscribe(this.keepUp));
    this.register(() => {
      this.keepUp.cancel();
      this.working.abort();
    });
    // Not awaited: the layout is not ready until its views have opened.
    void attempt(() => bench.start().then(() => this.gatherAgain()));
  }

  override onResize(): void {
    this.keepUp();
  }

  /** The part of a row that opens its line. */
  protected opener(row: HTMLElement, path: string, line: number): HTMLElement {
    return textButton(row, "", () => openPath(this.app, path, { line, reuse: true }), "binder-report-open");
  }

  private basis(): unknown[] {
    const { library, current } = this.bench;
    return [current?.project.outline, library.version, ...[...library.paths].map((path) => library.note(path))];
  }

  private async gatherIfStale(): Promise<void> {
    if (!this.contentEl.isShown()) return;
    if (this.basis().some((one, at) => one !== this.workedFrom[at])) await this.gatherAgain();
  }

  protected async gatherAgain(): Promise<void> {
    this.working.abort();
    const { signal } = (this.working = new AbortController());
    const project = this.bench.current?.project;
    if (!project) {
      for (const element of [this.toolsEl, this.listEl]) element.empty();
      this.workedFrom = [];
      return this.summaryEl.setText("No project is open.");
    }
    try {
      await this.bench.unsaved.save();
      await project.load();
      this.workedFrom = this.basis();
      const rows = await this.gatherRows(project, pacing(signal));
      if (!signal.aborted) this.drawRows(rows, project);
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
    }
  }

  private drawRows(rows: readonly Row[], project: Project): void {
    const { listEl, toolsEl } = this;
    this.summaryEl.setText(this.summaryOf(rows));
    keepingFocus(toolsEl, () => this.drawTools(toolsEl, rows, project));
    keepingFocus(listEl, () => {
      let last: string | undefined;
      for (const row of rows.slice(0, this.rowsShown)) {
        const text = this.headingOf(row, project);
        if (text !== last) listEl.createDiv({ cls: "binder-report-heading", text: (last = text) });
        this.drawRow(listEl.createDiv("binder-report-row"), row, project);
      }
      const more = (): void => {
        this.rowsShown += PAGE;
        this.drawRows(rows, project);
      };
      const left = rows.length - this.rowsShown;
      if (left > 0) textButton(listEl, `Show more (${formatNumber(left)} left)`, more, "binder-report-open");
    });
  }
}

import { DropdownComponent, Notice, setIcon, type ViewStateResult } from "obsidian";
import { counted } from "../../markdown/problem";
import type { Progress } from "../../project/progress";
import type { Project } from "../../project/project";
import { rankOf, statusesOf } from "../../project/status";
import { isError, summaryOf, type Finding } from "../../safety/audit/finding";
import type { ViewKind } from "../bench-view";
import { textButton } from "../ui/buttons";
import { attempt } from "../ui/notices";
import { AUDIT } from "./leaves";
import { ReportView } from "./report-view";

export class AuditView extends ReportView<Finding> {
  private stage = "";

  protected viewKind(): ViewKind {
    return { type: AUDIT, name: "Audit", icon: "shield-check" };
  }

  override getState(): Record<string, unknown> {
    return { stage: this.stage };
  }

  override async setState(state: { stage?: unknown } | null, result: ViewStateResult): Promise<void> {
    if (typeof state?.stage === "string") this.setStage(state.stage);
    await super.setState(state, result);
  }

  private setStage(stage: string): void {
    if (stage === this.stage) return;
    this.stage = stage;
    this.app.workspace.requestSaveLayout();
    if (this.bench.current) void attempt(() => this.gatherAgain());
  }

  /** Another project may not have the stage that was chosen. */
  private stageIn(project: Project): string | undefined {
    return statusesOf(project)[rankOf(statusesOf(project), this.stage)];
  }

  protected async gatherRows(project: Project, progress: Progress): Promise<Finding[]> {
    const findings = await (await import("../../story/audit")).auditStory(project, this.stageIn(project), progress);
    return [...findings.filter(isError), ...findings.filter((finding) => !isError(finding))];
  }

  protected summaryOf(findings: readonly Finding[]): string {
    return summaryOf(findings);
  }

  protected headingOf({ severity }: Finding): string {
    return severity === "error" ? "Errors" : "Warnings";
  }

  protected override drawTools(element: HTMLElement, findings: readonly Finding[], project: Project): void {
    const menu = new DropdownComponent(element.createEl("label", { text: "Stage" })).addOption("", "None");
    for (const status of statusesOf(project)) menu.addOption(status, status);
    menu.setValue(this.stageIn(project) ?? "").onChange((stage) => this.setStage(stage));
    const count = project.readOnly ? 0 : findings.filter(({ fixable }) => fixable).length;
    if (count) textButton(element, `Fix ${counted(count, "finding")}`, () => this.mend(project), "mod-cta");
  }

  private async mend(project: Project): Promise<void> {
    const done = await (await import("../../safety/audit/mending")).fix(project);
    new Notice(
      done.length > 3 ? `Made ${done.length} changes to the binder.` : done.join(" ") || "Nothing is left to fix.",
    );
    await this.gatherAgain();
  }

  protected drawRow(element: HTMLElement, { severity, message, path, line }: Finding, project: Project): void {
    const button = this.opener(element, path, line);
    setIcon(
      button.createSpan(`binder-report-sign is-${severity}`),
      severity === "error" ? "circle-x" : "triangle-alert",
    );
    const words = button.createSpan("binder-report-words");
    words.createSpan({ text: message });
    words.createSpan({ cls: "binder-report-place", text: `${project.relative(path)}, line ${line}` });
  }
}

import { ItemView, type WorkspaceLeaf } from "obsidian";
import type { Workbench } from "./workbench";

export interface ViewKind {
  type: string;
  name: string;
  icon: string;
}

/** A view that has the workbench, and a name and icon that never change. */
export abstract class BenchView extends ItemView {
  constructor(
    leaf: WorkspaceLeaf,
    protected readonly bench: Workbench,
  ) {
    super(leaf);
  }

  /** A method, because the app asks for the view's type before the fields exist. */
  protected abstract viewKind(): ViewKind;

  getViewType(): string {
    return this.viewKind().type;
  }

  getDisplayText(): string {
    return this.viewKind().name;
  }

  override getIcon(): string {
    return this.viewKind().icon;
  }
}

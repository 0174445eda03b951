import type { Progress } from "../../project/progress";
import { BenchView } from "../bench-view";
import { follow } from "./following";

/** A view that is worked out afresh after each change, while it is in sight. */
export abstract class StoryView<Controls> extends BenchView {
  protected controls?: Controls;
  protected drawNow = (): Promise<void> => Promise.resolve();

  protected abstract buildControls(): Controls;
  protected abstract drawControls(controls: Controls, progress: Progress): Promise<void>;

  protected override async onOpen(): Promise<void> {
    const controls = (this.controls = this.buildControls());
    this.drawNow = follow(this, this.bench, async (progress) => {
      if (this.contentEl.isShown()) await this.drawControls(controls, progress);
    });
    void this.drawNow();
  }

  override onResize(): void {
    void this.drawNow();
  }
}

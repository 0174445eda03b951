import { Component, type App } from "obsidian";
import { isAskingToConfirm } from "../private-api";

/** Time for the app to rewrite its links, or to put up its question. */
const CALM_MS = 600;
const POLL_MS = 50;

/** After a rename the app rewrites links at the positions that they had before, and garbles a text that has moved. */
export class LinkUpdates extends Component {
  private busyAt: number | null = null;

  constructor(private readonly app: App) {
    super();
  }

  override onload(): void {
    this.registerEvent(this.app.vault.on("rename", () => (this.busyAt = performance.now())));
  }

  override onunload(): void {
    this.stopWaiting();
  }

  /** For a rename of Binder's own, whose end is known. */
  stopWaiting(): void {
    this.busyAt = null;
  }

  /** No event says when the app is done, so this waits for its question to be answered, and a moment more. */
  async finished(): Promise<void> {
    while (this.busyAt !== null) {
      if (isAskingToConfirm(this.app)) this.busyAt = performance.now();
      if (performance.now() - this.busyAt > CALM_MS) return;
      await sleep(POLL_MS);
    }
  }
}

import type { Action } from "../actions/action";
import { menuFor } from "../actions/menu";
import { perform, type CursorView, type Source } from "../actions/perform";
import { action } from "../actions/table";
import { BenchView, type ViewKind } from "../bench-view";
import { NotesPanel } from "../notes/panel";
import { scriptLength } from "../screenplay/length";
import { below } from "../ui/buttons";
import { attempt } from "../ui/notices";
import { beforePaint } from "../ui/redraw";
import type { Workbench } from "../workbench";
import { Header } from "./header";
import { showSidebar, SIDEBAR } from "./leaf";
import { drawMessages } from "./messages";
import { Tree } from "./tree";

export function registerSidebar(bench: Workbench): void {
  bench.plugin.registerView(SIDEBAR, (leaf) => new SidebarView(leaf, bench));
  bench.plugin.addRibbonIcon("book-open", "Open binder", () => attempt(() => showSidebar(bench.app)));
}

class SidebarView extends BenchView implements CursorView {
  readonly hasCursor = true;
  private drawSoon = (): void => undefined;
  private tree?: Tree;

  protected viewKind(): ViewKind {
    return { type: SIDEBAR, name: "Binder", icon: "book-open" };
  }

  override onResize(): void {
    this.drawSoon();
  }

  /** The app asks for this whenever it gives the view the keyboard, as for a click on its tab. */
  override setEphemeralState(state: { focus?: boolean } | null): void {
    super.setEphemeralState(state);
    if (state?.focus) this.tree?.element.focus({ preventScroll: true });
  }

  protected override async onOpen(): Promise<void> {
    const { bench, contentEl } = this;
    const run = async (what: Action, source: Source = "view"): Promise<void> => {
      await perform(bench, what, source);
      // A dialog or menu may have left the keyboard nowhere.
      const isActive = this.app.workspace.getActiveViewOfType(SidebarView) === this;
      if (isActive && contentEl.doc.activeElement === contentEl.doc.body) tree.element.focus();
    };
    const runById = (id: string): Promise<void> => run(action(id));

    contentEl.addClass("binder-sidebar");
    const header = new Header(contentEl, runById, (button) =>
      menuFor(bench, undefined, run).showAtPosition(below(button), button.doc),
    );
    const messages = contentEl.createDiv("binder-messages");
    const tree = (this.tree = new Tree(this, bench, contentEl.createDiv("binder-tree"), run));
    const notes = this.addChild(new NotesPanel(bench, contentEl.createDiv("binder-notes"), () => runById("notes")));

    let started = false;
    this.drawSoon = beforePaint(this, contentEl, () => {
      const open = bench.current;
      // A binder may arrive by sync while the sidebar is empty.
      if (started && !open && !bench.failure && bench.chosen === undefined) void attempt(() => bench.start());
      header.show(open, open && scriptLength(bench, open));
      if (started) drawMessages(messages, bench, runById);
      notes.show(bench.settings.showNotes ? open?.cursor : undefined);
      tree.show(open);
    });
    this.register(bench.subscribe(this.drawSoon));
    // Not awaited: the layout is not ready until its views have opened.
    void attempt(async () => {
      await bench.start();
      started = true;
      this.drawSoon();
    });
  }
}

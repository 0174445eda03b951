import type { Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { Component, debounce, editorInfoField } from "obsidian";
import { Queue } from "../../../project/queue";
import { dayOf } from "../../../project/targets";
import type { OpenProject } from "../../open-project";
import { attempt } from "../../ui/notices";
import type { Workbench } from "../../workbench";
import { Runs } from "./tally";

/** What CodeMirror calls the edits that a person makes. A change from disk is none of them. */
const BY_HAND = ["input", "delete", "move", "undo", "redo"];

/** Counts what is typed on this device towards the day of the project that lists the file. */
export class Typing extends Component {
  private readonly runs = new Runs();
  /** Looked up when typing starts, because there is no time for that when the app quits. */
  private readonly owners = new Map<string, OpenProject | undefined>();
  private readonly finding = new Queue();
  private readonly countSoon = debounce(() => this.finding.idle.then(() => this.count()), 700);

  constructor(private readonly bench: Workbench) {
    super();
  }

  override onload(): void {
    const { plugin, app } = this.bench;
    plugin.registerEditorExtension(
      EditorView.updateListener.of(({ transactions, state }) => {
        const path = state.field(editorInfoField, false)?.file?.path;
        for (const edit of transactions) {
          if (path && edit.docChanged && BY_HAND.some((event) => edit.isUserEvent(event)))
            this.note(path, edit.startState.doc, edit.newDoc);
        }
      }),
    );
    this.registerEvent(app.workspace.on("quit", () => this.finish()));
  }

  override onunload(): void {
    this.finish();
  }

  note(path: string, before: Text, after: Text): void {
    this.runs.note(path, dayOf(new Date()), before, after);
    this.countSoon();
    if (this.owners.has(path)) return;
    this.owners.set(path, undefined);
    const find = async (): Promise<void> => {
      const open = await this.bench.projectOf(path);
      if (!open?.project.entryFor(path)) return;
      this.owners.set(path, open);
      if (!this.bench.current) await this.bench.start();
    };
    void this.finding.run(() => attempt(find));
  }

  private count(): boolean {
    const gains = this.runs.take((path) => this.owners.get(path) !== undefined);
    for (const { path, day, words } of gains) this.owners.get(path)?.tally.add(day, words);
    this.owners.clear();
    if (gains.length) this.bench.changed();
    return gains.length > 0;
  }

  private finish(): void {
    this.countSoon.cancel();
    if (this.count()) this.bench.store();
  }
}

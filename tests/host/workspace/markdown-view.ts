import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { Annotation, Compartment, EditorState, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, MatchDecorator, ViewPlugin } from "@codemirror/view";
import { Editor } from "./editor";
import { difference, TextFileView } from "./views";

export const editorInfoField = StateField.define({ create: () => null, update: (info) => info });

const fromDisk = Annotation.define();
const fromPlugins = new Compartment();

const headingMarks = new MatchDecorator({
  regexp: /^(#{1,6}) .*/g,
  decoration: (match) => Decoration.mark({ class: `cm-header cm-header-${match[1].length}` }),
});
const headings = ViewPlugin.define(
  (view) => ({
    marks: headingMarks.createDeco(view),
    update(update) {
      this.marks = headingMarks.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

export class MarkdownView extends TextFileView {
  #cm;
  /** Reading view is only a state: the editor stays on screen. */
  #mode = "source";

  constructor(leaf) {
    super(leaf);
    const parent = this.contentEl.createDiv("markdown-source-view cm-s-obsidian mod-cm6 is-readable-line-width");
    this.#cm = new EditorView({ parent });
    this.editor = new Editor(this.#cm);
    this.containerEl.onWindowMigrated((win) => this.#cm.setRoot(win.document));
  }
  onload() {
    super.onload();
    this.#cm.setRoot(this.containerEl.doc);
    this.register(() => this.#cm.destroy());
    const follow = (file, text) => file === this.file && this.setViewData(text, false);
    this.registerEvent(this.app.workspace.on("quick-preview", follow));
  }
  getViewType() {
    return "markdown";
  }
  getMode() {
    return this.#mode;
  }
  getState() {
    return { ...super.getState(), mode: this.#mode };
  }
  async setState(state) {
    this.#mode = state.mode ?? this.#mode;
    await super.setState(state);
  }
  getViewData() {
    return this.editor.getValue();
  }
  setViewData(text, clear) {
    if (clear) return this.#cm.setState(EditorState.create({ doc: text, extensions: this.#extensions() }));
    const [before, after] = [this.getViewData(), text.replace(/\r\n?/g, "\n")];
    if (before !== after) this.#cm.dispatch({ changes: difference(before, after), annotations: fromDisk.of(true) });
  }
  clear() {
    this.setViewData("", true);
  }
  setEphemeralState({ line, cursor, focus }) {
    if (line !== undefined) this.editor.setCursor(line);
    if (cursor) this.editor.setSelection(cursor.from, cursor.to);
    if (focus) this.editor.focus();
  }
  _reconfigure() {
    this.#cm.dispatch({ effects: fromPlugins.reconfigure(this.app.workspace._editorExtensions.flat()) });
  }
  #extensions() {
    return [
      editorInfoField.init(() => this),
      history(),
      headings,
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.exceptionSink.of((error) => reportError(error)),
      EditorView.updateListener.of((update) => update.docChanged && this.#onEdit(update)),
      fromPlugins.of(this.app.workspace._editorExtensions.flat()),
    ];
  }
  #onEdit({ transactions }) {
    // A change from disk is an editor change too, so a plugin cannot take the event for typing.
    this.app.workspace.trigger("editor-change", this.editor, this);
    if (transactions.some((transaction) => transaction.annotation(fromDisk))) return;
    this.requestSave();
    this.app.workspace.trigger("quick-preview", this.file, this.getViewData());
  }
}

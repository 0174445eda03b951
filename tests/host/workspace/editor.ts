import { EditorSelection } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

export class Editor {
  constructor(cm) {
    this.cm = cm;
  }
  get #doc() {
    return this.cm.state.doc;
  }
  posToOffset({ line, ch }) {
    if (line < 0) return 0;
    if (line >= this.#doc.lines) return this.#doc.length;
    const { from, to } = this.#doc.line(line + 1);
    return Math.clamp(from + ch, from, to);
  }
  offsetToPos(offset) {
    const at = Math.clamp(offset, 0, this.#doc.length);
    const line = this.#doc.lineAt(at);
    return { line: line.number - 1, ch: at - line.from };
  }
  getValue() {
    return this.#doc.toString();
  }
  lastLine() {
    return this.#doc.lines - 1;
  }
  replaceSelection(text) {
    this.cm.dispatch(this.cm.state.replaceSelection(text));
  }
  getCursor(side = "head") {
    return this.offsetToPos(this.cm.state.selection.main[side]);
  }
  setCursor(pos, ch = 0) {
    this.setSelection(typeof pos === "number" ? { line: pos, ch } : pos);
  }
  setSelection(anchor, head) {
    this.setSelections([{ anchor, head }]);
  }
  setSelections(selections, main = 0) {
    const ranges = selections.map(({ anchor, head = anchor }) =>
      EditorSelection.range(this.posToOffset(anchor), this.posToOffset(head)),
    );
    this.cm.dispatch({ selection: EditorSelection.create(ranges, main), scrollIntoView: true });
  }
  focus() {
    this.cm.focus();
  }
  hasFocus() {
    return this.cm.contentDOM.isActiveElement();
  }
  scrollIntoView({ from }, center) {
    this.cm.dispatch({ effects: EditorView.scrollIntoView(this.posToOffset(from), center ? { y: "center" } : {}) });
  }
}

import { insertNewline, standardKeymap } from "@codemirror/commands";
import { closeSearchPanel, findNext, findPrevious, openSearchPanel } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, type KeyBinding } from "@codemirror/view";
import { Notice, Platform, type App, type Modifier, type Scope } from "obsidian";
import { dividers } from "./dividers";
import { finding } from "./find";
import { indexAt, joined, joining, selectedText } from "./joined";
import { clickableLinks, followLink } from "./links";
import type { LongText } from "./long-text";
import { toggleMarks } from "./marks";
import { prose, type FindPicture } from "./prose";
import { suggestions } from "./suggestions";

/** Everything that makes a bare CodeMirror the manuscript's editor. */
export function editing(app: App, travel: LongText["travel"], findPicture: FindPicture): Extension {
  const undoing = (key: string, way: "undo" | "redo"): KeyBinding => ({
    key,
    preventDefault: true,
    run: () => (travel(way), true),
  });
  return [
    joining,
    dividers,
    prose(findPicture),
    clickableLinks(app),
    suggestions(app),
    finding,
    EditorView.lineWrapping,
    EditorView.editable.compute([joined], (state) => state.field(joined).scenes.length > 0),
    EditorView.contentAttributes.of({ spellcheck: "true", autocorrect: "on", autocapitalize: "sentences" }),
    // Keeps the line being typed off the edge, and clear of the status bar.
    EditorView.scrollMargins.of(({ scrollDOM }) => ({ bottom: Math.min(scrollDOM.clientHeight / 6, 96) })),
    EditorView.clipboardOutputFilter.of((text, state) => {
      const { from, to } = state.selection.main;
      return indexAt(state, from) === indexAt(state, to) ? text : selectedText(state);
    }),
    keymap.of([
      { key: "Enter", run: insertNewline, shift: insertNewline },
      { key: "Escape", run: closeSearchPanel },
      undoing("Mod-z", "undo"),
      undoing("Mod-Shift-z", "redo"),
      undoing("Mod-y", "redo"),
      ...standardKeymap,
    ]),
    EditorView.domEventHandlers({
      // With no text to paste, CodeMirror would only delete the selection.
      paste({ clipboardData }) {
        const isFile = !!clipboardData?.files.length && !clipboardData.getData("text/plain");
        if (isFile) new Notice("To paste a picture, open the scene in its own tab. Here, type ![[ to embed one.");
        return isFile;
      },
      // The Edit menu, and a phone's gestures.
      beforeinput({ inputType }) {
        const way = inputType === "historyUndo" ? "undo" : inputType === "historyRedo" ? "redo" : null;
        if (way) travel(way);
        return way !== null;
      },
    }),
  ];
}

/** The app's own hotkeys for these work only in its editors, and would take the keys first. */
export function bindEditorKeys(app: App, scope: Scope, editor: EditorView, save: () => unknown): void {
  const on = (modifiers: Modifier[], key: string, run: (editor: EditorView) => unknown): unknown =>
    scope.register(modifiers, key, () => (run(editor), false));
  on(["Mod"], "f", openSearchPanel);
  if (Platform.isMacOS) on(["Mod", "Alt"], "f", openSearchPanel);
  else on(["Mod"], "h", openSearchPanel);
  on([], "F3", findNext);
  on(["Shift"], "F3", findPrevious);
  on(["Mod"], "b", () => editor.hasFocus && editor.dispatch(toggleMarks(editor.state, "**")));
  on(["Mod"], "i", () => editor.hasFocus && editor.dispatch(toggleMarks(editor.state, "*")));
  on(["Alt"], "Enter", () => editor.hasFocus && followLink(app, editor, editor.state.selection.main.head));
  on(["Mod"], "s", save);
}

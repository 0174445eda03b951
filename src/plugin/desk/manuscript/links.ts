import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { Keymap, Platform, type App } from "obsidian";
import { scan } from "../../../markdown/scan";
import { tokensOf } from "../../../markdown/tokens";
import { attempt } from "../../ui/notices";
import { sceneAt } from "./joined";

/** Opens the link at a position, if there is one, and leaves the manuscript its tab. */
export function followLink(app: App, { state, dom }: EditorView, at: number): void {
  const line = state.doc.lineAt(at);
  const links = tokensOf(scan(line.text, { indentedProse: true }), "link");
  const link = links.find(({ from, to }) => line.from + from <= at && at <= line.from + to);
  if (!link) return;
  const { target, subpath, external } = link;
  const source = sceneAt(state, at)?.path ?? "";
  if (!external) void attempt(() => app.workspace.openLinkText(target + (subpath && `#${subpath}`), source, "tab"));
  else if (/^https?:/i.test(target)) dom.win.open(target);
}

/** Mod+click follows a link. A phone has no such key, so there a tap does, except in the line being edited. */
export function clickableLinks(app: App): Extension {
  return EditorView.domEventHandlers({
    mousedown(event, view) {
      const link = (event.target as HTMLElement).closest(".binder-prose-link");
      if (!link) return false;
      const at = view.posAtDOM(link);
      const { doc, selection } = view.state;
      const isEdited = view.hasFocus && doc.lineAt(at).from === doc.lineAt(selection.main.head).from;
      const follows = Keymap.isModifier(event, "Mod") || (Platform.isMobile && !isEdited);
      if (follows) followLink(app, view, at);
      return follows;
    },
  });
}

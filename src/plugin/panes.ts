import {
  FileView,
  MarkdownView,
  Platform,
  type App,
  type PaneType,
  type TFile,
  type View,
  type WorkspaceLeaf,
} from "obsidian";
import { Problem } from "../markdown/problem";
import type { ItemId } from "../outline/outline";
import { Queue } from "../project/queue";
import { spellPath } from "./vault/spelling";

/** The pane that the writer works in. While a sidebar has focus it is the active leaf, so that will not do. */
export function mainLeaf({ workspace }: App): WorkspaceLeaf | null {
  const leaf = workspace.getMostRecentLeaf();
  const root = leaf?.getRoot();
  const isSide = root === workspace.leftSplit || root === workspace.rightSplit;
  return isSide ? workspace.getMostRecentLeaf(workspace.rootSplit) : leaf;
}

/** The app makes a pane beside the active leaf, which must not be the sidebar. With `false` it reuses the main one. */
export function newLeaf(app: App, pane: PaneType | boolean): WorkspaceLeaf {
  const main = mainLeaf(app);
  if (main) app.workspace.setActiveLeaf(main, { focus: false });
  return app.workspace.getLeaf(pane);
}

/** On a phone the sidebars cover the text. */
export function closeDrawers({ workspace }: App): void {
  if (Platform.isPhone) for (const drawer of [workspace.leftSplit, workspace.rightSplit]) drawer.collapse();
}

/** A file's whole text, with `\n` line ends, and the selection's offsets in it. */
export interface CurrentText {
  path: string;
  text: string;
  from: number;
  to: number;
  /** Set when the selection runs on into another scene. The offsets are then those of its part in this one. */
  overflows?: boolean;
}

/** A view of many scenes. The one that holds the cursor counts as the current file. */
export interface SceneView {
  scenePath(): string | null;
  sceneText(): CurrentText | null;
  showsScene(id: ItemId): boolean;
  /** Puts the cursor in a file's scene, or on a line of it. False when the view does not show that. */
  goToScene(path: string, line?: number): Promise<boolean>;
}

function isSceneView(view: View): view is View & SceneView {
  return "goToScene" in view;
}

export function sceneViewIn(leaf: WorkspaceLeaf | null): SceneView | null {
  return leaf && isSceneView(leaf.view) ? leaf.view : null;
}

function pathIn(leaf: WorkspaceLeaf | null): string | null {
  if (leaf?.view instanceof FileView) return leaf.view.file?.path ?? null;
  // A view that has not loaded yet knows its file only through its state.
  const file = leaf?.isDeferred ? leaf.getViewState().state?.file : null;
  return typeof file === "string" ? file : null;
}

export function currentPath(app: App): string | null {
  const leaf = mainLeaf(app);
  return sceneViewIn(leaf)?.scenePath() ?? pathIn(leaf);
}

/** Null in reading view too, whose editor is out of sight and may be out of date. */
export function currentEditor(app: App): MarkdownView | null {
  const view = mainLeaf(app)?.view;
  return view instanceof MarkdownView && view.getMode() === "source" ? view : null;
}

/** What the writer is editing, in a Markdown editor or in the manuscript view. */
export function currentText(app: App): CurrentText | null {
  const view = currentEditor(app);
  if (!view?.file) return sceneViewIn(mainLeaf(app))?.sceneText() ?? null;
  const { editor } = view;
  const offset = (end: "from" | "to"): number => editor.posToOffset(editor.getCursor(end));
  return { path: view.file.path, text: editor.getValue(), from: offset("from"), to: offset("to") };
}

interface Opening {
  /** By default the current pane is reused, and a manuscript view there goes to the file's scene. */
  pane?: PaneType | boolean;
  /** Go to a pane that already shows the file, if there is one. */
  reuse?: boolean;
  /** Counted from 1. */
  line?: number;
}

/** A pane that is still opening one file ignores the next. */
const openings = new Queue();

export function openPath(app: App, path: string, opening: Opening = {}): Promise<void> {
  return openings.run(async () => {
    const { workspace, vault } = app;
    const file = vault.getFileByPath(spellPath(vault, path));
    if (!file) throw new Problem("There is no such file.", path);
    const leaf = await leafShowing(app, file, opening);
    workspace.setActiveLeaf(leaf, { focus: true });
    if (opening.line && leaf.view instanceof MarkdownView) {
      const { editor } = leaf.view;
      const at = { line: Math.min(opening.line - 1, editor.lastLine()), ch: 0 };
      editor.setCursor(at);
      editor.scrollIntoView({ from: at, to: at }, true);
    }
    closeDrawers(app);
  });
}

async function leafShowing(app: App, file: TFile, { pane = false, reuse, line }: Opening): Promise<WorkspaceLeaf> {
  const { workspace } = app;
  const main = mainLeaf(app);
  if (main && !pane && (await sceneViewIn(main)?.goToScene(file.path, line))) return main;
  const showing = reuse ? workspace.getLeavesOfType("markdown").find((leaf) => pathIn(leaf) === file.path) : undefined;
  const leaf = showing ?? newLeaf(app, pane);
  await leaf.openFile(file, { active: true, eState: line ? { line: line - 1 } : undefined });
  return leaf;
}

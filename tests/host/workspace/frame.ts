import { activateWindow, extendWindow } from "../dom";
import { trackWindow } from "../leaks";
import { Platform } from "../platform";
import { iconButton } from "../ui/icons";
import { WorkspaceMobileDrawer, WorkspaceRoot, WorkspaceSidedock, WorkspaceWindow } from "./layout";

/** Draws the main window, and returns its parts under the names that the workspace gives them. */
export function drawFrame(workspace) {
  const appEl = document.body.createDiv("app-container");
  const containerEl = appEl.createDiv("workspace");
  const ribbonEl = containerEl.createDiv("workspace-ribbon side-dock-ribbon mod-left");
  const side = (name) =>
    Platform.isPhone
      ? new WorkspaceMobileDrawer(workspace, containerEl.createDiv(`workspace-drawer mod-${name}`))
      : new WorkspaceSidedock(workspace, containerEl.createDiv(`workspace-split mod-sidedock mod-${name}-split`));
  const leftSplit = side("left");
  const rootSplit = new WorkspaceRoot(workspace, containerEl.createDiv("workspace-split mod-root"));
  const rightSplit = side("right");
  iconButton(ribbonEl, "sidebar-toggle-button mod-left", "panel-left", "Toggle sidebar", () => leftSplit.toggle());
  containerEl.createDiv("workspace-drawer-backdrop").addEventListener("click", () => {
    leftSplit.collapse();
    rightSplit.collapse();
  });
  watchWindow(workspace, window);
  const bars = { _ribbonEl: ribbonEl.createDiv("side-dock-actions"), _statusBarEl: appEl.createDiv("status-bar") };
  return { containerEl, leftSplit, rootSplit, rightSplit, ...bars };
}

export function openWindow(workspace, { size = { width: 900, height: 700 } } = {}) {
  if (Platform.isMobile) throw new Error("Pop-out windows are only available in the desktop app.");
  const win = window.open("", "_blank", `popup,width=${size.width},height=${size.height}`);
  const doc = win.document;
  // A blank window is in quirks mode until it is given a doctype.
  doc.write('<!doctype html><html lang="en"><title>Pop-out</title><body>');
  doc.close();
  extendWindow(win);
  trackWindow(win);
  doc.head.append(...document.head.findAll("style[data-sheet]").map((sheet) => sheet.cloneNode(true)));
  doc.body.className = `${document.body.className} is-popout-window`;
  const rootEl = doc.body.createDiv("app-container").createDiv("workspace").createDiv("workspace-split mod-root");
  const popout = new WorkspaceWindow(workspace, rootEl);
  popout.parent = workspace.floatingSplit;
  workspace._windows.push(popout);
  watchWindow(workspace, win);
  win.addEventListener("pagehide", () => workspace._closeWindow(popout));
  workspace.trigger("window-open", popout, win);
  return popout;
}

/** Every window of a headless browser believes that it has the focus, so input decides which is active. */
function watchWindow(workspace, win) {
  for (const type of ["pointerdown", "keydown"]) win.addEventListener(type, () => activateWindow(win), true);
  workspace._app.keymap._listen(win);
  win.addEventListener("keydown", ({ key, defaultPrevented }) => {
    if (key === "Escape" && !defaultPrevented) workspace._leaveStaticView();
  });
}

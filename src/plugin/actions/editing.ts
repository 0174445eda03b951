import { Notice } from "obsidian";
import { Problem } from "../../markdown/problem";
import { reword } from "../../outline/edits";
import { withName } from "../../outline/item-text";
import { relocationCandidates, setFile } from "../../project/adding";
import { folderOf, joinPath, nameOf, safeName, stemOf } from "../../project/paths";
import { setIncluded } from "../../project/tagging";
import { askText, pick } from "../dialogs/prompts";
import { editNotes } from "../notes/modal";
import { idsOf, type Action, type ItemContext } from "./action";
import { fileChoice } from "./adding";

async function setDisplayName({ app, project, entry }: ItemContext): Promise<void> {
  project.refuseIfReadOnly();
  const placeholder = entry.file ? "Empty for the file's own title" : "";
  const name = await askText(app, {
    title: "Display name",
    button: "Save",
    value: entry.title,
    placeholder,
    allowEmpty: true,
  });
  if (name === null || name === entry.title) return;
  await project.edit("rename", (outline) => reword(outline, [entry.id], (text) => withName(text, name)));
}

async function renameFile(context: ItemContext): Promise<void> {
  const { app, project } = context;
  const { path } = context.entry;
  if (path === null) return setDisplayName(context);
  const stem = await askText(app, { title: "Rename file", button: "Rename", value: stemOf(path) });
  if (stem === null || stem === stemOf(path)) return;
  if (safeName(stem) !== stem.normalize("NFC")) {
    throw new Problem(`“${stem}” would not be safe as a file name. Try “${safeName(stem)}”, or set a display name.`);
  }
  // The binder is not written here: the app may be about to update its links, or to ask whether it should.
  await project.library.rename(path, joinPath(folderOf(path), stem + nameOf(path).slice(stemOf(path).length)));
}

export async function relocate({ app, project, entry }: ItemContext): Promise<void> {
  const choices = relocationCandidates(project, entry).map(fileChoice);
  const path = await pick(app, {
    placeholder: `Which file is “${entry.title}”?`,
    choices,
    empty: "No other file matches.",
  });
  if (path !== null) await setFile(project, entry.id, path);
}

async function toggleIncluded({ project, targets }: ItemContext): Promise<void> {
  const [warning] = await setIncluded(project, idsOf(targets), "toggle");
  if (warning) new Notice(warning.message);
}

async function copyPath({ targets }: ItemContext): Promise<void> {
  await activeWindow.navigator.clipboard.writeText(targets.flatMap(({ file }) => file?.path ?? []).join("\n"));
  new Notice("Copied the path.");
}

export const EDITING: Action[] = [
  {
    id: "notes",
    name: "Edit notes",
    label: "Notes…",
    icon: "sticky-note",
    group: "Edit",
    keys: ["z"],
    menu: "item",
    needs: "item",
    run: ({ bench, project, entry }) => editNotes(bench, project, entry),
  },
  {
    id: "toggle-include",
    name: "Include or leave out item",
    label: "Include in manuscript",
    icon: "book-check",
    group: "Edit",
    keys: ["x"],
    menu: "item",
    checked: ({ targets }) => targets.some(({ item }) => !item.text.struck),
    needs: "item",
    run: toggleIncluded,
  },
  {
    id: "rename",
    name: "Set display name",
    label: "Display name…",
    icon: "text-cursor-input",
    group: "Edit",
    keys: ["r"],
    menu: "item",
    needs: "item",
    run: setDisplayName,
  },
  {
    id: "rename-file",
    name: "Rename item's file",
    label: "Rename file…",
    icon: "pencil",
    group: "Edit",
    keys: ["F2"],
    menu: "item",
    when: ({ entry }) => entry?.kind === "file",
    command: "when",
    needs: "item",
    run: renameFile,
  },
  {
    id: "relocate",
    name: "Relocate item",
    label: "Relocate…",
    icon: "file-search",
    group: "Edit",
    keys: ["R"],
    menu: "item",
    when: ({ entry }) => entry?.kind !== "file",
    command: "when",
    needs: "item",
    run: relocate,
  },
  {
    id: "copy-path",
    name: "Copy path",
    icon: "clipboard",
    group: "Edit",
    menu: "item",
    command: false,
    when: ({ entry }) => !!entry?.file,
    needs: "item",
    run: copyPath,
  },
];

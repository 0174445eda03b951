import { AbstractInputSuggest, normalizePath, Setting, type App } from "obsidian";
import { counted } from "../../markdown/problem";
import { fold } from "../../markdown/text";
import type { Library } from "../../project/library";
import { isHidden, isProse, joinPath, nameOf, safeName } from "../../project/paths";
import { spellFolder } from "../vault/spelling";
import { Question } from "./prompts";

export class FolderSuggest extends AbstractInputSuggest<string> {
  constructor(app: App, input: HTMLInputElement) {
    super(app, input);
    this.onSelect((path) => {
      this.setValue(path);
      input.trigger("input");
      this.close();
    });
  }

  protected getSuggestions(query: string): string[] {
    const paths = this.app.vault.getAllFolders().map(({ path }) => path);
    return paths.filter((path) => path !== query && fold(path).includes(fold(query)));
  }

  renderSuggestion(path: string, element: HTMLElement): void {
    element.setText(path);
  }
}

interface NewProject {
  title: string;
  folder: string;
  addAll: boolean;
}

export function askNewProject(app: App, library: Library, given?: string): Promise<NewProject | null> {
  const question = new Question<NewProject>(app, "New project");
  let [title, typedFolder, addAll] = [given ? nameOf(given) : "", given === "" ? "/" : (given ?? ""), true];
  const folder = (): string =>
    spellFolder(app.vault, typedFolder ? joinPath(normalizePath(typedFolder)) : safeName(title));
  let titleInput: HTMLInputElement | undefined;

  new Setting(question.contentEl).setName("Title").addText((text) => {
    titleInput = text.setValue(title).inputEl;
    text.onChange((value) => {
      title = value.trim();
      update();
    });
  });
  const where = new Setting(question.contentEl).setName("Folder").addText((text) => {
    text.setValue(typedFolder).onChange((value) => {
      typedFolder = value.trim();
      update();
    });
    new FolderSuggest(app, text.inputEl);
  });
  const existing = new Setting(question.contentEl)
    .setName("Add the notes that are there")
    .addToggle((toggle) => toggle.setValue(addAll).onChange((on) => (addAll = on)));

  function update(): void {
    const notes = library.filesUnder(folder()).filter(isProse).length;
    where.setDesc(`The order is kept in ${joinPath(folder(), "binder.md")}.`);
    existing
      .setDesc(`${counted(notes, "file")}, in order of name, with subfolders as groups.`)
      .settingEl.toggle(notes > 0);
  }
  function create(): NewProject | null {
    const path = folder();
    if (library.holdsBinder(path)) return question.refuse("This folder already has a binder.");
    if ((isHidden(path) || /[:*?"<>|]/.test(path)) && !app.vault.getFolderByPath(path))
      return question.refuse("No folder of a vault can have this name.");
    return { title: title || nameOf(path) || app.vault.getName(), folder: path, addAll };
  }
  update();
  return question.ask({ Create: create }, titleInput);
}

import { Setting, type App } from "obsidian";
import { asList, property } from "../../markdown/properties";
import { setSetting } from "../../outline/edits";
import type { Project } from "../../project/project";
import { DEFAULT_STATUSES } from "../../project/status";
import { readCount, readDay } from "../../project/targets";
import { Question } from "./prompts";

/** A plain property of the binder. With `options` it is a choice, whose first is the default. */
interface Field {
  key: string;
  name: string;
  desc?: string;
  placeholder?: string;
  options?: Record<string, string>;
  /** What to store for what was typed. Null refuses it, and the writer is told what is `wanted`. */
  read?: (typed: string) => unknown;
  wanted?: string;
}

const WORDS = { read: readCount, wanted: "a number of words" };

const TARGETS: Field[] = [
  { key: "target", name: "Word target", desc: "For the whole manuscript.", ...WORDS },
  { key: "deadline", name: "Deadline", placeholder: "YYYY-MM-DD", read: readDay, wanted: "a date such as 2031-04-09" },
  { key: "daily-target", name: "Daily target", desc: "If empty, the pace that the deadline takes.", ...WORDS },
];

const FIELDS: Field[] = [
  { key: "title", name: "Title" },
  { key: "author", name: "Author" },
  { key: "language", name: "Language", desc: "A code such as en-GB or de.", placeholder: "en" },
  ...TARGETS,
  {
    key: "statuses",
    name: "Statuses",
    desc: "From first to last, with commas between.",
    placeholder: DEFAULT_STATUSES.join(", "),
    read: (typed) => asList(typed.split(",")),
  },
  { key: "separator", name: "Separator", desc: "Stands between items in a concat.", placeholder: "A blank line" },
  {
    key: "line-breaks",
    name: "Single line breaks",
    desc: "What they become in exports.",
    options: { break: "A line break", paragraph: "A new paragraph", space: "A space" },
  },
  { key: "default-extension", name: "Extension of new files", placeholder: "md" },
  { key: "template", name: "Template for new files", desc: "The name of a note to start them from." },
  { key: "notes-folder", name: "Folder for notes", desc: "From the project's folder.", placeholder: "Notes" },
];

export function editProjectSettings(app: App, project: Project): Promise<void> {
  return editFields(app, project, "Project settings", FIELDS);
}

export function editTargets(app: App, project: Project): Promise<void> {
  return editFields(app, project, "Targets", TARGETS);
}

async function editFields(app: App, project: Project, title: string, fields: readonly Field[]): Promise<void> {
  project.refuseIfReadOnly();
  const question = new Question<true>(app, title);
  const changes = new Map<Field, unknown>();
  for (const field of fields) {
    const { key, name, desc = "", placeholder = "", options, read = (typed) => typed } = field;
    const setting = new Setting(question.contentEl).setName(name).setDesc(desc);
    const value = asList(property(project.outline.settings, key)).join(", ");
    const change = (typed: string): unknown => changes.set(field, typed.trim() ? read(typed.trim()) : undefined);
    if (options)
      setting.addDropdown((list) =>
        list
          .addOptions(options)
          .setValue(value || (Object.keys(options)[0] ?? ""))
          .onChange(change),
      );
    else setting.addText((text) => text.setPlaceholder(placeholder).setValue(value).onChange(change));
  }
  const save = async (): Promise<true | null> => {
    const refused = fields.find((field) => changes.get(field) === null);
    if (refused) return question.refuse(`${refused.name} must be ${refused.wanted}.`);
    await project.edit("change settings", (outline) =>
      [...changes].reduce((result, [{ key }, value]) => setSetting(result, key, value), outline),
    );
    return true;
  };
  await question.ask({ Save: save }, question.contentEl.find("input"));
}

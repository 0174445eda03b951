// The form in which a preset is edited.
import { Setting, type App } from "obsidian";
import type { Option } from "../../compile/option";
import { presetLabel } from "../../compile/presets/built-ins";
import type { PresetDraft } from "../../compile/presets/preset-draft";
import { DESIGN_OPTIONS, designDefaults } from "../../export/design";
import { FORMATS } from "../../export/formats";
import { asList, asText, isRecord, type Properties } from "../../markdown/properties";
import { statusesOf } from "../../project/status";
import { SCRIPT_DEFAULTS, SCRIPT_OPTIONS } from "../../screenplay/options";
import { askText } from "../dialogs/prompts";
import { iconButton, textButton } from "../ui/buttons";
import { labelSettings } from "../ui/labels";
import { attempt } from "../ui/notices";
import { drawOptions, type Field } from "./fields";

const LAYOUT: Option[] = [
  { key: "title", name: "Title", type: "text", placeholder: "No title" },
  { key: "separator", name: "Separator", type: "text", placeholder: "None" },
  { key: "prefix", name: "Before the text", type: "lines" },
  { key: "suffix", name: "After the text", type: "lines" },
  { key: "new-page", name: "Start a new page", type: "toggle" },
];

const SECTIONS: Record<string, string> = {
  part: "Parts",
  chapter: "Chapters",
  scene: "Scenes",
  unnumbered: "Prologues and the like",
  front: "Front matter",
  back: "Back matter",
};

const TEXT: Option[] = [
  { key: "text", name: "Print the text", type: "toggle" },
  { key: "synopses", name: "Print synopses", type: "toggle" },
  { key: "notes", name: "Print notes", type: "toggle" },
  { key: "comments", name: "Keep comments", type: "toggle" },
  { key: "drop-tags", name: "Drop inline tags", type: "toggle" },
  { key: "typography", name: "Typographic quotes and dashes", type: "toggle" },
  { key: "indented-prose", name: "Indented paragraphs are prose", type: "toggle" },
  { key: "links", name: "Links between items work", type: "toggle" },
  { key: "toc", name: "Table of contents", type: "toggle" },
  {
    key: "footnotes",
    name: "Footnotes",
    type: "choice",
    choices: { page: "With their text", chapter: "After each chapter", end: "At the end" },
  },
];

const TITLE_PAGE: Option = { key: "title-page", name: "Title page", type: "toggle" };
const FORMAT_NAMES = {
  "": "Every format",
  markdown: "Markdown",
  ...Object.fromEntries(Object.entries(FORMATS).map(([key, { name }]) => [key, name])),
};

export class PresetEditor {
  private readonly unfolded = new Set(["Layout"]);

  constructor(
    private readonly app: App,
    private readonly element: HTMLElement,
    private readonly draft: PresetDraft,
    private readonly format: string,
    private readonly changed: () => void,
  ) {}

  /** `focus` is the title of the fold that takes the keyboard, since the control that had it is gone. */
  draw(focus?: string): void {
    const { element, draft } = this;
    const { script, base } = draft.parent;
    const isFile = this.format in FORMATS;
    element.empty();
    new Setting(element)
      .setName("Name")
      .addText((text) => text.setValue(draft.name).onChange((name) => (draft.name = name.trim())));
    const bases = Object.fromEntries(draft.bases.map((name) => [name, presetLabel(name)]));
    new Setting(element).setName("Based on").addDropdown((list) =>
      list
        .addOptions(bases)
        .setValue(draft.parent.name)
        .onChange(async (name) => {
          await attempt(() => draft.extend(name));
          this.draw();
          element.find("select").focus();
          this.changed();
        }),
    );
    if (!script) {
      this.fold(element, "Layout", (parent) => this.drawLayouts(parent));
      const silent = { text: true, links: isFile, toc: isFile };
      this.fold(element, "Text", (parent) =>
        drawOptions(parent, isFile ? TEXT : [...TEXT, TITLE_PAGE], this.field([], silent)),
      );
    }
    this.fold(element, "Replacements", (parent) => this.drawReplacements(parent));
    this.fold(element, "Items", (parent) => this.drawItems(parent));
    if (isFile) {
      const options = script
        ? SCRIPT_OPTIONS
        : DESIGN_OPTIONS.filter(({ key }) => !TEXT.some((one) => one.key === key));
      this.fold(element, "Pages", (parent) =>
        drawOptions(parent, options, this.field([], script ? SCRIPT_DEFAULTS : designDefaults(base))),
      );
    }
    labelSettings(element);
    const summary = element.findAll("summary").find((one) => one.dataset.title === focus);
    (summary ?? element.find("input")).focus();
  }

  private fold(parent: HTMLElement, title: string, draw: (parent: HTMLElement) => void, note = ""): void {
    const details = parent.createEl("details", { cls: "binder-compile-fold" });
    details.open = this.unfolded.has(title);
    details.addEventListener("toggle", () => this.unfolded[details.open ? "add" : "delete"](title));
    const summary = details.createEl("summary", { text: title, attr: { "data-title": title } });
    if (note) summary.createSpan({ cls: "binder-compile-note", text: note });
    draw(details.createDiv());
  }

  private field(path: (string | number)[], defaults: Properties = {}): Field {
    return {
      get: (key) => this.draft.get([...path, key]) ?? defaults[key],
      set: (key, value) => {
        this.draft.set([...path, key], value, defaults[key]);
        const note = this.element.doc.activeElement
          ?.closest("details")
          ?.querySelector(":scope > summary > .binder-compile-note");
        if (key === "title") note?.setText(asText(value));
        this.changed();
      },
    };
  }

  /** Makes a change that adds or takes away rows. */
  private reshape(path: (string | number)[], value: unknown, focus: string): void {
    this.draft.set(path, value);
    this.unfolded.add(focus);
    this.draw(focus);
    this.changed();
  }

  private drawLayouts(parent: HTMLElement): void {
    const { draft } = this;
    const levels = draft.list("levels");
    const layout = (title: string, path: (string | number)[]): void => {
      const note = asText(draft.get([...path, "title"])) || asText(draft.get([...path, "separator"]));
      this.fold(parent, title, (within) => drawOptions(within, LAYOUT, this.field(path)), note);
    };
    parent.createDiv({
      cls: "setting-item-description",
      text: "Use placeholders such as <$title>, <$n:chapter> or <$hn>.",
    });
    levels.forEach((_, at) => layout(`Level ${at + 1}`, ["levels", at]));
    const sections = draft.get(["sections"]);
    for (const name of isRecord(sections) ? Object.keys(sections) : []) {
      const isByShape = ["part", "chapter", "scene"].includes(name);
      if (!levels.length || !isByShape) layout(SECTIONS[name] ?? `Section “${name}”`, ["sections", name]);
    }
    const row = parent.createDiv("binder-compile-row");
    const label = levels.length || !draft.get(["shape"]) ? "Add level" : "Lay out by level";
    textButton(row, label, () =>
      this.reshape(["levels"], [...levels, levels.length ? {} : { title: "<$title>" }], `Level ${levels.length + 1}`),
    );
    if (levels.length) textButton(row, "Remove level", () => this.reshape(["levels"], levels.slice(0, -1), "Layout"));
    textButton(row, "Add section", async () => {
      const name = await askText(this.app, {
        title: "A layout for notes whose section property is…",
        button: "Add",
        placeholder: "letter",
      });
      if (name) this.reshape(["sections", name, "title"], "<$title>", SECTIONS[name] ?? `Section “${name}”`);
    });
  }

  private drawReplacements(parent: HTMLElement): void {
    const all = this.draft.list("replacements");
    const list = (): unknown[] => this.draft.list("replacements");
    const inherited = this.draft.parent.replacements.length;
    const about = `They run in order${inherited ? `, after those of “${this.draft.parent.name}”` : ""}. In plain text, $@ stands for anything.`;
    parent.createDiv({ cls: "setting-item-description", text: about });
    all.forEach((typed, at) => {
      const card = parent.createDiv("binder-compile-card");
      const keys = isRecord(typed) ? typed : {};
      const form: Record<string, unknown> = {
        find: keys.regex ?? keys.find,
        with: keys.with,
        regex: "regex" in keys,
        format: asList(keys.format).join(", "),
      };
      const options: Option[] = [
        { key: "find", name: "Find", type: "text" },
        { key: "with", name: "Replace with", type: asText(keys.with).includes("\n") ? "lines" : "text" },
        { key: "regex", name: "Regular expression", type: "toggle" },
        { key: "format", name: "For", type: "choice", choices: FORMAT_NAMES },
      ];
      const set = (key: string, value: unknown): void => {
        form[key] = value;
        const formats = asList(asText(form.format).split(","));
        const format = formats.length > 1 ? formats : formats[0];
        this.draft.set(["replacements", at], {
          [form.regex ? "regex" : "find"]: form.find ?? "",
          with: form.with ?? "",
          ...(format && { format }),
        });
        this.changed();
      };
      drawOptions(card, options, { get: (key) => form[key], set });
      const row = card.createDiv("binder-compile-row");
      const rearranged = (change: (items: unknown[]) => unknown): void => {
        const items = [...list()];
        change(items);
        this.reshape(["replacements"], items, "Replacements");
      };
      if (at)
        iconButton(row, "arrow-up", "Run earlier", () =>
          rearranged((items) => items.splice(at - 1, 0, ...items.splice(at, 1))),
        );
      iconButton(row, "trash-2", "Remove replacement", () => rearranged((items) => items.splice(at, 1)));
    });
    textButton(parent.createDiv("binder-compile-row"), "Add replacement", () => {
      this.reshape(["replacements"], [...list(), { find: "", with: "" }], "Replacements");
      this.element.findAll(".binder-compile-card").at(-1)?.find("input").focus();
    });
  }

  private drawItems(parent: HTMLElement): void {
    const stages = Object.fromEntries(statusesOf(this.draft.project).map((status) => [status, status]));
    const field = this.field([]);
    const options: Option[] = [
      { key: "tags", name: "Only with these tags", type: "text" },
      { key: "not-tags", name: "Not with these tags", type: "text" },
      {
        key: "stage",
        name: "Required stage",
        desc: "Nothing is written until every item has reached it.",
        type: "choice",
        choices: { "": "None", ...stages },
      },
    ];
    const set = (key: string, value: unknown): void =>
      field.set(key, key === "stage" ? value : asList(asText(value).split(/[\s,#]+/)));
    drawOptions(parent, options, { ...field, set });
  }
}

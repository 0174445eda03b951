// Small questions, each as a promise of the answer, or of null when the writer backs out.
import { Modal, prepareFuzzySearch, SuggestModal, type App } from "obsidian";
import { textButton } from "../ui/buttons";
import { labelBy, labelSettings } from "../ui/labels";

/** A modal with a row of buttons, whose answer is what `finish` was given. */
export class Question<Answer> extends Modal {
  private answer: Answer | null = null;
  private resolve?: (answer: Answer | null) => void;
  private faultEl?: HTMLElement;

  constructor(app: App, title: string) {
    super(app);
    this.setTitle(title);
    this.modalEl.addClass("binder-dialog");
  }

  finish(answer: Answer): void {
    this.answer = answer;
    this.close();
  }

  /** Says why what was typed will not do. A button returns this to keep the modal open. */
  refuse(fault: string): null {
    (this.faultEl ??= this.contentEl.createDiv({ cls: "binder-fault", attr: { role: "alert" } })).setText(fault);
    this.faultEl.scrollIntoView({ block: "nearest" });
    return null;
  }

  /** Adds the buttons and opens. The first button is the main one, and Enter in a text field presses it. */
  ask(
    buttons: Record<string, () => Answer | null | Promise<Answer | null>>,
    focus?: HTMLElement,
  ): Promise<Answer | null> {
    labelSettings(this.contentEl);
    const row = this.modalEl.createDiv("modal-button-container");
    const [main] = Object.entries(buttons).map(([label, answer], at) => {
      const press = async (): Promise<void> => {
        const given = await answer();
        if (given !== null) this.finish(given);
      };
      return textButton(row, label, press, at ? "" : "mod-cta");
    });
    textButton(row, "Cancel", () => this.close(), "mod-cancel");
    this.contentEl.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing || !(event.target as HTMLElement).matches("input[type=text]"))
        return;
      event.preventDefault();
      main?.click();
    });
    return new Promise((resolve) => {
      this.resolve = resolve;
      this.open();
      (focus ?? main)?.focus();
    });
  }

  override onClose(): void {
    this.resolve?.(this.answer);
  }
}

export function choose<Label extends string>(
  app: App,
  title: string,
  message: string,
  labels: readonly Label[],
): Promise<Label | null> {
  const question = new Question<Label>(app, title);
  question.contentEl.createEl("p", { text: message });
  return question.ask(Object.fromEntries(labels.map((label) => [label, () => label])));
}

interface TextQuestion {
  title: string;
  button: string;
  value?: string;
  placeholder?: string;
  allowEmpty?: boolean;
}

export function askText(
  app: App,
  { title, button, value = "", placeholder, allowEmpty }: TextQuestion,
): Promise<string | null> {
  const question = new Question<string>(app, title);
  const input = question.contentEl.createEl("input", {
    type: "text",
    cls: "binder-wide",
    value,
    placeholder,
  });
  labelBy(input, question.titleEl);
  const answer = question.ask({ [button]: () => input.value.trim() || (allowEmpty ? "" : null) }, input);
  input.select();
  return answer;
}

export interface Choice<Value> {
  value: Value;
  text: string;
  note?: string;
}

interface Picking<Value> {
  placeholder: string;
  /** In the order to show when nothing is typed. */
  choices: readonly Choice<Value>[];
  /** Offers what was typed as a choice of its own. */
  fromQuery?: (query: string) => Choice<Value> | null;
  empty?: string;
}

class Picker<Value> extends SuggestModal<Choice<Value>> {
  private picked: Value | null = null;
  private hasClosed = false;

  constructor(
    app: App,
    private readonly picking: Picking<Value>,
    private readonly resolve: (value: Value | null) => void,
  ) {
    super(app);
    this.setPlaceholder(picking.placeholder);
    this.emptyStateText = picking.empty ?? "Nothing matches.";
  }

  getSuggestions(typed: string): Choice<Value>[] {
    const { choices, fromQuery } = this.picking;
    const query = typed.trim();
    if (!query) return choices.slice(0, this.limit);
    const search = prepareFuzzySearch(query);
    const found = choices
      .flatMap((choice) => {
        const score = search(choice.text)?.score ?? (choice.note && search(choice.note) ? -1000 : undefined);
        return score === undefined ? [] : [{ choice, score }];
      })
      .sort((a, b) => b.score - a.score)
      .map(({ choice }) => choice);
    const own = fromQuery?.(query);
    if (!own) return found;
    // What was typed comes first unless a choice starts with it: "art" must not turn into "heart".
    const starts = found.filter(({ text }) => text.toLowerCase().startsWith(own.text.toLowerCase()));
    const same = starts.filter(({ text }) => text.length === own.text.length);
    return [...new Set([...same, ...starts, ...(same.length ? [] : [own]), ...found])];
  }

  renderSuggestion({ text, note }: Choice<Value>, element: HTMLElement): void {
    element.addClass("mod-complex");
    const content = element.createDiv("suggestion-content");
    content.createDiv({ cls: "suggestion-title", text });
    if (note) content.createDiv({ cls: "suggestion-note", text: note });
  }

  onChooseSuggestion({ value }: Choice<Value>): void {
    this.picked = value;
    if (this.hasClosed) this.resolve(value);
  }

  override onClose(): void {
    super.onClose();
    this.hasClosed = true;
    // On a phone the choice came while the modal slid away. On a desktop it is still to come, if there is one.
    if (this.picked !== null) this.resolve(this.picked);
    else window.setTimeout(() => this.resolve(null));
  }
}

export function pick<Value>(app: App, picking: Picking<Value>): Promise<Value | null> {
  return new Promise((resolve) => new Picker(app, picking, resolve).open());
}

import { Scope } from "../keymap";
import { Modal } from "./modal";

/** A list with one selected row, worked by keys and pointer. */
class Chooser {
  values = [];
  at = 0;

  constructor(owner, el) {
    this.owner = owner;
    this.el = el;
    const bind = (key, run) =>
      owner.scope.register([], key, (event) => {
        if (event.isComposing) return;
        run(event);
        return false;
      });
    bind("ArrowDown", () => this.select(this.at + 1));
    bind("ArrowUp", () => this.select(this.at - 1));
    bind("Enter", (event) => this.choose(event));
    el.addEventListener("mousedown", (event) => event.preventDefault());
  }
  /** Draws what the owner suggests, at once unless it answers with a promise. */
  ask(query, then) {
    const show = (values) => {
      this.values = this.owner.limit ? values.slice(0, this.owner.limit) : values;
      this.el.empty();
      this.values.forEach((value, at) => {
        const row = this.el.createDiv("suggestion-item");
        row.addEventListener("mousemove", () => this.select(at));
        row.addEventListener("click", (event) => this.owner.selectSuggestion(value, event));
        this.owner.renderSuggestion(value, row);
      });
      this.select(0);
      then(this.values.length > 0);
    };
    const answer = this.owner.getSuggestions(query);
    if (Array.isArray(answer)) show(answer);
    else answer.then(show);
  }
  select(at) {
    if (!this.values.length) return;
    this.el.children[this.at]?.removeClass("is-selected");
    this.at = (at + this.values.length) % this.values.length;
    this.el.children[this.at].addClass("is-selected");
    this.el.children[this.at].scrollIntoView({ block: "nearest" });
  }
  choose(event) {
    if (this.values.length) this.owner.selectSuggestion(this.values[this.at], event);
  }
}

export class SuggestModal extends Modal {
  limit = 100;
  emptyStateText = "No results found.";

  constructor(app) {
    super(app);
    this.modalEl.className = "prompt";
    this.modalEl.empty();
    this.inputEl = this.modalEl
      .createDiv("prompt-input-container")
      .createEl("input", { cls: "prompt-input", type: "text", attr: { spellcheck: false } });
    this.resultContainerEl = this.modalEl.createDiv("prompt-results");
    this.chooser = new Chooser(this, this.resultContainerEl);
    this.inputEl.addEventListener("input", () => this.#update());
  }
  /** As in the app, a subclass that replaces this without calling it shows an empty list. */
  onOpen() {
    this.inputEl.value = "";
    this.inputEl.focus();
    this.#update();
  }
  #update() {
    this.chooser.ask(this.inputEl.value, (found) => found || this.onNoSuggestion());
  }
  onNoSuggestion() {
    this.resultContainerEl.empty();
    this.resultContainerEl.createDiv({ cls: "suggestion-empty", text: this.emptyStateText });
  }
  setPlaceholder(placeholder) {
    this.inputEl.placeholder = placeholder;
  }
  selectSuggestion(value, event) {
    this.close();
    this.onChooseSuggestion(value, event);
  }
}

export class AbstractInputSuggest {
  limit = 100;
  #el = createDiv("suggestion-container");
  #input;
  #onSelect = null;

  constructor(app, input) {
    this.app = app;
    this.scope = new Scope(app.scope);
    this.#input = input;
    const chooser = new Chooser(this, this.#el.createDiv("suggestion"));
    const update = () =>
      chooser.ask(this.getValue(), (found) => (found && input.isActiveElement() ? this.open() : this.close()));
    for (const type of ["input", "focus"]) input.addEventListener(type, update);
    input.addEventListener("blur", () => this.close());
    this.scope.register([], "Escape", () => {
      this.close();
      return false;
    });
  }
  open() {
    const { left, bottom, width } = this.#input.getBoundingClientRect();
    this.#el.setCssStyles({ left: `${left}px`, top: `${bottom + 4}px`, minWidth: `${width}px` });
    this.#input.doc.body.append(this.#el);
    this.app.keymap.pushScope(this.scope);
  }
  close() {
    this.#el.remove();
    this.app.keymap.popScope(this.scope);
  }
  getValue() {
    return this.#input.value ?? this.#input.innerText;
  }
  setValue(value) {
    this.#input["value" in this.#input ? "value" : "innerText"] = value;
  }
  selectSuggestion(value, event) {
    this.#onSelect?.(value, event);
  }
  onSelect(callback) {
    this.#onSelect = callback;
    return this;
  }
}

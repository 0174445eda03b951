// The components of obsidian-test-mocks neither listen to their elements nor carry the app's classes.

export class BaseComponent {
  disabled = false;

  constructor(el) {
    this._el = el;
  }
  then(callback) {
    callback(this);
    return this;
  }
  setDisabled(disabled) {
    this.disabled = this._el.disabled = disabled;
    return this._flag("is-disabled", disabled);
  }
  _flag(cls, on = true) {
    this._el.toggleClass(cls, on);
    return this;
  }
}

export class ButtonComponent extends BaseComponent {
  #callback = null;

  constructor(parent) {
    super(parent.createEl("button"));
    this.buttonEl = this._el;
    this.buttonEl.addEventListener("click", (event) => this.#callback?.(event));
  }
  onClick(callback) {
    this.#callback = callback;
    return this;
  }
  setButtonText(text) {
    this.buttonEl.setText(text);
    return this;
  }
}

export class ValueComponent extends BaseComponent {
  #callback = null;

  getValue() {
    return this._el.value;
  }
  setValue(value) {
    this._el.value = value;
    return this;
  }
  onChange(callback) {
    this.#callback = callback;
    return this;
  }
  onChanged() {
    this.#callback?.(this.getValue());
  }
}

export class AbstractTextComponent extends ValueComponent {
  constructor(inputEl) {
    super(inputEl);
    this.inputEl = inputEl;
    inputEl.spellcheck = false;
    inputEl.addEventListener("input", () => this.onChanged());
  }
  setPlaceholder(placeholder) {
    this.inputEl.placeholder = placeholder;
    return this;
  }
}

export class TextComponent extends AbstractTextComponent {
  constructor(parent) {
    super(parent.createEl("input", { type: "text" }));
  }
}

export class TextAreaComponent extends AbstractTextComponent {
  constructor(parent) {
    super(parent.createEl("textarea"));
  }
}

export class SearchComponent extends AbstractTextComponent {
  constructor(parent) {
    super(parent.createDiv("search-input-container").createEl("input", { type: "search" }));
    this.clearButtonEl = this.inputEl.parentElement.createDiv("search-input-clear-button");
    this.clearButtonEl.addEventListener("click", () => {
      this.setValue("").onChanged();
      this.inputEl.focus();
    });
  }
}

export class DropdownComponent extends ValueComponent {
  constructor(parent) {
    super(parent.createEl("select", "dropdown"));
    this.selectEl = this._el;
    this.selectEl.addEventListener("change", () => this.onChanged());
  }
  addOption(value, text) {
    this.selectEl.createEl("option", { value, text });
    return this;
  }
  addOptions(options) {
    for (const [value, text] of Object.entries(options)) this.addOption(value, text);
    return this;
  }
}

export class ToggleComponent extends ValueComponent {
  constructor(parent) {
    super(parent.createDiv({ cls: "checkbox-container", attr: { tabindex: 0 } }));
    this.toggleEl = this._el;
    this.toggleEl.createEl("input", { type: "checkbox", attr: { tabindex: -1 } });
    this.toggleEl.addEventListener("click", () => this.onClick());
    this.toggleEl.addEventListener("keydown", (event) => {
      if (event.key !== " " && event.key !== "Enter") return;
      event.preventDefault();
      this.onClick();
    });
  }
  getValue() {
    return this.toggleEl.hasClass("is-enabled");
  }
  /** Unlike the other components, the app's toggle reports a change made in code. */
  setValue(on) {
    if (!!on !== this.getValue()) this._flag("is-enabled", !!on).onChanged();
    return this;
  }
  onClick() {
    if (!this.disabled) this.setValue(!this.getValue());
  }
}

export class ProgressBarComponent extends ValueComponent {
  constructor(parent) {
    super(parent.createDiv("setting-progress-bar"));
    this._el.createDiv("setting-progress-bar-inner");
    this.setValue(0);
  }
  setValue(percent) {
    this._el.firstChild.style.width = `${Math.clamp(percent, 0, 100)}%`;
    return super.setValue(percent);
  }
}

import * as inputs from "./inputs";

export class Setting {
  components = [];

  constructor(parent) {
    this.settingEl = parent.createDiv("setting-item");
    this.infoEl = this.settingEl.createDiv("setting-item-info");
    this.nameEl = this.infoEl.createDiv("setting-item-name");
    this.descEl = this.infoEl.createDiv("setting-item-description");
    this.controlEl = this.settingEl.createDiv("setting-item-control");
  }
  then(callback) {
    callback(this);
    return this;
  }
  setName(name) {
    return this.then(() => this.nameEl.setText(name));
  }
  setDesc(description) {
    return this.then(() => this.descEl.setText(description));
  }
  setClass(cls) {
    return this.then(() => this.settingEl.addClass(cls));
  }
  setDisabled(disabled) {
    for (const component of this.components) component.setDisabled(disabled);
    return this.then(() => this.settingEl.toggleClass("is-disabled", disabled));
  }
}

for (const kind of ["Button", "Toggle", "Text", "TextArea", "Search", "Dropdown", "ProgressBar"]) {
  Setting.prototype[`add${kind}`] = function (build) {
    const component = new inputs[`${kind}Component`](this.controlEl);
    this.components.push(component);
    if (kind === "Toggle") this.setClass("mod-toggle");
    build(component);
    return this;
  };
}

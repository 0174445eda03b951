import { Scope } from "../keymap";
import { Platform } from "../platform";
import { refusePrivateNames } from "../private-names";
import { tick } from "../time";
import { setIcon } from "./icons";

const focusable = "a[href], button, input, select, textarea, [contenteditable=true], [tabindex]";

export class Modal {
  scope = new Scope();
  shouldRestoreSelection = true;
  containerEl = createDiv("modal-container mod-dim");
  #opener = null;
  #onClosed = null;

  constructor(app) {
    this.app = app;
    this.containerEl.createDiv("modal-bg").addEventListener("click", () => this.close());
    this.modalEl = this.containerEl.createDiv("modal");
    const closeEl = this.modalEl.createDiv("modal-close-button clickable-icon");
    setIcon(closeEl, "x");
    closeEl.addEventListener("click", () => this.close());
    this.titleEl = this.modalEl.createDiv("modal-header").createDiv("modal-title");
    this.contentEl = this.modalEl.createDiv("modal-content");
    this.scope.register([], "Escape", () => {
      this.close();
      return false;
    });
    this.containerEl.addEventListener("keydown", (event) => this.#keepFocusInside(event));
  }
  open() {
    if (this.containerEl.isConnected) return;
    refusePrivateNames(this, "Modal");
    this.#opener = activeDocument.activeElement;
    this.#opener?.blur();
    this.app.keymap.pushScope(this.scope);
    activeDocument.body.append(this.containerEl);
    this.onOpen();
    if (Platform.isDesktop) this.#stops()[0]?.focus();
  }
  /** On a phone it slides away first. Closing twice calls `onClose` twice: nothing promises otherwise. */
  close() {
    this.app.keymap.popScope(this.scope);
    if (Platform.isPhone)
      tick()
        .then(tick)
        .then(() => this.#remove());
    else this.#remove();
  }
  #remove() {
    const wasOpen = this.containerEl.isConnected;
    this.containerEl.remove();
    this.onClose();
    this.#onClosed?.();
    if (wasOpen && this.shouldRestoreSelection) this.#opener?.focus({ preventScroll: true });
  }
  onOpen() {}
  onClose() {}
  setTitle(title) {
    this.titleEl.setText(title);
    return this;
  }
  setContent(content) {
    this.contentEl.setText(content);
    return this;
  }
  setCloseCallback(callback) {
    this.#onClosed = callback;
    return this;
  }
  #stops() {
    return this.modalEl.findAll(focusable).filter((el) => el.tabIndex >= 0 && !el.disabled && el.isShown());
  }
  #keepFocusInside(event) {
    if (event.key !== "Tab" || event.defaultPrevented) return;
    const stops = event.shiftKey ? this.#stops().reverse() : this.#stops();
    if (event.target !== stops.at(-1)) return;
    event.preventDefault();
    stops[0].focus();
  }
}

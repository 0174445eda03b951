import { iconButton, setIcon } from "../ui/icons";
import { WorkspaceItem } from "./layout";
import { EmptyView, StandInView } from "./views";

export class WorkspaceLeaf extends WorkspaceItem {
  id = crypto.randomUUID().slice(0, 8);
  containerEl = createDiv("workspace-leaf");
  tabHeaderEl = createDiv("workspace-tab-header");
  _activeTime = 0;
  #pinned = false;
  #setting = false;
  #working = Promise.resolve();
  #resizes = new ResizeObserver(() => this.onResize());

  constructor(workspace) {
    super(workspace);
    this.tabHeaderEl.createDiv("workspace-tab-header-inner-icon");
    this.tabHeaderEl.createDiv("workspace-tab-header-inner-title");
    iconButton(this.tabHeaderEl, "workspace-tab-header-inner-close-button", "x", "Close", () => this.detach());
    this.tabHeaderEl.addEventListener("click", () => workspace.setActiveLeaf(this, { focus: true }));
    for (const type of ["pointerdown", "focusin"]) {
      this.containerEl.addEventListener(type, () => workspace.setActiveLeaf(this), true);
    }
    this.#resizes.observe(this.containerEl);
    this.view = new EmptyView(this);
    this.view.open(this.containerEl);
    this.updateHeader();
  }

  get isDeferred() {
    return this.view instanceof StandInView && this._workspace._viewTypes.has(this.view.getViewType());
  }
  async loadIfDeferred() {
    if (this.isDeferred) await this._inTurn(() => this.isDeferred && this.#apply(this.getViewState()));
  }
  async openFile(file, { state, eState, active = this === this._workspace.activeLeaf } = {}) {
    const type = this._workspace._extensions.get(file.extension);
    // The app hands a file with no view to another program.
    if (type) await this.setViewState({ type, state: { ...state, file: file.path }, active }, eState);
  }
  getViewState() {
    const viewState = { type: this.view.getViewType(), state: this.view.getState() };
    return { ...viewState, ...(this.#pinned && { pinned: true }), icon: this.getIcon(), title: this.getDisplayText() };
  }
  /** A call that comes while another is under way is dropped. */
  async setViewState(viewState, eState) {
    if (this.#setting) return;
    this.#setting = true;
    await this._inTurn(() => this.#apply(viewState, eState)).finally(() => (this.#setting = false));
  }
  async open(view) {
    await this.view.close();
    this.view = view;
    await view.open(this.containerEl);
    this.updateHeader();
    return view;
  }
  setEphemeralState(state) {
    this.view.setEphemeralState(state);
  }
  setPinned(pinned) {
    this.#pinned = pinned;
    this.trigger("pinned-change", pinned);
    this._workspace.requestSaveLayout();
  }
  detach() {
    if (!this.parent) return;
    this.#resizes.disconnect();
    this.parent._remove(this);
    this.view.close();
    this._workspace._afterDetach(this);
  }
  getIcon() {
    return this.view.getIcon();
  }
  getDisplayText() {
    return this.view.getDisplayText();
  }
  onResize() {
    this.view.onResize();
    this._workspace._announce("resize");
  }
  /** Private in the app. Nothing else redraws a title between two changes of view state. */
  updateHeader() {
    const [iconEl, titleEl] = this.tabHeaderEl.children;
    setIcon(iconEl, this.getIcon());
    for (const el of [titleEl, this.view.containerEl.find(".view-header-title")]) el?.setText(this.getDisplayText());
    this.tabHeaderEl.setAttrs({ "aria-label": this.getDisplayText(), "data-type": this.view.getViewType() });
  }

  get _canNavigate() {
    return this.view.navigation && !this.#pinned;
  }
  /** Replaces the view by its saved state. */
  async _putAway(saved = this.getViewState()) {
    this.#pinned = !!saved.pinned;
    await this.open(new StandInView(this, JSON.parse(JSON.stringify(saved))));
  }
  _inTurn(work) {
    const done = this.#working.then(work);
    this.#working = done.catch(() => {});
    return done;
  }
  /** A new view opens first and is given its state afterwards. */
  async #apply({ type, state = {}, active, pinned }, eState) {
    if (!this.parent) return;
    const create = this._workspace._viewTypes.get(type);
    if (!create) await this._putAway({ type, state });
    else if (this.view instanceof StandInView || type !== this.view.getViewType()) await this.open(create(this));
    await this.view.setState(state, { history: false });
    if (pinned !== undefined) this.setPinned(pinned);
    this.updateHeader();
    if (active) this._workspace.setActiveLeaf(this, { focus: true });
    if (eState) this.setEphemeralState(eState);
    this._workspace._changed();
  }
}

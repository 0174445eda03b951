import { calledByPlugin } from "./leaks";

/** One handler's fault fails the test but does not stop the others. */
export function guarded(run) {
  try {
    return run();
  } catch (error) {
    reportError(error);
  }
}

export class Events {
  _refs = [];

  on(name, fn, ctx) {
    const ref = { e: this, name, fn, ctx, byPlugin: calledByPlugin() };
    this._refs = [...this._refs, ref];
    return ref;
  }
  offref(gone) {
    this._refs = this._refs.filter((ref) => ref !== gone);
  }
  trigger(name, ...args) {
    for (const ref of this._refs) if (ref.name === name) this.tryTrigger(ref, args);
  }
  tryTrigger(ref, args) {
    guarded(() => ref.fn.apply(ref.ctx, args));
  }
}

export class Component {
  _loaded = false;
  #children = [];
  #cleanups = [];

  load() {
    if (this._loaded) return;
    this._loaded = true;
    const loading = this.onload();
    for (const child of [...this.#children]) child.load();
    return loading;
  }
  unload() {
    if (!this._loaded) return;
    this._loaded = false;
    while (this.#children.length) this.#children.pop().unload();
    while (this.#cleanups.length) this.#cleanups.pop()();
    this.onunload();
  }
  onload() {}
  onunload() {}
  addChild(child) {
    this.#children.push(child);
    if (this._loaded) child.load();
    return child;
  }
  removeChild(child) {
    if (this.#children.includes(child)) {
      this.#children.remove(child);
      child.unload();
    }
    return child;
  }
  register(cleanup) {
    this.#cleanups.push(cleanup);
  }
  registerEvent(ref) {
    this.register(() => ref.e.offref(ref));
  }
  registerDomEvent(target, type, listener, options) {
    target.addEventListener(type, listener, options);
    this.register(() => target.removeEventListener(type, listener, options));
  }
  registerInterval(id) {
    this.register(() => clearInterval(id));
    return id;
  }
}

import { setTimeout as sleep } from "node:timers/promises";

const steps = 10;

/** Headless Chromium takes any press for a tap. A phone sends no click after a long one, and Android a menu event. */
function recogniseLongPress({ x, y, contextmenu }) {
  addEventListener("touchend", (event) => event.cancelable && event.preventDefault(), { once: true, passive: false });
  const init = { bubbles: true, cancelable: true, view: window, clientX: x, clientY: y, pointerType: "touch" };
  if (contextmenu) document.elementFromPoint(x, y).dispatchEvent(new PointerEvent("contextmenu", init));
}

/** Real touches, through the DevTools protocol. A target is a selector, a locator or `{ x, y }`. */
export class Finger {
  #page;
  #session;

  constructor(page) {
    this.#page = page;
  }
  async tap(target) {
    await this.#gesture(await this.#point(target));
  }
  async longPress(target, { contextmenu = true, cancel = false } = {}) {
    await this.#gesture(await this.#point(target), { contextmenu, cancel });
  }
  async drag(from, to, { contextmenu = true } = {}) {
    await this.#gesture(await this.#point(from), { contextmenu }, await this.#point(to));
  }
  async swipe(from, { x = 0, y = 0 }) {
    const start = await this.#point(from);
    await this.#gesture(start, null, { x: start.x + x, y: start.y + y });
  }
  async #point(target) {
    if (typeof target.x === "number") return target;
    const locator = typeof target === "string" ? this.#page.locator(target) : target;
    await locator.scrollIntoViewIfNeeded();
    const box = await locator.boundingBox();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }
  async #gesture(from, hold, to) {
    this.#session ??= await this.#page.context().newCDPSession(this.#page);
    const send = (type, ...touchPoints) => this.#session.send("Input.dispatchTouchEvent", { type, touchPoints });
    // A tap's events are sent together, or a busy machine would make a long press of it.
    const sent = [send("touchStart", from)];
    if (hold) {
      await sent[0];
      await sleep(500);
      await this.#page.evaluate(recogniseLongPress, { ...from, ...hold });
      await sleep(200);
    }
    for (let step = 1; to && step <= steps; step++) {
      const along = (axis) => from[axis] + ((to[axis] - from[axis]) * step) / steps;
      await send("touchMove", { x: along("x"), y: along("y") });
    }
    // A finger that rests before it lifts starts no fling.
    if (to) await sleep(100);
    await Promise.all([...sent, send(hold?.cancel ? "touchCancel" : "touchEnd")]);
    await this.#page.evaluate(() => new Promise(requestAnimationFrame).then(() => window.host.settle()));
  }
}

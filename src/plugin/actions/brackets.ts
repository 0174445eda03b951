import { Component, Scope } from "obsidian";
import type { Workbench } from "../workbench";

const REPEAT_MS = 2000;
const KEEPS_WAITING = /^(?:[[\]]|Shift|Control|Alt|AltGraph)$/;

const waits = new WeakMap<Workbench, Component>();

/** For a moment, and until any other key, ] steps forward and [ back. */
export function awaitBrackets(bench: Workbench, step: (way: 1 | -1) => unknown): void {
  const { keymap } = bench.app;
  const earlier = waits.get(bench);
  if (earlier) bench.removeChild(earlier);
  const wait = bench.addChild(new Component());
  waits.set(bench, wait);

  const scope = new Scope(bench.app.scope);
  for (const key of ["]", "["]) {
    scope.register(null, key, () => {
      step(key === "]" ? 1 : -1);
      return false;
    });
  }
  keymap.pushScope(scope);
  wait.register(() => keymap.popScope(scope));

  const stop = (): unknown => bench.removeChild(wait);
  const timer = window.setTimeout(stop, REPEAT_MS);
  wait.register(() => window.clearTimeout(timer));
  wait.registerDomEvent(activeWindow, "keydown", ({ key }) => KEEPS_WAITING.test(key) || stop(), true);
}

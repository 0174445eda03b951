import { Transaction, type ChangeSet } from "@codemirror/state";
import type { SceneChanges } from "./joined";
import type { Scene } from "./scene";

const STEPS_KEPT = 1000;
const PAUSE_MS = 600;

/**
 * The steps that can be taken back, as changes within scenes. CodeMirror's history counts from the start of the
 * document, and after a reorder would put deleted words back into the wrong file.
 */
export class Steps {
  private readonly undo: SceneChanges[] = [];
  private readonly redo: SceneChanges[] = [];
  private typedAt = -Infinity;

  /** Adds the inverse of an edit. Keystrokes that follow one another in one place make one step. */
  add(inverse: SceneChanges, edit: Transaction): void {
    const is = (event: string): boolean => edit.isUserEvent(event);
    if (is("undo") || is("redo")) return void this[is("undo") ? "redo" : "undo"].push(inverse);
    const isKeystroke = is("input.type") || is("delete.backward") || is("delete.forward");
    const time = edit.annotation(Transaction.time) ?? 0;
    // However long an input method takes over a word, its drafts are not steps.
    const isSoon = time - this.typedAt < PAUSE_MS || (is("input.type.compose") && !is("input.type.compose.start"));
    const last = this.undo.at(-1);
    const [scene, changes] = [...inverse][0] ?? [];
    const earlier = scene && last?.get(scene);
    const goesOn = isKeystroke && inverse.size === 1 && isSoon;
    if (goesOn && scene && changes && earlier && touches(changes, earlier)) last?.set(scene, changes.compose(earlier));
    else if (this.undo.push(inverse) > STEPS_KEPT) this.undo.shift();
    this.typedAt = isKeystroke ? time : -Infinity;
    this.redo.length = 0;
  }

  /** The next step that still changes something. */
  take(way: "undo" | "redo"): SceneChanges | undefined {
    this.typedAt = -Infinity;
    let step = this[way].pop();
    while (step && [...step.values()].every(({ empty }) => empty)) step = this[way].pop();
    return step;
  }

  /** Makes room for a change from elsewhere, which is never undone. */
  rebase(scene: Scene, arrived: ChangeSet): void {
    for (const steps of [this.undo, this.redo]) {
      let over = arrived;
      for (const step of [...steps].reverse()) {
        const changes = step.get(scene);
        if (!changes) continue;
        step.set(scene, changes.map(over));
        over = over.map(changes, true);
      }
    }
  }

  forget(gone: ReadonlySet<Scene>): void {
    for (const step of [...this.undo, ...this.redo])
      for (const scene of step.keys()) if (gone.has(scene)) step.delete(scene);
  }
}

function touches(first: ChangeSet, second: ChangeSet): boolean {
  let found = false;
  first.iterChangedRanges((_from, _to, from, to) => (found ||= second.touchesRange(from, to) !== false));
  return found;
}

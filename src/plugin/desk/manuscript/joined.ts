// The scenes as one document. A single line end parts two scenes, so every position belongs to exactly one.
import {
  ChangeSet,
  EditorState,
  StateEffect,
  StateField,
  Transaction,
  type ChangeSpec,
  type Extension,
  type Text,
  type TransactionSpec,
} from "@codemirror/state";
import { addTo, countLeading } from "../../../markdown/lists";
import type { Span } from "../../../markdown/text";
import type { ItemId } from "../../../outline/outline";
import type { Scene } from "./scene";

/** An item's line in a divider. */
export interface Title {
  id: ItemId;
  text: string;
  depth: number;
  isParent: boolean;
  included: boolean;
  /** Such as why no text follows. */
  remark: string;
}

export interface Joined {
  scenes: readonly Scene[];
  starts: readonly number[];
  /** The titles above each scene, its own last; then those after the last scene. */
  titles: readonly (readonly Title[])[];
}

export const setJoined = StateEffect.define<Joined>();

export const joined = StateField.define<Joined>({
  create: () => ({ scenes: [], starts: [], titles: [] }),
  update(value, { effects, changes }) {
    for (const effect of effects) if (effect.is(setJoined)) return effect.value;
    if (changes.empty) return value;
    const starts = [...value.starts];
    let [at, growth] = [0, 0];
    const shiftUpTo = (position: number): void => {
      for (; (starts[at] ?? Infinity) <= position; at++) starts[at] = (starts[at] ?? 0) + growth;
    };
    changes.iterChangedRanges((from, to, _, newTo) => {
      shiftUpTo(from);
      growth = newTo - to;
    });
    shiftUpTo(changes.length);
    return { ...value, starts };
  },
});

/** The index of the scene that a position is in. */
export function indexAt(state: EditorState, position: number): number {
  const { starts } = state.field(joined);
  return Math.max(countLeading(starts, (start) => start <= position) - 1, 0);
}

export function sceneAt(state: EditorState, position: number): Scene | undefined {
  return state.field(joined).scenes[indexAt(state, position)];
}

export function spanOf(state: EditorState, index: number): Span {
  const { starts } = state.field(joined);
  return { from: starts[index] ?? 0, to: (starts[index + 1] ?? state.doc.length + 1) - 1 };
}

/** A range cut at the dividers, with the index of each piece's scene. */
export function piecesOf(state: EditorState, { from, to }: Span): (Span & { index: number })[] {
  const first = indexAt(state, from);
  return Array.from({ length: indexAt(state, to) - first + 1 }, (_, at) => {
    const span = spanOf(state, first + at);
    return { from: Math.max(from, span.from), to: Math.min(to, span.to), index: first + at };
  });
}

/** Changes counted from the start of each scene. */
export type SceneChanges = Map<Scene, ChangeSet>;

export function byScene({ startState, changes }: Transaction): SceneChanges {
  const { scenes, starts } = startState.field(joined);
  const specs = new Map<Scene, ChangeSpec[]>();
  changes.iterChanges((from, to, _from, _to, insert) => {
    const index = indexAt(startState, from);
    const [scene, start] = [scenes[index] as Scene, starts[index] ?? 0];
    addTo(specs, scene, { from: from - start, to: to - start, insert });
  });
  return new Map([...specs].map(([scene, list]) => [scene, ChangeSet.of(list, scene.text.length)]));
}

/** The reverse of `byScene`. Scenes that are not shown are passed over. */
export function inDocument(state: EditorState, changes: SceneChanges): ChangeSet {
  const { scenes, starts } = state.field(joined);
  const specs: (Span & { insert: Text })[] = [];
  scenes.forEach((scene, index) => {
    const start = starts[index] ?? 0;
    changes.get(scene)?.iterChanges((from, to, _from, _to, insert) => {
      specs.push({ from: start + from, to: start + to, insert });
    });
  });
  return state.changes(specs);
}

/**
 * An edit that runs over dividers takes the text on both sides and leaves them standing. A match that does is not
 * replaced, since that could move words from one file to another.
 */
function spareDividers(transaction: Transaction): Transaction | TransactionSpec | [] {
  const { startState: state, changes } = transaction;
  if (changes.empty) return transaction;
  if (!state.field(joined).scenes.length) return [];
  const isReplacing = transaction.isUserEvent("input.replace");
  const specs: ChangeSpec[] = [];
  let [crosses, end] = [false, -1];
  const spare = (from: number, to: number, insert: Text): void => {
    const pieces = piecesOf(state, { from, to });
    crosses ||= pieces.length > 1;
    if (end < 0 || insert.length) end = isReplacing ? to : (pieces[0]?.to ?? from);
    if (isReplacing && pieces.length > 1) return;
    pieces.forEach((piece, at) => specs.push({ from: piece.from, to: piece.to, insert: at ? "" : insert }));
  };
  // One by one: changes that touch would otherwise come as a single one, with all their text in its first scene.
  changes.iterChanges((from, to, _from, _to, insert) => spare(from, to, insert), true);
  if (!crosses) return transaction;
  const isStroke = transaction.isUserEvent("delete.backward") || transaction.isUserEvent("delete.forward");
  if (isStroke && state.selection.main.empty) return [];
  const spared = state.changes(specs);
  return {
    changes: spared,
    selection: transaction.selection && { anchor: spared.mapPos(end, 1) },
    effects: transaction.effects,
    userEvent: transaction.annotation(Transaction.userEvent),
    scrollIntoView: transaction.scrollIntoView,
  };
}

export const joining: Extension = [joined, EditorState.transactionFilter.of(spareDividers)];

/** The selection as it is copied, with a blank line where a divider was. */
export function selectedText(state: EditorState): string {
  return piecesOf(state, state.selection.main)
    .map(({ from, to }) => state.sliceDoc(from, to))
    .join("\n\n");
}

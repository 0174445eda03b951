import type { ChangeSpec, EditorState, TransactionSpec } from "@codemirror/state";
import type { Span } from "../../../markdown/text";

/** The selected words of each line, since emphasis can neither span paragraphs nor start or end in a space. */
function selectedRuns(state: EditorState): Span[] {
  const { main } = state.selection;
  if (main.empty) return [state.wordAt(main.head) ?? main];
  return [...state.sliceDoc(main.from, main.to).matchAll(/[^\s*](?:.*[^\s*])?/g)].map(({ 0: words, index }) => ({
    from: main.from + index,
    to: main.from + index + words.length,
  }));
}

/** Puts marks such as `**` around the selection or the word at the cursor, or takes them off. */
export function toggleMarks(state: EditorState, marks: "*" | "**"): TransactionSpec {
  const { length } = marks;
  const isMarked = ({ from, to }: Span): boolean => {
    const [before, after] = [state.sliceDoc(Math.max(from - 3, 0), from), state.sliceDoc(to, to + 3)];
    const stars = [3, 2, 1].find((count) => before.endsWith("*".repeat(count)) && after.startsWith("*".repeat(count)));
    return stars === 3 || stars === length;
  };
  const runs = selectedRuns(state);
  const plain = runs.filter((run) => !isMarked(run));
  const on = ({ from, to }: Span): ChangeSpec => [from, to].map((at) => ({ from: at, insert: marks }));
  const off = ({ from, to }: Span): ChangeSpec => [from - length, to].map((at) => ({ from: at, to: at + length }));
  const changes = state.changes(plain.length ? plain.map(on) : runs.map(off));
  const { main } = state.selection;
  const selection = main.empty ? { anchor: main.head + (plain.length ? length : -length) } : main.map(changes);
  return { changes, selection, userEvent: "input" };
}

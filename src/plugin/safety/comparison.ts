import { counted } from "../../markdown/problem";
import type { Change } from "../../markdown/text";
import type { Passage } from "../../safety/snapshots/compare";
import { iconButton, textButton } from "../ui/buttons";

const TAGS = { both: "span", then: "del", now: "ins" } as const;

function drawSame(parent: HTMLElement, paragraphs: readonly string[]): void {
  for (const text of paragraphs) parent.createEl("p", { cls: "binder-muted", text, attr: { dir: "auto" } });
}

/** Of a long run that is the same in both, only the ends show until the writer asks. */
function drawRun(parent: HTMLElement, paragraphs: readonly string[], isAll: boolean): void {
  if (isAll || paragraphs.length < 5) return drawSame(parent, paragraphs);
  const folded = paragraphs.slice(1, -1);
  drawSame(parent, paragraphs.slice(0, 1));
  const place = parent.createDiv({ attr: { tabindex: "-1" } });
  const unfold = (): void => {
    place.focus();
    place.empty();
    drawSame(place, folded);
  };
  textButton(place, `Show ${counted(folded.length, "unchanged paragraph")}`, unfold, "binder-comparison-fold");
  drawSame(parent, paragraphs.slice(-1));
}

/** Draws a snapshot and the present text as one, with a button at each passage that differs. */
export function drawComparison(
  parent: HTMLElement,
  passages: readonly Passage[],
  restore: ((change: Change) => unknown) | null,
): void {
  for (const passage of passages) {
    if ("same" in passage) {
      drawRun(parent, passage.same, passages.length === 1);
      continue;
    }
    const row = parent.createDiv("binder-passage");
    const paragraph = row.createEl("p", { attr: { dir: "auto" } });
    // A file that is gone has nothing to differ from, and is easier to read unmarked.
    for (const { side, text } of passage.words) paragraph.createEl(restore ? TAGS[side] : "span", { text });
    if (restore) iconButton(row, "undo-2", "Restore this passage", () => restore(passage.restore));
  }
}

import { Column, type Share } from "./column";
import { paragraphsOf, type Element, type Speech } from "./elements";
import { plain } from "./emphasis";
import { halved, ROWS, SECOND_HALF, type Layout, type Style } from "./layout";
import type { Page } from "./page";

type Printed = Exclude<Element, { kind: "page-break" }>;

/** What one page has of an element, from the row `start` down. */
interface Portion {
  element: Printed;
  shares: Share[];
  start: number;
}

function columnsFor(element: Printed, layout: Layout): Column[] {
  if (element.kind !== "dual") {
    return [new Column(element.kind === "speech" ? paragraphsOf(element) : [element], (kind) => layout[kind])];
  }
  return element.speeches.map(
    (speech, side) =>
      new Column(paragraphsOf(speech), (kind) => {
        const style = halved(layout, kind);
        return { ...style, left: style.left + side * SECOND_HALF };
      }),
  );
}

function styleFor(element: Printed, layout: Layout): Style {
  if (element.kind === "speech" || element.kind === "dual") return layout.character;
  return element.space === undefined ? layout[element.kind] : { ...layout[element.kind], space: element.space };
}

/** Yields each page as it fills, so that a caller may pause between them, or stop. */
export function* paginate(elements: readonly Element[], layout: Layout): Generator<Page, void> {
  for (const { page } of deal(elements, layout)) yield page;
}

/** The elements cut where the pages end, with a page break at each cut, for a format that wraps its own lines. */
export function withPageBreaks(elements: readonly Element[], layout: Layout): Element[] {
  return [...deal(elements, layout)].flatMap(({ portions }, nth): Element[] => [
    ...(nth ? [{ kind: "page-break" as const, at: portions[0]?.element.at ?? 0 }] : []),
    ...portions.map(elementOf),
  ]);
}

function elementOf({ element, shares }: Portion): Element {
  const speech = (side: number): Speech => {
    const parts = shares[side]?.lines() ?? [];
    const cue = parts[0]?.kind === "character" ? parts.shift()?.lines[0] : undefined;
    return { kind: "speech", at: element.at, cue: cue ?? plain(""), parts };
  };
  if (element.kind === "dual") return { ...element, speeches: [speech(0), speech(1)] };
  if (element.kind === "speech") return speech(0);
  return { ...element, lines: shares.flatMap((share) => share.lines().flatMap(({ lines }) => lines)) };
}

function* deal(elements: readonly Element[], layout: Layout): Generator<{ page: Page; portions: Portion[] }, void> {
  let page: Page = [];
  let portions: Portion[] = [];
  /** The first row of the headings that end the page so far, which go where the next element goes. */
  let held: number | null = null;
  for (const [at, element] of elements.entries()) {
    if (element.kind === "page-break" || styleFor(element, layout).newPage) {
      if (page.length) yield { page, portions };
      [page, portions, held] = [[], [], null];
    }
    if (element.kind === "page-break") continue;
    const { space: wanted, keep } = styleFor(element, layout);
    const columns = columnsFor(element, layout);
    // A transition never opens a page.
    const spare = elements[at + 1]?.kind === "transition" ? layout.transition.space + 1 : 0;
    for (;;) {
      // However many empty lines were typed, they do not part a heading from its scene.
      const space = page.length ? Math.min(wanted, held === null ? ROWS : ROWS / 5) : 0;
      const room = ROWS - page.length - space;
      const must = !page.length || (held === 0 && room > ROWS / 2);
      const shares = columns.map((column) => column.share(room, spare, must));
      if (shares.every((share): share is Share => share !== null)) {
        for (let count = 0; count < space; count++) page.push([]);
        const start = page.length;
        portions.push({ element, shares, start });
        shares.forEach((share, side) => {
          columns[side]?.take(share);
          share.rows.forEach((row, down) => (page[start + down] ??= []).push(...row));
        });
        const isDone = columns.every((column) => column.isDone);
        const holds: boolean = !!keep || (element.kind === "note" && held !== null);
        held = isDone && holds ? (held ?? start) : null;
        if (isDone) break;
      }
      const end: number = held || page.length;
      const carried: Page = page.splice(end);
      while (page.at(-1)?.length === 0) page.pop();
      yield { page, portions: portions.filter(({ start }) => start < end) };
      portions = portions.filter(({ start }) => start >= end).map((one) => ({ ...one, start: one.start - end }));
      [page, held] = [carried, carried.length ? 0 : null];
    }
  }
  if (page.length) yield { page, portions };
}

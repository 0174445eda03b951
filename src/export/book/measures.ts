// Sizes on the page, in points, for the writers that must state them.
import type { Design } from "../design";
import { plainText } from "./text";
import type { Book, Division, Picture, Table } from "./tree";

export type Size = [width: number, height: number];

export function textWidth({ page, margins }: Design): number {
  return page.width - margins.inside - margins.outside;
}

export function textHeight({ page, margins }: Design): number {
  return page.height - margins.top - margins.bottom;
}

/** Shrunk, in its own shape, to the room that there is. A caption is left room under it. */
export function fitted({ width, height }: Picture, design: Design, room = textWidth(design)): Size {
  const scale = Math.min(0.75, room / width, (textHeight(design) * 0.85) / height);
  return [Math.max(width * scale, 0.1), Math.max(height * scale, 0.1)];
}

/** Each column as wide as its text wants. When that is too much, long ones give way before any word must break. */
export function columnWidths({ aligns, head, rows }: Table, fontSize: number, room: number): number[] {
  const widthOf = (letters: number): number => (letters * 0.53 + 2.6) * fontSize;
  const [least, most] = [aligns.map(() => widthOf(1)), aligns.map(() => widthOf(1))];
  for (const row of head ? [head, ...rows] : rows) {
    row.forEach((cell, at) => {
      const text = plainText(cell);
      const word = text.split(" ").reduce((longest, { length }) => Math.max(longest, length), 0);
      const pictures = cell.reduce(
        (sum, one) => sum + (typeof one !== "string" && one.kind === "picture" ? one.width * 0.75 : 0),
        0,
      );
      least[at] = Math.max(least[at] ?? 0, widthOf(Math.min(word, 20)));
      most[at] = Math.max(most[at] ?? 0, widthOf(Math.min(text.length, 120)) + Math.min(pictures, room));
    });
  }
  const total = (widths: number[]): number => widths.reduce((sum, width) => sum + width);
  const [needed, wanted] = [total(least), total(most)];
  if (wanted <= room) return most;
  if (needed >= room) return least.map((width) => (width * room) / needed);
  return least.map((width, at) => width + (((most[at] ?? 0) - width) * (room - needed)) / (wanted - needed));
}

/** For running heads, cut at a word so that each stays on one line. */
export function runningTitles({ design, facts }: Book, division: Division): Record<"chapter" | "part", string> {
  const most = Math.floor(textWidth(design) / (design.fontSize * 0.52));
  const cut = (title: string): string => {
    const letters = [...title];
    const start = letters.slice(0, most).join("");
    return letters.length > most ? `${start.replace(/[ ,;:]+\S{0,20}$/, "")}…` : title;
  };
  return { chapter: cut(division.title), part: cut(division.parentTitle || facts.title) };
}

export function points(length: number): string {
  return `${decimal(length)}pt`;
}

/** A number as a typesetter's language takes it: never with an exponent. */
export function decimal(value: number): string {
  return String(Math.round(value * 100) / 100);
}

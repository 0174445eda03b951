import type { Block, Book, Division, Inline } from "./tree";

function isEndnoteMark(inline: Inline): boolean {
  return typeof inline !== "string" && inline.kind === "reference" && inline.id.startsWith("fn-");
}

/** The words alone, for bookmarks, running heads and contents. */
export function plainText(content: readonly Inline[]): string {
  return content
    .map((inline) => {
      if (typeof inline === "string") return inline;
      if (isEndnoteMark(inline)) return "";
      if ("content" in inline) return plainText(inline.content);
      if (inline.kind === "code") return inline.raw ? "" : inline.text;
      if (inline.kind === "citation") return inline.text;
      if (inline.kind === "math") return inline.tex.replace(/\s+/g, " ");
      if (inline.kind === "picture") return inline.alt;
      return inline.kind === "break" ? " " : "";
    })
    .join("");
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** The direction of the first letter, which is how Obsidian sets a paragraph. Null when there is none. */
function directionOf(text: string): "ltr" | "rtl" | null {
  const letter = /\p{L}/u.exec(text)?.[0];
  return letter === undefined ? null : RIGHT_TO_LEFT.test(letter) ? "rtl" : "ltr";
}

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/** The paragraph's own direction, where that is not the book's. */
export function otherDirection(content: readonly Inline[], book: "ltr" | "rtl"): "ltr" | "rtl" | null {
  const [first] = content;
  const own = (typeof first === "string" && directionOf(first)) || directionOf(plainText(content));
  // A line that only opens with a Latin word is still part of a right-to-left book.
  return own === book || (own === "ltr" && hasRightToLeft(plainText(content))) ? null : own;
}

/** Verse, an address or a list of names: its lines are the writer's own, and take no indent. */
export function hasOwnLines(content: readonly Inline[]): boolean {
  return content.some(
    (one) => typeof one !== "string" && (one.kind === "break" || ("content" in one && hasOwnLines(one.content))),
  );
}

/** What they open with, after any anchors. */
export function firstPrinted(blocks: readonly Block[]): Block | undefined {
  return blocks.find(({ kind }) => kind !== "anchor");
}

export function hasHeading({ blocks }: Division): boolean {
  return firstPrinted(blocks)?.kind === "heading";
}

/** The index of the division that has page 1. Those before it count in Roman numerals. */
export function firstNumbered({ design, divisions }: Book): number {
  const first = divisions.findIndex(({ matter }) => matter !== "front");
  return design.submission ? 0 : Math.max(first, 0);
}

/** A dedication or an epigraph starts as far down its page as a chapter does. */
export function isUntitledMatter(division: Division): boolean {
  return division.matter !== "main" && firstPrinted(division.blocks)?.kind === "paragraph";
}

/** Tabs as spaces, to stops four apart. */
export function withoutTabs(code: string): string {
  let shift = 0;
  return code.replace(/[\t\n]/g, (found, at: number) => {
    const width = found === "\n" ? 0 : 4 - ((at + shift) % 4);
    shift = width ? shift + width - 1 : -at - 1;
    return width ? " ".repeat(width) : found;
  });
}

// Before version 3 there were no styles, and many writers still use none. Then the look of a paragraph tells its kind.
import { isBlank, plainText, type Paragraph } from "./markers";

const TYPED_BULLET = /^(\t*) {0,8}(?:([•◦▪⁃-])[ \t]+|(\d{1,3}\.?)\t)/;
/** A line that starts with a dash and ends as a sentence does is speech. */
const SENTENCE_END = /[.!?…,;—»”"]$/;
const QUOTE_INDENT = 500;

function sizesOf({ parts }: Paragraph): number[] {
  return parts.filter(({ text }) => text.trim()).map(({ look }) => look.size ?? 24);
}

/** The size that most of the text has. */
function bodySize(paragraphs: readonly Paragraph[]): number {
  const lengths = new Map<number, number>();
  for (const {
    text,
    look: { size = 24 },
  } of paragraphs.flatMap(({ parts }) => parts)) {
    lengths.set(size, (lengths.get(size) ?? 0) + text.length);
  }
  return [...lengths].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 24;
}

/** A list item whose bullet is a part of its text. */
function asListItem(paragraph: Paragraph): Paragraph | undefined {
  const text = plainText(paragraph);
  const [typed = "", tabs = "", bullet, number] = TYPED_BULLET.exec(text.slice(0, 30)) ?? [];
  if (!typed || (bullet === "-" && SENTENCE_END.test(text.trimEnd().slice(-1))) || /^[-\s]*$/.test(text))
    return undefined;
  let left = typed.length;
  const parts = paragraph.parts.flatMap((part) => {
    const rest = part.text.slice(left);
    left = Math.max(left - part.text.length, 0);
    return rest || !part.text ? { ...part, text: rest } : [];
  });
  return { ...paragraph, parts, ending: { ...paragraph.ending, label: bullet ?? number, listLevel: tabs.length } };
}

export function guessBlocks(paragraphs: readonly Paragraph[]): Paragraph[] {
  const body = bodySize(paragraphs);
  const isIndented = ({ ending }: Paragraph): boolean => ending.indent >= QUOTE_INDENT && ending.firstLine >= 0;
  const filled = paragraphs.filter((one) => !isBlank(one));
  const quotesStandOut = filled.filter(isIndented).length * 2 <= filled.length;
  return paragraphs.map((paragraph): Paragraph => {
    const { block, ending, parts } = paragraph;
    if (block?.kind !== "plain" || ending.label !== undefined || ending.inTable) return paragraph;
    const [text, sizes] = [plainText(paragraph).trim(), sizesOf(paragraph)];
    const isBold = parts.every(({ text, look }) => look.bold || !text.trim());
    const isLarge = text.length < 100 && isBold && /\p{L}/u.test(text) && sizes.every((size) => size > body + 2);
    const level = ending.heading ?? (isLarge ? (sizes.every((size) => size >= body * 1.45) ? 1 : 2) : 0);
    if (level) return { ...paragraph, block: { kind: "heading", level } };
    const isQuote = quotesStandOut && isIndented(paragraph) && !ending.align && text !== "";
    return asListItem(paragraph) ?? (isQuote ? { ...paragraph, block: { kind: "quote" } } : paragraph);
  });
}

// A document in script mode as Fountain. Scrivener tells its elements apart by their indents alone.
import { LINE_BREAK } from "../../read/rtf/runs";
import type { Surroundings } from "./lines";
import { isBlank, plainText, type Aside, type Paragraph } from "./markers";

const SCENE_HEADING = /^(?:int|ext|est|i\/e|int\.?\/ext)[. ]/i;
const DIALOGUE_INDENT = 700;
const CUE_INDENT = 2600;

function noteOf({ paragraphs }: Aside): string {
  return `[[${paragraphs
    .map(plainText)
    .join(" ")
    .replace(/\](?=\]|$)/g, "] ")
    .trim()}]]`;
}

function lineOf({ parts }: Paragraph, around: Surroundings, withMarks: boolean): string {
  const texts = parts.map(({ text, look, note }, at) => {
    if (note) return noteOf(note);
    if (!text) around.remark("A script holds no pictures, so one was left behind.");
    const id = look.link === parts[at + 1]?.look.link ? "" : (look.link?.replace(/^scrivcmt:\/*/, "") ?? "");
    const anchored = around.comments.get(id);
    around.comments.delete(id);
    const marks = withMarks ? [look.underline && "_", look.bold && "**", look.italic && "*"].filter(Boolean) : [];
    const words = text.trim();
    const marked = marks.join("") + words.replace(/[*_]/g, "\\$&") + marks.reverse().join("");
    return (words ? text.replace(words, () => marked) : text) + (anchored ? noteOf(anchored) : "");
  });
  return texts.join("").replaceAll(LINE_BREAK, "\n").trim();
}

export function toFountain(paragraphs: readonly Paragraph[], around: Surroundings): string {
  const filled = paragraphs.filter((one) => !isBlank(one));
  const hasIndents = filled.some(({ ending }) => ending.indent >= DIALOGUE_INDENT);
  let [script, previous] = ["", "action"];
  for (const [at, paragraph] of filled.entries()) {
    const { indent, align } = paragraph.ending;
    const plain = plainText(paragraph).trim();
    const isCapitals = /\p{Lu}/u.test(plain) && !/\p{Ll}/u.test(plain.split("(")[0] ?? "");
    const isSpoken = hasIndents ? indent >= DIALOGUE_INDENT : previous === "cue";
    const looksLikeCue = hasIndents ? isSpoken && (indent >= CUE_INDENT || previous === "action") : isCapitals;
    let kind = "action";
    if (SCENE_HEADING.test(plain) && !isSpoken) kind = "heading";
    else if (align === "right" || (isCapitals && plain.endsWith("TO:"))) kind = "transition";
    else if (previous !== "action" && plain.startsWith("(")) kind = "parenthetical";
    else if (looksLikeCue && previous !== "cue" && plain.length < 50 && at < filled.length - 1) kind = "cue";
    else if (isSpoken && previous !== "action") kind = "dialogue";
    const line = lineOf(paragraph, around, kind === "action" || kind === "dialogue");
    // Scrivener shows these in capitals whatever was typed.
    const raised = line.replace(/^[^([]*/, (words) => words.toUpperCase());
    const forms: Record<string, string> = {
      heading: `\n\n${raised}`,
      transition: `\n\n> ${raised}`,
      cue: `\n\n${/\p{Lu}/u.test(raised) ? "" : "@"}${raised}`,
      action: align === "center" ? `\n\n> ${line} <` : `\n\n${/^(?:[#=~@>!]|\.\w)/.test(line) ? "!" : ""}${line}`,
    };
    script += forms[kind] ?? `\n${line}`;
    previous = kind === "cue" || kind === "parenthetical" ? "cue" : kind === "dialogue" ? kind : "action";
  }
  const text = [script, ...[...around.comments.values()].map(noteOf)].join("\n\n").trim();
  return text && `${text}\n`;
}

// What can be wrong within one note.
import type { Note } from "../../markdown/note";
import { Problem } from "../../markdown/problem";
import { fold, lineEnd, type Span } from "../../markdown/text";
import { tokensOf } from "../../markdown/tokens";
import { isMarkdown, isPicture, isProse } from "../../project/paths";
import type { Project } from "../../project/project";
import { errorAt, opening, warningAt, type Flaw } from "./finding";
import { addressesIn, destinationOf, partNamed, tokensIn, tryLoading, type Address, type Reading } from "../reading";

const SIZE_ALONE = /^\s*\|?\s*\d+(?:x\d+|%)?\s*$/;
const NAME_WITH_SPACES = /^[^)]* [^)]*\.[a-z]{2,4}\)/i;

/** The matches of a global pattern that lie in none of the spans, which are in order. */
function matchesOutside(text: string, pattern: RegExp, spans: readonly Span[]): RegExpExecArray[] {
  let next = 0;
  return [...text.matchAll(pattern)].filter(({ index }) => {
    while ((spans[next]?.to ?? Infinity) <= index) next++;
    return index < (spans[next]?.from ?? Infinity);
  });
}

export function mergeMarkers(note: Note): Flaw[] {
  const shown = tokensOf(tokensIn(note), "code");
  const markers = matchesOutside(note.text, /^(?:<{7}(?: |$)|>{7} (?!>))/gm, shown);
  // One finding for each conflict, or for an end that has lost its start.
  return markers
    .filter((marker, at) => marker[0].startsWith("<") || !markers[at - 1]?.[0].startsWith("<"))
    .map(({ index }) =>
      errorAt(index, "merge-marker", "Here are merge conflict markers. Keep the text that you want."),
    );
}

export function unclosed(note: Note): Flaw[] {
  const [tokens, flaws] = [tokensIn(note), [] as Flaw[]];
  if (isMarkdown(note.path) && tokens[0]?.kind !== "frontmatter" && /^---[ \t]*\n[\w-]+:(?:\s|$)/.test(note.text)) {
    flaws.push(errorAt(0, "broken-yaml", "The YAML properties are never closed with ---, so they count as text."));
  }
  for (const token of tokens) {
    if (!("closer" in token) || !token.closer) continue;
    const what = { comment: "comment", code: "code fence", math: "math block" }[token.kind];
    flaws.push(errorAt(token.from, "unclosed", `This ${what} is never closed, so it takes in the rest of the file.`));
  }
  return flaws;
}

export function footnoteFlaws(note: Note): Flaw[] {
  const marks = tokensOf(tokensIn(note), "footnote-mark");
  const [marked, defined] = [new Set(marks.map(({ label }) => fold(label))), new Set<string>()];
  const flaws: Flaw[] = [];
  for (const { label, from } of tokensOf(tokensIn(note), "footnote")) {
    if (defined.has(fold(label)))
      flaws.push(errorAt(from, "broken-footnote", `The footnote [^${label}] has two texts.`));
    else if (!marked.has(fold(label)))
      flaws.push(warningAt(from, "unused-footnote", `Nothing refers to the footnote [^${label}].`));
    defined.add(fold(label));
  }
  return flaws.concat(
    marks
      .filter(({ label }) => !defined.has(fold(label)))
      .map(({ label, from }) => errorAt(from, "broken-footnote", `The footnote [^${label}] has no text.`)),
  );
}

/** What was meant as a link but would be printed with its brackets. */
export function halfLinks(note: Note): Flaw[] {
  const { text } = note;
  const read = tokensIn(note).filter(({ kind }) => ["link", "code", "math", "comment", "frontmatter"].includes(kind));
  let reported = -1;
  return matchesOutside(text, /\\[^]|\[\[|\]\(/g, read).flatMap(({ 0: marks, index }) => {
    if (marks.startsWith("\\") || index < reported) return [];
    const ahead = text.slice(index + 2, index + 2000);
    const rest = ahead.slice(0, lineEnd(ahead, 0));
    const isOpen = !rest.includes(marks === "[[" ? "]" : ")");
    if (!isOpen && (marks === "[[" || !NAME_WITH_SPACES.test(rest.slice(0, 300)))) return [];
    reported = lineEnd(text, index);
    const cause = isOpen ? "is never closed" : "has a space in its address. Write it as %20";
    return [errorAt(index, "broken-link", `The link to “${opening(rest.split(")")[0] ?? "")}” ${cause}.`)];
  });
}

export async function addressFlaws(project: Project, { note, circles }: Reading): Promise<Flaw[]> {
  const flaws: Flaw[] = [];
  for (const address of addressesIn(note)) {
    const { from, target, embed, external, alt } = address;
    const isShown = embed && (external || isPicture(target));
    const fault = external ? null : circles.has(address) ? "embeds itself" : await faultOf(project, note, address);
    const what = isShown ? "picture" : embed ? "embed" : "link";
    const name = `The ${what} “${opening(target + (address.subpath && `#${address.subpath}`), 200)}”`;
    if (fault) flaws.push(errorAt(from, `broken-${what}`, `${name} ${fault}.`));
    else if (isShown && (!alt.trim() || SIZE_ALONE.test(alt)))
      flaws.push(warningAt(from, "no-alt-text", `${name} has no alt text.`));
  }
  return flaws;
}

async function faultOf(project: Project, note: Note, address: Address): Promise<string | null> {
  const { subpath, embed } = address;
  const path = destinationOf(project, note, address);
  if (!path) return "cannot be found";
  if (!isProse(path) || !(embed || subpath) || subpath.startsWith("[^")) return null;
  const target = await tryLoading(project, path);
  if (target instanceof Problem) return "cannot be read";
  return partNamed(target, subpath)
    ? null
    : `names a ${subpath.startsWith("^") ? "block" : "heading"} that is not there`;
}

/** Whether a note holds nothing but properties, comments and tags. */
export function isEmpty(note: Note): boolean {
  let at = 0;
  for (const { kind, from, to } of tokensIn(note)) {
    if (note.text.slice(at, from).trim() || !["frontmatter", "comment", "tag"].includes(kind)) return false;
    at = to;
  }
  return !note.text.slice(at).trim();
}

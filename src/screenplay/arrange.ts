// From what was written to what is printed, the same for every format.
import { fold } from "../markdown/text";
import { continued } from "./column";
import { textOf, type Element, type Paragraph } from "./elements";
import { joined, plain } from "./emphasis";
import { isBracketed } from "./parse";

export interface Arrangement {
  stage: boolean;
  sceneNumbers: boolean;
  autoContinued: boolean;
  review: boolean;
}

const ACT = /^(?:act[eo]?|akt|atto|ato|действие|акт|prolog(?:ue)?|epilog(?:ue)?)(?![\p{L}\p{M}])/iu;
const SCENE = /^(?:sc[eè]ne|scena|escena|cena|szene|сцена|картина)(?![\p{L}\p{M}])/iu;

export function arrange(written: readonly Element[], how: Arrangement): Element[] {
  let elements = how.stage ? written.map(staged) : [...written];
  if (!how.review) elements = elements.filter(({ kind }) => !["section", "synopsis", "note"].includes(kind));
  elements = elements.map((element) => (element.kind === "note" ? enclosed(element, "[[", "]]") : element));
  if (how.sceneNumbers) elements = numbered(elements);
  return how.autoContinued ? withContinueds(elements) : elements;
}

function enclosed(paragraph: Paragraph, opening: string, closing: string): Paragraph {
  const last = paragraph.lines.length - 1;
  const lines = paragraph.lines.map((line, at) =>
    joined(plain(at ? "" : opening), line, plain(at < last ? "" : closing)),
  );
  return { ...paragraph, lines };
}

/** A play prints its acts and scenes, and brackets its directions. */
function staged(element: Element): Element {
  if (element.kind !== "section" && element.kind !== "action") return element;
  const text = textOf(element);
  if (element.kind === "section") {
    const name = text.normalize();
    return { ...element, kind: ACT.test(name) ? "act" : SCENE.test(name) ? "scene" : "section" };
  }
  return !text.trim() || /^\s/.test(text) || isBracketed(text) ? element : enclosed(element, "(", ")");
}

/** The writer's own numbers stay. The others count on from them, and no number is used twice. */
export function numbered(elements: readonly Element[]): Element[] {
  const taken = new Set(elements.map((element) => element.kind === "heading" && element.number));
  const free = new Map<number, number>();
  let last = 0;
  return elements.map((element) => {
    if (element.kind !== "heading") return element;
    if (element.number) {
      last = Number(/^\d{1,9}/.exec(element.number)?.[0] ?? last);
      return element;
    }
    const from = last;
    // Where an earlier search from here ended, so that numbers that start again and again stay linear.
    last = free.get(from) ?? from + 1;
    while (taken.has(`${last}`)) last = free.get(last) ?? last + 1;
    free.set(from, last);
    taken.add(`${last}`);
    return { ...element, number: `${last}` };
  });
}

function withContinueds(elements: readonly Element[]): Element[] {
  let [speaker, interrupted] = ["", false];
  return elements.map((element) => {
    if (["heading", "transition", "dual", "act", "scene"].includes(element.kind)) speaker = "";
    interrupted ||= ["action", "centred", "lyric"].includes(element.kind);
    if (element.kind !== "speech") return element;
    const name = fold(element.cue.text.split("(", 1)[0]?.trim() ?? "");
    const resumes = interrupted && name !== "" && name === speaker;
    [speaker, interrupted] = [name, false];
    return resumes ? { ...element, cue: continued(element.cue) } : element;
  });
}

// The scanner is not used here. To it an indented speech is code and a note is a link, and a script is not Markdown.
import { bodyStart } from "../../markdown/frontmatter";
import type { Note } from "../../markdown/note";
import type { Warning } from "../../markdown/problem";
import { lineEnd, lineFinder, matchAt } from "../../markdown/text";
import { isMarkdown } from "../../project/paths";
import { originFinder, passageOf, splice, type Passage } from "../passage";
import { findAsides, takeOut, type Aside } from "./asides";

type Warn = (warning: Warning) => void;

const COMMENT = /\\%|%%/g;
const COMMENT_OR_ID = /\\%|%%|<!--|\^[A-Za-z0-9-]+(?=[ \t]*$)/gm;
/** Other plugins show a script that is kept in such a block. */
const FENCE = /^```+(?:fountain)?[ \t]*$/gim;

/** A scene of a script as Fountain, without what belongs to Obsidian. Nothing in it reaches into the next scene. */
export function flattenScript(note: Note, warn: Warn): Passage {
  const { path, text } = note;
  let scene = splice(passageOf(text, { path, line: 1 }), [], { from: bodyStart(text), to: text.length });
  scene = splice(scene, takeOut(scene.text, obsidianAsides(scene, path, warn)));
  if (isMarkdown(path)) scene = withoutFences(scene);
  return withoutOuterLines(selfContained(scene, path, warn));
}

/** Comments and block ids. Only a Markdown note has ids, and only there does an open comment run to the end. */
function obsidianAsides({ text, marks }: Passage, path: string, warn: Warn): Aside[] {
  const asides: Aside[] = [];
  const pattern = isMarkdown(path) ? COMMENT_OR_ID : COMMENT;
  const lastHtmlEnd = text.lastIndexOf("-->");
  for (let mark = matchAt(pattern, text, 0); mark; mark = pattern.exec(text)) {
    const from = mark.index;
    let to = from;
    if (mark[0] === "%%") {
      to = text.indexOf("%%", from + 2) + 2;
      if (to < 2 && isMarkdown(path)) {
        const line = (marks[0]?.line ?? 1) + lineFinder(text)(from) - 1;
        warn({ message: "This comment is never closed, so the rest of the file was left out.", path, line });
        to = text.length;
      } else if (to < 2) break;
    } else if (mark[0] === "<!--" && lastHtmlEnd > from) to = text.indexOf("-->", from) + 3;
    else if (mark[0].startsWith("^") && /^$|\s$|\]\]$/.test(text.slice(Math.max(from - 2, 0), from))) {
      to = from + mark[0].length;
    }
    if (to > from) asides.push({ kind: "comment", from, to: (pattern.lastIndex = to) });
  }
  return asides;
}

function withoutFences(scene: Passage): Passage {
  const fences = [...scene.text.matchAll(FENCE)].map(({ 0: fence, index }): Aside => ({
    kind: "comment",
    from: index,
    to: index + fence.length,
  }));
  return fences.length ? splice(scene, takeOut(scene.text, fences)) : scene;
}

/** Escapes boneyard that is left open. An open note needs nothing: the empty line between two scenes ends it. */
function selfContained(scene: Passage, path: string, warn: Warn): Passage {
  const { text } = scene;
  const { asides, unclosed } = findAsides(text);
  const originOf = originFinder(scene);
  for (const { kind, from } of isMarkdown(path) ? asides : []) {
    if (kind === "note" && /^\s?!$/.test(text.slice(Math.max(from - 2, 0), from))) {
      warn({ message: "In a script an embed is a note, so it is not printed.", ...originOf(from) });
    }
  }
  const boneyard = unclosed.filter((at) => text[at] === "/");
  for (const at of [boneyard[0], unclosed.find((at) => text[at] === "[")]) {
    if (at === undefined) continue;
    const message = `This ${text.slice(at, at + 2)} is never closed, so what follows it is printed.`;
    warn({ message, ...originOf(at) });
  }
  const escapes = boneyard.map((at) => ({ from: at + 1, to: at + 1, insert: "\\" }));
  return escapes.length ? splice(scene, escapes) : scene;
}

/** The last line keeps its spaces: they tell `CUT TO: ` from a transition. */
function withoutOuterLines(scene: Passage): Passage {
  const { text } = scene;
  const first = text.search(/\S/);
  if (first < 0) return passageOf("");
  return splice(scene, [], { from: text.lastIndexOf("\n", first) + 1, to: lineEnd(text, text.trimEnd().length) });
}

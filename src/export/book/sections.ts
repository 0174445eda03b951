import { joinPassages, passageOf, type Origin, type Passage } from "../../compile/passage";
import type { Section } from "../../compile/section";
import { Problem } from "../../markdown/problem";
import { joinPath } from "../../project/paths";
import type { Job } from "../job";
import { holdsBlocks, type Node } from "./elements";
import { PassageParser, type LineBreaks, type Parsing } from "./parse";
import { markdownParser } from "./syntax";
import { Targets } from "./targets";

/** A section as a loose tree, in runs that can be read one at a time. */
export interface Parsed {
  section: Section;
  origin: Origin;
  runs: Node[][];
}

function lineBreaksOf({ project }: Job): LineBreaks {
  const typed = project.setting("line-breaks").toLowerCase() || "break";
  if (typed === "break" || typed === "paragraph" || typed === "space") return typed;
  throw new Problem(`The property “line-breaks” must be break, paragraph or space, not “${typed}”.`, project.path);
}

export async function parseSections(job: Job): Promise<{ parsed: Parsed[]; parsing: Parsing }> {
  const { project, manuscript, progress, warn } = job;
  const { library, folder } = project;
  const parsed: Parsed[] = [];
  // A book that was a website first links to the pages that its notes became.
  const targets = new Targets((target, from) => {
    const note = target.replace(/\.html?$/i, ".md");
    return (
      (note === target ? library.find(joinPath(folder, target)) : undefined) ??
      library.resolve(note, from, folder)?.path
    );
  });
  const parsing: Parsing = {
    parser: markdownParser(),
    lineBreaks: lineBreaksOf(job),
    targets,
    footnotes: new Map(),
    pictures: [],
    links: [],
    formulas: [],
    breathe: () => progress("Reading", parsed.length, manuscript.sections.length),
    warn,
  };
  for (const section of manuscript.sections) {
    await parsing.breathe();
    const { entry, heading, level, separator, anchor, body, footnotes } = section;
    const origin = { path: project.path, line: entry.item.line + 1 };
    const nodesOf = async (passage: Passage): Promise<Node[]> =>
      passage.text ? (await new PassageParser(passage, origin, parsing).parse()).children : [];
    const before = await nodesOf(passageOf(separator, origin));
    const title = heading ? await nodesOf(joinPassages([`${"#".repeat(level)} `, heading])) : [];
    const anchors = entry.path === null ? [] : [targets.anchor("", { path: entry.path, line: 1 })];
    if (typeof title[0] === "object") title[0].attributes.id = anchor;
    else anchors.push(targets.anchor(anchor, origin));
    const runs = [before, [...anchors, ...title], ...inRuns(await nodesOf(body))];
    for (const footnote of footnotes) runs.push(await nodesOf(footnote));
    parsed.push({ section, origin, runs });
  }
  targets.resolve(parsing.links);
  return { parsed, parsing };
}

/** Cuts before each heading, and often enough to stay responsive. */
function inRuns(nodes: readonly Node[]): Node[][] {
  const runs: Node[][] = [[]];
  for (const node of nodes) {
    const run = runs.at(-1) ?? [];
    if (holdsBlocks(node) && (run.length > 500 || /^h\d/.test(node.tag))) runs.push([node]);
    else run.push(node);
  }
  return runs;
}

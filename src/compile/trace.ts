// From a line of a manuscript note back to its source. No map is stored: the manuscript is made again and the two are
// lined up, so the answer holds on any device, and after either side has been edited.
import { bodyStart } from "../markdown/frontmatter";
import { addTo } from "../markdown/lists";
import { Problem } from "../markdown/problem";
import { countLineEnds, lineStart } from "../markdown/text";
import type { Project } from "../project/project";
import { headingBlock, joinBlocks } from "./join";
import { compile, type CompileOptions, type Section } from "./manuscript";
import { scopeFrom, type Recipe } from "./output";
import { originFinder, type Origin, type Passage } from "./passage";
import { presetOf, type Preset } from "./preset";

interface Match {
  line: number;
  /** The line itself was found, rather than its place guessed from a neighbour. */
  exact: boolean;
}

function placesOf(lines: readonly string[]): Map<string, number[]> {
  const places = new Map<string, number[]>();
  lines.forEach((line, at) => addTo(places, line, at));
  return places;
}

/** Finds a line of `old` in `fresh`, by way of the nearest line that stands equally often in both. */
function lineUp(old: readonly string[], fresh: readonly string[], line: number): Match | null {
  const [before, now] = [placesOf(old), placesOf(fresh)];
  for (let distance = 0; distance < old.length; distance++) {
    for (const at of [line - distance, line + distance]) {
      const text = old[at];
      if (!text?.trim() || before.get(text)?.length !== now.get(text)?.length) continue;
      const guess = (now.get(text)?.[before.get(text)?.indexOf(at) ?? 0] ?? 0) + line - at;
      const same = old[line]?.trim() ? now.get(old[line]) : undefined;
      const nearest = same?.reduce((a, b) => (Math.abs(b - guess) < Math.abs(a - guess) ? b : a));
      return {
        line: nearest ?? Math.min(Math.max(guess, 0), fresh.length - 1),
        exact: nearest !== undefined || !old[line]?.trim(),
      };
    }
  }
  return null;
}

function originOf(passage: Passage, lines: readonly string[], line: number, column: number): Origin | undefined {
  const start = lines.slice(0, line).reduce((sum, text) => sum + text.length + 1, 0);
  return originFinder(passage)(start + Math.min(column, Math.max((lines[line]?.length ?? 0) - 1, 0)));
}

/** What one of many files was made from: sections from its first on, until they are about as long as it is. */
function stretchFrom(sections: readonly Section[], length: number): Passage {
  const blocks: Passage[] = [];
  let size = 0;
  for (const { heading, level, body, footnotes } of sections) {
    if (size >= length) break;
    for (const block of [...(heading ? [headingBlock(heading, level)] : []), body, ...footnotes]) {
      blocks.push(block);
      size += block.text.length;
    }
  }
  return joinBlocks(blocks);
}

function attemptPreset(project: Project, name: string | undefined): Preset[] {
  try {
    return [presetOf(project, name)];
  } catch {
    return [];
  }
}

/** Where the text at an offset of a manuscript note now stands in the project. */
export async function trace(
  project: Project,
  recipe: Recipe,
  text: string,
  offset: number,
  options: CompileOptions = {},
): Promise<Origin> {
  // A preset that has since been renamed or broken still leaves the prose to go by.
  const preset = [recipe.preset, "plain"].flatMap((name) => attemptPreset(project, name))[0];
  const start = bodyStart(text);
  const at = Math.max(offset, start);
  const [old, line] = [text.slice(start).split("\n"), countLineEnds(text, start, at)];
  let guess: Origin | undefined;
  // The second scope finds an item that has since been struck or untagged.
  for (const scope of [scopeFrom(project, recipe), { withStruck: true }]) {
    const manuscript = await compile(project, {
      ...options,
      ...scope,
      preset,
      format: recipe.split && "files",
      allowMissing: true,
    }).catch((error: unknown) => {
      if (scope.withStruck && !guess) throw error;
    });
    if (!manuscript) continue;
    const first = manuscript.sections.findIndex(({ anchor }) => anchor === recipe.split?.from);
    const passage = first < 0 ? manuscript.passage : stretchFrom(manuscript.sections.slice(first), text.length - start);
    const fresh = passage.text.split("\n");
    const match = lineUp(old, fresh, line) ?? { line: Math.min(line, fresh.length - 1), exact: false };
    const origin = originOf(passage, fresh, match.line, at - lineStart(text, at));
    if (origin && match.exact) return origin;
    guess ??= origin;
  }
  if (guess) return guess;
  throw new Problem("This line is no longer in any file of the project.");
}

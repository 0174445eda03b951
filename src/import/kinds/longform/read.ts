import { Problem } from "../../../markdown/problem";
import { asList, asText, readProperties, setProperty } from "../../../markdown/properties";
import { fold } from "../../../markdown/text";
import { folderOf, isMarkdown, joinPath, stemOf } from "../../../project/paths";
import { nest, refusePastLimits, type Piece } from "../../description";
import { propertiesOf, type Reader, type Reading } from "../../read/reading";
import { SEARCH_DEPTH } from "../../source/source";
import { longformOf } from "./index-note";

interface Draft {
  index: string;
  settings: Record<string, unknown>;
}

const titleOf = ({ index, settings }: Draft): string => asText(settings.title) || stemOf(index);
const sceneFolderOf = ({ index, settings }: Draft): string => joinPath(folderOf(index), asText(settings.sceneFolder));
const nameOf = ({ index, settings }: Draft): string => asText(settings.draftTitle) || index.replace(/\.md$/i, "");

export const read: Reader = async (reading) => {
  const { source, index } = reading;
  const chosen: Draft = { index, settings: (await longformOf(source, index)) ?? {} };
  // Scenes after the fault would drop out of the order unnoticed.
  const { error } = readProperties(await source.text(index));
  if (error) throw new Problem(error.message, index, error.line);
  const everyDraft = [chosen];
  for (const path of await source.filesUnder("", SEARCH_DEPTH)) {
    const settings = path === index ? null : await longformOf(source, path);
    if (settings) everyDraft.push({ index: path, settings });
  }
  const drafts = everyDraft.filter((draft) => titleOf(draft) === titleOf(chosen));
  const pieces = await scenesOf(chosen, reading);
  for (const draft of drafts.slice(1)) {
    const group = { title: `Draft: ${nameOf(draft)}`, reference: true, children: await scenesOf(draft, reading) };
    pieces.push(group);
    reading.remark(`This is another draft, so it is struck. The manuscript is the draft “${nameOf(chosen)}”.`, group);
  }

  // Scenes of another project may lie in the same folder.
  const foreign = new Set(
    everyDraft.flatMap((draft) => [
      draft.index,
      ...levelsOf(draft).map(([, name]) => `${joinPath(sceneFolderOf(draft), name)}.md`),
    ]),
  );
  const [strays, remainder]: [Piece[][], string[]] = [[], []];
  for (const draft of drafts.filter(({ settings }) => settings.format === "scenes")) {
    const { text = "", head } = withoutIndex(await reading.file(draft.index));
    if (text.trim()) remainder.push(text.trim());
    if (head) reading.remark("The index note's own properties stay behind.", draft.index);
    const folder = await source.findFolder(sceneFolderOf(draft));
    const ignored = asList(draft.settings.ignoredFiles);
    const isWanted = (path: string): boolean =>
      isMarkdown(path) && !foreign.has(path) && !ignored.some((pattern) => matches(pattern, stemOf(path)));
    if (folder !== undefined) strays.push(await reading.leftovers(folder, isWanted, 1));
  }
  pieces.push(...reading.unlisted(strays.flat()));
  if (chosen.settings.workflow) reading.remark("Longform's compile workflow stays behind. A preset takes its place.");
  if (chosen.settings.sceneTemplate)
    reading.remark("The scene template stays behind. Name one in the project's settings.");
  // What lies beside a single note is no part of it.
  const needless = chosen.settings.format === "single" ? /^/ : undefined;
  return { title: titleOf(chosen), settings: {}, pieces, remainder: remainder.join("\n\n"), needless };
};

/** An inner list is one level deeper. */
function levelsOf({ index, settings }: Draft): [number, string][] {
  const flat: [number, string][] = [];
  const walk = (entry: unknown, level: number): void => {
    refusePastLimits(level, flat.length, index);
    if (Array.isArray(entry)) for (const inner of entry) walk(inner, level + 1);
    else if (entry !== null && entry !== undefined) {
      // A name with a colon, typed without quotes, is a map to YAML.
      flat.push([level, asText(entry) || Object.entries(entry).flat().join(": ")]);
    }
  };
  if (settings.format === "scenes") walk(settings.scenes, -1);
  return flat;
}

async function scenesOf(draft: Draft, reading: Reading): Promise<Piece[]> {
  if (draft.settings.format === "single") return [withoutIndex(await reading.file(draft.index, titleOf(draft)))];
  const [levels, flat] = [levelsOf(draft), [] as [number, Piece][]];
  reading.expect(levels.length);
  for (const [at, [level, name]] of levels.entries()) {
    const piece = await reading.document(`./${name}.md`, name, sceneFolderOf(draft));
    // Longform passes over a scene that has no file, but not its children.
    const hasChildren = (levels[at + 1]?.[0] ?? level) > level;
    if (piece.missing) Object.assign(piece, hasChildren ? { missing: false } : { struck: true });
    flat.push([level, piece]);
  }
  return nest(flat, draft.index);
}

/** The copy of an index must not be a second draft to Longform. */
function withoutIndex(piece: Piece): Piece {
  const isAll = Object.keys(propertiesOf(piece)).length === 1;
  try {
    return { ...piece, head: isAll ? "" : setProperty(piece.head ?? "", "longform", undefined) };
  } catch {
    return piece;
  }
}

/** `*` is any run of characters and `?` is one. A regular expression could take exponential time. */
function matches(pattern: string, name: string): boolean {
  const [wanted, chars] = [[...fold(pattern)], [...fold(name)]];
  let [at, next, star, resume] = [0, 0, -1, 0];
  while (at < chars.length) {
    if (wanted[next] === "*") [star, resume] = [next++, at];
    else if (wanted[next] === "?" || wanted[next] === chars[at]) [at, next] = [at + 1, next + 1];
    else if (star >= 0) [at, next] = [++resume, star + 1];
    else return false;
  }
  return wanted.slice(next).every((char) => char === "*");
}

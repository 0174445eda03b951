import { Problem } from "../../../markdown/problem";
import { asList, asText, isRecord } from "../../../markdown/properties";
import { folderOf, isInside, joinPath, nameOf, stemOf } from "../../../project/paths";
import { referenceGroup, rowsOf, type Piece } from "../../description";
import { linkedTo, propertiesOf, takeProperties, type Reader, type Reading } from "../../read/reading";
import { placeComments } from "./comments";

const LEAF = /\.(?:md|markdown|txt|text)$/i;
const BRANCH = "_branch.md";
const RENAMED = new Map([
  ["locations", "places"],
  ["timeline", "story-time"],
]);

async function readJson(path: string, reading: Reading): Promise<Record<string, unknown>> {
  const text = await reading.source.text(path);
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) ? value : {};
  } catch {
    throw new Problem("This file is not valid JSON, so its settings were not read.", path);
  }
}

/** By the number that a name starts with, across all folders. */
function compareLeaves(a: string, b: string): number {
  const [first = Infinity, second = Infinity] = [a, b].map((path) =>
    Number(/^(\d+)[-_]/.exec(nameOf(path))?.[1] ?? Infinity),
  );
  return first === second ? (a < b ? -1 : 1) : first - second;
}

function titleOf(path: string): string {
  const words = stemOf(path)
    .replace(/^\d+[-_]/, "")
    .split(/[-_]+/);
  return words
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join(" ")
    .trim();
}

interface Branch {
  label: string;
  text: string;
  defaults: Record<string, unknown>;
  required: string[];
}

class Content {
  private readonly branches = new Map<string, Branch>();
  private readonly byId = new Map<string, string>();
  private readonly leaves: Piece[] = [];

  constructor(
    private readonly reading: Reading,
    private readonly root: string,
  ) {}

  /** Policies add up from parent to child. */
  async branch(folder: string): Promise<Branch> {
    const known = this.branches.get(folder);
    if (known) return known;
    const path = await this.reading.source.find(folder, BRANCH);
    const file = path === undefined ? undefined : await this.reading.file(path);
    const { label, leafPolicy } = file ? propertiesOf(file) : { label: "", leafPolicy: null };
    const { defaults, requiredMetadata, inherit } = isRecord(leafPolicy) ? leafPolicy : ({} as Record<string, unknown>);
    const above =
      folder !== this.root && isInside(folder, this.root) && inherit !== false
        ? await this.branch(folderOf(folder))
        : undefined;
    const branch = {
      label: asText(label),
      text: file?.text?.trim() ?? "",
      defaults: { ...above?.defaults, ...(isRecord(defaults) && defaults) },
      required: [
        ...new Set([...(above?.required ?? []), ...asList(requiredMetadata).map((key) => RENAMED.get(key) ?? key)]),
      ],
    };
    this.branches.set(folder, branch);
    return branch;
  }

  async leaf(path: string): Promise<Piece> {
    const piece = await this.reading.file(path);
    const { defaults } = await this.branch(folderOf(path));
    const values = { ...defaults, ...takeProperties(piece) };
    const title = asText(values.title) || asText(values.label) || titleOf(path);
    // In Stego a label is a name, and in Binder a color.
    if (values.label === title) delete values.label;
    const renamed = Object.entries(values).map(([key, value]): [string, unknown] => {
      const own = RENAMED.get(key);
      return [own && !(own in values) ? own : key, value];
    });
    Object.assign(piece, { title, properties: Object.fromEntries(renamed) });
    if (piece.text !== undefined) Object.assign(piece, placeComments(piece.text), { extension: "md" });
    if (asText(values.id)) this.byId.set(asText(values.id), path);
    this.leaves.push(piece);
    return piece;
  }

  /** The leaves under a folder, with each branch as a group. */
  async tree(folder: string, paths: ReadonlySet<string>): Promise<Piece[]> {
    const { files, folders } = await this.reading.source.list(folder);
    const pieces: Piece[] = [];
    for (const path of files.filter((one) => paths.has(one)).sort(compareLeaves)) pieces.push(await this.leaf(path));
    for (const below of folders) {
      const children = await this.tree(below, paths);
      if (!children.length) continue;
      const { label, text } = await this.branch(below);
      pieces.push({ title: label || titleOf(below), notes: text, children });
    }
    return pieces;
  }

  /** A property that names a leaf by its id becomes a link to it. */
  link(): void {
    for (const { properties = {} } of this.leaves) {
      for (const key of Object.keys(properties).filter((one) => one !== "id"))
        properties[key] = linkedTo(properties[key], this.byId);
    }
  }

  /** What was written about branches that have no group to hold it. */
  notesOn(folder: string): Piece[] {
    const own = [...this.branches].filter(
      ([path, { text }]) => text && (path === this.root || isInside(`${path}/`, folder)),
    );
    return own.map(([path, { label, text }]) => ({ title: label || titleOf(path), text: `${text}\n`, children: [] }));
  }
}

/** A chapter starts where `chapter` changes, as Stego's own template has it. */
function inChapters(leaves: readonly Piece[]): Piece[] {
  if (!leaves.some(({ properties }) => asText(properties?.chapter_title))) return [...leaves];
  const pieces: Piece[] = [];
  let [group, current]: [Piece | undefined, string] = [undefined, ""];
  for (const leaf of leaves) {
    const chapter = asText(leaf.properties?.chapter) || current;
    if (chapter !== current)
      pieces.push((group = { title: asText(leaf.properties?.chapter_title) || `Chapter ${chapter}`, children: [] }));
    (group?.children ?? pieces).push(leaf);
    current = chapter;
  }
  return pieces;
}

export const read: Reader = async (reading) => {
  const { source, folder, index } = reading;
  const project = (await reading.spare(undefined, () => readJson(index, reading))) ?? {};
  const configPath = await source.find(folder, "../../stego.config.json");
  const config =
    (configPath === undefined ? undefined : await reading.spare(undefined, () => readJson(configPath, reading))) ?? {};
  const root = await source.findFolder(folder, asText(config.contentDir) || "content");
  if (root === undefined) throw new Problem("This project has no content folder.", index);
  const subfolder = asText(project.manuscriptSubdir) || "manuscript";
  const draft =
    (await source.findFolder(root, subfolder)) ?? (project.manuscriptSubdir ? joinPath(root, subfolder) : root);

  const paths = (await source.filesUnder(root)).filter((path) => LEAF.test(path) && nameOf(path) !== BRANCH);
  reading.expect(paths.length);
  const content = new Content(reading, root);
  const leaves: Piece[] = [];
  for (const path of paths.filter((one) => isInside(one, draft)).sort(compareLeaves))
    leaves.push(await content.leaf(path));
  const others = await content.tree(root, new Set(paths.filter((path) => !isInside(path, draft))));
  content.link();
  for (const { piece } of rowsOf(others)) {
    const { properties } = piece;
    if (properties?.id) properties.aliases = [...asList(properties.aliases), asText(properties.id)];
  }

  const notesFolder = await source.findFolder(folder, asText(config.notesDir) || "notes");
  const notes = notesFolder ? await reading.leftovers(notesFolder) : [];
  const assetsFolder = await source.findFolder(folder, "assets");
  const assets = assetsFolder ? await reading.tree(assetsFolder, await source.filesUnder(assetsFolder)) : [];
  reading.remark("Templates stay behind, so any order or text that they add does too. A preset takes their place.");
  return {
    title: asText(project.title) || source.nameOf(folder),
    settings: {
      subtitle: asText(project.subtitle),
      author: asList(project.author).join(", "),
      statuses: asList(config.allowedStatuses),
      required: leaves.length ? (await content.branch(draft)).required : [],
    },
    pieces: [
      ...inChapters(leaves),
      ...others.map((piece) => Object.assign(piece, { reference: true })),
      ...referenceGroup("Notes", [...notes, ...content.notesOn(draft)]),
      ...referenceGroup("Assets", assets),
    ],
    needless: /^(?:dist\/|package(?:-lock)?\.json$)/,
  };
};

// Imports from and into memory, and short ways to write a Scrivener project.
import { detect, type Search } from "../../src/import/kinds/detect";
import { describeProject } from "../../src/import/kinds/table";
import type { Choices } from "../../src/import/read/reading";
import { shelfOf } from "../../src/import/source/shelf";
import { Source } from "../../src/import/source/source";
import { writeProject } from "../../src/import/write/project";
import { compile } from "../../src/compile/manuscript";
import { noProgress } from "../../src/project/progress";
import { MemoryFiles, openProject, type Contents } from "../kit";

export const sourceOf = (contents: Contents) =>
  new Source(shelfOf("Old", Object.keys(contents), async (path) => Buffer.from(contents[path])));

export async function read(contents: Contents, options: Choices & Search = {}) {
  const source = sourceOf(contents);
  const [found] = await detect(source, options, noProgress);
  return { source, found, description: await describeProject(source, found, options, noProgress) };
}

export function memoryDestination() {
  const files = new MemoryFiles();
  return { files, create: (path, content) => files.create(path, content), discard: async () => files.bytes.clear() };
}

export async function imported(contents: Contents, options: Choices & Search = {}) {
  const { source, found, description } = await read(contents, options);
  const destination = memoryDestination();
  await writeProject(source, found, description, destination, noProgress);
  const { files, project, entry, list, library } = await openProject(Object.fromEntries(destination.files.bytes));
  return {
    project,
    library,
    entry,
    list,
    kind: found.kind,
    paths: [...files.bytes.keys()],
    bytes: (path: string) => Buffer.from(files.get(path)),
    read: files.text,
    text: (title: string) => files.text(entry(title).path),
    notes: (title: string) => files.text(entry(title).notesPath),
    report: files.text("Import report.md"),
    settings: project.outline.settings,
    /** Titles, with a > for each level and a ~ when left out. */
    outline: project.entries.map(({ item, title }) => `${">".repeat(item.depth)}${item.included ? "" : "~"}${title}`),
    concat: async () => {
      const { passage, warnings } = await compile(project);
      expect(warnings).toEqual([]);
      return passage.text;
    },
  };
}

export const rtf = (body: string, fonts = "\\f0\\fnil\\fcharset0 Times;") =>
  `{\\rtf1\\ansi\\ansicpg1252{\\fonttbl${fonts}}\n\\f0 ${body}}`;

/** An item that is included, unless `meta` says otherwise by being null. */
export const item = (id: string, title: string, { type = "Text", meta = "", more = "", children = "" } = {}) =>
  `<BinderItem UUID="${id}" Type="${type}">${title && `<Title>${title}</Title>`}` +
  `<MetaData>${meta === null ? "" : `<IncludeInCompile>Yes</IncludeInCompile>${meta}`}</MetaData>` +
  `${more}<Children>${children}</Children></BinderItem>`;

export const scrivx = (draft: string, { roots = "", rest = "" } = {}) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<ScrivenerProject Version="2.0"><Binder>` +
  `${item("DRAFT", "Draft", { type: "DraftFolder", children: draft })}${roots}</Binder>${rest}</ScrivenerProject>`;

export const content = (id: string, name = "content.rtf") => `Files/Data/${id}/${name}`;

/** The Markdown for one document. Its styles are numbered in the order given. */
export async function markdownOf(body: string, { styles = [], files = {}, markdown = false, fonts = undefined } = {}) {
  const { text } = await imported(
    {
      "Tide.scrivx": scrivx(item("A", "Dawn") + item("B", "Ferry")),
      "Files/styles.xml": `<Styles>${styles.map((name, at) => `<Style ID="S${at}" Name="${name}"/>`).join("")}</Styles>`,
      [content("A", "content.styles")]: styles.map((_, at) => `S${at}`).join(),
      [content("A")]: rtf(body, fonts),
      ...files,
    },
    { markdown },
  );
  return text("Dawn").trimEnd();
}

// The `<$template_…>` placeholders, which are filled in when a file or a project is made from a template.
import { decode } from "../markdown/decode";
import { Problem } from "../markdown/problem";
import { asList, property, readProperties, setProperty, type Properties } from "../markdown/properties";
import { scan } from "../markdown/scan";
import { applyChanges, escapeInline } from "../markdown/text";
import { tokensOf } from "../markdown/tokens";
import { authorIn } from "./author";
import { BINDER_NAME } from "./binders";
import type { Library } from "./library";
import { isInside, isMarkdown, isProse, joinPath } from "./paths";
import { noProgress, type Progress } from "./progress";
import { Project } from "./project";
import { isMadeByBinder } from "./unlisted";

type Field = (settings: Properties, title: string) => string;

const setting =
  (key: string): Field =>
  (settings) =>
    asList(property(settings, key)).join(", ");

/** By name in lower case. Each reads the binder's properties. */
export const TEMPLATE_FIELDS: ReadonlyMap<string, Field> = new Map(
  Object.entries<Field>({
    firstname: (settings) => authorIn(settings).forename,
    lastname: (settings) => authorIn(settings).surname,
    fullname: (settings) => authorIn(settings).name,
    initial: (settings) => [...authorIn(settings).forename][0] ?? "",
    street: setting("street"),
    city: setting("city"),
    state: setting("state"),
    zip: setting("zip"),
    country: setting("country"),
    phonenumber: setting("phone"),
    email: setting("email"),
    projectname: (_, title) => title,
  }).map(([name, field]) => [`template_${name}`, field]),
);

/** One that has no value stays, and is filled in at compile once it has. */
export function fillTemplate(text: string, path: string, settings: Properties, title: string): string {
  if (!/<\$template_/i.test(text)) return text;
  const valueOf = (typed: string): string =>
    TEMPLATE_FIELDS.get(typed.slice(2, -1).toLowerCase())?.(settings, title) ?? "";
  const changes = tokensOf(scan(text), "placeholder").flatMap(({ from, to }) => {
    const value = valueOf(text.slice(from, to));
    return value ? [{ from, to, insert: isMarkdown(path) ? escapeInline(value) : value }] : [];
  });
  return replaceInProperties(
    applyChanges(text, changes),
    path,
    /<\$template_\w+>/gi,
    (typed) => valueOf(typed) || typed,
  );
}

/** Fills in `{{title}}`, as Obsidian's own templates do. */
export function fillTitle(text: string, path: string, title: string): string {
  // To YAML the braces are a map, so a plain word stands in for them.
  const word = "binderTemplateTitle";
  const marked = text.replace(/\{\{\s*title\s*\}\}/gi, word);
  return replaceInProperties(marked, path, new RegExp(word, "g"), () => title)
    .split(word)
    .join(title);
}

/** Through the YAML writer, since a name may hold a colon or a quote. */
function replaceInProperties(text: string, path: string, pattern: RegExp, by: (typed: string) => string): string {
  const filled = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(filled);
    return typeof value === "string" ? value.replace(pattern, by) : value;
  };
  const { values, error } = readProperties(text);
  return Object.entries(error ? {} : values)
    .filter(([, value]) => asList(value).join().search(pattern) >= 0)
    .reduce((result, [key, value]) => setProperty(result, key, filled(value), path), text);
}

/** Copies a project into a new or empty folder, without its manuscripts and snapshots. */
export async function projectFromTemplate(
  template: Project,
  library: Library,
  folder: string,
  facts: { title: string; author?: string },
  progress: Progress = noProgress,
): Promise<Project> {
  template.refuseIfReadOnly();
  if (library.filesUnder(folder).length) throw new Problem("A new project needs a new or empty folder.", folder || ".");
  const outside = [...template.sources].find((path) => !isInside(path, template.folder));
  if (outside)
    throw new Problem("A template must keep all its items in its own folder, and this one is outside.", outside);
  const given = {
    title: facts.title,
    ...(facts.author && { author: facts.author, forename: undefined, surname: undefined }),
  };
  const binder = Object.entries(given).reduce(
    (text, [key, value]) => setProperty(text, key, value),
    template.outline.source,
  );
  const settings = readProperties(binder).values;
  const paths = template.library.filesUnder(template.folder).filter((path) => path !== template.path);
  const copies = new Map<string, string | Uint8Array>();
  for (const path of paths) {
    await progress("Reading the template", copies.size, paths.length);
    if (isMarkdown(path) && isMadeByBinder(await template.library.load(path))) continue;
    const bytes = await template.library.files.read(path);
    const text = isProse(path) ? decode(bytes, path).text : "";
    const filled = fillTemplate(text, path, settings, facts.title);
    copies.set(template.relative(path), filled === text ? bytes : filled);
  }
  // The binder comes last: until it is there, the folder is not a project with gaps.
  copies.set(BINDER_NAME, fillTemplate(binder, BINDER_NAME, settings, facts.title));
  for (const [path, content] of copies) await library.create(joinPath(folder, path), content);
  return Project.open(library, joinPath(folder, BINDER_NAME));
}

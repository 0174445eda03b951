// The placeholders that bring in a picture or another note.
import { writeDestination } from "../../markdown/links";
import { Problem } from "../../markdown/problem";
import { escapeInline, fold } from "../../markdown/text";
import { compareNames, isInside, isPicture, joinPath, leavesVault, stemOf } from "../../project/paths";
import type { Origin } from "../passage";
import { flatten, type Flat } from "../read/flatten";
import type { Reader } from "../read/reader";

function whyNot(name: string, { project }: Reader): string {
  const isOutside =
    /^(?:~|[a-z]:)[\\/]/i.test(name) || leavesVault(joinPath(project.folder, name.replaceAll("\\", "/")));
  return isOutside ? `“${name}” is outside the vault` : `“${name}” cannot be found in the vault`;
}

/** A name is a link's target, a path from the project folder or an item's title. */
function fileNamed(name: string, source: string, reader: Reader): string | undefined {
  const { project } = reader;
  const found = reader.find(name, source) ?? reader.find(name, project.path);
  return found ?? project.entries.find(({ title }) => fold(title) === fold(name))?.path ?? undefined;
}

/** The Markdown for `<$img:name;w=400;h=200;ebook=50%;alt=words>`, or why there is none. */
export function picture(
  reader: Reader,
  argument: string,
  source: string,
  linked?: string,
): { markdown: string } | string {
  const { project } = reader;
  const [name = "", ...settings] = argument.split(";").map((part) => part.trim());
  const setting = (key: string): string =>
    settings.find((one) => fold(one).startsWith(`${key}=`))?.slice(key.length + 1) ?? "";
  // Scrivener names a picture without its extension.
  const byStem = (): string | undefined => {
    const all = [...project.library.paths].filter(
      (path) => isPicture(path) && `/${fold(path.replace(/\.\w+$/, ""))}`.endsWith(`/${fold(name)}`),
    );
    return all.sort(compareNames).find((path) => isInside(path, project.folder)) ?? all[0];
  };
  const path =
    [linked, name ? fileNamed(name, source, reader) : undefined].find((one) => one && isPicture(one)) ?? byStem();
  if (!path) return whyNot(name, reader);
  reader.sources.add(path);
  const [width, height, percent] = ["w", "h", "ebook"].map((key) => parseInt(setting(key), 10) || 0);
  const size = percent && reader.format === "epub" ? `${percent}%` : height ? `${width}x${height}` : width || "";
  const label = escapeInline(setting("alt") || stemOf(path)) + (size && reader.forWriter ? `\\|${size}` : "");
  return { markdown: `![${label}](${writeDestination(reader.wayToFile(path))})` };
}

/** The text that `<$include:name#heading>` stands for and the step that it adds to `trail`, or why there is none. */
export async function included(
  reader: Reader,
  name: string,
  place: Origin,
  trail: readonly string[],
  linked?: { path?: string; link: { target: string; subpath: string } },
): Promise<(Flat & { step: string }) | string> {
  const [target = "", ...rest] = name.replace(/^\[\[|\]\]$/g, "").split("#");
  const subpath = linked?.link.subpath ?? rest.join("#");
  const path = linked ? linked.path : target ? fileNamed(target, place.path, reader) : undefined;
  if (!path) return linked || target ? whyNot(linked?.link.target ?? target, reader) : "it names no note";
  const note = await reader.project.library.load(path).catch((error: unknown) => {
    if (!(error instanceof Problem)) throw error;
  });
  if (!note || isPicture(path)) return `“${path}” cannot be read as text`;
  const excerpt = await reader.embeds.follow(note, subpath, () => place, trail);
  if (typeof excerpt === "string")
    return excerpt.replace(/^Embeds/, "includes").replace(/(?:, so this.*| to embed)\.$/, "");
  const flat = reader.preset.script ? await reader.read(note) : flatten(excerpt, reader);
  return { ...flat, step: `${path}#${fold(subpath)}` };
}

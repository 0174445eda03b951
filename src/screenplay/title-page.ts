import { SETTING } from "../compile/read/asides";
import { withoutLinks } from "../compile/facts";
import { asList, type Properties } from "../markdown/properties";
import { fold } from "../markdown/text";

/** Values line by line, as Fountain, under the `fieldName` of their keys. */
export type Fields = ReadonlyMap<string, readonly string[]>;

/** It takes one of these to make a title page. The built-in template prints them all, so a wrong guess loses nothing. */
const TELLING = ["title", "credit", "author", "source", "draft date", "contact", "copyright"];
/** The project's properties that are title page keys to other Fountain programs. */
export const USUAL_KEYS = [...TELLING, "subtitle", "date", "revision", "notes"];
export const HEADING = new RegExp(`^${SETTING.source}`, "i");
const KEY = /^([\p{L}\p{N}][\p{L}\p{M}\p{N} _()'’./-]{0,39}):(?!\/\/)([^]*)/u;

/** `Draft date`, `draft-date` and `draft_date` are one field. */
export function fieldName(key: string): string {
  const name = fold(key.trim()).replace(/[\s_-]+/g, " ");
  return /^author(?:s|\(s\))$/.test(name) ? "author" : name;
}

/** The title page that opens these lines, if any, and how many of them it takes. */
export function readTitlePage(lines: readonly string[]): { fields: Fields; length: number } | null {
  const fields = new Map<string, string[]>();
  let values: string[] | undefined;
  let at = lines.findIndex((line) => line.trim());
  for (let line = lines[at]; line?.trim(); line = lines[++at]) {
    const [, key, value = line] = KEY.exec(line) ?? [];
    if (key) {
      const name = fieldName(key);
      if (!value.trim() && !USUAL_KEYS.includes(name) && /^(?:fade\b.*|.* to)$/.test(name)) break;
      // A scene heading may give the time of day.
      if (HEADING.test(line) && /\d$/.test(key)) break;
      fields.set(name, (values = fields.get(name) ?? []));
    } else if (!values || !/^\s/.test(line)) break;
    if (value.trim()) values?.push(value.trim());
  }
  // With text right below it, or a key that would not be printed, this may well be a paragraph of action.
  const isDoubtful = lines[at]?.trim() || [...fields.keys()].some((name) => !USUAL_KEYS.includes(name));
  const telling = isDoubtful ? ["title"] : TELLING;
  return telling.some((name) => fields.get(name)?.length) ? { fields, length: at } : null;
}

/** A project's properties as fields. They are plain text, and a link stands for its name. */
export function fieldsOf(properties: Properties): Fields {
  const linesOf = (value: string): string[] =>
    withoutLinks(value)
      .replace(/[\\*_]|\[(?=\[)/g, "\\$&")
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
  const all = Object.entries(properties).map(
    ([key, value]) => [fieldName(key), asList(value).flatMap(linesOf)] as const,
  );
  return new Map(all.filter(([, lines]) => lines.length));
}

export function writeTitlePage(fields: Fields): string {
  const written = [...fields]
    .filter(([, lines]) => lines.length)
    .map(([name, lines]) => {
      const key = name.replace(/^./, (first) => first.toUpperCase());
      return lines.length > 1 ? [`${key}:`, ...lines].join("\n    ") : `${key}: ${lines[0] ?? ""}`;
    });
  return written.join("\n");
}

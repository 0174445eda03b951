import { reasonOf } from "../../markdown/problem";
import { asList, asText, type Properties } from "../../markdown/properties";
import { fold, inAnyForm } from "../../markdown/text";
import { mayRunAway, withDistinctChoices } from "./runaway";

export interface Replacement {
  /** What it looks for, as typed. */
  name: string;
  pattern: RegExp;
  insert: (match: RegExpExecArray) => string;
  /** The only formats that it is for. Empty for all. */
  formats: readonly string[];
}

const ALIASES: Readonly<Record<string, string>> = { md: "markdown", tex: "latex", word: "docx", typ: "typst" };
/** How far `$@` reaches, so that an opener with no closer does not search a long line over and over. */
const PARAMETER = "(.{1,1000}?)";
const WORD = "([\\p{L}\\p{M}\\p{N}_]{1,200})";
const KEYS = ["find", "regex", "with", "format"];

export function readReplacement(keys: Properties, refuse: (cause: string) => never): Replacement {
  const [find, regex, by] = [asText(keys.find), asText(keys.regex), asText(keys.with)];
  if (!find === !regex) refuse("has a replacement that needs either “find” or “regex”.");
  const name = find || regex;
  if (typeof (keys.with ?? "") === "object") refuse(`needs text in quotes for what replaces “${name}”.`);
  // With no “with” every match is deleted, which must not come of a slip in that key.
  const stray = "with" in keys ? undefined : Object.keys(keys).find((key) => !KEYS.includes(key));
  if (stray) refuse(`has a replacement with the key “${stray}”. What replaces “${name}” goes under “with”.`);
  const formats = asList(keys.format).map((format) => ALIASES[fold(format)] ?? fold(format));
  if (find) {
    const parts = find.split("$@");
    // With nothing on one side to stop it, the parameter is one word.
    const gap = (at: number): string => (parts[at - 1] && parts[at] ? PARAMETER : WORD);
    const pattern = new RegExp(parts.map((part, at) => (at ? gap(at) : "") + inAnyForm(part)).join(""), "gu");
    const insert = (match: RegExpExecArray): string => {
      let used = 0;
      return by.replace(/\$@/g, (typed) => match[Math.min(++used, parts.length - 1) || -1] ?? typed);
    };
    return { name, pattern, insert, formats };
  }
  if (mayRunAway(regex))
    refuse(`has a regular expression that repeats a repetition and might never finish, “${regex}”.`);
  try {
    return {
      name,
      pattern: compilePattern(withDistinctChoices(regex)),
      insert: (match) => withGroups(by, match),
      formats,
    };
  } catch (error) {
    const cause = reasonOf(error).split(": ").at(-1) ?? "";
    return refuse(`has a regular expression that is not valid, “${regex}” (${cause.toLowerCase()}).`);
  }
}

function compilePattern(source: string): RegExp {
  try {
    return new RegExp(source, "gmu");
  } catch {
    // Unicode mode refuses harmless escapes such as \- and \".
    return new RegExp(source, "gm");
  }
}

function withGroups(template: string, match: RegExpExecArray): string {
  return template.replace(/\$(?:(\d)|&|\$|<(\w+)>)/g, (typed, digit?: string, name?: string) => {
    if (digit) return Number(digit) < match.length ? (match[Number(digit)] ?? "") : typed;
    if (name) return match.groups && name in match.groups ? (match.groups[name] ?? "") : typed;
    return typed === "$&" ? match[0] : "$";
  });
}

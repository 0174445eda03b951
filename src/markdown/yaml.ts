// A note's frontmatter as the YAML parser sees it.
import { isMap, parseDocument, type Document } from "yaml";
import { findFrontmatter } from "./frontmatter";
import type { Warning } from "./problem";
import { lineFinder } from "./text";

export interface Yaml {
  document: Document.Parsed;
  /** Line ends are evened out, so offsets in it are offsets in the note, less `from`. */
  source: string;
  from: number;
  /** Why it cannot be read whole, or changed. */
  error: Warning | undefined;
}

const MAX_VALUES = 250_000;
const BEFORE_VALUE = /[[{,]|[-?:]\s/g;
const TOO_DEEP = /(?:[-?] {1,9}|[[{] {0,9}){101}/;

/** Null when the note has no frontmatter. */
export function parseYaml(text: string): Yaml | null {
  const span = findFrontmatter(text)?.yaml;
  if (!span) return null;
  const source = text.slice(span.from, span.to).replace(/\r(?!\n)/g, "\n");
  const limit = limitPassed(source);
  const document = parseDocument(limit ? "" : source, { prettyErrors: false, logLevel: "silent" });
  const [fault] = document.errors;
  let error: Warning | undefined;
  if (limit) error = { message: `The properties are over the limit of ${limit}.`, line: 2 };
  else if (fault)
    error = notYaml(fault.message, lineFinder(text)(span.from + Math.min(fault.pos[0], source.length - 1)));
  else if (document.contents && !isMap(document.contents)) error = notYaml("not a list of keys");
  return { document, source, from: span.from, error };
}

export function notYaml(cause: string, line = 2): Warning {
  return { message: `The properties are not valid YAML (${cause}).`, line };
}

/** Asked before parsing, which takes about a kilobyte of memory for each value. */
function limitPassed(source: string): string | undefined {
  if (TOO_DEEP.test(source)) return "100 levels";
  let values = 0;
  for (BEFORE_VALUE.lastIndex = 0; BEFORE_VALUE.test(source);) if (++values > MAX_VALUES) return "250,000 values";
  return undefined;
}

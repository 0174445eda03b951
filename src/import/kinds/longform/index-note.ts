import { bodyStart } from "../../../markdown/frontmatter";
import { asText, isRecord, property, readProperties } from "../../../markdown/properties";
import { isMarkdown } from "../../../project/paths";
import { refuseMany, refusePastLimits } from "../../description";
import type { Source } from "../../source/source";

/** Lists within lists, on one line or by their indents, that the YAML parser should not be given. */
const TOO_DEEP = /(?:- {1,9}|\[){102}|^ {600}/m;

/** The `longform` settings of a note that is a draft's index. */
export async function longformOf(source: Source, path: string): Promise<Record<string, unknown> | null> {
  const text = isMarkdown(path) ? await source.peek(path) : "";
  const head = text.slice(0, bodyStart(text));
  if (!head.includes("longform")) return null;
  refuseMany(head, /^[ \t]*- |,/gm, path);
  if (TOO_DEEP.test(head)) refusePastLimits(Infinity, 0, path);
  const settings = property(readProperties(head).values, "longform");
  return isRecord(settings) && /^(?:scenes|single)$/.test(asText(settings.format)) ? settings : null;
}

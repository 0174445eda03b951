import { decode } from "../../markdown/decode";
import { asList, property } from "../../markdown/properties";
import type { Job } from "../job";
import { textOf, type Element } from "./elements";
import { fileNamed } from "./images";
import type { Reading } from "./reading";
import type { Bibliography, Citation } from "./tree";

const CITE = /^([^@]*?)-?@([\p{L}\p{N}_](?:[\p{L}\p{N}_]|[:.+/-](?=[\p{L}\p{N}_]))*),?([^]*)$/u;
const ENTRY = /@(?!string|comment|preamble)[a-z]+\s*[{(]\s*([^\s,{}@]+)\s*,/gi;

/** The BibTeX files that the binder's `bibliography` property names. */
export async function readBibliography(job: Job): Promise<Bibliography | null> {
  const { project, manuscript, warn } = job;
  const texts: string[] = [];
  for (const typed of asList(property(project.outline.settings, "bibliography"))) {
    const path = fileNamed(job, typed) ?? fileNamed(job, `${typed}.bib`);
    if (path === undefined || !/\.bib(?:tex)?$/i.test(path)) {
      const cause = path === undefined ? "cannot be found" : "is not a BibTeX (.bib) file";
      warn({ message: `The bibliography “${typed}” ${cause}.`, path: project.path });
    } else {
      manuscript.sources.add(path);
      texts.push(decode(await project.library.files.read(path), path).text);
    }
  }
  const text = texts.join("\n");
  const keys = new Set([...text.matchAll(ENTRY)].map(([, key = ""]) => key));
  return texts.length ? { text, keys, cited: false } : null;
}

/** Null where it cannot be one, and so stays the text that it is. */
export function readCitation(element: Element, { bibliography, format, warn }: Reading): Citation | null {
  const { origin } = element;
  const text = `[${element.attributes.source}]`;
  const cites = textOf(element)
    .split(";")
    .map((cite) => {
      const [, prefix = "", key = "", suffix = ""] = CITE.exec(cite) ?? [];
      return { key, prefix: prefix.trim(), suffix: suffix.trim(), yearOnly: /(?:^|\s)-@/.test(cite) };
    });
  // With no bibliography, "[ask @sam]" is more likely a note to self than a citation.
  if (cites.some(({ key }) => !key) || (!bibliography && !format.citations)) return null;
  const unknown = cites.find(({ key }) => !bibliography?.keys.has(key));
  if (bibliography && format.citations && !unknown) {
    bibliography.cited = true;
    return { kind: "citation", cites, text, origin };
  }
  const cause = !format.citations
    ? "Only LaTeX and Typst print a bibliography"
    : bibliography
      ? `The bibliography has no entry “${unknown?.key}”`
      : "The binder has no “bibliography” property that names a file";
  warn({ message: `${cause}, so ${text} is printed as typed.`, ...origin });
  return null;
}

import { counted } from "../../markdown/problem";
import { passes } from "../../outline/filter";
import { outlineNumbers } from "../../outline/outline";
import type { Entry } from "../../project/entry";
import { encodingWarning } from "../../project/project";
import { wordsIn } from "../../project/targets";
import { print, printJson, warn, type Run } from "../command";
import { openProject } from "../open";

export const list: Run = async (call) => {
  const { project } = await openProject(call.word(0));
  warn([...(project.readOnly ? [project.readOnly] : []), ...project.warnings, ...(await project.load())]);
  for (const { note } of project.entries) {
    if (note)
      warn([...encodingWarning(note.path, note.encoding), ...(note.propertiesError ? [note.propertiesError] : [])]);
  }
  const { filter } = call;
  const entries = project.entries.filter((entry) => passes(entry, filter));
  if (call.flag("json")) {
    const items = entries.map((entry) => ({
      title: entry.title,
      path: entry.file && project.relative(entry.file.path),
      depth: entry.item.depth,
      include: entry.item.included,
      missing: entry.kind === "missing",
      tags: entry.tags,
      notes: entry.notesFile && project.relative(entry.notesFile.path),
      words: entry.words,
    }));
    return printJson({ title: project.title, items });
  }
  const numbers = outlineNumbers(project.outline);
  const words = wordsIn(entries);
  const rows = entries.map(
    (entry) => `${"  ".repeat(entry.item.depth)}${numbers[entry.item.index]} ${describeEntry(entry)}`,
  );
  print([`${project.title} (${counted(words, "word")})`, ...rows].join("\n"));
};

function describeEntry(entry: Entry): string {
  const facts = [
    entry.kind === "file" ? counted(entry.words, "word") : entry.kind === "group" ? "" : entry.kind,
    entry.item.included ? "" : "left out",
    entry.notesFile ? "notes" : "",
  ].filter(Boolean);
  return [entry.title, ...entry.tags.map((tag) => `#${tag}`), ...(facts.length ? [`(${facts.join(", ")})`] : [])].join(
    " ",
  );
}

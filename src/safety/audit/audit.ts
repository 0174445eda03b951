import { addTo } from "../../markdown/lists";
import { unknownPlaceholders } from "../../compile/placeholders/names";
import { Note } from "../../markdown/note";
import { Problem, type Warning } from "../../markdown/problem";
import { lineFinder } from "../../markdown/text";
import { ancestors, type Entry } from "../../project/entry";
import { isProse } from "../../project/paths";
import { noProgress, type Progress } from "../../project/progress";
import { encodingWarning, type Project } from "../../project/project";
import { commentsIn } from "../comments";
import { errorAt, opening, type Finding, type Flaw } from "./finding";
import { addressFlaws, footnoteFlaws, halfLinks, isEmpty, mergeMarkers, unclosed } from "./flaws";
import { binderFindings, folderFindings, onLineOf } from "./listing";
import { isRead, readingsOf, tryLoading, type Reading } from "../reading";
import { stageFindings, stageOf, type Stage } from "./stage";
import { longProse, skippedHeadings } from "./style";

/** All that is amiss in a project: the binder, then its items in reading order, then the folder. It writes nothing. */
export async function audit(project: Project, stageName?: string, progress: Progress = noProgress): Promise<Finding[]> {
  const stage = stageName === undefined ? undefined : stageOf(project, stageName);
  const { findings, read } = await auditItems(project, project.entries, stage, progress);
  const binder = await tryLoading(project, project.path);
  const { readOnly, outline, path } = project;
  const note = new Note(path, outline.source);
  return [
    ...(readOnly ? [found("error", "broken-binder", path, readOnly)] : []),
    ...(binder instanceof Note ? encodingFindings(binder) : []),
    ...placed(note, unclosed(note)),
    ...placeholderFindings(note),
    ...binderFindings(project),
    ...findings,
    ...(await folderFindings(project, read)),
  ];
}

/** The findings in these items' own files, and the paths of the notes that their text comes from. */
export async function auditItems(
  project: Project,
  entries: readonly Entry[],
  stage: Stage | undefined,
  progress: Progress = noProgress,
): Promise<{ findings: Finding[]; read: Set<string> }> {
  await project.load([...new Set(entries.flatMap((entry) => [entry, ...ancestors(entry)]))]);
  const readings = new Map<Entry, Reading[]>();
  const read = new Set<string>();
  for (const reading of await readingsOf(project, entries, progress)) {
    addTo(readings, reading.entry, reading);
    read.add(reading.note.path);
  }
  const findings: Finding[][] = [];
  const seen = new Set<string>();
  for (const [done, entry] of entries.entries()) {
    await progress("Auditing", done, entries.length);
    const own = readings.get(entry) ?? [];
    for (const path of [entry.path, entry.notesPath, ...own.map(({ note }) => note.path)]) {
      if (path !== null && isProse(path) && !seen.has(path)) findings.push(await fileFindings(project, path));
      seen.add(path ?? "");
    }
    findings.push(unwritten(project, entry, stage), stageFindings(project, entry, stage));
    for (const reading of own) findings.push(await textFindings(project, reading, stage));
  }
  return { findings: findings.flat(), read };
}

function found(severity: Finding["severity"], kind: string, path: string, { message, line = 1 }: Warning): Finding {
  return { severity, kind, path, line, message };
}

function placed({ path, text }: Note, flaws: Flaw[]): Finding[] {
  const lineOf = lineFinder(text);
  return flaws.sort((a, b) => a.at - b.at).map(({ at, ...flaw }) => ({ ...flaw, path, line: lineOf(at) }));
}

function encodingFindings({ path, encoding }: Note): Finding[] {
  return encodingWarning(path, encoding).map((warning) => found("warning", "encoding", path, warning));
}

function placeholderFindings(note: Note): Finding[] {
  return unknownPlaceholders(note).map((warning) => found("warning", "unknown-placeholder", note.path, warning));
}

/** What can be wrong with any text file, whether it is in the book or holds notes. */
async function fileFindings(project: Project, path: string): Promise<Finding[]> {
  const note = await tryLoading(project, path);
  if (note instanceof Problem) return [found("error", "unreadable", path, note)];
  const yaml = note.propertiesError ? [found("error", "broken-yaml", path, note.propertiesError)] : [];
  return [...encodingFindings(note), ...yaml, ...placed(note, mergeMarkers(note))];
}

function unwritten(project: Project, entry: Entry, stage: Stage | undefined): Finding[] {
  const { item, kind, title, note, children } = entry;
  if (!item.included || children.length) return [];
  if (kind === "placeholder") {
    const message = `“${title}” is a placeholder that is still to write.`;
    return [{ severity: stage ? "error" : "warning", kind: "to-write", ...onLineOf(project, entry), message }];
  }
  return note && isEmpty(note) ? [found("warning", "empty", note.path, { message: `“${title}” is empty.` })] : [];
}

async function textFindings(project: Project, reading: Reading, stage: Stage | undefined): Promise<Finding[]> {
  const { note, isScript, entry } = reading;
  const { included } = entry.item;
  const checks = isScript
    ? []
    : [unclosed(note), footnoteFlaws(note), halfLinks(note), await addressFlaws(project, reading)];
  if (stage && included && !isScript) checks.push(longProse(note), skippedHeadings(note));
  if (stage?.isLate && included) checks.push(openComments(note));
  // What is left out cannot harm the book, and an early draft may link to what is not yet written.
  const isPardoned = ({ kind }: Flaw): boolean => !included || (kind === "broken-link" && stage?.isLate === false);
  const flaws = checks
    .flat()
    .filter(({ at }) => isRead(reading, at))
    .map((flaw): Flaw => (isPardoned(flaw) ? { ...flaw, severity: "warning" } : flaw));
  return [...placed(note, flaws), ...(included ? placeholderFindings(note) : [])];
}

function openComments(note: Note): Flaw[] {
  return commentsIn(note)
    .filter(({ resolved }) => !resolved)
    .map(({ from, messages }) =>
      errorAt(from, "open-comment", `This comment is open: “${opening(messages[0] ?? "")}”`),
    );
}

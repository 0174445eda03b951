// Changes to what a scene's properties say. The prose is never touched.
import { fitsWikilink, writeDestination } from "../markdown/links";
import { isRecord, readProperties, setProperty, type Properties } from "../markdown/properties";
import { entriesOf, keysFor, phraseOf, readEntry, writeThread, type Naming } from "../markdown/naming";
import type { Entry } from "../project/entry";
import { changeNote } from "../project/history";
import { notesFileFor } from "../project/notes";
import { folderOf, relativePath, stemOf } from "../project/paths";
import type { Project } from "../project/project";
import type { Kind, Subject } from "./cast";
import type { Story } from "./story";

const NAME_FIELDS = ["thread_id", "thread", "id", "thread_name", "name"];

/** The note that holds an item's properties, which for an item with no Markdown note is made if need be. */
export async function writableHome(project: Project, entry: Entry): Promise<string> {
  project.refuseIfReadOnly();
  return entry.markdownPath ?? notesFileFor(project, entry);
}

/** Changes the entries of a list property under each key that the note has it. `own` is set for the first. */
function withEntries(
  text: string,
  name: Kind,
  path: string,
  change: (entries: unknown[], own: boolean) => unknown[],
): string {
  const { values } = readProperties(text);
  const keys = keysFor(values, name);
  return (keys.length ? keys : [name]).reduce((now, key, at) => {
    const before = entriesOf(key, values[key]);
    const after = change(before, at === 0);
    if (JSON.stringify(after) === JSON.stringify(before)) return now;
    return setProperty(now, key, after.length ? after : undefined, path);
  }, text);
}

/** How the note at `source` names a subject: by the shortest link that finds its note, or in words. */
function spelling({ library, folder }: Project, subject: Subject, source: string): string {
  const { path, id, name, kind } = subject;
  if (path === null) return kind === "threads" ? writeThread({ name: id, label: name }) : name;
  const way = relativePath(folderOf(source), path);
  const targets = [stemOf(path), path.slice(0, -3), way.slice(0, -3)];
  const target = targets.find((one) => fitsWikilink(one) && library.resolve(one, source, folder)?.path === path);
  return target === undefined ? `[${name.replace(/[[\]]/g, "")}](${writeDestination(way)})` : `[[${target}]]`;
}

function means(story: Story, subject: Subject, source: string): (naming: Naming) => boolean {
  return (naming) => story.casts[subject.kind].meaning({ ...naming, source }) === subject;
}

export function withSubject(story: Story, text: string, path: string, subject: Subject): string {
  const { kind } = subject;
  return withEntries(text, kind, path, (entries, own) => {
    const isThere = entries.some((entry) => readEntry(kind, entry).some(means(story, subject, path)));
    return isThere || !own ? entries : [...entries, spelling(story.project, subject, path)];
  });
}

function withoutSubject(story: Story, text: string, path: string, subject: Subject): string {
  const { kind } = subject;
  const isMeant = means(story, subject, path);
  return withEntries(text, kind, path, (entries) =>
    entries.flatMap((entry) => {
      const namings = readEntry(kind, entry);
      // One entry may hold several links, of which the others stay.
      return namings.some(isMeant) ? namings.filter((one) => !isMeant(one)).map(writeThread) : [entry];
    }),
  );
}

/** Declares a subject in a scene, or takes it out, as a step that can be undone. */
export async function setDeclared(story: Story, entry: Entry, subject: Subject, declared: boolean): Promise<void> {
  const { project } = story;
  const path = await writableHome(project, entry);
  const [change, inverse] = declared ? [withSubject, withoutSubject] : [withoutSubject, withSubject];
  const on = (how: typeof change) => (text: string) => how(story, text, path, subject);
  await project.history.record(`${declared ? "declare" : "take out"} ${subject.name}`, async (did) =>
    did(await changeNote(project.library, path, on(change), on(inverse))),
  );
}

/** Puts a thread in a note's properties, or changes what they say of it. What `thread` leaves unset stays. */
export function withThread(story: Story, text: string, path: string, thread: Naming): string {
  const subject = story.casts.threads.find(thread.name);
  const isMeant = subject ? means(story, subject, path) : () => false;
  const written = (old?: Naming, more?: Properties): unknown => {
    const name = old?.name ?? subject?.id ?? thread.name;
    const label = thread.label ?? (old ? old.label : subject?.name);
    const [beat, status] = [(thread.beat ?? old?.beat) || undefined, thread.status ?? old?.status];
    // Only mcp-writing's nested form has room for a status.
    if (!more && (status ?? "active") === "active") return writeThread({ name, target: old?.target, label, beat });
    return { ...more, thread_id: name, thread_name: label, beat, status };
  };
  let found = false;
  const changed = withEntries(text, "threads", path, (entries) =>
    entries.flatMap((entry) => {
      const namings = readEntry("threads", entry);
      if (!namings.some(isMeant)) return [entry];
      found = true;
      // A map that names its thread in a field may hold more than Binder reads.
      const nested = isRecord(entry) && NAME_FIELDS.some((key) => phraseOf(entry, key)) ? entry : undefined;
      return namings.map((one) => (isMeant(one) ? written(one, nested) : writeThread(one)));
    }),
  );
  return found
    ? changed
    : withEntries(text, "threads", path, (entries, own) => (own ? [...entries, written()] : entries));
}

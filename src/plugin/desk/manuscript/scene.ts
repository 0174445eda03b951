import { ChangeSet, Text } from "@codemirror/state";
import { decodeWindows1252 } from "../../../markdown/decode";
import { bodyStart } from "../../../markdown/frontmatter";
import type { Note } from "../../../markdown/note";
import { applyToStored, countLineEnds, lineEndOf, withUnixLineEnds } from "../../../markdown/text";
import type { Library } from "../../../project/library";
import { Queue } from "../../../project/queue";
import { changesBetween, merge } from "./merge";

/** A file's text. Only the body is shown: not the properties, the blank lines after them, or the last line end. */
interface Parts {
  front: string;
  gap: string;
  body: string;
  tail: string;
}

const whole = ({ front, gap, body, tail }: Parts): string => front + gap + body + tail;

/** Hides no more blank lines than `was` did, or those that the writer typed would vanish. */
function partsOf(text: string, was?: Parts): Parts {
  const start = bodyStart(text);
  const most = was?.gap.length ?? (start ? Infinity : 0);
  let from = start;
  while (text[from] === "\n" && from - start < most) from++;
  const tail = was?.tail !== "" && from < text.length && text.endsWith("\n") ? "\n" : "";
  const body = text.slice(from, text.length - tail.length);
  return { front: text.slice(0, start), gap: text.slice(start, from), body, tail };
}

function withBody(parts: Parts, body: string): Parts {
  const { front } = parts;
  return { ...parts, front: body && front && !front.endsWith("\n") ? `${front}\n` : front, body };
}

/** Changes a stored text to `text`, keeping the line ends of the lines that stay. */
function rewritten(stored: string, text: string): string {
  if (!stored.includes("\r")) return text;
  const result = applyToStored(stored, changesBetween(withUnixLineEnds(stored), text));
  // Where line ends are mixed, a CR and an LF that come together would read as one.
  return withUnixLineEnds(result) === text ? result : text.replaceAll("\n", lineEndOf(stored));
}

/** Whether a write that was cut off could have left `text`. Cut inside a character, it no longer reads as UTF-8. */
function isStartOf(meant: string, text: string): boolean {
  return meant.startsWith(text) || decodeWindows1252(new TextEncoder().encode(meant)).startsWith(text);
}

export interface Arrival {
  changes: ChangeSet;
  /** Whether it met typing that was not saved yet, and whether in the same paragraph. */
  met: "nothing" | "typing" | "clash";
  /** The file as the writer had it, if the change takes words from it. */
  overwritten: string | null;
}

/** One file in the manuscript view: what is on screen, and what was on disk when last seen. */
export class Scene {
  path: string;
  text: Text;
  private stored: Parts;
  /** After a failed write, the file before it and as it was meant to be. A full disk leaves the start of one. */
  private failed: string[] = [];
  private writing = false;
  private readonly queue = new Queue();

  constructor(
    private readonly library: Library,
    private seen: Note,
    /** Called just before `text` takes a change from the disk. */
    private readonly arrived: (scene: Scene, arrival: Arrival) => void,
  ) {
    this.path = seen.path;
    this.stored = partsOf(seen.text);
    this.text = Text.of(this.stored.body.split("\n"));
  }

  get isSaved(): boolean {
    const { text, stored } = this;
    return !this.failed.length && text.length === stored.body.length && text.toString() === stored.body;
  }

  /** Whether saving would leave a tenth of its text or less. */
  get isEmptied(): boolean {
    return this.text.length * 10 <= this.stored.body.length && this.stored.body.trim() !== "";
  }

  /** The file as last read or written. */
  get onDisk(): string {
    return whole(this.stored);
  }

  get isWriting(): boolean {
    return this.writing;
  }

  /** The file's text as it will be once saved, and where the body starts in it. */
  get file(): { text: string; start: number } {
    const parts = withBody(this.stored, this.text.toString());
    return { text: whole(parts), start: parts.front.length + parts.gap.length };
  }

  /** Where a line of the file, from 1, starts in `text`. Undefined for a line of the properties. */
  offsetOf(line: number): number | undefined {
    const own = line - countLineEnds(this.stored.front + this.stored.gap);
    return own < 1 ? undefined : this.text.line(Math.min(own, this.text.lines)).from;
  }

  followRename(): void {
    if (!this.library.paths.has(this.path)) this.path = this.library.renames.get(this.path) ?? this.path;
  }

  /** Takes in what the library has read since. Null when there is nothing new. */
  refresh(): Promise<void> | null {
    const note = this.library.note(this.path);
    if (!note || note === this.seen) return null;
    this.seen = note;
    return this.queue.run(async () => {
      if (note.text === this.onDisk) return;
      // Read again, because by now the note may be older than this scene's last write.
      await this.readAgain();
    });
  }

  save(): Promise<void> {
    return this.queue.run(async () => {
      this.writing = true;
      try {
        if (!this.isSaved) await this.write();
      } finally {
        this.writing = false;
      }
    });
  }

  private async write(): Promise<void> {
    const { path, library } = this;
    let [written, tried] = [this.stored, this.failed];
    try {
      // Not `library.update`, which can fail after the write has been made.
      await library.files.update(path, (stored) => {
        const found = withUnixLineEnds(stored);
        this.absorb(found);
        written = withBody(this.stored, this.text.toString());
        tried = [found, whole(written)];
        return rewritten(stored, whole(written));
      });
    } catch (error) {
      this.failed = tried;
      if (this.path === path) throw error;
      return this.write();
    }
    [this.stored, this.failed] = [written, []];
    await this.readAgain();
    library.announce();
  }

  private async readAgain(): Promise<void> {
    this.library.changed(this.path);
    // A file that is gone or half written will be heard of again.
    const note = await this.library.load(this.path).catch(() => null);
    if (note) this.absorb(note.text);
  }

  private absorb(text: string): void {
    if (text === this.onDisk || this.failed.some((meant) => isStartOf(meant, text))) return;
    // Many programs empty a file before they write it.
    if (!text && !this.isSaved) return;
    const [had, base] = [this.file.text, this.stored.body];
    const { body: theirs } = (this.stored = partsOf(text, this.stored));
    if (theirs === base) return;
    const mine = this.text.toString();
    const merged = merge(base, mine, theirs);
    const list = changesBetween(mine, merged.text);
    const changes = ChangeSet.of(list, mine.length);
    const overwritten = list.some(({ from, to }) => mine.slice(from, to).trim()) ? had : null;
    const met = merged.clashed ? "clash" : mine === base || mine === theirs ? "nothing" : "typing";
    this.arrived(this, { changes, met, overwritten });
    this.text = changes.apply(this.text);
  }
}

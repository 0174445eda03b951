import type { Note } from "../../markdown/note";
import type { Warning } from "../../markdown/problem";
import { scan } from "../../markdown/scan";
import { fold } from "../../markdown/text";
import type { Token } from "../../markdown/tokens";
import { encodingWarning, type Project } from "../../project/project";
import type { Preset } from "../preset";
import { Embeds } from "./embeds";
import { flatten, type Flat, type Surroundings } from "./flatten";
import { hasIndent } from "./indents";
import { References } from "./references";
import { flattenScript } from "./script";

/** Lines that no YAML could hold. Parsing is slow, so only frontmatter with such a line is looked into. */
const ODD_YAML = /^(?![\s#-]|[^\s:][^:\n]*:(?:\s|$))./m;

/** Reads the notes of one manuscript, and keeps what they share: labels, anchors, sources and warnings. */
export class Reader implements Surroundings {
  readonly warnings: Warning[];
  readonly sources: Set<string>;
  readonly embeds: Embeds;
  readonly references: References;
  /** Whether the text goes to a format's writer rather than staying Markdown. */
  readonly forWriter: boolean;
  /** False while no note has had anything like a placeholder. */
  hasPlaceholders = false;
  hasMarkers = false;
  private readonly labels = new Map<string, number>();
  private readonly used = new Set<Note>();
  private readonly said = new Set<string>();
  private readonly asProse = new Map<Note, readonly Token[]>();

  constructor(
    readonly project: Project,
    readonly preset: Preset,
    readonly format: string,
    /** The way from the manuscript to a file of the vault. */
    readonly wayToFile: (path: string) => string,
  ) {
    this.warnings = project.warnings;
    this.sources = project.sources;
    this.embeds = new Embeds(project, (note) => this.tokensIn(note));
    const isSplit = format === "files" || format === "quarto";
    this.forWriter = !isSplit && format !== "markdown";
    this.references = new References(this, isSplit || (preset.links ?? this.forWriter));
  }

  readonly warn = (warning: Warning): void => {
    const key = `${warning.path}:${warning.line}:${warning.message}`;
    if (!this.said.has(key)) this.warnings.push(warning);
    this.said.add(key);
  };

  async read(note: Note, isItem = false): Promise<Flat> {
    if (!this.preset.script) return flatten(await this.embeds.excerpt(note), this, isItem);
    this.uses(note);
    return { body: flattenScript(note, this.warn), footnotes: [] };
  }

  tokensIn(note: Note): readonly Token[] {
    if (!this.preset.indentedProse || !hasIndent(note.text)) return note.tokens;
    const tokens = this.asProse.get(note) ?? scan(note.text, { indentedProse: true });
    this.asProse.set(note, tokens);
    return tokens;
  }

  claimLabel(wanted: string): string {
    let [label, count] = [wanted, this.labels.get(fold(wanted)) ?? 1];
    while (this.labels.has(fold(label))) label = `${wanted}-${++count}`;
    this.labels.set(fold(label), 1).set(fold(wanted), count);
    return label;
  }

  /** The file that a link in the note at `source` names. */
  find(target: string, source: string): string | undefined {
    return this.project.library.resolve(target, source, this.project.folder)?.path;
  }

  wayTo(target: string, note: Pick<Note, "path">): string | null {
    const path = this.find(target, note.path);
    if (path === undefined) return null;
    this.sources.add(path);
    return this.wayToFile(path);
  }

  uses(note: Note): void {
    if (this.used.has(note)) return;
    this.used.add(note);
    this.sources.add(note.path);
    this.hasPlaceholders ||= note.text.includes("<$");
    const broken = ODD_YAML.test(note.frontmatter) ? note.propertiesError : undefined;
    if (broken) this.warn({ ...broken, message: `${broken.message} They were left out.` });
    encodingWarning(note.path, note.encoding).forEach(this.warn);
  }
}

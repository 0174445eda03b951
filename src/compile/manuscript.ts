import { counted, Problem, type Warning } from "../markdown/problem";
import type { Entry } from "../project/entry";
import { noProgress, type Progress } from "../project/progress";
import type { Project } from "../project/project";
import type { Draft } from "./draft";
import { joinBlocks, partsOf } from "./join";
import { joinPassages, type Passage } from "./passage";
import { hasLayouts, plan, type Slot } from "./plan/plan";
import { presetOf, type Preset } from "./preset";
import { draftAll } from "./read/drafting";
import { Reader } from "./read/reader";
import type { Matter, Role, Section } from "./section";
import { select, type Scope } from "./selection";
import { plainText } from "./titles";

export interface CompileOptions extends Scope {
  /** The way from the manuscript to a file of the vault. By default, from the project folder. */
  wayTo?: (path: string) => string;
  /** By default, `plain`. */
  preset?: Preset;
  /** `markdown`, which is the default, `files`, `quarto`, or a format with a writer: see section.ts. */
  format?: string;
  progress?: Progress;
  /** Sees the items in scope before any text is made, and may refuse them. */
  gate?: (entries: readonly Entry[]) => Promise<void>;
  /** When a file was made and last changed, in milliseconds. */
  timesOf?: (path: string) => { created: number; modified: number } | undefined;
  countSnapshots?: (path: string) => Promise<number>;
}

export type { Section };

export interface Manuscript {
  preset: Preset;
  sections: Section[];
  /** The whole, as standard Markdown that ends in a line end. */
  readonly passage: Passage;
  /** The anchors of sections that something links to. */
  linked: ReadonlySet<string>;
  /** False when no text has a marker such as `CONTENTS`, which spares a search for them. */
  hasMarkers: boolean;
  warnings: Warning[];
  /** Every file that it was made from or links to. Output must never replace one. */
  sources: Set<string>;
  /**
   * Fills in a header, footer or the like, as plain text: author, project, dates and statistics such as `<$wc100>`.
   * Page placeholders stay.
   */
  fill(template: string): Promise<string>;
}

export async function compile(project: Project, options: CompileOptions = {}): Promise<Manuscript> {
  const { readOnly } = project;
  if (readOnly) throw new Problem(readOnly.message, readOnly.path, readOnly.line);
  const { preset = presetOf(project), format = "markdown", progress = noProgress } = options;
  const reader = new Reader(project, preset, format, options.wayTo ?? ((path) => project.relative(path)));
  const scope = { ...options, filter: [...preset.filter, ...(options.filter ?? [])], titlesOnly: !preset.text };
  const entries = await select(project, scope, reader.warn);
  await options.gate?.(entries);
  const slots = await plan(project, preset, entries, options.only, reader.warn);
  if (!slots.length) throw new Problem("There is nothing to join: no included item with a file matches.", project.path);
  reader.references.survey(slots);
  const drafts = await draftAll(reader, slots, progress);

  // Plain text needs none of the passes, and is not kept waiting for their code.
  const { replacements, typography, synopses, notes } = preset;
  const isPlain = !hasLayouts(preset) && !replacements.length && !typography && !synopses && !notes;
  if (!isPlain || reader.forWriter || reader.hasPlaceholders || project.setting("separator").includes("<$"))
    await (await import("./passes/passes")).runPasses(reader, drafts, options);

  const { references } = reader;
  const sections = drafts
    .filter(({ slot, pieces }) => pieces.length || slot.hasText || slot.layout.newPage || references.isWanted(slot))
    .map((draft) => new Finished(draft, reader));
  const hasOwnTitlePage =
    (preset.titlePage ?? reader.forWriter) &&
    slots.some(({ matter, entry }) => matter === "front" && /^title ?page$/i.test(entry.title));
  let whole: Passage | undefined;
  const manuscript: Manuscript = {
    preset: hasOwnTitlePage ? { ...preset, titlePage: false } : preset,
    sections,
    linked: references.wanted,
    hasMarkers: reader.hasMarkers,
    get passage(): Passage {
      return (whole ??= joinPassages(partsOf(project, manuscript)));
    },
    warnings: reader.warnings,
    sources: reader.sources,
    fill: async (template) => (await import("./placeholders/expand")).fill(reader, drafts, options, template),
  };
  return manuscript;
}

/** Such as "12 items". Groups that only lend a heading do not count, unless there is nothing else. */
export function countItems({ sections }: Manuscript): string {
  return counted(sections.filter(({ entry }) => entry.file).length || sections.length, "item");
}

/** What takes a look at the note's properties is worked out when asked for, which plain concat never does. */
class Finished implements Section {
  readonly entry: Entry;
  readonly heading: Passage | null = null;
  readonly level: number;
  readonly role: Role;
  readonly newPage: boolean;
  readonly separator: string = "";
  readonly body: Passage;
  readonly footnotes: Passage[] = [];
  private readonly slot: Slot;

  constructor(
    { slot, pieces }: Draft,
    private readonly reader: Reader,
  ) {
    this.slot = slot;
    this.entry = slot.entry;
    this.level = slot.level;
    this.role = slot.role;
    this.newPage = slot.layout.newPage;
    const blocks: Passage[] = [];
    for (const { kind, passage } of pieces) {
      if (kind === "separator") this.separator = passage.text;
      else if (kind === "heading") this.heading = passage.text ? passage : null;
      else (kind === "footnote" ? this.footnotes : blocks).push(passage);
    }
    this.body = joinBlocks(blocks, reader.preset.script);
  }

  get title(): string {
    return (this.heading && plainText(this.heading.text)) || this.slot.name;
  }

  get matter(): Matter {
    return this.slot.matter;
  }

  get anchor(): string {
    return this.reader.references.anchorOf(this.slot);
  }
}

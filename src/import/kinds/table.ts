import type { Progress } from "../../project/progress";
import { rowsOf, type Description } from "../description";
import { Reading, type Choices, type Reader } from "../read/reading";
import type { Source } from "../source/source";
import { findLongform, findMcpWriting, findMdBook, findScrivener, findSynced, named, type Finder } from "./finders";

/** A project that was found in a source. */
export interface Found {
  kind: Kind;
  folder: string;
  /** The file that says what it is. Empty for kinds that have none. */
  index: string;
}

interface Traits {
  label: string;
  find: Finder;
  load: () => Promise<{ read: Reader }>;
  /** Its files can stay where they are, under a new binder.md. */
  adoptable?: true;
}

/** In the order in which they are tried. The keys are what `--from` takes. */
const TRAITS = {
  scrivener: { label: "Scrivener", find: findScrivener, load: () => import("./scrivener/read") },
  "emacs-binder": {
    label: "Emacs Binder",
    find: named(".binder.el"),
    load: () => import("./emacs/read"),
    adoptable: true,
  },
  prosemark: { label: "Prosemark", find: named("_binder.md"), load: () => import("./prosemark/read"), adoptable: true },
  stego: { label: "Stego", find: named("stego-project.json"), load: () => import("./stego/read") },
  inkhaven: { label: "Inkhaven", find: named("inkhaven.hjson"), load: () => import("./inkhaven/read") },
  longform: { label: "Longform", find: findLongform, load: () => import("./longform/read"), adoptable: true },
  mdbook: { label: "mdBook", find: findMdBook, load: () => import("./mdbook/read"), adoptable: true },
  "mcp-writing": { label: "mcp-writing", find: findMcpWriting, load: () => import("./mcp-writing/read") },
  "scrivener-sync": { label: "Scrivener sync folder", find: findSynced, load: () => import("./scrivener/synced") },
  text: { label: "One long file", find: async () => [], load: () => import("./text/read") },
} satisfies Record<string, Traits>;

export type Kind = keyof typeof TRAITS;
export const KINDS: Readonly<Record<Kind, Traits>> = TRAITS;

/** Reads a project whole, and writes nothing. */
export async function describeProject(
  source: Source,
  { kind, folder, index }: Found,
  choices: Choices,
  progress: Progress,
): Promise<Description> {
  source.used.clear();
  source.guessed.clear();
  const reading = new Reading(source, folder, index, choices, progress);
  const described = await (await KINDS[kind].load()).read(reading);
  rowsOf(described.pieces);
  return {
    ...described,
    title: described.title.replace(/[\s\p{Cc}]+/gu, " ").trim(),
    remarks: [...reading.remarks, ...source.guessed.values()],
    caveats: reading.caveats,
  };
}

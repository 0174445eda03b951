// What the writer chose in the compile dialog, and what this device remembers of it.
import type { App } from "obsidian";
import type { Recipe } from "../../compile/output";
import { asList, asText, isRecord, type Properties } from "../../markdown/properties";
import { readFilter } from "../../outline/filter";
import type { Project } from "../../project/project";

const STORAGE_KEY = "binder-compile";

const SCOPES = ["all", "filter", "marks", "branch"] as const;

export interface Choice {
  preset: string;
  scope: (typeof SCOPES)[number];
  /** `markdown`, `files`, `quarto` or a key of `FORMATS`. */
  format: string;
  /** As `readSplit` takes it. */
  split: string;
}

interface LastRun extends Choice, Pick<Recipe, "filter" | "only"> {
  /** The project's `preset` at the time. A change of that outweighs the last choice. */
  projectPreset: string;
}

function stored(app: App, part: "runs" | "written"): Properties {
  const all: unknown = app.loadLocalStorage(STORAGE_KEY);
  return isRecord(all) && isRecord(all[part]) ? all[part] : {};
}

function store(app: App, part: "runs" | "written", more: Properties): void {
  const present = Object.entries({ ...stored(app, part), ...more }).filter(([path]) => app.vault.getFileByPath(path));
  app.saveLocalStorage(STORAGE_KEY, {
    runs: stored(app, "runs"),
    written: stored(app, "written"),
    [part]: Object.fromEntries(present),
  });
}

export function lastRun(app: App, project: Project): LastRun | undefined {
  const run = stored(app, "runs")[project.path];
  if (!isRecord(run)) return undefined;
  return {
    preset: asText(run.preset),
    scope: SCOPES.find((scope) => scope === run.scope) ?? "all",
    format: asText(run.format),
    split: asText(run.split),
    filter: readFilter(run.filter),
    only: Array.isArray(run.only) ? run.only.map(asText) : asList(run.only),
    projectPreset: asText(run.projectPreset),
  };
}

export function rememberRun(app: App, project: Project, run: LastRun): void {
  store(app, "runs", { [project.path]: run });
}

/** The digests of exported files, by path. A Word file cannot say for itself that nobody has edited it. */
export function writtenDigests(app: App): Properties {
  return stored(app, "written");
}

export function rememberWritten(app: App, path: string, digest: string): void {
  store(app, "written", { [path]: digest });
}

import fs from "node:fs";
import path from "node:path";
import { partsOf } from "../../compile/join";
import { countItems, type CompileOptions } from "../../compile/manuscript";
import { manuscriptNote, recipeFor } from "../../compile/output";
import type { Passage } from "../../compile/passage";
import { presetOf, type Preset } from "../../compile/preset";
import { MissingFiles, type Scope } from "../../compile/selection";
import { compileForOutput } from "../../export/gated";
import { lookUp } from "../../project/lookup";
import type { Project } from "../../project/project";
import { print, warn, type Call, type Run } from "../command";
import type { Disk } from "../disk";
import { openProject } from "../open";
import { wayFrom, writeOutput } from "../output";
import { withProgress } from "../progress";

export function timesOn(disk: Disk): CompileOptions["timesOf"] {
  return (file) => {
    const found = fs.statSync(disk.locate(file), { throwIfNoEntry: false });
    return found && { created: found.birthtimeMs || found.mtimeMs, modified: found.mtimeMs };
  };
}

export async function scopeOf(project: Project, call: Call): Promise<Scope> {
  const only = await Promise.all(call.options("only").map((name) => lookUp(project, name)));
  return { filter: call.filter, only: only.length ? only : undefined, allowMissing: call.flag("allow-missing") };
}

export function suggestAllowMissing(error: unknown): never {
  if (error instanceof MissingFiles) error.message += " Use --allow-missing to go on regardless.";
  throw error;
}

/** Making one string of a long book, only to encode it, would copy it twice more. */
function printParts(parts: readonly (string | Passage)[]): void {
  const texts = parts.map((part) => (typeof part === "string" ? part : part.text));
  const bytes = Buffer.allocUnsafe(3 * texts.reduce((sum, text) => sum + text.length, 0));
  const length = texts.reduce((at, text) => at + bytes.write(text, at), 0);
  process.stdout.write(bytes.subarray(0, length));
}

export async function writeMarkdown(project: Project, disk: Disk, preset: Preset, call: Call): Promise<void> {
  const scope = await scopeOf(project, call);
  const output = ["-", "/dev/stdout"].includes(call.option("output") ?? "-") ? undefined : call.option("output");
  const wayTo = wayFrom(output === undefined ? disk.locate(project.folder) : path.dirname(path.resolve(output)), disk);
  const manuscript = await withProgress((progress) =>
    compileForOutput(project, { ...scope, preset, wayTo, progress, timesOf: timesOn(disk) }).catch(suggestAllowMissing),
  );
  warn(manuscript.warnings);
  if (output === undefined) return printParts(partsOf(project, manuscript));
  const note = manuscriptNote(manuscript, recipeFor(project, scope, wayTo(project.path)));
  writeOutput(output, note, disk, manuscript.sources);
  print(`Joined ${countItems(manuscript)} into ${output}.`);
}

export const concat: Run = async (call) => {
  const { project, disk } = await openProject(call.word(0));
  await writeMarkdown(project, disk, presetOf(project, call.option("preset")), call);
};

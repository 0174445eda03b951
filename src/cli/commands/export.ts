import fs from "node:fs";
import path from "node:path";
import { deflateRawSync } from "node:zlib";
import { countItems } from "../../compile/manuscript";
import { presetOf } from "../../compile/preset";
import { FORMATS } from "../../export/formats";
import { presetFor, runExport } from "../../export/run";
import type { SplitOptions } from "../../export/split/write";
import { counted, Problem } from "../../markdown/problem";
import { Library } from "../../project/library";
import type { Project } from "../../project/project";
import { print, UsageError, warn, type Call, type Run } from "../command";
import { scopeOf, suggestAllowMissing, timesOn, writeMarkdown } from "./concat";
import { Disk } from "../disk";
import { openProject } from "../open";
import { refuseSource, wayFrom } from "../output";
import { withProgress } from "../progress";
import { explain, writeWhole } from "../write";

const CHOICES = [...Object.keys(FORMATS), "markdown", "files", "quarto"];

function holds(file: string, content: string | Uint8Array): boolean {
  return !!fs.statSync(file, { throwIfNoEntry: false })?.isFile() && fs.readFileSync(file).equals(Buffer.from(content));
}

async function writeFolder(
  project: Project,
  disk: Disk,
  how: Pick<SplitOptions, "preset" | "format" | "split">,
  call: Call,
  output: string,
): Promise<void> {
  const root = path.resolve(output);
  if (explain(output, () => fs.statSync(root, { throwIfNoEntry: false })?.isDirectory()) === false)
    throw new Problem("This is a file, and split output needs a folder.", output);
  const { writeSplit } = await import("../../export/split/write");
  const options = { ...(await scopeOf(project, call)), ...how, wayTo: wayFrom(root, disk), timesOf: timesOn(disk) };
  const library = await Library.open(new Disk(root));
  const isSource = (file: string, sources: ReadonlySet<string>): boolean =>
    sources.has(disk.vaultPath(path.join(root, file)));
  const { manuscript, paths } = await withProgress((progress) =>
    writeSplit(project, { ...options, progress }, { library, folder: "", isSource }).catch(suggestAllowMissing),
  );
  warn(manuscript.warnings);
  print(`Wrote ${counted(paths.length, "file")} into ${output}.`);
}

export const exportBook: Run = async (call) => {
  const [format = "", output] = [call.option("to")?.toLowerCase(), call.option("output")];
  if (!CHOICES.includes(format)) throw new UsageError(`Give --to one of ${CHOICES.join(", ")}.`);
  if (!output) throw new UsageError("Say where to write with -o PATH.");
  const typed = call.option("split");
  const split = typed === undefined ? "item" : (await import("../../export/split/chapters")).readSplit(typed);
  if (split === undefined) throw new UsageError("Give --split item, chapter or a depth from 1.");
  if (typed !== undefined && format !== "files" && format !== "quarto")
    throw new UsageError("Only files and quarto take --split.");
  const { project, disk } = await openProject(call.word(0));
  const name = call.option("preset");
  const preset = name === undefined ? presetFor(project, format) : presetOf(project, name);
  if (format === "markdown") return writeMarkdown(project, disk, preset, call);

  if (format === "files" || format === "quarto")
    return writeFolder(project, disk, { preset, format, split }, call, output);

  const scope = await scopeOf(project, call);
  refuseSource(output, disk, project.sources);
  const deflate = (bytes: Uint8Array): Uint8Array => deflateRawSync(bytes, { level: 1 });
  const { content, beside, manuscript } = await withProgress((progress) =>
    runExport(
      project,
      { ...scope, preset, format, progress, deflate, timesOf: timesOn(disk) },
      path.parse(output).name,
    ).catch(suggestAllowMissing),
  );
  warn(manuscript.warnings);
  // The file itself comes last, so that it never names a picture that is not there yet.
  const files = [...(beside ?? [])]
    .map(([file, bytes]) => [path.join(path.dirname(output), file), bytes] as const)
    .filter(([file, bytes]) => !explain(file, () => holds(file, bytes)))
    .concat([[output, content]]);
  for (const [file] of files) refuseSource(file, disk, manuscript.sources);
  for (const [file, bytes] of files) explain(file, () => writeWhole(file, bytes, "replace"));
  print(`Exported ${countItems(manuscript)} to ${output}.`);
};

import { counted, Problem } from "../../markdown/problem";
import { withUnixLineEnds } from "../../markdown/text";
import { branch } from "../../project/entry";
import { lookUp } from "../../project/lookup";
import { compareNames, joinPath } from "../../project/paths";
import type { Project } from "../../project/project";
import { snapshotCounts } from "../../safety/snapshots/histories";
import { restoreAll } from "../../safety/snapshots/restore";
import { describeTaken, presentText, snapshotFiles, snapshotsOf } from "../../safety/snapshots/snapshots";
import { print, printJson, UsageError, warn, type Run } from "../command";
import { openProject } from "../open";
import { withProgress } from "../progress";

export const snapshot: Run = async (call) => {
  const { project } = await openProject(call.word(0));
  const named = await Promise.all(call.words.slice(1).map((name) => lookUp(project, name)));
  const lost = named.find(({ kind }) => kind === "missing");
  if (lost) throw new Problem("This file is missing, so no snapshot was taken.", lost.file?.path);
  const entries = named.length ? named.flatMap(branch) : project.entries;
  warn(entries.flatMap(({ file }) => (file?.missing ? { path: file.path, message: "This file is missing." } : [])));
  const paths = named.length ? entries.flatMap(({ path }) => path ?? []) : project.sources;
  print(describeTaken(await withProgress((progress) => snapshotFiles(project, paths, call.option("name"), progress))));
};

/** The binder, a notes file and a deleted scene have histories too, and go by their paths. */
async function fileNamed(project: Project, name: string): Promise<string> {
  const owners = await snapshotCounts(project);
  const path = joinPath(project.folder, name);
  if (owners.has(path)) return path;
  const entry = await lookUp(project, name).catch((error: unknown) => {
    if (!owners.has(`${path}.md`)) throw error;
  });
  if (entry && !entry.file) throw new Problem(`“${entry.title}” has no file, so it has no snapshots.`, project.path);
  return entry?.file?.path ?? `${path}.md`;
}

/** The way to the snapshots of a scene that is gone, when its old name is forgotten. */
async function listHistories(project: Project, asJson: boolean): Promise<void> {
  const files = [...(await snapshotCounts(project))]
    .sort(([a], [b]) => compareNames(a, b))
    .map(([path, snapshots]) => ({ path: project.relative(path), snapshots, gone: !project.library.paths.has(path) }));
  if (asJson) return printJson({ files });
  const lines = files.map(
    ({ path, snapshots, gone }) => `${path}${gone ? " (gone)" : ""}: ${counted(snapshots, "snapshot")}`,
  );
  print(lines.join("\n") || "This project has no snapshots.");
}

export const history: Run = async (call) => {
  const [verb, other] = ["show", "compare", "restore"].filter((name) => call.option(name) !== undefined);
  if (other) throw new UsageError("Give only one of --show, --compare and --restore.");
  if (verb && !/^\d+$/.test(call.option(verb) ?? "")) throw new UsageError(`Give --${verb} a snapshot's number.`);
  if (verb && call.words.length < 2) throw new UsageError(`Name the item to use --${verb} on.`);
  const { project, library } = await openProject(call.word(0));
  if (call.words.length < 2) return listHistories(project, call.flag("json"));
  const file = await fileNamed(project, call.word(1));
  // The oldest is the first, so that a number still holds after another snapshot.
  const snapshots = (await snapshotsOf(project, file)).reverse();
  if (!verb) {
    const rows = snapshots.map(({ taken, names, path }, at) => ({
      number: at + 1,
      taken,
      names,
      path: project.relative(path),
    }));
    if (call.flag("json")) return printJson({ snapshots: rows });
    const lines = rows.map(({ number, taken, names }) =>
      `${number}  ${taken.toISOString()}  ${names.join(", ")}`.trimEnd(),
    );
    return print(lines.join("\n") || "There are no snapshots of this file.");
  }
  const chosen = snapshots[Number(call.option(verb)) - 1];
  if (!chosen) throw new Problem(`This file has ${counted(snapshots.length, "snapshot")}.`, file);
  if (verb === "show") return void process.stdout.write(chosen.text);
  if (verb === "restore") {
    await restoreAll(project, file, chosen.text);
    return print(`Restored ${project.relative(file)} from snapshot ${call.option(verb)}.`);
  }
  const { compare } = await import("../../safety/snapshots/compare");
  const present = library.paths.has(file) ? await presentText(library, file) : "";
  const marks = { both: ["", ""], then: ["[-", "-]"], now: ["{+", "+}"] };
  const changed = compare(withUnixLineEnds(chosen.text), withUnixLineEnds(present)).flatMap((passage) =>
    "words" in passage ? passage.words.map(({ side, text }) => marks[side].join(text)).join("") : [],
  );
  print(changed.join("\n\n") || "The words are the same.");
};

// Writes a compiled book into the vault, over nothing but Binder's own unedited output.
import type { App } from "obsidian";
import type { CompileOptions, Manuscript } from "../../compile/manuscript";
import { digest, outputName, writeManuscript } from "../../compile/output";
import type { Preset } from "../../compile/preset";
import { FORMATS } from "../../export/formats";
import { compileForOutput } from "../../export/gated";
import { runExport } from "../../export/run";
import { readSplit } from "../../export/split/chapters";
import { writeSplit } from "../../export/split/write";
import { counted, Problem, reasonOf } from "../../markdown/problem";
import { exportFolder } from "../../project/adding";
import { joinPath, relativePath } from "../../project/paths";
import type { Project } from "../../project/project";
import { report } from "../dialogs/warnings";
import { openPath } from "../panes";
import { rememberWritten, writtenDigests } from "./choice";

export type Order = CompileOptions & { preset: Preset; format: string; split: string };

interface Delivered {
  manuscript: Manuscript;
  message: string;
  /** A file that the app can show. */
  open?: string;
}

/** Where the output goes if that name is free. */
export function destinationOf(project: Project, { preset, format }: Pick<Order, "preset" | "format">): string {
  if (format === "markdown") return joinPath(project.folder, `${outputName(project, preset, "manuscript")}.md`);
  const stem = joinPath(exportFolder(project), outputName(project, preset));
  return FORMATS[format] ? `${stem}.${FORMATS[format].extension}` : `${stem} ${format}`;
}

export async function deliver(app: App, project: Project, order: Order): Promise<Delivered> {
  const { format } = order;
  if (format === "markdown") {
    const manuscript = await compileForOutput(project, order);
    const path = await writeManuscript(project, manuscript, order);
    return { manuscript, message: `Compiled to ${path}.`, open: path };
  }
  if (format !== "files" && format !== "quarto") return deliverFile(app, project, order);
  const folder = destinationOf(project, order);
  const { manuscript, paths } = await writeSplit(
    project,
    {
      ...order,
      format,
      asNotes: format === "files",
      split: readSplit(order.split) ?? "item",
      wayTo: (path) => relativePath(folder, path),
    },
    { library: project.library, folder, isSource: (path, sources) => sources.has(path) },
  );
  return { manuscript, message: `Wrote ${counted(paths.length, "file")} into ${folder}.`, open: paths[0] };
}

export async function announce(app: App, { manuscript, message, open }: Delivered): Promise<void> {
  report(app, message, manuscript.warnings);
  if (open) await openPath(app, open, { pane: "tab", reuse: true });
}

function bytesOf(content: string | Uint8Array): Uint8Array {
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}

/** The app has no atomic write of bytes, so the last good export is put back if this one breaks off. */
async function replaceFile({ vault }: App, { library }: Project, path: string, bytes: Uint8Array): Promise<void> {
  const file = vault.getFileByPath(path);
  if (!file) return library.create(path, bytes);
  const old = await vault.readBinary(file);
  await vault.modifyBinary(file, new Uint8Array(bytes).buffer).catch(async (error: unknown) => {
    await vault.modifyBinary(file, old).catch(() => undefined);
    const isWhole = digest(new Uint8Array(await vault.readBinary(file))) === digest(new Uint8Array(old));
    const state = isWhole ? "The last export is still there." : "It is now damaged: export again.";
    throw new Problem(`This file could not be written (${reasonOf(error)}). ${state}`, path);
  });
}

async function deliverFile(app: App, project: Project, order: Order): Promise<Delivered> {
  const { library } = project;
  const [folder, name, written] = [exportFolder(project), outputName(project, order.preset), writtenDigests(app)];
  const digestAt = async (path: string): Promise<string | undefined> => {
    const found = library.find(path);
    return found === undefined ? undefined : digest(await library.files.read(found));
  };
  const isFree = async (path: string, sources: ReadonlySet<string>): Promise<boolean> =>
    !sources.has(library.find(path) ?? path) && [undefined, written[path]].includes(await digestAt(path));

  let sources = project.sources;
  for (let count = 1, clashes = 0; ; count++) {
    const stem = count > 1 ? `${name} ${count}` : name;
    const path = joinPath(folder, `${stem}.${FORMATS[order.format]?.extension}`);
    if (!(await isFree(path, sources))) continue;
    const { content, beside, manuscript } = await runExport(project, order, stem);
    sources = manuscript.sources;
    // The file itself comes last, so that it never names a picture that is not there yet.
    const files = new Map<string, Uint8Array>();
    for (const [file, bytes] of beside ?? []) {
      if ((await digestAt(joinPath(folder, file))) !== digest(bytesOf(bytes)))
        files.set(joinPath(folder, file), bytesOf(bytes));
    }
    files.set(path, bytesOf(content));
    let clash: string | undefined;
    for (const file of files.keys()) if (!(await isFree(file, sources))) clash = file;
    // The files beside it are named after it, so the next name gets round one of the writer's.
    if (clash && ++clashes > 10) throw new Problem("This file is yours or was edited, so the export stopped.", clash);
    if (clash) continue;
    await order.progress?.("Writing", 0, 1);
    for (const [file, bytes] of files) {
      await replaceFile(app, project, file, bytes);
      rememberWritten(app, file, digest(bytes));
    }
    return { manuscript, message: `Exported to ${path}.`, open: order.format === "pdf" ? path : undefined };
  }
}

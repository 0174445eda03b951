import fs from "node:fs";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { rowsOf, type Description } from "../../import/description";
import { areOneProject, detect, isOneNote } from "../../import/kinds/detect";
import { describeProject, KINDS, type Found, type Kind } from "../../import/kinds/table";
import type { Choices } from "../../import/read/reading";
import { refuseHuge } from "../../import/source/shelf";
import { Source } from "../../import/source/source";
import { adoptProject } from "../../import/write/adopt";
import { REPORT } from "../../import/write/names";
import { writeProject } from "../../import/write/project";
import { zipShelf } from "../../import/source/zip";
import { counted, Problem } from "../../markdown/problem";
import { BINDER_NAME } from "../../project/binders";
import { Cancelled, type Progress } from "../../project/progress";
import { print, UsageError, warn, type Call, type Run } from "../command";
import { withProgress } from "../progress";
import { refuseUnlessEmpty } from "../output";
import { explain } from "../write";
import { DiskShelf, isWithin } from "./shelf";
import { nearestFolder, Staging } from "./staging";

/** The report has them all. */
const WARNINGS_SHOWN = 20;

interface Opened {
  source: Source;
  found: Found;
  description: Description;
  /** The project's folder on the disk, unless it is in a zip. */
  place?: string;
  /** The file that was named, rather than a folder or a zip. */
  file?: string;
}

function choicesOf(call: Call): Choices {
  const [level, separator] = [call.option("level"), call.option("separator")];
  if (level !== undefined && !/^[1-6]$/.test(level)) throw new UsageError("--level takes a number from 1 to 6.");
  if (level && separator !== undefined) throw new UsageError("Give --level or --separator, not both.");
  if (separator?.trim() === "") throw new UsageError("--separator takes the text of a line.");
  const markdown = call.flag("no-markdown") ? false : call.flag("markdown") || undefined;
  return { markdown, separator, level: level ? Number(level) : undefined };
}

async function open(call: Call, progress: Progress): Promise<Opened> {
  const [name, kind, choices] = [call.word(0), call.option("from"), choicesOf(call)];
  if (kind !== undefined && !Object.hasOwn(KINDS, kind))
    throw new UsageError(`--from takes one of ${Object.keys(KINDS).join(", ")}.`);
  const real = explain(name, () => fs.realpathSync(name));
  const stats = fs.statSync(real);
  const isZip = stats.isFile() && /\.zip$/i.test(real);
  if (isZip) refuseHuge(stats.size, name);
  const disk = isZip ? undefined : new DiskShelf(stats.isDirectory() ? real : path.dirname(real));
  const readZip = (): Uint8Array => explain(name, () => fs.readFileSync(real));
  const source = new Source(disk ?? (await zipShelf(readZip(), name, progress)));
  const file = isZip || stats.isDirectory() ? undefined : path.basename(real);
  const all = await detect(source, { file, kind: kind as Kind | undefined }, progress);
  const found = all[0] as Found;
  if (!(await areOneProject(source, all))) {
    const names = all.slice(0, 10).map(({ kind, folder, index }) => (kind === "longform" ? index : folder));
    throw new Problem(`There are ${counted(all.length, "project")} here. Name one of them: ${names.join(", ")}.`, name);
  }
  const description = await describeProject(source, found, choices, progress);
  for (const path of found.kind === "text" ? [] : (disk?.passedOver ?? [])) {
    description.remarks.push({ message: "This cannot be read, or is a link that may lead outside the source.", path });
  }
  return { source, found, description, file, place: disk && path.join(disk.root, found.folder) };
}

/** Lets Ctrl+C stop the work at a point from which it can clean up. */
async function stoppable<Result>(work: (progress: Progress) => Promise<Result>): Promise<Result> {
  let [stopped, next] = [false, 0];
  const stop = (): void => void (stopped = true);
  process.once("SIGINT", stop).once("SIGTERM", stop);
  try {
    return await withProgress((show) =>
      work(async (...state) => {
        await show(...state);
        if (performance.now() > next) next = await setImmediate(performance.now() + 50);
        if (stopped) throw new Cancelled();
      }),
    );
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
  }
}

function refuseInside(dir: string, { place, found, file }: Opened): void {
  if (place && !isOneNote(found, file) && isWithin(fs.realpathSync(nearestFolder(path.resolve(dir))), place)) {
    throw new Problem("This folder is inside the source, which is never changed. Choose another.", dir);
  }
}

export const importProject: Run = async (call) => {
  const dir = call.word(1);
  refuseUnlessEmpty(dir);
  const lines = await stoppable(async (progress) => {
    const opened = await open(call, progress);
    const { source, found, description } = opened;
    refuseInside(dir, opened);
    if (call.flag("dry-run")) {
      const rows = rowsOf(description.pieces).map(
        ({ piece, depth, included }) => `${"  ".repeat(depth + 1)}${piece.title}${included ? "" : " (struck)"}`,
      );
      return [`${description.title} (${KINDS[found.kind].label})`, ...rows].map((line) =>
        line.replace(/\p{Cc}/gu, " "),
      );
    }
    const { summary, remarks, warnings } = await writeProject(source, found, description, new Staging(dir), progress);
    warn(warnings.slice(0, WARNINGS_SHOWN));
    return [summary, `${remarks ? `${counted(remarks, "thing")} to look at:` : "Report:"} ${path.join(dir, REPORT)}`];
  });
  print(lines.join("\n"));
};

export const adopt: Run = async (call) => {
  const { summary, warnings } = await stoppable(async (progress) => {
    const { source, found, description, place } = await open(call, progress);
    if (!place || !KINDS[found.kind].adoptable)
      throw new Problem("This cannot be used where it lies. Use binder import.", call.word(0));
    if (await source.find(found.folder, BINDER_NAME)) throw new Problem("This folder already has a binder.", place);
    return adoptProject(source, found, description, new Staging(place));
  });
  warn(warnings);
  print(summary);
};

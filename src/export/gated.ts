// What a manuscript needs from the safety net, which compile itself may not import.
import { compile, type CompileOptions, type Manuscript } from "../compile/manuscript";
import type { Entry } from "../project/entry";
import type { Project } from "../project/project";

export function withSnapshots(project: Project, options: CompileOptions): CompileOptions {
  let counts: Promise<Map<string, number>> | undefined;
  const countAll = async (): Promise<Map<string, number>> =>
    (await import("../safety/snapshots/histories")).snapshotCounts(project);
  const countSnapshots = async (path: string): Promise<number> => (await (counts ??= countAll())).get(path) ?? 0;
  return { ...options, countSnapshots };
}

/** Compiles what is about to be written, which must have reached the preset's stage. A preview need not. */
export function compileForOutput(project: Project, options: CompileOptions): Promise<Manuscript> {
  const stage = options.preset?.stage;
  const gate = async (entries: readonly Entry[]): Promise<void> => {
    if (stage) await (await import("../safety/audit/gate")).requireStage(project, stage, entries);
  };
  return compile(project, { ...withSnapshots(project, options), gate });
}

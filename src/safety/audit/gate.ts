import { counted, describe, Problem } from "../../markdown/problem";
import type { Entry } from "../../project/entry";
import type { Project } from "../../project/project";
import { auditItems } from "./audit";
import { isError } from "./finding";
import { stageOf } from "./stage";

const NAMED = 5;

/** Throws a `Problem` that says what holds these items back from a stage, if anything does. */
export async function requireStage(project: Project, name: string, entries: readonly Entry[]): Promise<void> {
  const stage = stageOf(project, name);
  const errors = (await auditItems(project, entries, stage)).findings.filter(isError);
  if (!errors.length) return;
  const named = errors.slice(0, NAMED).map((error) => describe({ ...error, path: project.relative(error.path) }));
  const more =
    errors.length > NAMED ? [`An audit at that stage lists ${counted(errors.length - NAMED, "more", "more")}.`] : [];
  throw new Problem(
    [`This preset requires the stage ${stage.name}, which is not yet reached.`, ...named, ...more].join("\n"),
  );
}

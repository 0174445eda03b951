import type { Progress } from "../project/progress";
import type { Project } from "../project/project";
import { audit } from "../safety/audit/audit";
import type { Finding } from "../safety/audit/finding";
import { kindOfNote } from "./sheets";

/** The audit as a writer sees it: the sheet of a character or place need not be in the binder. */
export async function auditStory(project: Project, stage?: string, progress?: Progress): Promise<Finding[]> {
  const findings = await audit(project, stage, progress);
  return findings.filter(({ kind, path }) => kind !== "not-in-binder" || !kindOfNote(project, path));
}

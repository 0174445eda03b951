// What a stage asks of an item: a status, and the required properties.
import { Problem } from "../../markdown/problem";
import { asList, property, type Properties } from "../../markdown/properties";
import { countLineEnds } from "../../markdown/text";
import { ancestors, type Entry } from "../../project/entry";
import { isProse } from "../../project/paths";
import type { Project } from "../../project/project";
import { rankOf, statusesOf, statusOf } from "../../project/status";
import type { Finding } from "./finding";

const REQUIRED = "required";

export interface Stage {
  name: string;
  rank: number;
  /** From proof on. On a ladder with no proof, at its last step. */
  isLate: boolean;
}

export function stageOf(project: Project, name: string): Stage {
  const statuses = statusesOf(project);
  const [rank, proof] = [rankOf(statuses, name.trim()), rankOf(statuses, "proof")];
  if (rank < 0) throw new Problem(`There is no stage “${name}”. The stages are ${statuses.join(", ")}.`, project.path);
  return { name: statuses[rank] ?? name, rank, isLate: rank >= (proof < 0 ? statuses.length - 1 : proof) };
}

function requiredBy(properties: Properties): string[] {
  return asList(property(properties, REQUIRED))
    .flatMap((keys) => keys.split(",").map((key) => key.trim()))
    .filter(Boolean);
}

function isBlank(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isBlank);
  return value === undefined || value === null || (typeof value === "string" && !value.trim());
}

/** Where an item's status is, or would go. */
function placeOf(project: Project, entry: Entry): Pick<Finding, "path" | "line"> {
  const path = entry.markdownPath ?? entry.notesPath ?? entry.path;
  if (path === null) return { path: project.path, line: entry.item.line + 1 };
  const yaml = project.library.note(path)?.frontmatter ?? "";
  const at = yaml.search(/^status\s*:/im);
  return { path, line: at < 0 ? 1 : countLineEnds(yaml, 0, at) + 2 };
}

/** With no stage, only a status that is not on the ladder is of note. */
export function stageFindings(project: Project, entry: Entry, asked: Stage | undefined): Finding[] {
  const stage = entry.item.included ? asked : undefined;
  const [status, statuses] = [statusOf(entry), statusesOf(project)];
  const rank = rankOf(statuses, status);
  const about = (kind: string, message: string): Finding => ({
    severity: stage ? "error" : "warning",
    kind,
    ...placeOf(project, entry),
    message: `“${entry.title}” ${message}`,
  });
  const findings: Finding[] = [];
  const isText = entry.path !== null && isProse(entry.path);
  if (status && rank < 0) {
    findings.push(
      about("unknown-status", `has the unknown status “${status}”. The statuses are ${statuses.join(", ")}.`),
    );
  } else if (stage && rank < stage.rank && (status || isText)) {
    findings.push(
      about("status", `${status ? `has the status ${status}` : "has no status"}, and must be at ${stage.name}.`),
    );
  }
  if (!stage || !isText) return findings;
  const required = [project.outline.settings, ...ancestors(entry).map(({ properties }) => properties)].flatMap(
    requiredBy,
  );
  for (const key of new Set(required)) {
    const isSet = key.toLowerCase() === "status" || !isBlank(property(entry.properties, key));
    if (!isSet) findings.push(about("missing-property", `is missing the required property “${key}”.`));
  }
  return findings;
}

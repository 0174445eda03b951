import { describe } from "../../markdown/problem";
import { commentsOf } from "../../safety/comments";
import { isError, opening, summaryOf } from "../../safety/audit/finding";
import { fix } from "../../safety/audit/mending";
import { stageOf } from "../../safety/audit/stage";
import { auditStory } from "../../story/audit";
import { print, printJson, type Run } from "../command";
import { openProject } from "../open";
import { withProgress } from "../progress";

export const auditProject: Run = async (call) => {
  const { project } = await openProject(call.word(0));
  const stage = call.option("stage");
  if (stage !== undefined) stageOf(project, stage);
  // Why a binder is read-only is the first finding.
  const fixed = call.flag("fix") && !project.readOnly ? await fix(project) : [];
  const findings = (await withProgress((progress) => auditStory(project, stage, progress))).map(
    ({ severity, path, line, message, kind, fixable = false }) => ({
      severity,
      path: project.relative(path),
      line,
      message,
      kind,
      fixable,
    }),
  );
  if (call.flag("json")) printJson(call.flag("fix") ? { findings, fixed } : { findings });
  else {
    const lines = findings.map((one) => describe({ ...one, message: `${one.severity}: ${one.message}` }));
    const mendable = project.readOnly ? 0 : findings.filter(({ fixable }) => fixable).length;
    print([...fixed, ...lines, summaryOf(findings) + (mendable ? ` --fix mends ${mendable}.` : "")].join("\n"));
  }
  return findings.some(isError) ? 1 : 0;
};

export const listComments: Run = async (call) => {
  const { project } = await openProject(call.word(0));
  const comments = (await commentsOf(project)).map(({ note, line, messages: [text = "", ...replies], resolved }) => ({
    path: project.relative(note.path),
    line,
    text,
    replies,
    resolved,
  }));
  if (call.flag("json")) return printJson({ comments });
  for (const { text, replies, ...place } of comments) {
    const messages = [text, ...replies].map((one) => opening(one, Infinity));
    print(describe({ ...place, message: messages.join("\n    ") }));
  }
};

import path from "node:path";
import { counted } from "../../markdown/problem";
import { createProject } from "../../project/adding";
import { projectFromTemplate } from "../../project/template";
import { writeTutorial } from "../../project/tutorial";
import { print, UsageError, type Run } from "../command";
import { openProject, openVault } from "../open";
import { refuseUnlessEmpty } from "../output";

export const init: Run = async (call) => {
  const { library, folder } = await openVault(call.word(0));
  const title = call.option("title") ?? path.basename(path.resolve(call.word(0)));
  const project = await createProject(library, folder, title, call.flag("add-all"));
  const files = project.entries.filter((entry) => entry.file).length;
  print(`Made ${path.join(call.word(0), "binder.md")} with ${counted(files, "file")}.`);
};

export const tutorial: Run = async (call) => {
  refuseUnlessEmpty(call.word(0));
  const { library, folder } = await openVault(call.word(0));
  await writeTutorial(library, folder);
  print(`Wrote the tutorial into ${call.word(0)}.`);
};

export const fromTemplate: Run = async (call) => {
  const [dir, name] = [call.word(0), call.option("template")];
  if (!name) throw new UsageError("Name the project to start from with --template PROJECT.");
  const [{ project: template }, { library, folder }] = [await openProject(name), await openVault(dir)];
  const facts = { title: call.option("title") ?? path.basename(path.resolve(dir)), author: call.option("author") };
  const project = await projectFromTemplate(template, library, folder, facts);
  print(`Made “${project.title}” with ${counted(project.entries.length, "item")} in ${dir}.`);
};

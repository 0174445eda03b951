import { passes } from "../../outline/filter";
import { loadParts, partsOf, unsearched } from "../../story/parts";
import { excerptOf, lineOf, readQuery, search } from "../../story/search";
import { print, printJson, UsageError, warn, type Run } from "../command";
import { openProject } from "../open";

export const searchProject: Run = async (call) => {
  const order = call.option("order") ?? "rank";
  if (order !== "rank" && order !== "book") throw new UsageError("--order is rank or book.");
  const query = readQuery(call.words.slice(1).join(" "));
  if (!query.terms.length) throw new UsageError("The query has no word to look for.");
  const { project } = await openProject(call.word(0));
  warn([...(await loadParts(project)), ...unsearched(project)]);
  const { filter } = call;
  const entries = project.entries.filter((entry) => passes(entry, filter));
  const hits = search(partsOf(project, entries), query, order).map((hit) => ({
    path: project.relative(hit.part.path),
    line: lineOf(hit),
    excerpt: excerptOf(hit, query).text,
    title: hit.part.entry.title,
    field: hit.part.field,
  }));
  if (call.flag("json")) printJson({ hits });
  else if (hits.length) print(hits.map(({ path, line, excerpt }) => `${path}:${line}: ${excerpt}`).join("\n"));
  else process.stderr.write("Nothing was found.\n");
};

import { stringify } from "yaml";
import { authorOf, languageOf } from "../../compile/facts";
import { isWrapper } from "../../compile/plan/shape";
import { ancestors, type Entry } from "../../project/entry";
import type { Project } from "../../project/project";
import type { Chapter } from "./chapters";

interface Part {
  part: string;
  chapters: string[];
}

/** The outline as a Quarto book, which has parts and chapters and nothing deeper. `index` is its home page. */
export function quartoConfig(project: Project, files: ReadonlyMap<Chapter, string>, index: string): string {
  const topOf = (entry: Entry): Entry =>
    [entry, ...ancestors(entry)].reverse().find((one) => !isWrapper(project, one)) ?? entry;
  const chapters: (string | Part)[] = [index];
  let top: Entry | undefined;
  for (const [{ entry }, file] of files) {
    const above = topOf(entry);
    if (above === entry) chapters.push(file);
    else {
      // A part that has a file of its own was just listed, and that file becomes its page.
      const open = above === top ? chapters.pop() : undefined;
      const part = typeof open === "object" ? open : { part: open ?? above.title, chapters: [] };
      part.chapters.push(file);
      chapters.push(part);
    }
    top = above;
  }
  const author = authorOf(project).name || undefined;
  // Numbers are the preset's business, and are already in the titles.
  const config = {
    project: { type: "book" },
    book: { title: project.title, author, chapters },
    lang: languageOf(project),
    "number-sections": false,
  };
  return stringify(config, { lineWidth: 0, version: "1.1" });
}

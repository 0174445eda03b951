import fc from "fast-check";
import { applyChanges } from "../../src/markdown/text";
import { compare } from "../../src/safety/snapshots/compare";
import { restoreAll, restorePassage } from "../../src/safety/snapshots/restore";
import { snapshotsOf } from "../../src/safety/snapshots/snapshots";
import { book, openProject, seeded } from "../kit";

const changed = (then, now) => compare(then, now).flatMap((passage) => ("words" in passage ? [passage] : []));
const marked = (then, now) =>
  changed(then, now).map(({ words }) =>
    words.map(({ side, text }) => ({ both: text, then: `[${text}]`, now: `{${text}}` })[side]).join(""),
  );

test("paragraphs are paired by likeness, and compared by words", () => {
  const then = "Same.\n\nCut whole.\n\nThe old grey ferry left at dawn.\n\n他走了。";
  expect(marked(then, "Same.\n\nThe new red ferry left at dawn.\n\n她走了。\n\nAdded.")).toEqual([
    "[Cut whole.]",
    "The [old grey]{new red} ferry left at dawn.",
    "[他]{她}走了。",
    "{Added.}",
  ]);
});

test("a space that both sides end with is not marked", () => {
  expect(marked("At dawn with him.", "At first light with him.")).toEqual(["At [dawn]{first light} with him."]);
});

test.each([
  ["A.\n\nB.", "A."],
  ["A.\n\nB.\n", "B.\n"],
  ["A.\nB.\nC.", "A.\nC."],
  ["A.\n\nC.", "A.\nB.\n\nC."],
  ["A.\n", "A.\n\nB.\n"],
  ["A.", ""],
  ["The ferry left\nat dawn today.", "The ferry\nleft at dusk today."],
])("one passage turns the text back into %j", (then, now) => {
  expect(changed(then, now).map(({ restore }) => applyChanges(now, [restore]))).toEqual([then]);
});

test.each([
  ["Cut.\n\nB.", "---\nstatus: draft\n---\nB.", ["B.", "---\nstatus: draft\n---\n\nCut.\n\nB."]],
  ["---\na: 1\nb: 2\n---\nB.", "\nNew.\n\nB.", ["---\na: 1\nb: 2\n---\nNew.\n\nB.", "\nB."]],
  ["---\na:\n  - 1\n---\nB.", "---\nb: 2\n---\nB.", ["---\na:\n  - 1\n---\nB."]],
])("properties come back whole, and are never exchanged for prose: %j", (then, now, results) => {
  expect(changed(then, now).map(({ restore }) => applyChanges(now, [restore]))).toEqual(results);
});

test("each side can be read from a comparison, and a restore touches one paragraph", () => {
  const paragraph = fc
    .array(fc.constantFrom("Tide", "Gull", "Rope,", "É😀"), { minLength: 1, maxLength: 4 })
    .map((words) => words.join(" "));
  const paragraphs = fc.array(paragraph, { maxLength: 7 });
  fc.assert(
    fc.property(paragraphs, paragraphs, (then, now) => {
      const passages = compare(then.join("\n\n"), now.join("\n\n"));
      const without = (hidden, passage) =>
        passage.same ??
        (passage.words
          .filter(({ side }) => side !== hidden)
          .map(({ text }) => text)
          .join("") ||
          []);
      expect(passages.flatMap((passage) => without("now", passage))).toEqual(then);
      expect(passages.flatMap((passage) => without("then", passage))).toEqual(now);
      for (const passage of passages) {
        if (!("restore" in passage)) continue;
        const expected = passages.flatMap((one) => without(one === passage ? "now" : "then", one));
        expect(applyChanges(now.join("\n\n"), [passage.restore])).toBe(expected.join("\n\n"));
      }
    }),
    seeded(),
  );
});

test("a paragraph too long to compare by words is shown whole", () => {
  const [then, now] = ["a", "b"].map((letter) => Array.from({ length: 30_000 }, (_, at) => letter + at).join(" "));
  expect(marked(then, now)).toEqual([`[${then}]{${now}}`]);
});

test("a restore takes a snapshot first, keeps line ends, and refuses a stale comparison", async () => {
  const { project, files, library } = await openProject(book({ A: "One new.\r\n\r\nTwo new.\r\n" }));
  const now = library.note("A.md").text;
  const [one, two] = changed("One old.\n\nTwo old.\n", now);
  await restorePassage(project, "A.md", now, two.restore);
  await expect(restorePassage(project, "A.md", now, one.restore)).rejects.toThrow("changed meanwhile");
  await restoreAll(project, "A.md", "All old.");
  await restoreAll(project, "Gone.md", "Back.");
  expect([files.text("A.md"), files.text("Gone.md")]).toEqual(["All old.", "Back."]);
  expect((await snapshotsOf(project, "A.md")).map(({ text }) => text)).toEqual([
    "One new.\r\n\r\nTwo old.\r\n",
    "One new.\r\n\r\nTwo new.\r\n",
  ]);
});

test("nothing is restored if the snapshot cannot be stored", async () => {
  const { project, files } = await openProject(book({ A: "Present." }));
  files.create = () => Promise.reject(new Error("The disk is full."));
  await expect(restoreAll(project, "A.md", "Old.")).rejects.toThrow("full");
  expect(files.text("A.md")).toBe("Present.");
});

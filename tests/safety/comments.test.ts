import { commentsOf, replyTo, resolve } from "../../src/safety/comments";
import { snapshotsOf } from "../../src/safety/snapshots/snapshots";
import { book, openProject } from "../kit";

async function first(text) {
  const opened = await openProject(book({ A: text }));
  return { ...opened, comment: (await commentsOf(opened.project))[0] };
}

test("comments come in book order, with their replies and those of embedded notes", async () => {
  const scenes = { Z: "%% one ↳ yes %% `%% no %%`\n![[E]]\n%%\ntwo\n%%", A: "<!-- no --> %% four %% %% open" };
  const { project } = await openProject({ ...book(scenes), "E.md": "%%three%%" });
  expect((await commentsOf(project)).map(({ note, line, messages }) => [note.path, line, ...messages])).toEqual([
    ["Z.md", 1, "one", "yes"],
    ["Z.md", 3, "two"],
    ["E.md", 1, "three"],
    ["A.md", 1, "four"],
  ]);
});

test.each([
  ["a %% why %% b", "So.", "a %% why ↳ So. %% b"],
  ["# a %%why%%", "100%%%\n\nsure%", "# a %%why ↳ 100% % % sure% %%"],
  ["%%\r\nwhy\r\n%%\r\n", "So.", "%%\r\nwhy\r\n↳ So.\r\n%%\r\n"],
  ["> %%\n> why\n> %%", "So.", "> %%\n> why\n> ↳ So.\n> %%"],
])("a reply stays within %j", async (text, reply, after) => {
  const { project, files, comment } = await first(text);
  await replyTo(project, comment, reply);
  expect(files.text("A.md")).toBe(after);
});

test.each([
  ["a %% c %% b", "a b"],
  ["a %% c %%, b", "a, b"],
  ["a%% c %%b", "ab"],
  ["%% c %% b", "b"],
  ["a\r\n\r\n%%\r\nc\r\n%%\r\n\r\nb", "a\r\n\r\nb"],
  ["a\n%% c %%\n\nb", "a\n\nb"],
  ["a\n%% c %%\nb", "a\nb"],
])("resolving %j leaves %j, a snapshot and an undo", async (text, after) => {
  const { project, files, comment } = await first(text);
  await resolve(project, comment);
  expect(files.text("A.md")).toBe(after);
  expect(await snapshotsOf(project, "A.md")).toMatchObject([{ text }]);
  await project.history.undo();
  expect(files.text("A.md")).toBe(text);
});

test("a comment is found again after typing, but is never taken for its twin", async () => {
  const { project, files, comment } = await first("a %% c %% b %% c %%");
  files.put("A.md", "New. a %% c %% b %% c %%");
  await resolve(project, comment);
  await expect(resolve(project, comment)).rejects.toThrow("changed meanwhile");
  expect(files.text("A.md")).toBe("New. a b %% c %%");
});

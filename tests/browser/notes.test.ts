import { binder } from "../kit";
import { until } from "./app";
import { LIST, NOVEL, openSidebar } from "./sidebar";

const FILE = "Book/Notes/Dawn.notes.md";
const LINKED = LIST.replace("[[Dawn]]", "[[Dawn]] [[Notes/Dawn.notes|notes]]");

async function openNotes(existing?: string) {
  const sidebar = await openSidebar(
    existing ? { files: { ...NOVEL, "Book/binder.md": binder(LINKED), [FILE]: existing } } : {},
  );
  await sidebar.app.press("z");
  const input = sidebar.page.locator("textarea:focus");
  await input.waitFor();
  return { ...sidebar, input, holds: (text) => until(async () => expect(await sidebar.app.read(FILE)).toMatch(text)) };
}

test.each(["Escape", "Control+Enter", "Control+s"])("%s saves to a new, linked file", async (key) => {
  const { app, input, holds, listIs } = await openNotes();
  await input.fill("Check the tide.");
  await app.press(key);
  await holds('---\nnotes-for: "[[../Dawn]]"\n---\nCheck the tide.');
  await listIs(LINKED);
  expect(await input.count()).toBe(key === "Control+s" ? 1 : 0);
});

test("opening and closing, or discarding, changes no byte", async () => {
  const { app, input, click } = await openNotes("\uFEFFold\r\n\r\n");
  expect(await app.axe(".modal")).toEqual([]);
  await app.press("Escape", "z");
  await input.fill("dropped");
  await click("Discard");
  expect(await app.writes()).toEqual([]);
});

test("both versions survive a change made meanwhile", async () => {
  const { app, input, holds, says } = await openNotes("old");
  await input.fill("mine");
  await app.write(FILE, "theirs");
  await app.press("Control+s");
  await says(/Both versions/);
  await app.press("Escape");
  await holds(/^mine\n\n.*\n\ntheirs$/);
});

test("when saving fails, the words come back on screen", async () => {
  const { app, input, says } = await openNotes("old");
  await input.fill("precious");
  await app.failWrites("Notes");
  await app.press("Escape");
  await says(/Dawn\.notes\.md/);
  expect(await input.inputValue()).toBe("precious");
});

test("Expand opens the file, and the panel follows the cursor", async () => {
  const { app, page, click, opens } = await openNotes("**Tide**");
  await click("Expand");
  await opens(FILE);
  await app.command("open-sidebar");
  await app.press("Home", "i");
  await page.locator(".binder-notes strong").waitFor();
  await app.press("End");
  await page.getByText("No notes yet.").waitFor();
});

test("the panel shows notes that a pull has put back, says when it cannot read them, and ticks no task", async () => {
  const { app, page } = await openNotes("old");
  await app.press("Escape", "i");
  await page.locator(".binder-notes").getByText("old").waitFor();
  const putBack = (text) =>
    app.run(
      ([path, text]) => {
        host.app.vault._remove(path);
        host.write(path, new TextEncoder().encode(text));
      },
      [FILE, text],
    );
  await putBack("- [ ] new");
  await page.locator(".binder-notes input").click();
  expect(await page.locator(".binder-notes input").isChecked()).toBe(false);
  await putBack("\0\0\0\0\0");
  await page.getByText("This is not a text file.").waitFor();
});

test("notes that are open are saved when the app quits, which only unsaved ones delay", async () => {
  const { app, input, holds } = await openNotes("old");
  const tasks = await app.run(() => {
    const asked = [];
    host.app.workspace.trigger("quit", { addPromise: (task) => asked.push(task) });
    return asked.length;
  });
  expect(tasks).toBe(0);
  await input.fill("precious");
  await app.restart();
  await holds("precious");
});

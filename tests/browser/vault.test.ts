// Files and editors, where the app does other than one would think.
import { binder } from "../kit";
import { until } from "./app";
import { NOVEL, openSidebar } from "./sidebar";

const MANUSCRIPT = "Book/Low Tide manuscript.md";

test("words that an editor failed to save are never left out of a later concat", async () => {
  const { app, page, says, opens } = await openSidebar();
  await app.open("Book/Shore.md");
  await page.keyboard.type("Wet ");
  await app.failWrites("Shore");
  await app.command("concat");
  await says(/Shore\.md.*no space left|no space left.*Shore\.md/);
  await app.failWrites(false);
  await app.command("concat");
  await opens(MANUSCRIPT);
  expect(await app.read(MANUSCRIPT)).toContain("Wet Sand.");
});

test("words typed while an editor is saving are in the concat", async () => {
  const { app, page, opens } = await openSidebar();
  await app.open("Book/Shore.md");
  await page.keyboard.type("Wet ");
  await app.slowEditors(300);
  await app.run(() => {
    const { view } = host.app.workspace.activeLeaf;
    view.save();
    view.editor.cm.dispatch({ changes: { from: 4, insert: "cold " } });
    host.command("concat");
  });
  await opens(MANUSCRIPT);
  expect(await app.read(MANUSCRIPT)).toContain("Wet cold Sand.");
});

test("words typed in a canvas or a hover preview are waited for", async () => {
  const { app, opens } = await openSidebar();
  await app.run(() => {
    const { vault, workspace } = host.app;
    const file = vault.getFileByPath("Book/Shore.md");
    workspace.trigger("editor-change", {}, { file });
    host.command("concat");
    setTimeout(() => vault.modify(file, "Wet sand."), 600);
  });
  await opens(MANUSCRIPT);
  expect(await app.read(MANUSCRIPT)).toContain("Wet sand.");
});

test("a change from elsewhere does not make an open editor save", async () => {
  const { app, opens } = await openSidebar();
  await app.open("Book/Shore.md");
  await app.write("Book/Shore.md", "Sand.\r\nShells.\r\n");
  await app.run(() => void (host.app.workspace.activeLeaf.view.save = async () => (window["saved"] = true)));
  await app.command("concat");
  await opens(MANUSCRIPT);
  expect(await app.run(() => window["saved"])).toBeUndefined();
});

test("an outline edit waits while the app asks about links", async () => {
  const { app, page, listIs } = await openSidebar({ linkUpdates: "prompted" });
  await app.renameInApp("Book/Shore.md", "Book/A far shore.md");
  await app.press("Alt+ArrowDown");
  // Longer than an edit waits after any rename.
  await page.waitForTimeout(1000);
  await app.answerLinkPrompt(true);
  await listIs("- Part\n\t- [[Ferry]]\n\t- [[Storm]]\n- [[Dawn]]\n- [[A far shore]]");
});

test("a folder that is there in another letter case is the one that is used", async () => {
  const { app, page, row } = await openSidebar({ files: { ...NOVEL, "Book/notes/Tides.md": "" } });
  await app.press("z");
  await page.locator("textarea:focus").fill("Check the tide.");
  await app.press("Escape");
  await row("Dawn").getByLabel("Has notes").waitFor();
  await until(async () => expect(await app.read("Book/notes/Dawn.notes.md")).toContain("Check the tide."));
  expect(await app.run(() => [...host.plugin.bench.library.paths].sort())).toEqual(await app.paths());
  expect(await app.notices()).toEqual([]);
});

test("a missing file is created under the name that the app gives it", async () => {
  const { app, click, opens } = await openSidebar({ files: { "Book/binder.md": binder("- [[Cafe\u0301]]") } });
  await app.press("Enter");
  await click("Create empty file");
  await opens("Book/Caf\u00e9.md");
});

test.each([
  ["Book/Shore.md", Buffer.from("Caf\u00e9 \u00e0 la plage.\r\n", "latin1")],
  ["Loose.txt", Buffer.from("\uFEFFCaf\u00e9 \u00e0 la plage.\r\n", "utf16le")],
])("opening %s, which the editor would damage, offers to convert it", async (path, bytes) => {
  const { app, click, says, row } = await openSidebar({ files: { ...NOVEL, [path]: bytes } });
  await row("Dawn").getByText("#sea").waitFor();
  await app.open(path);
  await says(/is not UTF-8/);
  expect(await app.writes()).toEqual([]);
  await click("Convert to UTF-8");
  await until(async () => expect((await app.editor()).text).toBe("Café à la plage.\n"));
  expect(await app.read(path)).toBe("Café à la plage.\r\n");
});

test("of two items opened at once, the second ends up in the pane", async () => {
  const { app, row, opens } = await openSidebar();
  await row("Shore").evaluate((shore) => [shore.previousSibling, shore].forEach((one) => one.click()));
  await opens("Book/Shore.md");
  expect(await app.openFiles()).toEqual(["Book/Shore.md"]);
});

test("reading view has no cursor to split at", async () => {
  const { app } = await openSidebar();
  await app.open("Book/Ferry.md");
  expect(await app.commands()).toContain("split");
  await app.run(() =>
    host.app.workspace.getLeaf().openFile(host.file("Book/Ferry.md"), { state: { mode: "preview" } }),
  );
  expect(await app.commands()).not.toContain("split");
});

test("what this device remembers moves with a renamed project, and not to the next in its place", async () => {
  const { app, shows, cursorIs } = await openSidebar();
  await app.press("m");
  await app.restart();
  await app.rename("Book", "Draft");
  await app.command("open-sidebar");
  await shows(["Dawn"], ".is-marked");
  for (const [path, text] of Object.entries(NOVEL)) await app.write(path, text);
  await app.open("Book/Shore.md");
  await cursorIs("Shore");
  await shows([], ".is-marked");
});

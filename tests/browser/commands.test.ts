import { binder } from "../kit";
import { openApp, until } from "./app";
import { LIST, NOVEL, openSidebar, sidebarOf } from "./sidebar";

test("with no project, a command offers the tutorial", async () => {
  const { app, click, opens, titles } = sidebarOf(await openApp());
  await app.command("next");
  await click("Open the tutorial");
  await opens("Binder tutorial/Lessons/Welcome.md");
  await until(async () => expect(await titles()).toContain("Arrange"));
});

test("a folder's menu makes a project of its notes, and a file's menu adds to it", async () => {
  const { app, page, click, listIs, menuItem } = sidebarOf(
    await openApp({ files: { "Book/10.md": "", "Book/9.md": "", "Out.md": "" } }),
  );
  const fileMenu = (path) =>
    app.run((path) => {
      const menu = new host.obsidian.Menu();
      host.app.workspace.trigger("file-menu", menu, host.app.vault.getAbstractFileByPath(path), "file-explorer");
      menu.showAtPosition({ x: 99, y: 99 });
    }, path);
  await fileMenu("Book");
  await menuItem("New binder project").click();
  await page.getByText("2 files").waitFor();
  expect(await app.axe(".modal")).toEqual([]);
  await click("Create");
  await page.locator(".binder-row").first().waitFor();
  await fileMenu("Out.md");
  await menuItem("Add to binder").click();
  await listIs("- [[9]]\n- [[10]]\n- [[../Out]]");
});

test("next and previous skip groups and missing files, reuse the pane, and repeat with brackets", async () => {
  const files = { ...NOVEL, "Book/binder.md": binder(LIST.replace("\t- [[F", "\t- [[Gone]]\n\t- [[F")) };
  const { app, opens, page } = sidebarOf(await openApp({ files, settings: { repeatWithBrackets: true } }));
  await app.open("Book/Dawn.md");
  await app.command("next");
  await opens("Book/Ferry.md");
  await app.press("]");
  await opens("Book/Storm.md");
  await app.press("[");
  await opens("Book/Ferry.md");
  await page.keyboard.type("a]");
  expect([await app.openFiles(), (await app.editor()).text]).toEqual([["Book/Ferry.md"], "a]The ferry left.\n"]);
});

test("the sidebar follows the active note's project, and reveal offers to add a stray", async () => {
  const files = { ...NOVEL, "Two/Index.md": binder("- [[Only]]"), "Two/Only.md": "", "Two/Stray.md": "" };
  const { app, shows, click, cursorIs, answer, opens } = await openSidebar({ files });
  await app.open("Two/Stray.md");
  await shows(["Only"]);
  await app.command("reveal");
  await click("Add it");
  await cursorIs("Stray");
  await app.command("jump");
  await answer("only");
  await opens("Two/Only.md");
});

test("concat asks about a missing file, reports, and leads back to the source after a restart", async () => {
  const { app, page, click, opens, says } = await openSidebar({
    files: { ...NOVEL, "Book/binder.md": binder(`${LIST}\n- [[Gone]]`) },
  });
  await app.press("c");
  await page.getByText("1 file is missing: Gone.md").waitFor();
  await click("Go on regardless");
  await opens("Book/Low Tide manuscript.md");
  await says(/Joined 4 items, 9 words.*Gone/);
  await app.restart();
  await page.locator(".cm-line", { hasText: "First light." }).click();
  await app.command("go-to-source");
  await opens("Book/Dawn.md");
  expect((await app.editor()).cursor.line).toBe(3);
});

test("concat takes the marks, or one branch", async () => {
  const { app, row, menuItem } = await openSidebar();
  const gives = (body) =>
    until(async () => expect((await app.read("Book/Low Tide manuscript.md")).split("---\n")[2]).toBe(body));
  await app.press("m", "End", "m", "v");
  await gives("First light.\n\nSand.\n");
  await row("Part").click({ button: "right" });
  await menuItem("Concat this branch").click();
  await gives("The ferry left.\n\nRain came in. #sea #draft\n");
});

test("split, extract and merge", async () => {
  const { app, answer, listIs, opens } = await openSidebar();
  await app.open("Book/Ferry.md");
  await app.press("Control+ArrowRight", "ArrowRight");
  await app.command("split");
  await answer("Rest");
  await opens("Book/Rest.md");
  await app.press("Control+Home", "Control+Shift+ArrowRight");
  await app.command("extract");
  await answer("Bit");
  await listIs(LIST.replace("[[Ferry]]", "[[Ferry]]\n\t- [[Rest]]\n\t- [[Bit]]"));
  await app.command("mark");
  await app.command("previous");
  await opens("Book/Ferry.md");
  await app.command("mark");
  await app.command("merge");
  await listIs(LIST.replace("[[Ferry]]", "[[Ferry]]\n\t- [[Bit]]"));
  expect([await app.read("Book/Ferry.md"), await app.read("Book/Bit.md")]).toEqual(["The \n\n left.\n", "ferry\n"]);
});

test("the palette lists a command only where it has something to act on", async () => {
  const { app, opens } = await openSidebar({ files: { ...NOVEL, "Diary.md": "Rain." } });
  const listed = async (...ids) => (await app.commands()).filter((id) => ids.includes(id)).sort();
  const some = ["extract", "go-to-source", "reveal", "shift-up", "split"];
  await app.open("Book/Ferry.md");
  expect(await listed(...some)).toEqual(["reveal", "shift-up", "split"]);
  await app.press("Shift+End");
  expect(await listed(...some)).toEqual(["extract", "reveal", "shift-up", "split"]);
  await app.open("Diary.md");
  expect(await listed(...some)).toEqual(["reveal"]);
  await app.command("concat");
  await opens("Book/Low Tide manuscript.md");
  expect(await listed("go-to-source")).toEqual(["go-to-source"]);
});

test("settings of the plugin and of the project", async () => {
  const { app, page, click, shows } = await openSidebar({ takenExtensions: ["txt"] });
  await app.command("project-settings");
  await page.getByLabel("Separator").fill("* * *");
  await click("Save");
  await until(async () => expect(await app.read("Book/binder.md")).toBe(binder(LIST, 'separator: "* * *"\n')));
  await app.openSettings();
  await page.locator(".setting-item", { hasText: "Show file extensions" }).locator(".checkbox-container").click();
  await until(() => app.run(async () => (await host.plugin.loadData())?.showExtensions));
  await app.restart();
  await app.command("open-sidebar");
  await shows(["Dawn.md"], ".has-cursor");
});

test("loading reads no note, and turning off leaves nothing behind", async () => {
  const app = await openApp({ files: NOVEL });
  await app.open("Book/Dawn.md");
  expect(await app.reads()).toEqual([]);
  await app.command("open-sidebar");
  await app.press("i", "m", "z");
  await app.page.locator("textarea").fill("Unsaved");
  await app.disable();
  await until(async () => expect(await app.read("Book/Notes/Part.notes.md")).toContain("Unsaved"));
  expect(await app.leaks()).toEqual([]);
});

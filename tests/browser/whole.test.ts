// The plugin as one product.
import fs from "node:fs";
import { openApp, readFolder, until } from "./app";
import { NOVEL, openSidebar, sidebarOf } from "./sidebar";

const promised = JSON.parse(fs.readFileSync("tests/release/interfaces.json", "utf8"));

const hasPdf = (app) =>
  until(async () =>
    expect(String(await app.readBytes((await app.paths()).find((path) => path.endsWith(".pdf"))))).toMatch(
      /^%PDF-[^]*%%EOF/,
    ),
  );

test("every promised command and view is there, and a released vault opens", async () => {
  const { app, shows } = sidebarOf(
    await openApp({ files: readFolder("tests/release/samples/0.1.0/vault/Book", "Book") }),
  );
  expect(await app.commands()).toEqual(expect.arrayContaining(promised.commands));
  expect(await app.run(() => [...host.app.workspace._viewTypes.keys()])).toEqual(
    expect.arrayContaining(promised.views),
  );
  await app.command("open-sidebar");
  await shows(["Dawn", "Ferry", "Gulls"]);
  expect(await app.writes()).toEqual([]);
});

test("the palette leaves out what does not apply", async () => {
  const { app } = await openSidebar();
  await app.open("Book/Shore.md");
  expect((await app.commands()).filter((id) => /^(merge|wider|undo|relocate|mark)$/.test(id))).toEqual(["mark"]);
  await app.command("open-sidebar");
  await app.press("m", "Home", "m", "x");
  await until(async () => expect(await app.commands()).toEqual(expect.arrayContaining(["merge", "wider", "undo"])));
});

describe.each([false, true])("from the tutorial to a PDF (dark: %s)", (dark) => {
  test("by keyboard alone", async () => {
    const { app, page, cursorIs } = sidebarOf(await openApp({ dark }));
    const tabTo = (name) =>
      until(async () => {
        await page.keyboard.press("Tab");
        return page
          .getByRole("combobox", { name, exact: true })
          .evaluate((element) => element === document.activeElement);
      });
    await app.press("Control+p");
    await page.keyboard.type("tutorial");
    await app.press("Enter");
    await cursorIs("Welcome");
    await page.locator(".binder-tree:focus").waitFor();
    await app.press("Alt+ArrowDown", "b");
    for (const [name, initial] of [
      ["Preset", "n"],
      ["Destination", "p"],
    ]) {
      await tabTo(name);
      await page.keyboard.press(initial);
    }
    await app.press("Control+Enter");
    await page.locator(".binder-compile").waitFor({ state: "detached", timeout: 45_000 });
    await hasPdf(app);
  });

  test("by touch at 360 px", async () => {
    const { app, page, menuItem, row } = sidebarOf(await openApp({ dark, phone: true }));
    const tap = (name) => page.getByRole("button", { name, exact: true }).tap();
    await app.command("open-sidebar");
    await tap("Open the tutorial");
    await row("Arrange").waitFor();
    await tap("More");
    await menuItem("Compile or export…").tap();
    await page.getByRole("combobox", { name: "Preset", exact: true }).selectOption({ label: "Novel" });
    await page.getByRole("combobox", { name: "Destination", exact: true }).selectOption({ label: "PDF" });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await tap("Compile");
    await page.locator(".binder-compile").waitFor({ state: "detached", timeout: 45_000 });
    await hasPdf(app);
  });
});

const VIEWS = [
  "open-manuscript",
  "open-corkboard",
  "open-outliner",
  "story-grid",
  "search",
  "audit",
  "show-comments",
  "show-snapshots",
];
const DIALOGS = [
  "compile",
  "project-settings",
  "progress",
  "replace",
  "import-project",
  "create-project",
  "notes",
  "help",
  "rename",
  "jump",
];

test("every view and dialog passes axe in light and dark, and off, on and off again leaves nothing behind", async () => {
  const { app, page } = await openSidebar({ files: NOVEL });
  for (const command of [...DIALOGS, ...VIEWS]) {
    await app.open("Book/Dawn.md");
    await app.command(command);
    const isDialog = DIALOGS.includes(command);
    const selector = isDialog ? ".modal-container" : ".workspace-leaf.mod-active";
    await page.locator(isDialog ? selector : `${selector} [data-type^=binder]`).waitFor();
    await page.waitForTimeout(200);
    for (const theme of ["theme-dark", "theme-light"]) {
      await page.evaluate((theme) => (document.body.className = theme), theme);
      const found = await app.axe(isDialog ? selector : `${selector} .view-content`);
      expect([command, theme, found]).toEqual([command, theme, []]);
    }
    if (isDialog) await app.press("Escape");
  }
  await app.disable();
  await app.enable();
  for (const command of ["open-sidebar", ...VIEWS]) await app.command(command);
  await page.waitForTimeout(200);
  await app.disable();
  await until(async () => expect(await app.leaks()).toEqual([]));
}, 120_000);

test("Escape stays in a tab of Binder's, and a view with nothing to save does not delay quitting", async () => {
  const { app } = await openSidebar();
  await app.open("Book/Dawn.md");
  for (const command of ["story-grid", "show-snapshots", "open-manuscript"]) {
    await app.command(command);
    const view = await app.activeView();
    await app.press("Escape");
    expect([view, await app.activeView()]).toEqual([expect.stringMatching(/^binder-/), view]);
  }
  const tasks = await app.run(() => {
    const asked = [];
    host.app.workspace.trigger("quit", { addPromise: (task) => asked.push(task) });
    return asked.length;
  });
  expect(tasks).toBe(0);
});

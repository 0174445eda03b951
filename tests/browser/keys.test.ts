import { binder } from "../kit";
import { until } from "./app";
import { LIST, NOVEL, openSidebar } from "./sidebar";

test("the tree is drawn with roles, counts and signs, and passes axe", async () => {
  const files = { ...NOVEL, "Book/binder.md": binder(`${LIST} [[n|notes]]\n- ~~[[Gone]]~~`), "Book/n.md": "x" };
  const { app, page, row } = await openSidebar({ files });
  await until(async () => expect(await page.locator(".binder-total").textContent()).toBe("9 words"));
  expect(await row("Part").evaluate((el) => [el.role, el.ariaLevel, el.ariaExpanded, el.textContent])).toEqual([
    "treeitem",
    "1",
    "true",
    "Part6",
  ]);
  expect(await row("Storm").locator(".binder-tag").allTextContents()).toEqual(["#sea", "#draft"]);
  expect(await page.locator(".binder-row [role=img]").evaluateAll((all) => all.map((el) => el.ariaLabel))).toEqual([
    "Has notes",
    "Missing file",
    "Left out",
  ]);
  expect(await app.axe(".binder-sidebar")).toEqual([]);
});

test("moving and folding", async () => {
  const { app, cursorIs, shows } = await openSidebar();
  await app.press("n", "ArrowRight", "ArrowDown");
  await cursorIs("Storm");
  await app.press("ArrowLeft", "ArrowLeft");
  await shows(["Dawn", "Part", "Shore"]);
  await app.press("End", "p");
  await cursorIs("Part");
  await app.press("ArrowRight", "Home", "PageDown");
  await cursorIs("Shore");
});

test("Enter types nothing into the note that it opens; o splits; j comes back", async () => {
  const { app, opens, cursorIs, shows } = await openSidebar();
  await app.press("End", "Enter");
  await opens("Book/Shore.md");
  expect(await app.editor()).toMatchObject({ text: "Sand.\n", focused: true });
  await shows(["Shore"], ".is-active");
  await app.command("open-sidebar");
  await app.press("Home", "j");
  await cursorIs("Shore");
  await app.press("Home", "o");
  await opens("Book/Dawn.md");
  expect((await app.openFiles()).sort()).toEqual(["Book/Dawn.md", "Book/Shore.md"]);
});

test("shifting, indenting, undo and redo", async () => {
  const { app, listIs } = await openSidebar();
  await app.press("Alt+ArrowDown", "Alt+ArrowRight", "Alt+p");
  await listIs("- Part\n\t- [[Ferry]]\n\t- [[Dawn]]\n\t- [[Storm]]\n- [[Shore]]");
  await app.press("Alt+ArrowLeft", "Alt+n");
  await listIs("- Part\n\t- [[Ferry]]\n\t- [[Storm]]\n- [[Shore]]\n- [[Dawn]]");
  await app.press(...Array(5).fill("Control+z"));
  await listIs(LIST);
  await app.press("Control+Shift+Z");
  await listIs("- Part\n\t- [[Ferry]]\n\t- [[Storm]]\n- [[Dawn]]\n- [[Shore]]");
});

test("a dead key, AltGr and a Cyrillic layout work, and composing does not", async () => {
  const { page, listIs, cursorIs } = await openSidebar();
  const send = (init) => page.locator(".binder-tree").dispatchEvent("keydown", init);
  await send({ key: "d", code: "KeyD", isComposing: true });
  await send({ key: "Dead", code: "KeyN", altKey: true });
  await listIs("- Part\n\t- [[Ferry]]\n\t- [[Storm]]\n- [[Dawn]]\n- [[Shore]]");
  await send({ key: "т", code: "KeyN" });
  await cursorIs("Shore");
  await send({ key: "\\", code: "Minus", ctrlKey: true, altKey: true });
  await page.getByPlaceholder("Exclude by a tag or property").waitFor();
});

test("marks carry tag, include, move and remove", async () => {
  const { app, listIs, answer, shows } = await openSidebar();
  await app.press("m", "End", "m", "ArrowUp", "m", "ArrowUp", "u");
  await shows(["Dawn", "Shore"], ".is-marked");
  await app.press("t");
  await answer("night");
  await until(async () => expect(await app.read("Book/Shore.md")).toBe("---\ntags:\n  - night\n---\nSand.\n"));
  await app.press("T");
  await answer("sea");
  await until(async () => expect(await app.read("Book/Dawn.md")).toContain("tags: [night]"));
  await app.press("x", "M");
  await answer("Part");
  await listIs("- Part\n\t- [[Ferry]]\n\t- [[Storm]]\n\t- ~~[[Dawn]]~~\n\t- ~~[[Shore]]~~");
  await app.press("d");
  await listIs("- Part\n\t- [[Ferry]]\n\t- [[Storm]]");
  expect(await app.paths()).toEqual(expect.arrayContaining(Object.keys(NOVEL)));
});

test("filters add up, show as chips, steer next, and outlive a restart with marks and folds", async () => {
  const { app, answer, shows, click, opens, page } = await openSidebar();
  await app.press("/");
  await answer("sea");
  await shows(["Dawn", "Part", "Storm"]);
  await shows(["Part"], ".is-dimmed");
  expect(await app.axe(".binder-sidebar")).toEqual([]);
  await app.open("Book/Dawn.md");
  await app.command("next");
  await opens("Book/Storm.md");
  await app.command("open-sidebar");
  await app.press("m", "\\");
  await answer("draft");
  await app.restart();
  await app.command("open-sidebar");
  await shows(["Dawn"]);
  await click(/^not #draft/);
  await shows(["Storm"], ".is-marked");
  await page.locator(".binder-tree").focus();
  await app.press("|", "U");
  await shows(["Dawn", "Part", "Ferry", "Storm", "Shore"], ":not(.is-marked)");
});

test("adding, naming, renaming and relocating", async () => {
  const files = {
    "Book/binder.md": binder("- [[Lost]]"),
    "Book/Lost again.md": "",
    "Book/10.md": "",
    "Book/9.md": "",
    "Out.md": "",
  };
  const { app, answer, listIs, opens, shows } = await openSidebar({ files });
  await app.press("R");
  await answer("");
  await app.press("r");
  await answer("Found");
  await app.press("a");
  await answer("Out");
  await listIs("- [[Lost again|Found]]\n- [[../Out]]");
  await app.press("A");
  await shows(["Found", "Out", "9", "10"]);
  await app.press("F2");
  await answer("Nine");
  await shows(["Found", "Out", "Nine", "10"]);
  await app.press("G");
  await answer("Later");
  await app.press("Alt+Enter");
  await answer("Act.fountain");
  await opens("Book/Act.fountain");
  await listIs("- [[Lost again|Found]]\n- [[../Out]]\n- [[Nine]]\n- Later\n- [[Act.fountain]]\n- [[10]]");
  expect((await app.editor()).focused).toBe(true);
});

test("the view keys", async () => {
  const files = { ...NOVEL, "Other/binder.md": binder("- Else").replace("Low Tide", "Second") };
  const { app, page, shows, answer } = await openSidebar({ files });
  const width = () => page.locator(".binder-sidebar").evaluate((el) => el.clientWidth);
  const before = await width();
  await app.press("E", "#", "}", "}", "{");
  await shows(["Dawn.md", "Part", "Ferry.md", "Storm.md", "Shore.md"]);
  expect(await page.locator(".binder-tag").count()).toBe(0);
  await until(async () => (await width()) > before);
  await app.write("Book/binder.md", binder("- Silent"), { silent: true });
  await app.press("g");
  await shows(["Silent"]);
  await app.press("?");
  await page.getByText("Narrow by tag or property", { exact: true }).waitFor();
  expect(await app.axe(".modal")).toEqual([]);
  await app.press("Escape", "C");
  await answer("Second");
  await shows(["Else"]);
  await app.press("q");
  await page.locator(".binder-tree").waitFor({ state: "hidden" });
  await app.command("toggle-sidebar");
  await page.locator(".binder-tree:focus").waitFor();
});

test("only the rows in sight exist", async () => {
  const files = { "Book/binder.md": binder(Array.from({ length: 5000 }, (_, at) => `- Item ${at}`).join("\n")) };
  const { app, titles, cursorIs } = await openSidebar({ files });
  await app.press("End");
  await cursorIs("Item 4999");
  expect((await titles()).length).toBeLessThan(50);
});

test("Escape goes back to the note, and the sidebar's tab brings the keyboard back", async () => {
  const { app, page, cursorIs } = await openSidebar();
  await app.open("Book/Dawn.md");
  await app.command("open-sidebar");
  await app.press("Escape");
  expect((await app.editor()).focused).toBe(true);
  await page.click(".workspace-tab-header[data-type=binder-sidebar]");
  await app.press("End");
  await cursorIs("Shore");
});

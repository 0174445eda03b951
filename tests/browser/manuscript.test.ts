import { binder, book, PNG } from "../kit";
import { until } from "./app";
import { openDesk } from "./desk";
import { LIST, NOVEL } from "./sidebar";

const LINES = ["First light.", "The ferry left.", "Rain came in. #sea #draft", "Sand."];

test("typing is saved to its scene alone, and the sidebar, next and previous follow the cursor", async () => {
  const { app, reads, lists, after, type, holds, shows, row } = await openDesk("manuscript");
  await reads(".cm-line", LINES);
  await lists(["Dawn", "Part", "Ferry", "Storm", "Shore"]);
  await app.clearLogs();
  await after("First light.");
  await type(" Gulls.");
  await holds("Book/Dawn.md", "---\ntags: [sea]\n---\nFirst light. Gulls.\n");
  expect((await app.writes()).map(({ path }) => path)).toEqual(["Book/Dawn.md"]);
  await app.press("ArrowRight");
  await shows(["Ferry"], ".is-active");
  await app.command("next");
  await shows(["Storm"], ".is-active");
  await app.command("previous");
  await type("Then ");
  await row("Shore").click();
  await shows(["Shore"], ".is-active");
  await type("Wet ");
  await holds("Book/Ferry.md", "Then The ferry left.\n");
  await holds("Book/Shore.md", "Wet Sand.\n");
  expect([await app.activeView(), await app.axe(".binder-desk")]).toEqual(["binder-manuscript", []]);
});

test("dividers survive every way of deleting, and copy and undo run across them", async () => {
  const { app, reads, lists, after, type, holds } = await openDesk("manuscript");
  await after("First light.");
  await app.press("Delete", "Mod+Delete", "ArrowRight", "Backspace", "Mod+Backspace");
  await reads(".cm-line", LINES);
  await app.press("Mod+a", "Mod+c");
  expect(await app.clipboard()).toBe(LINES.join("\n\n"));
  await type("x");
  await holds("Book/Shore.md", "\n");
  await lists(["Dawn", "Part", "Ferry", "Storm", "Shore"]);
  const others = (await app.paths()).filter((path) => !(path in NOVEL));
  expect((await Promise.all(others.map(app.read))).join()).toContain("The ferry left.");
  await app.press("Mod+z");
  for (const [path, text] of Object.entries(NOVEL)) await holds(path, text);
});

test("find and replace, and bold, work across scenes and never in properties", async () => {
  const { app, page, type, click, holds, reads, after } = await openDesk("manuscript");
  await app.press("Mod+f");
  await type("s");
  await page.getByPlaceholder("Replace with").fill("Z");
  await reads(".binder-find-count", ["3 matches"]);
  expect(await app.axe(".binder-desk")).toEqual([]);
  await click("Replace all");
  await holds("Book/Dawn.md", "---\ntags: [sea]\n---\nFirZt light.\n");
  await holds("Book/Shore.md", "Zand.\n");
  const snapshot = (await app.paths()).find((path) => /Snapshots\/Shore\/.*Before replacing/.test(path));
  expect(await app.read(snapshot)).toContain("Sand.");
  await app.press("Escape");
  await after("The ferry");
  await app.press("Home", "Mod+b");
  await holds("Book/Ferry.md", "**The** ferry left.\n");
  await app.press("Mod+End");
  await reads(".binder-prose-strong", ["The"]);
  await reads(".binder-prose-markup", []);
});

test("outside changes appear in place, and a clash keeps both versions", async () => {
  const { app, reads, lists, after, type, holds, says } = await openDesk("manuscript");
  await after("The ferry left.");
  await app.write("Book/Ferry.md", "At six.\nThe ferry left.\n");
  await app.renameInApp("Book/Ferry.md", "Book/Boat.md");
  await app.write("Book/binder.md", binder("- [[Shore]]\n- [[Boat]]\n- [[Dawn]]"));
  await lists(["Shore", "Boat", "Dawn"]);
  await reads(".cm-line", ["Sand.", "At six.", "The ferry left.", "First light."]);
  await type(" Late.");
  await holds("Book/Boat.md", "At six.\nThe ferry left. Late.\n");
  await app.write("Book/Boat.md", "At six.\nThe ferry sank.\n", { silent: true });
  await type(" Again.");
  await says(/“Boat” was changed elsewhere.*Both versions/);
  await until(async () => expect(await app.read("Book/Boat.md")).toMatch(/Late\. Again\.[^]*sank/));
});

test("a reorder from elsewhere leaves the page where the writer is reading", async () => {
  const names = ["A", "B", "C", "D"];
  const text = (name) => Array.from({ length: 60 }, (_, at) => `${name} ${at}`).join("\n");
  const { app, page } = await openDesk("manuscript", {
    files: book(Object.fromEntries(names.map((name) => [name, text(name)]))),
  });
  await page.locator(".binder-desk .cm-scroller").evaluate((scroller) => (scroller.scrollTop = 1900));
  const height = async () => (await page.getByText("B 25", { exact: true }).boundingBox()).y;
  const before = await height();
  await app.write("binder.md", binder("- [[D]]\n- [[C]]\n- [[B]]\n- [[A]]"));
  await until(() => page.locator(".binder-desk .cm-scroller").evaluate((scroller) => scroller.scrollTop > 3000));
  await until(async () => expect(Math.abs((await height()) - before)).toBeLessThan(3));
});

test.each(["blur", "close", "switch", "concat", "disable", "restart"])("typing is saved at once on %s", async (way) => {
  const { app, page, after, close, click } = await openDesk("manuscript");
  await after("Sand.");
  // With the clock stopped, no timer can be what saves it.
  await page.evaluate(() => {
    const { setTimeout } = window;
    window.setTimeout = (run, delay) => setTimeout(run, delay > 500 ? 1e9 : delay);
  });
  await page.keyboard.insertText(" Shells.");
  await until(async () => expect(await page.locator(".cm-content").textContent()).toContain("Shells."));
  const ways = {
    blur: () => page.evaluate(() => document.activeElement.blur()),
    close,
    switch: () => click("Corkboard"),
    concat: () => app.command("concat"),
    disable: () => app.disable(),
    restart: () => app.restart(),
  };
  await ways[way]();
  expect(await app.read("Book/Shore.md")).toBe("Sand. Shells.\n");
  if (way === "concat")
    await until(async () => expect(await app.read("Book/Low Tide manuscript.md")).toContain("Shells."));
  if (way === "disable") await until(async () => expect(await app.leaks()).toEqual([]));
  if (way !== "restart") return;
  await page.locator(".cm-line", { hasText: "Shells." }).waitFor();
  await page.keyboard.type("!");
  await until(async () => expect(await app.read("Book/Shore.md")).toBe("Sand. Shells.!\n"));
});

test("words that cannot be written are announced, and outlive the view and the app", async () => {
  const { app, page, after, type, close, holds, says } = await openDesk("manuscript");
  await app.failWrites("Book/");
  await after("Sand.");
  await type(" Shells.");
  await page.getByText("Not saved yet.").waitFor();
  await close();
  await says(/kept on this device/);
  await app.restart();
  await holds("Book/Shore (unsaved).md", "---\nbinder-unsaved: Book/Shore.md\n---\nSand. Shells.\n");
});

test("split works on a branch, which then follows the filter", async () => {
  const { app, row, menuItem, lists, after, type, answer, holds, shows, listIs } = await openDesk("manuscript");
  await row("Part").click({ button: "right" });
  await menuItem("View as ›").click();
  await menuItem("Manuscript").click();
  await lists(["Part", "Ferry", "Storm"]);
  await after("The ferry left.");
  await type(" Night fell.");
  await app.press("Mod+ArrowLeft", "Mod+ArrowLeft", "Mod+ArrowLeft");
  await app.command("split");
  await answer("Night");
  await listIs(LIST.replace("[[Ferry]]", "[[Ferry]]\n\t- [[Night]]"));
  await lists(["Part", "Ferry", "Night", "Storm"]);
  await holds("Book/Night.md", "Night fell.\n");
  await shows(["Night"], ".is-active");
  await app.command("narrow");
  await answer("draft");
  await lists(["Part", "Storm"]);
});

test("a selection across scenes is not extracted, and a search hit is shown in the same view", async () => {
  const { app, page, after, says, type, holds } = await openDesk("manuscript");
  await after("The ferry left.");
  await app.press("Mod+A");
  expect(await app.commands()).toContain("split");
  await app.command("extract");
  await says(/within one scene/);
  await app.command("search");
  await type("rain");
  await page.locator(".binder-hit").first().click();
  await until(async () => expect(await app.activeView()).toBe("binder-manuscript"));
  await type("Then ");
  await holds("Book/Storm.md", NOVEL["Book/Storm.md"].replace("Rain", "Then Rain"));
});

test("two views of one scene stay in step, in a pop-out too", async () => {
  const { app, page, holds } = await openDesk("manuscript");
  await app.run(() => {
    const { workspace } = host.app;
    const state = workspace.activeLeaf.getViewState();
    return workspace.getLeaf("split").setViewState({ ...state, active: true });
  });
  const popout = await app.popOut();
  await popout.locator(".cm-line", { hasText: "Sand." }).click();
  await popout.keyboard.type(" Far.");
  await page.locator(".cm-line", { hasText: "Sand. Far." }).click();
  await page.keyboard.type(" Near.");
  await popout.getByText("Sand. Far. Near.").waitFor();
  await holds("Book/Shore.md", "Sand. Far. Near.\n");
});

test("on a phone it fits, takes composed text, has undo and follows a link", async () => {
  const files = { ...NOVEL, "Book/Ferry.md": "The [[Storm|ferry]] left.\n" };
  const { app, page, holds, opens } = await openDesk("manuscript", { phone: true, files });
  await app.tap(page.locator(".cm-line", { hasText: "Sand." }));
  const input = await page.context().newCDPSession(page);
  await input.send("Input.imeSetComposition", { text: "うみ", selectionStart: 2, selectionEnd: 2 });
  await holds("Book/Shore.md", "Sand.うみ\n");
  await input.send("Input.insertText", { text: "海" });
  await holds("Book/Shore.md", "Sand.海\n");
  await until(async () => {
    await page.getByRole("button", { name: "Undo" }).tap();
    expect(await page.locator(".cm-line").last().textContent()).toBe("Sand.");
  });
  expect(await page.locator(".binder-toolbar").evaluate((bar) => bar.scrollWidth <= bar.clientWidth)).toBe(true);
  await app.tap(".binder-prose-link");
  await opens("Book/Storm.md");
});

test("words that cannot be written outlive an app that is ended without warning", async () => {
  const { app, page, after, type, holds } = await openDesk("manuscript");
  const stored = () => app.run(() => host.app.loadLocalStorage("binder-unsaved"));
  await app.failWrites("Book/");
  await after("Sand.");
  await type("!");
  await until(stored);
  await app.failWrites(false);
  await app.press("Mod+s");
  await holds("Book/Shore.md", "Sand.!\n");
  expect([await stored(), await page.getByText("Not saved yet.").count()]).toEqual([null, 0]);

  await app.failWrites("Book/");
  await type("?");
  await app.press("Mod+s");
  await until(stored);
  // No quit event.
  await app.run(() => void (host.app.workspace.trigger = () => {}));
  await app.restart();
  await holds("Book/Shore (unsaved).md", "---\nbinder-unsaved: Book/Shore.md\n---\nSand.!?\n");
});

test("a sentence stays in its scene when that leaves the filter, which lets it go afterwards", async () => {
  const { app, answer, lists, reads, after, type, holds } = await openDesk("manuscript");
  await app.command("narrow");
  await answer("sea");
  await lists(["Dawn", "Part", "Storm"]);
  await after("Rain came");
  await app.press(...Array(11).fill("Backspace"), "Mod+s");
  await reads(".binder-remark", ["No longer in this view"]);
  await type("Hail.");
  await after("First light.");
  await lists(["Dawn"]);
  await holds("Book/Storm.md", "Rain came in. Hail.\n");
});

test("a word that is being composed outlasts a reorder, and is undone in one step", async () => {
  const { app, page, after, holds, lists } = await openDesk("manuscript");
  await after("The ferry left.");
  const input = await page.context().newCDPSession(page);
  const compose = (text) => input.send("Input.imeSetComposition", { text, selectionStart: 1, selectionEnd: 1 });
  await compose("う");
  await app.write("Book/binder.md", binder("- [[Shore]]\n- [[Ferry]]\n- [[Dawn]]"));
  await holds("Book/Ferry.md", "The ferry left.う\n");
  await compose("うみ");
  await input.send("Input.insertText", { text: "海" });
  await lists(["Shore", "Ferry", "Dawn"]);
  await holds("Book/Ferry.md", "The ferry left.海\n");
  await until(async () => {
    await app.press("Mod+z");
    expect(await page.locator(".cm-content").textContent()).not.toContain("海");
  });
  await holds("Book/Ferry.md", "The ferry left.\n");
});

test("links are suggested by name and alias, and followed by key", async () => {
  const files = { ...NOVEL, "People/Ines Reed.md": "---\naliases: [Nessa]\n---\n" };
  const { app, page, after, type, reads, holds, opens } = await openDesk("manuscript", { files });
  await after("Sand.");
  await type(" [[fer");
  await reads(".suggestion-title", ["Ferry"]);
  expect(await app.axe(".binder-desk")).toEqual([]);
  await app.press("Escape", "Enter");
  await type("[[Dawn]] ![[stor");
  await page.getByRole("option").click();
  await type(" [[nessa");
  await app.press("Enter", "Alt+Enter");
  await opens("People/Ines Reed.md");
  await holds("Book/Shore.md", "Sand. [[fer\n[[Dawn]] ![[Storm]] [[Ines Reed|Nessa]]\n");
});

test("a picture in the vault is shown, with its source only on the line being edited", async () => {
  const others = "![[lost.png]] ![](https://example.com/a.png) ![[Dawn]]";
  const files = { ...NOVEL, "Art/a map.png": PNG, "Book/Shore.md": `Sand ![](../Art/a%20map.png)\n${others}\n` };
  const { page, after, reads } = await openDesk("manuscript", { files });
  await reads(".cm-line", [...LINES.slice(0, 3), "Sand ", others]);
  const widths = () => page.locator(".binder-prose-picture").evaluateAll((all) => all.map((one) => one.naturalWidth));
  await until(async () => expect(await widths()).toEqual([1]));
  await after("Sand");
  await reads(".cm-line", [...LINES.slice(0, 3), "Sand ![](../Art/a%20map.png)", others]);
});

test("a selection across scenes outlasts a pasted picture, and does not stop project search", async () => {
  const { app, page, says, reads } = await openDesk("manuscript");
  await app.press("Mod+a");
  await page.locator(".cm-content").evaluate((content) => {
    const clipboardData = new DataTransfer();
    clipboardData.items.add(new File([""], "map.png"));
    content.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await says(/To paste a picture/);
  await reads(".cm-line", LINES);
  await app.command("search");
  await page.locator(".binder-search input:focus").waitFor();
});

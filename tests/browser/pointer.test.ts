import { binder } from "../kit";
import { until } from "./app";
import { LIST, NOVEL, openSidebar } from "./sidebar";

/** A point in a row, a fraction of the way down. */
async function at(row, down = 0.5, x = 120) {
  const box = await row.boundingBox();
  return { x: box.x + x, y: box.y + box.height * down };
}

async function drag(page, from, to?) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x + 20, from.y + 30);
  if (!to) return;
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
}

test("a click opens, and Mod- and Shift-click mark", async () => {
  const { row, shows, opens } = await openSidebar();
  await row("Dawn").click({ modifiers: ["Control"] });
  await row("Ferry").click();
  await opens("Book/Ferry.md");
  await row("Shore").click({ modifiers: ["Shift"] });
  await shows(["Dawn", "Ferry", "Storm", "Shore"], ".is-marked");
});

test("the mouse reorders, nests and outdents, and opens nothing", async () => {
  const { app, page, row, listIs, shows } = await openSidebar();
  await drag(page, await at(row("Shore")), await at(row("Dawn"), 0.1));
  await shows(["Shore", "Dawn", "Part", "Ferry", "Storm"]);
  await drag(page, await at(row("Dawn")), await at(row("Ferry")));
  await listIs("- [[Shore]]\n- Part\n\t- [[Ferry]]\n\t\t- [[Dawn]]\n\t- [[Storm]]");
  await shows(["Shore", "Part", "Ferry", "Dawn", "Storm"]);
  await drag(page, await at(row("Ferry")), await at(row("Storm"), 0.9, 4));
  await listIs("- [[Shore]]\n- Part\n\t- [[Storm]]\n- [[Ferry]]\n\t- [[Dawn]]");
  expect(await app.activeFile()).toBeNull();
});

test("a drop with no coordinates, outside, on itself or called off changes nothing", async () => {
  const { app, page, row } = await openSidebar();
  await drag(page, await at(row("Dawn")));
  await page.evaluate(() => document.dispatchEvent(new Event("mouseup")));
  await page.mouse.up();
  await drag(page, await at(row("Dawn")), { x: 700, y: 300 });
  await drag(page, await at(row("Part")), await at(row("Storm")));
  await drag(page, await at(row("Dawn")));
  await app.press("Escape");
  await page.mouse.up();
  expect([await app.writes(), await page.locator("[data-drop], .is-dragged").count()]).toEqual([[], 0]);
  expect(await app.activeView()).toBe("binder-sidebar");
});

test("by touch: holding drags, holding still opens the menu, and a tap opens", async () => {
  const { app, row, listIs, menuItem, opens, page } = await openSidebar({ phone: true });
  await page.waitForTimeout(400);
  await app.touchDrag(await at(row("Shore")), await at(row("Dawn"), 0.1));
  await listIs("- [[Shore]]\n- [[Dawn]]\n- Part\n\t- [[Ferry]]\n\t- [[Storm]]");
  for (const contextmenu of [true, false]) {
    await app.longPress(row("Dawn"), { contextmenu });
    expect(await page.locator(".menu").count()).toBe(1);
    await menuItem("Include in manuscript").tap();
    await row("Dawn")
      .and(page.locator(contextmenu ? ".is-left-out" : ":not(.is-left-out)"))
      .waitFor();
  }
  await app.tap(row("Storm"));
  await opens("Book/Storm.md");
});

test("a swipe only scrolls", async () => {
  const files = { "Book/binder.md": binder(Array.from({ length: 99 }, (_, at) => `- Item ${at}`).join("\n")) };
  const { app, page, row } = await openSidebar({ files, phone: true });
  await page.waitForTimeout(400);
  await app.swipe(row("Item 9"), { x: 0, y: -300 });
  await until(() => page.locator(".binder-tree").evaluate((el) => el.scrollTop > 100));
  expect([await app.writes(), await page.locator(".menu").count()]).toEqual([[], 0]);
});

test("the menu copies a path, searches for a tag and turns a placeholder into a file", async () => {
  const { app, row, menuItem, listIs, opens } = await openSidebar({
    files: { ...NOVEL, "Book/binder.md": binder(`${LIST}\n- End`) },
  });
  const choose = async (title, name) => {
    await row(title).click({ button: "right" });
    await menuItem(name).click();
  };
  await choose("Dawn", "Copy path");
  await until(async () => expect(await app.clipboard()).toBe("Book/Dawn.md"));
  await choose("Dawn", "Search the vault for a tag");
  expect(await app.searches()).toEqual(["tag:#sea"]);
  await choose("End", "Turn into a file");
  await listIs(`${LIST}\n- [[End]]`);
  await opens("Book/End.md");
});

test("a press whose release went to a menu of the system drags nothing", async () => {
  const { app, page, row } = await openSidebar();
  const from = await at(row("Dawn"));
  await row("Dawn").dispatchEvent("mousedown", { button: 0, clientX: from.x, clientY: from.y });
  const to = await at(row("Shore"));
  await page.mouse.move(to.x, to.y, { steps: 3 });
  expect(await page.locator("[data-drop], .is-dragged").count()).toBe(0);
  expect(await app.writes()).toEqual([]);
});

test("a long press opens the menu even if the system then takes the touch", async () => {
  const { app, page, row } = await openSidebar({ phone: true });
  await app.longPress(row("Dawn"), { cancel: true });
  expect([await page.locator(".menu").count(), await page.locator(".is-dragged").count()]).toEqual([1, 0]);
});

test("from right to left, outdenting and folding go towards the right", async () => {
  const { app, page, row, listIs, shows } = await openSidebar();
  await page.evaluate(() => (document.body.dir = "rtl"));
  const { width } = await row("Storm").boundingBox();
  await drag(page, await at(row("Dawn")), await at(row("Storm"), 0.9, width - 4));
  await listIs("- Part\n\t- [[Ferry]]\n\t- [[Storm]]\n- [[Dawn]]\n- [[Shore]]");
  await app.press("Home", "ArrowRight");
  await shows(["Part", "Dawn", "Shore"]);
});

import { binder } from "../kit";
import { until } from "./app";
import { openDesk } from "./desk";
import { LIST, NOVEL } from "./sidebar";

const ALL = ["Dawn", "Part", "Ferry", "Storm", "Shore"];
const part = (item, name: string) => item.locator(`[data-part="${name}"]`);
const pointIn = async (item, across: number, down: number) => {
  const { x, y, width, height } = await item.boundingBox();
  return { x: x + width * across, y: y + height * down };
};

test("synopses are written in place, card after card, through an outside change", async () => {
  const { app, item, type, holds, reads, lists } = await openDesk("corkboard");
  await reads(".binder-card .is-opening", ["First light.", "The ferry left.", "Rain came in.", "Sand."]);
  await part(item("Ferry"), "synopsis").click();
  await type("They go: d, x and ");
  await app.write("Book/binder.md", binder(`- New\n${LIST}`));
  await lists(["New", ...ALL]);
  await type("all.");
  expect(await app.axe(".binder-desk")).toEqual([]);
  await app.press("Tab");
  await type("Wet.");
  await app.press("Escape");
  await holds("Book/Ferry.md", '---\nsynopsis: "They go: d, x and all."\n---\nThe ferry left.\n');
  await until(async () => expect(await app.read("Book/Storm.md")).toContain("synopsis: Wet."));
  await app.press("Mod+z");
  await holds("Book/Storm.md", NOVEL["Book/Storm.md"]);
});

test.each([
  ["corkboard", "close"],
  ["corkboard", "restart"],
  ["outliner", "disable"],
  ["outliner", "switch"],
] as const)("a field of the %s is saved on %s", async (view, way) => {
  const { app, item, type, close, holds } = await openDesk(view);
  await part(item("Shore"), "synopsis").click();
  await type("Home.");
  await { close, restart: () => app.restart(), disable: app.disable, switch: () => app.command("open-manuscript") }[
    way
  ]();
  await holds("Book/Shore.md", "---\nsynopsis: Home.\n---\nSand.\n");
  if (way === "disable") await until(async () => expect(await app.leaks()).toEqual([]));
});

test("a synopsis changed on both sides, or whose item is gone, is not lost", async () => {
  const { app, item, type, says, lists } = await openDesk("corkboard");
  await part(item("Shore"), "synopsis").click();
  await type("Mine.");
  await app.write("Book/Shore.md", "---\nsynopsis: Theirs.\n---\nSand.\n");
  await app.press("Enter");
  await until(async () => expect(await app.read("Book/Shore.md")).toMatch(/Mine\.\s+Theirs\./));
  await part(item("Dawn"), "synopsis").click();
  await type("Early.");
  await app.write("Book/binder.md", binder("- [[Shore]]"));
  await lists(["Shore"]);
  await app.press("Enter");
  await says(/is in Book\/Dawn \(unsaved\)\.md/);
  expect(await app.read("Book/Dawn (unsaved).md")).toContain("Early.");
});

test("cards move by key and mouse, and a new one is a placeholder", async () => {
  const { app, page, item, listIs, answer, cursorIs } = await openDesk("corkboard");
  await app.press("ArrowDown", "ArrowDown", "ArrowRight");
  await cursorIs("Storm");
  await app.press("Alt+ArrowLeft");
  await listIs("- [[Dawn]]\n- Part\n\t- [[Storm]]\n\t- [[Ferry]]\n- [[Shore]]");
  const [from, to] = [
    await pointIn(item("Dawn"), 0.5, 0.5),
    await pointIn(page.locator(".binder-card").nth(1), 0.9, 0.5),
  ];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
  await listIs("- Part\n\t- [[Storm]]\n\t- [[Dawn]]\n\t- [[Ferry]]\n- [[Shore]]");
  await cursorIs("Dawn");
  await app.press("+");
  await answer("Lull");
  await listIs("- Part\n\t- [[Storm]]\n\t- [[Dawn]]\n\t- Lull\n\t- [[Ferry]]\n- [[Shore]]");
  expect(await app.paths()).toEqual(Object.keys(NOVEL).sort());
});

test.each(["corkboard", "outliner"] as const)(
  "on a phone, the %s reorders by touch and edits on a tap",
  async (view) => {
    const { app, item, listIs, type, holds } = await openDesk(view, { phone: true, dark: true });
    const title = (name) => (view === "outliner" ? part(item(name), "title") : item(name));
    await app.touchDrag(await pointIn(title("Ferry"), 0.5, 0.5), await pointIn(title("Dawn"), 0.5, 0.15));
    await listIs("- [[Ferry]]\n- [[Dawn]]\n- Part\n\t- [[Storm]]\n- [[Shore]]");
    await until(async () =>
      expect((await item("Ferry").boundingBox()).y).toBeLessThan((await item("Dawn").boundingBox()).y),
    );
    await app.tap(await pointIn(part(item("Ferry"), "synopsis"), 0.1, 0.5));
    await type("Off.\n");
    await holds("Book/Ferry.md", "---\nsynopsis: Off.\n---\nThe ferry left.\n");
  },
);

test.each(["corkboard", "outliner"] as const)("the %s works in a pop-out", async (view) => {
  const { app, holds, listIs } = await openDesk(view);
  const popout = await app.popOut();
  await popout.locator('[data-item] [data-part="synopsis"]').nth(2).click();
  await popout.keyboard.type("Off.\n");
  await holds("Book/Ferry.md", "---\nsynopsis: Off.\n---\nThe ferry left.\n");
  await popout.keyboard.press("Alt+ArrowDown");
  await listIs("- [[Dawn]]\n- Part\n\t- [[Storm]]\n\t- [[Ferry]]\n- [[Shore]]");
});

test("the outliner edits every column by keyboard, and a picked one outlives a restart", async () => {
  const { app, type, holds, answer, click, reads, listIs } = await openDesk("outliner");
  await click("Columns");
  await answer("pov");
  await app.press("End", "e");
  await type("Beach");
  await app.press("Tab", "Enter");
  await type("Home.");
  await app.press("Tab", "Enter");
  await answer("proof");
  await app.press("ArrowRight", "Enter");
  await answer("Anna");
  await app.press("ArrowRight", "Enter");
  await type("end");
  await app.press("Tab", "ArrowRight", "Enter");
  await type("4");
  await app.press("Tab", "Enter");
  await type("Ben\n");
  await holds(
    "Book/Shore.md",
    "---\nsynopsis: Home.\nstatus: proof\nlabel: Anna\ntags:\n  - end\ntarget: 4\npov: Ben\n---\nSand.\n",
  );
  await listIs(LIST.replace("Shore", "Shore|Beach"));
  expect(await app.axe(".binder-desk")).toEqual([]);
  await app.restart();
  await reads(".binder-table-row:last-child .binder-cell", [
    "Beach",
    "Home.",
    "proof",
    "Anna",
    "#end",
    "1",
    "25% of 4",
    "Ben",
  ]);
});

test("sorting never touches the binder, branches have totals, and the CSV is defused", async () => {
  const files = { ...NOVEL, "Book/Shore.md": "---\nsynopsis: =cmd()\n---\nSand.\n" };
  const { app, page, lists, reads, says, click, item } = await openDesk("outliner", { files });
  await reads('[data-item] [data-part="words"]', ["2", "6", "3", "3", "1"]);
  await page.getByRole("columnheader", { name: "Words" }).click();
  await lists(["Shore", "Dawn", "Part", "Ferry", "Storm"]);
  await app.press("Alt+ArrowDown");
  await says(/The table is sorted/);
  await page.locator(".notice").click();
  await item("Part").locator(".binder-fold").click();
  await lists(["Shore", "Dawn", "Part"]);
  await click("Export as CSV");
  await says(/Wrote 5 rows/);
  expect((await app.read("Book/Low Tide outline.csv")).split("\r\n")[1]).toMatch(/^5,"3","Shore","'=cmd\(\)"/);
  expect(await app.read("Book/binder.md")).toBe(NOVEL["Book/binder.md"]);
});

test("the marks stay on the desk through the switch, and keys act only on what is there", async () => {
  const { app, row, lists, click, listIs } = await openDesk("outliner");
  for (const title of ["Shore", "Ferry"]) await row(title).click({ modifiers: ["Control"] });
  await app.command("open-corkboard");
  await lists(["Ferry", "Shore"]);
  await app.press("U");
  await click("Manuscript");
  await lists(["Ferry", "Shore"]);
  await click("Outliner");
  await row("Dawn").click({ button: "right" });
  await app.press("Escape");
  await app.page.locator(".binder-items").focus();
  await app.press("x");
  await listIs(LIST.replace("[[Ferry]]", "~~[[Ferry]]~~"));
});

test("a view keeps to its own project", async () => {
  const files = { ...NOVEL, "Other/binder.md": binder("- [[Moon]]"), "Other/Moon.md": "Pale." };
  const { app, item, shows, lists, listIs } = await openDesk("corkboard", { files });
  await app.open("Other/Moon.md", "split");
  await shows(["Moon"]);
  await lists(ALL);
  await item("Dawn").locator(".binder-card-words").click();
  await shows(ALL);
  await app.press("x");
  await listIs(LIST.replace("[[Dawn]]", "~~[[Dawn]]~~"));
});

test("only what is in sight is drawn", async () => {
  const list = Array.from({ length: 2000 }, (_, at) => `${at % 10 ? "\t" : ""}- Item ${at}`).join("\n");
  const { app, page, item, click } = await openDesk("corkboard", { files: { "binder.md": binder(list) } });
  for (const [key, title] of [
    ["End", "Item 1999"],
    ["Home", "Item 0"],
  ]) {
    await app.press(key);
    await item(title).waitFor();
    expect(await page.locator(".binder-desk [data-item]").count()).toBeLessThan(60);
    await click("Outliner");
    await page.locator(".binder-table-row").first().waitFor();
  }
});

test("a value of several lines keeps them, and the arrows follow a right-to-left layout", async () => {
  const files = { ...NOVEL, "Book/Dawn.md": "---\nverse: |-\n  One\n  Two\n---\nFirst light.\n" };
  const { app, page, click, answer, item, type } = await openDesk("outliner", { files });
  await click("Columns");
  await answer("verse");
  await part(item("Dawn"), "property-7").click();
  await type("!\n");
  await until(async () => expect(await app.read("Book/Dawn.md")).toMatch(/One(\n +|\\n)Two!/));
  await page.locator(".binder-desk").evaluate((desk) => (desk.dir = "rtl"));
  await app.press("ArrowRight");
  await page.locator('.binder-cell.has-cursor[data-part="target"]').waitFor();
});

// Faults that users of other manuscript plugins have reported.
import { transformSync } from "esbuild";
import fs from "node:fs";
import { binder } from "../kit";
import { FILES_CONTRACT } from "../project/files-contract";
import { openApp, until } from "./app";
import { LIST, NOVEL, openSidebar } from "./sidebar";

const TITLES = ["Dawn", "Part", "Ferry", "Storm", "Shore"];
const { "Book/binder.md": BINDER, ...SCENES } = NOVEL;

describe("sync leaves the order alone and writes nothing when", () => {
  const unharmed = async ({ app, shows, list }) => {
    await shows(TITLES, ":not([data-kind=missing])");
    expect([await list(), await app.writes()]).toEqual([LIST, []]);
  };

  test("scenes arrive after the binder", async () => {
    const sidebar = await openSidebar({ files: { "Book/binder.md": BINDER } });
    await sidebar.shows(["Dawn", "Ferry", "Storm", "Shore"], "[data-kind=missing]");
    for (const [path, text] of Object.entries(SCENES).reverse()) await sidebar.app.write(path, text);
    await unharmed(sidebar);
  });

  test("scenes arrive before the binder", async () => {
    const sidebar = await openSidebar({ files: SCENES });
    await sidebar.app.write("Book/binder.md", BINDER);
    await unharmed(sidebar);
  });

  test("a pull deletes and recreates everything", async () => {
    const sidebar = await openSidebar();
    await sidebar.app.remove("Book");
    await sidebar.page.getByText("is gone").waitFor();
    for (const [path, text] of Object.entries(NOVEL)) await sidebar.app.write(path, text);
    await unharmed(sidebar);
  });

  test("the metadata cache is empty at start-up", async () => {
    const sidebar = await openSidebar();
    await sidebar.app.restart({ emptyCache: true });
    await sidebar.app.command("open-sidebar");
    await sidebar.row("Dawn").getByText("#sea").waitFor();
    await unharmed(sidebar);
  });
});

test("a change on disk just before an edit survives with it, and undo spares it", async () => {
  const { app, listIs } = await openSidebar();
  await app.write("Book/binder.md", binder(`- Theirs\n${LIST}`), { silent: true });
  await app.press("x");
  await listIs(`- Theirs\n${LIST.replace("[[Dawn]]", "~~[[Dawn]]~~")}`);
  await app.write("Book/binder.md", (await app.read("Book/binder.md")).replace("Theirs", "Again"));
  await app.press("Control+z");
  await listIs(`- Again\n${LIST}`);
});

describe.each([
  ["automatic", "relative"],
  ["prompted", "absolute"],
  ["refused", "shortest"],
] as const)("with link updates %s and %s links, an item keeps its place when", (linkUpdates, linkFormat) => {
  const links = "- [[Book/Dawn]]\n- Part\n\t- [[Ferry]]\n\t- [[Book/Storm]]\n- [[Shore]]";
  test.each([
    ["a scene is renamed", "Book/Ferry.md", "Book/A long crossing.md", "Book", "A long crossing"],
    ["the folder is renamed", "Book", "Novel", "Novel", "Ferry"],
  ])("%s", async (_, from, to, folder, title) => {
    const { app, shows, list } = await openSidebar({
      linkUpdates,
      linkFormat,
      files: { ...NOVEL, "Book/binder.md": binder(links) },
    });
    const titles = TITLES.map((one) => (one === "Ferry" ? title : one));
    await app.renameInApp(from, to);
    await shows(titles, ":not([data-kind=missing])");
    if (linkUpdates === "prompted") await app.answerLinkPrompt(true);
    expect(await app.writes()).toEqual([]);
    await app.restart();
    await app.command("open-sidebar");
    await shows(titles, ":not([data-kind=missing])");
    await app.press("End", "x");
    const tidy = async () => (await list(`${folder}/binder.md`)).replaceAll(`${folder}/`, "");
    await until(async () =>
      expect(await tidy()).toBe(LIST.replace("Ferry", title).replace("[[Shore]]", "~~[[Shore]]~~")),
    );
  });
});

test("a click mends the links that the app did not", async () => {
  const { app, click, listIs } = await openSidebar({ linkUpdates: "refused" });
  await app.renameInApp("Book/Dawn.md", "Book/Dusk.md");
  await click("Update links");
  await listIs(LIST.replace("Dawn", "Dusk"));
});

test("text typed a moment ago is in the concat, and only that scene is counted again", async () => {
  const { app, page, opens, row } = await openSidebar();
  await row("Shore").getByText("1").waitFor();
  await app.open("Book/Shore.md");
  await app.clearLogs();
  await page.keyboard.type("Wet ");
  await app.saveEditors();
  await row("Shore").getByText("2").waitFor();
  expect(await app.reads()).toEqual(["Book/Shore.md"]);
  await page.keyboard.type("cold ");
  await app.command("concat");
  await opens("Book/Low Tide manuscript.md");
  expect((await app.editor()).text).toContain("Wet cold Sand.");
});

test("a thousand moves under folds and a filter lose no item", async () => {
  const lines = Array.from({ length: 30 }, (_, at) => `${"\t".repeat(at % 3)}- N${at}${at % 4 ? " #x" : ""}`);
  const { app, answer, list, page } = await openSidebar({ files: { "Book/binder.md": binder(lines.join("\n")) } });
  await app.press("/");
  await answer("x");
  const moves = ["Alt+ArrowUp", "Alt+ArrowDown", "Alt+ArrowLeft", "Alt+ArrowRight"];
  const others = ["ArrowDown", "ArrowUp", "ArrowLeft", "ArrowRight", "n", "p"];
  let seed = 1851;
  const one = (keys) => keys[(seed = (seed * 48271) % 0x7fffffff) % keys.length];
  for (let count = 0; count < 1000; count++) {
    if (count % 2) await page.keyboard.press(one(others));
    await page.keyboard.press(one(moves));
  }
  await app.settle();
  expect((await app.writes()).length).toBeGreaterThan(400);
  expect(
    (await list())
      .split("\n")
      .map((line) => line.trim())
      .sort(),
  ).toEqual(lines.map((line) => line.trim()).sort());
}, 180_000);

test("a damaged binder is shown, explained and not written", async () => {
  const { app, page, shows, says } = await openSidebar({
    files: { ...NOVEL, "Book/binder.md": binder(`<<<<<<< HEAD\n${LIST}`) },
  });
  await shows(TITLES);
  await page.getByRole("button", { name: "Open binder.md at line 7" }).waitFor();
  await app.press("x", "d", "Alt+ArrowDown");
  await says(/conflict.*read-only/);
  expect(await app.writes()).toEqual([]);
});

test("the vault keeps the contract of the Files port", async () => {
  const app = await openApp();
  const { code } = transformSync(fs.readFileSync("tests/project/files-contract.ts", "utf8"), {
    loader: "ts",
    globalName: "contract",
    format: "iife",
  });
  expect(await app.page.evaluate(`${code}; contract.exerciseFiles(host.plugin.bench.library.files)`)).toEqual(
    FILES_CONTRACT,
  );
});

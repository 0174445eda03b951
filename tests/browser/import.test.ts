import { zipSync } from "fflate";
import { folder } from "../cli/folder";
import { content, item, rtf, scrivx } from "../import/kit";
import { openApp, until, type Options } from "./app";
import { sidebarOf } from "./sidebar";

const SCRIVENER = {
  "Tide.scriv/Tide.scrivx": scrivx(
    item("P", "Going out", { type: "Folder", children: item("A", "Dawn") + item("B", "Cut", { meta: null }) }),
  ),
  [`Tide.scriv/${content("A")}`]: rtf("*First* light."),
};

async function openDialog(options: Options = {}) {
  const app = await openApp({ files: {}, ...options });
  await app.command("import-project");
  const sidebar = sidebarOf(app);
  const { page } = app;
  return {
    ...sidebar,
    from: (path: string) => page.getByLabel("From the vault").fill(path),
    previews: (titles: string[]) =>
      until(async () => expect(await page.locator(".binder-import-outline > div").allTextContents()).toEqual(titles)),
    status: (text: RegExp) =>
      until(async () => expect(await page.locator(".binder-import-status").textContent()).toMatch(text)),
  };
}

test("a picked zip, on a phone", async () => {
  const { app, page, previews, click, shows, opens } = await openDialog({ phone: true });
  const buffer = Buffer.from(
    zipSync(
      Object.fromEntries(Object.entries(SCRIVENER).map(([path, text]) => [path, new Uint8Array(Buffer.from(text))])),
    ),
  );
  await page.locator("input[type=file]").setInputFiles({ name: "Tide.zip", mimeType: "application/zip", buffer });
  await previews(["Going out", "Dawn", "Cut"]);
  expect(await page.locator(".binder-import-outline s").allTextContents()).toEqual(["Cut"]);
  expect(await app.axe(".binder-import")).toEqual([]);
  expect(await page.locator(".binder-import .modal-content").evaluate((el) => el.scrollWidth <= el.clientWidth)).toBe(
    true,
  );
  expect(await app.paths()).toEqual([]);
  await click("Import");
  await shows(["Going out", "Dawn", "Cut"]);
  await opens("Tide/Import report.md");
  expect(await app.read("Tide/Manuscript/Going out/Dawn.md")).toBe("\\*First\\* light.\n");
});

test("a picked folder, with typed Markdown kept", async () => {
  const { app, page, previews, shows } = await openDialog({ files: { "Mine/a.md": "" } });
  await page.locator("input[webkitdirectory]").setInputFiles(folder(SCRIVENER).at("Tide.scriv"));
  await page.getByLabel("Keep typed Markdown").first().click();
  await previews(["Going out", "Dawn", "Cut"]);
  await page.getByLabel("New folder").fill("mine");
  await app.press("Enter");
  await page.getByText("This exists and is not empty").waitFor();
  await page.getByLabel("New folder").fill("Books/Tide");
  await app.press("Enter");
  await shows(["Going out", "Dawn", "Cut"]);
  expect(await app.read("Books/Tide/Manuscript/Going out/Dawn.md")).toBe("*First* light.\n");
});

test("a picked file that only lists others is refused, and a long preview leaves the button in sight", async () => {
  const { page, status, previews } = await openDialog({ phone: true });
  const pick = (name: string, text: string) =>
    page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/markdown", buffer: Buffer.from(text) });
  await pick("Index.md", "---\nlongform:\n  format: scenes\n  scenes: [Dawn]\n---\n");
  await status(/only lists/);
  await pick("Tale.md", "---\nlongform:\n  format: single\n---\nAll.");
  await previews(["Tale"]);
  await pick("Long.md", Array.from({ length: 40 }, (_, at) => `# Day ${at}\n`).join("\n"));
  await status(/40 items/);
  const { y, height } = await page.getByRole("button", { name: "Import", exact: true }).boundingBox();
  expect(y + height).toBeLessThan(page.viewportSize().height);
});

test("a folder's menu adopts a project whose file is hidden", async () => {
  const app = await openApp({ files: { "Old/.binder.el": '(("b.md") ("a.md"))', "Old/a.md": "", "Old/b.md": "" } });
  const { page, click, shows } = sidebarOf(app);
  await app.run(() => {
    const { app, obsidian } = (window as never as { host }).host;
    const menu = new obsidian.Menu();
    app.workspace.trigger("file-menu", menu, app.vault.getFolderByPath("Old"), "file-explorer");
    menu.showAtPosition({ x: 50, y: 50 });
  });
  await page.getByText("Import or adopt as binder").click();
  await app.clearLogs();
  await click("Adopt");
  await shows(["b", "a"]);
  expect((await app.writes()).map(({ path }) => path)).toEqual(["Old/binder.md"]);
});

test("the empty sidebar offers import, and the split of a long note can be chosen", async () => {
  const app = await openApp({ files: { "Long.md": "# One\n\na\n\n## Deep\n\nb\n\n***\n\nc\n\n# Two\n" } });
  const { page, click } = sidebarOf(app);
  const previews = (count: number) =>
    until(async () => expect(await page.locator(".binder-import-outline > div").count()).toBe(count));
  await app.command("open-sidebar");
  await click("Import a project");
  await page.getByLabel("From the vault").fill("Long.md");
  await previews(3);
  await page.getByLabel("Split at").selectOption("h1");
  await previews(2);
  await page.getByLabel("Split at").selectOption("line");
  await page.getByText("No line of this file is").waitFor();
  await page.getByLabel("Separator", { exact: true }).fill("***");
  await previews(2);
  expect(await app.axe(".binder-import")).toEqual([]);
  await app.disable();
  expect([await page.locator(".binder-import").count(), await app.leaks()]).toEqual([0, []]);
});

test("a failed write leaves no half project", async () => {
  const { app, page, from, status, click, says } = await openDialog({ files: SCRIVENER });
  await from("Nowhere");
  await status(/no folder or file/);
  expect(await page.getByRole("button", { name: "Import", exact: true }).isDisabled()).toBe(true);
  await from("Tide.scriv");
  await status(/2 items in the manuscript and 1 struck/);
  await app.failWrites("binder.md");
  await click("Import");
  await says(/Tide\/binder.md/);
  expect((await app.paths()).filter((path) => !path.startsWith("Tide.scriv") && !path.startsWith(".trash"))).toEqual(
    [],
  );
});

test("nor does one that is cancelled", async () => {
  const { app, page, from, status, click, says } = await openDialog({ files: { "Long.md": "# A\n\n".repeat(5000) } });
  await from("Long.md");
  await status(/5,000 items/);
  await click("Import");
  await page.locator(".notice").getByRole("button", { name: "Cancel" }).click();
  await says(/Cancelled/);
  expect((await app.paths()).filter((path) => !path.startsWith(".trash"))).toEqual(["Long.md"]);
});

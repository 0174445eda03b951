import { binder } from "../kit";
import { until } from "./app";
import { NOVEL, openSidebar } from "./sidebar";

describe.each([false, true])("settings (before Obsidian 1.13: %s)", (oldApp) => {
  test("each kind of control shows its value and keeps a change", async () => {
    const { app, page } = await openSidebar({ settings: { backupsKept: "3", showTags: false } });
    const control = (name, selector) => page.locator(".setting-item", { hasText: name }).locator(selector);
    const stored = () => app.run(() => host.plugin.loadData());
    await app.openSettings({ oldApp });
    expect(await control("Backups to keep", "select").inputValue()).toBe("3");
    await control("Backups to keep", "select").selectOption({ label: "All" });
    await control("Show tags", ".checkbox-container").click();
    await control("Backup folder", "input").fill("Arch");
    // A backup that fell due now would go into a folder of half a name.
    expect(await stored()).toMatchObject({ backupsKept: "0", showTags: true, backupFolder: "Backups" });
    await page.keyboard.type("ive");
    await app.press("Escape");
    expect(await stored()).toMatchObject({ backupsKept: "0", backupFolder: "Archive" });
  });
});

test("a new project is refused in the dialog, and takes a folder in the vault's spelling", async () => {
  const { app, page, shows } = await openSidebar({ files: { ...NOVEL, "Essays/Salt.md": "" } });
  const [folder, alert] = [page.getByLabel("Folder"), page.getByRole("alert")];
  await app.command("create-project");
  for (const [typed, fault] of [
    ["book", "already has a binder"],
    ["../Out", "No folder of a vault"],
    ["What?", "No folder of a vault"],
  ]) {
    await folder.fill(typed);
    await page.getByRole("button", { name: "Create" }).dispatchEvent("click");
    expect(await alert.textContent()).toContain(fault);
  }
  await folder.fill("ESSAYS");
  await page.getByRole("button", { name: "Create" }).dispatchEvent("click");
  await shows(["Salt"]);
  expect(await app.read("Essays/binder.md")).toContain("[[Salt]]");
});

test("project settings that cannot be written stay on screen", async () => {
  const { app, page, says, click } = await openSidebar();
  await app.command("project-settings");
  await page.getByLabel("Author").fill("A. Writer");
  await app.failWrites("binder");
  await click("Save");
  await says(/no space left/);
  await app.failWrites(false);
  await click("Save");
  await until(async () => expect(await app.read("Book/binder.md")).toContain("author: A. Writer"));
});

test("on a phone, a dialog that follows a list keeps the keyboard", async () => {
  const { app, page } = await openSidebar({ phone: true });
  await app.command("switch-project");
  await app.tap(page.getByText("New project…"));
  await page.getByLabel("Title").and(page.locator(":focus")).waitFor();
});

test("with the core search off, a notice says what to look for", async () => {
  const files = { ...NOVEL, "Book/binder.md": binder("- [[Dawn]]") };
  const { app, row, menuItem, says } = await openSidebar({ files, noSearch: true });
  await row("Dawn").getByText("#sea").click({ button: "right" });
  await menuItem("Search the vault for a tag").click();
  await says(/tag:#sea/);
  expect(await app.searches()).toEqual([]);
});

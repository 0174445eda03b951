import { zipSync } from "fflate";
import { importedSnapshot } from "../../src/safety/snapshots/snapshot-file";
import { binder, PNG } from "../kit";
import { openApp, until } from "./app";
import { NOVEL, openSidebar, sidebarOf } from "./sidebar";

const holds = (app, path, text) => until(async () => expect(await app.read(path)).toBe(text));
const pathsLike = async (app, pattern) => (await app.paths()).filter((path) => pattern.test(path)).sort();
const lists = (page, selector, texts) =>
  until(async () => expect(await page.locator(selector).allTextContents()).toEqual(texts));
const withSnapshot = (of, text, name) => {
  const snapshot = importedSnapshot({ of, text, name, taken: new Date(1e12) });
  return { [`Book/${snapshot.path}`]: snapshot.text };
};

test("a snapshot has what was just typed, and is compared and restored by passage and whole", async () => {
  const app = await openApp({ files: { ...NOVEL, "Book/Ferry.md": "old ferry left.\n\nA gull <b>cried</b>.\n" } });
  const { page, answer, click } = sidebarOf(app);
  await app.open("Book/Ferry.md");
  await page.keyboard.type("The ");
  await app.command("snapshot");
  await answer("First");
  await until(async () => expect(await pathsLike(app, /First\.snapshot/)).toHaveLength(1));
  await app.write("Book/Ferry.md", "The new ferry left.\n\nA gull <i>cried</b>.\n");
  await app.command("show-snapshots");
  await lists(page, ".binder-passage del", ["old", "b"]);
  await lists(page, ".binder-passage ins", ["new", "i"]);
  expect(await app.axe(".binder-history")).toEqual([]);
  await page.getByRole("button", { name: "Restore this passage" }).first().press("Enter");
  await holds(app, "Book/Ferry.md", "The old ferry left.\n\nA gull <i>cried</b>.\n");
  await lists(page, ".binder-passage del", ["b"]);
  await click("Restore all");
  await holds(app, "Book/Ferry.md", "The old ferry left.\n\nA gull <b>cried</b>.\n");
  const names = ".binder-history-list .binder-report-words > :first-child";
  await lists(page, names, ["Before restoring", "Before restoring", "First"]);
  await app.restart();
  await lists(page, names, ["Before restoring", "Before restoring", "First"]);
  await app.disable();
  expect(await app.leaks()).toEqual([]);
});

test("the marks and the project are snapshotted, and split and merge take one first", async () => {
  const { app, answer, says, opens } = await openSidebar();
  await app.press("m", "m");
  await app.command("snapshot");
  await answer("");
  await says(/Took 3 snapshots\./);
  await app.command("snapshot-project");
  await answer("");
  await says(/Took 2 snapshots\. 3 files have not changed/);
  await app.command("unmark-all");
  await app.open("Book/Ferry.md");
  await app.page.keyboard.type("Soon. ");
  await app.command("split");
  await answer("Rest");
  await opens("Book/Rest.md");
  expect(await app.read((await pathsLike(app, /Ferry.*Before splitting/))[0])).toContain("Soon. The ferry left.");
  await app.command("mark");
  await app.command("previous");
  await opens("Book/Ferry.md");
  await app.command("mark");
  await app.failWrites("Snapshots");
  await app.command("merge");
  await says(/Snapshots\/Ferry.*: /);
  expect(await app.read("Book/Ferry.md")).toBe("Soon. ");
  await app.failWrites(false);
  await app.command("merge");
  await says(/Merged/);
  expect(await pathsLike(app, /Before merging/)).toHaveLength(2);
});

test("snapshots follow a rename though the old name is used again, and bring back a deleted scene", async () => {
  const files = {
    ...NOVEL,
    ...withSnapshot("Ferry.md", "Quite other words.", "From Scrivener"),
    ...withSnapshot("Lost.md", "Lost words.", ""),
  };
  const app = await openApp({ files });
  const { page, answer, click } = sidebarOf(app);
  await app.renameInApp("Book/Ferry.md", "Book/Crossing.md");
  await app.write("Book/Ferry.md", "Another scene.");
  const [path] = await pathsLike(app, /Scrivener/);
  await until(async () => expect(await app.read(path)).toMatch(/binder-snapshot: "?Crossing.md/));
  await app.open("Book/Crossing.md");
  await app.command("show-snapshots");
  await page.getByText("From Scrivener", { exact: true }).waitFor();
  await app.open("Book/Shore.md", "tab");
  await app.command("show-snapshots");
  await click("Choose another file");
  await answer("Lost");
  await page.getByText("The file is gone.").waitFor();
  await click("Restore all");
  await holds(app, "Book/Lost.md", "Lost words.");
});

test("the audit opens a finding's line, fixes, gates and keeps up", async () => {
  const files = {
    "Book/binder.md": binder("- [[A]]\n- [[old/B]]"),
    "Book/A.md": "One.\n\n[[Nowhere]]",
    "Book/new/B.md": "b",
  };
  const app = await openApp({ files });
  const { page, click, listIs, opens } = sidebarOf(app);
  const sums = (text) => lists(page, ".binder-report-summary", [text]);
  await app.command("audit");
  await sums("2 errors, 0 warnings.");
  expect(await app.axe(".binder-report")).toEqual([]);
  await app.press("ArrowDown", "ArrowDown", "Enter");
  await opens("Book/A.md");
  await until(async () => expect((await app.editor()).cursor.line).toBe(2));
  await click("Fix 1 finding");
  await listIs("- [[A]]\n- [[new/B]]");
  await sums("1 error, 0 warnings.");
  await app.write("Book/A.md", "---\nstatus: proof\n---\nOne.");
  await sums("Nothing is amiss.");
  await page.getByLabel("Stage").selectOption("proof");
  await page.getByText("“B” has no status").waitFor();
  await app.restart();
  await page.getByText("“B” has no status").waitFor();
  await app.disable();
  expect(await app.leaks()).toEqual([]);
});

test("comments are listed, answered, resolved and opened on a phone", async () => {
  const files = { ...NOVEL, "Book/Shore.md": "Sand.\n%% wet? %%\n", "Book/Storm.md": "Rain %% hail? %% came." };
  const app = await openApp({ files, phone: true });
  const { page, answer, opens } = sidebarOf(app);
  await app.command("show-comments");
  await lists(page, ".binder-report-heading, .binder-report-words", ["Storm", "hail?", "Shore", "wet?"]);
  expect(await app.axe(".binder-report")).toEqual([]);
  await page.getByRole("button", { name: "Reply" }).last().tap();
  await answer("Yes.");
  await holds(app, "Book/Shore.md", "Sand.\n%% wet? ↳ Yes. %%\n");
  await lists(page, ".binder-report-reply", ["Yes."]);
  await page.getByRole("button", { name: "Resolve" }).first().tap();
  await holds(app, "Book/Storm.md", "Rain came.");
  await lists(page, ".binder-report-summary", ["1 open comment."]);
  await page.getByText("wet?").tap();
  await opens("Book/Shore.md");
});

test("a backup is restored byte for byte into a new folder, or not at all", async () => {
  const bad = zipSync({ "a.md": PNG, "../b.md": PNG });
  const { app, page, says, answer } = await openSidebar({
    files: { ...NOVEL, "Book/Shore.md": "\uFEFFSand.\r\n", "Book/bay.png": PNG, "bad.zip": bad },
  });
  const restore = async (zip, folder?) => {
    await app.command("restore-backup");
    await page.locator(".suggestion-item", { hasText: zip }).click();
    if (folder)
      await page
        .getByText("Restore into a new folder")
        .waitFor()
        .then(() => answer(folder));
  };
  await app.command("backup");
  await says(/Backed up 6 files to Backups\/Book \d/);
  await restore("bad.zip");
  await says(/bad.zip: .* leaves the folder/);
  await restore("Book", "book");
  await says(/not empty/);
  await app.failWrites("Storm");
  await restore("Book", "Half");
  await says(/Half\/Storm.md: /);
  expect(await pathsLike(app, /^Half\/.*\./)).toEqual([]);
  await app.failWrites(false);
  await restore("Book", "Again");
  await says(/Restored 6 files into Again\./);
  for (const path of await pathsLike(app, /^Book\/.*\./))
    expect(await app.readBytes(path.replace("Book", "Again"))).toEqual(await app.readBytes(path));

  const chooser = page.waitForEvent("filechooser");
  await restore("outside the vault");
  await (
    await chooser
  ).setFiles({
    name: "Sent.zip",
    mimeType: "application/zip",
    buffer: Buffer.from(zipSync({ "a.png": PNG, ".hidden": PNG })),
  });
  await answer("Sent");
  await says(/Restored 1 file into Sent\. Left out 1 hidden file/);
});

test("an automatic backup is off at first, waits for a project, and keeps the newest", async () => {
  const first = await openSidebar();
  expect(await first.app.writes()).toEqual([]);
  await first.app.command("backup");
  await first.says(/Backed up/);
  const zip = await first.app.readBytes((await pathsLike(first.app, /\.zip$/))[0]);
  const old = Object.fromEntries([1, 2, 3].map((year) => [`Backups/Book 200${year}-01-01T000000Z.zip`, zip]));
  const app = await openApp({ files: { ...NOVEL, ...old }, settings: { backupAfterHours: "24", backupsKept: "3" } });
  await app.open("Book/Dawn.md");
  expect(await app.reads()).toEqual([]);
  await app.command("open-sidebar");
  await until(async () =>
    expect((await pathsLike(app, /^Backups.*zip$/)).join()).toMatch(/^[^,]*2002[^,]*,[^,]*2003[^,]*,[^,]*$/),
  );
  await app.restart();
  await app.clearLogs();
  await app.command("open-sidebar");
  await sidebarOf(app).cursorIs("Dawn");
  expect(await app.writes()).toEqual([]);
});

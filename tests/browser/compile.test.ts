import { binder } from "../kit";
import { until } from "./app";
import { LIST, NOVEL, openSidebar } from "./sidebar";

async function openDialog(options = {}) {
  const sidebar = await openSidebar(options);
  const { app, page } = sidebar;
  const dialog = {
    ...sidebar,
    field: (name) => page.getByLabel(name, { exact: true }).locator("visible=true").first(),
    choose: (name, label) => page.getByRole("combobox", { name, exact: true }).selectOption({ label }),
    unfold: (title) => page.locator(`summary[data-title="${title}"]`).click(),
    previews: (text) =>
      until(async () => expect(await page.locator(".binder-compile-preview").innerText()).toMatch(text)),
    closed: () => page.locator(".binder-compile").waitFor({ state: "detached" }),
    reopen: async () => (await app.command("compile"), page.locator(".binder-compile").waitFor()),
  };
  await dialog.reopen();
  return dialog;
}

test.each([false, true])("a preset is chosen, previewed, compiled and repeated (phone: %s)", async (phone) => {
  const { app, page, choose, previews, click, opens, reopen, field } = await openDialog({ phone });
  await choose("Preset", "Novel");
  await previews(/Chapter One: Dawn[^]*Chapter Two: Part/);
  expect(await app.axe(".binder-compile")).toEqual([]);
  expect(
    await page.locator(".binder-compile .modal-content").evaluate((one) => one.scrollWidth <= one.clientWidth),
  ).toBe(true);
  await click("Compile");
  await opens("Book/Low Tide (novel).md");
  await app.write("Book/Shore.md", "Shingle.\n");
  await app.command("compile-again");
  await until(async () => expect(await app.read("Book/Low Tide (novel).md")).toContain("Shingle."));
  await reopen();
  expect(await field("Preset").inputValue()).toBe("novel");
});

test.each([false, true])("a preset is edited and saved with no YAML in sight (phone: %s)", async (phone) => {
  const { app, page, choose, previews, click, field, unfold } = await openDialog({ phone });
  await choose("Preset", "Novel");
  await click("Edit preset");
  await field("Name").fill("Paperback");
  await unfold("Chapters");
  await field("Title").fill("No. <$n>");
  await previews(/No\. 1[^]*No\. 2/);
  await unfold("Replacements");
  await click("Add replacement");
  await field("Find").fill("(ferry");
  await page.locator(".binder-compile-card .checkbox-container").click();
  await previews(/regular expression that is not valid/);
  await click("Save preset");
  expect(await app.read("Book/binder.md")).not.toContain("Paperback");
  await field("Find").fill("ferr?y");
  await field("Replace with").fill("boat");
  await previews(/The boat left/);
  expect(await app.axe(".binder-compile")).toEqual([]);
  expect(
    await page.locator(".binder-compile .modal-content").evaluate((one) => one.scrollWidth <= one.clientWidth),
  ).toBe(true);
  await click("Save preset");
  await until(async () => expect(await field("Preset").inputValue()).toBe("Paperback"));
  expect(await app.read("Book/binder.md")).toContain(
    "presets:\n  Paperback:\n    extends: novel\n    sections:\n      chapter:\n        title: No. <$n>\n    replacements:\n      - regex: ferr?y\n        with: boat\n",
  );
});

test("a warning opens its line, and an unsaved preset waits", async () => {
  const { app, page, click, field, unfold, opens, reopen } = await openDialog({
    files: { ...NOVEL, "Book/Shore.md": "Sand.\n\n<$nosuch>\n" },
  });
  await click("Edit preset");
  await unfold("Items");
  await field("Not with these tags").fill("sea");
  await page.locator(".binder-warning").click();
  await opens("Book/Shore.md");
  await until(async () => expect((await app.editor()).cursor.line).toBe(2));
  await reopen();
  await unfold("Items");
  expect(await field("Not with these tags").inputValue()).toBe("sea");
});

test("the scope is the marks or a branch", async () => {
  const { app, page, row, choose, previews, click, reopen } = await openDialog();
  await app.press("Escape");
  await app.command("open-sidebar");
  await row("Dawn").waitFor();
  await app.press("m");
  await reopen();
  await previews(/^1 item, 2 words\s+First light\.\s*$/);
  await choose("Include", "One branch");
  await page
    .locator(".setting-item", { hasText: /^Branch/ })
    .locator("button")
    .click();
  await page.locator(".prompt input").fill("Part");
  await app.press("Enter");
  await previews(/^2 items/);
  await click("Compile");
  await until(async () =>
    expect(await app.read("Book/Low Tide manuscript.md")).toMatch(/---\nThe ferry left\.\n\nRain[^\n]*\n$/),
  );
});

test("an export replaces itself, but not a file that was edited", async () => {
  const { app, choose, click, says } = await openDialog();
  const FILE = "Book/Exports/Low Tide.html";
  await choose("Destination", "HTML");
  await click("Compile");
  await says(/Exported to Book\/Exports\/Low Tide.html/);
  await app.write("Book/Shore.md", "Shingle.\n");
  await app.command("compile-again");
  await until(async () => expect(await app.read(FILE)).toContain("Shingle."));
  await app.write(FILE, "mine");
  await app.command("compile-again");
  await says(/Low Tide 2.html/);
  expect(await app.read(FILE)).toBe("mine");
});

test.each([
  [1, /Disk full.*still there/, true],
  [2, /Disk full.*damaged/, false],
])(
  "an export is put back when a write breaks off, or else the writer is told (%i)",
  async (failures, told, isWhole) => {
    const { app, choose, click, says } = await openDialog();
    const FILE = "Book/Exports/Low Tide.html";
    await choose("Destination", "HTML");
    await click("Compile");
    await says(/Exported to/);
    const good = await app.read(FILE);
    await app.write("Book/Shore.md", "Shingle.\n");
    await app.run((left) => {
      const { vault } = host.app;
      const write = vault.modifyBinary.bind(vault);
      vault.modifyBinary = async (file, bytes) => {
        if (left-- <= 0) return write(file, bytes);
        await write(file, bytes.slice(0, 20));
        throw new Error("Disk full");
      };
    }, failures);
    await app.command("compile-again");
    await says(told);
    expect(await app.read(FILE)).toBe(isWhole ? good : good.slice(0, 20));
  },
);

test("separate notes lead back to their source", async () => {
  const { app, choose, click, opens, field } = await openDialog();
  await choose("Destination", "Separate notes");
  expect(await field("One file for").locator("option").first().textContent()).toBe("Each item");
  await click("Compile");
  await opens("Book/Exports/Low Tide files/01-dawn.md");
  await app.command("go-to-source");
  await opens("Book/Dawn.md");
});

test("a project is made from a template", async () => {
  const files = {
    "Start/binder.md": binder("- [[A]]"),
    "Start/A.md": "<$template_projectName> by <$template_fullName>",
  };
  const { app, page, shows } = await openSidebar({ files });
  await app.command("new-project-from-template");
  await page.locator(".suggestion-item").click();
  for (const [name, text] of [
    ["Title of the new project", "Ebb"],
    ["Author", "Ada"],
  ]) {
    await page.getByRole("textbox", { name }).fill(text);
    await app.press("Enter");
  }
  await until(async () => expect(await app.read("Ebb/A.md")).toBe("Ebb by Ada"));
  await shows(["A"]);
});

test("a script is previewed as pages, with its own formats", async () => {
  const files = {
    "Book/binder.md": binder("- [[A]]", "preset: screenplay\n"),
    "Book/A.md": "INT. FERRY - DAY\n\nRain.",
  };
  const { page, previews, field, click, unfold } = await openDialog({ files });
  await previews(/1 page[^]*INT\. FERRY/);
  expect(await field("Destination").locator("option").allTextContents()).toEqual([
    "Word",
    "PDF",
    "HTML",
    "Fountain",
    "Final Draft",
  ]);
  await click("Edit preset");
  await unfold("Pages");
  await page.getByText("Number every scene").waitFor();
});

test("a failure is shown in the dialog, and the last output stays", async () => {
  const { app, click, opens, reopen, previews } = await openDialog();
  await click("Compile");
  await opens("Book/Low Tide manuscript.md");
  const good = await app.read("Book/Low Tide manuscript.md");
  await app.write("Book/binder.md", binder(LIST, "presets:\n  plain: { stage: final }\n"));
  await reopen();
  await click("Compile");
  await previews(/requires the stage final/);
  expect(await app.read("Book/Low Tide manuscript.md")).toBe(good);
});

test("long work shows progress and can be cancelled, and nothing is left behind", async () => {
  const scenes = Array.from({ length: 100 }, (_, at) => `S${at}`);
  const files = Object.fromEntries(scenes.map((name) => [`Book/${name}.md`, "Words and more words.\n"]));
  const { app, page, choose, click, field } = await openDialog({
    files: { ...files, "Book/binder.md": binder(scenes.map((name) => `- [[${name}]]`).join("\n")) },
  });
  await choose("Destination", "Separate notes");
  // Cancelled as the third file is written, however quick the machine is.
  await app.run(() => {
    host.app.vault.on("create", ({ path }) => {
      if (path.endsWith("/003-s2.md")) document.querySelector(".binder-compile-progress + button").click();
    });
  });
  await click("Compile");
  await until(async () => expect((await app.writes()).length).toBeGreaterThan(3));
  await page.getByRole("button", { name: "Compile", exact: true }).waitFor();
  expect(await field("Destination").inputValue()).toBe("files");
  expect((await app.paths()).filter((path) => /Exports.*\.md$/.test(path))).toEqual([]);
  await app.disable();
  expect(await app.leaks()).toEqual([]);
});

// The host must be no kinder than the app, or the plugin's tests would pass for the wrong reason.
import { openApp, type Options, until } from "./app";

declare const host;

const files = { "Book/One.md": "# One\n\nCall me Ishmael.\n", "Book/list.md": "- [[One]]\n- [[One|Again]]\n" };

/** Opens a plugin with a sidebar view, whose `onload` ends with the given code. */
function openWith(onload = "", options: Options = {}) {
  const plugin = `
    const o = require("obsidian");
    window.log = [];
    class Panel extends o.ItemView {
      count = 0;
      getViewType() { return "panel"; }
      getDisplayText() { return "Panel"; }
      getState() { return { count: this.count }; }
      async setState(state) { this.count = state.count ?? 0; }
      async onOpen() {
        const el = this.contentEl.createDiv({ cls: "binder-panel", text: "Panel", attr: { tabindex: 0 } });
        for (const type of ["keydown", "click", "contextmenu"]) el.addEventListener(type, (e) => log.push(e.key ?? type));
      }
    }
    module.exports = class extends o.Plugin {
      onload() {
        const { vault, workspace } = this.app;
        this.registerView("panel", (leaf) => new Panel(leaf));
        const add = (id, callback) => this.addCommand({ id, name: id, callback });
        add("panel", () => workspace.ensureSideLeaf("panel", "left", { active: true }));
        ${onload}
      }
    };`;
  return openApp({ files, plugin, ...options });
}

const logOf = (app) => app.run(() => window["log"]);

test("files appear after the plugin loads and before the layout is ready", async () => {
  const app = await openWith(`
    vault.on("create", (file) => log.push(file.path));
    workspace.onLayoutReady(() => log.push("ready"));`);
  expect(await logOf(app)).toEqual(["Book", "Book/One.md", "Book/list.md", "ready"]);
  expect(await app.reads()).toEqual([]);
});

test("the vault refuses to overwrite, and to write into a folder that is absent", async () => {
  const app = await openWith();
  const outcomes = await app.run(async () => {
    const { vault } = host.app;
    const attempts = [
      vault.create("book/one.md", ""),
      vault.create("Absent/One.md", ""),
      vault.createFolder("Book"),
      vault.rename(host.file("Book/One.md"), "Book/LIST.md"),
    ];
    return (await Promise.allSettled(attempts)).map(({ status }) => status);
  });
  expect(outcomes).toEqual(Array(4).fill("rejected"));
  expect(await app.writes()).toEqual([]);
});

test("process sees a change that has had no event, and can fail", async () => {
  const app = await openWith();
  const append = () =>
    app.run(() => Promise.all([..."ab"].map((c) => host.app.vault.process(host.file("Book/One.md"), (t) => t + c))));
  await app.write("Book/One.md", "é", { silent: true });
  expect(await app.run(() => host.app.vault.cachedRead(host.file("Book/One.md")))).toBe(files["Book/One.md"]);
  await append();
  await app.failWrites("One");
  await expect(append()).rejects.toThrow("ENOSPC");
  expect(await app.read("Book/One.md")).toBe("éab");
});

test("the metadata cache can start empty, and lags", async () => {
  const app = await openWith("", { files: { "A.md": "---\ntags: [a]\n---\n#b" }, emptyCache: true });
  expect(await app.run(() => host.app.metadataCache.getCache("A.md"))).toBeNull();
  await app.releaseCache();
  const tags = await app.run(async () => {
    await host.app.vault.modify(host.file("A.md"), "#c");
    return host.obsidian.getAllTags(host.app.metadataCache.getCache("A.md"));
  });
  expect(tags.sort()).toEqual(["#a", "#b"]);
  await until(() => app.run(() => host.app.metadataCache.getCache("A.md").tags[0].tag === "#c"));
});

test("links follow a rename, and are garbled by an edit made before the answer", async () => {
  const app = await openWith("", { linkUpdates: "prompted" });
  await app.renameInApp("Book/One.md", "Book/First.md");
  expect(await app.read("Book/list.md")).toBe(files["Book/list.md"]);
  await app.answerLinkPrompt(true);
  expect(await app.read("Book/list.md")).toBe("- [[First]]\n- [[First|Again]]\n");
  await app.renameInApp("Book/First.md", "Book/Loomings.md");
  await app.write("Book/list.md", "- [[Loomings]]\n- [[Loomings|Again]]\n");
  await app.answerLinkPrompt(true);
  expect(await app.read("Book/list.md")).toContain("]]s]]");
});

test("an editor saves late, and takes in a change from outside", async () => {
  const app = await openWith();
  await app.open("Book/One.md");
  await app.page.keyboard.type("Hi ");
  expect(await app.read("Book/One.md")).toBe(files["Book/One.md"]);
  await app.write("Book/One.md", `${files["Book/One.md"]}More.`);
  await until(async () => (await app.read("Book/One.md")) === `Hi ${files["Book/One.md"]}More.`);
  expect(await app.writes()).toEqual([]);
});

test("app hotkeys come before DOM listeners, and a view's scope before both", async () => {
  const app = await openWith();
  await app.open("Book/One.md");
  await app.command("panel");
  await app.page.focus(".binder-panel");
  await app.press("x", "F2");
  await app.run(() => {
    const scope = (host.app.workspace.activeLeaf.view.scope = new host.obsidian.Scope(host.app.scope));
    scope.register([], "F2", () => !window["log"].push("scope"));
  });
  await app.press("F2");
  expect(await logOf(app)).toEqual(["x", "scope"]);
  expect(await app.swallowedKeys()).toEqual(["F2"]);
  expect([await app.activeView(), await app.activeFile()]).toEqual(["panel", "Book/One.md"]);
});

test("a prompt closes before it reports the choice, and gives the focus back", async () => {
  const app = await openWith(`add("look", () => log.push(document.querySelectorAll(".prompt").length));`);
  await app.open("Book/One.md");
  await app.press("Mod+p", "l", "o", "Enter");
  expect(await logOf(app)).toEqual([0]);
  expect(await app.editor()).toMatchObject({ text: files["Book/One.md"], focused: true });
});

test("a restart keeps files, storage and view state, and defers a hidden view", async () => {
  const app = await openWith();
  await app.open("Book/One.md");
  await app.page.keyboard.type("Hi ");
  await app.command("panel");
  await app.run(async () => {
    host.app.workspace.activeLeaf.view.count = 3;
    host.app.workspace.leftSplit.collapse();
    host.app.saveLocalStorage("key", [1]);
    await host.plugin.saveData({ a: 1 });
  });
  await app.restart();
  expect((await app.editor()).text).toMatch(/^Hi /);
  expect(await app.run(() => host.app.workspace.getLeavesOfType("panel")[0].isDeferred)).toBe(true);
  await app.command("panel");
  const kept = await app.run(async () => [
    host.app.workspace.activeLeaf.view.count,
    host.app.loadLocalStorage("key"),
    await host.plugin.loadData(),
  ]);
  expect(kept).toEqual([3, [1], { a: 1 }]);
});

test("the leak report names what a plugin leaves, and nothing else", async () => {
  const app = await openWith(`
    this.registerDomEvent(document, "keyup", () => {});
    this.registerEvent(vault.on("create", () => {}));
    this.registerInterval(window.setInterval(() => {}, 500));
    new o.Notice("Hello");
    document.addEventListener("click", () => {});
    window.setInterval(() => {}, 1000);
    vault.on("modify", () => {});
    document.body.createDiv("ghost");`);
  await app.command("panel");
  await app.disable();
  expect(await app.leaks()).toEqual([
    "listener: click on #document",
    "timer: setInterval 1000 ms",
    "event: modify",
    "element: div.ghost",
  ]);
  await app.enable();
  expect(await app.page.isVisible(".binder-panel")).toBe(true);
});

test("an unknown icon, a Node module and an unhandled rejection are errors", async () => {
  const app = await openWith(`
    add("icon", async () => o.setIcon(createDiv(), "no-such-icon"));
    add("node", async () => require("fs"));`);
  await app.command("icon");
  await app.command("node");
  await until(() => app.errors.length === 2);
  expect(app.errors.splice(0).join()).toMatch(/no-such-icon[^]*Cannot find module/);
});

test("a pop-out window has its own document, keys and dialogs", async () => {
  const app = await openWith();
  await app.open("Book/One.md");
  const popout = await app.popOut();
  await popout.keyboard.type("Hi ");
  expect((await app.editor()).text).toMatch(/^Hi /);
  await popout.keyboard.press("Control+p");
  expect([await popout.isVisible(".prompt"), await app.page.isVisible(".prompt")]).toEqual([true, false]);
  await popout.close();
  await until(async () => (await app.read("Book/One.md")).startsWith("Hi "));
});

test("on a phone, a long press raises a menu and a tap chooses from it", async () => {
  const app = await openWith(
    `workspace.on("file-menu", (menu, file) =>
      menu.addItem((item) => item.setTitle("Tell").setIcon("book").onClick(() => new o.Notice(file.path))));`,
    { phone: true },
  );
  await app.tap(".view-header .sidebar-toggle-button >> visible=true");
  await app.longPress('[data-path="Book/One.md"]');
  await app.tap(".menu-item");
  expect(await app.notices()).toEqual(["Book/One.md"]);
  await app.tap('[data-path="Book/One.md"]');
  expect(await app.activeFile()).toBe("Book/One.md");
  expect(await app.page.isVisible(".workspace-drawer.mod-left")).toBe(false);
});

test("axe finds a button without a name, and faint text", async () => {
  const app = await openWith(
    `add("ask", () => { const m = new o.Modal(this.app); m.contentEl.createEl("button"); m.setTitle("Faint").titleEl.style.color = "var(--text-faint)"; m.open(); });`,
  );
  await app.command("ask");
  expect(await app.axe(".modal")).toEqual(["button-name", "color-contrast"].map((id) => expect.stringContaining(id)));
});

test("a swipe scrolls and opens nothing", async () => {
  const many = Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`${at}.md`, ""]));
  const app = await openWith("", { files: many, phone: true });
  await app.tap(".view-header .sidebar-toggle-button >> visible=true");
  await app.swipe('[data-path="10.md"]', { y: -200 });
  await until(() => app.run(() => document.querySelector(".workspace-drawer .view-content").scrollTop > 100));
  expect(await app.activeFile()).toBeNull();
});

test("a view or dialog that reuses a private name of the app is an error", async () => {
  const app = await openWith(
    `add("ask", async () => new (class extends o.Modal { selection = []; })(this.app).open());`,
  );
  await app.command("ask");
  await until(() => app.errors.length === 1);
  expect(app.errors.splice(0).join()).toContain('"selection"');
});

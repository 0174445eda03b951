import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { FreshProject } from "../../src/cli/mcp/fresh";
import { binder, book, PNG } from "../kit";
import { LIST, SERIES } from "../story/novel";
import { COMMAND, folder } from "./folder";

const clients: Client[] = [];
afterEach(() => Promise.all(clients.splice(0).map((client) => client.close())));

async function serve(...flags: string[]) {
  const vault = folder({ ...SERIES, ".obsidian/app.json": "{}" });
  const client = new Client({ name: "test", version: "1" });
  clients.push(client);
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [COMMAND, "mcp", vault.at("Book"), ...flags] }),
  );
  const called = new Set<string>();
  const reply = async (name: string, args: object | undefined, isError: boolean) => {
    const result = await client.callTool({ name, arguments: args as Record<string, unknown> });
    const { text } = result.content[0];
    if (!!result.isError !== isError) throw new Error(`${name} ${JSON.stringify(args)}: ${text}`);
    called.add(name);
    return text as string;
  };
  const text = (name: string, args?: object) => reply(name, args, false);
  const ask = async (name: string, args?: object) => JSON.parse(await text(name, args));
  return {
    ...vault,
    called,
    text,
    ask,
    refusal: (name: string, args?: object) => reply(name, args, true),
    titles: async (name: string, args?: object) => (await ask(name, args)).results.map((one) => one.title ?? one.name),
    tools: async () => (await client.listTools()).tools,
  };
}

test("the SDK's client drives every reading tool", async () => {
  const { ask, text, titles, tools, called } = await serve();
  expect(await ask("sync")).toEqual({ scenes: 4, characters: 3, places: 1, threads: 1, missing: [] });
  expect((await ask("get_outline")).results[3]).toMatchObject({ scene_id: "Ferry.md", number: "1.1.2", depth: 2 });
  expect((await ask("find_scenes", { beat: "opening image" })).results).toEqual([
    {
      ...{ scene_id: "sc-1", path: "Dawn.md", title: "Dawn", part: 1, chapter: 1, chapter_title: "Going out" },
      ...{ synopsis: "Ines leaves the café.", beat: "Opening Image", story_time: "Day 1", word_count: 6 },
      ...{ characters: ["Ines Reed", "Tom"], places: ["old-quay"], tags: ["sea/calm"] },
      threads: [{ thread_id: "The debt", beat: "called in" }],
    },
  ]);
  for (const [args, expected] of [
    [{ character: "NESSA", project_id: "any" }, ["Dawn", "Storm"]],
    [{ character: "ines", include_left_out: true }, ["Dawn", "Storm", "Gulls"]],
    [{ character: "tom", tag: "#sea", pov: null }, ["Dawn"]],
    [{ pov: "[[Ines Reed]]" }, ["Storm"]],
    [{ part: 1, chapter: "2" }, ["Storm"]],
    [{ part: 2, chapter: 1 }, ["Shore"]],
    [{ part: "part two", status: "Draft" }, ["Shore"]],
    [{ character: "Nobody" }, []],
  ] as const)
    expect(await titles("find_scenes", args)).toEqual(expected);
  expect(await ask("find_scenes", { page: 2, page_size: 3 })).toMatchObject({
    results: [{ title: "Shore" }],
    ...{ total_count: 4, total_pages: 2, left_out_count: 1 },
  });
  for (const scene_id of ["sc-1", "Dawn.md", "./Dawn"])
    expect(await text("get_scene_prose", { scene_id })).toBe("First light on the Old Quay.");
  expect(await text("get_scene_prose", { scene_id: "Notes/Dawn.notes.md" })).toBe("Check the ferry times.");
  for (const args of [
    { part: 1, chapter: 1 },
    { chapter: "going out" },
    { chapter: "1.1" },
    { chapter_id: "ch-01-going-out" },
  ])
    expect((await ask("get_chapter_prose", args)).results.map(({ prose }) => prose.slice(0, 9))).toEqual([
      "First lig",
      "The ferry",
    ]);
  expect(await titles("get_arc", { character: "Ines" })).toEqual(["Dawn", "Storm"]);
  expect(await titles("get_arc", { character_id: "Will", include_mentions: true })).toEqual(["Ferry", "Shore"]);
  expect(await titles("list_characters")).toEqual(["Ines Reed", "Tom", "Will"]);
  expect(await titles("list_places")).toEqual(["The Old Quay"]);
  expect(await ask("get_character_sheet", { character_id: "nessa" })).toMatchObject({
    role: "pilot",
    notes: "Born at sea.",
  });
  expect(await ask("get_place_sheet", { place_id: "old-quay" })).toMatchObject({ notes: "Tar and rope." });
  expect((await ask("list_threads")).results).toEqual([{ thread_id: "The debt", name: "The debt", scene_count: 2 }]);
  const arc = await ask("get_thread_arc", { thread_id: "the-debt" });
  expect(arc.results.map(({ thread_beat }) => thread_beat)).toEqual(["called in", "doubled"]);
  expect(await titles("search_metadata", { query: "cafe ines" })).toEqual(["Dawn"]);
  expect((await ask("search_prose", { query: "thought of" })).results).toMatchObject([{ path: "Ferry.md", line: 6 }]);
  expect((await tools()).map(({ name }) => name).sort()).toEqual([...called].sort());
});

test("the SDK's client drives every writing tool, and the prose stays", async () => {
  const { ask, read, write, titles, tools, called } = await serve("--allow-write");
  write({ "Book/Ferry.md": SERIES["Book/Ferry.md"].replaceAll("\n", "\r\n") });
  await ask("update_scene_metadata", {
    scene_id: "sc-1",
    fields: { synopsis: "New\n---\nday", tags: null, story_time: 2 },
  });
  expect(read("Book/Dawn.md")).toMatch(
    /logline: \|-\n {2}New\n {2}---\n {2}day\n.*\nstory_time: 2\n---\nFirst light on the Old Quay.\n$/,
  );

  expect(await ask("enrich_scene", { scene_id: "Ferry.md" })).toMatchObject({
    added_characters: ["Ines Reed", "Will"],
  });
  expect(await ask("enrich_scene", { scene_id: "Ferry.md" })).toMatchObject({ changed: false });
  await ask("upsert_thread_link", { scene_id: "Ferry.md", thread_id: "t2", thread_name: "The letter", beat: "sent" });
  await ask("upsert_thread_link", { scene_id: "Ferry.md", thread_id: "the letter", beat: "lost" });
  await ask("upsert_thread_link", { scene_id: "Ferry.md", thread_id: "the-debt" });
  const head =
    '---\nCharacters:\n  - tom\n  - "[[Ines Reed]]"\n  - Will\nthreads:\n  - "[[t2|The letter]]: lost"\n  - The debt\n';
  expect(read("Book/Ferry.md")).toBe(SERIES["Book/Ferry.md"].replace(/^---\n.*\n/, head).replaceAll("\n", "\r\n"));
  await ask("upsert_thread_link", { scene_id: "Storm", thread_id: "The debt", status: "resolved" });
  expect(read("Book/Storm.md")).toContain("  - thread_id: the-debt\n    beat: doubled\n    status: resolved\n");

  await ask("update_character_sheet", { character_id: "Ines", fields: { traits: ["calm"] } });
  expect(read("People/Ines Reed.md")).toMatch(/role: pilot\ntraits:\n {2}- calm\n---\nBorn at sea.\n$/);
  await ask("update_character_sheet", { character_id: "tom", fields: { role: "cook" } });
  expect(await ask("get_character_sheet", { character_id: "Tom" })).toMatchObject({
    role: "cook",
    path: "Characters/Tom.md",
  });

  await ask("flag_scene", { scene_id: "Shore.md", note: "Why asleep?" });
  expect([read("Book/Shore.md"), read("Book/Notes/Shore.notes.md")]).toEqual([
    SERIES["Book/Shore.md"],
    expect.stringMatching(/---\n- \[ ] Flagged: Why asleep\?\n$/),
  ]);
  expect(await titles("search_prose", { query: "flagged" })).toEqual(["Shore"]);
  for (const { name, annotations } of await tools()) if (!annotations.readOnlyHint) expect(called).toContain(name);
});

test("no writing tool loses a word of the writer's", async () => {
  const { ask, refusal, write, read, run, at } = await serve("--allow-write");
  const head = "---\nsynopsis: Long.\nlogline: Short.\nthreads:\n  - name: The debt\n    why: Her father\n---\n";
  write({
    "Book/Shore.md": `${head}Sand.`,
    "Book/binder.md": binder(`${LIST}\n- [[Diary]] [[map.png|notes]]\n- [[binder]]`),
    "Book/map.png": PNG,
  });
  await ask("update_scene_metadata", { scene_id: "Shore", fields: { pov: "Tom" } });
  await ask("upsert_thread_link", { scene_id: "Shore", thread_id: "The debt", beat: "paid" });
  expect(run("history", "Book", "Shore")).toMatch(/no snapshots/);
  const before = read("Book/Shore.md");
  expect(before).toContain("why: Her father");
  await ask("update_scene_metadata", { scene_id: "Shore", fields: { logline: "Other." } });
  expect(read("Book/Shore.md")).toBe(before.replace("Short.", "Other."));
  expect(run("history", "Book", "Shore", "--show", "1")).toBe(before);

  expect(await refusal("flag_scene", { scene_id: "Diary", note: "x" })).toMatch(/not a text file/);
  expect(fs.readFileSync(at("Book/map.png")).equals(PNG)).toBe(true);
  expect(await refusal("update_scene_metadata", { scene_id: "binder.md", fields: { title: "x" } })).toMatch(/writer/);
});

test("notes outside the book stay unread, whatever the arguments", async () => {
  const { refusal, ask, at, read } = await serve("--allow-write");
  for (const id of ["Diary", "Diary.md", "../Home.md", at("Home.md"), "Dentist", "../People/Dentist.md", "binder.md"]) {
    await refusal("get_scene_prose", { scene_id: id });
    await refusal("get_chapter_prose", { chapter: id });
    await refusal("get_character_sheet", { character_id: id });
    await refusal("update_character_sheet", { character_id: id, fields: { role: "x" } });
  }
  for (const fields of [
    { characters: ["[[Home]]"] },
    { POV: "diary" },
    { place: "[x](../Home.md)" },
    { character: "Tom, Dentist" },
  ])
    expect(await refusal("update_scene_metadata", { scene_id: "Shore", fields })).toMatch(/only the writer/);
  expect(read("Book/Shore.md")).toBe(SERIES["Book/Shore.md"]);
  expect((await ask("search_prose", { query: "secret" })).total_count).toBe(0);
});

test("bad arguments get an error result, and the server lives on", async () => {
  const { refusal, ask, write, read } = await serve("--allow-write");
  write({ "Book/Shore.md": "---\nstatus: [\n---\nSand.\n", "Book/Storm.md": Buffer.from("é", "latin1") });
  for (const [name, args, message] of [
    ["find_scenes", { page: 0 }, /^page: /],
    ["get_scene_prose", undefined, /^scene_id: /],
    ["get_scene_prose", { scene_id: "Dawn", commit: "1a2b" }, /present text/],
    ["get_chapter_prose", { chapter: 9 }, /no chapter 9/],
    ["get_arc", { character_id: "Nobody" }, /No character/],
    ["search_prose", { query: '""' }, /no word/],
    ["constructor", {}, /no tool/],
    ["update_scene_metadata", { scene_id: "Dawn", fields: { binder: 1 } }, /Binder's own/],
    ["update_scene_metadata", { scene_id: "Dawn", fields: { ok: 1, "a\nb": 1 } }, /name of a property/],
    ["update_scene_metadata", { scene_id: "Shore", fields: { a: 1 } }, /^Shore.md:\d: .*YAML/],
  ] as const)
    expect(await refusal(name, args)).toMatch(message);
  expect(read("Book/Dawn.md")).toBe(SERIES["Book/Dawn.md"]);
  expect((await ask("find_scenes", { charactr: "x" })).warnings).toEqual([
    expect.stringMatching(/^Storm.md.*Windows-1252/),
    expect.stringMatching(/^Shore.md/),
    expect.stringMatching(/charactr/),
  ]);
});

test("each call sees edited, added, renamed and deleted files, and none writes without leave", async () => {
  const { titles, text, ask, write, at, refusal, has } = await serve();
  expect(await refusal("flag_scene", { scene_id: "Shore", note: "x" })).toMatch(/--allow-write/);
  expect(has("Book/Notes/Shore.notes.md")).toBe(false);
  expect(await titles("get_arc", { character_id: "Tom" })).toEqual(["Dawn", "Ferry"]);
  write({ "Book/Ferry.md": SERIES["Book/Ferry.md"].replace("tom", "tim"), "Book/New.md": "---\npov: Tom\n---\n" });
  fs.renameSync(at("Book/Dawn.md"), at("Book/Sunrise.md"));
  fs.rmSync(at("Book/Shore.md"));
  write({ "Book/binder.md": binder(`${LIST.replace("[[Dawn]]", "[[Sunrise]]")}\n- [[New]]`) });
  expect(await titles("get_arc", { character_id: "Tom" })).toEqual(["Sunrise", "New"]);
  expect(await refusal("get_scene_prose", { scene_id: "Shore.md" })).toMatch(/missing/);
  expect((await ask("sync")).missing).toEqual(["Shore.md"]);
  fs.renameSync(at("Book/binder.md"), at("away"));
  await refusal("sync");
  fs.renameSync(at("away"), at("Book/binder.md"));
  expect(await text("get_scene_prose", { scene_id: "sc-1" })).toMatch(/First light/);
});

test("files that have not changed are not read again", async () => {
  const { dir, write } = folder(book({ A: "one", B: "two" }));
  const later = jest.spyOn(Date, "now").mockReturnValue(Date.now() + 60_000);
  const fresh = await FreshProject.open(dir, "binder.md");
  const project = await fresh.now();
  await project.load();
  const read = jest.spyOn(project.library.files, "read");
  write({ "B.md": "three" });
  await (await fresh.now()).load();
  later.mockRestore();
  expect(read.mock.calls.flat()).toEqual(["binder.md", "B.md"]);
});

test("all that was asked is answered before the end of input ends it", () => {
  const { dir } = folder(book({ A: "word ".repeat(100_000) }));
  const ask = (id) =>
    JSON.stringify({
      jsonrpc: "2.0",
      id,
      method: "tools/call",
      params: { name: "get_scene_prose", arguments: { scene_id: "A" } },
    });
  const input = [ask(1), "not JSON", ...Array.from({ length: 14 }, (_, at) => ask(at + 2))].join("\n");
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, "mcp", dir], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  const ids = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).id);
  expect([status, ids.length, ids.at(-1)]).toEqual([0, 15, 15]);
  expect(stderr).toMatch(/^Warning: [^\n]*\n$/);
});

test("the plugin holds neither the SDK nor zod", () => {
  expect(fs.readFileSync("main.js", "utf8")).not.toMatch(/jsonrpc|ZodError/);
});

test("binder search prints places, as text or JSON, and warns of what it could not search", () => {
  const { run, attempt } = folder({
    ...book({ A: "#sea\n\nThe café.", B: "Cafe" }),
    "binder.md": binder("- [[A]]\n- [[B]]\n- [[C]]"),
  });
  expect(run("search", ".", "the", "cafe")).toBe("A.md:3: The café.\n");
  expect(JSON.parse(run("search", ".", "café", "--json", "--not-tag", "sea"))).toEqual({
    hits: [{ path: "B.md", line: 1, excerpt: "Cafe", title: "B", field: "prose" }],
  });
  expect(attempt("search", ".", "tea")).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringMatching(/C.md.*missing/),
  });
  expect([attempt("search", ".", " ").status, attempt("search", ".", "a", "--order", "x").status]).toEqual([2, 2]);
});

// What a release promised, every later one keeps. Add to interfaces.json and samples/; never change or remove.
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import fs from "node:fs";
import { COMMANDS } from "../../src/cli/table";
import { isUneditedManuscript, readRecipe } from "../../src/compile/output";
import { readSettings } from "../../src/plugin/settings";
import { COMMAND, folder } from "../cli/folder";

const promised = JSON.parse(fs.readFileSync("tests/release/interfaces.json", "utf8"));
const atLeast = (lists) =>
  Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, expect.arrayContaining(list)]));

function released() {
  const vault = folder();
  fs.cpSync("tests/release/samples/0.1.0/vault", vault.dir, { recursive: true });
  return { ...vault, json: (...args) => JSON.parse(vault.attempt(...args, "--json").stdout) };
}

test("every command keeps its flags", () => {
  const flags = Object.fromEntries(
    Object.entries(COMMANDS).map(([name, { options }]) => [name, Object.keys(options ?? {})]),
  );
  expect(flags).toMatchObject(atLeast(promised.flags));
});

test("every MCP tool keeps its arguments", async () => {
  const client = new Client({ name: "test", version: "1" });
  const args = [COMMAND, "mcp", released().at("Book"), "--allow-write"];
  await client.connect(new StdioClientTransport({ command: process.execPath, args }));
  const { tools } = await client.listTools().finally(() => client.close());
  const taken = Object.fromEntries(
    tools.map(({ name, inputSchema }) => [name, Object.keys(inputSchema.properties ?? {})]),
  );
  expect(taken).toMatchObject(atLeast(promised.tools));
});

describe("a vault written by 0.1.0", () => {
  test("opens whole, and gives the same JSON", () => {
    const { json } = released();
    const scene = { include: true, missing: false, tags: [], notes: null };
    expect(json("list", "Book")).toMatchObject({
      title: "Low Tide",
      items: [
        { ...scene, title: "Dawn", path: "Scenes/Dawn.md", depth: 0, notes: "Notes/Dawn.notes.md", words: 4 },
        { ...scene, title: "Ferry", path: "Scenes/Ferry.md", depth: 1, tags: ["draft"], words: 3 },
        { ...scene, title: "Gulls", path: "Scenes/Gulls.md", depth: 0, include: false, words: 1 },
      ],
    });
    expect(json("search", "Book", "tide table").hits).toMatchObject([
      { path: "Notes/Dawn.notes.md", line: 4, excerpt: "Check the tide table." },
    ]);
    expect(json("audit", "Book", "--stage", "proof").findings).toMatchObject([
      { severity: "error", path: "Scenes/Ferry.md", line: 1, message: expect.any(String), kind: "status" },
    ]);
  });

  test("compiles with its preset, and knows its manuscript", () => {
    const { run, read } = released();
    expect(run("concat", "Book", "--preset", "paperback")).toBe(
      "# Chapter One: Dawn\n\nFirst light.[^1]\n\n[^1]: At five.\n\nThe boat left.\n",
    );
    const manuscript = read("Book/Low Tide manuscript.md");
    expect([isUneditedManuscript(manuscript), readRecipe(manuscript).binder]).toEqual([true, "binder.md"]);
  });

  test("restores its snapshot and its backup", () => {
    const { run, read, json, at } = released();
    run("restore", `Backups/${fs.readdirSync(at("Backups"))[0]}`, "Copy");
    for (const file of ["binder.md", "Scenes/Ferry.md", "Notes/Dawn.notes.md"])
      expect(read(`Copy/${file}`)).toBe(read(`Book/${file}`));
    expect(json("history", "Book", "Ferry").snapshots).toMatchObject([{ number: 1, names: ["First try"] }]);
    run("history", "Book", "Ferry", "--restore", "1");
    expect(read("Book/Scenes/Ferry.md")).toBe("---\ntags:\n  - draft\n---\nThe ferry was late.\n");
  });

  test("keeps its settings", () => {
    const stored = JSON.parse(released().read(".obsidian/plugins/binder/data.json"));
    expect(readSettings(stored)).toMatchObject(stored);
    expect(Object.keys(readSettings(null))).toEqual(expect.arrayContaining(promised.settings));
  });
});

import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { COMMAND, folder } from "../cli/folder";

const BOOK = "sync/universes/sea/tide";

test("binder mcp knows the characters, places and threads of an imported mcp-writing project", async () => {
  const { at, run } = folder({
    [`${BOOK}/part-1/chapter-1/a.md`]: "First light.",
    [`${BOOK}/part-1/chapter-1/a.meta.yaml`]: `scene_id: sc-1
title: Dawn
pov: char-ada
characters: [char-ada, char-tom]
places: [place-quay]
threads:
  - { thread_id: debt, beat: called in }
`,
    [`${BOOK}/part-1/chapter-2/b.md`]: `---
scene_id: sc-2
title: Ferry
characters: [char-tom]
threads: [{ thread_id: debt, beat: paid }]
---
It left.`,
    [`${BOOK}/world/characters/tom.md`]: "---\ncharacter_id: char-tom\nname: Tom Reed\n---\nA ferryman.",
    [`${BOOK}/world/characters/ines.md`]: "---\ncharacter_id: char-ines\nname: Ines Reed\n---\n",
    [`${BOOK}/world/places/quay.md`]: "---\nplace_id: place-quay\nname: Old Quay\n---\nWet stone.",
    "sync/universes/sea/world/characters/ada/sheet.md": "Tall.",
    "sync/universes/sea/world/characters/ada/sheet.meta.yaml": "character_id: char-ada\nname: Ada Lowe\nrole: pilot\n",
  });
  run("import", "sync", "new");
  const client = new Client({ name: "test", version: "1" });
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [COMMAND, "mcp", at("new")] }));
  const ask = async (name: string, args = {}) =>
    JSON.parse((await client.callTool({ name, arguments: args })).content[0].text);
  const counts = async (tool: string) =>
    Object.fromEntries((await ask(tool)).results.map((one) => [one.name, one.scene_count]));
  try {
    expect(await counts("list_characters")).toEqual({ "Ada Lowe": 1, "Tom Reed": 2, "Ines Reed": 0 });
    expect(await counts("list_places")).toEqual({ "Old Quay": 1 });
    expect((await ask("get_thread_arc", { thread_id: "debt" })).results).toMatchObject([
      { scene_id: "sc-1", part: 1, chapter: 1, thread_beat: "called in" },
      { scene_id: "sc-2", part: 1, chapter: 2, thread_beat: "paid" },
    ]);
    expect((await ask("find_scenes", { pov: "char-ada" })).results).toMatchObject([{ title: "Dawn" }]);
    expect(await ask("get_character_sheet", { character_id: "char-ada" })).toMatchObject({
      role: "pilot",
      notes: expect.stringContaining("Tall."),
    });
  } finally {
    await client.close();
  }
});

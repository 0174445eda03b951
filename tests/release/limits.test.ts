import fs from "node:fs";
import { COMMAND, folder } from "../cli/folder";
import { book } from "../kit";

const doubling = Object.fromEntries(
  Array.from({ length: 12 }, (_, at) => [`e${at}.md`, `![[e${at + 1}]]\n\n`.repeat(9)]),
);
const including = Object.fromEntries(
  Array.from({ length: 12 }, (_, at) => [`e${at}.md`, `<$include:e${at + 1}>\n\n`.repeat(9)]),
);

test.each([
  ["items", { "binder.md": "- a\n".repeat(2_000_000) }, /100,000 items/],
  [
    "nesting",
    { "binder.md": Array.from({ length: 2000 }, (_, depth) => `${"\t".repeat(depth)}- a\n`).join("") },
    /100 levels/,
  ],
  ["the depth of properties", { "binder.md": `---\nk:\n  ${"- ".repeat(1_000_000)}\n---\n` }, /100 levels/],
  ["the number of properties", { "binder.md": `---\nk: ${"{a: ".repeat(1_000_000)}\n---\n` }, /250,000 values/],
  ["a file's size", book({ Huge: "" }), /^Huge.md: .*64 MB/],
  ["embeds", { ...book({ A: "![[e0]]" }), ...doubling, "e12.md": "x" }, /256 MB/],
  ["includes", { ...book({ A: "<$include:e0>" }), ...including, "e12.md": "x" }, /limit/],
])("past the limit on %s, the command refuses within 256 MB of memory", (_, files, message) => {
  const { at, has, tool } = folder(files);
  if (has("Huge.md")) fs.truncateSync(at("Huge.md"), 2 ** 30);
  expect(() => tool(process.execPath, "--max-old-space-size=256", COMMAND, "concat", ".")).toThrow(
    new RegExp(`ended with 1: .*${message.source.replace("^", "")}`),
  );
});

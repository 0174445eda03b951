import fs from "node:fs";
import { Source } from "../../src/import/source/source";
import { COMMAND, folder } from "../cli/folder";
import { content, imported, item, rtf, scrivx } from "./kit";

const MANY = 1_000_000;
const ITEMS = /limit of 100,000 items/;
const LEVELS = /limit of 100 levels/;
const stairs = (line: string) => Array.from({ length: 2000 }, (_, depth) => " ".repeat(depth * 2) + line).join("");
const longform = (scenes: string) => `---\nlongform:\n  format: scenes\n  scenes:\n${scenes}---\n`;

/** `sizes` makes files long without writing them. */
function importCapped(files, sizes = {}, source = "old") {
  const { at, has, read, tool } = folder(
    Object.fromEntries(Object.entries<string>(files).map(([path, text]) => [`old/${path}`, text])),
  );
  for (const [path, megabytes] of Object.entries<number>(sizes))
    fs.truncateSync(at(`old/${path}`), megabytes * 2 ** 20);
  return { has, read, run: () => tool(process.execPath, "--max-old-space-size=256", COMMAND, "import", source, "new") };
}

test.each<[string, () => Parameters<typeof importCapped>, RegExp]>([
  ["Scrivener's items", () => [{ "a.scrivx": scrivx('<BinderItem Type="Text"/>'.repeat(MANY)) }], ITEMS],
  ["Emacs Binder's items", () => [{ ".binder.el": `(${'("a" (include . t))'.repeat(MANY)})` }], ITEMS],
  ["Longform's scenes", () => [{ "Index.md": longform("    - a\n".repeat(MANY)) }], ITEMS],
  ["Prosemark's items", () => [{ "_binder.md": "- [a](a.md)\n".repeat(MANY) }], ITEMS],
  ["mdBook's chapters", () => [{ "SUMMARY.md": "[a](a.md)\n".repeat(MANY) }], ITEMS],
  ["a long file's headings", () => [{ "a.md": "# a\n".repeat(MANY) }], ITEMS],
  ["a long file's chapters", () => [{ "a.txt": "Chapter 1\n".repeat(MANY) }], ITEMS],
  ["a long file's rules", () => [{ "a.md": "a\n\n* * *\n\n".repeat(MANY) }], ITEMS],
  ["nesting in a list", () => [{ "_binder.md": stairs("- [a]()\n") }], LEVELS],
  ["nesting in Lisp", () => [{ ".binder.el": "(".repeat(MANY) }], LEVELS],
  ["nesting in XML", () => [{ "a.scrivx": "<a>".repeat(MANY) }], LEVELS],
  ["nesting in Longform", () => [{ "Index.md": longform(`    ${"- ".repeat(MANY)}a\n`) }], LEVELS],
  ["indents in Longform", () => [{ "Index.md": longform(stairs("    -\n")) }], LEVELS],
  ["nesting of folders", () => [{ "inkhaven.hjson": "", [`books/${"a/".repeat(101)}a.typ`]: "" }], LEVELS],
  ["a zip's size", () => [{ "a.zip": "" }, { "a.zip": 513 }, "old/a.zip"], /limit of 512 MB/],
  ["a long file's size", () => [{ "a.md": "" }, { "a.md": 65 }], /limit of 64 MB/],
])("past the limit on %s, an import is refused within 256 MB of memory", (_, make, message) => {
  const { has, run } = importCapped(...make());
  expect(run).toThrow(new RegExp(`ended with 1: .*${message.source}`));
  expect(has("new")).toBe(false);
});

test("a document past a limit costs a line in the report, within the same memory", () => {
  const scrivener = importCapped(
    {
      "a.scrivx": scrivx(item("A", "Vast") + item("B", "Long") + item("C", "Deep") + item("D", "Sound")),
      [content("A")]: "",
      [content("B")]: "",
      [content("C")]: rtf("{".repeat(MANY)),
      [content("D")]: rtf("whole"),
    },
    { [content("A")]: 513, [content("B")]: 257 },
  );
  scrivener.run();
  expect(scrivener.read("new/Import report.md")).toMatch(/Vast.*512 MB.*\n.*Long.*256 MB.*\n.*Deep.*1000 levels/);
  expect(scrivener.read("new/Manuscript/Sound.md")).toBe("whole\n");

  const inkhaven = importCapped(
    { "inkhaven.hjson": "", "books/a/1-a.typ": "#emph[".repeat(10_000) + "]".repeat(10_000), "books/a/2-b.typ": "" },
    { "books/a/2-b.typ": 65 },
  );
  inkhaven.run();
  expect(inkhaven.read("new/Import report.md")).toMatch(/50 levels[^]*64 MB/);
});

test.each([
  ["stego-project.json", (at) => `content/${at}.md`],
  ["inkhaven.hjson", (at) => `books/a/${at}.typ`],
])("too many files beside %s are refused before any is read", async (index, pathOf) => {
  const files = { [index]: "{}" };
  // A text that is absent makes a reading of it throw.
  for (let at = 0; at <= 100_000; at++) files[pathOf(at)] = undefined;
  await expect(imported(files)).rejects.toThrow(ITEMS);
});

test("too many files of any sort are refused as they are listed", async () => {
  const list = async () => ({ files: Array<string>(500_001).fill("a"), folders: [] });
  await expect(new Source({ name: "Old", list, read: null }).filesUnder("")).rejects.toThrow(/500,000 files/);
});

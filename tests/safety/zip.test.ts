import fc from "fast-check";
import { zipSync } from "fflate";
import { Problem } from "../../src/markdown/problem";
import { readZip } from "../../src/safety/backup/zip";
import { seeded } from "../kit";

const zipOf = (files, options = {}) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, text]) => [name, new Uint8Array(Buffer.from(text as string))]),
      ),
      options,
    ),
  );
const read = async (zip, options?) =>
  Object.fromEntries(
    [...(await readZip(zip, "b.zip", options))].map(([name, bytes]) => [name, Buffer.from(bytes).toString()]),
  );
const listAt = (zip) => zip.indexOf("PK\x01\x02");
const FILES = { "Ça va.md": "alpha ".repeat(50), "art/empty": "", "A: one.md": "bravo" };

test.each([0, 6])("reads files packed at level %i, and skips folders", async (level) => {
  expect(await read(zipOf({ ...FILES, "art/": "" }, { level }))).toEqual(FILES);
});

test("reads a file of many chunks", async () => {
  const text = Array.from({ length: 100_000 }, (_, at) => (at * 7919) % 100_003).join(" ");
  expect(await read(zipOf({ a: text }))).toEqual({ a: text });
});

test("takes backslashes from Windows as slashes", async () => {
  expect(await read(zipOf({ "a\\b.md": "x" }))).toEqual({ "a/b.md": "x" });
});

test.each(["../a", "a/../../b", "/a", "\\a", "..\\a", "C:/a", "c:a", "a/.. /b", "../"])("refuses the path %s", (name) =>
  expect(read(zipOf({ ok: "x", [name]: "" }))).rejects.toThrow("leaves the folder"),
);

test("refuses a symbolic link, a password, a name twice, and a file that is also a folder", async () => {
  await expect(read(zipOf({ a: "b" }, { os: 3, attrs: 0o120777 << 16 }))).rejects.toThrow("symbolic link");
  const locked = zipOf({ a: "b" });
  locked[listAt(locked) + 8] |= 1;
  await expect(read(locked)).rejects.toThrow("password");
  await expect(read(zipOf({ a: "1", "./a": "2" }))).rejects.toThrow("twice");
  await expect(read(zipOf({ "a/b/c": "2", a: "1" }))).rejects.toThrow("both a file and a folder");
});

test("names the limit that a zip is past", async () => {
  const zip = zipOf({ a: "x".repeat(2 ** 20), b: "x" });
  await expect(read(zip, { limits: { bytes: 2 ** 20, files: 9 } })).rejects.toThrow("limit of 1 MB");
  await expect(read(zip, { limits: { bytes: 2 ** 30, files: 1 } })).rejects.toThrow("limit of 1 files");
});

test.each([10, 2 ** 20 + 1, 2 ** 29])("does not believe a declared size of %i", async (size) => {
  const zip = zipOf({ a: "x".repeat(2 ** 20) });
  zip.writeUInt32LE(size, listAt(zip) + 24);
  await expect(read(zip)).rejects.toThrow("damaged");
});

test("refuses a zip that is cut off anywhere, even just after a zip within it", async () => {
  const zip = zipOf({ "inner.zip": zipOf({ a: "x" }), ...FILES }, { level: 0 });
  for (let length = 0; length < zip.length; length++)
    await expect(read(zip.subarray(0, length))).rejects.toThrow(Problem);
});

test("a changed byte is refused or changes nothing", () => {
  const zip = zipOf(FILES);
  return fc.assert(
    fc.asyncProperty(fc.nat(zip.length - 1), fc.integer({ min: 1, max: 255 }), async (at, flip) => {
      const changed = Buffer.from(zip);
      changed[at] ^= flip;
      const result = await read(changed).catch((error) => error);
      if (!(result instanceof Problem)) expect(result).toEqual(FILES);
    }),
    seeded(2000),
  );
});

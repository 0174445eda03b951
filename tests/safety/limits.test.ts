import { Zip, zipSync } from "fflate";
import fs from "node:fs";
import { constants, deflateRawSync } from "node:zlib";
import { COMMAND, folder } from "../cli/folder";
import { book } from "../kit";

const MB = 2 ** 20;
// Buffers lie outside the heap, so the cap alone would not notice them. On Linux, maxRSS starts at the parent's.
const PEAK = `
  const fs = require("fs");
  const own = () => /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync("/proc/self/status", "utf8"))[1];
  const peak = () => (process.platform === "linux" ? own() : process.resourceUsage().maxRSS);
  process.on("exit", () => fs.writeFileSync("peak", String(peak() / 1024)));`;

function refusal(contents, sizes, ...words) {
  const { at, has, read, tool } = folder({ ...contents, "peak.cjs": PEAK });
  for (const [file, size] of Object.entries<number>(sizes)) fs.truncateSync(at(file), size);
  let message = "";
  try {
    tool(process.execPath, "--max-old-space-size=128", "-r", "./peak.cjs", COMMAND, ...words);
  } catch (error) {
    message = error.message.split("ended with 1: ")[1];
  }
  expect(Number(read("peak"))).toBeLessThan(200);
  expect(has("out")).toBe(false);
  return message;
}

/** A zip of zeros, whose checksum is wrong. */
function zeros(megabytes, declared = megabytes * MB) {
  const chunks = [];
  const writer = new Zip((_, chunk) => chunks.push(chunk));
  const member = { filename: "a", size: declared, crc: 1, compression: 8, ondata: undefined };
  writer.add(member);
  const open = deflateRawSync(Buffer.alloc(MB), { finishFlush: constants.Z_FULL_FLUSH });
  member.ondata(null, Buffer.concat([...Array(megabytes).fill(open), deflateRawSync("")]), true);
  writer.end();
  return Buffer.concat(chunks);
}

/** A zip that lists one file many times. */
function crowded(count) {
  const zip = Buffer.from(zipSync({ a: new Uint8Array() }));
  const [start, end] = [zip.indexOf("PK\x01\x02"), zip.length - 22];
  zip.writeUInt32LE((end - start) * count, end + 12);
  const list = Buffer.alloc((end - start) * count, zip.subarray(start, end));
  return Buffer.concat([zip.subarray(0, start), list, zip.subarray(end)]);
}

function deep() {
  const names = [...Array.from({ length: 1500 }, (_, at) => `${at}/${"a/".repeat(2000)}x`), "1499"];
  return zipSync(Object.fromEntries(names.map((name) => [name, new Uint8Array()])), { level: 0 });
}

test.each([
  ["expands too far", () => zeros(2000), /expands past the limit of 1 GB/],
  ["holds more than it declares", () => zeros(2000, 10), /damaged/],
  ["is damaged at the end of a large file", () => zeros(200), /damaged/],
  ["lists too many files", () => crowded(500_001), /limit of 500,000 files/],
  ["has very deep paths", deep, /both a file and a folder/],
])("a zip that %s is refused in little memory", (_, zip, message) => {
  expect(refusal({ "a.zip": zip() }, {}, "restore", "a.zip", "out")).toMatch(message);
});

test("a zip that is too large is not read", () => {
  expect(refusal({ "a.zip": "" }, { "a.zip": 1900 * MB }, "restore", "a.zip", "out")).toMatch(/^a.zip: .*1 GB/);
});

test.each([[{ "a.mov": 3000 * MB }], [{ "a.mov": 600 * MB, "b.mov": 600 * MB }], [{ "a.zip": 1900 * MB }]])(
  "a backup of %j is refused before the files are read",
  (sizes) => {
    const files = Object.fromEntries(Object.keys(sizes).map((file) => [file, ""]));
    expect(refusal({ ...book({ A: "a" }), ...files }, sizes, "backup", ".", "-o", "out")).toMatch(/^\w\.\w+: .*1 GB/);
  },
);

test("a text that is too large gets no snapshot", () => {
  expect(refusal(book({ A: "" }), { "A.md": 1000 * MB }, "snapshot", ".")).toMatch(/^A.md: .*64 MB/);
});

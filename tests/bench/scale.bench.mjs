import { COMMAND, node, novel, onDisk, race } from "./kit.mjs";

const PEAK = `process.on("exit", () => console.error(process.resourceUsage().maxRSS * 1024));`;
const WORKS = {
  concat: ["concat", "."],
  audit: ["audit", ".", "--stage", "draft"],
  ...Object.fromEntries(
    ["docx", "epub", "html", "latex", "typst"].map((format) => [
      `export to ${format}`,
      ["export", ".", "--preset", "novel", "--to", format, "-o", `book.${format}`],
    ]),
  ),
};

export default async function (report) {
  const large = novel(6900, 10_000_000);
  const [one, ten] = [onDisk(novel()), onDisk({ ...large, ".peak.cjs": PEAK })];
  for (const [name, args] of Object.entries(WORKS)) {
    const [slow, quick] = await race(3, ...[ten, one].map((dir) => () => node(dir, COMMAND, ...args)));
    report(`${name} of ten million words, against one million`, slow, quick, 11);
  }
  const peak = Number(node(ten, "-r", "./.peak.cjs", COMMAND, "concat", "."));
  const size = Object.values(large).reduce((sum, text) => sum + Buffer.byteLength(text), 0);
  report("peak memory of that concat, against its text", peak / 1e6, size / 1e6, 10, "MB");
}

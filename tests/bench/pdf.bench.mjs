import { COMMAND, node, novel, onDisk } from "./kit.mjs";

const REPORT = `process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())));`;
const MOBY_DICK = 212_000;

/** A real book has some twenty thousand different words, and each is shaped and kept. */
function varied(files) {
  let count = 0;
  const ending = () => (count++ % 25_000).toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);
  const vary = (text) => text.replace(/\b(?:salt|gull|rope|tide|ferry)\b/g, (word) => word + ending());
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [path, path === "binder.md" ? text : vary(text)]),
  );
}

function exported(files) {
  const dir = onDisk({ ...files, ".report.cjs": REPORT });
  const said = node(
    dir,
    "-r",
    "./.report.cjs",
    COMMAND,
    "export",
    ".",
    "--preset",
    "novel",
    "--to",
    "pdf",
    "-o",
    "book.pdf",
  );
  const { maxRSS, userCPUTime } = JSON.parse(said.trim().split("\n").at(-1));
  return { megabytes: (maxRSS * 1024) / 1e6, milliseconds: userCPUTime / 1000 };
}

export default function (report) {
  const one = exported(varied(novel(140, MOBY_DICK)));
  report("peak memory for a book of Moby-Dick's size, against 500 MB", one.megabytes, 500, 1, "MB");
  const [million, ten] = [novel(), novel(6900, 10_000_000)].map((files) => exported(varied(files)));
  report("processor time for ten million words, against one million", ten.milliseconds, million.milliseconds, 11);
  const list = (items) => exported({ ...novel(1, 80), "Scenes/Scene 0.md": "- rope\n".repeat(items) }).milliseconds;
  report("processor time for a list four times as long", list(16_000), list(4000), 4.4);
}

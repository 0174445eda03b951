// Every kind of write, stopped at each change to the disk in turn.
import { zipSync } from "fflate";
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { importedSnapshot } from "../../src/safety/snapshots/snapshot-file";
import { binder, PNG } from "../kit";
import { COMMAND, folder } from "./folder";

const kept = importedSnapshot({ of: "A.md", text: "Older words.", taken: new Date(1e12) });
const FILES = {
  "p/binder.md": binder("- [[A]]\n- [[B]]\n- [[B]]"),
  "p/A.md": "First words.\n\n![Bay](bay.png)\n",
  "p/B.md": "Second words.\n",
  "p/bay.png": PNG,
  [`p/${kept.path}`]: kept.text,
  "b.zip": zipSync({ "art/bay.png": PNG, "binder.md": new Uint8Array(Buffer.from("- Part")) }),
  "empty/.keep": "",
  out: "An earlier output.",
};
const FAILURES = { ENOSPC: "The disk is full.", EACCES: "Permission is denied.", EROFS: "The disk is read-only." };

/** Each visible file's digest. A killed run may leave a hidden draft. */
function stateOf(dir) {
  const files = (fs.readdirSync(dir, { recursive: true }) as string[]).filter(
    (file) => !/(^|\/)\.binder-/.test(file) && fs.statSync(path.join(dir, file)).isFile(),
  );
  return Object.fromEntries(
    files.map((file) => [
      file,
      createHash("sha1")
        .update(fs.readFileSync(path.join(dir, file)))
        .digest("hex"),
    ]),
  );
}

async function interrupted(words, step, how, files) {
  const { dir } = folder(files);
  const child = spawn(
    process.execPath,
    ["--require", path.join(__dirname, "interrupt.cjs"), COMMAND, ...words.split(" ")],
    {
      cwd: dir,
      env: { ...process.env, INTERRUPT: `${step} ${how}` },
      stdio: ["ignore", "ignore", "pipe", "pipe"],
    },
  );
  let [stderr, steps] = ["", ""];
  child.stdio[2].on("data", (text) => (stderr += text));
  child.stdio[3].on("data", (text) => (steps += text));
  const [status, signal] = await new Promise<unknown[]>((resolve) => child.on("close", (...how) => resolve(how)));
  return { status, signal, stderr, steps: Number(steps), state: stateOf(dir), dir };
}

async function survives(words, files = FILES) {
  const before = stateOf(folder(files).dir);
  const whole = await interrupted(words, Infinity, "KILL", files);
  expect(whole).toMatchObject({ status: 0 });
  expect(whole.state).not.toEqual(before);
  expect(whole.steps).toBeGreaterThan(1);
  const states = [];
  for (let step = 1; step <= whole.steps; step++) {
    // The first write meets each failure, and later ones take turns.
    const codes = Object.keys(FAILURES).filter((_, at) => step === 1 || at === step % 3);
    for (const [how, run] of await Promise.all(
      ["KILL", ...codes].map(async (how) => [how, await interrupted(words, step, how, files)] as const),
    )) {
      const torn = Object.keys({ ...before, ...run.state }).filter(
        (file) => ![before[file], whole.state[file]].includes(run.state[file]),
      );
      expect({ step, how, torn }).toEqual({ step, how, torn: [] });
      if (how === "KILL") expect(run.signal).toBe("SIGKILL");
      else if (run.status === 0) expect(run.state).toEqual(whole.state);
      else
        expect(run).toMatchObject({
          status: 1,
          stderr: expect.stringMatching(new RegExp(`^\\S.*: ${FAILURES[how]}.*\\n$`, "m")),
        });
      if (how === "ENOSPC") expect(fs.readdirSync(run.dir, { recursive: true }).join()).not.toContain(".binder-");
      states.push(run.state);
    }
  }
  return { before, after: whole.state, states };
}

jest.setTimeout(300_000);

test.each([
  "init new",
  "add p C --after A",
  "tag p sea A 2",
  "audit p --fix",
  "snapshot p --name First",
  "concat p -o out",
  "export p --to docx -o out",
  "export p --to files -o empty",
  "restore b.zip empty",
])("%s", async (words) => void (await survives(words)));

const FOREIGN = { ...FILES, "m/book.toml": "", "m/src/SUMMARY.md": "- [One](one.md)\n", "m/src/one.md": "Words.\n" };

test.each(["import m new", "adopt m"])("%s leaves no binder that lacks a file", async (words) => {
  const { before, after, states } = await survives(words, FOREIGN);
  const made = Object.keys(after).find((file) => file.endsWith("binder.md") && !before[file]);
  expect(made).toBeDefined();
  for (const state of states) if (state[made]) expect(state).toEqual(after);
});

test("a restored folder is whole or absent", async () => {
  const { before, after, states } = await survives("restore b.zip new");
  for (const state of states) expect([before, after]).toContainEqual(state);
});

test("a scene is never restored before its present text is safe", async () => {
  const { before, after, states } = await survives("history p A --restore 1");
  for (const state of states) if (state["p/A.md"] !== before["p/A.md"]) expect(state).toEqual(after);
});

test("an old backup never goes before the new one is there", async () => {
  const { run, at } = folder(FILES);
  run("backup", "p", "-o", "old.zip");
  const { states, after } = await survives("backup p -o shelf --keep 1", {
    ...FILES,
    "shelf/p 2001-01-01T000000Z.zip": fs.readFileSync(at("old.zip")),
  });
  const shelved = (state) => Object.keys(state).filter((file) => file.startsWith("shelf/"));
  expect(shelved(after)).toEqual(["shelf/p 2030-01-02T000000Z.zip"]);
  for (const state of states) expect(shelved(state)).not.toEqual([]);
});

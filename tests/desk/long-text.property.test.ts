import fc from "fast-check";
import { applyChanges } from "../../src/markdown/text";
import { move } from "../../src/outline/edits";
import { changesBetween, merge } from "../../src/plugin/desk/manuscript/merge";
import { binder, seeded } from "../kit";
import { openLongText } from "./kit";

const prose = (...more: string[]) =>
  fc
    .array(fc.constantFrom("tide", " ", "\n", "\n\n", "é", "*", "gull.", ...more), { maxLength: 8 })
    .map((all) => all.join(""));
const nat = fc.nat(999);
const FORMS = {
  lf: (text) => Buffer.from(text),
  crlf: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  marked: (text) => Buffer.from(`\uFEFF${text}`),
  utf16: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
};

/** What each file should hold, kept with nothing but strings. */
const file = fc
  .record({
    form: fc.constantFrom(...Object.keys(FORMS)),
    gap: fc.constantFrom(null, "", "\n", "\n\n"),
    tail: fc.constantFrom("", "\n"),
    middle: prose(),
  })
  .map(({ form, gap, tail, middle }) => ({
    form,
    // A file with no line end at all could not show that it is CRLF.
    head: gap === null && form !== "crlf" ? "" : `---\nid: 0123 # kept\n---\n${gap ?? ""}`,
    body: `A${middle}Z`,
    tail,
  }));

const step = (kind: string, weight: number) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), a: nat, b: nat, c: nat, d: nat, text: prose() }),
});
const steps = (weights: Record<string, number>) =>
  fc.array(fc.oneof(...Object.entries(weights).map(([kind, weight]) => step(kind, weight))), {
    maxLength: 40,
    size: "max",
  });
const pause = async (turns: number) => {
  for (let turn = 0; turn < turns; turn++) await null;
};

/** Reads and writes take a while, so that typing and sync land in the middle of them. */
async function openBook(starts, delay: number) {
  const model = starts.map((start, at) => ({ ...start, path: `Scene ${at}.md` }));
  const bytesOf = ({ form, head, body, tail }) => FORMS[form](head + body + tail);
  const desk = await openLongText({
    "binder.md": binder(model.map(({ path }) => `- [[${path}]]`).join("\n")),
    "Bystander.md": "Not in the book.\r\n",
    ...Object.fromEntries(model.map((one) => [one.path, bytesOf(one)])),
  });
  const { files, long } = desk;
  const { read, update } = files;
  const slowly = async (work) => {
    await pause((delay = (delay * 7 + 3) % 23));
    const result = await work();
    await pause((delay = (delay * 7 + 3) % 23));
    return result;
  };
  files.read = (path) => slowly(() => read(path));
  files.update = async (path, change) => {
    await long.save({ path });
    return slowly(() => update(path, change));
  };
  const pending = [];
  const stored = (one) =>
    Buffer.from(files.get(one.path))
      .toString(one.form === "utf16" ? "utf16le" : "utf8")
      .replace(/^\uFEFF|\r/g, "");
  return {
    ...desk,
    model,
    bytesOf,
    stored,
    meanwhile: (work) => pending.push(work),
    settle: async () => {
      await Promise.all(pending.splice(0));
      await desk.show();
      await long.save();
    },
  };
}

test("every file ends up with what was typed, and no other byte moves", async () => {
  const all = steps({
    type: 8,
    sweep: 2,
    undo: 2,
    save: 4,
    wait: 3,
    property: 2,
    sync: 2,
    rename: 2,
    reorder: 2,
    narrow: 1,
  });
  await fc.assert(
    fc.asyncProperty(fc.array(file, { minLength: 1, maxLength: 5 }), all, nat, async (starts, list, delay) => {
      const desk = await openBook(starts, delay);
      const { model, editor, long, files, library, project, bytesOf, meanwhile, settle } = desk;
      const startOf = (index) => model.slice(0, index).reduce((sum, { body }) => sum + body.length + 1, 0);
      let [undos, renames] = [[], 0];

      for (const { kind, a, b, c, d, text } of list) {
        const at = a % model.length;
        const one = model[at];
        if (kind === "type" || kind === "sweep") {
          const last = kind === "type" ? at : at + (d % (model.length - at));
          let [from, to] = [b % (one.body.length + 1), c % (model[last].body.length + 1)];
          if (last === at && to < from) [from, to] = [to, from];
          editor.dispatch({
            changes: { from: startOf(at) + from, to: startOf(last) + to, insert: text },
            userEvent: "input.paste",
          });
          const before = model.map((each) => [each, each.body]);
          const rest = model[last].body.slice(to);
          one.body = one.body.slice(0, from) + text + (last === at ? rest : "");
          for (let index = at + 1; index <= last; index++) model[index].body = index === last ? rest : "";
          if (text || before.some(([each, body]) => each.body !== body)) undos.push(before);
        } else if (kind === "undo" && undos.length) {
          long.travel("undo");
          for (const [each, body] of undos.pop()) each.body = body;
        } else if (kind === "save") meanwhile(long.save());
        else if (kind === "wait") await pause(b % 60);
        else if (kind === "property" && one.head) {
          // It lands at any moment, heard of or not.
          const change = (old) => old.replace(/^id: \d+/m, `id: 0${b}`);
          files.put(one.path, FORMS[one.form](change(desk.stored(one))));
          one.head = change(one.head);
          library.changed(one.path);
          if (c % 2) meanwhile(desk.show());
        } else if (kind === "sync") {
          await settle();
          one.body = `S${text}${one.body.slice(b % (one.body.length + 1))}.`;
          await desk.sync(one.path, bytesOf(one));
          undos = [];
        } else if (kind === "rename") {
          const to = `Moved/${++renames}.md`;
          files.put(to, files.get(one.path));
          files.bytes.delete(one.path);
          library.renamed(one.path, to);
          one.path = to;
          meanwhile(desk.show());
        } else if (kind === "reorder") {
          await project.edit("move", (outline) => move(outline, [project.entries[at].id], { where: "end" }));
          model.push(...model.splice(at, 1));
          await desk.show();
        } else if (kind === "narrow") {
          // Leaving and coming back while a write is under way.
          const isWhole = /^[^\n][^]*[^\n]$/.test(one.body);
          long.release();
          if (isWhole) await desk.show((entry) => entry.path !== one.path).then(() => desk.show());
          if (isWhole) undos = [];
        }
        expect(desk.text()).toBe(model.map(({ body }) => body).join("\n"));
      }

      await settle();
      for (const one of model) expect(Buffer.from(files.get(one.path))).toEqual(bytesOf(one));
      expect(files.text("Bystander.md")).toBe("Not in the book.\r\n");
      expect([files.bytes.size, desk.told.merged, desk.told.stranded]).toEqual([model.length + 2, [], []]);
      expect(desk.paths()).toEqual(model.map(({ path }) => path));
    }),
    seeded(150),
  );
});

test("when both sides write at once, every word of both is there, on screen as on disk", async () => {
  const all = steps({ type: 5, sync: 4, save: 3, wait: 3 });
  await fc.assert(
    fc.asyncProperty(fc.array(file, { minLength: 1, maxLength: 2 }), all, nat, async (starts, list, delay) => {
      const desk = await openBook(starts, delay);
      const { model, editor, long, files, library, meanwhile } = desk;
      const words = [];
      // A word is one character, so that no later one can split it.
      const word = () => words[words.push(String.fromCharCode(0x4e00 + words.length)) - 1];
      for (const { kind, a, b, c } of list) {
        const one = model[a % model.length];
        if (kind === "type")
          editor.dispatch({ changes: { from: b % (desk.text().length + 1), insert: word() + (c % 3 ? "" : "\n") } });
        else if (kind === "save") meanwhile(long.save());
        else if (kind === "wait") await pause(b % 60);
        else {
          const old = desk.stored(one);
          const at = one.head.length + (b % (old.length - one.head.length - one.tail.length + 1));
          files.put(one.path, FORMS[one.form](old.slice(0, at) + word() + old.slice(at)));
          library.changed(one.path);
          if (c % 2) meanwhile(desk.show());
        }
      }
      await desk.settle();
      await desk.settle();
      const bodies = model
        .map((one) => desk.stored(one))
        .map((text, at) => text.slice(model[at].head.length, text.length - model[at].tail.length));
      expect(words.filter((one) => !bodies.join().includes(one))).toEqual([]);
      expect(desk.text()).toBe(bodies.join("\n"));
    }),
    seeded(150),
  );
});

test("the changes between two texts lead from one to the other", () => {
  fc.assert(
    fc.property(
      prose("🐋", "🐟"),
      prose("🐋", "🐟"),
      (a, b) => void expect(applyChanges(a, changesBetween(a, b))).toBe(b),
    ),
    seeded(500),
  );
});

test("an edit on one side alone is taken as it is", () => {
  fc.assert(
    fc.property(prose(), prose(), (base, edited) => {
      expect([merge(base, edited, base), merge(base, base, edited)]).toEqual(
        Array(2).fill({ text: edited, clashed: false }),
      );
    }),
    seeded(),
  );
});

test("a scene rewritten on both sides is kept twice", () => {
  const [base, mine, theirs] = ["a", "b", "c"].map((letter) =>
    Array.from({ length: 5000 }, (_, at) => letter + at).join("\n"),
  );
  const { text, clashed } = merge(base, mine, theirs);
  expect([clashed, text.includes(mine), text.includes(theirs)]).toEqual([true, true, true]);
  expect(applyChanges(mine, changesBetween(mine, theirs))).toBe(theirs);
});

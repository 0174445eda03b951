import { replaceAll, search, SearchQuery, setSearchQuery } from "@codemirror/search";
import { StateEffect } from "@codemirror/state";
import { move } from "../../src/outline/edits";
import { joined, selectedText } from "../../src/plugin/desk/manuscript/joined";
import { toggleMarks } from "../../src/plugin/desk/manuscript/marks";
import { CLASH } from "../../src/project/notes";
import { binder, book, PNG } from "../kit";
import { openLongText } from "./kit";

const DAWN = "---\nid: 0123 # kept\n---\n\nFirst light.\n\nGulls.\n";
const open = () => openLongText(book({ Dawn: DAWN, Ferry: "The ferry left.\n", Storm: "Rain." }));

test("bodies are joined, and an edit goes to its own file alone", async () => {
  const { text, type, long, files } = await open();
  expect(text()).toBe("First light.\n\nGulls.\nThe ferry left.\nRain.");
  const update = jest.spyOn(files, "update");
  type("Gulls.", "Gulls.\nTerns.");
  await long.save();
  expect(update.mock.calls.map(([path]) => path)).toEqual(["Dawn.md"]);
  expect(files.text("Dawn.md")).toBe(DAWN.replace("Gulls.", "Gulls.\nTerns."));
  expect(long.hasUnsaved).toBe(false);
});

test("an edit over a divider takes the text on both sides and leaves the divider", async () => {
  const { type, text, long, files, editor, told } = await open();
  editor.dispatch({ selection: { anchor: 14, head: 24 } });
  expect(selectedText(editor.state)).toBe("Gulls.\n\nThe");
  type("Gulls.\nThe ferry left.\nRa", "X");
  expect([text(), editor.state.selection.main.head]).toEqual(["First light.\n\nX\n\nin.", 15]);
  await long.save();
  expect([files.text("Ferry.md"), files.text("Storm.md")]).toEqual(["\n", "in."]);
  expect(told.overwriting).toEqual([[DAWN, "The ferry left.\n", "Rain."]]);
  long.travel("undo");
  await long.save();
  expect(["Dawn.md", "Ferry.md", "Storm.md"].map(files.text)).toEqual([DAWN, "The ferry left.\n", "Rain."]);
});

test("backspace at the start of a scene does nothing", async () => {
  const { editor, text } = await open();
  const before = text();
  editor.dispatch({ selection: { anchor: 21 } });
  editor.dispatch({ changes: { from: 20, to: 21 }, selection: { anchor: 20 }, userEvent: "delete.backward" });
  expect([text(), editor.state.selection.main.head]).toEqual([before, 21]);
});

test("undo after a reorder puts words back in their own file", async () => {
  const { type, long, files, project, entry, show, paths } = await open();
  type("Gulls.", "");
  await project.edit("move", (outline) => move(outline, [entry("Dawn").id], { where: "end" }));
  await show();
  await long.save();
  long.travel("undo");
  await long.save();
  expect([paths(), files.text("Dawn.md")]).toEqual([["Ferry.md", "Storm.md", "Dawn.md"], DAWN]);
});

test("keystrokes in a row are one step, and undo spares what came from elsewhere", async () => {
  const { type, text, long, sync } = await open();
  type("Rain.", "Rain.a", "input.type");
  type("Rain.a", "Rain.ab", "input.type");
  await long.save();
  await sync("Storm.md", "Wind.\nRain.ab");
  long.travel("undo");
  expect(text()).toMatch(/left.\nWind.\nRain.$/);
  long.travel("redo");
  expect(text()).toMatch(/left.\nWind.\nRain.ab$/);
});

test("changes on both sides of the cursor leave it between the same letters", async () => {
  const { editor, sync, text, told, long } = await open();
  editor.dispatch({ selection: { anchor: text().indexOf("rry") } });
  await sync("Ferry.md", "At six the old ferry left for good.\n");
  expect(text().slice(editor.state.selection.main.head)).toMatch(/^rry left for good/);
  expect([told.merged, long.hasUnsaved]).toEqual([[], false]);
});

test("both versions of a paragraph survive, even when the other is first seen on writing", async () => {
  const { type, long, files, told, text } = await open();
  type("Gulls.", "Gulls cry.");
  files.put("Dawn.md", DAWN.replace("Gulls.", "No gulls.").replace("First", "Grey"));
  await long.save();
  const body = `Grey light.\n\nGulls cry.\n\n${CLASH}\n\nNo gulls.\n`;
  expect(files.text("Dawn.md")).toBe(`---\nid: 0123 # kept\n---\n\n${body}`);
  expect([text().startsWith(body), told.merged]).toEqual([true, [["Dawn.md", true]]]);
});

test.each([
  ["properties with no line end", "---\na: 1\n---", "---\na: 1\n---\nNew"],
  ["mixed line ends", "a\r\nb\nc\rd\r\n", "a\r\nb\nc\rdNew\r\n"],
  ["an empty file", "", "New"],
])("typing at the end of %s", async (_, before, after) => {
  const { editor, long, files } = await openLongText(book({ One: before }));
  editor.dispatch({ changes: { from: editor.state.doc.length, insert: "New" } });
  await long.save();
  expect(files.text("One.md")).toBe(after);
});

test("a failed write keeps the typing, and hands it over when the view is left", async () => {
  const { type, long, told, files, editor } = await openLongText({
    ...book({ One: "" }),
    "One.md": Buffer.from("caf\xe9", "latin1"),
  });
  expect(editor.state.field(joined).titles[0][0].remark).toBe("Read as Windows-1252");
  type("café", "café 海");
  await expect(long.save()).rejects.toThrow(/cannot hold “海”/);
  expect([long.hasUnsaved, told.stranded]).toEqual([true, []]);
  await long.save({ leaving: true });
  expect([told.stranded, files.get("One.md").length]).toEqual([[["One.md", "café 海"]], 4]);
});

test("typing in a file that is deleted meanwhile is handed over", async () => {
  const { type, long, told, library, show } = await open();
  type("Rain.", "Rain and hail.");
  await library.remove("Storm.md");
  long.release();
  await show();
  await long.save();
  expect(told.stranded).toEqual([["Storm.md", "Rain and hail."]]);
});

test("every item without text of its own is named in a divider", async () => {
  const list = "- Part\n\t- [[One]]\n\t- Later\n- [[One|Again]]\n- [[Lost]]\n- [[map.png]]\n- [[Odd]]";
  const contents = { "binder.md": binder(list), "One.md": "Text", "map.png": PNG, "Odd.md": "\0\0\0\0" };
  const { editor, show, text } = await openLongText(contents);
  expect(editor.state.field(joined).titles.map((titles) => titles.map((one) => `${one.text}:${one.remark}`))).toEqual([
    ["Part:", "One:"],
    ["Later:No text yet", "Again:Shown above", "Lost:Missing file", "map:Not a text file", "Odd:Cannot be read"],
  ]);
  await show(() => false);
  editor.dispatch({ changes: { from: 0, insert: "Nowhere" } });
  expect(text()).toBe("");
});

test.each([
  ["(.+)\\n", "$1\\n\\n", "a\n\nb\n", "c\n\nd\n"],
  ["\\n(.)", " $1", "a b\n", "c d\n"],
  ["b\\s+c", "x", "a\nb\n", "c\nd\n"],
])("replacing all %s moves nothing from one file to another", async (pattern, replace, ...expected) => {
  const { editor, long, files } = await openLongText(book({ One: "a\nb\n", Two: "c\nd\n" }));
  editor.dispatch({ effects: StateEffect.appendConfig.of(search()) });
  editor.dispatch({ effects: setSearchQuery.of(new SearchQuery({ search: pattern, replace, regexp: true })) });
  replaceAll(editor);
  await long.save();
  expect(["One.md", "Two.md"].map(files.text)).toEqual(expected);
});

test.each([0, 9, 27, 39])("a write that a full disk cuts off after %i bytes is made again in whole", async (length) => {
  const text = "---\nid: 1\n---\nFirst light.\n\nThe old café.\n\nGulls.\n";
  const { type, long, files, library, show, told } = await openLongText(book({ Dawn: text }));
  jest.spyOn(files, "update").mockImplementationOnce(async (path, change) => {
    files.put(path, Buffer.from(change(text)).subarray(0, length));
    throw new Error("ENOSPC");
  });
  type("Gulls.", "Gulls cry.");
  await expect(long.save()).rejects.toThrow("ENOSPC");
  library.changed("Dawn.md");
  await show();
  await long.save();
  expect([library.note("Dawn.md").text, told.merged]).toEqual([text.replace("Gulls.", "Gulls cry."), []]);
});

test("an older version that lands on fresh typing leaves a snapshot of it", async () => {
  const { type, long, sync, told } = await open();
  type("Gulls.", "Gulls.\n\nA page of work.");
  await long.save();
  await sync("Dawn.md", DAWN);
  expect(told.overwriting).toEqual([[`${DAWN}\nA page of work.\n`]]);
});

test("a file that is seen empty while another program writes it is not merged with typing", async () => {
  const { type, long, sync, files } = await open();
  type("Gulls.", "Gulls cry.");
  await sync("Dawn.md", "");
  await sync("Dawn.md", DAWN.replace("First", "Grey"));
  await long.save();
  expect(files.text("Dawn.md")).toBe(DAWN.replace("First", "Grey").replace("Gulls.", "Gulls cry."));
});

test("a change that lands just after a write is shown", async () => {
  const { type, long, files, show, text } = await open();
  const { update } = files;
  files.update = (path, change) => update(path, change).then(() => files.put(path, DAWN));
  type("Gulls.", "Terns.");
  await long.save();
  await show();
  expect(text()).toMatch(/^First light.\n\nGulls./);
});

test("a scene that is being typed in stays while its file is away, and is saved when it is back", async () => {
  const { type, long, files, library, show, editor, told } = await open();
  type("left.", "left at");
  await library.remove("Ferry.md");
  await show();
  expect(editor.state.field(joined).titles[1][0].remark).toBe("Missing file");
  editor.dispatch(editor.state.replaceSelection(" six."));
  await expect(long.save()).rejects.toThrow(/no such file/);
  await library.create("Ferry.md", "Fog.\nThe ferry left.\n");
  await show();
  await long.save();
  expect(["Ferry.md", "Storm.md"].map(files.text)).toEqual(["Fog.\nThe ferry left at six.\n", "Rain."]);
  expect(told.stranded).toEqual([]);
});

test("scenes that an edit takes out of the filter stay, with their undo, until the writer moves on", async () => {
  const { type, long, show, paths, text, editor } = await open();
  const [before, isShown] = [text(), (entry) => entry.path === "Storm.md"];
  type("Gulls.\nThe ferry", "");
  await show(isShown);
  long.travel("undo");
  expect([text(), editor.state.field(joined).titles[0][0].remark]).toEqual([before, "No longer in this view"]);
  expect(long.release()).toBe(true);
  await show(isShown);
  expect(paths()).toEqual(["Storm.md"]);
});

test("emphasis goes around the selected words of each line, and comes off again", async () => {
  const { editor, text } = await open();
  const before = text();
  editor.dispatch({ selection: { anchor: 5, head: 25 } });
  editor.dispatch(toggleMarks(editor.state, "**"));
  editor.dispatch(toggleMarks(editor.state, "*"));
  expect(text()).toBe("First ***light.***\n\n***Gulls.***\n***The*** ferry left.\nRain.");
  editor.dispatch(toggleMarks(editor.state, "**"));
  editor.dispatch(toggleMarks(editor.state, "*"));
  expect(text()).toBe(before);
});

test("a line of the file is found in the scene, unless it is out of sight", async () => {
  const [dawn] = (await open()).editor.state.field(joined).scenes;
  expect([2, 5, 7, 99].map((line) => dawn.offsetOf(line))).toEqual([undefined, 0, 14, 14]);
});

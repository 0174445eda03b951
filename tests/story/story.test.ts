import { passes, readFilter, withTerm } from "../../src/outline/filter";
import { positionsOf } from "../../src/story/chapters";
import { setDeclared } from "../../src/story/declaring";
import { gridOf } from "../../src/story/grid";
import { bodyOf } from "../../src/story/parts";
import { Story } from "../../src/story/story";
import { valuesOf } from "../../src/story/values";
import { binder, book, openProject, type Contents } from "../kit";
import { SERIES } from "./novel";

async function openStory(contents: Contents = SERIES) {
  const opened = await openProject(contents, "binder.md" in contents ? "binder.md" : "Book/binder.md");
  const story = await Story.of(opened.project);
  const cast = (kind = "characters") => story.casts[kind].subjects.map(({ name, path }) => [name, path]);
  const mentioned = (title, kind: "characters" | "places" = "characters") =>
    [...story.mentioned(opened.entry(title), kind).keys()].map(({ name }) => name);
  return { ...opened, story, cast, mentioned };
}

test("links, words, ids and aliases in any case lead to the notes that a series shares", async () => {
  const { cast } = await openStory();
  expect(cast()).toEqual([
    ["Ines Reed", "People/Ines Reed.md"],
    ["Tom", null],
    ["Will", null],
  ]);
  expect(cast("places")).toEqual([["The Old Quay", "Places/Quay.md"]]);
  expect(cast("threads")).toEqual([["The debt", null]]);
});

test("a word is not a scene, a note elsewhere in the vault or another book's character; a link may be", async () => {
  const { cast } = await openStory({
    ...SERIES,
    "Book/Shore.md": "---\nplaces: [Home, Ferry]\ncharacters: [Ada, '[[Bo]]']\n---\n",
    "Other/binder.md": binder(""),
    "Other/Characters/Ada.md": "",
    "Other/Characters/Bo.md": "",
  });
  expect(cast("places").slice(1)).toEqual([
    ["Home", null],
    ["Ferry", null],
  ]);
  expect(Object.fromEntries(cast())).toMatchObject({ Ada: null, Bo: "Other/Characters/Bo.md" });
});

test("sheets in the binder are not scenes, and a link in prose brings one in", async () => {
  const { story, cast } = await openStory({
    "Book/binder.md": binder("- [[One]]\n- ~~Characters~~\n\t- [[Ada]]"),
    "Book/One.md": "She met [[Bo|him]] at [[Home]].",
    "Book/Ada.md": "",
    "Book/Characters/Cy.md": "",
    "People/Bo.md": "",
    "Home.md": "",
  });
  expect(story.scenes.map(({ title }) => title)).toEqual(["One"]);
  expect(cast().map(([name]) => name)).toEqual(["Ada", "Bo", "Cy"]);
  expect(story.casts.characters.subjects.map(({ linked }) => linked)).toEqual([true, true, false]);
});

test("mentions go by name and alias, and not by common words or comments", async () => {
  const { mentioned, story, entry } = await openStory();
  expect(mentioned("Ferry")).toEqual(["Tom", "Ines Reed", "Will"]);
  expect(mentioned("Storm")).toEqual([]);
  expect([mentioned("Shore"), mentioned("Shore", "places")]).toEqual([["Ines Reed"], ["The Old Quay"]]);
  expect([...story.mentioned(entry("Ferry"), "characters").values()][0]).toEqual({ count: 1, line: 6 });
});

test.each([
  ["Ann", "Anna and Joann", false],
  ["Ann", "*Ann*’s hat", true],
  ["Zoë", "Zoe\u0308 ran", true],
  ["Ann Lee", "said Ann\nLee", true],
  ["Ann–Lee", "said Ann-Lee", true],
  ["Dr. (X)", "ask Dr. (X) now", true],
  ["美咲", "そして美咲は来た", true],
  ["Ann", "そしてAnnは来た", true],
  ["민수", "민수는 왔다", true],
  ["Иван", "Иванов", false],
])("%s in %j: %s", async (name, prose, expected) => {
  const { mentioned } = await openStory(book({ A: `---\ncharacters: ["${name}"]\n---\n`, B: prose }));
  expect(mentioned("B")).toEqual(expected ? [name] : []);
});

test.each([
  ["Prose.\n\n\tDon left.", 1],
  ["INT. FERRY\n\n          DON\n     Wait.", 1],
  ["Don't go. Don’t. Don's hat.", 1],
  ["```\nDon\n```", undefined],
])("the mentions of Don in %j", async (B, count) => {
  const { story, entry } = await openStory(book({ A: "---\npov: Don\n---\n", B }));
  expect(story.mentioned(entry("B"), "characters").get(story.casts.characters.find("Don"))?.count).toBe(count);
});

test("an id that is also an alias does not make a common word a mention", async () => {
  const sheet = "---\ncharacter_id: will\naliases: [will, skipper]\n---\n";
  const { mentioned } = await openStory({ ...book({ A: "He will.", B: "The skipper." }), "Cast/Will Hay.md": sheet });
  expect([mentioned("A"), mentioned("B")]).toEqual([[], ["Will Hay"]]);
});

test("an edit reads and indexes one file again", async () => {
  const { project, files, library } = await openStory();
  const before = project.entries.map(({ note }) => note && bodyOf(note).folded);
  const read = jest.spyOn(files, "read");
  files.put("Book/Ferry.md", "---\ncharacters: Ada\n---\n");
  library.changed("Book/Ferry.md");
  expect((await Story.of(project)).casts.characters.find("ada")).toBeDefined();
  expect(read.mock.calls).toEqual([["Book/Ferry.md"]]);
  const changed = project.entries.filter(({ note }, at) => (note && bodyOf(note).folded) !== before[at]);
  expect(changed.map(({ title }) => title)).toEqual(["Ferry"]);
});

test("every value that is offered narrows to as many items as it says", async () => {
  const { story, project } = await openStory();
  const values = valuesOf(story);
  const narrowed = (term) => project.entries.filter((entry) => passes(entry, [term])).map(({ title }) => title);
  for (const { term, count } of values) expect(narrowed(term)).toHaveLength(count);
  expect(narrowed(values[0].term)).toEqual(["Dawn", "Storm", "Gulls"]);
  expect(values.map(({ term }) => `${term.property}: ${term.value}`)).toEqual(
    expect.arrayContaining(["pov: Ines Reed", "beat: Opening Image", "story-time: Day 1", "status: draft"]),
  );
});

test.each([
  ["Town/Tom", "Farm/Tom"],
  ["Tom/sheet", "Ada/sheet"],
])("%s and %s narrow apart", async (one, other) => {
  const naming = (...names) => `---\ncharacters: ${JSON.stringify(names)}\n---\n`;
  const [first, second] = [`[[${one}]]`, `[[${other}]]`];
  const { story, project } = await openStory({
    ...book({ A: naming(first), B: naming(second), C: naming("Tom"), D: naming(first, second) }),
    [`${one}.md`]: "",
    [`${other}.md`]: "",
  });
  const narrowed = (filter) => project.entries.flatMap((entry) => (passes(entry, filter) ? entry.title : [])).join("");
  const [a, b] = valuesOf(story).map(({ term }) => term);
  const filters = [[a], [b], withTerm([a], b)];
  expect(filters.map(narrowed)).toEqual(["ACD", "BD", "D"]);
  const reopened = filters.map((filter) => story.withAliases(readFilter(JSON.parse(JSON.stringify(filter)))));
  expect(reopened.map(narrowed)).toEqual(["ACD", "BD", "D"]);
  const { subjects } = story.casts.characters;
  expect(subjects.map(({ id }) => story.casts.characters.find(id))).toEqual(subjects);
});

test("a filter follows a character whose note is renamed", async () => {
  const { project, library } = await openStory(book({ A: "---\ncharacters: '[[Ada]]'\n---\n" }));
  await library.create("Ada.md", "");
  await library.rename("Ada.md", "Bea.md");
  await library.update("A.md", (text) => text.replace("Ada", "Bea"));
  const filter = (await Story.of(project)).withAliases([{ property: "characters", value: "Ada" }]);
  expect([filter[0].value, passes(project.entries[0], filter)]).toEqual(["Bea", true]);
});

test("the grid tells declared from mentioned, and finds long absences", async () => {
  const ada = "---\ncharacters: Ada\n---\n";
  const texts = [ada, "", ada, "", "Ada?", "", "", "", ada, ""];
  const { story } = await openStory(book(Object.fromEntries(texts.map((text, at) => [`S${at}`, text]))));
  const [{ cells, absences }] = (await gridOf(story, "characters", story.scenes)).columns;
  expect([...cells].map(([row, { declared }]) => `${row} ${declared}`)).toEqual([
    "0 true",
    "2 true",
    "4 false",
    "8 true",
  ]);
  expect(absences).toEqual([{ from: 3, to: 8 }]);
});

test("declaring keeps the writer's key and other names, and can be undone", async () => {
  const { story, entry, files, project } = await openStory();
  await setDeclared(story, entry("Ferry"), story.casts.characters.find("Nessa"), true);
  expect(files.text("Book/Ferry.md")).toMatch(/^---\nCharacters:\n {2}- tom\n {2}- "\[\[Ines Reed]]"\n---\nThe ferry/);
  await setDeclared(story, entry("Dawn"), story.casts.characters.find("Nessa"), false);
  expect(files.text("Book/Dawn.md")).toContain("characters: [Tom]\n");
  await project.history.undo();
  await project.history.undo();
  for (const path of ["Book/Dawn.md", "Book/Ferry.md"]) expect(files.text(path)).toBe(SERIES[path]);
});

test.each([
  ["- [[A]]\n- [[B]]", ["- 1", "- 2"]],
  ["- Chapter 7\n\t- [[A]]\n- Later\n\t- [[B]]", ["- 7", "- -"]],
  ["- Prologue\n\t- [[A]]\n- Out\n\t- [[B]]", ["- -", "- 1"]],
  ["- Act IV\n\t- Chapter Twenty-One\n\t\t- [[A]]", ["4 21"]],
  ["- Part Two\n\t- [[A]]\n\t- [[B]]", ["2 1", "2 2"]],
  ["- Out\n\t- Sea\n\t\t- [[A]]\n- Back\n\t- Land\n\t\t- [[B]]", ["1 1", "2 2"]],
  ["- [[A]]\n\t- [[B]]", ["- 1", "- 1"]],
  ["- [[C]]", ["2 5"]],
])("parts and chapters of %j", async (list, expected) => {
  const C = "---\npart: 2\nchapter: 5\n---\n";
  const { story } = await openStory({ ...book({ A: "", B: "", C }), "binder.md": binder(list) });
  const positions = [...positionsOf(story).values()];
  expect(positions.map(({ part, chapter }) => `${part?.number ?? "-"} ${chapter?.number ?? "-"}`)).toEqual(expected);
});

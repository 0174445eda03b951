import fc from "fast-check";
import { readProperties, setProperty } from "../../src/markdown/properties";
import { passes, readFilter, withTerm } from "../../src/outline/filter";
import { nameKey, namingsOf, phraseOf, writeThread } from "../../src/markdown/naming";
import { seeded } from "../kit";

const read = (yaml: string) => readProperties(`---\n${yaml}\n---\n`).values;
const names = (yaml: string, key: string) => namingsOf(read(yaml), key).map(({ name }) => name);

test.each([
  ["characters: Ines", ["Ines"]],
  ["Characters: [Ines, '[[People/Tom|him]]']", ["Ines", "Tom"]],
  ["characters: Ines, Tom", ["Ines", "Tom"]],
  ['characters: "[[Reed, Tom]], Ines"', ["Reed, Tom", "Ines"]],
  ["characters: [[People/Ines|her]]", ["Ines"]],
  ["characters:\n  - [[Ines]]\n  - '[Tom](People/Tom%20Reed.md)'", ["Ines", "Tom Reed"]],
  ["character: Ines\nPOV: Tom", ["Ines", "Tom"]],
  ["characters:", []],
  ["characters: &all [*all]", []],
])("%j names its characters", (yaml, expected) => expect(names(yaml, "characters")).toEqual(expected));

test.each([
  ["threads: Debt", { name: "Debt" }],
  ['threads: ["Debt: called in: twice"]', { name: "Debt", beat: "called in: twice" }],
  ["threads:\n  - Debt: called in", { name: "Debt", beat: "called in" }],
  ['threads: ["[[Plots/Debt]]: paid"]', { name: "Debt", target: "Plots/Debt", beat: "paid" }],
  ["threads: 借金：返済", { name: "借金", beat: "返済" }],
  [
    "threads:\n  - { thread_id: t1, thread_name: Debt, beat: paid, status: resolved }",
    { name: "t1", label: "Debt", beat: "paid", status: "resolved" },
  ],
])("%j is a thread", (yaml, expected) => expect(namingsOf(read(yaml), "threads")).toEqual([expected]));

test("a thread that is written reads back with its beat", () => {
  const words = fc.array(fc.constantFrom("a", "B", "é", ": ", "#", "-", "'", " "), { maxLength: 6 });
  const text = words.map((parts) => `x${parts.join("")}y`);
  fc.assert(
    fc.property(text, text, fc.option(text, { nil: undefined }), (name, beat, label) => {
      const note = setProperty("", "threads", [writeThread({ name, beat, label })]);
      const [thread] = namingsOf(readProperties(note).values, "threads");
      expect([nameKey(thread.name), thread.beat]).toEqual([nameKey(name), beat]);
    }),
    seeded(),
  );
});

test("mcp-writing's keys are read, and Binder's own win", () => {
  expect(phraseOf(read("logline: Old\nSynopsis: New"), "synopsis")).toBe("New");
  expect(phraseOf(read("synopsis:\nlogline: Old"), "synopsis")).toBe("Old");
  expect(phraseOf(read("story_time: Day 1"), "story-time")).toBe("Day 1");
  expect(names("save_the_cat: Catalyst", "beat")).toEqual(["Catalyst"]);
});

test("a filter matches any spelling, and the other names that it is given", () => {
  const shows = (yaml, term) => passes({ tags: [], properties: read(yaml) }, readFilter([term]));
  expect(shows("places: old-quay", { property: "places", value: "[[World/Old Quay]]" })).toBe(true);
  expect(shows("threads: 'Debt: paid'", { property: "threads", value: "debt" })).toBe(true);
  expect(shows("characters: Nessa", { property: "characters", value: "Ines" })).toBe(false);
  expect(shows("characters: Nessa", { property: "characters", value: "Ines", also: ["nessa"] })).toBe(true);
  expect(shows("day: -1", { property: "day", value: "1", also: 7 })).toBe(false);
  expect(shows("done: true", { property: "Done", value: "true", not: true })).toBe(false);
});

test("a term takes the place of one about the same thing", () => {
  const term = { property: "beat", value: "midpoint", not: true };
  const filter = [{ value: "midpoint" }, { property: "save_the_cat", value: "Midpoint" }];
  expect(withTerm(filter, term)).toEqual([{ value: "midpoint" }, term]);
});

import fc from "fast-check";
import { arrange } from "../../src/screenplay/arrange";
import { COLUMNS, ROWS, SCREEN, STAGE } from "../../src/screenplay/layout";
import { paginate, withPageBreaks } from "../../src/screenplay/paginate";
import { parseScript } from "../../src/screenplay/parse";
import { columnsOf } from "../../src/screenplay/wrap";
import { seeded } from "../kit";
import { noise, scripts } from "./kit";

const textOf = (piece) => piece.runs.map((run) => run.text).join("");

function set(text: string, how = {}) {
  const all = { stage: false, sceneNumbers: false, autoContinued: false, review: false, ...how };
  return [...paginate(arrange(parseScript(text).elements, all), all.stage ? STAGE : SCREEN)];
}

const pages = (text: string, how = {}) => set(text, how).map((page) => page.map((row) => row.map(textOf).join(" | ")));
/** Fills a page but for some rows. */
const leaving = (rows: number) => `${"Rain.\n".repeat(ROWS - rows)}\n`;

test("a heading goes to the page on which its scene starts", () => {
  expect(pages(`${leaving(4)}INT. QUAY\n\nADA\nGo.`)[1]).toEqual(["INT. QUAY", "", "ADA", "Go."]);
  expect(pages(`${leaving(5)}INT. QUAY\n\nADA\nGo.`)).toHaveLength(1);
});

test("a transition takes something with it to the next page", () => {
  expect(pages(`${leaving(2)}Gulls.\n\nCUT TO:`)[1]).toEqual(["Gulls.", "", "CUT TO:"]);
});

test("a speech breaks between sentences, and not after a title such as Mr.", () => {
  const speech =
    "We left at dawn with the tide behind us all. Then Mr. Ash came up from below and said that we were sinking fast.";
  const [first, second] = pages(`${leaving(5)}ADA (V.O.)\n${speech}`);
  expect(first.slice(-4)).toEqual(["ADA (V.O.)", "We left at dawn with the tide", "behind us all.", "(MORE)"]);
  expect(second.slice(0, 2)).toEqual(["ADA (V.O.) (CONT'D)", "Then Mr. Ash came up from below and"]);
});

test("a speech breaks before a parenthetical, and says (CONT'D) once", () => {
  const [first, second] = pages(`${leaving(6)}ADA (cont'd)\nOne\nTwo\n(low)\nThree\nFour`);
  expect([first.slice(-2), second]).toEqual([
    ["Two", "(MORE)"],
    ["ADA (cont'd)", "(low)", "Three", "Four"],
  ]);
});

test("each side of dual dialogue runs on by itself", () => {
  const [first, second, third] = pages(`ADA\n${"Left.\n".repeat(60)}\nBEN ^\n${"Right.\n".repeat(120)}`);
  expect([first[0], first.at(-1), second[0]]).toEqual(["ADA | BEN", "(MORE) | (MORE)", "ADA (CONT'D) | BEN (CONT'D)"]);
  expect([second.at(-1), third[0]]).toEqual(["(MORE)", "BEN (CONT'D)"]);
});

test("page breaks make no empty pages", () => {
  expect(pages("===\n\nOne.\n\n===\n\n===\n\nTwo.\n\n===")).toEqual([["One."], ["Two."]]);
});

test("wide characters take two columns, and marks none", () => {
  expect(pages("雨".repeat(31))[0]).toEqual(["雨".repeat(30), "雨"]);
  expect(pages("e\u0301".repeat(61))[0]).toEqual(["e\u0301".repeat(60), "e\u0301"]);
});

test("scenes are numbered around the writer's own numbers", () => {
  const [rows] = pages(".A\n\n.B #1A#\n\n.C\n\n.D #10#\n\n.E\n\n.F #2#", { sceneNumbers: true });
  expect(rows.filter(Boolean).map((row) => row.split(" ")[0])).toEqual(["1", "1A", "3", "10", "11", "2"]);
});

test("automatic (CONT'D) is for a speaker who resumes within a scene", () => {
  const text = "ADA\nA.\n\nRain.\n\nADA (O.S.)\nB.\n\nINT. HOLD\n\nRain.\n\nADA\nC.";
  const cues = (how) => pages(text, how)[0].filter((row) => row.startsWith("ADA"));
  expect(cues({ autoContinued: true })).toEqual(["ADA", "ADA (O.S.) (CONT'D)", "ADA"]);
  expect(cues({})).toEqual(["ADA", "ADA (O.S.)", "ADA"]);
});

test("only a review copy prints notes, sections and synopses, and none prints boneyard", () => {
  const text = "# One\n\n= Plan\n\nRain. [[More?]] /* Snow. */";
  expect(pages(text)).toEqual([["Rain."]]);
  expect(pages(text, { review: true })[0].filter(Boolean)).toEqual(["One", "Plan", "Rain.", "[[More?]]"]);
});

test("a play prints its acts, each on a new page, and brackets its directions", () => {
  expect(pages("# Act I\n\n## Actors meet\n\nRain.\n\n# Act II\n\n## Scene 1\n\n(Snow.)", { stage: true })).toEqual([
    ["Act I", "", "(Rain.)"],
    ["Act II", "", "Scene 1", "", "(Snow.)"],
  ]);
});

test("any script keeps its words, its margins and the rules of page breaks", () => {
  fc.assert(
    fc.property(scripts, fc.boolean(), fc.boolean(), (text, stage, review) => {
      const all = set(text, { stage, review });
      const pieces = all.flat(2);
      const inOrder = [...pieces].sort((a, b) => (a.at ?? 0) - (b.at ?? 0));
      expect(inOrder.map(textOf).join(" ").toLowerCase().match(/w\d+/g)).toEqual(text.match(/w\d+/g));
      expect(pieces.filter((one) => columnsOf(textOf(one)) > one.width || one.left + one.width > COLUMNS + 1)).toEqual(
        [],
      );
      const said = (page, pattern) => page.flat().filter((piece) => pattern.test(textOf(piece))).length;
      all.forEach((page, at) => {
        expect(page.length).toBeLessThanOrEqual(ROWS);
        expect(page[0]).not.toEqual([]);
        expect(said(page, /^\(MORE\)$/)).toBe(said(all[at + 1] ?? [], /CONT'D/));
        expect(textOf(page.at(-1)[0])).not.toMatch(/^ADA|^BEN/);
        if (at < all.length - 1 && !text.includes("===")) expect(textOf(page.at(-1)[0])).not.toMatch(/^INT/);
      });
    }),
    seeded(100),
  );
});

test.each([
  ["a cue", `${"A ".repeat(4000)}\nGo.`],
  ["a parenthetical", `ADA\n(${"A ".repeat(4000)})`],
  ["a heading", `.${"A ".repeat(4000)}\n\nRain.`],
  ["a run of headings", ".A\n\n".repeat(200)],
  ["an indent", `Rain.\n${" ".repeat(9000)}A`],
  ["one word", "A".repeat(9000)],
])("%s longer than a page loses nothing", (_, text) => {
  const all = pages(text);
  const letters = (rows: string) => rows.replace(/ADA|[^A]/g, "").length;
  expect(letters(all.flat().join())).toBe(letters(text));
  expect(Math.max(...all.map((page) => page.length))).toBeLessThanOrEqual(ROWS);
});

test("marks in any order make pages", () => {
  fc.assert(
    fc.property(noise, fc.nat(6), (text, rows) =>
      set(leaving(rows) + text, { review: true }).every((page) => page.length > 0 && page.length <= ROWS),
    ),
    seeded(500),
  );
});

test("decomposed accents name the same scene and the same speaker", () => {
  expect(pages("# Sce\u0300ne 1", { stage: true })).toEqual([["Sce\u0300ne 1"]]);
  expect(pages("ZOÉ\nGo.\n\nRain.\n\nZOE\u0301\nNow.", { autoContinued: true })[0]).toContain("ZOE\u0301 (CONT'D)");
});

test("a script cut where its pages end gives the same pages again", () => {
  const words = (elements) =>
    [...paginate(elements, SCREEN)].map((page) => page.flat().flatMap((piece) => textOf(piece).match(/\S+/g) ?? []));
  fc.assert(
    fc.property(scripts, (text) => {
      const elements = arrange(parseScript(text).elements, {
        stage: false,
        sceneNumbers: true,
        autoContinued: false,
        review: true,
      });
      expect(words(withPageBreaks(elements, SCREEN))).toEqual(words(elements));
    }),
    seeded(25),
  );
});

import fc from "fast-check";
import { readFileSync } from "node:fs";
import { BUILT_IN } from "../../../src/export/pdf/built-in-fonts";
import { Face } from "../../../src/export/pdf/face";
import { Pdf } from "../../../src/export/pdf/document";
import { Problem } from "../../../src/markdown/problem";
import { book, openProject, seeded } from "../../kit";

const serif = { family: "serif", size: 12 } as const;
const mono = { family: "mono", size: 12 } as const;
const COURIER = readFileSync("node_modules/@fontsource/courier-prime/files/courier-prime-latin-400-normal.woff");

async function open(files = {}, fontFiles = []) {
  const { project } = await openProject({ ...book({ One: "" }), ...files });
  const warnings = [];
  const pdf = await Pdf.open({ project, warn: (warning) => warnings.push(warning) }, { title: "Low Tide", fontFiles });
  pdf.addPage(300, 300);
  return { pdf, warnings, finish: async () => Buffer.from(await pdf.finish()).toString("latin1") };
}

test("a word changes font where its letters need it, and only fonts in use are embedded", async () => {
  const { pdf, warnings, finish } = await open();
  pdf.text("Łódź Москва", 20, 20, mono);
  const names = (await finish()).match(/\/FontName \S+/g).map((name) => name.split("+")[1]);
  expect(names.sort()).toEqual(["CourierPrime-Regular", "CourierPrime-Regular", "PTSerif-Regular"]);
  expect(warnings).toEqual([]);
});

test("the typewriter face keeps ten letters to the inch", async () => {
  const { pdf } = await open();
  expect(pdf.width("fifty flag", mono)).toBeCloseTo(72, 0);
});

test("a character that no font has is named once, with its place and the remedy", async () => {
  const { pdf, warnings, finish } = await open();
  pdf.text("a 鯨", 20, 20, serif, { path: "One.md", line: 3 });
  pdf.text("鯨", 20, 40, serif, { path: "One.md", line: 9 });
  await finish();
  expect(warnings).toEqual([{ path: "One.md", line: 3, message: expect.stringMatching(/“鯨” \(U\+9BE8\).*font/) }]);
});

test("a book in a script that no font has gives few warnings", async () => {
  const { pdf, warnings, finish } = await open();
  for (let line = 1; line <= 500; line++)
    pdf.text(String.fromCodePoint(0x4e00 + line), 0, 0, serif, { path: "a", line });
  await finish();
  expect(warnings).toHaveLength(21);
  expect(warnings[20].message).toContain("468 more characters");
});

test("odd spaces, hyphens and invisible marks need no font", async () => {
  const { pdf, warnings, finish } = await open();
  pdf.text("a\u202fb\u2011c\u200b\ufe0f\u0007 e\u0301 \ufb03\u00a0\u2003", 20, 20, serif);
  await finish();
  expect(warnings).toEqual([]);
});

test("10⁵, H₂ and 1⅓ do not become 105, H2 and 11⁄3", async () => {
  const { pdf } = await open();
  const rises = (text) =>
    pdf.fonts
      .shape(text, serif)
      .runs.at(-1)
      .figures.map(({ rise }) => Math.sign(rise));
  expect(["10⁵", "H₂", "1⅓"].map(rises)).toEqual([[1], [-1], [1, 0, 0]]);
});

test("a built-in font, shaped by pairs, gives what it gives as a writer's font", async () => {
  const { pdf } = await open();
  for (const [bytes, ligatures] of [...BUILT_IN.serif[0], BUILT_IN.serif[3][0]]
    .map((one) => [one, true])
    .concat([[BUILT_IN.mono[0][0], false]])) {
    const [quick, full] = [Face.builtIn(pdf.doc, bytes, false, false), Face.fromFile(pdf.doc, bytes, "a", "en")];
    const letters = quick.font.characterSet.map((code) => String.fromCodePoint(code)).filter((one) => quick.has(one));
    const letter = fc.constantFrom(
      ...letters,
      ...[..."ffiilAVT.1"].filter((one) => quick.has(one)).flatMap((one) => Array(20).fill(one)),
    );
    fc.assert(
      fc.property(fc.string({ unit: letter }), (word) => {
        expect(quick.shape(word, false, ligatures)).toEqual(full.shape(word, false, ligatures));
      }),
      seeded(),
    );
  }
});

test("the writer's font comes first", async () => {
  const { pdf } = await open({ "Fonts/Own.woff": COURIER }, ["[[Own.woff]]"]);
  expect(pdf.width("iiiiiiiiii", serif)).toBeCloseTo(72, 0);
});

test("a font after “built-in” only fills the gaps", async () => {
  const { pdf } = await open({ "Own.woff": COURIER }, ["built-in", "Own.woff"]);
  expect(pdf.width("iiiiiiiiii", serif)).toBeLessThan(50);
});

test("a font that is damaged anywhere either works or is named", async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(COURIER.length - 8), async (at) => {
      try {
        const { pdf, finish } = await open({ "Own.woff": Buffer.from(COURIER).fill(0x55, at, at + 8) }, ["Own.woff"]);
        pdf.text("The quick brown fox, déjà vu", 20, 20, serif);
        pdf.text("code", 20, 40, mono);
        expect(await finish()).toContain("%%EOF");
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        expect(error.path).toBe("Own.woff");
      }
    }),
    seeded(30),
  );
});

test.each([
  ["Gone.ttf", "binder.md", /not in the vault/],
  ["Text.ttf", "Text.ttf", /damaged/],
  ["Cut.woff", "Cut.woff", /damaged/],
  ["New.woff2", "New.woff2", /WOFF2/],
])("the font %s is a warning, and the PDF is made without it", async (name, path, message) => {
  const files = { "Text.ttf": "no font", "Cut.woff": COURIER.subarray(0, 3000), "New.woff2": "wOF2…" };
  const { pdf, warnings, finish } = await open(files, [name]);
  pdf.text("Ferry", 20, 20, serif);
  expect(await finish()).toContain("PTSerif");
  expect(warnings).toEqual([{ path, message: expect.stringMatching(message) }]);
});

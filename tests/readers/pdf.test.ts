// The built command's PDF, as poppler reads and draws it.
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { folder } from "../cli/folder";
import { book, PNG } from "../kit";

const SENTENCE = "The ferry left the harbour before the extraordinary morning had remembered itself. ";

function exported(files, ...options: string[]) {
  const dir = folder(files);
  dir.run("export", ".", "--to", "pdf", "-o", "b.pdf", ...options);
  const text = (...flags: string[]) => dir.tool("pdftotext", ...flags, "b.pdf", "-");
  /** The colours of a page, each with its number of pixels. */
  const colours = (page: number) => {
    dir.tool("pdftoppm", "-r", "72", "-f", `${page}`, "-singlefile", "b.pdf", "page");
    const file = readFileSync(dir.at("page.ppm"));
    const counts: Record<string, number> = {};
    for (let at = file.indexOf("255\n") + 4; at < file.length; at += 3) {
      const colour = file.toString("hex", at, at + 3);
      counts[colour] = (counts[colour] ?? 0) + 1;
    }
    return counts;
  };
  return { ...dir, text, colours };
}

const alone = "presets:\n  alone: { title-page: false, footer: '' }\n";

test("text in every built-in subset, and drawn signs, can be searched, and all fonts are embedded", () => {
  const line = "Office *Łódź* **Москва** `a_b` → done 10⁵";
  const { text, tool } = exported(book({ Ferry: line }));
  expect(text().replace(/\s+/g, " ")).toContain(line.replace(/[*`]/g, ""));
  const fonts = tool("pdffonts", "b.pdf").trim().split("\n").slice(2);
  expect(fonts.length).toBeGreaterThan(3);
  for (const font of fonts) expect(font).toMatch(/yes +yes +yes/);
});

test("each subset's glyphs are really drawn", () => {
  const scenes = { A: "# W", B: "# Ł", C: "# Ж", D: "# Ӂ", E: "# `Ł`" };
  const { colours } = exported(
    book(scenes, "presets:\n  alone: { title-page: false, footer: '', toc: false }\n"),
    "--preset",
    "alone",
  );
  for (const page of [1, 2, 3, 4, 5]) expect(colours(page)["000000"]).toBeGreaterThan(3);
});

test("a novel has trade pages with mirrored margins, hyphens, bookmarks and links", () => {
  const scenes = { Ferry: `${SENTENCE.repeat(150)}[[Storm]] [site](https://example.com/)`, Storm: "Gale." };
  const { text, tool } = exported(book(scenes), "--preset", "novel");
  expect(tool("pdfinfo", "b.pdf")).toMatch(/Title: +Low Tide[^]*Tagged: +yes[^]*432 x 648/);
  const margin = (page: string) =>
    Math.round(
      Math.min(...[...text("-bbox", "-f", page, "-l", page).matchAll(/xMin="([\d.]+)"/g)].map(([, x]) => Number(x))),
    );
  expect([margin("6"), margin("7")]).toEqual([50, 65]);
  expect(text("-layout")).toMatch(/\w-\n/);
  expect(tool("pdfinfo", "-url", "b.pdf")).toContain("https://example.com/");
  const outline = tool("pdftohtml", "-xml", "-stdout", "-i", "b.pdf");
  const [, page] = /<item page="(\d+)">Chapter Two: Storm/.exec(outline);
  expect(text("-f", page, "-l", page)).toContain("Gale.");
  expect(outline).toMatch(new RegExp(`<a href="b.html#${page}">[^<]*Storm`));
});

test("alt text is in the structure and not on the page, and the caption is", () => {
  const { text, tool, read } = exported({ ...book({ Ferry: '![A grey bay](bay.png "Low water")' }), "bay.png": PNG });
  expect(tool("pdfinfo", "-struct-text", "b.pdf")).toMatch(/Figure[^]*Caption[^]*Low water/);
  expect(read("b.pdf")).toMatch(/\/S \/Figure\s+\/Alt \(A grey bay\)/);
  expect(text()).not.toContain("A grey bay");
});

test("an SVG is drawn, and its text stays text in every subset", () => {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="80"><rect width="200" height="40" fill="blue"/><text y="70">Łódź &amp; Ж</text></svg>`;
  const { text, colours } = exported(
    { ...book({ Ferry: "![[map.svg]]" }, alone), "map.svg": svg },
    "--preset",
    "alone",
  );
  expect(text()).toContain("Łódź & Ж");
  expect(colours(1)["0000ff"]).toBeGreaterThan(4000);
});

/** Its checksums are left at zero, which no reader here minds. */
function png(bits: number, type: number, row: number[], chunks: Record<string, number[]>) {
  const chunk = (name: string, data) =>
    Buffer.concat([
      Buffer.from([0, 0, data.length >> 8, data.length]),
      Buffer.from(name),
      Buffer.from(data),
      Buffer.alloc(4),
    ]);
  const pixels = deflateSync(
    Buffer.from(
      Array(8)
        .fill([0, ...row])
        .flat(),
    ),
  );
  const all = { IHDR: [0, 0, 0, 8, 0, 0, 0, 8, bits, type, 0, 0, 0], ...chunks, IDAT: pixels, IEND: [] };
  return Buffer.concat([PNG.subarray(0, 8), ...Object.entries(all).map(([name, data]) => chunk(name, data))]);
}
const [RED, BLUE] = [
  [255, 0, 0],
  [0, 0, 255],
];

test.each([
  ["packed palette", png(1, 3, [0x0f], { PLTE: [...RED, ...BLUE], tRNS: [0] })],
  ["colour key", png(8, 2, [RED, RED, RED, RED, BLUE, BLUE, BLUE, BLUE].flat(), { tRNS: [0, 255, 0, 0, 0, 0] })],
])("a PNG with a %s keeps its transparency", (_, bytes) => {
  const files = { ...book({ Ferry: "![[a.png|100]]" }, alone), "a.png": bytes };
  const colours = exported(files, "--preset", "alone").colours(1);
  expect(colours.ff0000).toBeUndefined();
  expect(colours["0000ff"]).toBeGreaterThan(2000);
});

test("every character comes back, whatever its number in the embedded font", () => {
  const letters = [
    ..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZàáâãäåæçèéêëìíîïñòóôõöøùúûüýÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓ",
  ];
  const { text } = exported(book({ Ferry: letters.join(" ") }, alone), "--preset", "alone");
  expect(text().replace(/\s/g, "")).toBe(letters.join(""));
});

import { parseXml } from "@rgrove/parse-xml";
import { strFromU8, unzipSync } from "fflate";
import { compile } from "../../src/compile/manuscript";
import { presetOf } from "../../src/compile/preset";
import { openProject } from "../kit";
import { exported, reading, scenes } from "./kit";

const body = async (files) => (await exported(files, "fountain", { "title-page": false })).text;
const titleLines = async (files, keys = {}, settings = "") => {
  const { text } = await exported(files, "html", keys, settings);
  const page = /<header[^]*<\/header>/.exec(text)?.[0] ?? "";
  return [...page.matchAll(/<p [^>]*>(.*)<\/p>/g)].map(([, line]) => line.replace("<br>", ""));
};

describe("scenes", () => {
  test.each([
    ["---\nstatus: draft\n---\n\nRain. %%fix%% ^ab12\n\n^cd\n\nSnow.\n", "Rain.\n\nSnow."],
    ["ADA %%who?%%\n%%a\n\nb%%\n\tGo. <!-- c --> %%d%%\n  \nNow.", "ADA\n\tGo.\n  \nNow."],
    ["# One\n\n> _Out_ [[Ada|her]] #2\n\nBEN ^\n`a %%b%% c`", "# One\n\n> _Out_ [[Ada|her]] #2\n\nBEN ^\n`a c`"],
    ["```fountain\nINT. QUAY\n```\n", "INT. QUAY"],
    ["    Rain.\n\nCUT TO: \n\n", "    Rain.\n\nCUT TO: "],
  ])("the note %j", async (note, expected) => expect(await body({ "A.md": note })).toBe(`${expected}\n`));

  test("only a Markdown note has block ids, or a comment that runs to its end", async () => {
    expect(await body({ "a.txt": "Two ^10\n\n%%a%%100%% sure", "b.spmd": "B\r\n" })).toBe(
      "Two ^10\n\n100%% sure\n\nB\n",
    );
    const { text, warnings } = await exported({ "A.md": "---\na: 1\n---\nRain. %%open", "B.md": "Snow." }, "fountain");
    expect([reading(text), warnings]).toEqual([
      ["action: Rain.", "action: Snow."],
      [expect.stringMatching(/^A.md:4: .*never closed/)],
    ]);
  });

  test("boneyard or a note left open ends with its file", async () => {
    const files = { "a.fountain": "One.\n\n/* two [[three", "b.fountain": "four]] five /* cut */ six */" };
    const { text, warnings } = await exported(files, "fountain");
    expect(reading(text)).toEqual(["action: One.", "action: /* two [[three", "action: four]] five six */"]);
    expect(warnings).toEqual([
      expect.stringMatching(/^a.fountain:3: This \/\*/),
      expect.stringMatching(/^a.fountain:3: This \[\[/),
    ]);
  });

  test("no Markdown seam comes between two scenes", async () => {
    const { project } = await openProject(scenes({ "a.fountain": "- One.", "b.fountain": "  - Two." }));
    const { passage } = await compile(project, { preset: presetOf(project, "screenplay") });
    expect(passage.text).toBe("- One.\n\n  - Two.\n");
  });

  test("the placeholder for a page break is one", async () => {
    expect(await body({ "A.md": "One.\n\n<$PAGEBREAK>\n\nTwo." })).toBe("One.\n\n===\n\nTwo.\n");
  });

  test("a script with nothing to print says so", async () => {
    const { warnings } = await exported({ "A.md": "# INT. QUAY\n\n[[Ada]]" }, "pdf");
    expect(warnings).toEqual(["binder.md: The script has no text to print."]);
  });

  test("an embed is not dropped in silence", async () => {
    const { warnings } = await exported({ "A.md": "Go![[why?]]\n\n![[Song]]" }, "fdx");
    expect(warnings).toEqual([expect.stringMatching(/^A.md:3: .*embed/)]);
  });

  test("a later scene's opening lines are never a title page", async () => {
    const { text, warnings } = await exported(
      { "A.md": "Rain.", "B.md": "Title: Ten years on\nSource: a radio" },
      "fountain",
    );
    expect(reading(text)).toEqual(["action: Rain.", "action: Title: Ten years on\nSource: a radio"]);
    expect(warnings).toEqual([expect.stringMatching(/^B.md:1: Only the first file/)]);
  });
});

describe("the title page", () => {
  const settings = 'author: [A_B_C, "[[People/D|Dee]]"]\ndraft-date: 2 May\nepisode: 3\n';

  test("comes from the project's properties, as plain text", async () => {
    expect(await titleLines({ "A.md": "Rain." }, {}, settings)).toEqual([
      "Low Tide",
      "",
      "",
      "Written by",
      "",
      "A_B_C",
      "Dee",
      "2 May",
    ]);
    expect((await exported({ "A.md": "Rain." }, "fountain", {}, settings)).text).toBe(
      "Title: Low Tide\nCredit: Written by\nAuthor:\n    A\\_B\\_C\n    Dee\nDraft date: 2 May\n\nRain.\n",
    );
  });

  test("is the first file's if that has one", async () => {
    expect(await titleLines({ "A.md": "Title: *Mine*\nColour: red" }, {}, settings)).toEqual(["<em>Mine</em>"]);
  });

  test("follows a template in which any key is a field, and unused fields vanish with their words", async () => {
    const template = "> **<$title>** <\n\nAfter <$novel>\n\nEpisode <$episode>, <$Colour>\n===\nBy <$author>";
    const files = { "A.md": "Title:\n\tOne\n\tTwo\nColour: red" };
    expect(await titleLines(files, { "title-template": template }, settings)).toEqual([
      "<strong>One</strong>",
      "<strong>Two</strong>",
      "",
      "Episode 3, red",
    ]);
  });

  test("takes the book's placeholders too, and does not warn of a field that is unused", async () => {
    const keys = { "title-template": "<$surname>\n<$date>\n<$network>" };
    expect(await titleLines({ "A.md": "Rain." }, keys, "author: Ada Quill\n")).toEqual(["Quill"]);
    expect((await exported({ "A.md": "Rain." }, "html", keys)).warnings).toEqual([]);
  });

  test("does not swallow a scene heading that gives the time", async () => {
    const { text } = await exported({ "A.md": "Title: Mine\nEst. length: 90\nINT. QUAY - 10:30 PM\n\nRain." }, "html");
    expect(text).toMatch(/<main>\n<h2[^>]*>INT. QUAY - 10:30 PM/);
  });

  test("can be turned off", async () => {
    expect(await titleLines({ "A.md": "Title: Mine\n\nRain." }, { "title-page": false })).toEqual([]);
  });
});

describe("formats", () => {
  const TEXT =
    'Title: <b> & "c"\n\nINT. <A> & B #7#\n\n</style><script>\u0001 **x**\n\n===\n\nADA\nOne.\n\nBEN ^\nTwo.';
  const files = { "a.fountain": TEXT };
  const keys = { header: "<$title> | <$p>/<$pagecount>", footer: "</style>", paper: "A4" };

  test("Final Draft", async () => {
    const { text } = await exported(files, "fdx", keys);
    expect(parseXml(text).root.text).toContain("</style><script>  x");
    expect(text).toContain('<Paragraph Number="7" Type="Scene Heading"><Text>INT. &lt;A&gt; &amp; B</Text>');
    expect(text).toContain('<Text Style="Bold">x</Text>');
    expect(text).toMatch(/<Paragraph StartsNewPage="Yes">\n<DualDialogue>[^]*ADA[^]*Two\.[^]*<\/DualDialogue>/);
    expect(text).toContain('<PageSize Height="11.69" Width="8.27"/>');
  });

  test("HTML", async () => {
    const { text } = await exported(files, "html", keys);
    expect(text.match(/<\/style>|<script|<b>|<A>/g)).toEqual(["</style>"]);
    expect(text).toMatch(/<div class="dual">[^]*ADA[^]*BEN/);
  });

  test("Word", async () => {
    const parts = unzipSync((await exported(files, "docx", keys)).content as Uint8Array);
    const xml = Object.fromEntries(Object.entries(parts).map(([path, bytes]) => [path, strFromU8(bytes)]));
    for (const part of Object.values(xml)) parseXml(part);
    const used = [
      ...Object.values(xml)
        .join()
        .matchAll(/<w:pStyle w:val="(\w+)"|<w:next w:val="(\w+)"/g),
    ].map((found) => found[1] ?? found[2]);
    expect(used).toEqual(expect.arrayContaining(["TitlePage", "SceneHeading", "Action", "DualCharacter", "Header"]));
    for (const id of used) expect(xml["word/styles.xml"]).toContain(`w:styleId="${id}"`);
    const headers = Object.keys(xml).filter((path) => path.includes("header"));
    expect(headers.map((path) => xml[path].includes(" PAGE "))).toEqual([true, false]);
  });

  test.each(["docx", "fdx", "html"])("a word that JavaScript knows is only a word in %s", async (format) => {
    const { content } = await exported({ "a.fountain": "constructor" }, format, { header: "valueOf" });
    const parts =
      typeof content === "string"
        ? content
        : Object.values(unzipSync(content))
            .map((part) => strFromU8(part))
            .join();
    expect(parts).toMatch(/>constructor</);
    expect(parts).toMatch(/[>"]valueOf[<"]/);
    expect(parts).not.toContain("native code");
  });

  test("Fountain takes scene numbers where they can be typed", async () => {
    const { text } = await exported(
      { "a.fountain": "Title: T\n\n[[a]]INT. A [[b\nc]]\n\nINT. B #5#\n\n.C" },
      "fountain",
      { "scene-numbers": true },
    );
    expect(text).toBe("Title: T\n\n[[a]]INT. A #1# [[b\nc]]\n\nINT. B #5#\n\n.C #6#\n");
  });

  test("the PDF names the line of a character that no font has", async () => {
    const { warnings } = await exported({ "A.md": "Rain.", "B.md": "ИВАН\nДа.\n\n@Li\n雨" }, "pdf");
    expect(warnings).toEqual([expect.stringMatching(/^B.md:5: No font has “雨”/)]);
  });

  test.each([{ paper: "trade" }, { review: "maybe" }, { header: "a|b|c|d" }, { "title-template": [1] }])(
    "%j is refused by name",
    async (wrong) => {
      await expect(exported(files, "html", wrong)).rejects.toThrow(
        `In the preset “mine”, “${Object.keys(wrong)[0]}” must be`,
      );
    },
  );
});

import { readSnapshot } from "../../src/safety/snapshots/snapshot-file";
import { PNG } from "../kit";
import { content, imported, item, rtf, scrivx } from "./kit";

const r = String.raw;
const texts = (all: Record<string, string>) =>
  Object.fromEntries(Object.entries(all).map(([id, text]) => [content(id), rtf(text)]));

test("order, nesting and include state", async () => {
  const draft =
    item("P", "Part", { type: "Folder", meta: null, children: item("A", "Dawn") + item("X", "Cut", { meta: null }) }) +
    item("Q", "Quiet", { type: "Folder", meta: null, children: item("B", "Ferry") }) +
    item("F", "Shore", { type: "Folder", children: item("C", "Sand") }) +
    item("N", "None", { type: "Folder", meta: null, children: item("Y", "Nor this", { meta: null }) }) +
    item("E", "Empty", { type: "Folder" });
  const roots =
    item("R", "Recherche", { type: "ResearchFolder", children: item("S", "Tides") }) +
    item("T", "Trash", { type: "TrashFolder" });
  const { outline, concat, entry } = await imported({
    "Tide.scriv/Tide.scrivx": scrivx(draft, { roots }),
    "Tide.scriv/Aged copy.scrivx": scrivx(""),
    ...Object.fromEntries(
      Object.entries(
        texts({ P: "private", A: "alpha", X: "cut", B: "bravo", F: "folder", C: "sand", S: "tables" }),
      ).map(([path, text]) => [`Tide.scriv/${path}`, text]),
    ),
  });
  expect(outline.join()).toBe(
    "Part,>~Part,>Dawn,>~Cut,Quiet,>Ferry,Shore,>Sand,~None,>~Nor this,Empty,~Recherche,>~Tides",
  );
  expect(entry("Quiet").kind).toBe("group");
  expect(await concat()).toBe("alpha\n\nbravo\n\nfolder\n\nsand\n");
});

test("metadata, targets, title and author", async () => {
  const custom = (id, value) => `<MetaDataItem><FieldID>${id}</FieldID><Value>${value}</Value></MetaDataItem>`;
  const meta = `<LabelID>7</LabelID><StatusID>2</StatusID><SectionType>T</SectionType><CustomMetaData>${custom("a", "0123") + custom("b", "Yes") + custom("c", "o") + custom("d", "mine")}</CustomMetaData>`;
  const more =
    '<TextSettings><Target Type="Words">900</Target></TextSettings><Keywords><KeywordID>1</KeywordID><KeywordID>2</KeywordID></Keywords>';
  const rest = `<LabelSettings><Labels><Label ID="-1">None</Label><Label ID="7">Red</Label></Labels></LabelSettings>
    <StatusSettings><StatusItems><Status ID="-1">No Status</Status><Status ID="1">To Do</Status><Status ID="2">Done</Status></StatusItems></StatusSettings>
    <Keywords><Keyword ID="1"><Title>low tide</Title><Children><Keyword ID="2"><Title>1851</Title></Keyword></Children></Keyword></Keywords>
    <SectionTypes><TypeDefinitions><Type ID="T">Scene</Type></TypeDefinitions></SectionTypes>
    <CustomMetaDataSettings><MetaDataField ID="a" Type="Text"><Title>Ref: no</Title></MetaDataField><MetaDataField ID="b" Type="Checkbox"><Title>Read</Title></MetaDataField>
    <MetaDataField ID="c" Type="List"><Title>Mood</Title><ListOptions><Option ID="o">Grey</Option></ListOptions></MetaDataField><MetaDataField ID="d"><Title>Binder</Title></MetaDataField></CustomMetaDataSettings>
    <Collections><Collection Type="Arbitrary"><Title>To cut</Title><BinderUUIDs>A</BinderUUIDs></Collection></Collections>
    <ProjectTargets><DraftTarget Type="Words" Deadline="2031-04-09 23:00:00 -0500">80000</DraftTarget></ProjectTargets>`;
  const { entry, notes, settings } = await imported({
    "Tide.scrivx": scrivx(
      item("G", "Part", {
        type: "Folder",
        meta: "<StatusID>1</StatusID>",
        more,
        children: item("A", "Dawn", { meta, more }),
      }),
      { rest },
    ),
    "Settings/compile.xml":
      "<CompileSettings><ProjectSettings><MetaData><ProjectTitle>Low &amp; Tide</ProjectTitle><Authors><Author>A. Writer</Author></Authors></MetaData></ProjectSettings></CompileSettings>",
    [content("A", "synopsis.txt")]: "They leave:\r\n---\r\nat last.",
    [content("A", "notes.rtf")]: rtf(r`Check \i this`),
  });
  expect(entry("Dawn").properties).toEqual({
    synopsis: "They leave:\n---\nat last.",
    status: "Done",
    label: "Red",
    target: 900,
    section: "Scene",
    "Ref: no": "0123",
    Read: true,
    Mood: "Grey",
    "custom Binder": "mine",
    tags: ["low-tide", "_1851", "collection/To-cut"],
  });
  expect(notes("Dawn")).toContain("Check *this*");
  expect([entry("Part").properties.status, entry("Part").tags]).toEqual(["To Do", ["low-tide", "_1851"]]);
  expect(settings).toMatchObject({
    title: "Low & Tide",
    author: "A. Writer",
    statuses: ["To Do", "Done"],
    target: 80000,
    deadline: "2031-04-09",
  });
});

test("the older layout, with links kept apart and notes on the project", async () => {
  const draft = (item("3", "Dawn") + item("4", "Ferry")).replaceAll("UUID=", "ID=");
  const { text, outline, settings } = await imported({
    "project.scrivx": scrivx(draft, {
      rest: "<ProjectProperties><ProjectTitle>Old</ProjectTitle><FullName>A. Writer</FullName></ProjectProperties>",
    }),
    "Files/Docs/3.rtf": rtf("See\\\nthe ferry go."),
    "Files/Docs/3_synopsis.txt": "Short.",
    "Files/Docs/3.links": '<Links><TextLink><LinkID Range="8,5">4</LinkID></TextLink></Links>',
    "Files/ProjectNotes/index.xml": '<ProjectNotes><Note ID="9"><Title>General</Title></Note></ProjectNotes>',
    "Files/ProjectNotes/Note-9.rtf": rtf("Remember."),
  });
  expect(text("Dawn")).toBe("---\nsynopsis: Short.\n---\nSee\n\nthe [[Ferry|ferry]] go.\n");
  expect(outline).toEqual(["Dawn", "Ferry", "~Project notes", ">~General"]);
  expect(settings.author).toBe("A. Writer");
});

test("snapshots keep their name and time", async () => {
  const { paths, read, concat } = await imported({
    "Tide.scrivx": scrivx(item("A", "Dawn")),
    ...texts({ A: "now" }),
    "Snapshots/A.snapshots/index.xml":
      "<Snapshots><Snapshot><Title>Before</Title><Date>2021-03-04 05:06:07 -0500</Date></Snapshot></Snapshots>",
    "Snapshots/A.snapshots/2021-03-04-05-06-07-0500.rtf": rtf("then"),
  });
  const path = paths.find((one) => one.startsWith("Snapshots/"));
  expect(readSnapshot(read(path), path)).toEqual({
    of: "Manuscript/Dawn.md",
    names: ["Before"],
    taken: new Date("2021-03-04T10:06:07Z"),
    text: "then\n",
  });
  expect(await concat()).toBe("now\n");
});

test("a snapshot keeps its name when its index tells another hour, and its words when its own name is odd", async () => {
  const { paths, read } = await imported({
    "Tide.scrivx": scrivx(item("A", "Part", { meta: null, children: item("B", "Dawn") })),
    "Snapshots/A.snapshots/index.xml":
      "<Snapshots><Snapshot><Title>Before</Title><Date>2021-03-04 02:06:07 -0500</Date></Snapshot></Snapshots>",
    "Snapshots/A.snapshots/2021-03-04-05-06-07-0500.rtf": rtf("then"),
    "Snapshots/A.snapshots/copy.rtf": rtf("once"),
  });
  expect(
    paths.filter((path) => path.startsWith("Snapshots/")).map((path) => readSnapshot(read(path), path)),
  ).toMatchObject([{ names: ["Before"], taken: new Date("2021-03-04T10:06:07Z"), text: "then\n" }, { text: "once\n" }]);
});

test("section types follow the level, but for those that a preset tells from an item's place", async () => {
  const types = (...ids) => ids.map((id) => `<Type>${id}</Type>`).join("");
  const names = ["Book", "Heading", "Scene", "Letter"].map((name) => `<Type ID="${name[0]}">${name}</Type>`);
  const rest = `<SectionTypes><TypeDefinitions>${names.join("")}</TypeDefinitions><LevelTypes>
    <Folders>${types("B", "H")}</Folders><Containers>${types("H")}</Containers><Files>${types("L", "S")}</Files>
    </LevelTypes></SectionTypes>`;
  const folder = (title, children) => item(title, title, { type: "Folder", children });
  const scenes = item("A", "Dawn") + item("B", "Own", { meta: "<SectionType>S</SectionType>" });
  const { project } = await imported({
    "Tide.scrivx": scrivx(folder("One", folder("Two", folder("Three", scenes))) + item("C", "Last"), {
      rest,
      roots: folder("Research", item("D", "Tides")),
    }),
  });
  expect(project.entries.map(({ properties }) => properties.section ?? "").join()).toBe(
    "Book,Heading,Heading,,Scene,Letter,,",
  );
});

test("an index called “project” takes its folder's name, and a card's picture goes to the notes", async () => {
  const { settings, notes, bytes } = await imported({
    "Low tide/project.scrivx": scrivx(item("A", "Dawn")),
    [`Low tide/${content("A", "card-image.png")}`]: PNG,
  });
  expect(settings.title).toBe("Low tide");
  expect(notes("Dawn")).toContain("![[../Attachments/Dawn.png]]");
  expect(bytes("Attachments/Dawn.png")).toEqual(PNG);
});

test("a project that was made on an iPad is read from its Mobile folder", async () => {
  const { concat } = await imported({
    "Tide.scrivx": '<ScrivenerProject MobileStub="Yes"/>',
    "Mobile/binder.mob": scrivx(item("A", "Dawn")),
    "Mobile/Data/A/content.rtf": rtf("tapped"),
  });
  expect(await concat()).toBe("tapped\n");
});

test("texts that no item has come along struck", async () => {
  const { outline, text, report, concat } = await imported({
    "Tide.scrivx": scrivx(item("A", "Dawn")),
    ...texts({ A: "typed", GONE: "Cut loose", EMPTY: "" }),
    [content("A", "content (conflicted copy).rtf")]: rtf("Typed elsewhere"),
    "Mobile/Data/A/content.rtf": rtf("Tapped"),
  });
  expect(outline).toEqual(["Dawn", "~Not in the outline", ">~Typed elsewhere", ">~Cut loose", ">~Tapped"]);
  expect([await concat(), text("Tapped")]).toEqual(["typed\n", "Tapped\n"]);
  expect(report).toMatch(/Tapped.*iPhone or iPad/);
});

test("Scrivener 1 for Mac is refused by name", async () => {
  await expect(imported({ "Tide.scriv/binder.scrivproj": "bplist00" })).rejects.toThrow(/Scrivener 1 for Mac/);
});

test("a script becomes Fountain", async () => {
  const body = r`int. quay - dawn\par Gulls.\par\li2880 Ada\par\li2160 (low)\par\li1440 We go.\par\pard\qr cut to:`;
  const { text, entry } = await imported({
    "Tide.scrivx": scrivx(item("A", "Dawn", { more: "<TextSettings><TextMode>Script</TextMode></TextSettings>" })),
    ...texts({ A: body }),
  });
  expect(entry("Dawn").path).toBe("Manuscript/Dawn.fountain");
  expect(text("Dawn")).toBe("INT. QUAY - DAWN\n\nGulls.\n\nADA\n(low)\nWe go.\n\n> CUT TO:\n");
});

test("names are safe, bounded and unique, and the true titles stay", async () => {
  const titles = [
    "a/b: c?",
    "Dawn",
    "dawn",
    "CON",
    "binder",
    "..",
    "海".repeat(200),
    "A [b] | #c",
    "The (conflicted copy)",
    "x.notes",
    "[[",
    "notes",
    "~~a~~ %%",
  ];
  const { project, paths } = await imported({
    "Tide.scrivx": scrivx(titles.map((title, at) => item(`I${at}`, title)).join("") + item("U", "")),
    ...texts({ U: "It was a long and very low tide that morning." }),
  });
  expect(project.entries.map(({ title }) => title)).toEqual([...titles, "It was a long and very low tide that…"]);
  expect(project.entries.every(({ kind, item }) => kind === "file" && item.included)).toBe(true);
  expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(titles.length + 3);
  for (const path of paths.filter((one) => one !== "binder.md")) {
    expect(path).not.toMatch(/[:*?"<>|#^[\]]|\/(con|binder)?\.|\(conflict|\.notes/i);
    expect(Buffer.byteLength(path)).toBeLessThan(200);
  }
});

test("text that looks like properties stays in the book", async () => {
  const { concat } = await imported(
    { "Tide.scrivx": scrivx(item("A", "Dawn")), ...texts({ A: r`---\par tide: low\par ---` }) },
    { markdown: true },
  );
  expect(await concat()).toContain("tide: low");
});

describe("damage", () => {
  test("costs a document a line in the report", async () => {
    const { report, concat, paths } = await imported({
      "Tide.scrivx": scrivx(["A", "B", "C", "D", "E"].map((id) => item(id, `Scene ${id}`)).join("")),
      [content("A")]: rtf("cut off").slice(0, -1),
      [content("B")]: Buffer.from([0, 1, 2, 255]),
      [content("C")]: rtf("{".repeat(5000)),
      [content("D")]: rtf("whole"),
      [content("D", "content.comments")]: "<Comments><Comm",
      [content("E")]: "",
      [content("ORPHAN")]: rtf("orphan"),
      "Files/search.indexes":
        '<SearchIndexes><Documents><Document ID="B"><Text>saved</Text></Document></Documents></SearchIndexes>',
    });
    expect(await concat()).toBe("cut off\n\nsaved\n\nwhole\n");
    for (const line of [
      /Scene A.*breaks off/,
      /Scene B.*not RTF/,
      /Scene C.*limit of 1000/,
      /Scene D.*damaged XML/,
      /Scene E.*empty/,
      /ORPHAN/,
    ])
      expect(report).toMatch(line);
    expect(paths).toContain("Attachments/Scene B (damaged).rtf");
  });

  test("that took a document's file is made good from the search index", async () => {
    const { report, concat } = await imported({
      "Tide.scrivx": scrivx(item("A", "Dawn") + item("B", "Blank")),
      "Files/search.indexes": '<Documents><Document ID="A"><Text>saved</Text></Document></Documents>',
    });
    expect(await concat()).toBe("saved\n");
    expect(report).toMatch(/Dawn.*file is missing/);
    expect(report).not.toContain("Blank");
  });

  test("that took every document is told", async () => {
    const { report } = await imported({ "Tide.scrivx": scrivx(item("A", "Dawn") + item("B", "Ferry")) });
    expect(report).toContain("Every document is empty");
  });

  test("by a legacy code page in the project file is told", async () => {
    const { report, outline } = await imported({ "Tide.scrivx": Buffer.from(scrivx(item("A", "Café")), "latin1") });
    expect(outline).toEqual(["Café"]);
    expect(report).toMatch(/not UTF-8.*Tide.scrivx/);
  });

  test("of the project file is refused with its line", async () => {
    await expect(imported({ "Tide.scrivx": "<ScrivenerProject>\n<Binder>\n</B>" })).rejects.toMatchObject({
      path: "Tide.scrivx",
      line: 3,
    });
  });

  test.each([101, 20_000])("nesting of %i levels is refused", async (depth) => {
    const deep = '<BinderItem UUID="A" Type="Text"><Children>'.repeat(depth) + "</Children></BinderItem>".repeat(depth);
    await expect(imported({ "Tide.scrivx": scrivx(deep) })).rejects.toThrow(/limit of 100 levels/);
  });

  test("entities are not expanded, and an id is no path", async () => {
    const xml = scrivx(item("../../Other", "&a;")).replace(
      "<Scriv",
      '<!DOCTYPE x [<!ENTITY a SYSTEM "secret.txt">]><Scriv',
    );
    const { outline, text } = await imported({
      "Tide.scrivx": xml,
      "secret.txt": "secret",
      "Other/content.rtf": rtf("secret"),
    });
    expect([outline, text("&a;")]).toEqual([["&a;"], ""]);
  });
});

test("a sync folder", async () => {
  const { outline, concat, kind, report } = await imported({
    "Draft/10 Shore [3].rtf": rtf(r`\i sand`),
    "Draft/2 1851 [48].txt": "One.\r\nTwo.",
    "Notes/1 Ada [7].md": "Tall.",
    "Trashed Files/Cut [9].txt": "",
  });
  expect([kind, outline]).toEqual(["scrivener-sync", ["1851", "Shore", "~Notes", ">~Ada"]]);
  expect(await concat()).toBe("One.\n\nTwo.\n\n*sand*\n");
  expect(report).toContain("Trashed Files");
  expect(report).not.toContain("not all numbered");
});

test("a sync folder's lines stay paragraphs beside an empty one, and an unknown order is told", async () => {
  const { text, report } = await imported({
    "Draft/Dawn [1].txt": "\tOne.\n\tTwo.\n\n\tThree.\n\tFour.",
    "Draft/Ferry [2].txt": "\tOne.\n\n\tTwo.",
  });
  expect([text("Dawn"), text("Ferry")]).toEqual(["One.\n\nTwo.\n\n\nThree.\n\nFour.\n", "One.\n\nTwo.\n"]);
  expect(report).toContain("not all numbered");
});

import { presetOf } from "../../../src/compile/preset";
import { runExport } from "../../../src/export/run";
import { Cancelled } from "../../../src/project/progress";
import { book, openProject, PNG } from "../../kit";

async function exported(files, progress?) {
  const { project } = await openProject(files);
  const { content, manuscript } = await runExport(
    project,
    { preset: presetOf(project, "novel"), format: "pdf", progress },
    "book",
  );
  return { file: Buffer.from(content).toString("latin1"), warnings: manuscript.warnings };
}

test("a character that no font has is traced to its line, in a table too", async () => {
  const { warnings } = await exported(book({ Ferry: "One.\n\nTwo\n鯨.\n\n| a |\n|---|\n| b |\n| ש |\n\n→ ├── ☑" }));
  expect(warnings.map(({ path, line, message }) => `${path}:${line} ${/U\+\w+/.exec(message)}`)).toEqual([
    "Ferry.md:4 U+9BE8",
    "Ferry.md:9 U+05E9",
  ]);
});

test("a character that no font has is named when it is only in the title page or a scene break", async () => {
  const { warnings } = await exported(
    book({ Ferry: "One.\n\n* * *\n\nTwo." }, "author: 鯨\npresets: { novel: { scene-break: ❦ } }\n"),
  );
  expect(warnings).toEqual([{ path: "binder.md", line: 1, message: expect.stringMatching(/❦.*鯨/) }]);
});

test("a picture that fails half-way is a warning, and the file is still finished", async () => {
  const damaged = Buffer.from(PNG);
  // It claims to have transparency, which has to be unpacked, and its pixels are no zlib stream.
  damaged[25] = 4;
  damaged.fill(255, damaged.indexOf("IDAT") + 4, damaged.indexOf("IDAT") + 14);
  const { file, warnings } = await exported({ ...book({ Ferry: "One.\n\n![[bay.png]]" }), "bay.png": damaged });
  expect(warnings).toEqual([{ path: "Ferry.md", line: 3, message: expect.stringContaining("“bay.png” is damaged") }]);
  expect(file.trimEnd().endsWith("%%EOF")).toBe(true);
});

test("a picture that is shown twice is stored once", async () => {
  const { file } = await exported({ ...book({ Ferry: "![[bay.png]]\n\n![[bay.png]]" }), "bay.png": PNG });
  expect(file.match(/\/Subtype \/Image/g)).toHaveLength(1);
});

test("progress is awaited for each paragraph and page, and can cancel", async () => {
  const files = book({ Ferry: "The ferry left.\n\n".repeat(200) });
  const steps = [];
  await exported(files, (doing) => void steps.push(doing));
  expect(steps.filter((doing) => doing === "Setting the text").length).toBeGreaterThanOrEqual(200);
  expect(steps.filter((doing) => doing === "Drawing pages").length).toBeGreaterThan(5);
  const cancel = async (doing) => (doing === "Drawing pages" ? Promise.reject(new Cancelled()) : undefined);
  await expect(exported(files, cancel)).rejects.toThrow(Cancelled);
});

test("math with a sign that no font has is shown as its source, and the sign is named", async () => {
  const { warnings } = await exported(
    book({ Ferry: "$\\partial\\pi \\le \\omega$ *λόγος*\n\n$\\aleph$\n\n$\\mathbb{R}$\n\n$\\aleph^2$" }),
  );
  expect(warnings.map(({ line, message }) => `${line} ${/“.”/u.exec(message)}`)).toEqual(["3 “ℵ”", "5 “ℝ”"]);
});

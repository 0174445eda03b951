import { folder } from "../cli/folder";
import { launch } from "../host/launch.mjs";
import { scenes } from "../screenplay/kit";

const SPEECH = Array.from({ length: 70 }, (_, at) => `Wave ${at} comes over the harbour wall.`).join(" ");
const SCRIPT = `Title: High Water\n\nINT. QUAY - DAY\n\nADA\nHello.\n\nИВАН ^\nПока.\n\nADA\n${SPEECH}\n\nCUT TO:\n`;
const FOOTER = 'footer: "<$title> | <$p> of <$pagecount>"';

function pagesOf(format: string, keys = FOOTER) {
  const dir = folder(
    scenes({ "a.fountain": SCRIPT }, `preset: mine\npresets: { mine: { extends: screenplay, ${keys} } }\n`),
  );
  dir.run("export", ".", "--to", format, "-o", `out.${format}`);
  if (format === "docx")
    dir.tool(
      "soffice",
      `-env:UserInstallation=file://${dir.at(".office")}`,
      "--headless",
      "--convert-to",
      "pdf",
      "out.docx",
    );
  const pages = dir.tool("pdftotext", "-layout", "out.pdf", "-").split("\f").slice(0, -1);
  return { dir, pages: pages.map((page) => page.trim()) };
}

test.each(["pdf", "docx"])(
  "the pages of a script as %s",
  (format) => {
    const { pages } = pagesOf(format);
    expect(pages).toHaveLength(3);
    expect(pages[0]).toBe("High Water");
    expect(pages[1]).toMatch(/^INT\. QUAY - DAY\s+ADA +ИВАН\s+Hello\. +Пока\.\s+ADA\s+Wave 0 [^]*High Water$/);
    expect(pages[2]).toMatch(/^2\.\n[^]*CUT TO:\s+High Water +2 of 2$/);
    expect(pages.join().match(/Wave\s+\d+/g)).toHaveLength(70);
  },
  120_000,
);

test("the PDF is in Courier Prime, and says where a speech goes on", () => {
  const { dir, pages } = pagesOf("pdf");
  expect(dir.tool("pdffonts", "out.pdf")).toMatch(/CourierPrime-Regular .* yes yes yes/);
  expect(pages[1]).toMatch(/wall\.\s+\(MORE\)/);
  expect(pages[2]).toMatch(/^2\.\s+ADA \(CONT'D\)\s+Wave/);
});

test("with fixed pages, the Word file has the PDF's pages", () => {
  const [word, pdf] = ["docx", "pdf"].map((format) =>
    pagesOf(format, "fixed-pages: true").pages.map((page) => page.replace(/\s+/g, " ")),
  );
  expect(word).toEqual(pdf);
  expect(word.join()).toContain("(MORE),2. ADA (CONT'D)");
}, 120_000);

test("printed HTML numbers neither the title page nor the first page", async () => {
  const dir = folder(scenes({ "a.fountain": SCRIPT }));
  dir.run("export", ".", "--to", "html", "-o", "out.html");
  const browser = await launch();
  try {
    const page = await (await browser.open()).page.context().newPage();
    await page.setContent(dir.read("out.html"));
    await page.pdf({ path: dir.at("out.pdf"), preferCSSPageSize: true });
  } finally {
    await browser.close();
  }
  const pages = dir.tool("pdftotext", "-layout", "out.pdf", "-").split("\f");
  expect(pages.slice(0, 3).map((page) => page.trim().split("\n")[0])).toEqual(["High Water", "INT. QUAY - DAY", "2."]);
});

import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { writeInline, escapeLineStart } from "../../src/import/read/inline";
import { PNG, seeded } from "../kit";
import { content, imported, item, markdownOf, rtf, scrivx } from "./kit";

const r = String.raw;
const link = (address: string, text: string) => r`{\field{\*\fldinst{HYPERLINK "${address}"}}{\fldrslt ${text}}}`;

describe("characters", () => {
  test.each([
    ["Western", 0, r`caf\'e9 \'93so\'94 \'80`, "café “so” €"],
    ["Cyrillic", 204, r`\'cc\'ee\'f0\'e5`, "Море"],
    ["Greek", 161, r`\'e1\'eb\'f2`, "αλς"],
    ["Central European", 238, r`\'a3\'f3d\'9f`, "Łódź"],
    ["Hebrew", 177, r`\'e9\'ed`, "ים"],
    ["Shift-JIS, with second bytes that look like ASCII", 128, r`\'8aC\'95\\\'82\'a0`, "海表あ"],
    ["GBK", 134, r`\'ba\'a3`, "海"],
    ["Big5", 136, r`\'ae\'fc`, "海"],
    ["Korean", 129, r`\'b9\'d9\'b4\'d9`, "바다"],
    ["Mac Roman", 77, r`caf\'8e`, "café"],
    ["Mac Central European", 88, r`\'fc\'97d\'90`, "Łódź"],
  ])("%s", async (_, charset, body, text) => {
    expect(await markdownOf(body, { fonts: r`\f0\fnil\fcharset${charset} A;` })).toBe(text);
  });

  test("\\u skips as many characters as its group says, and joins pairs", async () => {
    const body = r`\u8217\'92a{\uc2\u28023\'ba\'a3b}\u233?c\uc0\u-10180\u-8438 d\u65532 e`;
    expect(await markdownOf(body)).toBe("’a海béc🌊de");
  });

  test("a font with no charset follows the document's code page, in raw bytes too", async () => {
    const bytes = Buffer.concat([Buffer.from(r`{\rtf1\ansi\ansicpg1251 \'cc`), Buffer.from([0xee, 0xf0, 0xe5, 0x7d])]);
    expect(await markdownOf("", { files: { [content("A")]: bytes } })).toBe("Море");
  });

  test("control characters are dropped, from a list's bullet too", async () => {
    expect(await markdownOf(r`{\listtext\'00}a\'01b\cell`)).toBe("| ab |\n| --- |");
  });

  test("tables of fonts, styles and unknown groups say nothing", async () => {
    expect(await markdownOf(r`{\stylesheet{\s1 Head;}}{\*\new {\b x} y}{\info{\title T}}\constructor tide`)).toBe(
      "tide",
    );
  });
});

describe("prose", () => {
  test.each([
    [r`a \i slow \i0 tide\par next\line line`, "a *slow* tide\n\nnext  \nline"],
    [r`{\b one }{\b\i two}{\b  three}`, "**one *two* three**"],
    [r`{\i \ldblquote No,\rdblquote }she said`, "<em>“No,”</em>she said"],
    [r`{\strike gone} {\ul low} x{\super 2} \strikec0 stays`, "~~gone~~ <u>low</u> x<sup>2</sup> stays"],
    [
      r`\tab Indented.\par # one\par 1. Then\par - No, he said.`,
      "Indented.\n\n\\# one\n\n1\\. Then\n\n\\- No, he said.",
    ],
    [r`2*3 [sic] costs $5, a_b #tag 50%% [[x]]`, r`2\*3 \[sic\] costs $5, a_b \#tag 50\%% \[\[x\]\]`],
    [
      r`He [sic] said <$n:fig_a> of <$wc100> at https://a.example/_b_`,
      "He [sic] said <$n:fig_a> of <$wc100> at https://a.example/_b_",
    ],
    [r`one\par ***\par two`, "one\n\n* * *\n\ntwo"],
    [r`- Name\par \tab - Given\par \bullet  Date`, "- Name\n  - Given\n- Date"],
    [
      r`{\b\fs48 The quay}\par Some words to set the size.\par More.\par\li720 Quoted.`,
      "# The quay\n\nSome words to set the size.\n\nMore.\n\n> Quoted.",
    ],
    [r`{\colortbl;\red255\green255\blue255;\red255\green255\blue0;}\cb1 page {\cb2 marked}`, "page ==marked=="],
  ])("%s", async (body, markdown) => expect(await markdownOf(body)).toBe(markdown));

  test("lists nest and count", async () => {
    const line = (level, label, text) => r`\ls1\ilvl${level}{\listtext\tab ${label}\tab}${text}\par `;
    const body = line(0, "3.", "a") + line(1, r`\bullet`, "b") + line(0, "4.", "c") + r`\pard after`;
    expect(await markdownOf(body)).toBe("3. a\n   - b\n4. c\n\nafter");
  });

  test("a table does not take in the paragraph before it, which Windows leaves open", async () => {
    const body = r`Before\trowd\pard\intbl A\cell B\cell{\trowd\row}\pard\trowd\intbl a|b\par c\cell d\cell e\cell\row\pard After`;
    expect(await markdownOf(body)).toBe("Before\n\n| A | B |  |\n| --- | --- | --- |\n| a\\|b<br>c | d | e |\n\nAfter");
  });

  test("styles go by their names, with a closer at the start of the next paragraph", async () => {
    const body = r`<$Scr_Ps::0><$Scr_H::2>{\b Quay}\par <!$Scr_H::2><!$Scr_Ps::0><$Scr_Ps::1>One\par Two\par <!$Scr_Ps::1>A <$Scr_Cs::3>b*c<!$Scr_Cs::3> <$Scr_{\i Cs}::4>d<!$Scr_Cs::4>\par <$Scr_Ps::2>if (a)\par\par\tab *b<!$Scr_Ps::2>`;
    const styles = ["Heading 2", "Block Quote", "Code Block", "Code Span", "Emphasis"];
    expect(await markdownOf(body, { styles })).toBe(
      "## Quay\n\n> One\n>\n> Two\n\nA `b*c` *d*\n\n```\nif (a)\n\n\t*b\n```",
    );
  });

  test("typed Markdown is kept when asked", async () => {
    const body = r`## Quay\par\par - *a*[^1]\par - {\b b}\{\\Scrv_fn=Note\\end_Scrv_fn\}\par\par [the boat]${link("scrivlnk://B", "Ferry")}\par\par [^1]: Typed`;
    expect(await markdownOf(body, { markdown: true })).toBe(
      "## Quay\n\n- *a*[^1]\n- **b**[^2]\n\n[[Ferry|the boat]]\n\n[^1]: Typed\n\n[^2]: Note",
    );
  });
});

describe("notes and links", () => {
  const comments = (...all: [string, string, string][]) => ({
    [content("A", "content.comments")]:
      `<Comments>${all.map(([id, more, text]) => `<Comment ID="${id}" ${more}><![CDATA[${rtf(text)}]]></Comment>`).join("")}</Comments>`,
  });

  test("inline footnotes and annotations, whose markers fonts may part", async () => {
    const body = r`Tide{\f0 \{\\Scrv_}fn= Ask \i Ada\i0 .\par Twice.\\end_Scrv_fn\}(so) 50%\{\\Scrv_annot \\color=\{\\R=1.0\\G=0.0\\B=0.0\} \\text=Cut %% it?\\end_Scrv_annot\} \{\\Scrv_ps=kept\\end_Scrv_ps\}`;
    expect(await markdownOf(body)).toBe("Tide[^1]\\(so) 50% %% Cut % % it? %% kept\n\n[^1]: Ask *Ada*.\n\n    Twice.");
  });

  test("linked footnotes and comments follow their anchors, and strays are kept", async () => {
    const files = comments(["F", 'Footnote="Yes"', "Note."], ["C", "", "Really?"], ["S", "", "Stray"]);
    const body = `${link("scrivcmt://F", "low ")}water ${link("scrivcmt://C", "ebbs")}.`;
    expect(await markdownOf(body, { files })).toBe("low[^1] water ebbs%% Really? %%.\n\n%% Stray %%\n\n[^1]: Note.");
  });

  test("a note that is never closed hides nothing", async () => {
    expect(await markdownOf(r`a\{\\Scrv_annot \\text=b\par c`)).toBe("ab\n\nc");
  });

  test("RTF's own footnotes", async () => {
    expect(await markdownOf(r`a{\super\chftn}{\footnote\pard{\super\chftn} Note.}b`)).toBe("a[^1]b\n\n[^1]: Note.");
  });

  test("links to items, to the web and to nothing", async () => {
    const body = `Go!${link("scrivlnk://B", "the boat")} ${link("https://a.example/(b)", r`\ul [web]`)} ${link("scrivlnk://GONE", "lost")}`;
    expect(await markdownOf(body)).toBe(r`Go\![[Ferry|the boat]] [\[web\]](https://a.example/\(b\)) lost`);
  });

  test("pictures are saved once, and linked ones lead to their item", async () => {
    const picture = r`{\*\shppict{\pict{\*\nisusfilename Bay}\picw1\pngblip ${PNG.toString("hex")}}}{\nonshppict{\pict\wmetafile8 00}}`;
    const { text, bytes, paths, concat } = await imported({
      "Tide.scrivx": scrivx(item("A", "Dawn"), {
        roots: item("M", "Map.png", { type: "Image", meta: "<FileExtension>png</FileExtension>" }),
      }),
      [content("A")]: rtf(r`${picture}\par ${picture}\par \{$SCRImageLink[w:1;h:1]=$PROJECT://M.png\}`),
      [content("M", "content.png")]: PNG,
    });
    expect(text("Dawn")).toBe(
      "![[../Attachments/Bay.png]]\n\n![[../Attachments/Bay.png]]\n\n![[../Reference/Map.png]]\n",
    );
    expect(bytes("Attachments/Bay.png")).toEqual(PNG);
    expect(paths.filter((path) => path.startsWith("Attachments"))).toHaveLength(1);
    expect(await concat()).toContain("![](Reference/Map.png)");
  });
});

test("any formatted text reads back with the same letters in the same emphasis", () => {
  const reader = new MarkdownIt({ html: true });
  const text = fc.string({ unit: fc.constantFrom(..."ab 海“.*_`[]()<>!#\\&~-+=1:$%^|"), minLength: 1, maxLength: 5 });
  const bit = fc.record({ text, marks: fc.subarray(["bold", "italic", "strike"]), form: fc.constant("prose") });
  const marksOf = { strong: "bold", em: "italic", s: "strike", del: "strike" };
  fc.assert(
    fc.property(fc.array(bit, { minLength: 1, maxLength: 6 }), (bits) => {
      const wanted = bits.flatMap(({ text, marks }) =>
        [...text.replaceAll(" ", "")].map((char) => char + marks.join()),
      );
      const markdown = escapeLineStart(writeInline(bits as never).trim());
      const [got, open] = [[], new Set()];
      for (const token of reader.parse(markdown, {}).flatMap(({ children }) => children ?? [])) {
        const [, closes, tag] = /^<(\/?)(\w+)>$/.exec(token.type === "html_inline" ? token.content : "") ?? [];
        if (token.type === "text")
          got.push(...[...token.content.replaceAll(" ", "")].map((char) => char + [...open].sort().join()));
        else open[closes || token.nesting < 0 ? "delete" : "add"](marksOf[tag ?? token.tag]);
      }
      expect([markdown, got]).toEqual([markdown, wanted]);
    }),
    seeded(3000),
  );
});

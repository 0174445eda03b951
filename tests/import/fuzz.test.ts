// Whatever a reader is given, it answers with a result or a Problem.
import fc from "fast-check";
import { readLisp } from "../../src/import/kinds/emacs/lisp";
import { typstToMarkdown } from "../../src/import/kinds/inkhaven/typst";
import { Problem } from "../../src/markdown/problem";
import { seeded } from "../kit";
import { content, imported, item, markdownOf, scrivx } from "./kit";

const soup = (pieces: string[], maxLength = 40) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((all) => all.join(""));

function answers(work: () => unknown) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(Problem);
  }
}

const MARKERS =
  String.raw`\{\\Scrv_fn= \\end_Scrv_fn\} \\end_Scrv_annot\} \{\\Scrv_ps= \\end_Scrv_ps\} <$Scr_Ps::0> <!$Scr_Ps::0> <$Scr_Ps::3> <$Scr_Cs::1> <!$Scr_Cs::1> <$Scr_Cs::2> <!$Scr_Cs::2> <$Scr_H::9> <!$Scr_H::9>`
    .split(" ")
    .concat(String.raw`\{\\Scrv_annot \\color=\{\\R=1\} \\text=`);
const WORDS = String.raw`\par \line \b \i0 \i \cell \row \trowd \intbl \pard \plain \ilvl3 \tab \li900`
  .split(" ")
  .map((word) => `${word} `);
const WILD =
  String.raw`{ } \ \* \' \'8a \u \u-1 \u99999999 \uc9 \bin9 \bin-1 \pict \pngblip ff \field \fldinst \fldrslt \footnote \listtext \fonttbl \colortbl ; \f1 \fcharset128 \ansicpg7 \cb1 \outlinelevel-4 HYPERLINK "scrivlnk://B" % * tide`
    .split(" ")
    .concat(" ", "\n", "\0");
const styles = ["Code Block", "Comment", "Footnote", "Block Quote"];

test("RTF", async () => {
  await fc.assert(
    fc.asyncProperty(
      soup([...MARKERS, ...WORDS, ...WILD]),
      fc.boolean(),
      fc.boolean(),
      async (body, markdown, script) => {
        const more = script ? "<TextSettings><TextMode>Script</TextMode></TextSettings>" : "";
        const files = { "Tide.scrivx": scrivx(item("A", "Dawn", { more }) + item("B", "Ferry")) };
        expect(await markdownOf(body, { styles, markdown, files })).not.toContain("\0");
      },
    ),
    seeded(400),
  );
});

test("however markers and paragraphs are mixed, no word is lost and no marker leaks", async () => {
  await fc.assert(
    fc.asyncProperty(soup([...MARKERS, ...WORDS, "tide ", "tide ", "tide "]), fc.boolean(), async (body, markdown) => {
      const text = await markdownOf(body, { styles, markdown });
      expect(text).not.toMatch(/Scr|\\[a-z]/);
      expect(text.split("tide").length).toBe(body.split("tide").length);
    }),
    seeded(400),
  );
});

test("Lisp", () => {
  const pieces = String.raw`( ) [ ] " \ . ; # #( #1= #1# ' ?a nil \x \u12 \777 \N{U+FFFFFF} a`
    .split(" ")
    .concat(" ", "\n");
  fc.assert(
    fc.property(soup(pieces), (text) => answers(() => readLisp(text, "a.el"))),
    seeded(3000),
  );
});

test("Typst", () => {
  const pieces =
    String.raw`# #footnote #emph #link #quote #figure(image("a"),caption: #set ( ) [ ] { } " \ \u{ * _ $ / // /* */ = - + 1. <a> @a http:// a`
      .split(" ")
      .concat(" ", "\n", "`", "```");
  fc.assert(
    fc.property(soup(pieces), (text) => answers(() => typstToMarkdown(text, "a.typ"))),
    seeded(3000),
  );
});

// Work that grew with the square of these would take minutes.
describe("long runs", () => {
  const runs = (pieces: string) => pieces.split("|").map((piece) => piece.repeat(60_000 / piece.length));

  test("in RTF", async () => {
    const pieces = String.raw` |*|_|[|<$a|\{\\Scrv_fn=|<$Scr_Cs::1>|{\b a}{\i b}|\cell |\line |\'e9|%|#|\\|a\par `;
    for (const run of runs(pieces))
      for (const markdown of [false, true]) await markdownOf(`a${run}b`, { styles, markdown });
  });

  test("in Typst and Lisp", () => {
    for (const run of runs('#a(|#a[|#emph[|/*|*a* |`|$| |- a\n|#set (|http://|<a|"|(|#1=')) {
      answers(() => typstToMarkdown(`a ${run}b`, "a.typ"));
      answers(() => readLisp(run, "a.el"));
    }
  });

  test("in outlines and titles", async () => {
    for (const run of runs(" |[|](|*|\n|#|%|<$")) {
      await imported({ "_binder.md": `- [a${run}b](a.md)`, "a.md": run });
      await imported({ "a.md": `# a${run}b\n# c` }, { file: "a.md" });
      await imported({
        "stego-project.json": "{}",
        "content/a.md": `a${run}b\n<!-- stego-comments:start -->\n${run}c`,
      });
      await imported({ "Tide.scrivx": scrivx(item("A", `<![CDATA[a${run}b]]>`)), [content("A", "synopsis.txt")]: run });
    }
  });
});

import fc from "fast-check";
import { scan } from "../../src/markdown/scan";
import { countWords } from "../../src/markdown/words";
import { seeded } from "../kit";

const found = (text, kind, options?) =>
  scan(text, options)
    .filter((token) => token.kind === kind)
    .map(({ from, to }) => text.slice(from, to));

test.each([
  ["tag", "#a b#c #1 #1a `#d` #é/x, [l](u#v) [[n#h]] \\#e", ["#a", "#1a", "#é/x"]],
  ["tag", "# Title\n## Sub #tag", ["#tag"]],
  ["comment", "a %%b\n\nc%% `%%d%%` <!-- e --> f", ["%%b\n\nc%%", "<!-- e -->"]],
  ["comment", "an arrow <!-- is not one", []],
  ["code", "> ```\n> a\n\nb `c` ``d ` e``", ["```\n> a", "`c`", "``d ` e``"]],
  ["code", "`open\n\nclosed`", []],
  ["code", "it`s\n> it`s\n\nit`s\n***\nit`s\n\n> `a\n> b`", ["`a\n> b`"]],
  ["code", "- a\n\n    still the item\n\ntext\n\n    code\n\n    more", ["code\n\n    more"]],
  ["code", "````\n```\n````\nafter", ["````\n```\n````"]],
  ["math", "$5 or $6, but $a_b$ and\n$$\nx\n\ny\n$$", ["$a_b$", "$$\nx\n\ny\n$$"]],
  ["math", "$$a\n- b\n$$\n\n$$ only\n\nand $$ only", ["$$a\n- b\n$$"]],
  ["math", "<$n> and <$sn>; rated $$ only", []],
  ["link", '[[a|b]] ![[c]] [d](e(f).md "t") \\[[g]] [h] (i)', ["[[a|b]]", "![[c]]", '[d](e(f).md "t")']],
  ["block-id", "x^2\ny ^id\n![[a]]^b\nz ^not here", ["^id", "^b"]],
  ["footnote-mark", "a[^1] `[^2]`\n\n[^1]: b[^3]", ["[^1]", "[^3]"]],
  ["frontmatter", "---\r\nk: v\r\n---\r\nx", ["---\r\nk: v\r\n---\r\n"]],
  ["frontmatter", "---\nIt was a dark night.\n---\nx", []],
  ["frontmatter", "---\n\n# One\n\n---\nx", []],
  ["heading", "a\n===\n\n# b\n#c", ["===", "#"]],
])("finds each %s in %j", (kind, text, expected) => expect(found(text, kind)).toEqual(expected));

test("a paragraph that starts with a tab can be read as prose", () => {
  expect(found("\tShe left. %%why?%%", "comment")).toEqual([]);
  expect(found("\tShe left. %%why?%%", "comment", { indentedProse: true })).toEqual(["%%why?%%"]);
});

test.each([
  ["It's a well-known fact - really.", 5],
  ["one—two--three…four", 4],
  ["你好 world 안녕 하세요", 5],
  ["1. first\n- [x] second\n\n> [!note] third", 3],
  ["[two words](http://a.b/c) [[Some/File|one]] ![[x.png]] #tag a[^1] ^id\n\n[^1]: b", 5],
  ["cafe\u0301 au<b>lait</b>", 2],
])("counts the words of %j", (text, words) => expect(countWords(text, scan(text))).toBe(words));

const PIECES = "[ ] [[ ]] ( ) ! ^ [^1] [^1]: ` ``` $ $$ %% <!-- --> <$n> <b> # > - 1. --- === \\ | a".split(" ");

test("tokens of any text are in order and in bounds, whatever its line ends", () => {
  const texts = fc.array(fc.constantFrom(...PIECES, " ", "\n", "\n\n", "\t"), { maxLength: 60 });
  fc.assert(
    fc.property(texts, (pieces) => {
      const text = pieces.join("");
      const tokens = scan(text);
      expect(
        tokens.every(({ from, to }, at) => from >= (tokens[at - 1]?.from ?? 0) && from <= to && to <= text.length),
      ).toBe(true);
      expect(scan(text.replaceAll("\n", "\r"))).toEqual(tokens);
    }),
    seeded(1000),
  );
});

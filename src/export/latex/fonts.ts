// The fonts and the language of a LaTeX book, for pdflatex and for lualatex.
import type { Book } from "../book/tree";
import { forPdfLatex, namedValues } from "./characters";

/** Babel finds a language's hyphenation by its name. */
const LANGUAGES = namedValues(
  `en:english de:ngerman fr:french es:spanish it:italian pt:portuguese nl:dutch sv:swedish da:danish nb:norsk fi:finnish
  pl:polish cs:czech sk:slovak hu:hungarian ro:romanian tr:turkish ca:catalan hr:croatian el:greek ru:russian
  uk:ukrainian bg:bulgarian he:hebrew ar:arabic fa:persian hi:hindi th:thai ja:japanese zh:chinese ko:korean`,
);
const OTHER_ALPHABET = /^(?:el|ru|uk|bg|be|sr|mk|kk|he|yi|ar|fa|ur|hi|bn|ta|th|ka|hy|am|ja|zh|ko)\b(?!-Latn)/;

/** For lualatex, in order: those that Linux, macOS or Windows is likely to have. */
const WIDE_FONTS = ["Noto Serif", "Times New Roman", "DejaVu Serif"];
const ARABIC_FONTS = ["Amiri", "Noto Naskh Arabic", "Times New Roman", "DejaVu Sans"];
const HEBREW_FONTS = ["Times New Roman", "Noto Serif Hebrew", "DejaVu Sans"];
const FALLBACK_FONTS: [needed: RegExp, script: string, fonts: string[]][] = [
  [/\p{sc=Arabic}/u, "arab", ARABIC_FONTS],
  [/\p{sc=Hebrew}/u, "hebr", HEBREW_FONTS],
  [/./, "dflt", [...WIDE_FONTS, "DejaVu Sans", "Segoe UI Symbol"]],
];

/**
 * Scripts whose letters join or whose lines break without spaces, which a fallback font cannot do. Babel changes to a
 * language of the script, and to its font, at each letter.
 */
const SCRIPTS: [letters: RegExp, language: string, fonts: string[]][] = [
  [/[\p{sc=Hiragana}\p{sc=Katakana}]/u, "ja", ["Noto Serif CJK JP", "Hiragino Mincho ProN", "Yu Mincho"]],
  [/\p{sc=Hangul}/u, "ko", ["Noto Serif CJK KR", "AppleMyungjo", "Malgun Gothic"]],
  [/\p{sc=Han}/u, "zh", ["Noto Serif CJK SC", "Songti SC", "SimSun"]],
  [/\p{sc=Thai}/u, "th", ["Noto Serif Thai", "Thonburi", "Leelawadee UI"]],
  ...[
    ...namedValues("hi:Devanagari bn:Bengali pa:Gurmukhi gu:Gujarati ta:Tamil te:Telugu kn:Kannada ml:Malayalam"),
  ].map(([language, script]): [RegExp, string, string[]] => [
    new RegExp(`\\p{sc=${script}}`, "u"),
    language,
    [`Noto Serif ${script}`, `${script} Sangam MN`, "Nirmala UI"],
  ]),
];
/** Takes a language's code, a font, and what to do when there is no such font. */
const USE_SCRIPT = String.raw`\newcommand*\usescript[2]{\IfFontExistsTF{#2}{\babelprovide[import=#1,onchar=ids fonts]{script#1}%
  \babelfont[script#1]{rm}[Renderer=Harfbuzz]{#2}\babelfont[script#1]{tt}[Renderer=Harfbuzz]{#2}}}`;

const VIETNAMESE = String.raw`  \DeclareRobustCommand*\stacked[2]{\leavevmode\vbox{\offinterlineskip\ialign{\hfil##\hfil\cr#1\cr\noalign{\kern-1.1ex}#2\cr}}}
  \DeclareRobustCommand*\hookabove[1]{\stacked{\scalebox{.8}{\raisebox{.4ex}{\textquoteright}}}{#1}}
  \DeclareRobustCommand*\horn[1]{#1\kern-.15em\raisebox{-.3ex}{\textquoteright}\kern-.1em}
`;

/** A font's name, without what would end the argument or start a list of features. */
function fontName(name: string): string {
  return name.replace(/[^\p{L}\p{N} .+-]/gu, "");
}

/** The book's language is one that pdflatex cannot set at all. */
export function needsLua({ facts }: Book): boolean {
  return OTHER_ALPHABET.test(facts.language);
}

export function fonts(book: Book, characters: readonly string[]): string {
  const { design, facts } = book;
  const declared = characters.flatMap((char) => {
    const code = (char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    const known = forPdfLatex(char);
    return known === null ? [] : `  \\DeclareUnicodeCharacter{${code}}{${known ?? `{\\tiny[U+${code}]}`}}\n`;
  });
  const text = characters.filter((char) => forPdfLatex(char) !== null).join("");
  const fallbacks = FALLBACK_FONTS.filter(([needed]) => needed.test(text)).flatMap(([, script, names]) =>
    names.map((name) => `  \\fallback{${name}}{${script}}\n`),
  );
  // Where most of the text is in another alphabet, its font needs a bold and an italic of its own.
  const script = /^(?:he|yi)\b/.test(facts.language)
    ? "Hebrew"
    : /^(?:ar|fa|ur)\b/.test(facts.language)
      ? "Arabic"
      : "";
  const wide = script === "Hebrew" ? HEBREW_FONTS : script ? ARABIC_FONTS : needsLua(book) ? WIDE_FONTS : [];
  const wanted = [fontName(design.font), ...wide].filter(Boolean).reverse();
  const features = fallbacks.length ? "RawFeature={fallback=book}" : "";
  const choices = wanted.map((name) => `  \\IfFontExistsTF{${name}}{\\def\\bookfont{${name}}}{}\n`);
  const pdf = /times/i.test(design.font) ? "mathptmx" : /palatino/i.test(design.font) ? "mathpazo" : "";
  // Those two fonts have a black box for the euro.
  if (pdf) declared.push("  \\DeclareUnicodeCharacter{20AC}{{\\fontfamily{lmr}\\selectfont\\texteuro}}\n");
  const courier = /courier/i.test(design.font) ? "  \\renewcommand\\familydefault{\\ttdefault}\n" : "";
  const chain = String.raw`  \def\fallbacks{}
  \newcommand*\fallback[2]{\IfFontExistsTF{#1}{\edef\fallbacks{\fallbacks"#1:mode=node;script=#2;",}}{}}
${fallbacks.join("")}  \directlua{luaotfload.add_fallback("book", {\fallbacks})}
`;
  return String.raw`\usepackage{iftex}
${needsLua(book) ? "\\RequireLuaTeX\n" : ""}\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage[utf8]{inputenc}
  \usepackage{lmodern${pdf && `,${pdf}`}}
${declared.some((line) => /stacked|hookabove|horn/.test(line)) ? VIETNAMESE : ""}${courier}${declared.join("")}\else
  \usepackage{fontspec}
${fallbacks.length ? chain : ""}  \def\bookfont{Latin Modern Roman}
${choices.join("")}  \setmainfont{\bookfont}[${script && `Script=${script},`}${features}]
  \setmonofont{Latin Modern Mono}[${features}]
\fi`;
}

export function languages({ facts, design }: Book, characters: readonly string[]): string {
  const [code = "", text] = [facts.language.split("-")[0], characters.join("")];
  const mixes = facts.direction === "rtl" || /[\p{sc=Hebrew}\p{sc=Arabic}]/u.test(text);
  const babel = mixes
    ? "\\ifLuaTeX\\usepackage[english,bidi=basic]{babel}\\else\\usepackage[english]{babel}\\fi"
    : "\\usepackage[english]{babel}";
  const main = `\\IfFileExists{babel-${code}.ini}{\\babelprovide[import=${code},main]{${LANGUAGES.get(code) ?? "booklanguage"}}}{}`;
  const found = SCRIPTS.filter(([letters]) => letters.test(text));
  // Japanese and Korean have their own forms of the Han letters.
  const hasOwnHan = code !== "zh" && /ja|ko/.test(found[0]?.[1] ?? "");
  const scripts = found
    .filter(([, language]) => language !== "zh" || !hasOwnHan)
    .map(([, language, names]) =>
      (language === code && design.font && !design.submission ? [fontName(design.font), ...names] : names).reduceRight(
        (otherwise, name) => `\\usescript{${language}}{${name}}{${otherwise}}`,
        "",
      ),
    );
  const lua = scripts.length ? ["\\ifLuaTeX", USE_SCRIPT, ...scripts, "\\fi"] : [];
  return [babel, ...(code === "en" ? [] : [main]), ...lua].join("\n");
}

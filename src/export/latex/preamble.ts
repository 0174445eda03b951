import { decimal } from "../book/measures";
import type { Book } from "../book/tree";
import { filledSides, mirrored, type RunningLine } from "../design";
import { escapeLatex, forPdfLatex, namedValues } from "./characters";
import { fonts, languages, needsLua } from "./fonts";
import { MATH_COMMANDS } from "./math";

const COMMANDS = String.raw`
\newcommand\runningtitles[2]{\markboth{#1}{#2}}
\newcommand\runon[1]{\par{\let\clearpage\relax\let\cleardoublepage\relax#1}}
\DeclareRobustCommand\nextline{\leavevmode\unskip\nobreak\ifnum\gluestretchorder\leftskip=0 \hfil\fi\break\null\ignorespaces}
\newcommand\heldnote[1]{\refstepcounter{footnote}\footnotetext{#1}}
\DeclareRobustCommand*\place[1]{\phantomsection\label{#1}}
\newenvironment{inset}{\list{}{\leftmargin1.6em\rightmargin1em\parsep.5em\topsep.6em\listparindent0pt}\item\relax}{\endlist}
\newenvironment{callout}[1]{\inset\leavevmode\leaders\hrule\hfill\kern0pt\\*\textbf{#1}\par\nopagebreak}
  {\par\nopagebreak\vspace{-.8\baselineskip}\leavevmode\leaders\hrule\hfill\kern0pt\endinset}
\newenvironment{illustration}{\center\minipage{\linewidth}\centering}{\endminipage\endcenter}
\newcommand\barecontents{\csname @starttoc\endcsname{toc}}
\newenvironment{ownlines}{\par\addvspace{.5\baselineskip}\parindent0pt}{\par\addvspace{.5\baselineskip}}
% Lines and colour go on one word or space at a time, so that text still breaks and no further package is needed.
\DeclareRobustCommand\decorated[2]{\leavevmode\setbox0\hbox{#2}\rlap{\hbox to\wd0{#1{\hfil}}}\box0 }
\DeclareRobustCommand\decoratedspace[1]{\leavevmode\allowbreak#1{\hskip\fontdimen2\font plus\fontdimen3\font minus\fontdimen4\font}}
\DeclareRobustCommand\struck[1]{\leaders\hrule height.56ex depth-.48ex#1\kern0pt}
\DeclareRobustCommand\underlined[1]{\leaders\hrule height-.3ex depth.38ex#1\kern0pt}
\DeclareRobustCommand\highlighted[1]{\begingroup\color{yellow!45}\leaders\hrule height1.8ex depth.55ex#1\endgroup}
`;

const SECTION_LOOKS = namedValues(String.raw`section:Large subsection:large subsubsection:normalsize
  paragraph:normalsize\itshape subparagraph:normalsize\itshape`);
const PACKAGES: [needed: RegExp, line: string][] = [
  [
    /\\begin\{Verbatim\}/,
    "\\usepackage{fvextra}\n\\fvset{breaklines,breakanywhere,breaksymbolleft={},breakanywheresymbolpre={},breakindent=2em,fontsize=\\footnotesize,baselinestretch=1,xleftmargin=.5em}",
  ],
  [/\\[bx]?cancel/, "\\usepackage{cancel}"],
  [/matrix\*?\}/, "\\setcounter{MaxMatrixCols}{99}"],
  [/\\mathscr/, "\\usepackage{mathrsfs}"],
  [/\\bm\b/, "\\usepackage{bm}"],
  [/\\(?:[bB]ra|[kK]et|[bB]raket|[sS]et)\b/, "\\usepackage{braket}"],
  [/\\begin\{CD\}/, "\\usepackage{amscd}"],
];

function runningLines({ design, facts }: Book): string {
  const fields = {
    number: "\\thepage{}",
    roman: "\\roman{page}",
    "upper-roman": "\\Roman{page}",
    count: "\\pageref*{LastPage}",
    chapter: "\\rightmark{}",
    part: "\\leftmark{}",
  };
  const set = (command: string, line: RunningLine, pages = ""): string =>
    filledSides(line)
      .map((side) => {
        const text = line[side].map((piece) => (typeof piece === "string" ? escapeLatex(piece) : fields[piece.field]));
        return `\\fancy${command}[${side.charAt(0).toUpperCase()}${pages}]{\\runningline{${text.join("")}}}`;
      })
      .join("");
  const both = (command: string, odd: RunningLine, even: RunningLine): string =>
    design.twoSided ? set(command, odd, "O") + set(command, even, "E") : set(command, odd);
  const [head, foot] = [
    both("head", design.header, design.leftHeader),
    both("foot", design.footer, mirrored(design.footer)),
  ];
  return String.raw`\pagestyle{fancy}
\renewcommand\headrulewidth{0pt}
\renewcommand\chaptermark[1]{}
\renewcommand\sectionmark[1]{}
\newcommand\runningline[1]{${design.submission ? "" : "\\footnotesize"}\nouppercase{#1}}
\fancyhf{}${head}${foot}
\fancypagestyle{plain}{\fancyhf{}${design.submission ? head : ""}${foot}}
\AtBeginDocument{\runningtitles{${escapeLatex(facts.title)}}{${escapeLatex(facts.title)}}}`;
}

function headings({ design }: Book): string {
  const { submission, sceneBreak } = design;
  const size = (name: string): string => `\\normalfont\\${submission ? "normalsize" : name}`;
  const sections = [...SECTION_LOOKS].map(
    ([name, look]) =>
      `\\titleformat{\\${name}}[block]{${size(look)}\\bfseries\\filright}{}{0pt}{}\n\\titlespacing*{\\${name}}{0pt}{3ex plus 1ex}{1.2ex}`,
  );
  return String.raw`% Titles come with their numbers.
\setcounter{secnumdepth}{-2}
\setcounter{tocdepth}{${design.contentsDepth - 1}}
${design.contentsDepth > 1 ? "" : "\\makeatletter\\renewcommand*\\l@chapter{\\@dottedtocline{0}{0em}{0em}}\\makeatother\n"}\titleformat{\part}[block]{${size("Huge")}\filcenter}{}{0pt}{}
\assignpagestyle{\part}{empty}
\titleformat{\chapter}[block]{${size("LARGE")}\filcenter}{}{0pt}{}
\titlespacing${submission ? "" : "*"}{\chapter}{0pt}{${submission ? ".25" : ".1"}\textheight}{2\baselineskip}
${sections.join("\n")}
\newcommand\scenebreak{\par\addvspace{.6\baselineskip}{\centering ${sceneBreak ? escapeLatex(sceneBreak) : "\\rule[.5ex]{4em}{.4pt}"}\par}\nopagebreak\vspace{.6\baselineskip}}`;
}

/** `body` is looked into for the characters and packages that it needs. */
export function preamble(book: Book, body: string, characters: readonly string[]): string {
  const { design, facts, bibliography } = book;
  const { page, margins, fontSize, indent } = design;
  const points = (lengths: Record<string, number>): string =>
    Object.entries(lengths)
      .map(([name, length]) => `${name}=${decimal(length)}bp`)
      .join(",");
  const size = Math.round(fontSize);
  const options = [
    `${Math.min(Math.max(size, 10), 12)}pt`,
    design.twoSided ? "twoside" : "oneside",
    design.openRight ? "openright" : "openany",
  ];
  const engine = needsLua(book) || characters.some((char) => forPdfLatex(char) === undefined) ? "lualatex" : "pdflatex";
  const math = [...MATH_COMMANDS].filter(([name]) => new RegExp(`\\\\${name}(?![a-zA-Z])`).test(body));
  const lines = [
    `% !TEX program = ${engine}`,
    `% Run ${engine}${bibliography?.cited ? ", then bibtex, then " + engine : ""} twice, so that the contents and page numbers settle.`,
    `\\documentclass[${options.join(",")}]{book}`,
    "\\usepackage{mathtools,amssymb}",
    fonts(book, characters),
    languages(book, characters),
    [10, 11, 12].includes(fontSize) ? "" : `\\usepackage[fontsize=${decimal(fontSize)}pt]{scrextend}`,
    `\\usepackage[${points({ paperwidth: page.width, paperheight: page.height, top: margins.top, bottom: margins.bottom, inner: margins.inside, outer: margins.outside, headheight: fontSize * 1.3, headsep: margins.top / 4, footskip: margins.bottom / 2 })}]{geometry}`,
    "\\usepackage{microtype,graphicx,xcolor,array,longtable,booktabs,enumitem,setspace,fancyhdr,emptypage,lastpage}",
    "\\usepackage[newparttoc,nobottomtitles*]{titlesec}\n\\renewcommand\\bottomtitlespace{5\\baselineskip}",
    ...PACKAGES.filter(([needed]) => needed.test(body)).map(([, line]) => line),
    bibliography?.cited ? "\\usepackage[round]{natbib}" : "",
    "\\usepackage[hidelinks,unicode]{hyperref}\n\\usepackage{bookmark}",
    `\\hypersetup{pdftitle={${escapeLatex(facts.title)}},pdfauthor={${escapeLatex(facts.author)}},pdflang={${facts.language}}}`,
    "% Older versions of graphicx have no key for alt text.\n\\makeatletter\\@ifundefined{KV@Gin@alt}{\\define@key{Gin}{alt}{}}{}\\makeatother",
    COMMANDS.trim(),
    ...math.map(
      ([name, meaning]) =>
        `\\AtBeginDocument{\\ifdefined\\${name}\\else\\DeclareRobustCommand\\${name}{${meaning}}\\fi}`,
    ),
    headings(book),
    runningLines(book),
    `\\setstretch{${decimal(Math.max(design.lineSpacing / 1.22, 0.9))}}`,
    `\\setlength\\parindent{${decimal(indent)}bp}\\setlength\\parskip{${indent ? "0pt" : ".6em plus .1em"}}`,
    "\\setlist{leftmargin=2em,topsep=.5em,parsep=.3em}",
    "\\clubpenalty10000 \\widowpenalty10000 \\emergencystretch3em \\raggedbottom\\frenchspacing",
    design.justify ? "" : "\\AtBeginDocument{\\rightskip0pt plus 4em}",
    design.hyphenate ? "" : "\\hyphenpenalty10000",
  ];
  return `${lines.filter(Boolean).join("\n")}\n`;
}

// How the pages look: the keys of a preset that only exports read.
import type { Option } from "../compile/option";
import type { Preset } from "../compile/preset";
import { Problem } from "../markdown/problem";
import { asList, asText, property, type Properties } from "../markdown/properties";

/** All lengths are in points. */
export interface Design {
  page: { width: number; height: number };
  /** `inside` is at the spine: the left of a right-hand page, and of every page unless `twoSided`. */
  margins: { top: number; outside: number; bottom: number; inside: number };
  /** Margins mirror, and left-hand pages take `leftHeader`. */
  twoSided: boolean;
  /** Parts and chapters start on a right-hand page. */
  openRight: boolean;
  header: RunningLine;
  leftHeader: RunningLine;
  footer: RunningLine;
  /** A family's name, for formats that name their fonts. Empty leaves the choice to the format. */
  font: string;
  /** As typed: paths or links to font files in the vault, in the order in which they are tried. */
  fontFiles: string[];
  fontSize: number;
  /** The distance between baselines, as a multiple of the font size. */
  lineSpacing: number;
  justify: boolean;
  hyphenate: boolean;
  /** Paragraphs are told apart by an indent of this length or, when it is 0, by a space. */
  indent: number;
  /** The marks that a scene break is printed as. Empty is a short rule. */
  sceneBreak: string;
  /** Standard manuscript format: headings are in the plain type of the text, and start a third of the way down. */
  submission: boolean;
  /** A submission's has the contact block and the word count. */
  titlePage: "book" | "submission" | "none";
  /** As typed. Empty leaves it to the binder's `cover` property. */
  cover: string;
  /** How many levels a table of contents lists, from the chapters down. Parts are always listed. */
  contentsDepth: number;
}

/** A running head or foot. It is typed as `centre`, `left | right` or `left | centre | right`. */
export type RunningLine = Record<"left" | "center" | "right", RunningPiece[]>;

/** `number` is the page's number as it is counted: Roman in front matter. */
export type RunningPiece = string | { field: "number" | "roman" | "upper-roman" | "count" | "chapter" | "part" };

const FIELDS: Record<string, RunningPiece> = {
  p: { field: "number" },
  "p-r": { field: "roman" },
  "P-R": { field: "upper-roman" },
  pagecount: { field: "count" },
  pagegrouptitle: { field: "chapter" },
  pagegroupparenttitle: { field: "part" },
};

const PAPERS: Record<string, [name: string, size: string]> = {
  letter: ["US Letter", "8.5 x 11in"],
  a4: ["A4", "210 x 297mm"],
  a5: ["A5", "148 x 210mm"],
  b5: ["B5", "176 x 250mm"],
  "5x8": ["5 × 8 in", "5 x 8in"],
  "5.25x8": ["5.25 × 8 in", "5.25 x 8in"],
  digest: ["Digest, 5.5 × 8.5 in", "5.5 x 8.5in"],
  trade: ["US trade, 6 × 9 in", "6 x 9in"],
  "b-format": ["B format, 129 × 198 mm", "129 x 198mm"],
  demy: ["Demy, 138 × 216 mm", "138 x 216mm"],
  royal: ["Royal, 156 × 234 mm", "156 x 234mm"],
};

const POINTS: Record<string, number> = { pt: 1, in: 72, mm: 72 / 25.4, cm: 72 / 2.54 };
const papers = Object.fromEntries(Object.entries(PAPERS).map(([key, [name]]) => [key, name]));

export const DESIGN_OPTIONS: Option[] = [
  { key: "paper", name: "Paper", type: "choice", choices: papers },
  {
    key: "margins",
    name: "Margins",
    desc: "One, or top, outside, bottom and inside.",
    type: "text",
    placeholder: "1in",
  },
  { key: "two-sided", name: "Facing pages", desc: "Mirror the margins and running heads.", type: "toggle" },
  { key: "open-right", name: "Start chapters on a right-hand page", type: "toggle" },
  {
    key: "header",
    name: "Running head",
    desc: "Left | centre | right.",
    type: "text",
    placeholder: "<$pageGroupTitle>",
  },
  { key: "left-header", name: "Running head of left-hand pages", type: "text", placeholder: "<$author>" },
  { key: "footer", name: "Running foot", type: "text", placeholder: "<$p>" },
  { key: "font", name: "Font name", desc: "For every format but PDF.", type: "text", placeholder: "Times New Roman" },
  { key: "font-files", name: "Font files", desc: "For PDF: files in the vault, one on each line.", type: "lines" },
  { key: "font-size", name: "Font size", type: "text", placeholder: "11pt" },
  {
    key: "line-spacing",
    name: "Line spacing",
    desc: "As a multiple of the font size.",
    type: "text",
    placeholder: "1.35",
  },
  { key: "justify", name: "Justify", type: "toggle" },
  { key: "hyphenate", name: "Hyphenate", type: "toggle" },
  {
    key: "indent",
    name: "Paragraph indent",
    desc: "With 0, paragraphs are spaced.",
    type: "text",
    placeholder: "14pt",
  },
  { key: "scene-break", name: "Printed scene break", type: "text", placeholder: "* * *" },
  {
    key: "submission",
    name: "Standard manuscript format",
    desc: "Contact block, word count and plain headings.",
    type: "toggle",
  },
  { key: "cover", name: "Cover picture", type: "text", placeholder: "cover.jpg" },
  { key: "contents-depth", name: "Levels in the contents", type: "text", placeholder: "2" },
];

const PLAIN: Properties = {
  paper: "letter",
  margins: "1in",
  "two-sided": false,
  "open-right": false,
  footer: "<$p>",
  "font-size": "11pt",
  "line-spacing": 1.35,
  justify: true,
  hyphenate: true,
  indent: 0,
  submission: false,
  "contents-depth": 2,
};

const BUILT_IN: Record<string, Properties> = {
  novel: {
    paper: "trade",
    margins: "0.85in 0.7in 0.85in 0.9in",
    "two-sided": true,
    header: "<$pageGroupTitle>",
    "left-header": "<$projecttitle>",
    indent: "14pt",
    "scene-break": "* * *",
    "contents-depth": 1,
  },
  manuscript: {
    header: "| <$surname> / <$abbr_projecttitle> / <$p>",
    footer: "",
    font: "Times New Roman",
    "font-size": "12pt",
    "line-spacing": 2,
    justify: false,
    hyphenate: false,
    indent: "0.5in",
    "scene-break": "#",
    submission: true,
    "contents-depth": 1,
  },
  thesis: {
    paper: "a4",
    margins: "25mm 25mm 25mm 35mm",
    header: "<$pageGroupTitle>",
    "font-size": "12pt",
    "line-spacing": 1.5,
    "contents-depth": 3,
  },
  outline: { justify: false, hyphenate: false },
};

/** What the design keys are when a preset that descends from this built-in one does not set them. */
export function designDefaults(builtIn: string): Properties {
  return { ...PLAIN, ...(Object.hasOwn(BUILT_IN, builtIn) ? BUILT_IN[builtIn] : {}) };
}

/** `path` is the binder's, for messages. The text of running lines still holds its other placeholders. */
export function readDesign({ name, base, keys: values, titlePage }: Preset, path: string): Design {
  const defaults = designDefaults(base);
  const value = (key: string): unknown => property(values, key) ?? defaults[key];
  const refuse = (key: string, wanted: string): never => {
    throw new Problem(`In the preset “${name}”, “${key}” must be ${wanted}, not ${JSON.stringify(value(key))}.`, path);
  };
  const text = (key: string): string =>
    typeof value(key) === "object"
      ? refuse(key, "text")
      : asText(value(key))
          .replace(/[\s\p{Cc}]+/gu, " ")
          .trim();
  const toggle = (key: string): boolean =>
    /^(?:true|yes|on)$/i.test(text(key)) ||
    (/^(?:false|no|off)$/i.test(text(key)) ? false : refuse(key, "true or false"));
  const within = (key: string, found: number, least: number, most: number, unit = ""): number =>
    found >= least && found <= most ? found : refuse(key, `from ${least}${unit} to ${most}${unit}`);
  const length = (key: string, least: number, most: number): number =>
    within(key, points(text(key), "pt"), least, most, "pt");

  const page = readPaper(text("paper")) ?? refuse("paper", `${Object.keys(PAPERS).join(", ")} or a size such as 6x9in`);
  const margins =
    readMargins(asList(value("margins")).join(" ")) ??
    refuse("margins", "one, two or four lengths such as 1in or 20mm");
  if (Math.min(page.width - margins.inside - margins.outside, page.height - margins.top - margins.bottom) < 108)
    refuse("margins", "small enough to leave 1.5in for the text");
  const line = (key: string): RunningLine =>
    readRunningLine(text(key)) ?? refuse(key, "at most three parts between bars");
  // A running head of the writer's own serves both pages, unless the left one is set too.
  const hasLeft =
    property(values, "left-header") != null || (property(values, "header") == null && "left-header" in defaults);
  const twoSided = toggle("two-sided");
  const header = line("header");
  return {
    page,
    margins,
    twoSided,
    openRight: toggle("open-right"),
    header,
    leftHeader: !twoSided ? header : hasLeft ? line("left-header") : mirrored(header),
    footer: line("footer"),
    font: text("font"),
    fontFiles: asList(value("font-files"))
      .flatMap((files) => files.split("\n").map((file) => file.trim()))
      .filter(Boolean),
    fontSize: length("font-size", 6, 36),
    lineSpacing: within("line-spacing", Number(text("line-spacing")), 1, 4),
    justify: toggle("justify"),
    hyphenate: toggle("hyphenate"),
    indent: length("indent", 0, 72),
    sceneBreak: text("scene-break"),
    submission: toggle("submission"),
    titlePage: titlePage === false ? "none" : toggle("submission") ? "submission" : "book",
    cover: asList(value("cover"))[0] ?? "",
    contentsDepth: Math.round(within("contents-depth", Number(text("contents-depth")), 1, 6)),
  };
}

export const SIDES = ["left", "center", "right"] as const;
export const BARE_LINE: RunningLine = { left: [], center: [], right: [] };

export function filledSides(line: RunningLine): (keyof RunningLine)[] {
  return SIDES.filter((side) => line[side].length);
}

/** The line as it stands on a left-hand page: what was outside is outside still. */
export function mirrored({ left, center, right }: RunningLine): RunningLine {
  return { left: right, center, right: left };
}

/** NaN when it is not a length. */
function points(typed: string, unit: string): number {
  const found = /^(\d{1,4}(?:\.\d*)?|\.\d+) ?(pt|in|mm|cm)?$/.exec(typed.toLowerCase());
  return found ? Number(found[1]) * (POINTS[found[2] ?? unit] ?? (Number(found[1]) ? NaN : 0)) : NaN;
}

function readPaper(typed: string): Design["page"] | null {
  const key = typed.toLowerCase();
  const size = Object.hasOwn(PAPERS, key) ? (PAPERS[key]?.[1] ?? "") : key;
  const unit = /[a-z]{2}$/.exec(size)?.[0] ?? "in";
  const [width = NaN, height = NaN, more] = size.split(/ ?[x×] ?/).map((side) => points(side, unit));
  return more === undefined && [width, height].every((side) => side >= 144 && side <= 1584) ? { width, height } : null;
}

function readMargins(typed: string): Design["margins"] | null {
  const lengths = typed
    .replace(/ (?=[a-z])/gi, "")
    .split(/[ ,]+/)
    .map((one) => points(one, ""));
  if (![1, 2, 4].includes(lengths.length) || lengths.some(Number.isNaN)) return null;
  const [top = 0, outside = top, bottom = top, inside = outside] = lengths;
  return { top, outside, bottom, inside };
}

function readRunningLine(typed: string): RunningLine | null {
  const parts = typed.split("|").map((part) =>
    part
      .trim()
      .split(/(<\$(?:p|p-r|pagecount|pagegroup(?:parent)?title)>)/i)
      .map((piece, at) =>
        at % 2 ? (FIELDS[piece.slice(2, -1)] ?? FIELDS[piece.slice(2, -1).toLowerCase()] ?? "") : piece,
      )
      .filter(Boolean),
  );
  const [first = [], second = [], third = []] = parts;
  if (parts.length === 1) return { left: [], center: first, right: [] };
  if (parts.length === 2) return { left: first, center: [], right: second };
  return parts.length === 3 ? { left: first, center: second, right: third } : null;
}

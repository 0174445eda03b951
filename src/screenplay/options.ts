// The keys of a preset that only scripts read.
import type { Option } from "../compile/option";
import type { Preset } from "../compile/preset";
import { Problem } from "../markdown/problem";
import { asList, asText, property, type Properties } from "../markdown/properties";
import type { Arrangement } from "./arrange";
import { PAPERS, SCREEN, STAGE, type Layout, type Paper } from "./layout";

const HEADER = "| <$p>.";

const TITLE_TEMPLATE = `> <$title> <
> <$subtitle> <


> <$credit> <

> <$author> <


> <$source> <
===
<$draft date>
<$date>
<$revision>

<$contact>

<$notes>

<$copyright>`;

export const SCRIPT_OPTIONS: Option[] = [
  { key: "paper", name: "Paper", type: "choice", choices: { letter: "US Letter", a4: "A4" } },
  { key: "scene-numbers", name: "Number every scene", type: "toggle" },
  {
    key: "auto-contd",
    name: "Automatic (CONT'D)",
    desc: "When a character speaks again after action.",
    type: "toggle",
  },
  { key: "spaced-headings", name: "Two empty lines above scene headings", type: "toggle" },
  { key: "bold-headings", name: "Bold scene headings", type: "toggle" },
  { key: "review", name: "Review copy", desc: "Print notes, sections and synopses.", type: "toggle" },
  {
    key: "fixed-pages",
    name: "Fixed pages in Word",
    desc: "End each page where the PDF does, with (MORE) and (CONT'D). The text is then harder to edit.",
    type: "toggle",
  },
  { key: "title-page", name: "Title page", type: "toggle" },
  {
    key: "title-template",
    name: "Title page template",
    desc: "Any key can be a field. What follows === goes at the foot.",
    placeholder: TITLE_TEMPLATE,
    type: "lines",
  },
  { key: "header", name: "Header", desc: "Left | centre | right.", type: "text", placeholder: HEADER },
  { key: "footer", name: "Footer", type: "text", placeholder: "<$title> | <$draft date>" },
  { key: "font-files", name: "Font files", desc: "For PDF: files in the vault, one on each line.", type: "lines" },
];

/** What these keys are when a preset does not set them. Every other toggle is off. */
export const SCRIPT_DEFAULTS: Properties = {
  paper: "letter",
  "title-page": true,
  "title-template": TITLE_TEMPLATE,
  header: HEADER,
};

export interface ScriptDesign extends Arrangement {
  paper: Paper;
  layout: Layout;
  fixedPages: boolean;
  /** Empty for none. */
  titleTemplate: string;
  header: string;
  footer: string;
  fontFiles: string[];
}

/** `path` is the binder's, for messages. */
export function readScriptDesign({ name, base, keys }: Preset, path: string): ScriptDesign {
  const value = (key: string): unknown => property(keys, key) ?? SCRIPT_DEFAULTS[key];
  const refuse = (key: string, wanted: string): never => {
    throw new Problem(`In the preset “${name}”, “${key}” must be ${wanted}, not ${JSON.stringify(value(key))}.`, path);
  };
  const text = (key: string): string => (typeof value(key) === "object" ? refuse(key, "text") : asText(value(key)));
  const toggle = (key: string): boolean =>
    /^(?:true|yes|on)$/i.test(text(key)) ||
    (/^(?:false|no|off|)$/i.test(text(key)) ? false : refuse(key, "true or false"));
  const running = (key: string): string => {
    if (text(key).split("|").length > 3) refuse(key, "at most three parts between bars");
    return value(key) === false ? "" : text(key);
  };
  const paper = text("paper").trim().toLowerCase();
  const stage = base === "stage-play";
  const layout = { ...(stage ? STAGE : SCREEN) };
  layout.heading = { ...layout.heading, bold: toggle("bold-headings"), ...(toggle("spaced-headings") && { space: 2 }) };
  return {
    stage,
    layout,
    paper: paper === "letter" || paper === "a4" ? PAPERS[paper] : refuse("paper", "letter or a4"),
    sceneNumbers: toggle("scene-numbers"),
    autoContinued: toggle("auto-contd"),
    review: toggle("review"),
    fixedPages: toggle("fixed-pages"),
    titleTemplate: /^(?:false|no|off|none)$/i.test(text("title-page")) ? "" : text("title-template"),
    header: running("header"),
    footer: running("footer"),
    fontFiles: asList(value("font-files")).flatMap((files) => asList(files.split("\n"))),
  };
}

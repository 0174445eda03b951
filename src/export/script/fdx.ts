import { paragraphsOf, type Element, type Kind, type Paragraph } from "../../screenplay/elements";
import { runsOf, type Look, type Run } from "../../screenplay/emphasis";
import { marginsOf, PAGE, TITLE_BOX, type Alignment, type Box, type Layout } from "../../screenplay/layout";
import { screenplayOf, type Screenplay } from "../../screenplay/screenplay";
import { atPageMarks, onFirstPage, PAGE_COUNT, PAGE_NUMBER, titlePages } from "../../screenplay/templates";
import type { RunningLine, TitlePage } from "../../screenplay/templates";
import type { Writer } from "../job";
import { escapeXml } from "../xml";

/** The kinds that Final Draft has a type for. */
const TYPES: Partial<Record<Kind, string>> = {
  heading: "Scene Heading",
  action: "Action",
  character: "Character",
  parenthetical: "Parenthetical",
  dialogue: "Dialogue",
  transition: "Transition",
  act: "New Act",
};
/** The others borrow one, and bring their own look. */
const BORROWED: Partial<Record<Kind, string>> = {
  centred: "Action",
  lyric: "Action",
  sung: "Dialogue",
  scene: "Scene Heading",
};
const ALIGNMENTS: Record<Alignment, string> = { left: "Left", center: "Center", right: "Right" };
const LABELS = new Map([
  [PAGE_NUMBER, "Page #"],
  [PAGE_COUNT, "Last Page #"],
]);

type Attributes = Record<string, string | number | false | undefined>;

function tag(name: string, attributes: Attributes, content?: string): string {
  const set = Object.entries(attributes).map(([key, value]) =>
    value || value === 0 ? ` ${key}="${escapeXml(`${value}`)}"` : "",
  );
  return `<${name}${set.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

function nested(name: string, attributes: Attributes, children: readonly string[]): string {
  return tag(name, attributes, `\n${children.join("\n")}\n`);
}

function styleOf({ bold, italic, underline }: Look): string {
  return [bold && "Bold", italic && "Italic", underline && "Underline"].filter(Boolean).join("+");
}

function texts(runs: readonly Run[]): string {
  return runs.map((run) => tag("Text", { Style: styleOf(run) }, escapeXml(run.text))).join("") || "<Text></Text>";
}

/** Final Draft measures both edges in inches from the left of the paper. */
function placeOf({ left, width, align = "left" }: Box): Attributes {
  const inches = (column: number): string => ((PAGE.left + column * PAGE.column) / 72).toFixed(2);
  return { Alignment: ALIGNMENTS[align], LeftIndent: inches(left), RightIndent: inches(left + width) };
}

function paragraph({ kind, lines, number, space }: Paragraph, layout: Layout, newPage = false): string {
  const style = layout[kind];
  const runs = lines.flatMap((line, at) => {
    const own = runsOf(line, TYPES[kind] ? {} : style);
    const last = own.pop() ?? { text: "" };
    return [...own, { ...last, text: last.text + (at < lines.length - 1 ? "\n" : "") }];
  });
  const attributes = {
    ...(kind === "centred" || kind === "scene" ? { Alignment: "Center" } : kind === "lyric" && placeOf(style)),
    Number: number,
    SpaceBefore: space === undefined ? undefined : space * PAGE.row,
    StartsNewPage: newPage && "Yes",
    Type: TYPES[kind] ?? BORROWED[kind] ?? "General",
  };
  return tag("Paragraph", attributes, texts(runs));
}

function content(elements: readonly Element[], layout: Layout): string[] {
  return elements.flatMap((element, at) => {
    const newPage = elements[at - 1]?.kind === "page-break";
    if (element.kind === "page-break") return [];
    if (element.kind === "dual") {
      const both = element.speeches.flatMap(paragraphsOf).map((one) => paragraph(one, layout));
      return nested("Paragraph", { StartsNewPage: newPage && "Yes" }, [nested("DualDialogue", {}, both)]);
    }
    const paragraphs = element.kind === "speech" ? paragraphsOf(element) : [element];
    return paragraphs.map((one, index) => paragraph(one, layout, newPage && !index));
  });
}

function elementSettings(layout: Layout): string[] {
  return Object.entries({ note: "General", ...TYPES }).map(([kind, Type]) => {
    const style = layout[kind as Kind];
    const spacing = { SpaceBefore: style.space * PAGE.row, Spacing: 1, StartsNewPage: style.newPage ? "Yes" : "No" };
    return nested("ElementSettings", { Type }, [
      tag("FontSpec", { Font: "Courier Final Draft", Size: 12, Style: styleOf(style) }),
      tag("ParagraphSpec", { ...placeOf(style), FirstIndent: "0.00", ...spacing }),
      tag("Behavior", { PaginateAs: style.keep ? "Scene Heading" : Type }),
    ]);
  });
}

/** One paragraph has one alignment, so the parts of a line stand together where the last one would. */
function running(name: string, parts: RunningLine): string {
  const written = parts.map(({ line }) =>
    atPageMarks(line)
      .map((part) =>
        LABELS.has(part.text) ? tag("DynamicLabel", { Type: LABELS.get(part.text) }) : texts(runsOf(part)),
      )
      .join(""),
  );
  const Alignment = ALIGNMENTS[parts.at(-1)?.align ?? "right"];
  return nested(name, {}, [tag("Paragraph", { Alignment }, written.join("<Text>    </Text>") || texts([]))]);
}

function headerAndFooter({ header, footer }: Screenplay): string {
  const yes = (is: boolean): string => (is ? "Yes" : "No");
  const attributes = {
    FooterFirstPage: yes(onFirstPage(footer).length === footer.length),
    FooterVisible: yes(footer.length > 0),
    HeaderFirstPage: yes(onFirstPage(header).length === header.length),
    HeaderVisible: yes(header.length > 0),
    StartingPage: 1,
  };
  return nested("HeaderAndFooter", attributes, [running("Header", header), running("Footer", footer)]);
}

function titlePage(page: TitlePage): string {
  const rows = titlePages(page).flat();
  const paragraphs = rows.map(([piece]) => tag("Paragraph", placeOf(piece ?? TITLE_BOX), texts(piece?.runs ?? [])));
  return nested("TitlePage", {}, [nested("Content", {}, paragraphs)]);
}

export const write: Writer = async ({ project, manuscript, warn }) => {
  const script = await screenplayOf(project, manuscript, warn);
  const { layout, paper } = script.design;
  const margins = {
    BottomMargin: Math.round(marginsOf(paper).bottom),
    FooterMargin: 36,
    HeaderMargin: 36,
    TopMargin: PAGE.top,
  };
  const size = { Height: (paper.height / 72).toFixed(2), Width: (paper.width / 72).toFixed(2) };
  const breaks = { BottomOfPage: "Yes", DialogueBottom: "(MORE)", DialogueTop: "(CONT'D)", TopOfNext: "Yes" };
  const whole = nested("FinalDraft", { DocumentType: "Script", Template: "No", Version: 1 }, [
    nested("Content", {}, content(script.elements, layout)),
    ...(script.titlePage ? [titlePage(script.titlePage)] : []),
    headerAndFooter(script),
    nested("PageLayout", margins, [tag("PageSize", size)]),
    ...elementSettings(layout),
    nested("MoresAndContinueds", {}, [tag("DialogueBreaks", { AutomaticCharacterContinueds: "No", ...breaks })]),
  ]);
  return { content: `<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n${whole}\n` };
};

// Sets the blocks of the book tree as rows.
import type { Block, Callout, Figure, Footnote, Heading, List, MathBlock, Paragraph } from "../../book/tree";
import { hasOwnLines } from "../../book/text";
import { pictureSize } from "./atoms";
import { onTint, setCode } from "./code";
import { setContents, setHeading } from "./headings";
import { baselineOf, extentOf, setLines, setSpans, setText } from "./lines";
import {
  type Frame,
  gap,
  GREY,
  heightOf,
  inset,
  pageFrame,
  resized,
  type Row,
  rule,
  type Setting,
  spaced,
  tagged,
  together,
  withoutStrays,
} from "./rows";
import { footnoteId, formulaSpans, spansOf } from "./spans";
import { setTable } from "./table";
import { atOnce, gather, type Work } from "./work";

/** Where a run of blocks stands. */
interface Flow {
  setting: Setting;
  frame: Frame;
  /** What a table of contents lists. */
  contents?: readonly Heading[];
  /** It is a division's own text, and not inside another block. */
  top?: boolean;
  /** In a tight list. */
  tight?: boolean;
  /** How many lists it is inside. */
  lists?: number;
}

const BULLETS = ["•", "–", "·"];
/** Narrower than this, in ems, justified text is full of holes. */
const NARROWEST_JUSTIFIED = 16;

export function* setFlow(flow: Flow, blocks: readonly Block[]): Work<Row[]> {
  const all: Row[] = [];
  let before: Block | undefined;
  for (const [at, block] of blocks.entries()) {
    const rows = yield* setBlock(flow, block, !before);
    // A single line before a listing or a table is most often its title.
    if (block.kind === "paragraph" && rows.length === 1 && /code-block|table/.test(blocks[at + 1]?.kind ?? ""))
      for (const row of rows) row.leads = true;
    if (before && block.kind !== "anchor") spaced(rows, spaceBetween(flow, before, block));
    if (block.kind !== "anchor") before = block;
    for (const row of rows) all.push(row);
    yield flow.top;
  }
  return all;
}

function setNested(flow: Flow, blocks: readonly Block[]): Work<Row[]> {
  return setFlow({ ...flow, top: false }, blocks);
}

function spaceBetween({ setting, frame, tight, top }: Flow, before: Block, block: Block): number {
  const { indent, lineSpacing } = setting.design;
  if (before.kind === "heading" || [before.kind, block.kind].includes("scene-break")) return 0;
  if (before.kind === "paragraph" && block.kind === "paragraph" && indent && top && before.align === block.align)
    return 0;
  if (tight && [before, block].every(({ kind }) => kind === "paragraph" || kind === "list")) return 0;
  const textual = ["paragraph", "list", "quote"];
  if (textual.includes(before.kind) && textual.includes(block.kind))
    return top && indent && lineSpacing >= 2 ? 0 : frame.leading * 0.5;
  return frame.look.size * ([before.kind, block.kind].some((kind) => kind === "figure" || kind === "table") ? 1 : 0.7);
}

function* setBlock(flow: Flow, block: Block, first: boolean): Work<Row[]> {
  const { setting, frame } = flow;
  const opens = first && Boolean(flow.top);
  switch (block.kind) {
    case "paragraph":
      return yield* setParagraph(flow, block);
    case "heading":
      return setHeading(setting, block, frame, opens);
    case "contents":
      return yield* setContents(setting, block.title, flow.contents ?? [], frame, opens);
    case "list":
      return yield* setList(flow, block);
    case "quote": {
      const margin = Math.max(setting.design.indent, frame.look.size * 1.6);
      return yield* setNested(
        { ...flow, tight: false, frame: inset(setting, tagged(frame, "BlockQuote"), margin, margin) },
        block.blocks,
      );
    }
    case "callout":
      return yield* setCallout(flow, block);
    case "table":
      return yield* setTable(setting, block, frame);
    case "code-block":
      return yield* setCode(setting, block.text, frame, block.origin);
    case "math-block":
      return setMath(flow, block) ?? (yield* setCode(setting, block.tex.trim(), frame, block.origin));
    case "figure":
      return setFigure(flow, block);
    case "scene-break":
      return setSceneBreak(flow);
    case "page-break":
      return [gap(0, { startsPage: true, leads: true })];
    case "anchor":
      return [gap(0, { anchors: [block.id], leads: true })];
    case "raw":
      setting.warn({ ...block.origin, message: "A PDF cannot take raw markup, so this block is shown as code." });
      return yield* setCode(setting, block.text, frame, block.origin);
  }
}

function* setParagraph({ setting, frame, top }: Flow, { content, follows, align, origin }: Paragraph): Work<Row[]> {
  const { design } = setting;
  const indented = top && !align && (follows || design.submission);
  const justified = design.justify && frame.width >= NARROWEST_JUSTIFIED * frame.look.size;
  const options = {
    align: align ?? (justified ? ("justify" as const) : undefined),
    indent: indented ? design.indent : 0,
    hyphenate: design.hyphenate && !align,
  };
  const spans = spansOf(setting, content, frame.look, origin);
  const within = tagged(frame, "P");
  if (options.indent && hasOwnLines(content)) {
    // Short lines are verse or an address, and are indented alike.
    const lines = yield* setLines(setting, spans, inset(setting, within, options.indent), {});
    if (lines.length === spans.filter(({ text }) => text === "\n").length + 1) return withoutStrays(lines);
  }
  return withoutStrays(yield* setLines(setting, spans, within, options));
}

function setMath({ setting, frame }: Flow, block: MathBlock): Row[] | null {
  const spans = formulaSpans(setting, block, true, frame.look, frame.width);
  return spans && together(setSpans(setting, spans, tagged(frame, "P"), { align: "center", rightToLeft: false }));
}

function setList(flow: Flow, { start, tight, items }: List): Work<Row[]> {
  const { setting, lists = 0 } = flow;
  const frame = tagged(flow.frame, "L");
  const labels = items.map(({ checked }, nth) => {
    const number = start === null ? "" : `${start + nth}.`;
    if (checked === undefined) return number || (BULLETS[lists % BULLETS.length] ?? "");
    return `${number} ${checked ? "☑" : "☐"}`.trim();
  });
  const hang = [...new Set(labels)].reduce(
    (most, label) => Math.max(most, labelWidth(setting, label, frame)),
    frame.look.size * 1.6,
  );
  return gather(items, function* (item, nth) {
    const inner = { ...flow, frame: tagged(frame, "LI"), tight, lists: lists + 1 };
    return spaced(
      yield* setLabelled(inner, labels[nth] ?? "", hang, item.blocks),
      nth && !tight ? frame.leading * 0.4 : 0,
    );
  });
}

function labelWidth(setting: Setting, text: string, { look }: Frame): number {
  return extentOf(setting, [{ text, look }]).most + look.size * 0.55;
}

/** Blocks with a bullet or number that hangs beside their first line, or stands above them when it cannot. */
function* setLabelled(flow: Flow, label: string, hang: number, blocks: readonly Block[]): Work<Row[]> {
  const { setting, frame } = flow;
  const rightToLeft = setting.facts.direction === "rtl";
  const body = inset(setting, frame, hang);
  const rows = yield* setNested({ ...flow, frame: tagged(body, "LBody") }, blocks);
  const width = hang - frame.look.size * 0.5;
  const place = tagged({ ...frame, x: rightToLeft ? frame.x + frame.width - width : frame.x, width }, "Lbl");
  const [mark = gap(0)] = setSpans(setting, [{ text: label, look: frame.look }], place, {
    align: rightToLeft ? "left" : "right",
    rightToLeft,
  });
  const first = rows.find((row) => row.height);
  if (!first || body === frame || first.height < baselineOf(frame))
    return [{ ...mark, leads: rows.length > 0 }, ...rows];
  first.marks.unshift(...mark.marks);
  return rows;
}

export function setFootnote(setting: Setting, footnote: Footnote): Row[] {
  const frame = tagged(resized(pageFrame(setting.design), 0.84), "Note");
  const label = String(footnote.number);
  const hang = labelWidth(setting, "0".repeat(Math.max(2, label.length)), frame);
  const rows = atOnce(setLabelled({ setting, frame }, label, hang, footnote.blocks));
  if (rows[0]) (rows[0].anchors ??= []).push(footnoteId(footnote));
  return spaced(rows, frame.look.size * 0.25);
}

function* setCallout(flow: Flow, { title, blocks, origin }: Callout): Work<Row[]> {
  const { setting, frame } = flow;
  const padding = frame.look.size * 0.6;
  const inner = inset(setting, tagged(frame, "Div"), padding * 1.5, padding * 1.3);
  const head = together(
    setText(setting, title, tagged({ ...inner, look: { ...inner.look, bold: true } }, "P"), { origin }),
  );
  const body = yield* setNested({ ...flow, frame: inner, tight: false }, blocks);
  if (head.length && body[0]) Object.assign(body[0], { keep: true, space: padding / 2 });
  const rows = onTint([...head, ...body], frame, padding, "#f7f7f7");
  const bar = { x: setting.facts.direction === "rtl" ? frame.x + frame.width - 2 : frame.x, width: 2, color: GREY };
  for (const row of rows) row.bands?.splice(1, 0, bar);
  return rows;
}

function setFigure({ setting, frame }: Flow, { picture, caption }: Figure): Row[] {
  const em = frame.look.size;
  const under = tagged(inset(setting, resized(frame, 0.88, { italic: true }), em, em), "Caption");
  const words = spaced(
    setText(setting, caption, under, { align: "center", balanced: true, origin: picture.origin }),
    em / 2,
  );
  if (setting.faultOf(picture.image))
    return together([
      ...setSpans(setting, spansOf(setting, [picture], frame.look, picture.origin), tagged(frame, "P"), {
        align: "center",
      }),
      ...words,
    ]);
  const [width, height] = pictureSize(setting, picture, frame.width, heightOf(words));
  const tag = { role: "Figure", parent: frame.tag, alt: picture.alt };
  const x = frame.x + (frame.width - width) / 2;
  return together([
    gap(height, { marks: [{ kind: "picture", x, y: 0, width, height, image: picture.image, tag }] }),
    ...words,
  ]);
}

/** Takes whole lines, and never ends a page, where it could be missed. */
function setSceneBreak({ setting, frame }: Flow): Row[] {
  const { sceneBreak, lineSpacing } = setting.design;
  const { x, width, leading } = frame;
  const marks = sceneBreak
    ? setText(setting, [sceneBreak.replaceAll(" ", "\u2002")], tagged(frame, "P"), { align: "center" })
    : [gap(leading, { marks: [rule(x + width * 0.42, leading / 2, width * 0.16, 0.5)] })];
  const air = lineSpacing >= 2 ? 0 : leading / 2;
  return together([gap(air), ...marks, gap(air, { leads: true })]);
}

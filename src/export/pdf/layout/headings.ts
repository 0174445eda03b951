import type { Heading, Inline } from "../../book/tree";
import { plainText } from "../../book/text";
import { folioText } from "./folio";
import { baselineOf, setSpans, setText } from "./lines";
import {
  type Frame,
  gap,
  GREY,
  heightOf,
  inset,
  resized,
  type Row,
  type Setting,
  spaced,
  tagged,
  textArea,
  together,
} from "./rows";
import type { Work } from "./work";

const SECTION_SCALES = [1.3, 1.12, 1];

/** `opens` says that it is the first thing in its division, where a part or chapter stands lower on the page. */
export function setHeading(setting: Setting, heading: Heading, outer: Frame, opens: boolean): Row[] {
  const { role, depth, level, id, content, origin } = heading;
  const rows = setTitle(setting, content, tagged(outer, `H${level}`), { role, depth, origin }, opens);
  const first = rows.find((row) => row.marks.length) ?? rows[0];
  if (first) {
    first.anchors = [id, ...(first.anchors ?? [])];
    first.bookmark = { title: plainText(content), level };
  }
  return rows;
}

function setTitle(
  setting: Setting,
  content: Inline[],
  outer: Frame,
  { role, depth, origin }: Pick<Heading, "role" | "depth"> & Partial<Heading>,
  opens: boolean,
): Row[] {
  const { design } = setting;
  const plain = design.submission;
  const major = role !== "section";
  // A book of indented paragraphs has light, centred titles; one of spaced paragraphs, bold ones at the margin.
  const centred = major && (plain || role === "part" || design.indent > 0);
  const scale = role === "part" ? 2 : major ? (centred ? 1.55 : 1.8) : (SECTION_SCALES[depth - 1] ?? 1);
  const italic = !major && depth > 3;
  const frame = plain
    ? { ...outer, look: { ...outer.look, bold: !major } }
    : resized(outer, scale, { bold: !centred && !italic, italic });
  const lines = setText(setting, content, frame, { align: centred ? "center" : undefined, balanced: centred, origin });
  const { leading } = outer;
  const sink = textArea(design).height * (plain || role === "part" ? 0.28 : centred ? 0.14 : 0.08);
  const above = major && opens ? [gap(sink)] : [];
  const below = plain ? (major ? leading : 0) : leading * (major ? 1.6 : 0.35);
  const rows = [...above, ...lines, gap(below, { leads: true })];
  // In a book of indented paragraphs, the text below stays on the lines of the facing page.
  const last = rows.at(-1);
  const height = heightOf(rows);
  const spare = design.indent > 0 ? Math.ceil(height / leading - 0.01) * leading - height : 0;
  if (last && major) last.height += spare;
  return spaced(
    together(rows),
    major ? leading * 2 : plain ? leading : design.indent > 0 ? leading + spare : leading * 1.2,
  );
}

/** The table of contents. Each entry is a link, with dots that lead to its page number. */
export function* setContents(
  setting: Setting,
  title: string,
  headings: readonly Heading[],
  outer: Frame,
  opens: boolean,
): Work<Row[]> {
  const rows = title ? setTitle(setting, [title], tagged(outer, "H1"), { role: "chapter", depth: 0 }, opens) : [];
  if (rows[0]) rows[0].bookmark = { title, level: 6 };
  const list = tagged(resized(outer, 1), "TOC");
  const em = list.look.size;
  const rightToLeft = setting.facts.direction === "rtl";
  const top = headings.reduce((least, { level }) => Math.min(least, level), 6);
  const deep = headings.some(({ role }) => role === "section");
  for (const { id, role, level, content } of headings) {
    const bold = role === "part" || (deep && role === "chapter");
    const look = { ...list.look, bold, link: { id } };
    const frame = inset(setting, tagged({ ...list, look }, "TOCI"), (level - top) * em * 1.2);
    const align = rightToLeft ? "right" : "left";
    const lines = setSpans(setting, [{ text: plainText(content), look }], inset(setting, frame, 0, em * 3), {
      indent: -em,
      align,
    });
    const [folio] = setText(setting, [folioText(setting.pageOf(id))], frame, { align: rightToLeft ? "left" : "right" });
    const last = lines.at(-1);
    if (!last || !folio) continue;
    const edges = [last, folio].map(({ marks }) => [
      marks[0]?.x ?? 0,
      (marks.at(-1)?.x ?? 0) + (marks.at(-1)?.width ?? 0),
    ]);
    const [[, from = 0] = [], [to = 0] = []] = rightToLeft ? edges.reverse() : edges;
    if (!bold) last.marks.push(leader(setting, list, from + em / 2, to - em / 2));
    last.marks.push(...folio.marks);
    last.leads = role === "part";
    for (const row of spaced(together(lines), bold ? em * 0.8 : em * 0.2)) rows.push(row);
    yield;
  }
  return rows;
}

/** Dots on a grid, so that they line up from one entry to the next. */
function leader(setting: Setting, frame: Frame, from: number, to: number): Row["marks"][number] {
  const look = { ...frame.look, color: GREY };
  const step = look.size * 0.6;
  const xs: number[] = [];
  for (let x = Math.ceil(from / step) * step; x < to - step / 3; x += step) xs.push(x);
  const dot = setting.fonts.shape(".", look);
  return { kind: "text", x: from, y: baselineOf(frame), width: to - from, look, xs, words: xs.map(() => dot) };
}

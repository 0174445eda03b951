import type { Origin } from "../../../compile/passage";
import { withoutTabs } from "../../book/text";
import { baselineOf, setLines } from "./lines";
import { type Frame, gap, GREY, inset, type Row, type Setting, tagged, TINT, together, withoutStrays } from "./rows";
import { gather, type Work } from "./work";

/** Code is usually written to fit this many columns, each 0.6 em wide. */
const COLUMNS = 80;

/** A listing on a tint. A line that is too long runs on under an arrow. */
export function* setCode(setting: Setting, text: string, outer: Frame, origin: Origin): Work<Row[]> {
  const padding = outer.look.size / 2;
  const room = inset(setting, tagged(outer, "Code"), padding, padding);
  const size = Math.min(outer.look.size * 0.86, Math.max(outer.look.size * 0.72, room.width / COLUMNS / 0.6));
  const frame: Frame = { ...room, look: { family: "mono", size }, leading: size * 1.3 };
  const words = [setting.fonts.shape("↪", frame.look)];
  const arrow = {
    kind: "text" as const,
    x: frame.x,
    y: baselineOf(frame),
    width: size,
    words,
    xs: [frame.x],
    look: { ...frame.look, color: GREY },
  };
  const rows = yield* gather(text.split("\n"), function* (line, nth) {
    const span = {
      text: withoutTabs(line),
      look: frame.look,
      verbatim: true,
      origin: { ...origin, line: origin.line + nth + 1 },
    };
    const lines = yield* setLines(setting, [span], frame, { indent: -size * 1.2, rightToLeft: false });
    for (const row of lines.slice(1)) row.marks.push(arrow);
    return lines.length > 3 ? lines : together(lines.length ? lines : [gap(frame.leading)]);
  });
  return onTint(rows.length <= 6 ? together(rows) : withoutStrays(rows), outer, padding);
}

/** Puts a tint behind the rows, with room above and below them. */
export function onTint(rows: Row[], { x, width }: Frame, padding: number, color = TINT): Row[] {
  const band = { x, width, color };
  const padded = [gap(padding, { leads: true }), ...rows, gap(padding, { keep: true })];
  for (const row of padded) row.bands = [band, ...(row.bands ?? [])];
  return padded;
}

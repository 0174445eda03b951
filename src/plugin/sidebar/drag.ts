import { move, type Place } from "../../outline/edits";
import type { ItemId } from "../../outline/outline";
import { ancestors, type Entry } from "../../project/entry";
import { idsOf } from "../actions/action";
import type { OpenProject, Row } from "../open-project";
import { isMirrored } from "../ui/direction";
import type { Drag, Point } from "../ui/gestures";
import { attempt } from "../ui/notices";
import type { VirtualList } from "../ui/virtual-list";

/** Pixels a level, for choosing how far out a drop below a branch's last row goes. */
const LEVEL_WIDTH = 18;

export interface Drop {
  place: Place;
  /** The row that shows it, how, and at which depth. */
  row: Row;
  shown: "before" | "after" | "into";
  depth: number;
}

function dropAt(rows: readonly Row[], list: VirtualList<Row>, { x, y }: Point): Drop | null {
  const { scroller } = list;
  const { left, right } = scroller.getBoundingClientRect();
  const across = isMirrored(scroller) ? right - x : x - left;
  const position = Math.max(list.indexAt(y), 0);
  const index = Math.min(Math.floor(position), rows.length - 1);
  const [row, next] = [rows[index], rows[index + 1]];
  if (!row) return null;
  const { id, item } = row.entry;
  const part = position - index;
  if (part >= 1) return { place: { where: "end" }, row, shown: "after", depth: 0 };
  if (part < 0.3) return { place: { where: "before", id }, row, shown: "before", depth: item.depth };
  if (part <= 0.7) return { place: { where: "into", id }, row, shown: "into", depth: item.depth };
  const nextDepth = next?.entry.item.depth ?? 0;
  if (next && nextDepth > item.depth)
    return { place: { where: "before", id: next.entry.id }, row, shown: "after", depth: nextDepth };
  const depth = Math.min(Math.max(Math.floor(across / LEVEL_WIDTH) - 1, nextDepth), item.depth);
  const beside = ancestors(row.entry).find((above) => above.item.depth === depth) ?? row.entry;
  return { place: { where: "after", id: beside.id }, row, shown: "after", depth };
}

/** Drags an item among rows. */
export function dragRows(open: OpenProject, list: VirtualList<Row>, entry: Entry, rows = () => open.rows): Drag {
  return dragItems(open, entry, {
    scroller: list.scroller,
    elementOf: (id) => list.elementOf(id),
    dropAt: (at) => dropAt(rows(), list, at),
  });
}

interface Dropping {
  scroller: HTMLElement;
  elementOf(id: ItemId): HTMLElement | null | undefined;
  /** Where a drop at a point in the scroller would go. */
  dropAt(at: Point): Drop | null;
}

/** Drags an item, or all the marked ones if it is one of them. */
export function dragItems(open: OpenProject, entry: Entry, list: Dropping): Drag {
  const ids = new Set(idsOf(open.isMarked(entry.id) ? open.marked : [entry]));
  const allowed = (at: Point | null): Drop | null => {
    const { left, right, top, bottom } = list.scroller.getBoundingClientRect();
    const drop = at && at.x >= left && at.x <= right && at.y >= top && at.y <= bottom ? list.dropAt(at) : null;
    const target = drop && drop.place.where !== "end" ? open.project.find(drop.place.id) : undefined;
    return target && [target, ...ancestors(target)].some(({ id }) => ids.has(id)) ? null : drop;
  };
  const show = (drop: Drop | null, dragging: boolean): void => {
    for (const element of list.scroller.findAll("[data-drop], .is-dragged")) {
      element.removeAttribute("data-drop");
      element.removeClass("is-dragged");
    }
    for (const id of dragging ? ids : []) list.elementOf(id)?.addClass("is-dragged");
    const element = drop && list.elementOf(drop.row.entry.id);
    element?.setAttr("data-drop", drop?.shown ?? null);
    element?.setCssProps({ "--binder-drop-depth": String(drop?.depth) });
  };
  show(null, true);
  return {
    move: (to) => show(allowed(to), true),
    end(at) {
      const drop = allowed(at);
      show(null, false);
      if (!drop) return;
      void attempt(async () => {
        await open.project.edit("move", (outline) => move(outline, ids, drop.place));
        open.moveTo(entry.id);
      });
    },
  };
}

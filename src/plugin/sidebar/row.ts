import { setIcon } from "obsidian";
import { formatNumber } from "../../markdown/problem";
import { nameOf, stemOf } from "../../project/paths";
import { statusOf } from "../../project/status";
import { targetOf } from "../../project/targets";
import type { Row } from "../open-project";
import type { Settings } from "../settings";
import { drawMeter, drawStatus } from "../ui/badges";
import { redraw } from "../ui/redraw";

interface RowState {
  current: boolean;
  cursor: boolean;
  marked: boolean;
}

export function drawRow(
  element: HTMLElement,
  row: Row,
  { current, cursor, marked }: RowState,
  settings: Settings,
  statuses: readonly string[],
): void {
  const { entry, folded, dimmed, position, siblings } = row;
  const { item, kind, file } = entry;
  const title = settings.showExtensions && file && entry.title === stemOf(file.path) ? nameOf(file.path) : entry.title;
  const tags = settings.showTags ? entry.tags : [];
  const words = settings.showWords ? row.words : 0;
  const [status, target] = [statusOf(entry), settings.showWords ? targetOf(entry) : 0];
  const hasNotes = entry.notesFile !== null;

  element.addClass("binder-row", "tree-item-self", "is-clickable");
  const classes = {
    "is-active": current,
    "has-cursor": cursor,
    "is-marked": marked,
    "is-dimmed": dimmed,
    "is-left-out": !item.included,
  };
  for (const [name, on] of Object.entries(classes)) element.toggleClass(name, on);
  element.setAttrs({
    id: `binder-item-${entry.id}`,
    role: "treeitem",
    "data-kind": kind,
    "aria-level": item.depth + 1,
    "aria-posinset": position,
    "aria-setsize": siblings,
    "aria-expanded": folded === null ? null : String(!folded),
    "aria-selected": String(marked),
    "aria-current": current ? "page" : null,
  });
  element.setCssProps({ "--binder-depth": String(item.depth) });

  redraw(element, [title, tags, words, folded, kind, hasNotes, item.included, marked, status, statuses, target], () => {
    const sign = (icon: string, label: string, cls = ""): void =>
      setIcon(element.createSpan({ cls: `binder-sign ${cls}`, attr: { role: "img", "aria-label": label } }), icon);
    const handle = element.createSpan({ cls: "binder-fold", attr: { "aria-hidden": "true" } });
    if (folded !== null) setIcon(handle, "chevron-down");
    if (marked) sign("check", "Marked", "binder-mark");
    element.createSpan({ cls: "binder-title", text: title, attr: { dir: "auto" } });
    if (kind === "missing") sign("file-question", "Missing file", "binder-missing");
    if (!item.included) sign("eye-off", "Left out");
    if (hasNotes) sign("sticky-note", "Has notes", "binder-has-notes");
    const list = element.createSpan("binder-tags");
    for (const tag of tags) list.createSpan({ cls: "binder-tag", text: `#${tag}`, attr: { "data-tag": tag } });
    if (status) drawStatus(element, status, statuses, "sign");
    if (!words && !target && !(status && settings.showWords)) return;
    const count = element.createSpan({ cls: "binder-words", text: words || target ? formatNumber(words) : "" });
    if (target) drawMeter(count, words, target);
  });
}

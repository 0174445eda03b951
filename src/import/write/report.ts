import { groupBy } from "../../markdown/lists";
import { counted } from "../../markdown/problem";
import { escapeMarkdown } from "../../markdown/text";
import { writeLink } from "../../outline/item-text";
import type { Piece, Remark } from "../description";

const LISTED = 500;

/** One line for each thing that there is to say, with all the items that it is about. */
export function gather(remarks: readonly Remark[]): Remark[][] {
  const lines = groupBy(remarks, ({ message, path }) => `${message}\n${path}`);
  return [...lines.values()].map((same) => [...new Map(same.map((one) => [one.about, one])).values()]);
}

function plain(text: string): string {
  return escapeMarkdown(text.replace(/[\s\p{Cc}]+/gu, " "));
}

export function reportText(
  summary: string,
  remarks: readonly Remark[],
  unread: readonly string[],
  paths: ReadonlyMap<Piece, string>,
): string {
  const nameOf = (piece: Piece): string => {
    const path = piece.missing ? undefined : paths.get(piece);
    return path === undefined ? `“${plain(piece.title)}”` : writeLink(path, piece.title, "wiki");
  };
  const lineOf = (same: Remark[]): string => {
    const [{ message, path, line }] = same as [Remark];
    const items = same.flatMap(({ about }) => (about ? nameOf(about) : []));
    const place = path ? ` (${plain(path)}${line ? `, line ${line}` : ""})` : "";
    if (items.length > 1) return `- ${plain(message)}${place}\n${items.map((item) => `\t- ${item}`).join("\n")}`;
    return `- ${items.length ? `${items.join()}: ` : ""}${plain(message)}${place}`;
  };
  const lines = gather(remarks);
  const isGeneral = ([one]: Remark[]): boolean => !one?.about && !one?.path;
  const files = unread.slice(0, LISTED).map((path) => `- ${plain(path)}`);
  if (unread.length > LISTED) files.push(`- And ${counted(unread.length - LISTED, "more", "more")}.`);
  const sections = Object.entries({
    "To look at": lines.filter((line) => !isGeneral(line)).map(lineOf),
    "About the whole project": lines.filter(isGeneral).map(lineOf),
    "Files that stayed behind": files,
  }).flatMap(([heading, list]) => (list.length ? `## ${heading}\n\n${list.join("\n")}` : []));
  const body = sections.length ? sections : ["Everything was carried over."];
  return `---\nbinder-report: import\n---\n${[`${plain(summary)} You can delete this note.`, ...body].join("\n\n")}\n`;
}

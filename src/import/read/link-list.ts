// An outline that is kept as a Markdown list of links, as Prosemark's and mdBook's are.
import { readDestination } from "../../markdown/links";
import { scan } from "../../markdown/scan";
import { fold, lineEnd, unescapeMarkdown } from "../../markdown/text";
import { tokensOf, type Token } from "../../markdown/tokens";
import { widthOf } from "../../outline/outline";
import { refuseMany } from "../description";

export interface ListedLink {
  /** As typed. */
  text: string;
  /** Empty for a placeholder. */
  target: string;
  wiki: boolean;
}

export interface ListLine {
  kind: "item" | "heading" | "text";
  /** In columns. */
  indent: number;
  /** What follows the bullet or the heading's marks. */
  rest: string;
  /** Those that lead out to the web are not among them. */
  links: ListedLink[];
}

/** The lines that say something, outside code and comments. */
export function readLinkList(text: string, path: string): ListLine[] {
  refuseMany(text, /^[ \t]*(?:(?:[-*+#]|\d{1,9}[.)])[ \t]|\[)/gm, path);
  const tokens = scan(text, { indentedProse: true });
  const definitions = new Map(
    tokensOf(tokens, "definition")
      .reverse()
      .map((one) => [fold(one.label), one.destination]),
  );
  const linkOf = (token: Token): ListedLink | ListedLink[] => {
    if (token.kind !== "link" && token.kind !== "reference") return [];
    const defined = token.kind === "reference" ? definitions.get(fold(token.label)) : undefined;
    const address = token.kind === "link" ? token : defined === undefined ? undefined : readDestination(defined);
    if (!address || address.external || (!address.target && address.subpath)) return [];
    const shown = token.text ? text.slice(token.text.from, token.text.to).trim() : "";
    return { text: shown, target: address.target, wiki: token.kind === "link" && token.wiki };
  };
  const lines: ListLine[] = [];
  let [next, hiddenTo] = [0, 0];
  let above: ListLine | undefined;
  for (let from = 0; from < text.length; from = lineEnd(text, from) + 1) {
    const to = lineEnd(text, from);
    const [lead = "", indent = "", bullet, hashes] =
      /^([ \t]*)(?:([-*+]|\d{1,9}[.)])[ \t]+(?:\[[ xX]\] )?|(#{1,6})[ \t]+)?/.exec(text.slice(from, to)) ?? [];
    let isHidden = hiddenTo > from;
    const links: ListedLink[] = [];
    for (let token = tokens[next]; token && token.from <= to; token = tokens[++next]) {
      links.push(...[linkOf(token)].flat());
      if (!["code", "comment", "frontmatter", "definition"].includes(token.kind)) continue;
      isHidden ||= token.from <= from + indent.length;
      hiddenTo = Math.max(hiddenTo, token.to);
    }
    const rest = text.slice(from + lead.length, to).trim();
    const line: ListLine = {
      kind: bullet ? "item" : hashes ? "heading" : "text",
      indent: widthOf(indent),
      rest,
      links,
    };
    if (isHidden || !rest) above = undefined;
    else if (line.kind === "text" && above?.kind === "item" && !above.links.length && line.indent > above.indent) {
      // An item runs on to the line that has its link.
      above.rest += ` ${rest}`;
      above.links = links;
    } else lines.push((above = line));
  }
  return lines;
}

/** A line that is one link, whatever brackets its text holds and whatever spaces its target. */
export function wholeLink(line: string): ListedLink | undefined {
  const middle = line.lastIndexOf("](");
  if (!line.startsWith("[") || !line.endsWith(")") || middle < 0) return undefined;
  const { target, external } = readDestination(line.slice(middle + 2, -1));
  return external ? undefined : { text: line.slice(1, middle), target, wiki: false };
}

export function titleOf({ text, wiki }: ListedLink): string {
  return wiki ? text : unescapeMarkdown(text);
}

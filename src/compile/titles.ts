import { fold, oneLine, unescapeMarkdown } from "../markdown/text";
import { withoutLinks } from "./facts";

/** The words of one line of Markdown. */
export function plainText(line: string): string {
  const bare = withoutLinks(line)
    .replace(/\[\^[^[\]]+\]|<\/?[a-z][^<>]*>|%%.*?%%|!\[[^[\]]*\]\([^()]*\)| \^[\w-]+$| \{[#.][^{}]*\}$/gi, "")
    .replace(/\[([^[\]]*)\]\([^()]*\)/g, "$1")
    .replace(/\\.|`[^`]+`|[\p{L}\p{N}]_(?=[\p{L}\p{N}])|(\*+|_+|==|~~)/gu, (found, marks?: string) =>
      marks ? "" : found.replace(/^`|`$/g, ""),
    );
  return oneLine(unescapeMarkdown(bare));
}

/** The form in which titles and headings are compared. */
export function titleKey(text: string): string {
  return fold(text)
    .replace(/[\p{P}\p{S}\s]+/gu, " ")
    .trim();
}

/** Hands out anchors that every format accepts, no two alike. */
export function anchorMaker(): (title: string) => string {
  const counts = new Map<string, number>();
  return (title) => {
    const slug = (/[^ -~]/.test(title) ? title.normalize("NFD").replace(/[\u0300-\u036f]/g, "") : title)
      .slice(0, 48)
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, "-")
      .replace(/^-|-$/g, "");
    // The prefix keeps them apart from the ids that other programs give to headings.
    const wanted = `sec-${slug || "item"}`;
    let [anchor, count] = [wanted, counts.get(wanted) ?? 1];
    while (counts.has(anchor)) anchor = `${wanted}-${++count}`;
    counts.set(anchor, 1).set(wanted, count);
    return anchor;
  };
}

export function anchorTag(anchor: string): string {
  return `<a id="${anchor}"></a>`;
}

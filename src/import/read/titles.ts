import { isTagName } from "../../markdown/inline";
import { distinctTags } from "../../markdown/tags";
import { oneLine, unescapeMarkdown } from "../../markdown/text";
import { WAYS } from "../description";

export function isUuid(name: string): boolean {
  return /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i.test(name);
}

/** A line of Markdown as the words that it shows. */
export function plainTitle(markdown: string): string {
  const bare = markdown
    .slice(0, 1000)
    .replace(WAYS, "")
    .replace(/%%.*?%%|<!--.*?-->|\[\^[^\]]*\]|\{#[^}]*\}|<\/?(?:em|strong|u|su[bp]|br|del|mark)>/g, "")
    .replace(/!?\[\[(?:[^\]|]*\|)?([^\]]*)\]\]|!?\[([^\]]*)\]\([^)]*\)/g, "$1$2")
    .replace(/(\\.)|[*`]+|~~|==|\b_+|_+\b/g, "$1");
  return oneLine(unescapeMarkdown(bare));
}

/** A title for what has none: how its text begins. */
export function firstWords(text: string): string {
  const lines = text.slice(0, 2000).split("\n");
  const line = lines.map((one) => plainTitle(one.replace(/^[#>\s]+/, ""))).find((one) => /[\p{L}\p{N}]/u.test(one));
  if (!line || isUuid(line)) return "Untitled";
  const start = [...line].slice(0, 40).join("");
  return start === line ? line : `${start.replace(/[\s,;:]+\S*$/, "")}…`;
}

/** "night-watch" as "Night watch". */
export function titleOfSlug(slug: string): string {
  const words = slug.replace(/[-_\s]+/g, " ").trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Keywords as Obsidian's tags, which hold no space and are never digits alone. */
export function tagsOf(keywords: readonly string[]): string[] {
  const tags = keywords.map((keyword) => {
    const chars = [...keyword.trim().replace(/^#|['’]/g, "")].map((char) => (isTagName(`a${char}`) ? char : " "));
    return chars.join("").trim().replace(/ +/g, "-").replace(/^\d+$/, "_$&");
  });
  return distinctTags(tags.filter(Boolean));
}

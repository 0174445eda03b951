// Stego keeps comments in an appendix of each leaf, and says which paragraph each is about.
import { isRecord } from "../../../markdown/properties";
import { scan } from "../../../markdown/scan";
import { applyChanges, type Change } from "../../../markdown/text";
import { comment } from "../../read/inline";

const START = /^<!--\s*stego-comments:start\s*-->/m;
const END = /<!--\s*stego-comments:end\s*-->/;

function metaOf(block: string): Record<string, unknown> {
  try {
    const packed = /<!--\s*meta64:\s*([\w=-]+)/.exec(block)?.[1] ?? "";
    const meta: unknown = JSON.parse(atob(packed.replaceAll("-", "+").replaceAll("_", "/")));
    return isRecord(meta) ? meta : {};
  } catch {
    // The words matter more than their place.
    return {};
  }
}

function wordsOf(block: string): string {
  const lines = block
    .replace(/^[ \t]*<!-- *meta64:.*$/m, "")
    .split("\n")
    .map((line) => line.replace(/^> ?/, "").trim());
  const [signature = "", ...rest] = lines.filter(Boolean);
  const said = rest.map((line) => (line.startsWith(">") ? `On ${line.slice(1).trim()}:` : line)).join(" ");
  return /^_.*_$/.test(signature) ? `${said} (${signature.slice(1, -1)})` : `${signature} ${said}`.trim();
}

/** Open comments go to the end of their paragraph, and resolved ones into the item's notes. */
export function placeComments(leaf: string): { text: string; notes: string } {
  const start = START.exec(leaf);
  if (!start) return { text: leaf, notes: "" };
  const [appendix = "", ...after] = leaf.slice(start.index + start[0].length).split(END);
  const prose = `${[leaf.slice(0, start.index).trimEnd(), after.join("").trim()].filter(Boolean).join("\n\n")}\n`;
  const ends = paragraphEnds(prose);
  const [changes, resolved]: [Change[], string[]] = [[], []];
  for (const block of appendix.split(/<!--\s*comment:[^>]{0,100}-->/).filter((one) => one.trim())) {
    const [{ status, paragraph_index: index }, words] = [metaOf(block), wordsOf(block)];
    const end = typeof index === "number" ? ends[index] : undefined;
    if (status === "resolved") resolved.push(`- ${words}\n`);
    else if (end) changes.push({ ...end, insert: end.insert + comment(words) });
    else changes.push({ from: prose.length, to: prose.length, insert: `\n${comment(words)}\n` });
  }
  const text = applyChanges(
    prose,
    changes.sort((a, b) => a.from - b.from),
  );
  return { text, notes: resolved.length ? `Resolved comments:\n\n${resolved.join("")}` : "" };
}

/** Where a comment on each paragraph can stand, with what must come before it. */
function paragraphEnds(prose: string): Change[] {
  const blocks = scan(prose).filter((token) => "form" in token && token.form !== "inline");
  let next = 0;
  return Array.from(prose.matchAll(/^[ \t]*\S.*(?=\n[ \t]*(?:\n|$(?![^])))/gm), ({ index, 0: line }) => {
    const end = index + line.length;
    while ((blocks[next]?.to ?? Infinity) < end) next++;
    const block = (blocks[next]?.from ?? Infinity) <= end ? blocks[next] : undefined;
    const at = block?.to ?? end;
    return { from: at, to: at, insert: block || /^\s*(?:[#|]|[-*_ ]+$)/.test(line) ? "\n\n" : " " };
  });
}

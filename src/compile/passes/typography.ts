// Typographic quotes, dashes and ellipses.
import { scan } from "../../markdown/scan";
import { hasAny, type Span } from "../../markdown/text";
import { splice, type Passage, type Splice } from "../passage";
import { verbatimIn } from "./verbatim";

/** Opening and closing double quotes, then single ones, and the languages that use them. */
const QUOTES: [marks: string[], languages: string][] = [
  [["„", "“", "‚", "‘"], "de cs sk sl bg lt et is"],
  [["«", "»", "‹", "›"], "de-ch fr-ch"],
  [["«\u00a0", "\u00a0»", "“", "”"], "fr"],
  [["«", "»", "“", "”"], "es it pt-pt ca el ar fa"],
  [["«", "»", "„", "“"], "ru uk be"],
  [["«", "»", "‘", "’"], "no nb nn"],
  [["„", "”", "«", "»"], "pl ro"],
  [["„", "”", "‚", "’"], "hu hr sr"],
  [["”", "”", "’", "’"], "sv fi"],
  [["»", "«", "›", "‹"], "da"],
  [["「", "」", "『", "』"], "ja zh-tw zh-hant"],
];

const STRAIGHT = ['"', "'", "--", "..."];
/** In order: what is not prose, then a paragraph's end, then what is to be set. */
const MARKS =
  /\\.|^[ \t>]*[-|:][-|: \t]*$|<[a-z][\w+.-]{1,31}:[^\s<>]*>|\b(?:https?:\/\/|www\.)[^\s"<>]+|\{[#.=][^{}\n]{0,200}\}|@[\w:./-]+|(\n\n)|(["']|-+|\.+)/gm;
const ELIDED =
  /^(?:\d\d(?:s|\b(?!['\d]))|(?:t(?:is|was|were|will|would|il|ill)|em|cause|bout|round|n|neath|tween|ere)\b)/i;
const WORD = /[\p{L}\p{N}]/u;

function quotesOf(language: string): string[] {
  const tag = language.toLowerCase();
  const row = (name: string): string[] | undefined => QUOTES.find(([, names]) => names.split(" ").includes(name))?.[0];
  return row(tag.split("-", 2).join("-")) ?? row(tag.replace(/-.*/, "")) ?? ["“", "”", "‘", "’"];
}

function spared(text: string): Span[] {
  const tokens = scan(text);
  // The quotes around a caption are Markdown's own.
  const captions = tokens.flatMap((token) =>
    token.kind === "link" ? [{ from: token.destination.to, to: token.to }] : [],
  );
  const kinds = [
    "code",
    "math",
    "comment",
    "link",
    "html",
    "placeholder",
    "footnote",
    "footnote-mark",
    "marker",
  ] as const;
  return [...verbatimIn(tokens, kinds), ...captions].sort((a, b) => a.from - b.from);
}

export function typeset(passage: Passage, language: string): Passage {
  const { text } = passage;
  if (!hasAny(text, STRAIGHT)) return passage;
  const [quotes, spans, splices] = [quotesOf(language), spared(text), [] as Splice[]];
  const isEnglish = /^en\b/i.test(language);
  let [next, inDouble, inSingle, lastOpened] = [0, false, false, -2];
  for (const { 1: ends, 2: mark, index: from } of text.matchAll(MARKS)) {
    if (ends) inDouble = inSingle = false;
    if (!mark || mark === "-" || mark === ".") continue;
    while ((spans[next]?.to ?? Infinity) <= from) next++;
    if ((spans[next]?.from ?? Infinity) <= from) continue;
    const to = from + mark.length;
    // Emphasis and tags stand between a quote and its word without being either.
    const before =
      text
        .slice(Math.max(from - 24, 0), from)
        .replace(/(?:[*_~=]|<[a-z][^<>]*>)+$/, "")
        .at(-1) ?? " ";
    const rest = text.slice(to, to + 12).replace(/^[*_~=]+/, "");
    const after = rest[0] ?? " ";
    const isOpen: boolean = mark === '"' ? inDouble : inSingle;
    const startsWord = /[\s([{“‘«„]/.test(before) || lastOpened === from - 1;
    const isUnspaced = /[-—–/:>\u3000-\u9fff\uff00-\uffef]/.test(before) && !isOpen;
    const opens: boolean = (startsWord || isUnspaced) && !/\s/.test(after);
    let insert = mark;
    if (mark === "...") insert = "…";
    else if (mark === "---") insert = "—";
    else if (mark === "--") insert = isEnglish && !/[\s\d]/.test(before) ? "—" : "–";
    else if (mark === '"') {
      insert = !opens && !inDouble && /\d/.test(before) ? "″" : (quotes[opens ? 0 : 1] ?? mark);
      inDouble = opens;
    } else if (mark === "'") {
      const isApostrophe: boolean = opens
        ? isEnglish && ELIDED.test(rest)
        : !inSingle || (WORD.test(before) && WORD.test(after));
      insert = isApostrophe ? "’" : (quotes[opens ? 2 : 3] ?? mark);
      if (!isApostrophe) inSingle = opens;
    }
    if (opens && mark.length === 1) lastOpened = from;
    if (insert !== mark) splices.push({ from, to, insert });
  }
  return splice(passage, splices);
}

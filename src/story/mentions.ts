import { addTo } from "../markdown/lists";
import type { Note } from "../markdown/note";
import { escapeRegExp } from "../markdown/text";
import { nameKey } from "../markdown/naming";
import { tokensIn } from "../safety/reading";
import type { Subject } from "./cast";
import { foldText, isInSyllable, isWholeWord, lookAgain, placeIn, UNSPACED } from "./folding";
import { bodyOf, isCode } from "./parts";

export interface Mention {
  count: number;
  /** Of the first, from 1. */
  line: number;
}

/** How often a name stands in a note: in all, and with a capital or in a script that has none. */
type Tally = Map<string, { any?: Mention; capital?: Mention }>;

const tallies = new WeakMap<Note, Map<string, { names: string; tally: Tally }>>();

const WORD_GOES_ON = `(?!(?!${UNSPACED.source})[\\p{L}\\p{N}\\p{M}])`;

/** "The Old Quay" is found as "old quay" and as "old-quay". */
function formOf(name: string): string {
  return foldText(nameKey(name))
    .replaceAll("-", " ")
    .trim()
    .replace(/^the (?=\S+ )/, "");
}

/** Finds the subjects of one kind in prose, by name and alias. A note is read again only when it or a name changes. */
export class Mentions {
  private readonly bearers = new Map<string, { subject: Subject; needsCapital: boolean }[]>();
  private readonly pattern: RegExp;

  constructor(
    private readonly kind: string,
    subjects: readonly Subject[],
  ) {
    for (const subject of subjects) {
      for (const form of new Set(subject.names.map(formOf).filter(Boolean))) {
        const isSmall = (name: string): boolean => formOf(name) === form && name === name.toLowerCase();
        // Will is not "will", unless the writer spells the name so. An id is no spelling.
        const spellings =
          subject.kind === "characters"
            ? subject.aliases.filter((one) => one !== subject.id)
            : [subject.name, ...subject.aliases];
        const bearer = { subject, needsCapital: !form.includes(" ") && !spellings.some(isSmall) };
        addTo(this.bearers, form, bearer);
      }
    }
    const forms = [...this.bearers.keys()].sort((a, b) => b.length - a.length || (a < b ? -1 : 1));
    const either = (unspaced: boolean): string => {
      const chosen = forms.filter((form) => UNSPACED.test([...form].at(-1) ?? "") === unspaced);
      return chosen.map((form) => escapeRegExp(form).replaceAll(" ", "[ -]")).join("|") || "(?!)";
    };
    this.pattern = new RegExp(`${either(true)}|(?:${either(false)})${WORD_GOES_ON}`, "gu");
  }

  in(note: Note): Map<Subject, Mention> {
    const kept = tallies.get(note) ?? new Map<string, { names: string; tally: Tally }>();
    let known = kept.get(this.kind);
    if (known?.names !== this.pattern.source) {
      known = { names: this.pattern.source, tally: this.tally(note) };
      tallies.set(note, kept.set(this.kind, known));
    }
    const mentions = new Map<Subject, Mention>();
    for (const [form, { any, capital }] of known.tally) {
      for (const { subject, needsCapital } of this.bearers.get(form) ?? []) {
        const found = needsCapital ? capital : any;
        if (!found) continue;
        const { count, line } = mentions.get(subject) ?? { count: 0, line: found.line };
        mentions.set(subject, { count: count + found.count, line: Math.min(line, found.line) });
      }
    }
    return mentions;
  }

  private tally(note: Note): Tally {
    const { pattern } = this;
    const body = bodyOf(note);
    const { folded } = body;
    const { text } = folded;
    const unread = tokensIn(note).filter((token) => token.kind === "comment" || token.kind === "tag" || isCode(token));
    const tally: Tally = new Map();
    let next = 0;
    pattern.lastIndex = 0;
    for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
      const { index } = found;
      if (!isWholeWord(text, index, pattern.lastIndex) || isInSyllable(text, pattern.lastIndex)) {
        lookAgain(pattern, found);
        continue;
      }
      const at = note.text.length - body.text.length + folded.sourceOffset(index);
      while ((unread[next]?.to ?? Infinity) <= at) next++;
      if ((unread[next]?.from ?? Infinity) <= at) continue;
      const form = found[0].replaceAll("-", " ");
      const counts = tally.get(form) ?? {};
      const line = body.line + placeIn(folded.lines, index);
      // A link may go by a file name in small letters.
      const isCapital = !/\p{Ll}/u.test(note.text.charAt(at)) || note.text.startsWith("[[", at - 2);
      (counts.any ??= { count: 0, line }).count++;
      if (isCapital) (counts.capital ??= { count: 0, line }).count++;
      tally.set(form, counts);
    }
    return tally;
  }
}

// The second round of placeholders: numbers, statistics and markers. It reads the whole book before it writes, so that a
// reference may come before its target.
import type { Draft, Piece } from "../draft";
import { languageOf } from "../facts";
import { passageOf, replaceIn, splice, trim, type Origin, type Splice } from "../passage";
import type { Slot } from "../plan/plan";
import type { Reader } from "../read/reader";
import type { Linked } from "../read/references";
import { removals, setInto } from "../seams";
import { BLANK_PAGE, PAGE_BREAK } from "../section";
import { Counters, readCounter, styled, type Counter } from "./counters";
import { findIn, placeFinder } from "./filling";
import { findPlaceholders, TIES, untied, type Found } from "./find";
import { formOf, hierarchical, HIERARCHICAL, numberSlots } from "./hierarchy";
import { MARKERS, pagePlaceholder, RESTART, SILENT, unknownMessage } from "./names";
import { spellerFor, type Speller } from "./numerals";
import { STATISTIC, type Statistics } from "./statistics";

const HTML_BREAK = '<div style="page-break-after: always"></div>';

/** A value that is worked out once everything has been counted. Undefined leaves the placeholder as typed. */
type Later = () => string | undefined;

interface Use {
  piece: Piece;
  section: number;
  linked?: Linked;
  warn: (message: string) => undefined;
}

export class Numbering {
  private readonly counters = new Counters();
  private readonly sections: Map<Slot, number>;
  private readonly forms = new Map<Slot, string>();
  private numbers = new Map<Slot, number[]>();
  private spell?: Speller;
  private readonly language: string;
  private restartsNext = false;

  constructor(
    private readonly reader: Reader,
    private readonly slots: readonly Slot[],
    private readonly statistics: Statistics,
    private readonly isMarkdown: boolean,
  ) {
    this.sections = new Map(slots.map((slot, at) => [slot, at]));
    this.language = languageOf(reader.project);
  }

  async run(drafts: readonly Draft[]): Promise<void> {
    const work = drafts.flatMap(({ slot, pieces }) =>
      pieces.flatMap((piece, at) => {
        const found = findIn(piece.passage.text, this.isMarkdown);
        const startsPage = at === 0 && slot.layout.newPage;
        return found.length || startsPage || piece.passage.text.includes("\ufdd0")
          ? [{ slot, piece, found, startsPage }]
          : [];
      }),
    );
    const all = work.flatMap(({ piece, found }) => found.map((one) => ({ piece, ...one })));
    for (const { piece, inner, escaped, from, to } of all) {
      const isOwn =
        !escaped && HIERARCHICAL.test(inner) && !this.reader.references.boundIn(piece.passage.text.slice(from, to));
      if (isOwn && !this.forms.has(piece.about)) this.forms.set(piece.about, formOf(inner));
    }
    this.numbers = numberSlots(this.slots, this.forms);
    if (all.some(({ inner }) => /^[wt](?:$|[:#])/i.test(inner))) this.spell = await spellerFor(this.language);

    const counted = work.map(({ slot, piece, found, startsPage }) => {
      if (startsPage) this.counters.restart({ style: "np", name: "" });
      const placeAt = placeFinder(this.reader, piece, piece.passage);
      const values = found.map((one) => this.count(one, piece, this.sections.get(slot) ?? 0, placeAt));
      return { piece, found, values };
    });
    const written = counted.map(({ piece, found, values }) => ({ piece, splices: this.splices(piece, found, values) }));
    for (const { piece, splices } of written) {
      const passage = splice(piece.passage, splices);
      // The ties of placeholders that stayed, in code for one.
      const clean = replaceIn(passage, TIES, () => "");
      // In a script, the spaces at the end of a line have a meaning.
      piece.passage = this.isMarkdown ? trim(clean) : clean;
    }
  }

  private splices({ passage: { text }, kind }: Piece, found: readonly Found[], values: readonly Later[]): Splice[] {
    const empty: Found[] = [];
    const splices = found.flatMap((one, at): Splice[] => {
      const value = values[at]?.();
      const { from, to } = one;
      if (value === "") empty.push(one);
      if (!value) return [];
      const isBlock = this.isMarkdown && !one.escaped && MARKERS.has(one.inner.toLowerCase()) && kind !== "heading";
      if (!isBlock) return [{ from, to, insert: value }];
      // Set in as a rule would be, which makes it a paragraph of its own.
      const block = setInto(text, one, passageOf("***"));
      return [
        {
          ...block,
          insert: (typeof block.insert === "string" ? block.insert : block.insert.text).replace("***", () => value),
        },
      ];
    });
    return [...splices, ...removals(text, empty)];
  }

  private count(found: Found, piece: Piece, section: number, placeAt: (offset: number) => Origin): Later {
    const { reader } = this;
    const typed = piece.passage.text.slice(found.from, found.to);
    // A writer must still be able to tell it from a page placeholder or a marker.
    if (found.escaped)
      return () =>
        reader.forWriter && this.isMarkdown ? untied(typed).replaceAll("$", "\\$") : untied(typed).slice(1);
    const warn = (message: string): undefined => void reader.warn({ message, ...placeAt(found.from) });
    const use = { piece, section, linked: reader.references.boundIn(typed), warn };
    let { inner } = found;
    for (const nested of findPlaceholders(inner, []).reverse()) {
      const value = this.evaluate(nested.inner, use)();
      if (value !== undefined) inner = inner.slice(0, nested.from) + value + inner.slice(nested.to);
    }
    return this.evaluate(inner, use);
  }

  private evaluate(inner: string, use: Use): Later {
    const counter = readCounter(inner);
    if (counter) return this.counter(inner, counter, use);
    if (HIERARCHICAL.test(inner)) return () => this.hierarchical(inner, use);
    if (STATISTIC.test(inner)) return () => this.statistics.value(inner);
    const restart = RESTART.exec(inner);
    if (restart?.[1]) this.counters.restartNamed(restart[1]);
    else if (restart) this.restartsNext = true;
    if (restart || SILENT.test(inner)) return () => "";
    const marker = MARKERS.get(inner.toLowerCase());
    const isBreak = marker === PAGE_BREAK || marker === BLANK_PAGE;
    if (isBreak) this.counters.restart({ style: "np", name: "" });
    if (marker && !this.isMarkdown) return () => (isBreak ? "===" : use.warn(`${marker} has no meaning here.`));
    this.reader.hasMarkers ||= marker !== undefined;
    if (marker === PAGE_BREAK && !this.reader.forWriter) return () => HTML_BREAK;
    return () => marker ?? pagePlaceholder(inner) ?? use.warn(`${unknownMessage(inner)} It was left as typed.`);
  }

  private counter(inner: string, counter: Counter, { section, linked, warn }: Use): Later {
    const { counters } = this;
    const show = (number: number | undefined): string | undefined => {
      if (number === undefined) return warn(`<$${inner}> refers to a number that nothing in this manuscript has.`);
      if (!this.spell && /^[wt]$/i.test(counter.style))
        this.reader.warn({
          message: `Numbers cannot be spelled out in “${this.language}”, so they are digits.`,
          path: this.reader.project.path,
        });
      return styled(number, counter.style, this.spell, this.language);
    };
    if ((counter.refers || linked) && counter.keyword) return () => show(counters.byKeyword(counter));
    if (linked) return () => show(linked.slot && counters.inSection(counter, this.sections.get(linked.slot) ?? 0));
    if (this.restartsNext && !counter.refers) {
      counters.restart(counter);
      this.restartsNext = false;
    }
    const number = counter.refers ? counters.latest(counter) : counters.next(counter, section);
    return () => show(number);
  }

  /** A plain `<$hn>` takes the form that its item used first. */
  private hierarchical(inner: string, { piece, linked, warn }: Use): string | undefined {
    const slot = linked ? linked.slot : piece.about;
    const numbers = slot && this.numbers.get(slot);
    if (slot && numbers)
      return hierarchical(numbers, formOf(inner) === "hn" ? (this.forms.get(slot) ?? "hn") : formOf(inner));
    return linked ? warn(`<$${inner}> refers to “${linked.link.target}”, which has no number in this manuscript.`) : "";
  }
}

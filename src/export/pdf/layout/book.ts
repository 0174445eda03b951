// From the book tree to numbered pages.
import type { Progress } from "../../../project/progress";
import type { Book, Division, PageField } from "../../book/tree";
import { setFlow, setFootnote } from "./blocks";
import { type PageRoom, paginate } from "./pages";
import { type Folio, gap, pageFrame, type Placed, type Row, rule, type Setting, textArea } from "./rows";
import { setRunningLines } from "./running";
import { setCover, setTitlePage } from "./title-page";

export interface Page {
  rows: Placed[];
  folio: Folio;
  /** The back of a leaf in a two-sided book: the left page, unless the book reads from the right. */
  verso: boolean;
  /** It has no running head or foot. */
  bare: boolean;
  /** A part or chapter starts on it. */
  opening: boolean;
  chapter: string;
  part: string;
}

export type Tools = Omit<Setting, "design" | "facts" | "anchorOf" | "pageOf">;

/** A page number that is set in the text can move the text, and so the number. That soon dies down. */
const MOST_PASSES = 4;

export async function layOut(book: Book, tools: Tools, progress: Progress): Promise<Page[]> {
  let folios = new Map<string | undefined, Folio>();
  /** The numbers that the division being set has asked for, and was told. */
  let told = new Map<string | undefined, Folio | undefined>();
  const pageOf = (id?: string): Folio | undefined => told.set(id, folios.get(id)).get(id);
  const anchors = new Map<PageField, string>();
  const anchorOf = (field: PageField): string => {
    const id = anchors.get(field) ?? `page:${anchors.size}`;
    anchors.set(field, id);
    return id;
  };
  const setting: Setting = { ...tools, design: book.design, facts: book.facts, anchorOf, pageOf };
  const room = roomOf(setting);
  const set: { sheets: Placed[][]; told: typeof told }[] = [];
  const isStale = (at: number): boolean =>
    [...(set[at]?.told ?? [])].some(([id, was]) => JSON.stringify(was) !== JSON.stringify(folios.get(id))) || !set[at];

  let pages: Page[] = [];
  const total = book.divisions.reduce((sum, { blocks }) => sum + blocks.length, 0);
  for (let pass = 0; pass === 0 || (pass < MOST_PASSES && set.some((_, at) => isStale(at))); pass++) {
    let done = 0;
    for (const [at, { blocks }] of book.divisions.entries()) {
      if (!isStale(at)) continue;
      told = new Map();
      const report = (): ReturnType<Progress> => progress("Setting the text", pass ? total : done, total);
      const work = setFlow({ setting, frame: pageFrame(book.design), contents: book.contents, top: true }, blocks);
      let step = work.next();
      for (; !step.done; step = work.next()) {
        if (step.value) done++;
        await report();
      }
      const sheets: Placed[][] = [];
      for (const sheet of paginate(step.value, room)) {
        sheets.push(sheet);
        await report();
      }
      set[at] = { sheets, told };
    }
    pages = bind(
      setting,
      book,
      set.map(({ sheets }) => sheets),
    );
    folios = foliosOf(pages);
  }
  told = new Map();
  for (const [at, page] of pages.entries()) {
    page.rows.push(...setRunningLines(setting, page));
    await progress("Numbering pages", at, pages.length);
  }
  return pages;
}

function roomOf(setting: Setting): PageRoom {
  const { width, height } = textArea(setting.design);
  const em = setting.design.fontSize;
  const x = setting.facts.direction === "rtl" ? width * 0.8 : 0;
  const separator = gap(em * 1.1, { marks: [rule(x, em * 0.85, width * 0.2, 0.4)] });
  return { height, separator, setFootnote: (footnote) => setFootnote(setting, footnote) };
}

/** Puts the sheets of each division in order and numbers them, with blank pages where one must start on the right. */
function bind(setting: Setting, { design, cover, divisions }: Book, sheets: Placed[][][]): Page[] {
  const pages: Page[] = [];
  let folio: Folio = { number: 0, roman: true };
  const add = (rows: Placed[], more?: Partial<Page>): void => {
    folio = { ...folio, number: folio.number + 1 };
    const verso = design.twoSided && pages.length % 2 === 1;
    pages.push({ rows, folio, verso, bare: true, opening: false, chapter: "", part: "", ...more });
  };
  const turnToRecto = (): void => void (pages.length % 2 && add([]));
  const addLeaf = (rows: Row[]): void => {
    if (design.twoSided) turnToRecto();
    for (const placed of paginate(rows, roomOf(setting))) add(placed);
  };

  if (cover && !design.submission) addLeaf(setCover(setting, cover));
  if (design.titlePage !== "none") addLeaf(setTitlePage(setting));
  divisions.forEach((division, at) => {
    const startsMain = folio.roman && division.matter !== "front";
    const titled = isTitled(division);
    const displayed = division.role === "part" || division.blocks.some(({ kind }) => kind === "contents");
    if ((design.twoSided && (startsMain || displayed)) || (design.openRight && (titled || startsMain))) turnToRecto();
    if (startsMain) folio = { number: 0, roman: false };
    const alone = sheets[at]?.length === 1;
    // A part's title page, a dedication and a copyright page stand bare.
    const bare = alone && !design.submission && (division.role === "part" || (division.matter === "front" && !titled));
    const part = division.role === "part" ? division.title : division.parentTitle;
    sheets[at]?.forEach((rows, nth) =>
      add([...rows], { bare, opening: titled && !nth, chapter: division.title, part }),
    );
  });
  if (!pages.length) add([]);
  return pages;
}

function isTitled({ blocks }: Division): boolean {
  const first = blocks.find(({ kind }) => kind !== "anchor");
  return first?.kind === "contents" || (first?.kind === "heading" && first.role !== "section");
}

function foliosOf(pages: readonly Page[]): Map<string | undefined, Folio> {
  const folios = new Map<string | undefined, Folio>();
  for (const { rows, folio } of pages) {
    folios.set(undefined, folio);
    for (const { row } of rows) for (const id of row.anchors ?? []) folios.set(id, folio);
  }
  return folios;
}

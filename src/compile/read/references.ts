// Links between items, as anchors that every format can jump to.
import { readDestination } from "../../markdown/links";
import type { Note } from "../../markdown/note";
import { fold, type Span } from "../../markdown/text";
import type { Link } from "../../markdown/tokens";
import { isFountain } from "../../project/paths";
import type { Slot } from "../plan/plan";
import { anchorMaker, anchorTag } from "../titles";
import { spanNamed } from "./embeds";
import type { Reader } from "./reader";

/** What a placeholder in a link's text is about. With no path and no slot, the link leads nowhere. */
export interface Linked {
  link: Pick<Link, "target" | "subpath">;
  path?: string;
  slot?: Slot;
}

type Address = Pick<Link, "target" | "subpath" | "external" | "wiki">;

/** Stands before a placeholder's `>`, with the number of its link as two private-use characters. */
export const BOUND = /\ufdd0([\ue000-\uefff])([\ue000-\uefff])/;

export class References {
  /** The anchors that something leads to. */
  readonly wanted = new Set<string>();
  private readonly make = anchorMaker();
  private slots: readonly Slot[] = [];
  private byName?: Map<string, Slot>;
  private readonly anchors = new Map<Slot, string>();
  /** By path, then by the offset at which the heading or block starts. */
  private readonly inner = new Map<string, Map<number, string>>();
  private readonly placed = new Set<string>();
  private readonly spans = new Map<string, Span | null>();
  private readonly bound: Linked[] = [];

  constructor(
    private readonly reader: Reader,
    readonly isOn: boolean,
  ) {}

  /** Notes the headings and blocks that are linked to, since a link may come after its target. */
  survey(slots: readonly Slot[]): void {
    this.slots = slots;
    if (!this.isOn || !this.reader.preset.text || this.reader.preset.script) return;
    for (const { entry, hasText } of slots) {
      if (!hasText || !entry.note) continue;
      for (const token of this.reader.tokensIn(entry.note)) {
        if (token.kind !== "definition" && (token.kind !== "link" || token.embed)) continue;
        const link = token.kind === "link" ? token : { ...readDestination(token.destination), wiki: false };
        const slot = link.subpath ? this.slotFor(link, entry.note.path) : undefined;
        const note = slot?.entry.note;
        const span = note && this.spanIn(note, link.subpath);
        if (!slot || !note || !span) continue;
        const inner = this.inner.get(note.path) ?? new Map<number, string>();
        this.inner.set(note.path, inner);
        if (!inner.has(span.from))
          inner.set(span.from, this.make(`${this.anchorOf(slot).slice(4, 28)} ${link.subpath}`));
      }
    }
  }

  anchorOf(slot: Slot): string {
    // All at once and in order, so that an item's anchor does not depend on what links to it.
    if (!this.anchors.size) for (const one of this.slots) this.anchors.set(one, this.make(one.name));
    return this.anchors.get(slot) ?? "";
  }

  /** An anchor that is about to be linked to. */
  want(slot: Slot): string {
    this.wanted.add(this.anchorOf(slot));
    return this.anchorOf(slot);
  }

  isWanted(slot: Slot): boolean {
    return this.wanted.has(this.anchors.get(slot) ?? "");
  }

  /** The anchor that a link leads to, or null when it does not lead into the manuscript. */
  targetOf(link: Address, source: string, warn: (message: string) => void): string | null {
    const slot = this.slotFor(link, source);
    if (!slot) return null;
    const { note } = slot.entry;
    if (!link.subpath || !note) return this.want(slot);
    const span = this.spanIn(note, link.subpath);
    // A Markdown link may name an id of the writer's own.
    if (!span && !link.wiki && !link.target) return null;
    if (!span && !link.wiki && note.text.includes(`id="${link.subpath}"`)) return link.subpath;
    if (!span) warn(`“${slot.name}” has no “${link.subpath}”, so the link leads to its start.`);
    return (span && slot.hasText && this.inner.get(note.path)?.get(span.from)) || this.want(slot);
  }

  /** The HTML for the anchor of a heading or block, the first time that it is asked for. */
  anchorAt(path: string, from: number): string {
    const anchor = this.inner.get(path)?.get(from);
    if (!anchor || this.placed.has(anchor)) return "";
    this.placed.add(anchor);
    return anchorTag(anchor);
  }

  /** The mark that ties a placeholder to a link. */
  bind(link: Link, source: string): string {
    const path = link.target ? this.reader.find(link.target, source) : source;
    return this.tie({ link, path, slot: this.slotFor(link, source) });
  }

  tie(linked: Linked): string {
    const at = this.bound.push(linked) - 1;
    return String.fromCharCode(0xfdd0, 0xe000 + (at >> 12), 0xe000 + (at & 0xfff));
  }

  boundIn(placeholder: string): Linked | undefined {
    const [, high, low] = BOUND.exec(placeholder) ?? [];
    return high && low ? this.bound[((high.charCodeAt(0) - 0xe000) << 12) + low.charCodeAt(0) - 0xe000] : undefined;
  }

  private spanIn(note: Note, subpath: string): Span | null {
    const key = `${note.path}#${subpath}`;
    if (!this.spans.has(key))
      this.spans.set(key, isFountain(note.path) ? null : spanNamed(note.text, this.reader.tokensIn(note), subpath));
    return this.spans.get(key) ?? null;
  }

  /** A group has no file, so a link finds it by its title. */
  private slotFor({ target, external, wiki }: Address, source: string): Slot | undefined {
    if (external) return undefined;
    this.byName ??= new Map(
      [...this.slots].reverse().map((slot) => [slot.entry.path ?? `\n${fold(slot.entry.title)}`, slot]),
    );
    // Books written for the web link to the pages that their notes become.
    const path = target
      ? (this.reader.find(target, source) ?? this.reader.find(target.replace(/\.html$/, ".md"), source))
      : source;
    return this.byName.get(path ?? (wiki ? `\n${fold(target)}` : ""));
  }
}

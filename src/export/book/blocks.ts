import type { Origin } from "../../compile/passage";
import { BLANK_PAGE, CONTENTS, ENDNOTES } from "../../compile/section";
import {
  alignOf,
  hasClass,
  holdsBlocks,
  isBlank,
  isElement,
  styleOf,
  textOf,
  UNPRINTED_TAGS,
  type Element,
  type Node,
} from "./elements";
import { InlineReader, trimmed } from "./inlines";
import type { Reading } from "./reading";
import { readTable } from "./tables";
import type { Align, Block, Inline, List, Paragraph } from "./tree";

const PLAIN_BREAK = /^(?:#|\* ?\* ?\*)$/;
const ORNAMENT = /^(?:[*#~•·§⁂⁕◆◇◊❖❦❧☙✦✧✱✳❋★☆] ?){1,9}$/;

function breaksPage(element: Element, side: string): boolean {
  return /always|page|left|right/.test(styleOf(element, `page-break-${side}`) + styleOf(element, `break-${side}`));
}

export function follows({ align }: Paragraph, above: Block | undefined): boolean {
  return !align && above?.kind === "paragraph" && !above.align;
}

/** Turns the loose tree into blocks. */
export class BlockReader {
  readonly inlines: InlineReader;
  /** The writer has placed the table of contents. */
  hasContents = false;
  private align: Align | undefined;

  constructor(private readonly reading: Reading) {
    this.inlines = new InlineReader(reading, (nodes) => this.aligned(undefined, () => this.read(nodes)));
  }

  /** `origin` is that of any text that stands loose among the nodes. */
  read(nodes: readonly Node[], origin?: Origin, into: Block[] = []): Block[] {
    const start = into.length;
    let loose: Node[] = [];
    const flush = (): void => {
      if (!loose.length) return;
      const near = origin ?? nodes.find((node) => typeof node !== "string")?.origin;
      if (near && !loose.every(isBlank)) this.paragraph(this.inlines.read(loose), near, into);
      loose = [];
    };
    for (const node of nodes) {
      if (isElement(node, "Footnote")) continue;
      if (!holdsBlocks(node) || UNPRINTED_TAGS.has(node.tag)) loose.push(node);
      else {
        flush();
        if (node.typed && (breaksPage(node, "before") || hasClass(node, "page-break", "pagebreak")))
          into.push({ kind: "page-break" });
        this.aligned(alignOf(node) ?? this.align, () => this.block(node, into));
        if (node.typed && breaksPage(node, "after")) into.push({ kind: "page-break" });
      }
    }
    flush();
    for (let at = Math.max(start, 1); at < into.length; at++) {
      const [above, block] = [into[at - 1], into[at]];
      if (block?.kind === "paragraph") block.follows = follows(block, above);
    }
    return into;
  }

  private aligned<Result>(align: Align | undefined, read: () => Result): Result {
    const outer = this.align;
    this.align = align;
    const result = read();
    this.align = outer;
    return result;
  }

  private line(nodes: readonly Node[]): Inline[] {
    return trimmed(this.inlines.read(nodes));
  }

  private block(element: Element, into: Block[]): unknown {
    const { tag, children, origin } = element;
    if (/^h[1-6]$/.test(tag)) return this.heading(element, into);
    switch (tag) {
      case "hr":
        return into.push({ kind: "scene-break" });
      case "Marker":
        return this.marker(element, into);
      case "blockquote": {
        const blocks = this.read(children, origin);
        return blocks.length && into.push({ kind: "quote", blocks });
      }
      case "details":
        return this.callout(element, into);
      case "ul":
      case "ol":
        return this.list(element, into);
      case "table":
        return this.table(element, into);
      case "pre":
      case "Fence":
        return this.code(element, into);
      case "MathBlock":
        return this.paragraph(this.inlines.read([element]), origin, into);
      case "figcaption":
      case "caption":
        return this.caption(element, into);
      case "dt":
        return this.paragraph(this.line([{ ...element, tag: "strong" }]), origin, into);
    }
    const [only] = children;
    if (children.length === 1 && typeof only === "object" && hasClass(only, "caption")) return this.caption(only, into);
    return this.read(children, origin, into);
  }

  private marker({ attributes: { markup }, origin }: Element, into: Block[]): void {
    if (markup === CONTENTS) {
      if (this.hasContents)
        this.reading.warn({ message: "A book has one table of contents, so this one was left out.", ...origin });
      else into.push({ kind: "contents", title: "" });
      this.hasContents = true;
    } else if (markup === ENDNOTES) into.push(...this.inlines.footnotes.gather());
    else into.push({ kind: "page-break" });
    if (markup === BLANK_PAGE)
      into.push({ kind: "paragraph", content: ["\u00a0"], follows: false, origin }, { kind: "page-break" });
  }

  /** A picture on a line of its own, and displayed math, leave their paragraph to be blocks. */
  private paragraph(content: Inline[], origin: Origin, into: Block[]): void {
    const isEdge = (at: number, step: number): boolean => {
      const next = content[at + step];
      return next === " "
        ? isEdge(at + step, step)
        : next === undefined || (typeof next !== "string" && next.kind === "break");
    };
    let from = 0;
    content.forEach((inline, at) => {
      if (typeof inline === "string") return;
      const isFigure = inline.kind === "picture" && isEdge(at, -1) && isEdge(at, 1);
      if (!isFigure && !(inline.kind === "math" && inline.display)) return;
      this.text(content.slice(from, at), origin, into);
      from = at + 1;
      if (inline.kind === "math") into.push({ kind: "math-block", tex: inline.tex, origin: inline.origin });
      else if (inline.kind === "picture") {
        const caption = this.inlines.captions.get(inline);
        this.inlines.captions.delete(inline);
        into.push({ kind: "figure", picture: inline, caption: caption ? [caption] : [] });
      }
    });
    this.text(from ? content.slice(from) : content, origin, into);
  }

  private text(inlines: Inline[], origin: Origin, into: Block[]): void {
    const content = trimmed(inlines);
    const only = content.length === 1 && typeof content[0] === "string" ? content[0] : "";
    const { sceneBreak, submission } = this.reading.design;
    if (content.every((inline) => inline === " " || (typeof inline !== "string" && inline.kind === "anchor"))) {
      for (const anchor of content) if (typeof anchor !== "string" && anchor.kind === "anchor") into.push(anchor);
    } else if (/^\\(?:newpage|pagebreak|clearpage)$/.test(only)) into.push({ kind: "page-break" });
    else if (ORNAMENT.test(only)) {
      const isPlain = submission || (sceneBreak && PLAIN_BREAK.test(only));
      into.push(
        isPlain ? { kind: "scene-break" } : { kind: "paragraph", content, follows: false, align: "center", origin },
      );
    } else
      into.push({
        kind: "paragraph",
        content,
        follows: false,
        align: this.align === "left" ? undefined : this.align,
        origin,
      });
  }

  private heading(element: Element, into: Block[]): void {
    const { targets } = this.reading;
    const { origin, tag } = element;
    const [id, content] = [targets.idOf(element), this.line(element.children)];
    const isEmpty = content.every((inline) => typeof inline !== "string" && inline.kind === "anchor");
    if (id && !isEmpty)
      into.push({ kind: "heading", level: Number(tag[1]), role: "section", depth: 1, id, content, origin });
    else if (!isEmpty) this.text([{ kind: "styled", style: "strong", content }], origin, into);
    else {
      // A lone # is how a typist marks a scene break.
      this.text(id ? [{ kind: "anchor", id }, ...content] : content, origin, into);
      if (!element.typed) this.text(["#"], origin, into);
    }
  }

  private callout({ attributes, children, origin }: Element, into: Block[]): void {
    const summary = children.find((child) => isElement(child, "summary"));
    const name = attributes.type?.trim() || "note";
    const title = this.line(summary?.children ?? []);
    if (!title.length) title.push(name.charAt(0).toUpperCase() + name.slice(1).toLowerCase().replace(/\s/g, " "));
    const blocks = this.read(
      children.filter((child) => child !== summary),
      origin,
    );
    into.push({ kind: "callout", type: name.toLowerCase().replace(/[^a-z0-9]+/g, "-"), title, blocks, origin });
  }

  /** Items are counted, as the app counts them, but typed numbers that jump, such as years, are the writer's words. */
  private list({ tag, attributes, children, origin }: Element, into: Block[]): void {
    const numberIn = (typed = ""): number | undefined => (/^\d{1,9}$/.test(typed) ? Number(typed) : undefined);
    const tight = children.every(
      (item) =>
        !isElement(item, "li") || item.children.every((node) => !isElement(node, "p") || "tight" in node.attributes),
    );
    let list: List | undefined;
    let next = numberIn(attributes.start) ?? 1;
    let above = next;
    for (const child of children) {
      if (!isElement(child, "li")) {
        this.read([child], origin, list?.items.at(-1)?.blocks ?? into);
        continue;
      }
      const { task, value } = child.attributes;
      const typed = numberIn(value) ?? next;
      if (!list || ![above, above + 1, next].includes(typed)) {
        next = typed;
        list = { kind: "list", start: tag === "ol" ? typed : null, tight, items: [] };
        into.push(list);
      }
      [above, next] = [typed, next + 1];
      list.items.push({
        checked: task === undefined ? undefined : task !== " ",
        blocks: this.read(child.children, child.origin),
      });
    }
  }

  private table(element: Element, into: Block[]): void {
    const { origin } = element;
    const table = readTable(element, {
      line: (nodes) => this.line(nodes),
      stray: (node) => this.read([node], origin, into),
      warn: (message) => this.reading.warn({ message, ...origin }),
    });
    if (table) into.push(table);
  }

  private code(element: Element, into: Block[]): void {
    const { origin } = element;
    const [text, info = ""] = [textOf(element).replace(/\n$/, ""), element.attributes.info];
    const language = /^[\w+#-]{1,30}/.exec(info)?.[0].toLowerCase() ?? "";
    if (/^\{=\w+\}$/.test(info)) {
      if (this.reading.takesRaw(info, origin)) into.push({ kind: "raw", text, origin });
      return;
    }
    if (/^(?:mermaid|dataview(?:js)?|query|tasks|base)$/.test(language))
      this.reading.warn({ message: `Only the app can draw a ${language} block, so its source is shown.`, ...origin });
    into.push({ kind: "code-block", language, text, origin });
  }

  /** It belongs to the picture before it. With none, it is a line in italics. */
  private caption(element: Element, into: Block[]): void {
    const last = into.at(-1);
    if (last?.kind === "figure" && !last.caption.length) last.caption = this.line(element.children);
    else this.text(this.line([{ ...element, tag: "em" }]), element.origin, into);
  }
}

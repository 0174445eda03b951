// Markdown and the HTML typed into it become one loose tree, so that both are read by the same rules afterwards.
import type { Origin } from "../../compile/passage";
import type { Align } from "./tree";

export interface Element {
  /** An HTML name, or one with a capital for what only Markdown has. */
  tag: string;
  attributes: Record<string, string | undefined>;
  children: Node[];
  origin: Origin;
  /** It was typed as HTML, so it may never be closed. */
  typed: boolean;
}

export type Node = Element | string;

export function words(list: string): Set<string> {
  return new Set(list.split(/\s+/));
}

export const BLOCK_TAGS = words(`address article aside blockquote body caption center dd details div dl dt fieldset
  figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li main menu nav ol p pre section summary
  table tbody td tfoot th thead tr ul Fence MathBlock Marker`);

/** What is inside these is not the writer's prose. */
export const UNPRINTED_TAGS = words("script style svg head template canvas select");
export const MEDIA_TAGS = words("iframe video audio embed object");
const EMPTY_TAGS = words("area base br col embed hr img input link meta param source track wbr");
const INLINE_TAGS = words(`a abbr b bdi bdo big button cite code colgroup data del dfn em font i ins kbd label mark nobr
  picture q rp rt ruby s samp small span strike strong sub sup textarea time tt u var`);

export function isHtmlTag(name: string): boolean {
  return [INLINE_TAGS, BLOCK_TAGS, EMPTY_TAGS, MEDIA_TAGS, UNPRINTED_TAGS].some((tags) => tags.has(name));
}

/** The attributes that need no value. */
const FLAGS = words(`allowfullscreen async autoplay border checked compact controls defer disabled download hidden loop
  markdown muted noshade nowrap open playsinline reversed selected`);

/** `<time passes>` and `a<b and c>d` only look like HTML. */
export function isAside(attributes: Element["attributes"]): boolean {
  return Object.keys(attributes).some((name) => !FLAGS.has(name));
}

/** An opening tag ends an open one of its own family, as far up as the element that holds such. */
const FAMILIES: [members: Set<string>, holders: Set<string>][] = [
  [words("li"), words("ul ol")],
  [words("td th"), words("tr table")],
  [words("tr"), words("table")],
  [words("dt dd"), words("dl")],
  [words("p"), BLOCK_TAGS],
  [words("a"), BLOCK_TAGS],
];

const MAX_DEPTH = 48;

/** Grows a tree from opening and closing tags, however badly the typed ones nest. */
export class Growth {
  private readonly open: Element[];
  /** Markdown elements that were too deep to open. */
  private skipped = 0;

  constructor(readonly root: Element) {
    this.open = [root];
  }

  get current(): Element {
    return this.open.at(-1) ?? this.root;
  }

  isWithin(test: (tag: string) => boolean): boolean {
    return this.open.some(({ tag }) => test(tag));
  }

  add(node: Node): void {
    const { children } = this.current;
    const last = children.at(-1);
    if (typeof node === "string" && typeof last === "string") children[children.length - 1] = last + node;
    else if (node) children.push(node);
  }

  /** Returns false when it is too deep to be in the tree. */
  start(element: Element): boolean {
    const { tag, typed } = element;
    const family = typed && FAMILIES.find(([members]) => members.has(tag));
    if (family) this.endTyped((name) => family[0].has(name), family[1]);
    const isEmpty = typed && EMPTY_TAGS.has(tag);
    if (!isEmpty && this.open.length >= (typed ? MAX_DEPTH / 2 : MAX_DEPTH)) {
      if (!typed) this.skipped++;
      return false;
    }
    this.add(element);
    if (!isEmpty) this.open.push(element);
    return true;
  }

  /** Ends the innermost Markdown element, with any HTML left open in it. */
  end(): void {
    if (this.skipped) this.skipped--;
    else while (this.open.length > 1 && this.open.pop()?.typed);
  }

  /** A closing tag that matches nothing within its Markdown element is passed over. */
  endTyped(matches: (tag: string) => boolean, limits?: ReadonlySet<string>): void {
    for (let at = this.open.length - 1, element; (element = this.open[at])?.typed; at--) {
      if (matches(element.tag)) this.open.length = at;
      if (matches(element.tag) || limits?.has(element.tag)) return;
    }
  }

  /** Starts a new paragraph in the middle of one, carrying its emphasis over. Returns false outside a paragraph. */
  splitParagraph(origin: Origin): boolean {
    const at = this.open.map(({ tag, typed }) => tag === "p" && !typed).lastIndexOf(true);
    if (at < 0) return false;
    for (const element of this.open.splice(at)) {
      const copy = { ...element, children: [], origin };
      this.add(copy);
      this.open.push(copy);
    }
    return true;
  }
}

/** All the text in it, without any markup. */
export function textOf(node: Node): string {
  if (typeof node === "string") return node;
  if (node.tag === "br") return "\n";
  return node.tag === "img" ? (node.attributes.alt ?? "") : node.children.map(textOf).join("");
}

export function isElement(node: Node | undefined, ...tags: string[]): node is Element {
  return typeof node === "object" && tags.includes(node.tag);
}

export function isBlank(node: Node): boolean {
  return typeof node === "string" && !/[^ \n]/.test(node);
}

export function holdsBlocks(node: Node): node is Element {
  return typeof node !== "string" && (BLOCK_TAGS.has(node.tag) || node.children.some(holdsBlocks));
}

/** One declaration of its `style` attribute, in lower case. */
export function styleOf({ attributes }: Element, name: string): string {
  const declaration = attributes.style?.split(";").find((one) => one.split(":")[0]?.trim().toLowerCase() === name);
  return declaration?.split(":")[1]?.trim().toLowerCase() ?? "";
}

export function alignOf(element: Element): Align | undefined {
  const align = element.tag === "center" ? "center" : styleOf(element, "text-align") || element.attributes.align;
  return align === "left" || align === "center" || align === "right" ? align : undefined;
}

export function hasClass({ attributes }: Element, ...names: string[]): boolean {
  return attributes.class?.split(/\s+/).some((name) => names.includes(name)) ?? false;
}

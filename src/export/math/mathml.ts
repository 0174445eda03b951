import { parseXml, XmlElement, XmlText, type XmlNode } from "@rgrove/parse-xml";
import type Temml from "temml";
import type { Origin } from "../../compile/passage";
import { reasonOf } from "../../markdown/problem";
import type { Job } from "../job";
import { escapeXml, printable } from "../xml";
import { TOKENS } from "./formula";
import { asMeant } from "./tex";

export interface Tex {
  tex: string;
  origin: Origin;
}

/** Reads the TeX of one book. A macro that one formula defines holds for those after it, as it does in the app. */
export class MathReader {
  private readonly macros: Record<string, unknown> = {};

  private constructor(
    private readonly temml: typeof Temml | null,
    private readonly warn: Job["warn"],
  ) {}

  /** Most books have no math, and are spared the loading of its parser. */
  static async open({ manuscript, warn }: Job): Promise<MathReader> {
    const texts = manuscript.sections.flatMap(({ heading, separator, body, footnotes }) => [
      { text: separator },
      heading,
      body,
      ...footnotes,
    ]);
    return new MathReader(texts.some((one) => one?.text.includes("$")) ? (await import("temml")).default : null, warn);
  }

  /** The `math` element, or why there is none. */
  attempt(typed: string, display: boolean): XmlElement | string {
    const { temml } = this;
    if (!temml) return "it is not between dollar signs";
    const tex = asMeant(typed, display);
    const options = {
      displayMode: display,
      xml: true,
      throwOnError: true,
      wrap: "none" as const,
      macros: { ...this.macros },
    };
    try {
      const { root } = parseXml(printable(temml.renderToString(tex, options)));
      if (tex.includes("\\gdef")) Object.assign(this.macros, temml.definePreamble(tex, options));
      return root ?? "it is empty";
    } catch (error) {
      const [cause = ""] = reasonOf(error).split(/ at (?:position|end of input)|\n/);
      return cause.replace(/^\W*(?:ParseError:)?\s*/, "").slice(0, 100);
    }
  }

  /** Null, with a warning, when it cannot be read. The writer then shows its source. */
  read(source: Tex, display: boolean): XmlElement | null {
    const math = this.attempt(source.tex, display);
    return typeof math === "string" ? this.refuse(source, math) : math;
  }

  refuse({ origin }: Tex, cause: string): null {
    this.warn({ message: `This math cannot be read (${cause}), so its source is shown.`, ...origin });
    return null;
  }
}

/** As MathML 3, which EPUB demands. Temml writes for browsers, which allow more. */
export function mathMarkup(math: XmlElement, tex: string): string {
  const write = (node: XmlNode): string => {
    if (!(node instanceof XmlElement)) return node instanceof XmlText ? escapeXml(node.text) : "";
    const { attributes, children } = node;
    const holdsElements = children.some((child) => child instanceof XmlElement);
    const isMathml = node.name.startsWith("m") || node.name === "none";
    const name = isMathml && !(TOKENS.test(node.name) && holdsElements) ? node.name : "mrow";
    const kept = Object.entries(name === node.name ? attributes : {}).filter(
      ([key]) => key !== "id" && key !== "href" && !(name === "mrow" && !/^(?:class|style|mathcolor)$/.test(key)),
    );
    if (node === math) kept.push(["alttext", tex.replace(/\s+/g, " ")]);
    const inside = children.map((child) =>
      child instanceof XmlText && !TOKENS.test(name) ? `<mtext>${write(child)}</mtext>` : write(child),
    );
    return `<${name}${kept.map(([key, value]) => ` ${key}="${escapeXml(value)}"`).join("")}>${inside.join("")}</${name}>`;
  };
  return write(math);
}

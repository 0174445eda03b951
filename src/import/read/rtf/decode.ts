import { decode, MAX_TEXT_BYTES } from "../../../markdown/decode";
import { Problem } from "../../../markdown/problem";
import { matchAt } from "../../../markdown/text";
import { CHARSETS, decodeBytes, decodeSymbols, WESTERN } from "./code-pages";
import { ANNOTATION, FOOTNOTE, OBJECT, type Ending, type Layout, type Look, type RichText, type Run } from "./runs";
import { CHARACTERS, LAYOUTS, LOOKS, PASSED_OVER, PICTURE_FORMATS } from "./words";

const MAX_GROUPS = 1000;
const MAX_RTF_BYTES = 256 * 2 ** 20;
const CONTROL = /\\(?:([a-zA-Z]{1,32})(-?\d{1,10})? ?|'([\da-fA-F]{2})|([^]|$))/y;
const PLAIN = /[^\\{}\r\n]+/y;
const UNPRINTABLE = /[^\t\n\f\r -~\xa0-\ufefe\uff00-\ufffb\ufffd]/g;
const NO_LAYOUT: Layout = { indent: 0, firstLine: 0 };

type Place = "text" | "nowhere" | "fonts" | "colors" | "address" | "label" | "picture" | "picture name";

// prettier-ignore
const PLACES = new Map<string, Place>([
  ["fonttbl", "fonts"], ["colortbl", "colors"], ["fldinst", "address"], ["listtext", "label"], ["pntext", "label"],
  ["pict", "picture"], ["nisusfilename", "picture name"],
]);

/** What a group inherits, and its end restores. */
interface State {
  place: Place;
  look: Look;
  layout: Layout;
  font: number;
  /** How many characters after a `\u` stand in for it. */
  fallback: number;
  atEnd?: () => void;
}

function bytesAsText(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
}

function isRtf(text: string): boolean {
  return /^\s{0,20}\{\\rtf/.test(text);
}

/** Decodes a file, or a document that an XML file held. Whatever can be saved of a damaged one is. */
export function decodeRtf(content: Uint8Array | string, path: string): RichText {
  if (content.length > MAX_RTF_BYTES) throw new Problem("This document is over the limit of 256 MB.", path);
  // RTF should be 7-bit, but an editor may have saved it as Unicode.
  const saved = typeof content === "string" || content.length > MAX_TEXT_BYTES ? null : decode(content, path);
  const unicode = typeof content === "string" ? content : saved?.encoding === "windows-1252" ? undefined : saved?.text;
  const text = unicode ?? bytesAsText(content as Uint8Array);
  if (text.trim() && !isRtf(text)) throw new Problem("This document is damaged: it is not RTF.", path);
  return new Decoder(text, unicode !== undefined, path).run();
}

class Decoder {
  private readonly runs: Run[] = [];
  private readonly faults = new Set<string>();
  private readonly outer: State[] = [];
  private state: State = { place: "text", look: {}, layout: NO_LAYOUT, font: 0, fallback: 1 };
  private at = 0;
  /** Bytes wait for their neighbours, since a character may take several. */
  private bytes = "";
  private toSkip = 0;
  private starred = false;

  private page = WESTERN;
  private defaultFont = 0;
  private readonly fonts = new Map<number, { page?: number; name: string }>();
  private readonly colors: number[][] = [[]];
  private address = "";
  private label: string | undefined;
  private lastRow = false;
  private picture = { name: "", extension: "", hex: "", binary: "" };

  constructor(
    private readonly rtf: string,
    private readonly isUnicode: boolean,
    private readonly path: string,
  ) {}

  run(): RichText {
    const { rtf } = this;
    while (this.at < rtf.length) {
      const char = rtf[this.at];
      if (char === "\\") this.control();
      else if (char === "{") this.openGroup();
      else if (char === "}") this.closeGroup();
      else if (char === "\r" || char === "\n") this.at++;
      else this.plain();
    }
    if (this.outer.length) this.faults.add("This document is damaged: it breaks off. What there is was kept.");
    while (this.outer.length) this.closeGroup();
    this.flush();
    return { runs: this.runs, faults: this.faults };
  }

  private openGroup(): void {
    this.flush();
    if (this.outer.length >= MAX_GROUPS) {
      throw new Problem(`This document is nested past the limit of ${MAX_GROUPS} levels.`, this.path);
    }
    this.outer.push(this.state);
    this.state = { ...this.state, atEnd: undefined };
    [this.at, this.toSkip, this.starred] = [this.at + 1, 0, false];
  }

  private closeGroup(): void {
    this.flush();
    this.state.atEnd?.();
    if (this.outer.length === 1 && !this.runs.at(-1)?.ending) this.end("paragraph");
    this.state = this.outer.pop() ?? this.state;
    [this.at, this.toSkip, this.starred] = [this.at + 1, 0, false];
  }

  private plain(): void {
    const whole = matchAt(PLAIN, this.rtf, this.at)?.[0] ?? "";
    const text = whole.slice(this.toSkip);
    this.at += whole.length;
    this.toSkip = Math.max(this.toSkip - whole.length, 0);
    if (this.state.place === "picture") this.picture.hex += text;
    else if (this.isUnicode && /[^\0-\x7f]/.test(text)) this.say(text);
    else this.bytes += text;
  }

  private control(): void {
    const [whole = "\\", word, number, hex, symbol = ""] = matchAt(CONTROL, this.rtf, this.at) ?? [];
    this.at += whole.length;
    const value = number === undefined ? 1 : Number(number);
    if (word === "bin") {
      const data = this.rtf.slice(this.at, (this.at += Math.max(value, 0)));
      if (this.state.place === "picture") this.picture.binary += data;
    } else if (this.toSkip > 0 && word !== "u" && word !== "par" && !/[\r\n]/.test(symbol)) this.toSkip--;
    else if (hex) this.bytes += String.fromCharCode(parseInt(hex, 16));
    else if (/[\\{}]/.test(symbol)) this.bytes += symbol;
    else if (symbol === "*") this.starred = true;
    else {
      this.flush();
      this.toSkip = 0;
      if (this.state.place !== "nowhere") this.word(word ?? (/[\r\n]/.test(symbol) ? "par" : symbol), value);
      this.starred = false;
    }
  }

  private word(word: string, value: number): void {
    const { state } = this;
    const [character, look, layout] = [CHARACTERS.get(word), LOOKS.get(word), LAYOUTS.get(word)];
    if (this.enter(word)) return;
    if (word === "u") {
      this.say(value > 0xffff && value <= 0x10ffff ? String.fromCodePoint(value) : String.fromCharCode(value));
      this.toSkip = state.fallback;
    } else if (character) this.say(character);
    else if (look) state.look = { ...state.look, ...look(value) };
    else if (layout) state.layout = { ...state.layout, ...layout(value) };
    else if (state.place === "picture") this.picture.extension = PICTURE_FORMATS.get(word) ?? this.picture.extension;
    else this.setting(word, value);
  }

  /** Handles a word that says what its group is. */
  private enter(word: string): boolean {
    const { state } = this;
    const place = PLACES.get(word);
    const note = word === "footnote" ? FOOTNOTE : word === "annotation" ? ANNOTATION : null;
    if (place) state.place = place;
    if (word === "fldinst") this.address = "";
    else if (place === "label") this.label = "";
    else if (word === "pict") {
      this.picture = { name: "", extension: "", hex: "", binary: "" };
      state.atEnd = () => this.addPicture();
    } else if (word === "fldrslt") {
      const [, quoted, bare] = /HYPERLINK\s+(?:"([^"]*)"|([^\s\\]\S*))/.exec(this.address) ?? [];
      state.look = { ...state.look, link: quoted ?? bare };
      this.address = "";
    } else if (note) {
      state.look = {};
      this.say(note[0]);
      state.atEnd = () => this.say(note[1]);
    } else if (!place) {
      if (/^(?:object|NeXTGraphic)$/.test(word)) this.faults.add("An embedded object was left behind.");
      const isPassedOver = word === "NeXTGraphic" || PASSED_OVER.test(word) || (this.starred && word !== "shppict");
      if (isPassedOver) state.place = "nowhere";
      return isPassedOver;
    }
    return true;
  }

  private setting(word: string, value: number): void {
    const { state } = this;
    const font = this.fonts.get(state.font);
    switch (word) {
      case "par":
      case "sect":
      case "page":
      case "nestcell":
        if (word === "page") this.faults.add("A page break within it became the end of a paragraph.");
        if (word === "nestcell") this.faults.add("A table within a table became lines of the outer cell.");
        return this.end("paragraph");
      case "cell":
        return this.end("cell");
      case "row":
        this.end(this.lastRow ? "table" : "row");
        this.lastRow = false;
        return;
      case "trowd":
        // Windows leaves out the end of the paragraph before a table.
        if (!state.layout.inTable && this.runs.length && !this.runs.at(-1)?.ending) this.end("paragraph");
        return;
      case "lastrow":
        this.lastRow = true;
        return;
      case "pard":
        state.layout = NO_LAYOUT;
        return;
      case "plain":
        [state.look, state.font] = [{ link: state.look.link }, this.defaultFont];
        return;
      case "uc":
        state.fallback = Math.min(Math.max(value, 0), 8);
        return;
      case "f":
        state.font = value;
        if (state.place === "fonts") this.fonts.set(value, { name: "" });
        return;
      case "deff":
        state.font = this.defaultFont = value;
        return;
      case "fcharset":
      case "cpg":
        if (font) font.page = word === "cpg" ? value : CHARSETS[value];
        return;
      case "ansicpg":
      case "mac":
      case "pc":
      case "pca":
        this.page = { ansicpg: value, mac: 10000, pc: 437, pca: 850 }[word];
        return;
      case "red":
      case "green":
      case "blue":
        if (this.colors.at(-1)?.length !== 3) this.colors.at(-1)?.push(value);
        return;
      case "highlight":
      case "cb": {
        // White and grey are the page, or came with text that was pasted.
        const color = this.colors[value] ?? [];
        state.look = { ...state.look, highlight: Math.max(...color) - Math.min(...color) > 40 };
      }
    }
  }

  private flush(): void {
    const { bytes } = this;
    if (!bytes) return;
    this.bytes = "";
    const font = this.fonts.get(this.state.font);
    const page = font?.page ?? this.page;
    const isSymbol = this.state.place === "text" && font?.name.trim() === "Symbol;" && !bytes.includes("Scr");
    const text = isSymbol ? decodeSymbols(bytes) : decodeBytes(bytes, page);
    if (this.state.place === "text" && (text === null || text.includes("\uFFFD"))) {
      this.faults.add(`Some characters of code page ${page} could not be read. Compare this with the original.`);
    }
    this.say(text ?? decodeBytes(bytes, WESTERN) ?? "");
  }

  private say(given: string): void {
    this.flush();
    const text = given.replace(UNPRINTABLE, "");
    const { place, look, font } = this.state;
    const named = place === "fonts" ? this.fonts.get(font) : undefined;
    if (named && named.name.length < 100) named.name += text;
    else if (place === "colors") for (const char of text) char === ";" && this.colors.push([]);
    else if (place === "address") this.address += text;
    else if (place === "label") this.label += text;
    else if (place === "picture name") this.picture.name += text;
    else if (place === "text") {
      text.split(/[\n\r\f\u2029]/).forEach((line, at) => {
        if (at) this.end("paragraph");
        const last = this.runs.at(-1);
        if (last?.look === look && !last.ending && !last.picture) last.text += line;
        else if (line) this.runs.push({ text: line, look });
      });
    }
  }

  private end(of: Ending["of"]): void {
    if (this.state.place !== "text") return;
    this.runs.push({ text: "\n", look: this.state.look, ending: { ...this.state.layout, of, label: this.label } });
    this.label = undefined;
  }

  private addPicture(): void {
    const { name, extension, binary } = this.picture;
    const hex = binary ? "" : this.picture.hex.replace(/[^\da-f]+/gi, "");
    const bytes = new Uint8Array(binary.length || hex.length >> 1);
    const digit = (at: number): number => (hex.charCodeAt(at) & 15) + (hex.charCodeAt(at) > 64 ? 9 : 0);
    for (let at = 0; at < bytes.length; at++) {
      bytes[at] = binary ? binary.charCodeAt(at) : digit(at * 2) * 16 + digit(at * 2 + 1);
    }
    this.picture = { name: "", extension: "", hex: "", binary: "" };
    if (bytes.length) this.runs.push({ text: OBJECT, look: {}, picture: { name: name.trim(), extension, bytes } });
  }
}

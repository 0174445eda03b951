import { Problem } from "./problem";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

export interface Decoded {
  /** Without the byte-order mark, with line ends as they were. */
  text: string;
  encoding: Encoding;
  marked: boolean;
}

export const MAX_TEXT_BYTES = 64 * 2 ** 20;

// Bytes 0x80 to 0x9F. Spelled out because some Node 20 releases decode them as Latin-1.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const utf8 = new TextDecoder("utf-8", { fatal: true });

export function refuseLarge(size: number, path: string): void {
  if (size > MAX_TEXT_BYTES) throw new Problem("This file is over the limit of 64 MB for a text file.", path);
}

/** Reads a text file as people save them. `encode` gives the same bytes back. */
export function decode(bytes: Uint8Array, path: string): Decoded {
  refuseLarge(bytes.length, path);
  const wide = detectUtf16(bytes);
  if (wide) {
    try {
      return { ...wide, text: new TextDecoder(wide.encoding, { fatal: true }).decode(bytes) };
    } catch {
      throw new Problem("This file starts as UTF-16 text but cannot be read as such. Save it again as UTF-8.", path);
    }
  }
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return { text: utf8.decode(bytes), encoding: "utf-8", marked };
  } catch {
    return { text: decodeWindows1252(bytes.subarray(marked ? 3 : 0)), encoding: "windows-1252", marked };
  }
}

function detectUtf16({ 0: a, 1: b, 2: c, 3: d }: Uint8Array): Omit<Decoded, "text"> | null {
  if (a === 0xff && b === 0xfe && c === 0 && d === 0) return null;
  if (a === 0xff && b === 0xfe) return { encoding: "utf-16le", marked: true };
  if (a === 0xfe && b === 0xff) return { encoding: "utf-16be", marked: true };
  // No other text has a zero in every second byte.
  if (a && b === 0 && c && d === 0) return { encoding: "utf-16le", marked: false };
  if (a === 0 && b && c === 0 && d) return { encoding: "utf-16be", marked: false };
  return null;
}

export function decodeWindows1252(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
}

export function encode({ text, encoding, marked }: Decoded, path: string): Uint8Array {
  if (encoding === "windows-1252") return encodeWindows1252((marked ? "\xef\xbb\xbf" : "") + text, path);
  const whole = marked ? `\uFEFF${text}` : text;
  if (encoding === "utf-8") return new TextEncoder().encode(whole);
  const view = new DataView(new ArrayBuffer(whole.length * 2));
  for (let at = 0; at < whole.length; at++) view.setUint16(at * 2, whole.charCodeAt(at), encoding === "utf-16le");
  const bytes = new Uint8Array(view.buffer);
  // Without a mark, UTF-16 is known only by two Latin letters at its start.
  return marked || !text || detectUtf16(bytes) ? bytes : encode({ text, encoding, marked: true }, path);
}

function encodeWindows1252(text: string, path: string): Uint8Array {
  return Uint8Array.from(text, (char) => {
    const code = char.charCodeAt(0);
    if (code < 0x80 || (code >= 0xa0 && code <= 0xff)) return code;
    if (WINDOWS_1252.includes(char)) return 0x80 + WINDOWS_1252.indexOf(char);
    throw new Problem(`This file is not UTF-8 and cannot hold “${char}”. Save it as UTF-8 and try again.`, path);
  });
}

/** Applies a change of text to a file's bytes, keeping its encoding. Null when nothing changed. */
export function rewrite(bytes: Uint8Array, path: string, change: (text: string) => string): Uint8Array | null {
  const before = decode(bytes, path);
  const text = change(before.text);
  return text === before.text ? null : encode({ ...before, text }, path);
}

import { decodeWindows1252 } from "../../../markdown/decode";

export const WESTERN = 1252;

/** A font's `\fcharset` to its code page. */
// prettier-ignore
export const CHARSETS: Readonly<Record<number, number>> = {
  0: WESTERN, 77: 10000, 78: 932, 79: 949, 80: 936, 81: 950, 83: 10005, 84: 10004, 85: 10006, 86: 10081, 87: 874,
  88: 10029, 89: 10007, 128: 932, 129: 949, 130: 1361, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258, 177: 1255,
  178: 1256, 186: 1257, 204: 1251, 222: 874, 238: 1250, 254: 437, 255: 850,
};

// prettier-ignore
const LABELS: Readonly<Record<number, string>> = {
  866: "ibm866", 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5", 10000: "macintosh", 10001: "shift_jis",
  10002: "big5", 10003: "euc-kr", 10007: "x-mac-cyrillic", 10008: "gbk", 20866: "koi8-r", 21866: "koi8-u",
  54936: "gb18030", 65001: "utf-8",
};

/** The upper halves of the pages that no TextDecoder has. */
const TABLES: Readonly<Record<number, string>> = {
  437: "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0",
  850: "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0",
  10006:
    "Ä¹²É³ÖÜ΅àâä΄¨çéèêë£™îï•½‰ôö¦€ùûü†ΓΔΘΛΞΠß®©ΣΪ§≠°·Α±≤≥¥ΒΕΖΗΙΚΜΦΫΨΩάΝ¬ΟΡ≈Τ«»…\xa0ΥΧΆΈœ–―“”‘’÷ΉΊΌΎέήίόΏύαβψδεφγηιξκλμνοπώρστθωςχυζϊϋΐΰ\xad",
  10029:
    "ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅņŃ¬√ńŇ∆«»…\xa0ňŐÕőŌ–—“”‘’÷◊ōŔŕŘ‹›řŖŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ",
};

const decoders = new Map<number, TextDecoder | null>();

function decoderFor(page: number): TextDecoder | null {
  if (!decoders.has(page)) {
    try {
      decoders.set(page, new TextDecoder(LABELS[page] ?? `windows-${page}`));
    } catch {
      decoders.set(page, null);
    }
  }
  return decoders.get(page) ?? null;
}

/** `bytes` has one character for each. Null when the code page is unknown. */
export function decodeBytes(bytes: string, page: number): string | null {
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  const table = TABLES[page];
  if (table) return bytes.replace(/[\x80-\xff]/g, (char) => table.charAt(char.charCodeAt(0) - 0x80));
  const array = new Uint8Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) array[at] = bytes.charCodeAt(at);
  return page === WESTERN ? decodeWindows1252(array) : (decoderFor(page)?.decode(array) ?? null);
}

const SYMBOLS = "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ";

/** In the font Symbol, Latin letters stand for Greek ones. */
export function decodeSymbols(bytes: string): string {
  return bytes.replace(/[A-Za-z]/g, (char) => SYMBOLS.charAt(char.charCodeAt(0) - 65)).replaceAll("\xb7", "•");
}

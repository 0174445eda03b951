// Reads zips from anywhere. fflate only inflates here: its own reader checks no CRC and believes declared sizes.
import { Inflate } from "fflate";
import { formatNumber, Problem } from "../../markdown/problem";
import { folderOf, joinPath } from "../../project/paths";
import { noProgress, type Progress } from "../../project/progress";

export interface ZipLimits {
  /** Of all files together, once expanded. */
  bytes: number;
  files: number;
}

export const ZIP_LIMITS: ZipLimits = { bytes: 2 ** 30, files: 500_000 };

interface Member {
  name: string;
  rawName: Uint8Array;
  method: number;
  crc: number;
  packed: number;
  size: number;
  offset: number;
}

/** Deflate expands at most 1,032 times, so a lie about a size is found within 16 MB. */
const CHUNK = 16_384;
const MOST_EXPANSION = 1032;
/** Says that the true number is in a Zip64 field. */
const WIDE = 0xffffffff;
const CP437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀" +
  "αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0";
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++)
    crc = (CRC_TABLE[(crc ^ (bytes[at] as number)) & 255] as number) ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}

export function describeSize(bytes: number): string {
  return bytes % 2 ** 30 ? `${formatNumber(Math.ceil(bytes / 2 ** 20))} MB` : `${bytes / 2 ** 30} GB`;
}

/**
 * Every file of a zip by its path, which has forward slashes and stays inside the folder that it is joined to. All is
 * checked before anything is returned; a fault is a `Problem` about `path`, the zip's own.
 */
export async function readZip(
  zip: Uint8Array,
  path: string,
  { limits = ZIP_LIMITS, progress = noProgress }: { limits?: ZipLimits; progress?: Progress } = {},
): Promise<Map<string, Uint8Array>> {
  const reader = new ZipReader(zip, path);
  const members = reader.members(limits);
  const files = new Map<string, Uint8Array>();
  for (const member of members) {
    await progress("Checking the zip", files.size, members.length);
    if (files.has(member.name)) throw reader.damaged(`“${member.name}” is in it twice`);
    files.set(member.name, reader.content(member));
  }
  const folders = new Set([""]);
  for (const name of files.keys()) {
    for (let folder = folderOf(name); !folders.has(folder); folder = folderOf(folder)) {
      if (files.has(folder)) throw reader.damaged(`“${folder}” is both a file and a folder`);
      folders.add(folder);
    }
  }
  return files;
}

class ZipReader {
  constructor(
    private readonly zip: Uint8Array,
    private readonly path: string,
  ) {}

  damaged(cause: string): Problem {
    return new Problem(`This zip is damaged: ${cause}.`, this.path);
  }

  private bytes(at: number, length: number): Uint8Array {
    if (at + length > this.zip.length) throw this.damaged("a part of it is missing");
    return this.zip.subarray(at, at + length);
  }

  private number(at: number, length: number): number {
    return this.bytes(at, length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  }

  /** Where the list of files starts, how long it is, and how many it holds. */
  private directory(): [at: number, length: number, count: number] {
    const last = this.zip.length - 22;
    for (let at = last; at >= Math.max(last - 0xffff, 0); at--) {
      // A zip that is stored within a cut-off zip has an end too, but its list is not where that end says.
      if (this.number(at, 4) !== 0x06054b50) continue;
      if (at >= 20 && this.number(at - 20, 4) === 0x07064b50) {
        const wide = this.number(at - 12, 8);
        return [this.number(wide + 48, 8), this.number(wide + 40, 8), this.number(wide + 32, 8)];
      }
      const [start, length] = [this.number(at + 16, 4), this.number(at + 12, 4)];
      if (start + length === at) return [start, length, this.number(at + 10, 2)];
    }
    throw isZip(this.zip) ? this.damaged("its end is missing") : new Problem("This is not a zip file.", this.path);
  }

  members(limits: ZipLimits): Member[] {
    const [start, length, count] = this.directory();
    const members: Member[] = [];
    let [at, listed, size, packed] = [start, 0, 0, 0];
    for (; at < start + length; listed++) {
      if (this.number(at, 4) !== 0x02014b50) throw this.damaged("its list of files cannot be read");
      const member = this.member(at);
      at += 46 + this.number(at + 28, 2) + this.number(at + 30, 2) + this.number(at + 32, 2);
      if (member) members.push(member);
      [size, packed] = [size + (member?.size ?? 0), packed + (member?.packed ?? 0)];
      if (size > limits.bytes)
        throw new Problem(`This zip expands past the limit of ${describeSize(limits.bytes)}.`, this.path);
      if (members.length > limits.files)
        throw new Problem(`This zip is over the limit of ${formatNumber(limits.files)} files.`, this.path);
    }
    // Some writers let the count wrap round.
    if (listed % 0x10000 !== count % 0x10000 || packed > start) throw this.damaged("its list of files does not add up");
    return members;
  }

  /** Null for a folder. */
  private member(at: number): Member | null {
    const rawName = this.bytes(at + 46, this.number(at + 28, 2));
    const typed = decodeName(rawName);
    const refusal = (why: string): Problem =>
      new Problem(`“${typed.slice(0, 200).replace(/\p{Cc}/gu, "?")}” in this zip ${why}.`, this.path);
    const fromUnix = this.number(at + 5, 1) === 3;
    if (/^[\\/]|^[a-z]:(?! )|(?:^|[\\/])\.\.[ .]*(?:[\\/]|$)/i.test(typed))
      throw refusal("has a path that leaves the folder");
    if (typed.includes("\0") || rawName.length > 4096) throw refusal("has a name that no file can have");
    if (fromUnix && this.number(at + 40, 2) >> 12 === 0o12)
      throw refusal("is a symbolic link, which could lead out of the folder");
    if (this.number(at + 8, 2) & 1) throw refusal("needs a password");
    const method = this.number(at + 10, 2);
    if (method !== 0 && method !== 8) throw refusal("is packed in a way that Binder cannot read");
    let wide = this.zip64Field(at + 46 + rawName.length, this.number(at + 30, 2));
    const [size = 0, packed = 0, offset = 0] = [24, 20, 42].map((field) =>
      this.number(at + field, 4) === WIDE && wide ? this.number((wide += 8) - 8, 8) : this.number(at + field, 4),
    );
    const slashed = fromUnix ? typed : typed.replaceAll("\\", "/");
    if (slashed.endsWith("/") && !size) return null;
    const name = joinPath(slashed);
    if (!name) throw this.damaged("a file in it has no name");
    return { name, rawName, method, crc: this.number(at + 16, 4), packed, size, offset };
  }

  private zip64Field(from: number, length: number): number {
    for (let at = from; at + 4 <= from + length; at += 4 + this.number(at + 2, 2)) {
      if (this.number(at, 2) === 1) return at + 4;
    }
    return 0;
  }

  content({ name, rawName, method, crc, packed, size, offset }: Member): Uint8Array {
    // No checksum covers a name, but it is written twice.
    const local = this.bytes(offset + 30, this.number(offset + 26, 2));
    const isNamed = local.length === rawName.length && local.every((byte, at) => byte === rawName[at]);
    if (this.number(offset, 4) !== 0x04034b50 || !isNamed) throw this.damaged(`“${name}” is not where it should be`);
    const data = this.bytes(offset + 30 + local.length + this.number(offset + 28, 2), packed);
    const content = method && packed ? inflateExactly(data, size) : data;
    if (content?.length !== size || crc32(content) !== crc) throw this.damaged(`“${name}” is not as it was packed`);
    return content;
  }
}

function decodeName(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => CP437[byte - 128] ?? String.fromCharCode(byte)).join("");
  }
}

/** Null as soon as the data turns out to be anything but `size` bytes. */
function inflateExactly(data: Uint8Array, size: number): Uint8Array | null {
  if (size > data.length * MOST_EXPANSION) return null;
  const content = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    // Throws when the chunk does not fit.
    content.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let at = 0; at < data.length; at += CHUNK)
      stream.push(data.subarray(at, at + CHUNK), at + CHUNK >= data.length);
  } catch {
    return null;
  }
  return filled === size ? content : null;
}

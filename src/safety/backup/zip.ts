// Reads zips from anywhere. fflate only inflates here: its own reader checks no CRC and believes declared sizes.
import { Inflate, inflateSync } from "fflate";
import { formatNumber, Problem } from "../../markdown/problem";
import { joinPath } from "../../project/paths";
import { noProgress, type Progress } from "../../project/progress";

export interface ZipLimits {
  /** Of all files together, once expanded. */
  bytes: number;
  files: number;
}

export const ZIP_LIMITS: ZipLimits = { bytes: 2 ** 30, files: 500_000 };

/** A zip's files by path. Each is expanded only when it is asked for, so that they need not all fit in memory. */
export type ZipFiles = Map<string, () => Uint8Array>;

interface ZipOptions {
  limits?: ZipLimits;
  progress?: Progress;
}

interface Member {
  name: string;
  rawName: Uint8Array;
  method: number;
  crc: number;
  packed: number;
  size: number;
  offset: number;
}

/** Deflate expands at most 1,032 times, so a chunk comes to 4 MB at most. */
const CHUNK = 4096;
/** What a zip's own records may add to the size of its files. */
const OVERHEAD = 2 ** 27;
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

/** `before` is the checksum of the bytes that went before. */
export function crc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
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

/** Refuses a zip by its size alone, before it is read. */
export function refuseLargeZip(size: number, path: string): void {
  if (size > ZIP_LIMITS.bytes + OVERHEAD)
    throw new Problem(`This zip is over the limit of ${describeSize(ZIP_LIMITS.bytes)}.`, path);
}

/**
 * Every file of a zip by its path, which has forward slashes and stays inside the folder that it is joined to. All is
 * checked before anything is returned; a fault is a `Problem` about `path`, the zip's own.
 */
export async function openZip(
  zip: Uint8Array,
  path: string,
  { limits = ZIP_LIMITS, progress = noProgress }: ZipOptions = {},
): Promise<ZipFiles> {
  const reader = new ZipReader(zip, path);
  const members = reader.members(limits);
  const files: ZipFiles = new Map();
  for (const member of members) {
    await reader.check(member, () => progress("Checking the zip", files.size, members.length));
    files.set(member.name, () => reader.content(member));
  }
  return files;
}

/** Like `openZip`, with every file expanded. */
export async function readZip(zip: Uint8Array, path: string, options?: ZipOptions): Promise<Map<string, Uint8Array>> {
  return new Map([...(await openZip(zip, path, options))].map(([name, expand]) => [name, expand()]));
}

/** The paths that a zip lists, without a look at the files. */
export function namesInZip(zip: Uint8Array, path: string): string[] {
  return new ZipReader(zip, path).members(ZIP_LIMITS).map(({ name }) => name);
}

class ZipReader {
  constructor(
    private readonly zip: Uint8Array,
    private readonly path: string,
  ) {}

  private damaged(cause: string): Problem {
    return new Problem(`This zip is damaged: ${cause}.`, this.path);
  }

  private bytes(at: number, length: number): Uint8Array {
    if (at + length > this.zip.length) throw this.damaged("a part of it is missing");
    return this.zip.subarray(at, at + length);
  }

  private number(at: number, length: number): number {
    if (at + length > this.zip.length) throw this.damaged("a part of it is missing");
    let sum = 0;
    for (let place = at + length - 1; place >= at; place--) sum = sum * 256 + (this.zip[place] as number);
    return sum;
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

  /** Where each entry of the list of files starts. */
  private entries(start: number, length: number, limit: number): number[] {
    const entries: number[] = [];
    for (let at = start; at < start + length;) {
      if (this.number(at, 4) !== 0x02014b50) throw this.damaged("its list of files cannot be read");
      if (entries.push(at) > limit)
        throw new Problem(`This zip is over the limit of ${formatNumber(limit)} files.`, this.path);
      at += 46 + this.number(at + 28, 2) + this.number(at + 30, 2) + this.number(at + 32, 2);
    }
    return entries;
  }

  members(limits: ZipLimits): Member[] {
    const [start, length, count] = this.directory();
    const entries = this.entries(start, length, limits.files);
    const members = entries.flatMap((at) => this.member(at) ?? []);
    const total = (key: "size" | "packed"): number => members.reduce((sum, member) => sum + member[key], 0);
    if (total("size") > limits.bytes)
      throw new Problem(`This zip expands past the limit of ${describeSize(limits.bytes)}.`, this.path);
    // Some writers let the count wrap round.
    if (entries.length % 0x10000 !== count % 0x10000 || total("packed") > start)
      throw this.damaged("its list of files does not add up");
    this.refuseClashes(members);
    return members;
  }

  /** With a slash at its end, a path sorts just before its twin and before all that lies under it. */
  private refuseClashes(members: readonly Member[]): void {
    const paths = members.map(({ name }) => `${name}/`).sort();
    for (const [at, path] of paths.entries()) {
      if (!paths[at + 1]?.startsWith(path)) continue;
      const clash = paths[at + 1] === path ? "in it twice" : "both a file and a folder";
      throw this.damaged(`“${path.slice(0, -1)}” is ${clash}`);
    }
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

  /** A file as it is packed. */
  private data({ name, rawName, packed, offset }: Member): Uint8Array {
    // No checksum covers a name, but it is written twice.
    const local = this.bytes(offset + 30, this.number(offset + 26, 2));
    const isNamed = local.length === rawName.length && local.every((byte, at) => byte === rawName[at]);
    if (this.number(offset, 4) !== 0x04034b50 || !isNamed) throw this.damaged(`“${name}” is not where it should be`);
    return this.bytes(offset + 30 + local.length + this.number(offset + 28, 2), packed);
  }

  /** Expands a file a chunk at a time and keeps none of it. It stops as soon as there is more than was declared. */
  async check(member: Member, pause: () => Promise<void> | void): Promise<void> {
    const data = this.data(member);
    const altered = (): Problem => this.damaged(`“${member.name}” is not as it was packed`);
    let [size, crc] = [0, 0];
    const take = (chunk: Uint8Array): void => {
      size += chunk.length;
      crc = crc32(chunk, crc);
    };
    const stream = member.method ? new Inflate(take) : { push: take };
    for (let at = 0; at < data.length && size <= member.size; at += CHUNK) {
      await pause();
      try {
        stream.push(data.subarray(at, at + CHUNK), at + CHUNK >= data.length);
      } catch {
        throw altered();
      }
    }
    if (size !== member.size || crc !== member.crc) throw altered();
  }

  /** Only for a file that has been checked. */
  content(member: Member): Uint8Array {
    const data = this.data(member);
    if (!member.size) return new Uint8Array();
    return member.method ? inflateSync(data, { out: new Uint8Array(member.size) }) : data;
  }
}

function decodeName(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => CP437[byte - 128] ?? String.fromCharCode(byte)).join("");
  }
}

// The zip's comment, by which a backup is known whatever it is called.
import { isZip } from "./zip";

const MARK = "Binder backup\n";

export interface Label {
  /** Where the binder is in the zip. */
  binder: string;
  /** Which project it is a backup of. */
  origin: string;
}

/** Null for any file but a backup. */
export function labelOf(zip: Uint8Array): Label | null {
  if (!isZip(zip)) return null;
  const tail = new TextDecoder().decode(zip.subarray(-10_000));
  const at = tail.lastIndexOf(MARK);
  const [binder, origin, more] = tail.slice(at + MARK.length).split("\n");
  // A backup that is stored within another zip is followed by that zip's own end.
  return at >= 0 && binder && origin && more === undefined && !origin.includes("\0") ? { binder, origin } : null;
}

/** Joins the chunks of a zip, which ends with the length of its comment and then that. */
export function withLabel(chunks: readonly Uint8Array[], { binder, origin }: Label): Uint8Array {
  const text = new TextEncoder().encode(`${MARK}${binder}\n${origin}`);
  const zip = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, text.length));
  let at = 0;
  for (const chunk of chunks) {
    zip.set(chunk, at);
    at += chunk.length;
  }
  new DataView(zip.buffer).setUint16(at - 2, text.length, true);
  zip.set(text, at);
  return zip;
}

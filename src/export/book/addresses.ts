/** An address that is harmless and that every reader accepts, or null. */
export function safeAddress(typed: string): string | null {
  const whole = typed.trim().replace(/^\/\//, "https://");
  if (!/^(?:(?:https?|ftps?):\/\/|(?:mailto|tel|sms|geo|urn):)[^/]/i.test(whole)) return null;
  try {
    const { href, hostname } = new URL(whole);
    if (hostname && !/^(?:[a-z0-9](?:[a-z0-9-]*[a-z0-9])?(?:\.|$))+$/.test(hostname.slice(0, 254))) return null;
    const [address = "", ...fragment] = href
      .replace(/%(?![0-9a-f]{2})|[^\w\-.~:/?#@!$&'()*+,;=%]/gi, encodeURIComponent)
      .split("#");
    return fragment.length ? `${address}#${fragment.join("%23")}` : address;
  } catch {
    return null;
  }
}

/** An address as a person would read it. */
export function decodeLoosely(address: string): string {
  try {
    return decodeURI(address).replace(/\p{C}/gu, "");
  } catch {
    return address;
  }
}

// LZMA-JS stores text in Java's form of UTF-8: each UTF-16 unit by itself, and U+0000 in two bytes. What its users have
// stored must give the same strings here, and the other way round.

const UNITS_AT_ONCE = 8192;

export function encodeText(text: string): Uint8Array {
  const bytes = new Uint8Array(3 * text.length);
  let size = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const followers = unit >= 0x800 ? 2 : unit >= 0x80 || unit === 0 ? 1 : 0;
    bytes[size++] = followers === 0 ? unit : (followers === 2 ? 0xe0 : 0xc0) | (unit >> (6 * followers));
    for (let left = followers - 1; left >= 0; left--) bytes[size++] = 0x80 | ((unit >> (6 * left)) & 0x3f);
  }
  return bytes.subarray(0, size);
}

/** The text, or undefined if the bytes are none: if they hold a null, or are not in that form. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const parts: string[] = [];
  const units: number[] = [];
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at++] ?? 0;
    const leadingOnes = Math.clz32(~lead << 24);
    if (lead === 0 || leadingOnes === 1 || leadingOnes > 3) return undefined;
    let unit = lead & (0x7f >> leadingOnes);
    for (let left = leadingOnes - 1; left > 0; left--) {
      const follower = bytes[at++] ?? 0;
      if (follower >> 6 !== 2) return undefined;
      unit = (unit << 6) | (follower & 0x3f);
    }
    if (units.push(unit) === UNITS_AT_ONCE) parts.push(String.fromCharCode(...units.splice(0)));
  }
  return parts.join("") + String.fromCharCode(...units);
}

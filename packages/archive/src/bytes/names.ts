import { concatBytes, LzmaError, once } from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";

// A file's name is any bytes. In one that is not UTF-8, each byte over 127 is kept as a lone surrogate.
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

// With ignoreBOM, a name that starts with U+FEFF keeps it.
const strictUtf8 = /* @__PURE__ */ once(() => new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }));

/** The text that these bytes are in UTF-8, if they are any. */
export function utf8Text(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8().decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * A stored path as an entry's name, exactly: with replacement characters, two names could become one. Bytes that are
 * not UTF-8 are read in `encoding`. Without one, those over 127 become U+DC80 to U+DCFF, and are bytes again on disk.
 */
export function decodeName(bytes: Uint8Array, encoding?: string): string {
  const text = utf8Text(bytes);
  if (text !== undefined) return text;
  if (!encoding)
    return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : ESCAPE_BASE + byte)).join("");
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const fault = `The name ${quoted(new TextDecoder().decode(bytes))} is neither UTF-8 nor ${encoding}`;
    throw new LzmaError("UNSUPPORTED", fault, { option: "nameEncoding" });
  }
}

export function hasEscapedBytes(name: string): boolean {
  return ESCAPED_BYTE.test(name);
}

/** The bytes that a name stands for: the reverse of {@link decodeName} without an encoding. */
export function encodeName(name: string): Uint8Array {
  const encoder = new TextEncoder();
  const bytesOf = (part: string, index: number): Uint8Array =>
    index % 2 === 0 ? encoder.encode(part) : Uint8Array.of(part.charCodeAt(0) - ESCAPE_BASE);
  return concatBytes(name.split(ESCAPED_BYTE).map(bytesOf));
}

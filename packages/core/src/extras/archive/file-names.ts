import { concatBytes } from "../../base/bytes.js";
import { once } from "../../base/once.js";

// A file's name is any bytes. In one that is not UTF-8, each byte over 127 is kept as a lone surrogate.
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/gu;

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

/** The character that stands for a byte in a name that is not UTF-8. */
export function escapedByte(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : ESCAPE_BASE + byte);
}

/** A name that loses none of its bytes: with replacement characters, two names could become one. */
export function nameFromBytes(bytes: Uint8Array): string {
  return utf8Text(bytes) ?? Array.from(bytes, escapedByte).join("");
}

/** A name with each of its escaped bytes written another way. */
export function replaceEscapedBytes(name: string, textOf: (byte: number) => string): string {
  return name.replace(ESCAPED_BYTE, (char) => textOf(char.charCodeAt(0) - ESCAPE_BASE));
}

/** The bytes that a name stands for. Those that are not UTF-8 are held in it as U+DC80 to U+DCFF. */
export function encodeName(name: string): Uint8Array {
  const encoder = new TextEncoder();
  const bytesOf = (part: string, index: number): Uint8Array =>
    index % 2 === 0 ? encoder.encode(part) : Uint8Array.of(part.charCodeAt(0) - ESCAPE_BASE);
  return concatBytes(name.split(ESCAPED_BYTE).map(bytesOf));
}

/** Whether a name holds bytes that are not UTF-8. */
export function hasEscapedBytes(name: string): boolean {
  return name.search(ESCAPED_BYTE) >= 0;
}

import { ValueError } from "../errors.js";
import { type Codec, INCOMPLETE } from "./codec.js";

export const ERROR_HANDLERS = [
  "strict",
  "ignore",
  "replace",
  "backslashreplace",
  "surrogateescape",
  "xmlcharrefreplace",
] as const;

export interface Transcoding {
  /** The name of the encoding, for messages. */
  name: string;
  codec: Codec;
  errors: (typeof ERROR_HANDLERS)[number];
}

/** `surrogateescape` carries the bytes 0x80 to 0xff as the lone surrogates from here plus 0x80. */
const ESCAPE_BASE = 0xdc00;
/** No character is longer, so only this many bytes at the end of a chunk can be the start of one. */
const MAX_PARTIAL_SIZE = 3;

function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, "0");
}

function replacementText(bytes: number[], offset: number, { name, errors }: Transcoding): string {
  if (errors === "ignore") return "";
  if (errors === "replace") return "\ufffd";
  if (errors === "backslashreplace") return bytes.map((byte) => `\\x${hex(byte, 2)}`).join("");
  if (errors === "surrogateescape" && bytes.every((byte) => byte >= 0x80)) {
    return String.fromCharCode(...bytes.map((byte) => ESCAPE_BASE + byte));
  }
  const shown = bytes.map((byte) => `0x${hex(byte, 2)}`).join(" ");
  throw new ValueError("CORRUPT", `The data is not valid ${name}: it has ${shown} at byte ${offset}`);
}

function replacementBytes(codePoint: number, { name, codec, errors }: Transcoding): readonly number[] {
  const encoded = (text: string): number[] => [...text].flatMap((char) => codec.encode(char.charCodeAt(0)) ?? []);
  if (errors === "ignore") return [];
  if (errors === "replace") return encoded("?");
  if (errors === "xmlcharrefreplace") return encoded(`&#${codePoint};`);
  if (errors === "backslashreplace") {
    const [letter, digits] = codePoint < 0x100 ? ["x", 2] : codePoint < 0x10000 ? ["u", 4] : ["U", 8];
    return encoded(`\\${letter}${hex(codePoint, digits)}`);
  }
  const byte = codePoint - ESCAPE_BASE;
  if (errors === "surrogateescape" && byte >= 0x80 && byte <= 0xff && encoded("?").length === 1) return [byte];
  throw new ValueError("USAGE", `The encoding ${name} cannot hold U+${hex(codePoint, 4).toUpperCase()}`);
}

/** Bytes to decode. */
export interface Chunk {
  bytes: Uint8Array;
  /** Where they start in the data. */
  offset: number;
  isLast: boolean;
}

/** Decodes the whole characters of a chunk, stopping once the text is `maxLength` long. `size` is the bytes used. */
export function decodeSlowly(chunk: Chunk, how: Transcoding, maxLength = Infinity): { text: string; size: number } {
  const { bytes, offset, isLast } = chunk;
  let text = "";
  let size = 0;
  while (size < bytes.length && text.length < maxLength) {
    const [codePoint, taken] = how.codec.scan(bytes, size);
    if (codePoint === INCOMPLETE && !isLast) break;
    if (codePoint >= 0) text += String.fromCodePoint(codePoint);
    else text += replacementText([...bytes.subarray(size, size + taken)], offset + size, how);
    size += taken;
  }
  return { text, size };
}

/** As {@link decodeSlowly} for a whole chunk, by the runtime's decoder where the bytes are valid. */
export function decode(chunk: Chunk, how: Transcoding): { text: string; size: number } {
  const { bytes, isLast } = chunk;
  const { codec } = how;
  if (!codec.decodeValid) return decodeSlowly(chunk, how);
  let size = isLast ? bytes.length : Math.max(0, bytes.length - MAX_PARTIAL_SIZE);
  while (size < bytes.length && codec.scan(bytes, size)[0] !== INCOMPLETE) size++;
  const text = codec.decodeValid(bytes.subarray(0, size));
  return text === undefined ? decodeSlowly(chunk, how) : { text, size };
}

export function encode(text: string, how: Transcoding): Uint8Array {
  const valid = how.codec.encodeValid?.(text);
  if (valid) return valid;
  const bytes: number[] = [];
  for (const char of text) {
    const codePoint = char.codePointAt(0) as number;
    bytes.push(...(how.codec.encode(codePoint) ?? replacementBytes(codePoint, how)));
  }
  return Uint8Array.from(bytes);
}

import { once } from "@xzkit/core";
import { type Codec, INCOMPLETE, INVALID, isSurrogate, type Scanned } from "./codec.js";

const utf8Decoder = /* @__PURE__ */ once(() => new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }));
const utf8Encoder = /* @__PURE__ */ once(() => new TextEncoder());

/** A fault takes the longest start of a valid sequence, as the Unicode Standard advises and Python does. */
function scanUtf8(bytes: Uint8Array, at: number): Scanned {
  const lead = bytes[at] as number;
  if (lead < 0x80) return [lead, 1];
  if (lead < 0xc2 || lead > 0xf4) return [INVALID, 1];
  const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // These bounds on the second byte rule out overlong forms, surrogates and what lies past U+10FFFF.
  const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  let codePoint = lead & (0x7f >> size);
  for (let i = 1; i < size; i++) {
    const byte = bytes[at + i];
    if (byte === undefined) return [INCOMPLETE, i];
    if (i === 1 ? byte < least || byte > most : byte >> 6 !== 2) return [INVALID, i];
    codePoint = (codePoint << 6) | (byte & 0x3f);
  }
  return [codePoint, size];
}

export const utf8: Codec = {
  scan: scanUtf8,
  encode: (point) => (isSurrogate(point) ? undefined : [...utf8Encoder().encode(String.fromCodePoint(point))]),
  decodeValid(bytes) {
    try {
      return utf8Decoder().decode(bytes);
    } catch {
      return undefined;
    }
  },
  encodeValid: (text) => (/\p{Surrogate}/u.test(text) ? undefined : utf8Encoder().encode(text)),
};

/** UTF-16 or UTF-32, by the size of a unit in bytes. */
export function wideCodec(unitSize: 2 | 4, isLittleEndian: boolean): Codec {
  const shifts = Array.from({ length: unitSize }, (_, i) => 8 * (isLittleEndian ? i : unitSize - 1 - i));
  const unitAt = (bytes: Uint8Array, at: number): number =>
    shifts.reduce((unit, shift, i) => unit | ((bytes[at + i] as number) << shift), 0) >>> 0;
  const bytesOf = (unit: number): number[] => shifts.map((shift) => (unit >> shift) & 0xff);
  return {
    scan(bytes, at) {
      const left = bytes.length - at;
      if (left < unitSize) return [INCOMPLETE, left];
      const unit = unitAt(bytes, at);
      if (!isSurrogate(unit)) return [unit > 0x10ffff ? INVALID : unit, unitSize];
      if (unitSize === 4 || unit >= 0xdc00) return [INVALID, unitSize];
      if (left < 4) return [INCOMPLETE, left];
      const low = unitAt(bytes, at + 2) - 0xdc00;
      return low >= 0 && low < 0x400 ? [0x10000 + ((unit - 0xd800) << 10) + low, 4] : [INVALID, 2];
    },
    encode(codePoint) {
      if (isSurrogate(codePoint)) return undefined;
      if (unitSize === 4 || codePoint < 0x10000) return bytesOf(codePoint);
      const pair = String.fromCodePoint(codePoint);
      return [...bytesOf(pair.charCodeAt(0)), ...bytesOf(pair.charCodeAt(1))];
    },
  };
}

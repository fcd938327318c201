/** In place of a code point: bytes that are no character. */
export const INVALID = -1;
/** In place of a code point: the start of a character whose rest is missing. */
export const INCOMPLETE = -2;

/** The first character of some bytes, and how many of them it takes. */
export type Scanned = readonly [codePoint: number, size: number];

/** A text encoding, one character at a time. */
export interface Codec {
  /** The character at `at`, which lies within `bytes`. */
  scan(bytes: Uint8Array, at: number): Scanned;
  /** The bytes of a character, or undefined if the encoding lacks it. */
  encode(codePoint: number): readonly number[] | undefined;
  /** The runtime's quicker way for bytes that are all whole and valid characters; undefined for any others. */
  decodeValid?(bytes: Uint8Array): string | undefined;
  /** The runtime's quicker way for text that it can encode entirely; undefined for any other. */
  encodeValid?(text: string): Uint8Array | undefined;
}

export function isSurrogate(codePoint: number): boolean {
  return codePoint >= 0xd800 && codePoint <= 0xdfff;
}

/** The length of a text as Python counts it. */
export function countCodePoints(text: string): number {
  return text.length - (text.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);
}

import type { Lzma2Options } from "./options.js";

/** The three numbers that shape LZMA's statistics. */
export interface Model {
  lc: number;
  lp: number;
  pb: number;
}

export const MAX_LZMA2_LITERAL_BITS: number = 4;

export function modelOf({ lc = 3, lp = 0, pb = 2 }: Lzma2Options): Model {
  return { lc, lp, pb };
}

/** How many bits select a literal's coder. */
export function literalBitsOf(options: Lzma2Options): number {
  const { lc, lp } = modelOf(options);
  return lc + lp;
}

/** The bytes that the literal coders take. */
export function literalCodersSize(literalBits: number): number {
  return 0x600 << literalBits;
}

/** The byte that stores a model, in LZMA1's properties and in LZMA2's chunk headers. */
export function packModel({ lc, lp, pb }: Model): number {
  return (pb * 5 + lp) * 9 + lc;
}

export function unpackModel(byte: number): Model | undefined {
  const pb = Math.floor(byte / 45);
  return pb <= 4 ? { lc: byte % 9, lp: Math.floor(byte / 9) % 5, pb } : undefined;
}

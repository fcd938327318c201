import { type PresetLevel, parsePreset } from "@xzkit/core";
import type { Lzma2Options } from "./options.js";

export const MIN_DICTIONARY: number = 4096;
export const MAX_LZMA2_LITERAL_BITS: number = 4;

/** xz's dictionary sizes, as powers of two. */
const DICTIONARY_BITS = [18, 20, 21, 22, 22, 23, 23, 24, 25, 26] as const;

/** The three numbers that shape LZMA's statistics. */
export interface Model {
  lc: number;
  lp: number;
  pb: number;
}

export function presetOf({ preset }: Lzma2Options): PresetLevel {
  return parsePreset(preset) ?? { level: 6, extreme: false };
}

export function dictionarySizeOf(options: Lzma2Options): number {
  return options.dict_size ?? 2 ** (DICTIONARY_BITS[presetOf(options).level] ?? 0);
}

export function modelOf({ lc = 3, lp = 0, pb = 2 }: Lzma2Options): Model {
  return { lc, lp, pb };
}

export function literalBitsOf(options: Lzma2Options): number {
  const { lc, lp } = modelOf(options);
  return lc + lp;
}

/** The part of the preset dictionary that a match can reach. */
export function presetBytesOf(options: Lzma2Options): Uint8Array | undefined {
  return options.preset_dict?.length ? options.preset_dict.subarray(-dictionarySizeOf(options)) : undefined;
}

/** The bytes that the literal coders take. */
export function literalCodersSize(literalBits: number): number {
  return 0x600 << literalBits;
}

import { type PresetLevel, parsePreset } from "@xzkit/core";
import type { Lzma2Options } from "./options.js";

export const MIN_DICTIONARY: number = 4096;

/** xz's dictionary sizes, as powers of two. */
const DICTIONARY_BITS = [18, 20, 21, 22, 22, 23, 23, 24, 25, 26] as const;

export function presetOf({ preset }: Lzma2Options): PresetLevel {
  return parsePreset(preset) ?? { level: 6, extreme: false };
}

export function dictionarySizeOf(options: Lzma2Options): number {
  return options.dict_size ?? 2 ** (DICTIONARY_BITS[presetOf(options).level] ?? 0);
}

/** The part of the preset dictionary that a match can reach. */
export function presetDictionaryOf(options: Lzma2Options): Uint8Array | undefined {
  return options.preset_dict?.length ? options.preset_dict.subarray(-dictionarySizeOf(options)) : undefined;
}

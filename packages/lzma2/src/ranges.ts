import { MIN_DICTIONARY } from "./presets.js";

export type Range = readonly [least: number, most: number];

/** The values of the options that files store. */
export const RANGES: Readonly<Record<"dict_size" | "lc" | "lp" | "pb" | "size", Range>> = {
  dict_size: [MIN_DICTIONARY, 2 ** 32 - 1],
  lc: [0, 8],
  lp: [0, 4],
  pb: [0, 4],
  size: [0, 2 ** 53 - 1],
};

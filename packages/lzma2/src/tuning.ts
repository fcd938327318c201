import type { Preset, Tuning } from "@xzkit/core";
import { searchOf } from "./encoder/search.js";
import { MAX_LZMA2_LITERAL_BITS, modelOf } from "./model.js";
import type { Lzma2Options } from "./options.js";

const LEVELS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
/** The last steps of a deep search gain far less than this mode does in their time. */
const THOROUGH: Lzma2Options = { mode: "thorough", depth: 96 };

/** Text has no alignment, and tables have one that literals can share. */
function alignments(): Lzma2Options[] {
  return [{ pb: 0 }, { pb: 1, lp: 1 }, { pb: 2, lp: 2, lc: 2 }, { pb: 3, lp: 3, lc: 1 }, { pb: 4, lp: 0 }];
}

/** It stays within LZMA2's limit for LZMA1 too, as xz reads no more. */
function contexts(options: Lzma2Options): Lzma2Options[] {
  const { lc, lp } = modelOf(options);
  const choices = new Set([0, 2, MAX_LZMA2_LITERAL_BITS - lp]);
  return [...choices].filter((choice) => choice !== lc && choice + lp <= MAX_LZMA2_LITERAL_BITS).map((lc) => ({ lc }));
}

/** Two presets give the same size where they differ only in dictionaries that are both larger than the input. */
function distinctPresets(size: number): Preset[] {
  const presets: Preset[] = [...LEVELS, ...LEVELS.map((level) => `${level}e` as const)];
  const effectOf = (preset: Preset): string => {
    const search = searchOf({ preset });
    return JSON.stringify({ ...search, dictionarySize: Math.min(search.dictionarySize, size + 1) });
  };
  return [...new Map(presets.reverse().map((preset) => [effectOf(preset), preset])).values()].reverse();
}

export const lzmaTuning: Tuning = {
  rounds: [alignments, (dict) => contexts(dict as Lzma2Options), () => [{ mf: "bt3" }], () => [THOROUGH]],
  presets: distinctPresets,
};

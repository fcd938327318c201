import { isPreset, optionError, PRESET_EXPECTATION, type Preset } from "@xzkit/core";
import { searchOf } from "./encoder/search.js";
import { modelOf } from "./model.js";
import type { Lzma2Options } from "./options.js";

/** Every option that a preset stands for, in LZMA2 and LZMA1. */
export function presetOptions(preset: Preset): Lzma2Options {
  if (!isPreset(preset)) throw optionError("preset", PRESET_EXPECTATION);
  const { dictionarySize, mode, niceLength, finder, depth } = searchOf({ preset });
  return { dict_size: dictionarySize, ...modelOf({}), mode, nice_len: niceLength, mf: finder, depth };
}

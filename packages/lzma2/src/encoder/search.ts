import type { Lzma2Options, MatchFinder, Mode } from "../options.js";
import { dictionarySizeOf, presetOf } from "../presets.js";
import { MATCH_FINDERS, type Structure } from "./match-finders.js";

/** How the encoder looks for matches, with nothing left to a default. */
export interface Search {
  dictionarySize: number;
  isOptimal: boolean;
  finder: MatchFinder;
  structure: Structure;
  hashedBytes: number;
  niceLength: number;
  depth: number;
}

type Effort = readonly [mode: Mode, finder: MatchFinder, niceLength: number, depth: number];

const STRONG: Effort = ["normal", "bt5", 64, 0];
const EXTREME: Effort = ["normal", "bt4", 273, 512];
const EFFORTS: readonly Effort[] = [
  ["fast", "hr5", 64, 8],
  ["fast", "hr5", 128, 8],
  ["fast", "hc5", 273, 16],
  ["fast", "hc5", 273, 32],
  ["normal", "bt5", 16, 0],
  ["normal", "bt5", 32, 0],
];

export function searchOf(options: Lzma2Options): Search {
  const { level, extreme } = presetOf(options);
  const [mode, presetFinder, presetNice, presetDepth] = extreme ? EXTREME : (EFFORTS[level] ?? STRONG);
  // The schema has turned a number into its name.
  const finder = (options.mf ?? presetFinder) as MatchFinder;
  const { structure, hashedBytes } = MATCH_FINDERS[finder];
  const niceLength = options.nice_len ?? presetNice;
  const automaticDepth = structure.baseDepth + (niceLength >> structure.depthShift);
  return {
    dictionarySize: dictionarySizeOf(options),
    isOptimal: (options.mode ?? mode) === "normal",
    finder,
    structure,
    hashedBytes,
    niceLength,
    depth: (options.depth ?? presetDepth) || automaticDepth,
  };
}

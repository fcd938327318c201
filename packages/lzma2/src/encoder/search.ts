import type { Lzma2Options, MatchFinder, Mode } from "../options.js";
import { dictionarySizeOf, presetOf } from "../presets.js";
import { MATCH_FINDERS, type Structure } from "./match-finders.js";

/** How the encoder looks for matches, with nothing left to a default. */
export interface Search {
  dictionarySize: number;
  mode: Mode;
  finder: MatchFinder;
  structure: Structure;
  hashedBytes: number;
  niceLength: number;
  depth: number;
  /** The optimal parser passes over a position if the next costs less than this much more, in sixteenths of a bit. */
  haste: number;
  /** How many bytes a landmark stands for: the shortest repeat that a hint finds. */
  keyLength: number;
}

type Effort = readonly [mode: Mode, finder: MatchFinder, niceLength: number, depth: number];

/** No position is so much dearer than the next. */
const NO_HASTE = -1_000_000;

const STRONG: Effort = ["normal", "bt5", 64, 0];
const EXTREME: Effort = ["normal", "bt4", 273, 512];
const EFFORTS: readonly Effort[] = [
  ["fast", "hr5", 64, 8],
  ["fast", "hr5", 128, 8],
  ["fast", "hc5", 273, 16],
  ["fast", "hc5", 273, 48],
  ["normal", "hr6", 64, 8],
  ["normal", "bt5", 48, 20],
  ["normal", "bt5", 64, 32],
];

/** A shallow search asks for speed. Since this follows the depth, options that spell a preset out give its bytes. */
function hasteAt(depth: number): number {
  if (depth <= 8) return 8;
  if (depth <= 20) return 12;
  return depth <= 32 ? 3 : NO_HASTE;
}

/** Rows and chains lack all but the latest matches, so hints bring them short ones too. */
const SHORT_KEY = 24;

/** Trees want only repeats whose middle they can leave out. The nearest source of a shorter key often ends too soon. */
function treeKeyLength(niceLength: number): number {
  return niceLength > 128 ? 512 : 128;
}

export function searchOf(options: Lzma2Options): Search {
  const { level, extreme } = presetOf(options);
  const [mode, presetFinder, presetNice, presetDepth] = extreme ? EXTREME : (EFFORTS[level] ?? STRONG);
  // The schema has turned a number into its name.
  const finder = (options.mf ?? presetFinder) as MatchFinder;
  const { structure, hashedBytes } = MATCH_FINDERS[finder];
  const niceLength = options.nice_len ?? presetNice;
  const automaticDepth = structure.baseDepth + (niceLength >> structure.depthShift);
  const depth = (options.depth ?? presetDepth) || automaticDepth;
  return {
    dictionarySize: dictionarySizeOf(options),
    mode: (options.mode ?? mode) as Mode,
    finder,
    structure,
    hashedBytes,
    haste: hasteAt(depth),
    keyLength: structure.searchesAhead ? treeKeyLength(niceLength) : SHORT_KEY,
    niceLength,
    depth,
  };
}

/** The nearest thing to a search by trees that chains can do. They must try more candidates to find the same. */
export function withChains(search: Search): Search {
  const { structure } = MATCH_FINDERS.hc4;
  return {
    ...search,
    structure,
    keyLength: SHORT_KEY,
    hashedBytes: Math.min(search.hashedBytes, 5),
    depth: Math.min(2 * search.depth, 512),
  };
}

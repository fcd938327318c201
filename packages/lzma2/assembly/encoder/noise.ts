// LZMA makes random bytes about 1.4% larger. Data with less redundancy than that ends up stored, so it need not be parsed.
import { longestOf } from "../finder/matches";
import { batchEnd } from "../finder/settings";
import { addMainMatches } from "../finder/structures";
import { LITERAL_CODER_SIZE, literalCoderOffset } from "../model";
import { HISTOGRAM, HISTOGRAM_SIZE } from "./layout";

/** Fewer bytes say too little. */
const MIN_SAMPLE: u32 = 4096;
/** The histogram has room for so many literal coders, which is all that LZMA2 allows. */
const MAX_CODERS: u32 = 16;
const PROBE_INTERVAL: u32 = 8;
/** Matches shorter than this come by chance. */
const TELLING_LENGTH: u32 = 7;
/** A repeat that fills this many probes saves a few tenths of a percent of a batch. */
const MAX_TELLING_PROBES: u32 = 4;

function hasRepeats(start: usize): bool {
  let telling: u32 = 0;
  for (let at = start; at < batchEnd && telling <= MAX_TELLING_PROBES; at += PROBE_INTERVAL) {
    telling += <u32>(longestOf(addMainMatches(at, 0)) >= TELLING_LENGTH);
  }
  return telling > MAX_TELLING_PROBES;
}

/** Counts the pairs of positions that have the same byte in the same literal coder, against those that chance gives. */
function isSkewed(start: usize, coders: u32): bool {
  memory.fill(HISTOGRAM, 0, HISTOGRAM_SIZE);
  const end = batchEnd;
  let pairs: u64 = 0;
  for (let at = start; at < end; at++) {
    const bin = (((literalCoderOffset(at) / LITERAL_CODER_SIZE) << 8) + load<u8>(at)) << 1;
    const count = <u32>load<u16>(bin, HISTOGRAM);
    store<u16>(bin, count + 1, HISTOGRAM);
    pairs += count;
  }
  const size = <u64>(end - start);
  const byChance = (size * size) / (512 * coders);
  // A sixteenth more pairs are a redundancy of about 0.5%.
  return pairs > byChance + (byChance >> 4);
}

/** Whether the batch, from `start` on, holds nothing that LZMA could use. */
export function isNoise(start: usize, coders: u32): bool {
  return coders <= MAX_CODERS && batchEnd - start >= MIN_SAMPLE && !isSkewed(start, coders) && !hasRepeats(start);
}

import { chainMemusage, type EncoderSettings, threadMemusage, workersWithin } from "@xzkit/core";
import { blockSizeOf, compressedBound } from "../block-size.js";
import { chainOf, filterFlagsOf } from "../format/filter-flags.js";

/** The most memory that it takes to read a file written with these settings. */
export function readingMemusage(settings: EncoderSettings): number {
  // A reader sees the options only as the header stores them, with the dictionary size rounded up.
  const coder = chainMemusage(chainOf(filterFlagsOf(settings.chain), settings.registry), "decoder");
  const blockSize = blockSizeOf(settings);
  const perThread = threadMemusage(coder, compressedBound(blockSize), blockSize);
  const { threads = 1, memoryBudget = Infinity } = settings;
  if (threads < 2 || blockSize === Infinity) return coder;
  // Blocks that compress well leave room for more workers than the worst case does, but never pass the budget.
  return workersWithin(settings, perThread) === threads ? threads * perThread : Math.max(coder, memoryBudget);
}

import { type Container, chainMemusage, type EncoderSettings, startsWith, type Task } from "@xzkit/core";
import { blockSizeOf, compressedBound } from "../block-size.js";
import { chainOf, filterFlagsOf } from "../format/filter-flags.js";
import { HEADER_MAGIC } from "../format/stream-flags.js";
import { threadMemusage, workersWithin } from "../threads/budget.js";
import { expectedSize } from "./expected-size.js";
import { StreamDecoder } from "./stream-decoder.js";
import { decodeBlockTask } from "./task.js";

const FILTER_LZMA2 = 0x21n;

function memusage(settings: EncoderSettings): number {
  // A reader sees the options only as the header stores them, with the dictionary size rounded up.
  const coder = chainMemusage(chainOf(filterFlagsOf(settings.chain), settings.registry), "decoder");
  const blockSize = blockSizeOf(settings);
  const perThread = threadMemusage(coder, compressedBound(blockSize), blockSize);
  const { threads = 1, memoryBudget = Infinity } = settings;
  if (threads < 2 || blockSize === Infinity) return coder;
  // Blocks that compress well leave room for more workers than the worst case does, but never pass the budget.
  return workersWithin(settings, perThread) === threads ? threads * perThread : Math.max(coder, memoryBudget);
}

/** The .xz format without its encoder, for bundles that only decompress. */
export const xzDecodeOnlyContainer: Container = {
  name: "xz",
  detect: (head, isAll) => startsWith(head, HEADER_MAGIC) ?? (isAll || undefined),
  presetChain: (preset) => [{ id: FILTER_LZMA2, preset }],
  decoder: { create: (settings) => new StreamDecoder(settings), memusage, expectedSize },
};

/** What a worker's script passes to `serveTasks` to decode Blocks. */
export const xzDecodeOnlyTasks: readonly Task[] = [decodeBlockTask];

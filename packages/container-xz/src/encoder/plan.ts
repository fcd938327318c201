import {
  type Chain,
  type Check,
  type CoderContext,
  chainMemusage,
  checkNamed,
  type EncoderSettings,
  gatheringMemusage,
  type Registry,
  threadMemusage,
  workersWithin,
} from "@xzkit/core";
import { blockSizeOf, compressedBound } from "../block-size.js";
import type { FilterFlags } from "../format/block-header.js";
import { CHECK_CRC64, validateCheck } from "../format/check-ids.js";
import { filterFlagsOf } from "../format/filter-flags.js";
import { LARGEST_PART } from "./spool.js";

/** A smaller Block costs about as much to hand over as to encode. */
const MIN_WORKER_BLOCK_SIZE = 64 << 10;
/** Up to this many Blocks, a second worker has so little to do that the chain makes better use of the threads. */
const MAX_BLOCKS_WITHOUT_WORKERS = 1.25;

/** How the Blocks of one chain are written. */
export interface Plan {
  chain: Chain;
  registry: Registry;
  filters: FilterFlags[];
  check: Check;
  blockSize: number;
  /** Whether a Block is held back until its end, so that its header can carry its sizes. */
  statesSizes: boolean;
  /** How many workers may take Blocks. It is 0 or at least 2. */
  workers: number;
  /** What the chain gets when it runs on the calling thread. */
  context: CoderContext;
  /** The most memory that all this takes, in bytes. */
  memusage: number;
}

export function planBlocks(settings: EncoderSettings): Plan {
  const { chain, scheduler, threads = 1, memoryBudget = Infinity, inputSize = Infinity } = settings;
  const filters = filterFlagsOf(chain);
  const check = settings.check ?? checkNamed(settings.registry, CHECK_CRC64);
  validateCheck(check, "OPTIONS");

  const blockSize = blockSizeOf(settings);
  const coder = chainMemusage(chain, "encoder");
  const perThread = threadMemusage(coder, blockSize, compressedBound(blockSize));
  const hasWorkToShare = blockSize >= MIN_WORKER_BLOCK_SIZE && inputSize > blockSize * MAX_BLOCKS_WITHOUT_WORKERS;
  const workers = hasWorkToShare ? workersWithin(settings, perThread) : 0;

  const spoolFor = (size: number): number => compressedBound(size) + LARGEST_PART;
  // Limits that were chosen for xz leave no room for the spool, and the sizes are not worth a refusal.
  const isSpoolWanted = settings.blockSize !== undefined || coder + spoolFor(blockSize) <= settings.memlimit;
  const statesSizes = blockSize !== Infinity && isSpoolWanted;
  const spool = statesSizes ? spoolFor(Math.min(blockSize, inputSize)) : 0;
  const buffers = spool + (workers > 0 ? gatheringMemusage(blockSize) : 0);
  let chainThreads = threads;
  while (chainThreads > 1 && chainMemusage(chain, "encoder", chainThreads) + buffers > memoryBudget) chainThreads--;
  const context = { scheduler, threads: chainThreads, memoryBudget: memoryBudget - buffers };

  const local = chainMemusage(chain, "encoder", chainThreads) + buffers;
  const memusage = workers > 0 ? Math.max(local, workers * perThread) : local;
  return { chain, registry: settings.registry, filters, check, blockSize, statesSizes, workers, context, memusage };
}

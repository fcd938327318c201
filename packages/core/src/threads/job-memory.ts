import type { CoderContext } from "../contract/filter.js";

/** One job in work and one queued behind it, so that a worker never waits for the calling thread. */
export const JOBS_PER_THREAD = 2;
/** A larger job stays on the calling thread, which needs no single buffer for it. */
const MAX_BUFFER_SIZE = 1 << 30;
/** A buffer that grew with its input leaves smaller ones behind, until they are collected. */
const OUTGROWN_SHARE = 1 / 4;

/** The memory that gathering a job of this size takes. */
export function gatheringMemusage(size: number): number {
  return Math.ceil(size * (1 + OUTGROWN_SHARE));
}

/** The memory of one worker's coder and of the jobs in flight for it. */
export function threadMemusage(coder: number, inputSize: number, outputSize: number): number {
  if (Math.max(inputSize, outputSize) > MAX_BUFFER_SIZE) return Infinity;
  return coder + JOBS_PER_THREAD * (gatheringMemusage(inputSize) + outputSize);
}

/** How many workers fit the budget; 0 where fewer than two do, since one gains nothing over the calling thread. */
export function workersWithin({ threads = 1, memoryBudget = Infinity }: CoderContext, perThread: number): number {
  const count = Math.min(threads, Math.floor(memoryBudget / perThread));
  return count >= 2 ? count : 0;
}

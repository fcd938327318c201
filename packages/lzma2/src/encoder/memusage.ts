import { formatSize, LzmaError } from "@xzkit/core";
import { SEGMENT_SIZE } from "./batches.js";
import { BATCH_SIZE, FIXED_MEMORY, PACKED_LISTS_SIZE } from "./kernel.js";
import { type MemoryPlan, MIN_REMOTE_INPUT, planMemory } from "./memory-plan.js";
import { segmentsUnderWay } from "./remote-parsing.js";
import type { Search } from "./search.js";

const MAX_DICTIONARY = 1536 << 20;
const ADDRESS_SPACE = 2 ** 32 - (64 << 10);

/** Beyond this the serial stages leave nothing to gain. */
const MAX_WORKERS = 16;

/** With trees the calling thread has so little to do that it does not count. */
export function workersFor({ structure, dictionarySize }: Search, threads: number): number {
  if (threads < 2 || dictionarySize < MIN_REMOTE_INPUT) return 0;
  return structure.searchesAhead ? Math.min(threads, MAX_WORKERS) : 1;
}

/** With workers, every window also holds the segments that are under way. */
export function planForWorkers(plan: MemoryPlan, workers: number): MemoryPlan {
  return { ...plan, windowSize: plan.windowSize + segmentsUnderWay(workers) * SEGMENT_SIZE };
}

/** The most memory that an encoder takes with this many workers, which may be none. */
export function memoryOf(plan: MemoryPlan, workers: number): number {
  const { literalsSize, offsets, search } = plan;
  if (workers === 0) return FIXED_MEMORY + 2 * literalsSize + plan.windowSize + offsets.end;
  const perThread = FIXED_MEMORY + 2 * literalsSize + planForWorkers(plan, workers).windowSize;
  const lists = search.structure.searchesAhead ? (1.25 * PACKED_LISTS_SIZE) / BATCH_SIZE : 0;
  // A position makes at most eight bytes of sequences, and each worker gets a copy of it.
  const underWay = segmentsUnderWay(workers) * SEGMENT_SIZE * (lists + 8 + workers);
  return perThread + offsets.near + workers * (perThread + offsets.end + PACKED_LISTS_SIZE) + underWay;
}

export function encoderMemory(search: Search, literalBits: number, threads: number): number {
  return memoryOf(planMemory(search, literalBits, Infinity), workersFor(search, threads));
}

/** Whether a worker's kernel could hold its part. */
export function fitsWorker(plan: MemoryPlan, workers: number): boolean {
  return memoryOf(planForWorkers(plan, workers), 0) + PACKED_LISTS_SIZE <= ADDRESS_SPACE;
}

export function checkDictionary({ dictionarySize }: Search): void {
  if (dictionarySize <= MAX_DICTIONARY) return;
  throw new LzmaError("OPTIONS", `dict_size: the encoder takes at most 1.5 GiB, got ${formatSize(dictionarySize)}`);
}

/** Throws once the input has grown so far that its tables no longer fit the kernel's memory. */
export function checkFits(search: Search, literalBits: number, inputSize: number): void {
  const fits = (sized: Search, size: number): boolean =>
    memoryOf(planMemory(sized, literalBits, size), 0) <= ADDRESS_SPACE;
  if (fits(search, inputSize)) return;
  let mebibytes = MAX_DICTIONARY >> 20;
  while (!fits({ ...search, dictionarySize: mebibytes << 20 }, Infinity)) mebibytes--;
  throw new LzmaError(
    "OPTIONS",
    `dict_size: the tables of ${search.finder} for ${formatSize(search.dictionarySize)} do not fit in 32-bit memory; ` +
      `the largest dictionary that does is ${mebibytes} MiB`,
  );
}

import { BATCH_SIZE, OUTPUT_SIZE } from "./kernel.js";
import type { Structure } from "./match-finders.js";
import type { Search } from "./search.js";

/** Comparisons and hashes read this far past the data. */
export const WINDOW_PADDING: number = 32;

const MAX_HEAD_BITS = 24;

/** The sizes of the window and of the match finder's tables, which follow it in the kernel's memory. */
export interface MemoryPlan {
  /** How many bytes before the next position must stay in the window. */
  history: number;
  windowSize: number;
  structure: Structure;
  headBits: number;
  nearBits: number;
  ringSize: number;
  headsSize: number;
  nearSize: number;
  linksSize: number;
}

function roundUp(size: number): number {
  return Math.ceil(size / 64) * 64;
}

/** A plan for at most `inputSize` bytes. For anything from a dictionary's worth up, it is the same. */
export function planMemory(
  { dictionarySize, hashedBytes, structure, isOptimal }: Search,
  inputSize: number,
): MemoryPlan {
  const { headSize, linkSize, fewerBits } = structure;
  const isSmall = inputSize < dictionarySize;
  const reach = Math.min(inputSize, dictionarySize);
  // A chunk that does not shrink is stored from the window.
  const history = Math.max(reach, OUTPUT_SIZE);
  // Moving the window down takes a pass over all the tables, so it should be rare.
  const slack = Math.min(Math.max(reach, 2 << 20), 64 << 20);
  const reachBits = 32 - Math.clz32(Math.max(reach, 256) - 1);
  // A small table is in the cache anyway, so it can be roomier.
  const hashedBits = Math.max(reachBits, Math.min(reachBits + 2, 18));
  const headBits = Math.min(hashedBits - fewerBits, hashedBytes * 8, MAX_HEAD_BITS);
  const nearBits = Math.min(reachBits, isOptimal ? 14 : 12);
  const ringSize = roundUp(isSmall ? reach + 1 : reach + BATCH_SIZE);
  return {
    history,
    windowSize: roundUp(isSmall ? reach : history + slack),
    structure,
    headBits,
    nearBits,
    ringSize,
    headsSize: headSize * 2 ** headBits,
    nearSize: (hashedBytes - 2) * 2 * 2 ** nearBits,
    linksSize: ringSize * linkSize,
  };
}

export function tablesSize({ headsSize, nearSize, linksSize }: MemoryPlan): number {
  return headsSize + nearSize + linksSize;
}

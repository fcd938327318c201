import { literalCodersSize } from "../model.js";
import { GUIDE_LAG, SEGMENT_SIZE } from "./batches.js";
import { BATCH_SIZE, MODEL_SIZE, RIVALS_SIZE } from "./kernel.js";
import type { Search } from "./search.js";

/** Comparisons and hashes read this far past the data. */
export const WINDOW_PADDING: number = 32;
/** The most that a stored chunk of LZMA2 holds. Its bytes come from the window. */
export const MAX_STORED_SIZE: number = 64 << 10;
/** Less input than this is encoded before a worker has started. A smaller dictionary fills before that much is seen. */
export const MIN_REMOTE_INPUT: number = 512 << 10;

const MAX_HEAD_BITS = 23;
const MAX_LANDMARK_BITS = 21;

/** The sizes of the window and of the tables that follow it in the kernel's memory. It travels to workers. */
export interface MemoryPlan {
  search: Search;
  /** The bytes of one set of literal coders. */
  literalsSize: number;
  /** How many bytes before the next position must stay in the window. */
  history: number;
  windowSize: number;
  snapshotSize: number;
  snapshotCount: number;
  landmarkBits: number;
  nearBits: number;
  headBits: number;
  ringSize: number;
  /** Where each table starts, counted from the end of the window. The snapshots come first. */
  offsets: { rivals: number; landmarks: number; near: number; heads: number; links: number; end: number };
}

function roundUp(size: number): number {
  return Math.ceil(size / 64) * 64;
}

/** A plan for at most `inputSize` bytes. For anything from a dictionary's worth up, it is the same. */
export function planMemory(search: Search, literalBits: number, inputSize: number): MemoryPlan {
  const { dictionarySize, hashedBytes, structure, mode } = search;
  const isSmall = inputSize < dictionarySize;
  const reach = Math.min(inputSize, dictionarySize);
  const history = Math.max(reach, MAX_STORED_SIZE);
  // So small a dictionary is chosen to save memory.
  const isFrugal = dictionarySize < MIN_REMOTE_INPUT;
  // Moving the window down takes a pass over all the tables, so it should be rare.
  const slack = isFrugal ? 64 << 10 : Math.min(reach, 32 << 20);
  const reachBits = 32 - Math.clz32(Math.max(reach, 256) - 1);
  // A small table is in the cache anyway, so it can be roomier.
  const hashedBits = Math.max(reachBits, Math.min(reachBits + 3, 18)) - Number(isFrugal && structure.searchesAhead);
  const headBits = Math.min(hashedBits - structure.fewerBits, hashedBytes * 8, MAX_HEAD_BITS);
  const landmarkBits = Math.min(reachBits - 4, MAX_LANDMARK_BITS);
  const nearBits = Math.min(reachBits, mode === "fast" ? 12 : 14);
  const ringSize = roundUp(isSmall ? reach + 1 : reach + BATCH_SIZE);
  const literalsSize = literalCodersSize(literalBits);
  const snapshotSize = MODEL_SIZE + literalsSize;
  const segmentCount = isSmall ? Math.ceil(inputSize / SEGMENT_SIZE) : Infinity;
  const snapshotCount = structure.searchesAhead && !isFrugal ? Math.min(segmentCount, GUIDE_LAG) : 1;

  const rivals = snapshotCount * snapshotSize;
  const landmarks = rivals + (mode === "thorough" ? RIVALS_SIZE : 0);
  const near = landmarks + 4 * 2 ** landmarkBits;
  const heads = near + (hashedBytes - 2) * 2 * 2 ** nearBits;
  const links = heads + structure.headSize * 2 ** headBits;
  return {
    search,
    literalsSize,
    history,
    windowSize: roundUp(isSmall ? reach : history + slack),
    snapshotSize,
    snapshotCount,
    landmarkBits,
    nearBits,
    headBits,
    ringSize,
    offsets: { rivals, landmarks, near, heads, links, end: links + ringSize * structure.linkSize },
  };
}

import { MODEL_END } from "../model";

/** How many positions are searched at a time. The host has the same number. */
export const BATCH_SIZE: usize = 16 << 10;
/** So many positions share one hint. */
export const CELL_SIZE: usize = 16;
export const LIST_SIZE: usize = 32;
export const ROW_SIZE: usize = 32;
export const SNAPSHOT_COUNT: usize = 256;
export const LANE_SIZE: usize = 64;
export const LANE_COUNT: usize = 64;

/** Where a write goes that must not count, which is cheaper than a branch. */
export const SCRAP: usize = (MODEL_END + 63) & ~63;
export const LANES: usize = SCRAP + 64;
/** All the matches of the one position that a parser looks at. */
export const MATCH_LENGTHS: usize = LANES + LANE_COUNT * LANE_SIZE + 64;
export const MATCH_DISTANCES: usize = MATCH_LENGTHS + 320;
export const ROW_SNAPSHOTS: usize = MATCH_DISTANCES + 320 * 4;

/** An entry for each cell of the batch, and one more. */
export const HINTS: usize = ROW_SNAPSHOTS + SNAPSHOT_COUNT * ROW_SIZE;
export const HINTS_SIZE: usize = (BATCH_SIZE / CELL_SIZE) * 4 + 64;

// These have an entry for each position of the batch.
export const QUEUE: usize = HINTS + HINTS_SIZE;
export const ROOTS: usize = QUEUE + BATCH_SIZE * 4 + 64;
export const WAITERS: usize = ROOTS + BATCH_SIZE * 4 + 64;
export const RUN_LENGTHS: usize = WAITERS + BATCH_SIZE * 4;
export const LISTS: usize = RUN_LENGTHS + BATCH_SIZE;
export const FINDER_END: usize = LISTS + BATCH_SIZE * LIST_SIZE;

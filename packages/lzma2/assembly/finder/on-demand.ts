// Chains and rows are searched only where the parser asks, and filled a little ahead of it.
import { addChainedMatches, enterChains } from "./chain";
import { addRowMatches, enterRows } from "./rows";
import { batchEnd, ROWS, structure, windowStart } from "./settings";

/** Positions are entered this many at a time, so that their cache misses overlap. At most `SNAPSHOT_COUNT`. */
const STRIDE: usize = 128;
/** Of a longer match only this much of the end is entered. Its source stands for the rest. */
const KEPT_TAIL: usize = 64;

/** The first position that is not entered yet. */
let entered: usize = 0;

export function resetEntered(): void {
  entered = windowStart;
}

export function rebaseEntered(shift: u32): void {
  entered = max<i32>(entered - shift, windowStart);
}

export function enterUpTo(end: usize): void {
  if (structure === ROWS) enterRows(entered, end);
  else enterChains(entered, end);
  entered = end;
}

/** Adds the matches of `at` to the parser's `count`, and returns the new count. */
export function addMatchesOnDemand(at: usize, count: u32): u32 {
  if (at >= entered) {
    entered = max<i32>(entered, at - KEPT_TAIL);
    enterUpTo(min<usize>(at + STRIDE, batchEnd));
  }
  return structure === ROWS ? addRowMatches(at, count) : addChainedMatches(at, count);
}

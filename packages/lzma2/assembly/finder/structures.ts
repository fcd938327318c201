// The only place where the kernel chooses among the finders' structures. Trees have listed a batch's matches before the
// parser starts. Chains and rows are searched only where it asks, and filled a little ahead of it.
import { addChainedMatches, enterChains } from "./chain";
import { addListedMatches } from "./match-list";
import { addRowMatches, enterRows } from "./rows";
import { batchEnd, structure, windowStart } from "./settings";

// The codes of src/encoder/match-finders.ts. The remaining one is for chains.
const TREES: u32 = 0;
const ROWS: u32 = 2;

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

function addMatchesOnDemand(at: usize, count: u32): u32 {
  if (at >= entered) {
    entered = max<i32>(entered, at - KEPT_TAIL);
    enterUpTo(min<usize>(at + STRIDE, batchEnd));
  }
  return structure === ROWS ? addRowMatches(at, count) : addChainedMatches(at, count);
}

/** Adds the main hash's matches at `at` to `count` matches, and returns the new count. @inline */
export function addMainMatches(at: usize, count: u32): u32 {
  return structure === TREES ? addListedMatches(at, count) : addMatchesOnDemand(at, count);
}

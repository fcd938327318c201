// The only place where the kernel chooses among the finders' structures. Trees have listed a batch's matches before the
// parser starts. Chains and rows are searched only where it asks, and filled a little ahead of it.
import { MAX_MATCH } from "../model";
import { addChainedMatches, enterChains } from "./chain";
import { commonLength } from "./compare";
import { hintAt } from "./landmarks";
import { CELL_SIZE } from "./layout";
import { addListedMatches } from "./match-list";
import { draftMatch, longestOf } from "./matches";
import { addRowMatches, enterRows, fitRowsToBatch } from "./rows";
import { batchEnd, dataEnd, hashedBytes, reachOf, searchLimit, structure, windowStart } from "./settings";

// The codes of src/encoder/match-finders.ts. The remaining one is for chains.
export const TREES: u32 = 0;
const ROWS: u32 = 2;

/** Positions are entered this many at a time, so that their cache misses overlap. At most `SNAPSHOT_COUNT`. */
const STRIDE: usize = 128;
/** Rows forget fast, so of a longer match only this much of the end is entered. Its source stands for the rest. */
const KEPT_TAIL: usize = 64;

/** The first position that is not entered yet. */
let entered: usize = 0;

export function resetEntered(): void {
  entered = windowStart;
}

export function rebaseEntered(shift: u32): void {
  entered = max<i32>(entered - shift, windowStart);
}

/** Comes before a batch's first search. */
export function openBatch(): void {
  if (structure === ROWS) fitRowsToBatch();
}

export function enterUpTo(end: usize): void {
  if (structure === ROWS) enterRows(entered, end);
  else enterChains(entered, end);
  entered = end;
}

/** Rows and chains see only the latest few of a common passage. A hint reaches its longest repeat. */
function addHintedMatch(at: usize, distance: u32, count: u32): u32 {
  const length = commonLength(at, at - distance - 1, min<u32>(searchLimit, dataEnd - at));
  const isLonger = length > max<u32>(longestOf(count), hashedBytes);
  draftMatch(count, length, distance);
  return count + <u32>isLonger;
}

function addMatchesOnDemand(at: usize, count: u32): u32 {
  if (at >= entered) {
    entered = max<i32>(entered, at - select<usize>(KEPT_TAIL, MAX_MATCH, structure === ROWS));
    enterUpTo(min<usize>(at + STRIDE, batchEnd));
  }
  count = structure === ROWS ? addRowMatches(at, count) : addChainedMatches(at, count);
  const here = hintAt(at);
  const next = hintAt(at + CELL_SIZE);
  if (here <= reachOf(at)) count = addHintedMatch(at, here, count);
  if (next <= reachOf(at) && next !== here) count = addHintedMatch(at, next, count);
  return count;
}

/** Adds the main hash's matches at `at` to `count` matches, and returns the new count. @inline */
export function addMainMatches(at: usize, count: u32): u32 {
  return structure === TREES ? addListedMatches(at, count) : addMatchesOnDemand(at, count);
}

// The Burrows-Wheeler transform sorts rotations. In a text that is its own least rotation they have the order of the
// suffixes, so the block is turned to that one first, and a suffix sort does the rest.
import { POSITION_MASK } from "./induce";
import { BLOCK, bucketEndsOf, rotatedOf, stackOf, suffixesOf } from "./layout";
import { sortSuffixes } from "./suffix-sort";
import { wordAt } from "./words";

/** Where the least rotation starts, given the text twice in a row. Each mismatch rules out all that it compared. */
function leastRotation(twice: usize, size: i32): i32 {
  let best = 0;
  let rival = 1;
  for (let shared = 0; rival < size && shared < size; ) {
    const ours = load<u8>(twice + best + shared);
    const theirs = load<u8>(twice + rival + shared);
    if (ours === theirs) {
      shared++;
      continue;
    }
    if (ours < theirs) {
      rival += shared + 1;
    } else {
      best = max(best + shared + 1, rival);
      rival = best + 1;
    }
    shared = 0;
  }
  return best;
}

/** Writes the byte before each suffix to BLOCK, and returns the row of the suffix at `start`. */
function writeLastColumn(text: usize, size: i32, suffixes: usize, start: i32): i32 {
  store<u8>(text - 1, load<u8>(text + size - 1));
  let origin = 0;
  for (let row = 0; row < size; row++) {
    const position = wordAt(suffixes, row) & POSITION_MASK;
    store<u8>(row, load<u8>(text + position - 1), BLOCK);
    if (position === start) origin = row;
  }
  return origin;
}

/** Replaces the block by the last column of its sorted rotations, and returns the row of the block itself. */
export function transform(size: i32): i32 {
  const rotated = rotatedOf(size);
  const suffixes = suffixesOf(size);
  memory.copy(BLOCK + size, BLOCK, size);
  const turn = leastRotation(BLOCK, size);
  memory.copy(rotated, BLOCK + turn, size);
  sortSuffixes<u8>(rotated, size, 256, suffixes, bucketEndsOf(size), stackOf(size));
  return writeLastColumn(rotated, size, suffixes, turn ? size - turn : 0);
}

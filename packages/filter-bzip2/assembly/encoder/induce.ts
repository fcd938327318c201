// A suffix is "falling" if it sorts after the suffix that follows it, and "rising" otherwise. A "valley" is a rising
// suffix after a falling one. (The literature says L, S and LMS.) In each letter's bucket the falling ones come first.
import { addToWord, setWord, wordAt } from "./words";

/** Marks an entry of the suffix array whose predecessor in the text is rising. */
const AFTER_RISING: i32 = 1 << 31;
export const POSITION_MASK: i32 = ~AFTER_RISING;
/** Long loops return this often, which lets the engine swap in optimised code. */
export const SLICE: i32 = 1 << 14;

/** @inline */
export function letterAt<Letter>(text: usize, position: i32): i32 {
  return <i32>load<Letter>(text + (position << alignof<Letter>()));
}

/** @inline */
function placeFalling<Letter>(text: usize, suffixes: usize, ends: usize, position: i32): void {
  const letter = letterAt<Letter>(text, position);
  const before = letterAt<Letter>(text, position - <i32>(position > 0));
  setWord(suffixes, addToWord(ends, letter, 1), position | ((before - letter) & AFTER_RISING));
}

function scanUp<Letter>(text: usize, suffixes: usize, ends: usize, from: i32, to: i32, keepMask: i32): void {
  for (let row = from; row < to; row++) {
    const entry = wordAt(suffixes, row);
    if (entry <= 0) continue;
    setWord(suffixes, row, entry & keepMask);
    placeFalling<Letter>(text, suffixes, ends, entry - 1);
  }
}

function scanDown<Letter>(text: usize, suffixes: usize, ends: usize, from: i32, to: i32): void {
  for (let row = from - 1; row >= to; row--) {
    const entry = wordAt(suffixes, row);
    if (entry >= 0) continue;
    const position = (entry & POSITION_MASK) - 1;
    const letter = letterAt<Letter>(text, position);
    const mark = position ? ~(letter - letterAt<Letter>(text, position - 1)) & AFTER_RISING : 0;
    setWord(suffixes, addToWord(ends, letter, -1) - 1, position | mark);
  }
}

/**
 * Given the valleys at the ends of their buckets and zeros elsewhere, derives the order of the falling suffixes from
 * theirs, and from that the order of the rising ones. With `valleysOnly`, no other entry is positive afterwards.
 */
export function induce<Letter>(
  text: usize,
  size: i32,
  letterCount: i32,
  suffixes: usize,
  starts: usize,
  ends: usize,
  valleysOnly: bool,
): void {
  memory.copy(ends, starts, letterCount << 2);
  placeFalling<Letter>(text, suffixes, ends, size - 1);
  for (let row = 0; row < size; row += SLICE) {
    scanUp<Letter>(text, suffixes, ends, row, min(row + SLICE, size), valleysOnly ? 0 : -1);
  }
  memory.copy(ends, starts + 4, letterCount << 2);
  for (let row = size; row > 0; row -= SLICE) scanDown<Letter>(text, suffixes, ends, row, max(row - SLICE, 0));
}

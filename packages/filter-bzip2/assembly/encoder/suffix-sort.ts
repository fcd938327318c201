// Induced sorting (SA-IS, by Nong, Zhang and Chan), which takes linear time on any text:
// 1. Inducing from the valleys in any order sorts them by their stretch, the text up to the next valley.
// 2. Each stretch is named by its rank. The names form a text of at most half the size, which is sorted the same way.
// 3. That gives the true order of the valleys, and inducing from it gives the order of all suffixes.
import { induce, letterAt, POSITION_MASK } from "./induce";
import { addToWord, setWord, wordAt } from "./words";

function findBuckets<Letter>(text: usize, size: i32, letterCount: i32, starts: usize): void {
  memory.fill(starts, 0, (letterCount + 1) << 2);
  for (let position = 0; position < size; position++) addToWord(starts + 4, letterAt<Letter>(text, position), 1);
  for (let letter = 0; letter < letterCount; letter++) addToWord(starts + 4, letter, wordAt(starts, letter));
}

/** Lists the valleys, the last one first, and returns their number. */
function findValleys<Letter>(text: usize, size: i32, valleys: usize): i32 {
  let count = 0;
  let letter = letterAt<Letter>(text, size - 1);
  let isRising = 0;
  for (let position = size - 1; position > 0; position--) {
    const before = letterAt<Letter>(text, position - 1);
    const isBeforeRising = <i32>(before < letter + isRising);
    setWord(valleys, count, position);
    count += isRising & ~isBeforeRising;
    isRising = isBeforeRising;
    letter = before;
  }
  return count;
}

/** Moves the first `count` entries of the suffix array to the ends of their buckets, in order, and clears the rest. */
function spread<Letter>(text: usize, size: i32, suffixes: usize, count: i32, ends: usize): void {
  memory.fill(suffixes + (count << 2), 0, (size - count) << 2);
  for (let row = count - 1; row >= 0; row--) {
    const position = wordAt(suffixes, row);
    setWord(suffixes, row, 0);
    setWord(suffixes, addToWord(ends, letterAt<Letter>(text, position), -1) - 1, position);
  }
}

function seed<Letter>(text: usize, size: i32, suffixes: usize, valleys: usize, count: i32, ends: usize): void {
  memory.fill(suffixes, 0, size << 2);
  for (let index = 0; index < count; index++) {
    const position = wordAt(valleys, index);
    setWord(suffixes, addToWord(ends, letterAt<Letter>(text, position), -1) - 1, position);
  }
}

/** Moves the positive entries to the end of the array. */
function packValleys(suffixes: usize, size: i32): void {
  for (let row = size - 1, to = row; row >= 0; row--) {
    const entry = wordAt(suffixes, row);
    setWord(suffixes, to, entry);
    to -= <i32>(entry > 0);
  }
}

/** It reads up to three bytes past both. @inline */
function areEqual(first: usize, second: usize, size: i32): bool {
  for (; size > 4 && load<u32>(first) === load<u32>(second); size -= 4) {
    first += 4;
    second += 4;
  }
  return (load<u32>(first) ^ load<u32>(second)) << (32 - (min(size, 4) << 3)) === 0;
}

/** Puts the name of each valley in `names` at half its position, and returns the number of different ones. */
function nameStretches<Letter>(text: usize, valleys: usize, sorted: usize, count: i32, names: usize): i32 {
  // The last stretch runs into the end of the text, so it equals no other. Length 0 says so.
  setWord(names, wordAt(valleys, 0) >> 1, 0);
  for (let index = 1; index < count; index++) {
    const position = wordAt(valleys, index);
    setWord(names, position >> 1, (wordAt(valleys, index - 1) - position + 1) << alignof<Letter>());
  }
  let name = -1;
  let previous: usize = 0;
  let previousLength = -1;
  for (let row = 0; row < count; row++) {
    const position = wordAt(sorted, row);
    const stretch = text + (position << alignof<Letter>());
    const length = wordAt(names, position >> 1);
    name += length === previousLength ? <i32>!areEqual(stretch, previous, length) : 1;
    setWord(names, position >> 1, name);
    previous = stretch;
    previousLength = length;
  }
  return name + 1;
}

/** Sorts the suffixes of a text whose letters are below `letterCount`. Entries need `POSITION_MASK` applied. */
export function sortSuffixes<Letter>(
  text: usize,
  size: i32,
  letterCount: i32,
  suffixes: usize,
  ends: usize,
  stack: usize,
): void {
  const starts = stack;
  const valleys = starts + ((letterCount + 1) << 2);
  findBuckets<Letter>(text, size, letterCount, starts);
  const count = findValleys<Letter>(text, size, valleys);

  if (count > 0) {
    memory.copy(ends, starts + 4, letterCount << 2);
    seed<Letter>(text, size, suffixes, valleys, count, ends);
    induce<Letter>(text, size, letterCount, suffixes, starts, ends, true);
    packValleys(suffixes, size);

    const top = suffixes + ((size - count) << 2);
    const nameCount = nameStretches<Letter>(text, valleys, top, count, suffixes);
    if (nameCount === count) {
      memory.copy(suffixes, top, count << 2);
    } else {
      const last = count - 1;
      for (let at = 0; at < count; at++) setWord(top, at, wordAt(suffixes, wordAt(valleys, last - at) >> 1));
      sortSuffixes<i32>(top, count, nameCount, suffixes, ends, valleys + (count << 2));
      for (let row = 0; row < count; row++) {
        setWord(suffixes, row, wordAt(valleys, last - (wordAt(suffixes, row) & POSITION_MASK)));
      }
    }
  }

  memory.copy(ends, starts + 4, letterCount << 2);
  spread<Letter>(text, size, suffixes, count, ends);
  induce<Letter>(text, size, letterCount, suffixes, starts, ends, false);
}

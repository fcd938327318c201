// What the trees found for one position of the batch, in 32 bytes: a count, six lengths, and six distances.
import { LIST_SIZE, LISTS, MATCH_DISTANCES, MATCH_LENGTHS, SCRAP } from "./layout";
import { batchStart } from "./settings";

const CAPACITY: u32 = 6;
const LENGTHS: usize = 1;
const DISTANCES: usize = 8;

/** @inline */
export function listOf(at: usize): usize {
  return LISTS + (at - batchStart) * LIST_SIZE;
}

/** @inline */
export function closeList(list: usize, appended: u32): void {
  store<u8>(list, min<u32>(appended, CAPACITY));
}

/** How many of a list's bytes are in use. @inline */
export function sizeOfList(list: usize): usize {
  return DISTANCES + ((<usize>load<u8>(list)) << 2);
}

/** @inline */
export function countOfList(list: usize): u32 {
  return load<u8>(list);
}

/** @inline */
export function listedDistance(list: usize, index: u32): u32 {
  return load<u32>(list + (index << 2), DISTANCES);
}

/** Adds a match if `length` is above `best`, without a branch. In a full list it replaces the last. @inline */
export function appendIfLonger(list: usize, appended: u32, length: u32, best: u32, distance: u32): void {
  const index = min<u32>(appended, CAPACITY - 1);
  const target = select<usize>(list, SCRAP, length > best);
  store<u8>(target + index, length, LENGTHS);
  store<u32>(target + (index << 2), distance, DISTANCES);
}

/** Gives every position from `start` to `end` this one match. */
export function fillLists(start: usize, end: usize, length: u32, distance: u32): void {
  const last = listOf(end);
  for (let list = listOf(start); list < last; list += LIST_SIZE) {
    store<u16>(list, 1 | (length << 8));
    store<u32>(list, distance, DISTANCES);
  }
}

/** Adds the list of `at` to the parser's `count` matches, and returns the new count. @inline */
export function addListedMatches(at: usize, count: u32): u32 {
  const list = listOf(at);
  store<u64>(count, load<u64>(list, LENGTHS), MATCH_LENGTHS);
  store<u64>(count << 2, load<u64>(list, DISTANCES), MATCH_DISTANCES);
  store<u64>(count << 2, load<u64>(list, DISTANCES + 8), MATCH_DISTANCES + 8);
  store<u64>(count << 2, load<u64>(list, DISTANCES + 16), MATCH_DISTANCES + 16);
  return count + load<u8>(list);
}

// Matches too short for the main hash. They pay only when they are close, so a table for each length keeps just the low
// 16 bits of the last position with each hash. A stale entry gives a wrong guess, which the comparison rejects.
import { multiplierFor } from "./heads";
import { draftMatch, longestOf } from "./matches";
import { batchStart, dataEnd, hashedBytes, nearBits, nearTables, positionOf, reachOf } from "./settings";

/** @inline */
function nearEntry(shortest: u32, word: u64): usize {
  const hash = <u32>((word * multiplierFor(shortest)) >> (64 - nearBits));
  return nearTables + ((((shortest - 2) << nearBits) + hash) << 1);
}

/** Enters `at` in one table, and adds the guess that it replaces if that is longer than the `count` before. @inline */
function addNearOfLength(shortest: u32, at: usize, count: u32): u32 {
  const word = load<u64>(at);
  const position = positionOf(at);
  const entry = nearEntry(shortest, word);
  const distance = min<u32>((position - 1 - load<u16>(entry)) & 0xffff, reachOf(at));
  store<u16>(entry, position);

  const length = <u32>ctz<u64>(word ^ load<u64>(at - distance - 1)) >> 3;
  const limit = min<u32>(hashedBytes - 1, dataEnd - at);
  const known = max<u32>(longestOf(count), 1);
  draftMatch(count, length, distance);
  return count + <u32>(length - known - 1 < limit - known);
}

/** Starts the parser's matches with the near ones of every length, and returns how many they are. @inline */
export function addNearMatches(at: usize): u32 {
  let count: u32 = 0;
  if (hashedBytes > 2) count = addNearOfLength(2, at, count);
  if (hashedBytes > 3) count = addNearOfLength(3, at, count);
  if (hashedBytes > 4) count = addNearOfLength(4, at, count);
  if (hashedBytes > 5) count = addNearOfLength(5, at, count);
  return count;
}

/** As `addNearMatches`, from the one table that has most of their worth. @inline */
export function addBestNearMatch(at: usize): u32 {
  return hashedBytes > 2 ? addNearOfLength(min<u32>(hashedBytes - 1, 3), at, 0) : 0;
}

/** Enters a position in every table without a search. @inline */
export function enterNear(at: usize): void {
  const word = load<u64>(at);
  for (let length: u32 = 2; length < hashedBytes; length++) store<u16>(nearEntry(length, word), positionOf(at));
}

/** Makes the tables hold the positions from `start` to the batch, and nothing else. */
export function primeNearTables(start: usize): void {
  memory.fill(nearTables, 0, (hashedBytes - 2) << (nearBits + 1));
  for (let at = start; at < batchStart; at++) enterNear(at);
}

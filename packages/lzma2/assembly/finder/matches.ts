// The matches of the position that a parser looks at, each longer and farther than the one before.
import { MATCH_DISTANCES, MATCH_LENGTHS } from "./layout";

/** A match of this length may be longer. */
export const MAX_FOUND_LENGTH: u32 = 255;

/** @inline */
export function lengthAt(index: u32): u32 {
  return load<u8>(index, MATCH_LENGTHS);
}

/** @inline */
export function distanceAt(index: u32): u32 {
  return load<u32>(index << 2, MATCH_DISTANCES);
}

/** The length of the last of `count` matches. With none it reads the zero before the first. @inline */
export function longestOf(count: u32): u32 {
  return load<u8>(count, MATCH_LENGTHS - 1);
}

/** Writes a match after the first `count`. The caller then counts it or not, which needs no branch. @inline */
export function draftMatch(count: u32, length: u32, distance: u32): void {
  store<u8>(count, length, MATCH_LENGTHS);
  store<u32>(count << 2, distance, MATCH_DISTANCES);
}

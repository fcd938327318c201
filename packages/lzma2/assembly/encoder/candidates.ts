// What both parsers choose from beside the finder's matches: repeats of the last four distances.
import { matchLength } from "../finder/compare";
import { dataEnd } from "../finder/settings";
import { MAX_MATCH, MIN_MATCH } from "../model";
import { repOf } from "./context";

/** The longest that a match at `at` can be. @inline */
function roomAt(at: usize): u32 {
  return min<u32>(dataEnd - at, MAX_MATCH);
}

/** @inline */
function repeats(at: usize, context: usize, index: u32): u32 {
  return (<u32>(load<u16>(at - repOf(context, index) - 1) === load<u16>(at))) << index;
}

/** A bit for each of the context's distances at which two bytes or more repeat. @inline */
export function repeatingReps(at: usize, context: usize): u32 {
  const mask = repeats(at, context, 0) | repeats(at, context, 1) | repeats(at, context, 2) | repeats(at, context, 3);
  return select<u32>(mask, 0, dataEnd - at >= MIN_MATCH);
}

/** The whole length of the match at `at` with this distance, whose first `known` bytes agree. */
export function fullLength(at: usize, distance: u32, known: u32): u32 {
  return matchLength(at, at - distance - 1, known, roomAt(at));
}

/** The length of a repeat that `repeatingReps` has found. Unlike `fullLength` it is worth inlining. @inline */
export function repeatLength(at: usize, distance: u32): u32 {
  return matchLength(at, at - distance - 1, MIN_MATCH, roomAt(at));
}

/** Whether one literal and then `distance` reach nearly as far as a new match of `length`, which costs much more. */
export function isOutdoneByLiteral(at: usize, length: u32, distance: u32): bool {
  return load<u8>(at) !== load<u8>(at - distance - 1) && fullLength(at + 1, distance, 0) + 2 >= length;
}

// Hash rows: each hash has a row of the last eight positions that had it. A search gets all its candidates at once, where
// a chain gives one for each cache miss. An entry is the low bits of a position above a tag of further hash bits.
import { matchLength } from "./compare";
import { hashMultiplier } from "./heads";
import { ROW_SIZE, ROW_SNAPSHOTS, SNAPSHOT_COUNT } from "./layout";
import { draftMatch } from "./matches";
import {
  dataEnd,
  dictionarySize,
  hashedBytes,
  headBits,
  heads,
  positionOf,
  reachOf,
  searchDepth,
  searchLimit,
} from "./settings";

/** As many bits as a position can spare. @inline */
function tagBits(): u32 {
  return min<u32>(clz<u32>(dictionarySize), 8);
}

/** What the row of `at` held when `at` was entered, as each entry's difference from its own. @inline */
function snapshotOf(at: usize): usize {
  return ROW_SNAPSHOTS + (at & (SNAPSHOT_COUNT - 1)) * ROW_SIZE;
}

/** @inline */
function pushEntry(row: usize, entry: u32, snapshot: usize): void {
  if (ASC_FEATURE_SIMD) {
    const entries = i32x4.splat(entry);
    const newer = v128.load(row);
    const older = v128.load(row, 16);
    v128.store(row, v128.shuffle<i32>(entries, newer, 3, 4, 5, 6));
    v128.store(row, v128.shuffle<i32>(newer, older, 3, 4, 5, 6), 16);
    v128.store(snapshot, i32x4.sub(entries, newer));
    v128.store(snapshot, i32x4.sub(entries, older), 16);
  } else {
    let incoming = entry;
    for (let offset: usize = 0; offset < ROW_SIZE; offset += 4) {
      const outgoing = load<u32>(row + offset);
      store<u32>(row + offset, incoming);
      store<u32>(snapshot + offset, entry - outgoing);
      incoming = outgoing;
    }
  }
}

export function enterRows(start: usize, end: usize): void {
  const table = heads;
  const multiplier = hashMultiplier();
  const bits = tagBits();
  const tagMask = (1 << bits) - 1;
  const rowShift = <u64>(64 - headBits);
  let stamp = positionOf(start) << bits;
  for (let at = start; at < end; at++, stamp += tagMask + 1) {
    const hash = load<u64>(at) * multiplier;
    pushEntry(table + <usize>(hash >> rowShift) * ROW_SIZE, stamp | (<u32>(hash >> 32) & tagMask), snapshotOf(at));
  }
}

/** A bit for each of four differences whose tags cancel, and which lie from `step` to `step + span`. @inline */
function usableOfFour(differences: usize, step: u32, span: u32): u32 {
  if (ASC_FEATURE_SIMD) {
    const lowered = i32x4.sub(v128.load(differences), i32x4.splat(step));
    const allowed = i32x4.min_u(v128.and(lowered, i32x4.splat(-step)), i32x4.splat(span));
    return i32x4.bitmask(i32x4.eq(lowered, allowed));
  }
  let mask: u32 = 0;
  for (let index: u32 = 0; index < 4; index++) {
    const lowered = load<u32>(differences + (index << 2)) - step;
    mask |= (<u32>(lowered === min<u32>(lowered & -step, span))) << index;
  }
  return mask;
}

/** Adds what the row of `at` holds to the parser's `count` matches, and returns the new count. @inline */
export function addRowMatches(at: usize, count: u32): u32 {
  const snapshot = snapshotOf(at);
  const bits = tagBits();
  const span = reachOf(at) << bits;
  const limit = min<u32>(searchLimit, dataEnd - at);
  let best = hashedBytes - 1;
  let usable = usableOfFour(snapshot, 1 << bits, span) | (usableOfFour(snapshot + 16, 1 << bits, span) << 4);
  for (usable &= (1 << min<u32>(searchDepth, 8)) - 1; usable; usable &= usable - 1) {
    const gap = load<u32>(snapshot + (ctz<u32>(usable) << 2)) >> bits;
    const length = matchLength(at, at - gap, 0, limit);
    draftMatch(count, length, gap - 1);
    count += (best - length) >> 31;
    best = max<u32>(best, length);
  }
  return count;
}

// Hash rows: each hash has a row of the last eight positions that had it. A search gets all its candidates at once, where
// a chain gives one for each cache miss. An entry is the low bits of a position above a tag of further hash bits.
import { matchLength } from "./compare";
import { multiplierFor } from "./heads";
import { ROW_SIZE, ROW_SNAPSHOTS, SNAPSHOT_COUNT } from "./layout";
import { draftMatch } from "./matches";
import {
  batchEnd,
  batchStart,
  dataEnd,
  hashedBytes,
  headBits,
  heads,
  positionOf,
  reachOf,
  searchDepth,
  searchLimit,
  tagBits,
} from "./settings";

const SAMPLE_INTERVAL: usize = 61;
const FEW_LETTERS: u64 = 6;
const LONG_HASH: u32 = 10;
/** Fewer changes of letter in the sample are a run, or too little to go by. */
const MIN_CHANGES: u32 = 64;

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

/** Zero, or what brings further bytes into the hash. */
let tailMultiplier: u64 = 0;

/** Where a few letters make up the data, as in DNA, all short strings are common. Rows then need a longer hash. */
export function fitRowsToBatch(): void {
  let letters: u64 = 0;
  let changes: u32 = 0;
  for (let at = batchStart; at < batchEnd; at += SAMPLE_INTERVAL) {
    letters |= (<u64>1) << ((<u32>load<u8>(at) * 0x9e3779b1) >> 26);
    changes += <u32>(load<u8>(at) !== load<u8>(at + 1));
  }
  const hasFewLetters = popcnt<u64>(letters) <= FEW_LETTERS && changes >= MIN_CHANGES;
  tailMultiplier = select<u64>(multiplierFor(LONG_HASH - 8), 0, hasFewLetters);
}

export function enterRows(start: usize, end: usize): void {
  const table = heads;
  const tail = tailMultiplier;
  const multiplier = multiplierFor(tail ? 8 : hashedBytes);
  const bits = tagBits();
  const tagMask = (1 << bits) - 1;
  const rowShift = <u64>(64 - headBits);
  let stamp = positionOf(start) << bits;
  for (let at = start; at < end; at++, stamp += tagMask + 1) {
    const hash = load<u64>(at) * multiplier + load<u64>(at, 8) * tail;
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

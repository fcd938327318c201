// A sparse index of long repeats. Each cell of 16 positions has one landmark, the position whose next four bytes hash
// lowest, so two copies of a passage mostly have the same landmarks however they are aligned. A table keeps the last
// landmark for each hash of a long key. The gap back to it is the cell's hint: a guess, which its users verify.
import { CELL_SIZE, HINTS, HINTS_SIZE } from "./layout";
import { batchEnd, batchStart, dataEnd, positionOf, tagBits } from "./settings";

const SCRAMBLER: u32 = 0x9e3779b1;

let table: usize = 0;
let tableBits: u32 = 0;
let keyLength: u32 = 0;

/** The key is a multiple of eight bytes. */
export function setLandmarks(address: usize, bits: u32, key: u32): void {
  table = address;
  tableBits = bits;
  keyLength = key;
}

/** The ranks of four positions that lie four apart. A rank is a hash above the position's offset in the cell. @inline */
function fourRanks(cell: usize, offset: u32): v128 {
  const hashes = v128.and(i32x4.mul(v128.load(cell + offset), i32x4.splat(SCRAMBLER)), i32x4.splat(-16));
  return v128.or(hashes, i32x4.add(i32x4(0, 4, 8, 12), i32x4.splat(offset)));
}

/** @inline */
function landmarkOf(cell: usize): usize {
  if (ASC_FEATURE_SIMD) {
    let ranks = i32x4.min_u(
      i32x4.min_u(fourRanks(cell, 0), fourRanks(cell, 1)),
      i32x4.min_u(fourRanks(cell, 2), fourRanks(cell, 3)),
    );
    ranks = i32x4.min_u(ranks, v128.shuffle<i32>(ranks, ranks, 2, 3, 0, 1));
    ranks = i32x4.min_u(ranks, v128.shuffle<i32>(ranks, ranks, 1, 0, 3, 2));
    return cell + (i32x4.extract_lane(ranks, 0) & 15);
  }
  let lowest = u32.MAX_VALUE;
  for (let offset: u32 = 0; offset < CELL_SIZE; offset++) {
    lowest = min<u32>(lowest, ((load<u32>(cell + offset) * SCRAMBLER) & -16) | offset);
  }
  return cell + (lowest & 15);
}

/** @inline */
function hashOfKey(at: usize, length: u32): u64 {
  const multiplier = ((<u64>SCRAMBLER) << 32) | 0x85ebca77;
  let hash: u64 = 0;
  for (const end = at + length; at < end; at += 8) hash = (rotl<u64>(hash, 29) ^ load<u64>(at)) * multiplier;
  return hash;
}

/** Enters the batch's landmarks, and makes its hints. */
export function findHints(): void {
  memory.fill(HINTS, 0, HINTS_SIZE);
  const entries = table;
  const length = keyLength;
  const shift = <u64>(64 - tableBits);
  const bits = tagBits();
  const tagMask = (1 << bits) - 1;
  const end = min<usize>(batchEnd, dataEnd - length - CELL_SIZE);
  for (let cell = batchStart, hint = HINTS; cell < end; cell += CELL_SIZE, hint += 4) {
    const landmark = landmarkOf(cell);
    const hash = hashOfKey(landmark, length);
    const entry = entries + ((<usize>(hash >> shift)) << 2);
    const stamp = (positionOf(landmark) << bits) | (<u32>(hash >> 32) & tagMask);
    const difference = stamp - load<u32>(entry);
    store<u32>(entry, stamp);
    store<u32>(hint, select<u32>(0, difference >> bits, difference & tagMask));
  }
}

/** The distance at which the cell of `at` may repeat, or a value beyond any reach. @inline */
export function hintAt(at: usize): u32 {
  return load<u32>(((at - batchStart) / CELL_SIZE) << 2, HINTS) - 1;
}

// An escape says that the symbol is none of its context's, so shorter contexts give those no share of the range.
import { CANDIDATES } from "../layout";
import { SYMBOL_COUNT } from "./context";
import { ENTRY, symbolAt, weightAt } from "./list";

const GROUP: u32 = 16 * ENTRY;

/** @inline */
export function admitAll(): void {
  // A loop of stores, because memory.fill is a call into the runtime.
  for (let at: u32 = 0; at < SYMBOL_COUNT; at += 64) {
    if (ASC_FEATURE_SIMD) {
      const ones = i8x16.splat(-1);
      v128.store(at, ones, CANDIDATES);
      v128.store(at, ones, CANDIDATES + 16);
      v128.store(at, ones, CANDIDATES + 32);
      v128.store(at, ones, CANDIDATES + 48);
    } else {
      memory.fill(CANDIDATES + at, 0xff, 64);
    }
  }
}

/** @inline */
export function excludeAll(list: usize, end: usize): void {
  for (let entry = list; entry < end; entry += ENTRY) store<u8>(symbolAt(entry), 0, CANDIDATES);
}

/** The entry's weight, or zero if its symbol is excluded. @inline */
export function candidateWeight(entry: usize): u32 {
  return weightAt(entry) & load<u8>(symbolAt(entry), CANDIDATES);
}

/** Packs eight rows of the table from `first`: lane `n` has a bit for each candidate that is `n` modulo 16. @inline */
function packCandidates(first: usize): v128 {
  let bits = i8x16.splat(0);
  for (let row = first + 128; row > first; row -= 32) {
    bits = i8x16.sub(i8x16.add(bits, bits), v128.load(row, CANDIDATES - 16));
    bits = i8x16.sub(i8x16.add(bits, bits), v128.load(row, CANDIDATES - 32));
  }
  return bits;
}

/** The sum over whole groups of 16 entries. SIMD cannot look into 256 bytes, but it can into 256 bits. */
function sumOfGroups(from: usize, end: usize): u32 {
  const lowHalf = packCandidates(0);
  const highHalf = packCandidates(128);
  const bitOfRow = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  const lowByte = i16x8.splat(0xff);
  const lowNibble = i8x16.splat(15);
  let sums = i16x8.splat(0);
  for (let group = from; group < end; group += GROUP) {
    const first = v128.load(group);
    const second = v128.load(group, 16);
    const symbols = i8x16.narrow_i16x8_u(v128.and(first, lowByte), v128.and(second, lowByte));
    const weights = i8x16.narrow_i16x8_u(i16x8.shr_u(first, 8), i16x8.shr_u(second, 8));
    const lanes = v128.and(symbols, lowNibble);
    const isHigh = i8x16.lt_s(symbols, i8x16.splat(0));
    const bits = v128.bitselect(i8x16.swizzle(highHalf, lanes), i8x16.swizzle(lowHalf, lanes), isHigh);
    const bit = i8x16.swizzle(bitOfRow, v128.and(i16x8.shr_u(symbols, 4), lowNibble));
    const kept = v128.and(weights, i8x16.eq(v128.and(bits, bit), bit));
    sums = i16x8.add(sums, i16x8.extadd_pairwise_i8x16_u(kept));
  }
  const quarters = i32x4.extadd_pairwise_i16x8_u(sums);
  const halves = i32x4.add(quarters, i64x2.shr_u(quarters, 32));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 2);
}

/** @inline */
export function sumOfCandidates(from: usize, end: usize): u32 {
  let sum: u32 = 0;
  let entry = from;
  if (ASC_FEATURE_SIMD) {
    if (end - from >= 3 * GROUP) {
      entry = end - ((end - from) % GROUP);
      sum = sumOfGroups(from, entry);
    }
  }
  for (; entry < end; entry += ENTRY) sum += candidateWeight(entry);
  return sum;
}

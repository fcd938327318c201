// An escape says that the symbol is none of its context's, so shorter contexts give those no share of the range.
import { CANDIDATES } from "../layout";
import { SYMBOL_COUNT } from "./context";
import { ENTRY, symbolAt, weightAt } from "./list";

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

/** @inline */
export function sumOfCandidates(from: usize, end: usize): u32 {
  let sum: u32 = 0;
  for (let entry = from; entry < end; entry += ENTRY) sum += candidateWeight(entry);
  return sum;
}

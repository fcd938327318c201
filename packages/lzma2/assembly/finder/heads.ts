import { hashedBytes, headBits, heads } from "./settings";

/** Shifting it up pushes the bytes beyond `length` out of a product, whose top bits are the hash. @inline */
export function multiplierFor(length: u32): u64 {
  return (((<u64>0x9e3779b1) << 32) | 0x85ebca77) << (64 - length * 8);
}

/**
 * Enters the positions from `start` to `end` in the hash table, and writes the predecessor of each to `target`.
 * Nothing here waits for a load, so the cache misses of many positions overlap.
 */
export function enterHeads(start: usize, end: usize, target: usize): void {
  const table = heads;
  const multiplier = multiplierFor(hashedBytes);
  const shift = <u64>(64 - headBits);
  for (let at = start; at < end; at++, target += 4) {
    const entry = table + ((<usize>((load<u64>(at) * multiplier) >> shift)) << 2);
    store<usize>(target, load<usize>(entry));
    store<usize>(entry, at);
  }
}

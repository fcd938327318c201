// These state that the address may be unaligned, which the JavaScript back end needs to know.

/** @inline */
export function readWord(at: u32): u32 {
  return load<u32>(at, 0, 1);
}

/** @inline */
export function writeWord(at: u32, word: u32): void {
  store<u32>(at, word, 0, 1);
}

/**
 * The `count` bits of `word` that start at bit `from`.
 * @inline
 */
export function bitsOf(word: u32, from: u32, count: u32): u32 {
  return (word >> from) & ((1 << count) - 1);
}

/**
 * The low `count` bits of `value`, with the highest of them copied into all above.
 * @inline
 */
export function signExtend(value: u32, count: u32): u32 {
  return u32(i32(value << (32 - count)) >> (32 - count));
}

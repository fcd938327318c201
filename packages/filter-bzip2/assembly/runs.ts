/** How many bytes `copyBeforeRun` looks at. */
export const STRIDE: u32 = ASC_FEATURE_SIMD ? 16 : 1;

/** Copies `STRIDE` bytes, and returns how many of them come before the first that starts four equal ones. @inline */
export function copyBeforeRun(from: usize, to: usize): u32 {
  if (ASC_FEATURE_SIMD) {
    const bytes = v128.load(from);
    v128.store(to, bytes);
    const pairs = v128.and(i8x16.eq(bytes, v128.load(from, 1)), i8x16.eq(bytes, v128.load(from, 2)));
    return ctz(i8x16.bitmask(v128.and(pairs, i8x16.eq(bytes, v128.load(from, 3)))) | (1 << STRIDE));
  }
  const word = load<u32>(from);
  store<u8>(to, word);
  return <u32>(word !== rotl<u32>(word, 8));
}

/** Writes `count` copies of a byte, and up to 16 more. @inline */
export function fillRun(to: usize, byte: u32, count: u32): void {
  const end = to + count;
  do {
    if (ASC_FEATURE_SIMD) v128.store(to, i8x16.splat(<i8>byte));
    else store<u32>(to, byte * 0x01010101);
    to += ASC_FEATURE_SIMD ? 16 : 4;
  } while (to < end);
}

// Branches are rare, so each converter looks for its opcodes in 64 bytes at once and visits only the hits. A set of hits
// has one bit for each address of such a span.

export const SPAN: u32 = 64;

// The addresses of a span at which an instruction may start: 0x5555…, 0x1111… and 0x0001….
export const EVERY_2: u64 = u64.MAX_VALUE / 0b11;
export const EVERY_4: u64 = u64.MAX_VALUE / 0xf;
export const EVERY_16: u64 = u64.MAX_VALUE / 0xffff;

/** @inline */
function matchingSixteen(at: u32, mask: u8, value: u8): u32 {
  if (ASC_FEATURE_SIMD) {
    return i8x16.bitmask(i8x16.eq(v128.and(v128.load(at), i8x16.splat(mask)), i8x16.splat(value)));
  }
  let hits: u32 = 0;
  for (let index: u32 = 0; index < 16; index++) hits |= u32((load<u8>(at + index) & mask) === value) << index;
  return hits;
}

/**
 * The bytes of the span at `at` whose bits under `mask` are `value`.
 * @inline
 */
export function matching(at: u32, mask: u8, value: u8): u64 {
  const low = matchingSixteen(at, mask, value) | (matchingSixteen(at + 16, mask, value) << 16);
  const high = matchingSixteen(at + 32, mask, value) | (matchingSixteen(at + 48, mask, value) << 16);
  return (u64(high) << 32) | low;
}

/**
 * The addresses of a span that lie before `limit`.
 * @inline
 */
export function before(span: u32, limit: u32): u64 {
  return limit - span < SPAN ? (u64(1) << (limit - span)) - 1 : u64.MAX_VALUE;
}

/** @inline */
export function firstHit(span: u32, hits: u64): u32 {
  return span + u32(ctz<u64>(hits));
}

/**
 * The first multiple of `alignment` at which `length` bytes no longer fit in `size`.
 * @inline
 */
export function limitFor(size: u32, length: u32, alignment: u32): u32 {
  return size < length ? 0 : ((size - length) & ~(alignment - 1)) + alignment;
}

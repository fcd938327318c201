/** @inline */
function agreementOf16(a: usize, b: usize): u32 {
  return ctz<u32>(i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b))) + 1);
}

/** How many bytes at `a` and `b` agree, up to `limit`, given that the first `known` do. It reads up to 16 more. @inline */
export function matchLength(a: usize, b: usize, known: u32, limit: u32): u32 {
  let length = known;
  if (ASC_FEATURE_SIMD) {
    let agreed = agreementOf16(a + length, b + length);
    length += agreed;
    while (agreed === 16) {
      if (length >= limit) break;
      agreed = agreementOf16(a + length, b + length);
      length += agreed;
    }
  } else {
    while (length < limit && load<u8>(a + length) === load<u8>(b + length)) length++;
  }
  return min<u32>(length, limit);
}

/** As `matchLength` from the start, for callers that are not worth an inlined copy. */
export function commonLength(a: usize, b: usize, limit: u32): u32 {
  return matchLength(a, b, 0, limit);
}

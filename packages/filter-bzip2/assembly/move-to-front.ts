// The vector forms rewrite whole aligned chunks, so that each load is served by the one store before it.

/** `chunk` moved up by one place, with the last byte of `before` coming in. @inline */
function shifted(before: v128, chunk: v128): v128 {
  return i8x16.shuffle(before, chunk, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
}

/** Shifts the chunk at `at` as far as its byte `place`, which drops out. @inline */
function shiftUpTo(at: usize, before: v128, place: u32): void {
  const chunk = v128.load(at);
  const stays = i8x16.gt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>place));
  v128.store(at, v128.bitselect(chunk, shifted(before, chunk), stays));
}

/** Moves the byte of this rank to the front of the list, and returns it. @inline */
export function promoteRank(list: usize, rank: u32): u32 {
  const byte = <u32>load<u8>(list + rank);
  if (ASC_FEATURE_SIMD) {
    let before = i8x16.splat(<i8>byte);
    let at = list;
    for (const last = list + (rank & ~15); at < last; at += 16) {
      const chunk = v128.load(at);
      v128.store(at, shifted(before, chunk));
      before = chunk;
    }
    shiftUpTo(at, before, rank & 15);
  } else {
    for (let at = list + rank; at > list; at--) store<u8>(at, load<u8>(at - 1));
    store<u8>(list, byte);
  }
  return byte;
}

/** Moves a byte of the list to its front, and returns the rank that it had. @inline */
export function promoteByte(list: usize, byte: u32): u32 {
  let at = list;
  if (ASC_FEATURE_SIMD) {
    const wanted = i8x16.splat(<i8>byte);
    let before = wanted;
    let chunk = v128.load(at);
    let hits = i8x16.bitmask(i8x16.eq(chunk, wanted));
    while (!hits) {
      v128.store(at, shifted(before, chunk));
      before = chunk;
      at += 16;
      chunk = v128.load(at);
      hits = i8x16.bitmask(i8x16.eq(chunk, wanted));
    }
    shiftUpTo(at, before, ctz(hits));
    at += ctz(hits);
  } else {
    for (let carried = byte; ; at++) {
      const found = <u32>load<u8>(at);
      store<u8>(at, carried);
      if (found === byte) break;
      carried = found;
    }
  }
  return <u32>(at - list);
}

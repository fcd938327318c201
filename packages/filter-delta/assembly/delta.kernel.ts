// Both directions read `size` bytes at `from` and write as many at `to`. The `distance` bytes before the plain side are
// the stream's history. Either side may be overrun by one vector.

const VECTOR_SIZE: usize = 16;

/** Writes the difference between each byte and the one `distance` before it. */
export function encode(from: usize, to: usize, size: usize, distance: usize): void {
  const earlier = from - distance;
  if (ASC_FEATURE_SIMD) {
    for (let at: usize = 0; at < size; at += VECTOR_SIZE) {
      v128.store(to + at, i8x16.sub(v128.load(from + at), v128.load(earlier + at)));
    }
  } else {
    for (let at: usize = 0; at < size; at++) store<u8>(to + at, load<u8>(from + at) - load<u8>(earlier + at));
  }
}

/** Adds to each difference the decoded byte `distance` before it. */
export function decode(from: usize, to: usize, size: usize, distance: usize): void {
  if (ASC_FEATURE_SIMD) {
    if (distance < VECTOR_SIZE / 2) sumWithinVectors(from, to, size, distance);
    else sumColumns(from, to, size, distance);
  } else {
    const earlier = to - distance;
    for (let at: usize = 0; at < size; at++) store<u8>(to + at, load<u8>(from + at) + load<u8>(earlier + at));
  }
}

/**
 * Sees the data as rows of `distance` bytes, and runs down 16 columns at a time with their sums in a register. Loading
 * the row above instead would stall, since that load straddles two fresh stores.
 */
function sumColumns(from: usize, to: usize, size: usize, distance: usize): void {
  // Lanes past the end of a row spill into the next one. Going right to left, a later store always mends them.
  for (let column = i32((distance - 1) & ~(VECTOR_SIZE - 1)); column >= 0; column -= i32(VECTOR_SIZE)) {
    let sums = v128.load(to - distance + column);
    for (let at = usize(column); at < size; at += distance) {
      sums = i8x16.add(sums, v128.load(from + at));
      v128.store(to + at, sums);
    }
  }
}

/** A prefix sum in four doubling steps, for rows so short that a vector holds several. */
function sumWithinVectors(from: usize, to: usize, size: usize, distance: usize): void {
  // A swizzle gives zero for a negative index, so these shift lanes up.
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const oneRowUp = i8x16.sub(lanes, i8x16.splat(i8(distance)));
  const twoRowsUp = i8x16.sub(lanes, i8x16.splat(i8(2 * distance)));
  const fourRowsUp = i8x16.sub(lanes, i8x16.splat(i8(4 * distance)));
  const eightRowsUp = i8x16.sub(lanes, i8x16.splat(i8(8 * distance)));

  // For each lane, the last lane of the vector before that is in its column. The output is free to build this in.
  for (let lane: usize = 0; lane < VECTOR_SIZE; lane++)
    store<u8>(to + lane, VECTOR_SIZE - distance + (lane % distance));
  const lastInColumn = v128.load(to);

  let previous = v128.load(to - VECTOR_SIZE);
  for (let at: usize = 0; at < size; at += VECTOR_SIZE) {
    let sums = v128.load(from + at);
    sums = i8x16.add(sums, i8x16.swizzle(sums, oneRowUp));
    sums = i8x16.add(sums, i8x16.swizzle(sums, twoRowsUp));
    sums = i8x16.add(sums, i8x16.swizzle(sums, fourRowsUp));
    sums = i8x16.add(sums, i8x16.swizzle(sums, eightRowsUp));
    previous = i8x16.add(sums, i8x16.swizzle(previous, lastInColumn));
    v128.store(to + at, previous);
  }
}

/** Without flushes, every chunk but the last holds at least this much input. */
const MIN_CHUNK_INPUT = 4096;
/** A stored chunk adds its header. A packed one has up to 6 bytes of header, and is kept only if it saves 3. */
const MAX_CHUNK_GROWTH = 3;
const END_BYTE = 1;

export function lzma2Bound(size: number): number {
  return size + MAX_CHUNK_GROWTH * Math.ceil(size / MIN_CHUNK_INPUT) + END_BYTE;
}

/** The costliest symbol for its length: a match of two bytes takes 2 flags, 4 bits of length and 36 of distance. */
const MAX_DECISIONS_PER_BYTE = 21;
const END_MARKER_DECISIONS = 48;
/** The most that a decision costs on average from a probability of one half, whatever the series of bits. */
export const MAX_BITS_PER_DECISION = 1.04;
const RANGE_CODER_TAIL = 6;

/** LZMA1 cannot store what does not shrink, so a bound that is proven lies far above what noise grows by. */
export function lzma1Bound(size: number): number {
  const decisions = MAX_DECISIONS_PER_BYTE * size + END_MARKER_DECISIONS;
  return Math.ceil((decisions * MAX_BITS_PER_DECISION) / 8) + RANGE_CODER_TAIL;
}

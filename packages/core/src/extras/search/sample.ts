import { concatBytes } from "../../base/bytes.js";

const SLICES = 8;
/** Slices start at multiples of this, so that instructions and samples keep their alignment. */
const ALIGNMENT = 192;

/** About `size` bytes, in slices from all over `block`. */
export function sampleOf(block: Uint8Array, size: number): Uint8Array {
  if (block.length <= size) return block;
  const aligned = (offset: number): number => offset - (offset % ALIGNMENT);
  const length = aligned(Math.floor(size / SLICES));
  const slices = Array.from({ length: SLICES }, (_, index) => {
    const start = aligned(Math.floor(((index + 0.5) * block.length) / SLICES - length / 2));
    return block.subarray(start, start + length);
  });
  return concatBytes(slices);
}

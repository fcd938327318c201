import type { EncoderSettings } from "@xzkit/core";

const MIN_DEFAULT_BLOCK_SIZE = 1 << 20;

/** The uncompressed size of a Block: the user's, or the largest that a filter prefers. */
export function blockSizeOf({ blockSize, chain }: EncoderSettings): number {
  if (blockSize !== undefined) return blockSize;
  const preferred = chain.map(({ filter, options }) => filter.encoder?.blockSize?.(options) ?? 0);
  return Math.max(MIN_DEFAULT_BLOCK_SIZE, ...preferred.map(Math.ceil));
}

/** Room for a Block of incompressible data. A filter that expands it further makes the buffer grow. */
export function compressedBound(size: number): number {
  return size + Math.ceil(size / 256) + 1024;
}

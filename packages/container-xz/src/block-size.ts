import { defaultBlockSize, type EncoderSettings } from "@xzkit/core";

/** The uncompressed size of a Block: the user's, or the largest that a filter prefers. */
export function blockSizeOf({ blockSize, chain }: EncoderSettings): number {
  return blockSize ?? defaultBlockSize(chain);
}

/** Room for a Block of incompressible data. A filter that expands it further makes the buffer grow. */
export function compressedBound(size: number): number {
  return size + Math.ceil(size / 256) + 1024;
}

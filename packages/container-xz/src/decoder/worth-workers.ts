import type { BlockInfo } from "./block-decoder.js";

/** Less compressed data than this is decoded before a worker has started. */
const MIN_FILE_SIZE = 128 << 10;
/** A smaller Block costs about as much to hand over as to decode. */
const MIN_COMPRESSED_SIZE = 4 << 10;
/** Data that packs better than this decodes about as fast as it is copied, and would only fill buffers. */
const MAX_RATIO = 256;

export type SizedBlock = BlockInfo & { compressedSize: number; uncompressedSize: number };

export function hasSizes(info: BlockInfo): info is SizedBlock {
  return info.compressedSize !== undefined && info.uncompressedSize !== undefined;
}

/**
 * A lone Block is best decoded as it arrives, but only its end shows that it is alone. Where the file's size does not
 * tell, the Block's does: writers cut Blocks at round sizes, and data ends anywhere. A wrong guess costs only time.
 */
function seemsAlone({ dataOffset, compressedSize, uncompressedSize }: SizedBlock, fileSize?: number): boolean {
  if (fileSize !== undefined) return fileSize - dataOffset - compressedSize < MIN_COMPRESSED_SIZE;
  return uncompressedSize % 65_536 !== 0 && uncompressedSize % 100_000 !== 0;
}

/**
 * Whether a Block may follow others to workers that are busy. One that packs extremely well does only if their buffers
 * have its size already, or a few kilobytes could make them fill a gigabyte before `maxOutputSize` has seen any of it.
 */
export function mayFollow({ compressedSize, uncompressedSize }: SizedBlock, largestOutput: number): boolean {
  return uncompressedSize <= Math.max(largestOutput, compressedSize * MAX_RATIO);
}

/** Whether to set workers going for this Block, while none is busy. */
export function isWorthWorkers(info: SizedBlock, fileSize: number | undefined): boolean {
  const { number, dataOffset, compressedSize, uncompressedSize } = info;
  return (
    (fileSize ?? dataOffset + compressedSize) >= MIN_FILE_SIZE &&
    compressedSize >= Math.max(MIN_COMPRESSED_SIZE, uncompressedSize / MAX_RATIO) &&
    !(number === 1 && seemsAlone(info, fileSize))
  );
}

import { describeForeignFormat, LzmaError } from "@xzkit/core";

/** The ID of the bzip2 filter. It is too large for .xz, so no .xz file can be written with it. */
export const FILTER_BZIP2 = 0x4000_0000_0001_0000n;

export const MAX_LEVEL = 9;
/** A block holds up to this many bytes for each level. */
export const BYTES_PER_LEVEL = 100_000;
/** "BZh", and the level as a digit. */
export const HEADER_SIZE = 4;

/** The 48 bits before each block, and those before the stream's CRC. Neither is aligned to a byte. */
export const BLOCK_MARK = 0x3141_5926_5359;
export const END_MARK = 0x1772_4538_5090;

const MAGIC = [0x42, 0x5a, 0x68];
const DIGIT_ZERO = 0x30;

export function encodeHeader(level: number): Uint8Array {
  return Uint8Array.of(...MAGIC, DIGIT_ZERO + level);
}

/** Whether a stream header can have this byte at this index. */
export function fitsHeader(byte: number, index: number): boolean {
  return index < MAGIC.length ? byte === MAGIC[index] : byte > DIGIT_ZERO && byte <= DIGIT_ZERO + MAX_LEVEL;
}

export function levelOf(header: ArrayLike<number>): number {
  return (header[MAGIC.length] as number) - DIGIT_ZERO;
}

/** The error for input that starts with `head`, which is no stream header. */
export function notBzip2(head: Uint8Array): LzmaError {
  return new LzmaError("FORMAT", `The input is not bzip2 data${describeForeignFormat(head)}`, { offset: 0 });
}

export function truncated(): LzmaError {
  return new LzmaError("TRUNCATED", "The input ends before the end of the bzip2 stream");
}

/** A stream's CRC, after one more block with this CRC. */
export function foldCrc(streamCrc: number, blockCrc: number): number {
  return ((streamCrc << 1) | (streamCrc >>> 31)) ^ blockCrc;
}

/** The ID of LZMA2, the compressor of .xz files. */
export const FILTER_LZMA2: bigint = 0x21n;
/** The ID of LZMA1, the compressor of .lzma files. It cannot be written into an .xz file. */
export const FILTER_LZMA1: bigint = 0x4000000000000001n;

/** A hash chain over three bytes. */
export const MF_HC3: number = 0x03;
/** A hash chain over four bytes. */
export const MF_HC4: number = 0x04;
/** A binary tree over two bytes. */
export const MF_BT2: number = 0x12;
/** A binary tree over three bytes. */
export const MF_BT3: number = 0x13;
/** A binary tree over four bytes. */
export const MF_BT4: number = 0x14;

/** Takes a good match as it comes. */
export const MODE_FAST: number = 1;
/** Prices the ways to code a stretch of input, and takes the cheapest. */
export const MODE_NORMAL: number = 2;

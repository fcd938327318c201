/** To decompress: whichever format the data is in. */
export const FORMAT_AUTO: number = 0;
/** The .xz format. */
export const FORMAT_XZ: number = 1;
/** The older .lzma format. */
export const FORMAT_ALONE: number = 2;
/** No container. Both sides must be given the same `filters`. */
export const FORMAT_RAW: number = 3;
/** The preset that applies when none is given. */
export const PRESET_DEFAULT: number = 6;

/** The ID of no integrity check. */
export const CHECK_NONE = 0;
/** The ID of CRC32. */
export const CHECK_CRC32 = 1;
/** The ID of CRC64. */
export const CHECK_CRC64 = 4;
/** The ID of SHA-256. */
export const CHECK_SHA256 = 10;
/** The highest ID that a check can have. */
export const CHECK_ID_MAX = 15;
/** A check that is not known yet. */
export const CHECK_UNKNOWN = 16;

/** The ID of LZMA2, the compressor of .xz files. */
export const FILTER_LZMA2: bigint = 0x21n;
/** The ID of LZMA1, the compressor of .lzma files. It cannot be written into an .xz file. */
export const FILTER_LZMA1: bigint = 0x4000000000000001n;
/** The ID of the Delta filter. */
export const FILTER_DELTA = 0x03n;
/** The ID of the x86 filter. */
export const FILTER_X86 = 0x04n;
/** The ID of the PowerPC filter. */
export const FILTER_POWERPC = 0x05n;
/** The ID of the IA-64 filter. */
export const FILTER_IA64 = 0x06n;
/** The ID of the ARM filter. */
export const FILTER_ARM = 0x07n;
/** The ID of the ARM-Thumb filter. */
export const FILTER_ARMTHUMB = 0x08n;
/** The ID of the SPARC filter. */
export const FILTER_SPARC = 0x09n;
/** The ID of the ARM64 filter. */
export const FILTER_ARM64 = 0x0an;
/** The ID of the RISC-V filter. */
export const FILTER_RISCV = 0x0bn;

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

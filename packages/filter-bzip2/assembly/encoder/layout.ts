import { CRC_TABLES_END } from "../crc";
import { MAX_TABLES } from "../format";

/** The byte values that the block uses, the most recent first. */
export const RECENT: usize = CRC_TABLES_END;
/** For each byte value, whether the block holds it. */
export const IS_USED: usize = RECENT + 256;
/** An array with 32 bits for each symbol. */
export const ROW_SIZE: usize = 1088;
/** How often each symbol occurs in the block. */
export const TOTALS: usize = IS_USED + 256;
/** A row for each table: how often it codes each symbol, in how many bits, and with which. */
export const FREQUENCIES: usize = TOTALS + ROW_SIZE;
export const LENGTHS: usize = FREQUENCIES + MAX_TABLES * ROW_SIZE;
export const CODES: usize = LENGTHS + MAX_TABLES * ROW_SIZE;
/** For each symbol, its lengths in all tables, packed into two words. */
export const COSTS: usize = CODES + MAX_TABLES * ROW_SIZE;
/** The Huffman tree being built. */
export const LEAVES: usize = COSTS + 2 * ROW_SIZE;
export const WEIGHTS: usize = LEAVES + ROW_SIZE;
export const PARENTS: usize = WEIGHTS + 2 * ROW_SIZE;
export const SELECTORS: usize = PARENTS + 2 * ROW_SIZE;
export const INPUT: usize = SELECTORS + (18 << 10);
export const INPUT_SIZE: usize = 32 << 10;
/** The block, and after the sort its last column. What follows it depends on its size. */
export const BLOCK: usize = INPUT + INPUT_SIZE + 64;

/** Room for a block of bytes, with slack for the buckets of a tiny one. @inline */
function padded(size: u32): usize {
  return (size + 1087) & ~63;
}

/** The block, turned to start at its least rotation. @inline */
export function rotatedOf(size: u32): usize {
  return BLOCK + padded(size);
}

/** The suffix array, and after the sort the symbols. @inline */
export function suffixesOf(size: u32): usize {
  return BLOCK + 2 * padded(size);
}

/** The free end of each bucket. A reduced text has at most half as many letters as the block has bytes. @inline */
export function bucketEndsOf(size: u32): usize {
  return BLOCK + 6 * padded(size);
}

/** What each level of the sort keeps while the next one runs, and after the sort the output. @inline */
export function stackOf(size: u32): usize {
  return BLOCK + 8 * padded(size);
}

/** The memory that a block of this size takes. The extra is for the header of a tiny one. */
export function memoryFor(size: u32): usize {
  return BLOCK + 16 * padded(size) + (8 << 10);
}

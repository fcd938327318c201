import { CRC_TABLES_END } from "../crc";
import { MAX_TABLES } from "../format";

/** The byte values that the block uses, the most recent first. */
export const RECENT: usize = CRC_TABLES_END;
/** The code lengths from which the next table is built. */
export const LENGTHS: usize = RECENT + 256;
/** For each byte value, how often the block holds it. */
export const COUNTS: usize = LENGTHS + 512;
export const CURSORS: usize = COUNTS + 256 * 4;
export const TABLES: usize = CURSORS + 256;
export const TABLE_SIZE: usize = 4096;
/** A byte for each selector. Their number has 15 bits. */
export const SELECTORS: usize = TABLES + MAX_TABLES * TABLE_SIZE;
export const INPUT: usize = SELECTORS + (1 << 15);
export const INPUT_SIZE: usize = 8 << 10;
export const OUTPUT: usize = INPUT + INPUT_SIZE + 64;
export const OUTPUT_SIZE: usize = 64 << 10;
/** A run that starts within the output may end this far past it. */
const OUTPUT_SLACK: usize = 512;
export const SEGMENTS: usize = OUTPUT + OUTPUT_SIZE + OUTPUT_SLACK;
/** The last column of the sorted rotations. What follows it depends on the size of the block. */
export const COLUMN: usize = SEGMENTS + (64 << 10);

/** Room for a block of bytes, with slack for vectors. @inline */
function padded(size: u32): usize {
  return (size + 127) & ~63;
}

/** Where a block of this size goes once it is back in order. @inline */
export function textOf(size: u32): usize {
  return COLUMN + padded(size);
}

/** @inline */
export function linksOf(size: u32): usize {
  return COLUMN + 2 * padded(size);
}

/** The memory that a block of this size takes. */
export function memoryFor(size: u32): usize {
  return COLUMN + 6 * padded(size);
}

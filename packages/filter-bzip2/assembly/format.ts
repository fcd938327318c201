/** Symbols 0 and 1 are the digits of a run's length. Then come the ranks from 1 up, and last the end of the block. */
export const RUN_DIGITS: u32 = 2;
export const MAX_TABLES: u32 = 6;
/** Each selector chooses the Huffman table for this many symbols. */
export const GROUP_SIZE: u32 = 50;
/** This many equal bytes are followed by a count of further ones. */
export const RUN_START: u32 = 4;

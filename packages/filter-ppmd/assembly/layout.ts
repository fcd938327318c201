// The kernel's memory. Every part is written before it is read, so an earlier use leaves no trace.

/** For each size class, its size in units. */
export const CLASS_UNITS: usize = 0;
/** For each size from 0 to 128 units, the smallest class that holds it. */
export const CLASS_OF_UNITS: usize = CLASS_UNITS + 64;
/** For each size class, its first free block. */
export const FREE_LISTS: usize = CLASS_OF_UNITS + 192;
/** For each number of symbols, how a suffix of that size counts towards the odds of a lone symbol. */
export const SUFFIX_GRADES: usize = FREE_LISTS + 192;
/** For each number of candidates, its row of escape estimators. */
export const ESTIMATOR_ROWS: usize = SUFFIX_GRADES + 320;
/** For each symbol, all ones while it is a candidate, and zero once it is excluded. */
export const CANDIDATES: usize = ESTIMATOR_ROWS + 256;
/** A stack of the links that wait for new contexts, one for each order. */
export const WAITING_LINKS: usize = CANDIDATES + 256;
/** Takes bytes that are loaded only to bring them into the cache. */
export const SINK: usize = WAITING_LINKS + 256;
export const ESTIMATORS: usize = SINK + 64;
export const LONE_ODDS: usize = ESTIMATORS + 25 * 16 * 4;

export const BUFFER_SIZE: usize = 4096;
export const INPUT: usize = LONE_ODDS + 128 * 64 * 2;
/** The encoder's carry out of its first byte lands just before this. */
export const OUTPUT: usize = INPUT + BUFFER_SIZE + 64;
/** A symbol is coded in at most 65 contexts, each of which gives at most two bytes. */
const OUTPUT_SLACK: usize = 256;
/** The model's text and units, of the size that the user chose. */
export const ARENA: usize = OUTPUT + BUFFER_SIZE + OUTPUT_SLACK;

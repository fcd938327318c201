import { FINDER_END } from "../finder/layout";
import { CERTAINTY, MAX_MATCH, POSITION_STATES } from "../model";

export const SAVED_LOW: usize = 0;
export const SAVED_RANGE: usize = 8;
export const SAVED_DIGIT: usize = 12;
/** The last four distances, the newest first, and then the state. A node of the optimal parser starts the same way. */
export const CONTEXT: usize = 16;
export const STATE_OFFSET: usize = 16;

/** The most bytes that an LZMA2 chunk can hold. */
export const OUTPUT_SIZE: usize = 64 << 10;
export const DIGITS: usize = FINDER_END;
export const OUTPUT: usize = DIGITS + OUTPUT_SIZE * 2 + 64;

export const HISTOGRAM: usize = OUTPUT + OUTPUT_SIZE;
export const HISTOGRAM_SIZE: usize = 16 * 256 * 2;

export const BIT_PRICES: usize = HISTOGRAM + HISTOGRAM_SIZE;
export const TREE_COSTS: usize = BIT_PRICES + CERTAINTY;
export const LENGTH_ROW_SIZE: usize = (MAX_MATCH + 7) * 4;
export const MATCH_LENGTH_COSTS: usize = TREE_COSTS + 512 * 4;
export const REP_LENGTH_COSTS: usize = MATCH_LENGTH_COSTS + POSITION_STATES * LENGTH_ROW_SIZE;
export const SLOT_COSTS: usize = REP_LENGTH_COSTS + POSITION_STATES * LENGTH_ROW_SIZE;
export const FOOTER_COSTS: usize = SLOT_COSTS + 64 * 16;

/** How many positions one optimal parse weighs at most. */
export const HORIZON: u32 = 2048;
/** The last step may hold two matches and a literal, and a vector may overrun it. */
export const NODE_COUNT: u32 = HORIZON + 2 * MAX_MATCH + 14;
export const NODE_SIZE: usize = 32;
export const COSTS: usize = FOOTER_COSTS + (128 + 16) * 4;
export const CHOICES: usize = COSTS + NODE_COUNT * 4;
export const LEAD_LENGTHS: usize = CHOICES + NODE_COUNT * 4;
export const NODES: usize = LEAD_LENGTHS + NODE_COUNT * 4;

/** The window follows the literal coders, and the host places it. */
export const LITERALS: usize = (NODES + NODE_COUNT * NODE_SIZE + 63) & ~63;

import { BATCH_SIZE, FINDER_END } from "../finder/layout";
import { CERTAINTY, MAX_MATCH, MODEL_END, POSITION_STATES } from "../model";

export const SAVED_LOW: usize = 0;
export const SAVED_RANGE: usize = 8;
export const SAVED_DIGIT: usize = 12;
/** The last four distances, the newest first, and then the state. A node of the optimal parser starts the same way. */
export const CONTEXT: usize = 16;
export const STATE_OFFSET: usize = 16;

/** The guide is the parser's own copy of the context and the probabilities. Each lies this far above the coder's. */
export const GUIDE: usize = FINDER_END;
export const GUIDE_CONTEXT: usize = GUIDE + CONTEXT;

export const SEQUENCE_SIZE: usize = 8;
/** A batch makes at most one for each of its positions, two for a step that overruns it, and one to close it. */
export const SEQUENCES: usize = (GUIDE + MODEL_END + 63) & ~63;

/** The coder stops once it has made this many bytes. The host has the same number. */
export const OUTPUT_LIMIT: usize = 48 << 10;
/** There is room for one more symbol, an end marker and the range coder's tail. */
export const OUTPUT_SIZE: usize = OUTPUT_LIMIT + 64;
export const DIGITS: usize = SEQUENCES + (BATCH_SIZE + 8) * SEQUENCE_SIZE;
export const OUTPUT: usize = DIGITS + OUTPUT_SIZE * 2;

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
export const NODES: usize = (LEAD_LENGTHS + NODE_COUNT * 4 + 63) & ~63;

/** The coder's literal coders. Their number varies, so the host places all that follows. */
export const LITERALS: usize = (NODES + NODE_COUNT * NODE_SIZE + 63) & ~63;

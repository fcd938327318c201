import { CERTAINTY, LITERAL_CODER_SIZE, MODEL_END } from "../model";

// All that a symbol can change, but for one literal coder, lies below `MODEL_END`, so one copy can undo it.
export const SAVED_RANGE: usize = 0;
export const SAVED_CODE: usize = 4;
export const SAVED_INPUT: usize = 8;
export const SAVED_POSITION: usize = 12;
export const SAVED_STATE: usize = 16;
export const REP0: usize = 20;
export const REP1: usize = 24;
export const REP2: usize = 28;
export const REP3: usize = 32;

export const UNDO: usize = MODEL_END;
export const UNDO_LITERALS: usize = UNDO + MODEL_END;
/** See `preparePatterns`. */
export const PATTERNS: usize = UNDO_LITERALS + LITERAL_CODER_SIZE;
/** See `prepareAdaptations`. */
export const ADAPTATIONS: usize = PATTERNS + 16 * 32;
/** See `preparePaths`. */
export const PATHS: usize = ADAPTATIONS + CERTAINTY * 4;
export const INPUT: usize = PATHS + 8 * 32;
/** The host has the same number. */
const INPUT_SIZE: usize = 16 << 10;
/** The most input that one symbol takes. */
export const MAX_SYMBOL_BYTES: usize = 20;
/** The window follows the literal coders, and the host places it. */
export const LITERALS: usize = INPUT + INPUT_SIZE + 32;

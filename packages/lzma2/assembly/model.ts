// What the encoder and the decoder must agree on: LZMA's constants, its state machine and its probabilities.

export const MIN_MATCH: u32 = 2;
export const MAX_MATCH: u32 = 273;
const STATES: u32 = 12;
/** States below this one follow a literal. */
export const LITERAL_STATES: u32 = 7;
export const POSITION_STATES: u32 = 16;
/** Lengths 2, 3 and 4 each have their own tree of distance slots, and all longer ones share a fourth. */
export const SLOT_TREES: u32 = 4;
/** Slots below this one are the distance itself. */
export const FIRST_FOOTER_SLOT: u32 = 4;
/** From this slot on, only the last four bits of a distance have probabilities. */
export const FIRST_DIRECT_SLOT: u32 = 14;
export const ALIGN_BITS: u32 = 4;
/** Distances are stored less one, and this one ends the stream. */
export const END_MARKER: u32 = 0xffffffff;

export const PROBABILITY_BITS: u32 = 11;
export const CERTAINTY: u32 = 1 << PROBABILITY_BITS;
export const ADAPTATION_BITS: u32 = 5;
/** A range below this takes in, or gives out, another byte. */
export const RANGE_FLOOR: u32 = 1 << 24;

// A probability takes two bytes. A tree's root is entry 1, and the children of entry n are 2n and 2n + 1.
export const LENGTH_IS_MID: usize = 0;
export const LENGTH_IS_HIGH: usize = 2;
export const LENGTH_LOW: usize = 16;
export const LENGTH_MID: usize = LENGTH_LOW + POSITION_STATES * 16;
export const LENGTH_HIGH: usize = LENGTH_MID + POSITION_STATES * 16;
const LENGTH_CODER_SIZE: usize = LENGTH_HIGH + 512;

/** The bytes before this address are for a kernel's own state. */
export const IS_MATCH: usize = 64;
export const IS_LONG_REP: usize = IS_MATCH + STATES * POSITION_STATES * 2;
export const IS_REP: usize = IS_LONG_REP + STATES * POSITION_STATES * 2;
export const IS_PAST_REP0: usize = IS_REP + 32;
export const IS_PAST_REP1: usize = IS_PAST_REP0 + 32;
export const IS_PAST_REP2: usize = IS_PAST_REP1 + 32;
export const SLOTS: usize = IS_PAST_REP2 + 32;
const FOOTERS: usize = SLOTS + SLOT_TREES * 128;
export const ALIGN: usize = FOOTERS + (FIRST_DIRECT_SLOT - FIRST_FOOTER_SLOT) * 64;
export const MATCH_LENGTH: usize = ALIGN + 32;
export const REP_LENGTH: usize = MATCH_LENGTH + LENGTH_CODER_SIZE;
export const MODEL_END: usize = REP_LENGTH + LENGTH_CODER_SIZE;

/** Three trees: one for plain literals, and one for each value of the bit that the last match predicts. */
export const LITERAL_CODER_SIZE: usize = 3 * 512;

export let positionMask: u32 = 0;
let literalBits: u32 = 0;
let literalMask: u32 = 0;

function makeEven(start: usize, end: usize): void {
  const even = <u64>(CERTAINTY >> 1) * 0x0001000100010001;
  for (let at = start; at < end; at += 16) {
    if (ASC_FEATURE_SIMD) {
      v128.store(at, i64x2.splat(even));
    } else {
      store<u64>(at, even);
      store<u64>(at, even, 8);
    }
  }
}

/** Forgets all statistics. The literal coders lie at `literals`, as their number varies. */
export function resetModel(literals: usize, lc: u32, lp: u32, pb: u32): void {
  positionMask = (1 << pb) - 1;
  literalBits = lc;
  literalMask = (0x100 << lp) - (0x100 >> lc);
  makeEven(IS_MATCH, MODEL_END);
  makeEven(literals, literals + (LITERAL_CODER_SIZE << (lc + lp)));
}

/** The offset of the coder for the byte at `at`, whose address must equal its position modulo 16. @inline */
export function literalCoderOffset(at: usize): usize {
  const context = (((<u32>at) << 8) | load<u8>(at - 1)) & literalMask;
  return ((context << literalBits) >> 8) * LITERAL_CODER_SIZE;
}

/** The offset of a flag that depends on both the state and the position. @inline */
export function flagOffset(state: u32, at: usize): usize {
  return (state * POSITION_STATES + (<u32>at & positionMask)) << 1;
}

/** @inline */
export function slotTreeOf(length: u32): u32 {
  return min<u32>(length - MIN_MATCH, SLOT_TREES - 1);
}

/** The tree for the low bits of a distance whose slot is below `FIRST_DIRECT_SLOT`. @inline */
export function footerTree(slot: u32): usize {
  return FOOTERS - FIRST_FOOTER_SLOT * 64 + slot * 64;
}

/** Turns the four bits of a nibble round, by a table of nibbles. @inline */
export function reverseNibble(nibble: u32): u32 {
  const table = ((<u64>0xf7b3d591) << 32) | 0xe6a2c480;
  return <u32>(table >> (nibble << 2)) & 15;
}

/** A table of nibbles, indexed by state: 0 0 0 0 1 2 3 4 5 6 4 5. @inline */
export function stateAfterLiteral(state: u32): u32 {
  return <u32>(<u64>0x546543210000 >> (state << 2)) & 15;
}

/** @inline */
export function stateAfterMatch(state: u32): u32 {
  return select<u32>(7, 10, state < LITERAL_STATES);
}

/** @inline */
export function stateAfterRep(state: u32): u32 {
  return select<u32>(8, 11, state < LITERAL_STATES);
}

/** @inline */
export function stateAfterShortRep(state: u32): u32 {
  return select<u32>(9, 11, state < LITERAL_STATES);
}

/** Moves a probability towards a bit, given as all ones for a zero. One arithmetic shift serves both directions. @inline */
export function adapted(probability: u32, zeroMask: u32): u32 {
  const target = zeroMask & (CERTAINTY - (1 << ADAPTATION_BITS) + 1);
  return probability - (<i32>(probability - target) >> ADAPTATION_BITS);
}

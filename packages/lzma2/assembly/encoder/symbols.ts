// The decisions that make up each symbol. With `isCoded` they go through the range coder. Without it they only train
// the guide.
import {
  ALIGN,
  ALIGN_BITS,
  FIRST_DIRECT_SLOT,
  FIRST_FOOTER_SLOT,
  flagOffset,
  footerTree,
  IS_LONG_REP,
  IS_MATCH,
  IS_PAST_REP0,
  IS_PAST_REP1,
  IS_PAST_REP2,
  IS_REP,
  LENGTH_HIGH,
  LENGTH_IS_HIGH,
  LENGTH_IS_MID,
  LENGTH_LOW,
  LENGTH_MID,
  LITERAL_STATES,
  literalCoderOffset,
  MATCH_LENGTH,
  MIN_MATCH,
  positionMask,
  REP_LENGTH,
  reverseNibble,
  SLOTS,
  slotTreeOf,
  stateAfterLiteral,
} from "../model";
import { applyChoice, matchedEntry, REPS, repOf, setState, slotOf, stateAfterStep, stateOf } from "./context";
import { CONTEXT, GUIDE_CONTEXT } from "./layout";
import { encodeBit, encodeDirect, encodeReversedTree, encodeTree } from "./range-encoder";

/** @inline */
function contextOf(isCoded: bool): usize {
  return isCoded ? CONTEXT : GUIDE_CONTEXT;
}

/** The low four bits of an address are those of its position in the data. @inline */
export function encodeLiteral(isCoded: bool, literals: usize, at: usize): void {
  const state = stateOf(contextOf(isCoded));
  const coder = literals + literalCoderOffset(at);
  const byte = <u32>load<u8>(at);
  encodeBit(isCoded, IS_MATCH + flagOffset(state, at), 0);
  if (state < LITERAL_STATES) {
    encodeTree(isCoded, coder, 8, byte);
  } else {
    const predicted = <u32>load<u8>(at - repOf(contextOf(isCoded), 0) - 1);
    for (let level = 7; level >= 0; level--) {
      encodeBit(isCoded, matchedEntry(coder, byte | 0x100, predicted, level), (byte >> level) & 1);
    }
  }
  setState(contextOf(isCoded), stateAfterLiteral(state));
}

/** @inline */
function encodeLength(isCoded: bool, coder: usize, at: usize, length: u32): void {
  const value = length - MIN_MATCH;
  const row = (<u32>at & positionMask) << 4;
  encodeBit(isCoded, coder + LENGTH_IS_MID, <u32>(value >= 8));
  if (value >= 8) encodeBit(isCoded, coder + LENGTH_IS_HIGH, <u32>(value >= 16));
  if (value >= 16) encodeTree(isCoded, coder + LENGTH_HIGH, 8, value - 16);
  else encodeTree(isCoded, coder + select<usize>(LENGTH_MID, LENGTH_LOW, value >= 8) + row, 3, value & 7);
}

/** @inline */
function encodeDistance(isCoded: bool, distance: u32, length: u32): void {
  const slot = slotOf(distance);
  const footerBits = (slot >> 1) - 1;
  encodeTree(isCoded, SLOTS + (slotTreeOf(length) << 7), 6, slot);
  if (slot >= FIRST_DIRECT_SLOT) {
    if (isCoded) encodeDirect(distance >> ALIGN_BITS, footerBits - ALIGN_BITS);
    encodeTree(isCoded, ALIGN, ALIGN_BITS, reverseNibble(distance & 15));
  } else if (slot >= FIRST_FOOTER_SLOT) {
    encodeReversedTree(isCoded, footerTree(slot), footerBits, distance);
  }
}

/** @inline */
function encodeRepIndex(isCoded: bool, state: u32, flags: usize, index: u32, length: u32): void {
  encodeBit(isCoded, IS_PAST_REP0 + (state << 1), <u32>(index > 0));
  if (index === 0) encodeBit(isCoded, IS_LONG_REP + flags, <u32>(length > 1));
  else encodeBit(isCoded, IS_PAST_REP1 + (state << 1), <u32>(index > 1));
  if (index > 1) encodeBit(isCoded, IS_PAST_REP2 + (state << 1), <u32>(index > 2));
}

/** Choice 0 also takes a length of one. `distance` counts only if the choice is `REPS` or more. @inline */
export function encodeMatch(isCoded: bool, at: usize, choice: u32, distance: u32, length: u32): void {
  const context = contextOf(isCoded);
  const state = stateOf(context);
  const flags = flagOffset(state, at);
  const isRep = choice < REPS;
  encodeBit(isCoded, IS_MATCH + flags, 1);
  encodeBit(isCoded, IS_REP + (state << 1), <u32>isRep);
  if (isRep) encodeRepIndex(isCoded, state, flags, choice, length);
  if (length > 1) encodeLength(isCoded, select<usize>(REP_LENGTH, MATCH_LENGTH, isRep), at, length);
  if (!isRep) encodeDistance(isCoded, distance, length);
  setState(context, stateAfterStep(state, length, choice));
  applyChoice(context, context, choice);
}

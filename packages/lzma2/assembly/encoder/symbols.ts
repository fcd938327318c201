// Encodes the symbols that a parser chose, at `position`, and moves it on.
import {
  ALIGN,
  ALIGN_BITS,
  END_MARKER,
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
  stateAfterMatch,
  stateAfterRep,
  stateAfterShortRep,
} from "../model";
import { applyChoice, matchedEntry, REPS, repOf, setState, slotOf, stateOf } from "./context";
import { CONTEXT, LITERALS } from "./layout";
import { encodeBit, encodeDirect, encodeReversedTree, encodeTree, resumeRange, suspendRange } from "./range-encoder";

/** The address of the next byte to encode. Its low four bits are those of the position in the data. */
export let position: usize = 0;
/** How many matches have been encoded. It tells the prices when they are stale. */
export let matchCount: u32 = 0;

export function setPosition(address: usize): void {
  position = address;
}

export function encodeLiteral(): void {
  resumeRange();
  const at = position;
  const state = stateOf(CONTEXT);
  const coder = LITERALS + literalCoderOffset(at);
  const byte = <u32>load<u8>(at);
  encodeBit(IS_MATCH + flagOffset(state, at), 0);
  if (state < LITERAL_STATES) {
    encodeTree(coder, 8, byte);
  } else {
    const predicted = <u32>load<u8>(at - repOf(CONTEXT, 0) - 1);
    for (let level = 7; level >= 0; level--) {
      encodeBit(matchedEntry(coder, byte | 0x100, predicted, level), (byte >> level) & 1);
    }
  }
  suspendRange();
  setState(CONTEXT, stateAfterLiteral(state));
  position = at + 1;
}

/** @inline */
function encodeLength(coder: usize, length: u32): void {
  const value = length - MIN_MATCH;
  const row = (<u32>position & positionMask) << 4;
  encodeBit(coder + LENGTH_IS_MID, <u32>(value >= 8));
  if (value >= 8) encodeBit(coder + LENGTH_IS_HIGH, <u32>(value >= 16));
  if (value >= 16) encodeTree(coder + LENGTH_HIGH, 8, value - 16);
  else encodeTree(coder + select<usize>(LENGTH_MID, LENGTH_LOW, value >= 8) + row, 3, value & 7);
}

/** @inline */
function encodeDistance(distance: u32, length: u32): void {
  const slot = slotOf(distance);
  const footerBits = (slot >> 1) - 1;
  encodeTree(SLOTS + (slotTreeOf(length) << 7), 6, slot);
  if (slot >= FIRST_DIRECT_SLOT) {
    encodeDirect(distance >> ALIGN_BITS, footerBits - ALIGN_BITS);
    encodeTree(ALIGN, ALIGN_BITS, reverseNibble(distance & 15));
  } else if (slot >= FIRST_FOOTER_SLOT) {
    encodeReversedTree(footerTree(slot), footerBits, distance);
  }
}

function encodeNewMatch(distance: u32, length: u32): void {
  resumeRange();
  const state = stateOf(CONTEXT);
  encodeBit(IS_MATCH + flagOffset(state, position), 1);
  encodeBit(IS_REP + (state << 1), 0);
  encodeLength(MATCH_LENGTH, length);
  encodeDistance(distance, length);
  suspendRange();
  setState(CONTEXT, stateAfterMatch(state));
}

function encodeRep(index: u32, length: u32): void {
  resumeRange();
  const state = stateOf(CONTEXT);
  const flags = flagOffset(state, position);
  encodeBit(IS_MATCH + flags, 1);
  encodeBit(IS_REP + (state << 1), 1);
  encodeBit(IS_PAST_REP0 + (state << 1), <u32>(index > 0));
  if (index === 0) encodeBit(IS_LONG_REP + flags, <u32>(length > 1));
  else encodeBit(IS_PAST_REP1 + (state << 1), <u32>(index > 1));
  if (index > 1) encodeBit(IS_PAST_REP2 + (state << 1), <u32>(index > 2));
  if (length > 1) encodeLength(REP_LENGTH, length);
  suspendRange();
  setState(CONTEXT, length > 1 ? stateAfterRep(state) : stateAfterShortRep(state));
}

/** Choice 0 also takes a length of one. */
export function encodeMatch(choice: u32, length: u32): void {
  if (choice < REPS) encodeRep(choice, length);
  else encodeNewMatch(choice - REPS, length);
  applyChoice(CONTEXT, CONTEXT, choice);
  position += length;
  matchCount += <u32>(length > 1);
}

export function encodeEndMarker(): void {
  encodeNewMatch(END_MARKER, MIN_MATCH);
}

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
import { LITERALS, REP0, REP1, REP2, REP3, SAVED_INPUT, SAVED_POSITION, SAVED_STATE } from "./layout";
import {
  decodeDirect,
  decodeMatchedLiteral,
  decodeReversedTree,
  decodeTree,
  isZero,
  resumeRange,
  suspendRange,
  takeOne,
  takeZero,
} from "./range-decoder";
import { copyMatch, dictionarySize, lookBack } from "./window";

// Why decoding stopped. The host has the same list.
export const AT_LIMIT: i32 = 0;
export const STARVED: i32 = 1;
export const AT_MARKER: i32 = 2;
export const BAD_DISTANCE: i32 = 3;
export const BAD_START: i32 = 4;

/** @inline */
function decodeLength(coder: usize, position: usize): u32 {
  const row = (<u32>position & positionMask) << 4;
  if (isZero(coder + LENGTH_IS_MID)) {
    takeZero(coder + LENGTH_IS_MID);
    return MIN_MATCH + decodeTree(coder + LENGTH_LOW + row, 3);
  }
  takeOne(coder + LENGTH_IS_MID);
  if (isZero(coder + LENGTH_IS_HIGH)) {
    takeZero(coder + LENGTH_IS_HIGH);
    return MIN_MATCH + 8 + decodeTree(coder + LENGTH_MID + row, 3);
  }
  takeOne(coder + LENGTH_IS_HIGH);
  return MIN_MATCH + 16 + decodeTree(coder + LENGTH_HIGH, 8);
}

/** A slot gives the top two bits of a distance and the number of bits below them. @inline */
function decodeDistance(length: u32): u32 {
  const slot = decodeTree(SLOTS + (slotTreeOf(length) << 7), 6);
  const top = 2 | (slot & 1);
  const footerBits = (slot >> 1) - 1;
  if (slot >= FIRST_DIRECT_SLOT) {
    const high = (top << footerBits) | (decodeDirect(footerBits - ALIGN_BITS) << ALIGN_BITS);
    return high | reverseNibble(decodeTree(ALIGN, ALIGN_BITS));
  }
  if (slot < FIRST_FOOTER_SLOT) return slot;
  return (top << footerBits) | decodeReversedTree(footerTree(slot), footerBits);
}

/** Decodes which of the three older distances comes again, and moves it to the front. @inline */
function promoteOlderRep(state: u32): void {
  let distance = load<u32>(REP1);
  if (isZero(IS_PAST_REP1 + (state << 1))) {
    takeZero(IS_PAST_REP1 + (state << 1));
  } else {
    takeOne(IS_PAST_REP1 + (state << 1));
    distance = load<u32>(REP2);
    if (isZero(IS_PAST_REP2 + (state << 1))) {
      takeZero(IS_PAST_REP2 + (state << 1));
    } else {
      takeOne(IS_PAST_REP2 + (state << 1));
      distance = load<u32>(REP3);
      store<u32>(REP3, load<u32>(REP2));
    }
    store<u32>(REP2, load<u32>(REP1));
  }
  store<u32>(REP1, load<u32>(REP0));
  store<u32>(REP0, distance);
}

/** Decodes a repeat of one of the last four distances, which moves to the front, and returns its length. @inline */
function decodeRep(state: u32, position: usize): u32 {
  if (isZero(IS_PAST_REP0 + (state << 1))) {
    takeZero(IS_PAST_REP0 + (state << 1));
    const isLong = IS_LONG_REP + flagOffset(state, position);
    if (isZero(isLong)) {
      takeZero(isLong);
      return 1;
    }
    takeOne(isLong);
  } else {
    takeOne(IS_PAST_REP0 + (state << 1));
    promoteOlderRep(state);
  }
  return decodeLength(REP_LENGTH, position);
}

/** @inline */
function pushRep(distance: u32): void {
  store<u32>(REP3, load<u32>(REP2));
  store<u32>(REP2, load<u32>(REP1));
  store<u32>(REP1, load<u32>(REP0));
  store<u32>(REP0, distance);
}

/** Decodes whole symbols, at least one, until either limit is reached or passed. */
export function decodeSymbols(inputLimit: usize, outputLimit: usize): i32 {
  resumeRange();
  let position = load<usize>(SAVED_POSITION);
  let state = load<u32>(SAVED_STATE);
  let status = AT_LIMIT;
  do {
    const flags = flagOffset(state, position);
    if (isZero(IS_MATCH + flags)) {
      takeZero(IS_MATCH + flags);
      const coder = LITERALS + literalCoderOffset(position);
      if (state < LITERAL_STATES) store<u8>(position, decodeTree(coder, 8));
      else store<u8>(position, decodeMatchedLiteral(coder, load<u8>(lookBack(position, load<u32>(REP0)))));
      position++;
      state = stateAfterLiteral(state);
      continue;
    }

    takeOne(IS_MATCH + flags);
    let length: u32;
    if (isZero(IS_REP + (state << 1))) {
      takeZero(IS_REP + (state << 1));
      state = stateAfterMatch(state);
      length = decodeLength(MATCH_LENGTH, position);
      const distance = decodeDistance(length);
      if (distance >= dictionarySize) {
        status = distance === END_MARKER ? AT_MARKER : BAD_DISTANCE;
        break;
      }
      pushRep(distance);
    } else {
      takeOne(IS_REP + (state << 1));
      length = decodeRep(state, position);
      state = length > 1 ? stateAfterRep(state) : stateAfterShortRep(state);
    }

    const distance = load<u32>(REP0);
    const source = lookBack(position, distance);
    if (!source) {
      status = BAD_DISTANCE;
      break;
    }
    copyMatch(position, source, distance, position + length);
    position += length;
  } while (position < outputLimit && load<usize>(SAVED_INPUT) < inputLimit);

  suspendRange();
  store<usize>(SAVED_POSITION, position);
  store<u32>(SAVED_STATE, state);
  return status;
}

// The range coder writes digits of nine bits: a byte, and a carry into the bytes before it. `settleDigits` applies the
// carries later, which keeps that unpredictable branch out of the hot path.
import { ADAPTATION_BITS, adapted, CERTAINTY, PROBABILITY_BITS, RANGE_FLOOR } from "../model";
import { DIGITS, GUIDE, OUTPUT, OUTPUT_SIZE, SAVED_DIGIT, SAVED_LOW, SAVED_RANGE } from "./layout";

/** @register */
let low: u64 = 0;
/** @register */
let range: u32 = 0;
/** @register */
let digit: usize = 0;

let unsettled: usize = 0;
/** The last byte that a carry can still reach, and how many bytes of 0xff it would have to pass. */
let heldByte: u32 = 0;
let heldOnes: u64 = 0;

export function resetRange(): void {
  store<u64>(SAVED_LOW, 0);
  store<u32>(SAVED_RANGE, 0xffffffff);
  store<usize>(SAVED_DIGIT, DIGITS);
  unsettled = DIGITS;
  heldByte = 0;
  heldOnes = 0;
}

/** @inline */
export function resumeRange(): void {
  low = load<u64>(SAVED_LOW);
  range = load<u32>(SAVED_RANGE);
  digit = load<usize>(SAVED_DIGIT);
}

/** @inline */
export function suspendRange(): void {
  store<u64>(SAVED_LOW, low);
  store<u32>(SAVED_RANGE, range);
  store<usize>(SAVED_DIGIT, digit);
}

/** @inline */
export function digitCount(): usize {
  return (load<usize>(SAVED_DIGIT) - DIGITS) >> 1;
}

/** @inline */
function shiftDigit(): void {
  store<u16>(digit, <u32>(low >> 24));
  digit += 2;
  low = <u64>((<u32>low) << 8);
}

/** @inline */
function normalize(): void {
  if (range < RANGE_FLOOR) {
    range <<= 8;
    shiftDigit();
  }
}

/** The guide learns at half the coder's rate, within the same bounds. Steadier prices make for better choices. @inline */
function adaptedSlowly(probability: i32, bit: u32): u32 {
  const least = (1 << ADAPTATION_BITS) - 1;
  const target = select<i32>(least, CERTAINTY + least + 1, bit);
  return probability + ((target - probability) >> (ADAPTATION_BITS + 1));
}

/** Unless `isCoded`, this and the trees below only teach the bit to the guide. A constant leaves one branch. @inline */
export function encodeBit(isCoded: bool, entry: usize, bit: u32): void {
  if (!isCoded) {
    store<u16>(entry + GUIDE, adaptedSlowly(load<u16>(entry + GUIDE), bit));
    return;
  }
  const probability = <u32>load<u16>(entry);
  const bound = (range >> PROBABILITY_BITS) * probability;
  low += <u64>(bound & -bit);
  range = select<u32>(range - bound, bound, bit);
  store<u16>(entry, adapted(probability, bit - 1));
  normalize();
}

/** Encodes a number of `depth` bits, the highest first. @inline */
export function encodeTree(isCoded: bool, tree: usize, depth: u32, value: u32): void {
  const path = value | (1 << depth);
  do {
    const node = path >> depth--;
    encodeBit(isCoded, tree + (node << 1), (path >> depth) & 1);
  } while (depth);
}

/** Encodes the low `depth` bits of a number, the lowest first. @inline */
export function encodeReversedTree(isCoded: bool, tree: usize, depth: u32, value: u32): void {
  let node: u32 = 1;
  do {
    encodeBit(isCoded, tree + (node << 1), value & 1);
    node = (node << 1) | (value & 1);
    value >>= 1;
  } while (--depth);
}

/** Encodes the low `count` bits of a number with even probability, the highest first. @inline */
export function encodeDirect(value: u32, count: u32): void {
  do {
    range >>= 1;
    low += <u64>(range & -((value >> --count) & 1));
    normalize();
  } while (count);
}

/** Ends a run of the range coder. The fifth digit is zero, and only pushes the others out. */
export function finishRange(): void {
  resumeRange();
  for (let count = 0; count < 5; count++) shiftDigit();
  suspendRange();
}

/** Turns digits into bytes at `OUTPUT`, and returns how many. Call it again if they fill it. */
export function settleDigits(): usize {
  const end = load<usize>(SAVED_DIGIT);
  let output = OUTPUT;
  let next = unsettled;
  while (next < end && output < OUTPUT + OUTPUT_SIZE) {
    const value = <u32>load<u16>(next);
    if (value === 0xff) {
      heldOnes++;
      next += 2;
      continue;
    }
    store<u8>(output++, heldByte + (value >> 8));
    if (heldOnes) {
      heldOnes--;
      heldByte = 0xff;
    } else {
      heldByte = value & 0xff;
      next += 2;
    }
  }
  unsettled = next < end ? next : DIGITS;
  if (next === end) store<usize>(SAVED_DIGIT, DIGITS);
  return output - OUTPUT;
}

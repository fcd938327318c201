import { ADAPTATION_BITS, CERTAINTY, PROBABILITY_BITS, RANGE_FLOOR } from "../model";
import { adapt, adaptTop } from "./adaptation";
import { sumOfHalvings } from "./halvings";
import { SAVED_CODE, SAVED_INPUT, SAVED_RANGE } from "./layout";

// The place in the input stays in memory: few bits need it, and a tree needs every register that x86-64 has.
/** @register */
let range: u32 = 0;
/** @register */
let code: u32 = 0;
/** The address that a walk down a tree has reached. @register */
let entry: usize = 0;
/** The probability of the next bit. @register */
let probability: u32 = 0;
/** Where the range divides between a zero and a one. @register */
let bound: u32 = 0;

/** @inline */
export function resumeRange(): void {
  range = load<u32>(SAVED_RANGE);
  code = load<u32>(SAVED_CODE);
}

/** @inline */
export function suspendRange(): void {
  store<u32>(SAVED_RANGE, range);
  store<u32>(SAVED_CODE, code);
}

/** @inline */
function normalize(): void {
  if (range < RANGE_FLOOR) {
    const input = load<usize>(SAVED_INPUT);
    range <<= 8;
    code = (code << 8) | load<u8>(input);
    store<usize>(SAVED_INPUT, input + 1);
  }
}

/** Looks at a bit that the caller branches on, and must then take with `takeZero` or `takeOne`. @inline */
export function isZero(flag: usize): bool {
  probability = load<u16>(flag);
  bound = (range >> PROBABILITY_BITS) * probability;
  return code < bound;
}

/** @inline */
export function takeZero(flag: usize): void {
  range = bound;
  store<u16>(flag, probability + ((CERTAINTY - probability) >> ADAPTATION_BITS));
  normalize();
}

/** @inline */
export function takeOne(flag: usize): void {
  range -= bound;
  code -= bound;
  store<u16>(flag, probability - (probability >> ADAPTATION_BITS));
  normalize();
}

/**
 * Decodes the bit at `entry`, and takes the probability at `ifZero` or at `ifOne + 2` as the next. Both are loaded before
 * the bit is known, unless `isLast`. Such bits are unpredictable, so it has no branch. V8 makes a bare conditional move
 * only of a comparison that has one use, so the two results on the critical path each have their own, and the rest go
 * by a mask. Returns that mask: all ones for a zero.
 * @inline
 */
function decodeBit(ifZero: usize, ifOne: usize, isLast: bool, adapts: bool): u32 {
  bound = (range >> PROBABILITY_BITS) * probability;
  const difference = <i64>code - <i64>bound;
  const mask = <u32>(difference >> 63);
  if (adapts) adapt(entry, probability, mask);
  range = select<u32>(bound, range - bound, code < bound);
  if (!isLast) probability = select<u32>(load<u16>(ifOne, 2), load<u16>(ifZero), code >= bound);
  code = <u32>difference + (bound & mask);
  normalize();
  return mask;
}

/** @inline */
function startAt(root: usize): void {
  entry = root;
  probability = load<u16>(root);
}

/** @inline */
function descend(tree: usize, isLast: bool = false, adapts: bool = true): void {
  const children = (entry << 1) - tree;
  entry = children + 2 + (decodeBit(children, children, isLast, adapts) << 1);
}

/** Decodes a number of 3, 4, 6 or 8 bits, the highest first. A constant `depth` leaves straight code. @inline */
export function decodeTree(tree: usize, depth: u32): u32 {
  const adaptsSingly = !ASC_FEATURE_SIMD;
  startAt(tree + 2);
  descend(tree, false, adaptsSingly);
  descend(tree, false, adaptsSingly);
  descend(tree, depth === 3, adaptsSingly);
  if (ASC_FEATURE_SIMD) adaptTop(tree, entry - tree);
  if (depth > 4) descend(tree);
  if (depth > 5) descend(tree);
  if (depth > 6) descend(tree);
  if (depth > 7) descend(tree);
  if (depth > 3) descend(tree, true);
  return ((entry - tree) >> 1) - (1 << depth);
}

/** Decodes a number of `depth` bits, the lowest first. @inline */
export function decodeReversedTree(tree: usize, depth: u32): u32 {
  startAt(tree + 2);
  let doubled: u32 = 0;
  let index: u32 = 0;
  do {
    descend(tree);
    doubled |= (entry & 2) << index;
  } while (++index < depth);
  return doubled >> 1;
}

/** The bits of a matched literal so far, after a leading one. @register */
let prefix: u32 = 0;

/**
 * A step in the tree that lies `side` bytes into a literal coder: 0x200 or 0x400 while the bits have been those of the
 * predicted byte, by the bit that it predicts, and 0 from then on. Returns the next side. Bit 9 of `predicted` is the
 * prediction for the next step, whose side is worked out for both outcomes so that the loads need not wait.
 * @inline
 */
function descendBeside(coder: usize, side: u32, predicted: u32, isLast: bool = false): u32 {
  const agreesWithZero = side & 0x200;
  const agreesWithOne = (side >> 1) & 0x200;
  const afterZero = agreesWithZero + (agreesWithZero & predicted);
  const afterOne = agreesWithOne + (agreesWithOne & predicted);
  const children = coder + (prefix << 2);
  entry = coder + side + (prefix << 1);
  const mask = decodeBit(children + afterZero, children + afterOne, isLast, true);
  prefix = (prefix << 1) + 1 + mask;
  return afterOne ^ ((afterZero ^ afterOne) & mask);
}

/** Decodes the literal after a match, with the byte that would have continued the match as context. @inline */
export function decodeMatchedLiteral(coder: usize, predicted: u32): u32 {
  let side = 0x200 + ((predicted << 2) & 0x200);
  prefix = 1;
  startAt(coder + side + 2);
  side = descendBeside(coder, side, predicted << 3);
  side = descendBeside(coder, side, predicted << 4);
  side = descendBeside(coder, side, predicted << 5);
  side = descendBeside(coder, side, predicted << 6);
  side = descendBeside(coder, side, predicted << 7);
  side = descendBeside(coder, side, predicted << 8);
  side = descendBeside(coder, side, predicted << 9);
  descendBeside(coder, side, 0, true);
  return prefix;
}

/** Each bit halves the range, rounding down, and a one takes that half off the code. @inline */
function decodeDirectSingly(count: u32): u32 {
  let value: u32 = 0;
  do {
    range >>= 1;
    const bit = code >= range;
    code = select<u32>(code - range, code, bit);
    value = (value << 1) + <u32>bit;
    normalize();
  } while (--count);
  return value;
}

/**
 * Decodes `count` bits of even probability, at most 26. One at a time, they cost two mispredicted branches.
 *
 * 1. But for the rounding they are a quotient, which serves as a guess.
 * 2. Only the `early` halvings round, since a range that has taken in a byte ends in eight zeros.
 * 3. That gives exactly what the guess takes off the code. It was right if the rest lies within the range that is left.
 *
 * This reads up to four bytes past those that it takes. JavaScript's 64-bit arithmetic is too slow for it.
 * @inline
 */
export function decodeDirect(count: u32): u32 {
  if (ASC_FEATURE_SIMD) {
    const guess = ((<u64>code) << count) / <u64>range;
    const early = min<u32>(count, 8 - clz<u32>(range));
    const late = count - early;
    const halved = range >> early;
    const takenBits = (late & ~7) + ((<u32>(halved < RANGE_FLOOR)) << 3);
    const rangeLeft = halved << (takenBits - late);
    const roundedOff = sumOfHalvings(range - (halved << early), <u32>((guess << 7) >> count));
    const input = load<usize>(SAVED_INPUT);
    const widened = (((<u64>(code - roundedOff)) << 32) | bswap<u32>(load<u32>(input))) >> (32 - takenBits);
    const rest = widened - guess * rangeLeft;
    if (rest < rangeLeft && code < range) {
      range = rangeLeft;
      code = <u32>rest;
      store<usize>(SAVED_INPUT, input + (takenBits >> 3));
      return <u32>guess;
    }
  }
  return decodeDirectSingly(count);
}

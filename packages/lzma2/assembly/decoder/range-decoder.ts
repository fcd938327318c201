import { ADAPTATION_BITS, CERTAINTY, PROBABILITY_BITS, RANGE_FLOOR } from "../model";
import { adapt, adaptTop } from "./adaptation";
import { SAVED_CODE, SAVED_INPUT, SAVED_RANGE } from "./layout";

/** @register */
let range: u32 = 0;
/** @register */
let code: u32 = 0;
/** @register */
export let input: usize = 0;
/** The entry that a walk down a tree has reached. @register */
let node: u32 = 0;
/** The probability at `node`. @register */
let probability: u32 = 0;

/** Where the range divides between a zero and a one. @register */
let bound: u32 = 0;

/** @inline */
export function resumeRange(): void {
  range = load<u32>(SAVED_RANGE);
  code = load<u32>(SAVED_CODE);
  input = load<usize>(SAVED_INPUT);
}

/** @inline */
export function suspendRange(): void {
  store<u32>(SAVED_RANGE, range);
  store<u32>(SAVED_CODE, code);
  store<usize>(SAVED_INPUT, input);
}

/** @inline */
function normalize(): void {
  if (range < RANGE_FLOOR) {
    range <<= 8;
    code = (code << 8) | load<u8>(input++);
  }
}

/**
 * Within a tree, when the next byte is due is as unpredictable as the bits are, and conditional moves cost less than the
 * branch. Not so in JavaScript, which has none. This reads one byte past those that it takes.
 * @inline
 */
function normalizeInTree(): void {
  if (ASC_FEATURE_SIMD) {
    code = select<u32>((code << 8) | load<u8>(input), code, range < RANGE_FLOOR);
    input += <u32>((<i64>range - <i64>RANGE_FLOOR) >>> 63);
    range = select<u32>(range, range << 8, range >= RANGE_FLOOR);
  } else {
    normalize();
  }
}

/** Looks at a bit that the caller branches on, and must then take with `takeZero` or `takeOne`. @inline */
export function isZero(entry: usize): bool {
  probability = load<u16>(entry);
  bound = (range >> PROBABILITY_BITS) * probability;
  return code < bound;
}

/** @inline */
export function takeZero(entry: usize): void {
  range = bound;
  store<u16>(entry, probability + ((CERTAINTY - probability) >> ADAPTATION_BITS));
  normalize();
}

/** @inline */
export function takeOne(entry: usize): void {
  range -= bound;
  code -= bound;
  store<u16>(entry, probability - (probability >> ADAPTATION_BITS));
  normalize();
}

/**
 * Decodes the bit whose `probability` is stored at `entry`, and takes `ifZero` or `ifOne` as the next. Such bits are
 * unpredictable, so it has no branch. V8 makes a bare conditional move only of a comparison that has one use, so the two
 * results on the critical path each have their own, and the rest go by a mask. Returns that mask: all ones for a zero.
 * @inline
 */
function decodeBit(entry: usize, ifZero: u32, ifOne: u32, adapts: bool): u32 {
  bound = (range >> PROBABILITY_BITS) * probability;
  const difference = <i64>code - <i64>bound;
  const mask = <u32>(difference >> 63);
  if (adapts) adapt(entry, probability, mask);
  range = select<u32>(bound, range - bound, code < bound);
  probability = select<u32>(ifOne, ifZero, code >= bound);
  code = <u32>difference + (bound & mask);
  node = (node << 1) + 1 + mask;
  normalizeInTree();
  return mask;
}

/** Loads both children before the bit is known, which takes the load off the critical path. @inline */
function descend(tree: usize, adapts: bool = true): void {
  decodeBit(tree + (node << 1), load<u16>(tree + (node << 2)), load<u16>(tree + (node << 2), 2), adapts);
}

/** Decodes a number of 3, 4, 6 or 8 bits, the highest first. A constant `depth` leaves straight code. @inline */
export function decodeTree(tree: usize, depth: u32): u32 {
  const adaptsSingly = !ASC_FEATURE_SIMD;
  node = 1;
  probability = load<u16>(tree, 2);
  descend(tree, adaptsSingly);
  descend(tree, adaptsSingly);
  if (depth > 3) descend(tree, adaptsSingly);
  else decodeBit(tree + (node << 1), 0, 0, adaptsSingly);
  if (ASC_FEATURE_SIMD) adaptTop(tree, node);
  if (depth > 4) descend(tree);
  if (depth > 5) descend(tree);
  if (depth > 6) descend(tree);
  if (depth > 7) descend(tree);
  if (depth > 3) decodeBit(tree + (node << 1), 0, 0, true);
  return node - (1 << depth);
}

/** As `decodeTree` for 8 bits, in less code, where they are rare. @inline */
export function decodeByteByLoop(tree: usize): u32 {
  node = 1;
  probability = load<u16>(tree, 2);
  do descend(tree);
  while (node < 0x100);
  return node - 0x100;
}

/** Decodes a number of `depth` bits, the lowest first. @inline */
export function decodeReversedTree(tree: usize, depth: u32): u32 {
  node = 1;
  probability = load<u16>(tree, 2);
  let value: u32 = 0;
  let index: u32 = 0;
  do {
    descend(tree);
    value |= (node & 1) << index;
  } while (++index < depth);
  return value;
}

/**
 * A step in the tree that lies `side` bytes into a literal coder: 0x200 or 0x400 while the bits have been those of the
 * predicted byte, by the bit that it predicts, and 0 from then on. Returns the next side. Bit 9 of `predicted` is the
 * prediction for the next step, whose side is worked out for both outcomes so that the loads need not wait.
 * @inline
 */
function descendBeside(coder: usize, side: u32, predicted: u32): u32 {
  const agreesWithZero = side & 0x200;
  const agreesWithOne = (side >> 1) & 0x200;
  const afterZero = agreesWithZero + (agreesWithZero & predicted);
  const afterOne = agreesWithOne + (agreesWithOne & predicted);
  const children = coder + (node << 2);
  const ifZero = load<u16>(children + afterZero);
  const mask = decodeBit(coder + side + (node << 1), ifZero, load<u16>(children + afterOne, 2), true);
  return afterOne ^ ((afterZero ^ afterOne) & mask);
}

/** Decodes the literal after a match, with the byte that would have continued the match as context. @inline */
export function decodeMatchedLiteral(coder: usize, predicted: u32): u32 {
  let side = 0x200 + ((predicted << 2) & 0x200);
  node = 1;
  probability = load<u16>(coder + side, 2);
  side = descendBeside(coder, side, predicted << 3);
  side = descendBeside(coder, side, predicted << 4);
  side = descendBeside(coder, side, predicted << 5);
  side = descendBeside(coder, side, predicted << 6);
  side = descendBeside(coder, side, predicted << 7);
  side = descendBeside(coder, side, predicted << 8);
  side = descendBeside(coder, side, predicted << 9);
  decodeBit(coder + side + (node << 1), 0, 0, true);
  return node;
}

/** Appends `count` bits of even probability to `value`. @inline */
export function decodeDirect(value: u32, count: u32): u32 {
  do {
    range >>= 1;
    const bit = code >= range;
    code = select<u32>(code - range, code, bit);
    value = (value << 1) + <u32>bit;
    normalize();
  } while (--count);
  return value;
}

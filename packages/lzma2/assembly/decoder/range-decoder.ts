import { ADAPTATION_BITS, adapted, CERTAINTY, PROBABILITY_BITS, RANGE_FLOOR } from "../model";
import { ADAPTATIONS, SAVED_CODE, SAVED_INPUT, SAVED_RANGE } from "./layout";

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

/** A table of what each probability becomes after a zero and after a one takes fewer instructions than the arithmetic. */
export function prepareAdaptations(): void {
  if (load<u32>(ADAPTATIONS)) return;
  for (let chance: u32 = 0; chance < CERTAINTY; chance++) {
    store<u32>(chance << 2, adapted(chance, -1) | (adapted(chance, 0) << 16), ADAPTATIONS);
  }
}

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
function decodeBit(entry: usize, ifZero: u32, ifOne: u32): u32 {
  bound = (range >> PROBABILITY_BITS) * probability;
  const difference = <i64>code - <i64>bound;
  const mask = <u32>(difference >> 63);
  store<u16>(entry, load<u16>((probability << 2) + (mask << 1), ADAPTATIONS + 2));
  range = select<u32>(bound, range - bound, code < bound);
  probability = select<u32>(ifOne, ifZero, code >= bound);
  code = <u32>difference + (bound & mask);
  node = (node << 1) + 1 + mask;
  normalize();
  return mask;
}

/** Loads both children before the bit is known, which takes the load off the critical path. @inline */
function descend(tree: usize): void {
  decodeBit(tree + (node << 1), load<u16>(tree + (node << 2)), load<u16>(tree + (node << 2), 2));
}

/** Decodes a number of 3, 4, 6 or 8 bits, the highest first. A constant `depth` leaves straight code. @inline */
export function decodeTree(tree: usize, depth: u32): u32 {
  node = 1;
  probability = load<u16>(tree, 2);
  descend(tree);
  descend(tree);
  if (depth > 3) descend(tree);
  if (depth > 4) descend(tree);
  if (depth > 5) descend(tree);
  if (depth > 6) descend(tree);
  if (depth > 7) descend(tree);
  decodeBit(tree + (node << 1), 0, 0);
  return node - (1 << depth);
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

/** `agreement` is 0x100 while the bits have been those of the predicted byte, and 0 from then on. @inline */
function descendBeside(coder: usize, predicted: u32, agreement: u32): u32 {
  const expected = predicted & agreement;
  const entry = coder + ((agreement + expected + node) << 1);
  probability = load<u16>(entry);
  return expected ^ (agreement & decodeBit(entry, 0, 0));
}

/** Decodes the literal after a match, with the byte that would have continued the match as context. @inline */
export function decodeMatchedLiteral(coder: usize, predicted: u32): u32 {
  node = 1;
  let agreement = descendBeside(coder, predicted << 1, 0x100);
  agreement = descendBeside(coder, predicted << 2, agreement);
  agreement = descendBeside(coder, predicted << 3, agreement);
  agreement = descendBeside(coder, predicted << 4, agreement);
  agreement = descendBeside(coder, predicted << 5, agreement);
  agreement = descendBeside(coder, predicted << 6, agreement);
  agreement = descendBeside(coder, predicted << 7, agreement);
  descendBeside(coder, predicted << 8, agreement);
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

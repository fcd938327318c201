import { ADAPTATION_BITS, adapted, CERTAINTY, PROBABILITY_BITS, RANGE_FLOOR } from "../model";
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

/** Decodes a bit that the caller branches on anyway. @inline */
export function decodeFlag(table: usize, offset: usize): bool {
  const chance = <u32>load<u16>(table + offset);
  const bound = (range >> PROBABILITY_BITS) * chance;
  if (code < bound) {
    range = bound;
    store<u16>(table + offset, chance + ((CERTAINTY - chance) >> ADAPTATION_BITS));
    normalize();
    return false;
  }
  range -= bound;
  code -= bound;
  store<u16>(table + offset, chance - (chance >> ADAPTATION_BITS));
  normalize();
  return true;
}

/** Decodes the bit whose `probability` is stored at `entry`. Such bits are unpredictable, so it has no branch. @inline */
function decodeBit(entry: usize): bool {
  const bound = (range >> PROBABILITY_BITS) * probability;
  const bit = code >= bound;
  range = select<u32>(range - bound, bound, bit);
  code = select<u32>(code - bound, code, bit);
  store<u16>(entry, adapted(probability, bit));
  node = (node << 1) + <u32>bit;
  return bit;
}

/** Loads both children before the bit is known, which takes the load off the critical path. @inline */
function descend(tree: usize): void {
  const left = <u32>load<u16>(tree + (node << 2));
  const right = <u32>load<u16>(tree + (node << 2), 2);
  probability = select<u32>(right, left, decodeBit(tree + (node << 1)));
  normalize();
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
  decodeBit(tree + (node << 1));
  normalize();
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
  const next = select<u32>(expected, expected ^ agreement, decodeBit(entry));
  normalize();
  return next;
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

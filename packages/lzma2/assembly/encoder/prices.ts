// A price is what a symbol would take in the output, in sixteenths of a bit. A cost is a price shifted up, with room
// below it for the length of the step that it pays for, so that one comparison and one store carry both.
import { niceLength } from "../finder/settings";
import {
  ALIGN,
  ALIGN_BITS,
  CERTAINTY,
  FIRST_DIRECT_SLOT,
  FIRST_FOOTER_SLOT,
  footerTree,
  IS_LONG_REP,
  IS_MATCH,
  IS_PAST_REP0,
  IS_PAST_REP1,
  IS_PAST_REP2,
  LENGTH_HIGH,
  LENGTH_IS_HIGH,
  LENGTH_IS_MID,
  LENGTH_LOW,
  LENGTH_MID,
  LITERAL_STATES,
  literalCoderOffset,
  MATCH_LENGTH,
  MAX_MATCH,
  MIN_MATCH,
  PROBABILITY_BITS,
  positionMask,
  REP_LENGTH,
  reverseNibble,
  SLOT_TREES,
  SLOTS,
} from "../model";
import { matchedEntry, slotOf } from "./context";
import { rivalTable } from "./effort";
import { guideLiterals, matchCount } from "./guide";
import {
  BIT_PRICES,
  FOOTER_COSTS,
  GUIDE,
  LENGTH_ROW_SIZE,
  MATCH_LENGTH_COSTS,
  REP_LENGTH_COSTS,
  SLOT_COSTS,
  TREE_COSTS,
} from "./layout";
import { isInLongTable } from "./sequences";

const PRICE_FRACTION_BITS: u32 = 4;
export const COST_SHIFT: u32 = 10;
export const COST_OF_BIT: u32 = 1 << (PRICE_FRACTION_BITS + COST_SHIFT);
/** Distances below this have probabilities for their whole footer. */
const MODELLED_DISTANCES: u32 = 1 << (FIRST_DIRECT_SLOT >> 1);
const MATCHES_PER_REFRESH: u32 = 64;
const TABLE_TOLL: u32 = 8 * COST_OF_BIT;

let refreshedAt: u32 = 0;
/**
 * In a long table, such as a list of numbers, whatever pattern is in use has learned to be the cheapest, though another
 * would soon cost less. So there each step pays a toll: a literal three quarters of it, and after a match no more. The fewest steps
 * then win, which are those of the distance that holds for the most rows.
 */
let stepToll: u32 = 0;

/** The binary logarithm with eight bits of fraction. Squaring doubles a logarithm, which brings up its next bit. */
function logarithm(value: u32): u32 {
  let result = 31 - clz<u32>(value);
  let mantissa = value << (15 - result);
  for (let bit = 0; bit < 8; bit++) {
    mantissa = (mantissa * mantissa) >> 15;
    const overflow = mantissa >> 16;
    result = (result << 1) | overflow;
    mantissa >>= overflow;
  }
  return result;
}

export function resetPrices(): void {
  refreshedAt = matchCount - MATCHES_PER_REFRESH;
  if (load<u8>(BIT_PRICES + (CERTAINTY >> 1))) return;
  const dropped = 8 - PRICE_FRACTION_BITS;
  for (let probability: u32 = 16; probability < CERTAINTY; probability++) {
    const price = (PROBABILITY_BITS << 8) - logarithm(probability);
    store<u8>(BIT_PRICES + probability, (price + (1 << (dropped - 1))) >> dropped);
  }
}

/** @inline */
function bitPrice(entry: usize, bit: u32): u32 {
  return load<u8>(<u32>load<u16>(entry, GUIDE) ^ (-bit & (CERTAINTY - 1)), BIT_PRICES);
}

/** @inline */
export function bitCost(entry: usize, bit: u32): u32 {
  return bitPrice(entry, bit) << COST_SHIFT;
}

/** @inline */
function plainPrice(coder: usize, path: u32, level: u32): u32 {
  return bitPrice(coder + ((path >> (level + 1)) << 1), (path >> level) & 1);
}

/** @inline */
function matchedPrice(coder: usize, path: u32, predicted: u32, level: u32): u32 {
  return bitPrice(matchedEntry(coder, path, predicted, level), (path >> level) & 1);
}

/** The cost of the byte at `at` as a literal, without its flag. */
export function literalCost(at: usize, state: u32, predicted: u32): u32 {
  const coder = guideLiterals + literalCoderOffset(at);
  const path = <u32>load<u8>(at) | 0x100;
  let price: u32 = 0;
  if (state < LITERAL_STATES) {
    price += plainPrice(coder, path, 7) + plainPrice(coder, path, 6) + plainPrice(coder, path, 5);
    price += plainPrice(coder, path, 4) + plainPrice(coder, path, 3) + plainPrice(coder, path, 2);
    price += plainPrice(coder, path, 1) + plainPrice(coder, path, 0);
  } else if (!stepToll) {
    price += matchedPrice(coder, path, predicted, 7) + matchedPrice(coder, path, predicted, 6);
    price += matchedPrice(coder, path, predicted, 5) + matchedPrice(coder, path, predicted, 4);
    price += matchedPrice(coder, path, predicted, 3) + matchedPrice(coder, path, predicted, 2);
    price += matchedPrice(coder, path, predicted, 1) + matchedPrice(coder, path, predicted, 0);
  }
  return (price << COST_SHIFT) + stepToll - (stepToll >> 2);
}

/** The cost of the flag that says that a step is a match. @inline */
export function matchFlagCost(flags: usize): u32 {
  return bitCost(IS_MATCH + flags, 1) + stepToll;
}

/** The cost of saying which of the last distances a match of two bytes or more repeats. @inline */
export function repIndexCost(index: u32, state: u32, flags: usize): u32 {
  const first = bitCost(IS_PAST_REP0 + (state << 1), <u32>(index > 0));
  if (index === 0) return first + bitCost(IS_LONG_REP + flags, 1);
  const second = first + bitCost(IS_PAST_REP1 + (state << 1), <u32>(index > 1));
  return index === 1 ? second : second + bitCost(IS_PAST_REP2 + (state << 1), index - 2);
}

/** The cost of saying that a repeat has one byte. The length is in its low bits. @inline */
export function shortRepCost(state: u32, flags: usize): u32 {
  return bitCost(IS_PAST_REP0 + (state << 1), 0) + bitCost(IS_LONG_REP + flags, 0) + 1;
}

/** The costs of all lengths at `at`, indexed by length. @inline */
export function lengthCostsAt(table: usize, at: usize): usize {
  return table + (<u32>at & positionMask) * LENGTH_ROW_SIZE;
}

/** The costs of a distance's slot for the lengths 2, 3, 4, and 5 or more. @inline */
export function slotCostsOf(distance: u32): usize {
  return SLOT_COSTS + (slotOf(distance) << 4);
}

/** @inline */
export function footerCost(distance: u32): u32 {
  const index = select<u32>(distance, MODELLED_DISTANCES + (distance & 15), distance < MODELLED_DISTANCES);
  return load<u32>(index << 2, FOOTER_COSTS);
}

/** Works out the cost of every value of a tree, on top of `base`, and returns the address of the first. */
function costTree(tree: usize, depth: u32, base: u32): usize {
  store<u32>(TREE_COSTS, base, 4);
  for (let node: u32 = 1; node < 1 << depth; node++) {
    const cost = load<u32>(node << 2, TREE_COSTS);
    store<u32>(node << 3, cost + bitCost(tree + (node << 1), 0), TREE_COSTS);
    store<u32>(node << 3, cost + bitCost(tree + (node << 1), 1), TREE_COSTS + 4);
  }
  return TREE_COSTS + (4 << depth);
}

function storeLengths(row: usize, first: u32, last: u32, costs: usize): void {
  for (let length = first; length <= last; length++, costs += 4)
    store<u32>(row + (length << 2), load<u32>(costs) + length);
}

function refreshLengths(coder: usize, table: usize): void {
  const beyondLow = bitCost(coder + LENGTH_IS_MID, 1);
  for (let row: u32 = 0; row <= positionMask; row++) {
    const low = costTree(coder + LENGTH_LOW + (row << 4), 3, bitCost(coder + LENGTH_IS_MID, 0));
    storeLengths(lengthCostsAt(table, row), MIN_MATCH, MIN_MATCH + 7, low);
    const mid = costTree(coder + LENGTH_MID + (row << 4), 3, beyondLow + bitCost(coder + LENGTH_IS_HIGH, 0));
    storeLengths(lengthCostsAt(table, row), MIN_MATCH + 8, MIN_MATCH + 15, mid);
  }
  const high = costTree(coder + LENGTH_HIGH, 8, beyondLow + bitCost(coder + LENGTH_IS_HIGH, 1));
  for (let row: u32 = 0; row <= positionMask; row++) {
    storeLengths(lengthCostsAt(table, row), MIN_MATCH + 16, rivalTable ? MAX_MATCH : niceLength, high);
  }
}

function refreshSlots(): void {
  for (let tree: u32 = 0; tree < SLOT_TREES; tree++) {
    const costs = costTree(SLOTS + (tree << 7), 6, 0);
    for (let slot: u32 = 0; slot < 64; slot++) {
      const directBits = slot < FIRST_DIRECT_SLOT ? 0 : (slot >> 1) - 1 - ALIGN_BITS;
      const cost = load<u32>(costs + (slot << 2)) + directBits * COST_OF_BIT;
      store<u32>(SLOT_COSTS + (slot << 4) + (tree << 2), cost);
    }
  }
}

function storeFooters(tree: usize, depth: u32, firstIndex: u32): void {
  const costs = costTree(tree, depth, 0);
  for (let footer: u32 = 0; footer < 1 << depth; footer++) {
    const reversed = ((reverseNibble(footer & 15) << 1) | (footer >> 4)) >> (5 - depth);
    store<u32>(FOOTER_COSTS + ((firstIndex + footer) << 2), load<u32>(costs + (reversed << 2)));
  }
}

function refreshTables(): void {
  refreshedAt = matchCount;
  refreshLengths(MATCH_LENGTH, MATCH_LENGTH_COSTS);
  refreshLengths(REP_LENGTH, REP_LENGTH_COSTS);
  refreshSlots();
  for (let slot = FIRST_FOOTER_SLOT; slot < FIRST_DIRECT_SLOT; slot++) {
    const depth = (slot >> 1) - 1;
    storeFooters(footerTree(slot), depth, (2 | (slot & 1)) << depth);
  }
  storeFooters(ALIGN, ALIGN_BITS, MODELLED_DISTANCES);
}

/** The tables of lengths and distances follow the probabilities at intervals. @inline */
export function refreshStalePrices(): void {
  stepToll = select<u32>(TABLE_TOLL, 0, isInLongTable());
  if (matchCount - refreshedAt >= MATCHES_PER_REFRESH) refreshTables();
}

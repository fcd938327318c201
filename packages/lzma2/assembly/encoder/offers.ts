// The steps that the optimal parser offers from one settled position, each to the position where it ends.
import { distanceAt, lengthAt } from "../finder/matches";
import { dataEnd, niceLength } from "../finder/settings";
import {
  flagOffset,
  IS_MATCH,
  IS_REP,
  MIN_MATCH,
  slotTreeOf,
  stateAfterLiteral,
  stateAfterMatch,
  stateAfterRep,
} from "../model";
import { costAt, IS_RESUMED, offerMatch, offerResumed, PRICE_MASK, UNREACHED } from "./arrivals";
import { fullLength } from "./candidates";
import { REPS, repOf, stateOf } from "./context";
import { FOOTER_COSTS, MATCH_LENGTH_COSTS, REP_LENGTH_COSTS } from "./layout";
import { nodeAt } from "./path";
import {
  bitCost,
  COST_OF_BIT,
  footerCost,
  lengthCostsAt,
  literalCost,
  matchFlagCost,
  repIndexCost,
  shortRepCost,
  slotCostsOf,
} from "./prices";
import { position } from "./sequences";

/** A model learns to favour what is chosen. A slight push away from literals settles it in a better place. */
const LITERAL_HANDICAP: u32 = COST_OF_BIT / 8;

/** Four zeros, the slot costs of a repeat: the first four distances have no footer. */
const NO_SLOT_COSTS: usize = FOOTER_COSTS;

/** Whether the match that breaks off at `gap` goes on for two bytes after it. @inline */
function resumesAfter(gap: usize, distance: u32): bool {
  return load<u16>(gap, 1) === load<u16>(gap - distance);
}

/**
 * Offers a literal at `gap` and then `distance` again, as one step with the match before them. Each position keeps only
 * one arrival, so a path that pays off only after the literal would otherwise be lost.
 */
function offerResumption(gap: usize, distance: u32, state: u32, cost: u32, choice: u32, leadLength: u32): void {
  const at = gap + 1;
  if (at + MIN_MATCH > dataEnd) return;
  const length = min<u32>(fullLength(at, distance, MIN_MATCH), niceLength);
  const index = at + length - position;
  const next = stateAfterLiteral(state);
  const flags = flagOffset(next, at);
  cost += bitCost(IS_MATCH + flagOffset(state, gap), 0) + IS_RESUMED;
  cost += matchFlagCost(flags) + bitCost(IS_REP + (next << 1), 1) + repIndexCost(0, next, flags);
  cost += load<u32>(lengthCostsAt(REP_LENGTH_COSTS, at) + (length << 2));
  if (cost >= costAt(index)) return;
  offerResumed(index, cost + literalCost(gap, state, load<u8>(gap - distance - 1)), choice, leadLength);
}

/** Offers a repeat of one of the last four distances. `cost` includes the flag that says it is a match. @inline */
export function offerRep(index: u32, at: usize, rep: u32, length: u32, cost: u32): void {
  const state = stateOf(nodeAt(index));
  const distance = repOf(nodeAt(index), rep);
  const lengthCosts = lengthCostsAt(REP_LENGTH_COSTS, at);
  const base = cost + bitCost(IS_REP + (state << 1), 1) + repIndexCost(rep, state, flagOffset(state, at));
  offerMatch(index, rep, MIN_MATCH, length, base, lengthCosts, NO_SLOT_COSTS);
  if (!resumesAfter(at + length, distance)) return;
  const lead = (base + load<u32>(lengthCosts + (length << 2))) & PRICE_MASK;
  offerResumption(at + length, distance, stateAfterRep(state), lead, rep, length);
}

/** Offers the `count` gathered matches at the lengths above `covered`, which a repeat has for less. @inline */
export function offerMatches(index: u32, at: usize, count: u32, covered: u32, cost: u32): void {
  const state = stateOf(nodeAt(index));
  const lengthCosts = lengthCostsAt(MATCH_LENGTH_COSTS, at);
  const flagged = cost + bitCost(IS_REP + (state << 1), 0);
  for (let entry: u32 = 0; entry < count; entry++) {
    const length = lengthAt(entry);
    if (length <= covered) continue;
    const distance = distanceAt(entry);
    const base = flagged + footerCost(distance);
    const slotCosts = slotCostsOf(distance);
    offerMatch(index, REPS + distance, covered + 1, length, base, lengthCosts, slotCosts);
    covered = length;
    if (!resumesAfter(at + length, distance)) continue;
    const slotCost = load<u32>(slotCosts + (slotTreeOf(length) << 2));
    const lead = (base + slotCost + load<u32>(lengthCosts + (length << 2))) & PRICE_MASK;
    offerResumption(at + length, distance, stateAfterMatch(state), lead, REPS + distance, length);
  }
}

/** The cost of arriving one byte on, by a literal or a repeat of one byte, or `UNREACHED` if neither can win. @inline */
export function costOfByte(index: u32, at: usize, cost: u32): u32 {
  const state = stateOf(nodeAt(index));
  const distance = repOf(nodeAt(index), 0);
  const flags = flagOffset(state, at);
  const predicted = <u32>load<u8>(at - distance - 1);
  const rival = costAt(index + 1);

  let cheapest = cost + bitCost(IS_MATCH + flags, 0) + LITERAL_HANDICAP;
  cheapest = cheapest < rival ? cheapest + literalCost(at, state, predicted) : UNREACHED;
  if (predicted === load<u8>(at)) {
    const repCost = cost + matchFlagCost(flags) + bitCost(IS_REP + (state << 1), 1);
    return min<u32>(cheapest, repCost + shortRepCost(state, flags));
  }
  // A literal that wins leads to the repeat by itself.
  if (resumesAfter(at, distance) && cheapest >= rival) offerResumption(at, distance, state, cost, 0, 0);
  return cheapest;
}

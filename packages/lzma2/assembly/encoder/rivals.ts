// The thorough mode. A step that is not the cheapest may leave a distance behind that pays later. So beside its main node
// each position keeps a few rivals, each with another last distance, and they make offers too. These are only of whole
// matches. A rival that turns out cheaper than the main node takes its place.
import { leadsOf } from "../finder/leads";
import { distanceAt } from "../finder/matches";
import { flagOffset, IS_MATCH, IS_REP, MIN_MATCH, slotTreeOf } from "../model";
import { costAt, LENGTH_MASK, PRICE_MASK, reach } from "./arrivals";
import { fullLength, repeatingReps } from "./candidates";
import { distanceOf, REPS, repOf, stateOf } from "./context";
import { rivalTable } from "./effort";
import { MATCH_LENGTH_COSTS, NODE_COUNT, NODE_SIZE, NODES, REP_LENGTH_COSTS } from "./layout";
import { CHOICE, COST, endStep, LINK, nodeAt, settleArrival } from "./path";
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

/** The table has a count for each position, and then so many nodes for each. The host knows its size. */
const MAX_RIVALS: u32 = 6;
const COUNTS_SIZE: usize = (NODE_COUNT + NODE_SIZE) & -NODE_SIZE;
/** Until a rival is settled, its context holds what tells it from the others, and what ranks it among them. */
const KEY: usize = 0;
const RANK: usize = 4;

/** No step is kept whose rank is this far behind the main node: about what a repeat saves. */
const MARGIN: u32 = 20 * COST_OF_BIT;
/** Nor does a rival go on that is this far behind the next position. */
const MARGIN_TO_NEXT: u32 = 14 * COST_OF_BIT;
/** A step ranks so much worse if its distance does not soon match again. */
const BARREN_PENALTY: u32 = 12 * COST_OF_BIT;
/** Only rivals this close to the main node offer new distances. */
const CLOSE: u32 = 3 * COST_OF_BIT;
/** So many positions of a long match are weighed, as a better one may start there. */
const GRACE: u32 = 8;

let leapStart: u32 = 0;
let leapEnd: u32 = 0;

/** @inline */
function rivalsAt(index: u32): usize {
  return rivalTable + COUNTS_SIZE + index * MAX_RIVALS * NODE_SIZE;
}

/** @inline */
function endOfRivals(index: u32): usize {
  return rivalsAt(index) + load<u8>(rivalTable + index) * NODE_SIZE;
}

/** @inline */
function setEndOfRivals(index: u32, end: usize): void {
  store<u8>(rivalTable + index, (end - rivalsAt(index)) / NODE_SIZE);
}

/** @inline */
export function clearRivals(): void {
  memory.fill(rivalTable, 0, COUNTS_SIZE);
  leapEnd = 0;
}

/** Notes a long match from `index`, unless that lies within another. @inline */
export function planLeap(index: u32, length: u32): void {
  if (index < leapEnd) return;
  leapStart = index + GRACE;
  leapEnd = index + length;
}

/** The settled position to go on from, which is `index` unless a leap is due. @inline */
export function leapFrom(index: u32): u32 {
  if (index < leapStart || index >= leapEnd) return index;
  settleArrival(leapEnd);
  return leapEnd;
}

/** Whether three bytes in a row, of the eight after `at`, repeat at this distance. @inline */
function matchesSoon(at: usize, distance: u32): bool {
  const changes = load<u64>(at, 1) ^ load<u64>(at - distance);
  const spread = changes | (changes >> 8) | (changes >> 16) | ((<u64>0xffff) << 48);
  const ones = u64.MAX_VALUE / 0xff;
  return ((spread - ones) & ~spread & (ones << 7)) !== 0;
}

/** Makes the step a rival where it ends, in place of a worse one with its key, or else of the worst. */
function offer(index: u32, origin: usize, choice: u32, cost: u32): void {
  const length = cost & LENGTH_MASK;
  const target = index + max<u32>(length, 1);
  const distance = distanceOf(origin, choice);
  const rank = cost + select<u32>(0, BARREN_PENALTY, matchesSoon(position + target - 1, distance));
  if (rank > costAt(target) + MARGIN) return;

  const key = distance * 2 + <u32>!length;
  const end = endOfRivals(target);
  let rival = rivalsAt(target);
  let worst = rival;
  for (; rival < end && load<u32>(rival, KEY) !== key; rival += NODE_SIZE) {
    if (load<u32>(rival, RANK) > load<u32>(worst, RANK)) worst = rival;
  }
  if (rival === rivalsAt(target + 1)) rival = worst;
  if (rival === end) setEndOfRivals(target, end + NODE_SIZE);
  else if (rank >= load<u32>(rival, RANK)) return;
  store<u32>(rival, key, KEY);
  store<u32>(rival, rank, RANK);
  store<u32>(rival, cost, COST);
  store<u32>(rival, choice, CHOICE);
  store<u32>(rival, (origin - NODES) / NODE_SIZE, LINK);
  reach(target);
}

/** `cost` includes the flags. */
function offerDistance(index: u32, origin: usize, distance: u32, cost: u32): void {
  const length = fullLength(position + index, distance, MIN_MATCH);
  cost += load<u32>(lengthCostsAt(MATCH_LENGTH_COSTS, position + index) + (length << 2));
  cost += footerCost(distance) + load<u32>(slotCostsOf(distance) + (slotTreeOf(length) << 2));
  offer(index, origin, REPS + distance, cost);
}

/** Offers every step from one node at `index`, which has `count` gathered matches. */
function offerSteps(index: u32, node: usize, count: u32): void {
  const at = position + index;
  const cost = load<u32>(node, COST) & PRICE_MASK;
  const state = stateOf(node);
  const flags = flagOffset(state, at);
  const predicted = <u32>load<u8>(at - repOf(node, 0) - 1);
  offer(index, node, 0, cost + bitCost(IS_MATCH + flags, 0) + literalCost(at, state, predicted));

  const flagged = cost + matchFlagCost(flags);
  const repCost = flagged + bitCost(IS_REP + (state << 1), 1);
  if (predicted === load<u8>(at)) offer(index, node, 0, repCost + shortRepCost(state, flags));
  for (let reps = repeatingReps(at, node); reps; reps &= reps - 1) {
    const rep = ctz<u32>(reps);
    const length = fullLength(at, repOf(node, rep), MIN_MATCH);
    const lengthCost = load<u32>(lengthCostsAt(REP_LENGTH_COSTS, at) + (length << 2));
    offer(index, node, rep, repCost + repIndexCost(rep, state, flags) + lengthCost);
  }

  if (cost > load<u32>(nodeAt(index), COST) + CLOSE) return;
  const matchCost = flagged + bitCost(IS_REP + (state << 1), 0);
  for (let entry: u32 = 0; entry < count; entry++) offerDistance(index, node, distanceAt(entry), matchCost);
  for (let lead = leadsOf(at); lead < leadsOf(at + 1) && load<u32>(lead); lead += 4) {
    offerDistance(index, node, load<u32>(lead) - 1, matchCost);
  }
}

export function offerRivals(index: u32, count: u32): void {
  const main = nodeAt(index);
  const nextCost = costAt(index + 1);
  // Where the next position costs no more, this one lies within a match, and little that starts here could win. But a
  // leap needs an arrival at its end.
  if (nextCost > load<u32>(main, COST) + LENGTH_MASK || index < leapEnd) offerSteps(index, main, count);
  const bar = min<u32>(load<u32>(main, COST) + MARGIN, nextCost + MARGIN_TO_NEXT);
  for (let rival = rivalsAt(index); rival < endOfRivals(index); rival += NODE_SIZE) {
    const isMain = repOf(rival, 0) === repOf(main, 0) && stateOf(rival) === stateOf(main);
    if (!isMain && load<u32>(rival, COST) <= bar) offerSteps(index, rival, count);
  }
}

/** Settles the rivals at `index`, whose main node is settled, and returns the cheapest cost. */
export function settleRivals(index: u32): u32 {
  const main = nodeAt(index);
  for (let rival = rivalsAt(index); rival < endOfRivals(index); rival += NODE_SIZE) {
    const cost = load<u32>(rival, COST);
    endStep(rival, load<u32>(rival, LINK), cost, load<u32>(rival, CHOICE));
    if (cost < load<u32>(main, COST)) memory.copy(main, rival, NODE_SIZE);
  }
  return load<u32>(main, COST);
}

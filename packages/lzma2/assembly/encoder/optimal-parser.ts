// The normal mode: a search for the cheapest path through the positions ahead, at the present prices.
// 1. From the settled position, offer every literal, repeat and match to the position where it ends.
// 2. Move one byte on. The cheapest arrival there is final, and gives its state and distances.
// 3. Stop where no offer reaches further, or at a match of `niceLength`, and choose the path.
// The thorough mode also keeps rivals at each position, and leaps over a long match in place of stopping there.
import { distanceAt, longestOf, MAX_FOUND_LENGTH } from "../finder/matches";
import { addNearMatches, enterNear } from "../finder/near";
import { batchEnd, niceLength } from "../finder/settings";
import { addMainMatches } from "../finder/structures";
import { flagOffset, MIN_MATCH } from "../model";
import { choiceAt, clearArrivals, costAt, frontier, PRICE_MASK, UNREACHED } from "./arrivals";
import { fullLength, isOutdoneByLiteral, repeatingReps, repeatLength } from "./candidates";
import { choiceOf, repOf, stateOf } from "./context";
import { haste, rivalTable } from "./effort";
import { chooseLiteral, chooseMatch } from "./guide";
import { GUIDE_CONTEXT, HORIZON } from "./layout";
import { costOfByte, offerMatches, offerRep } from "./offers";
import { choosePath, nodeAt, settleArrival, settleNode, startPath } from "./path";
import { COST_OF_BIT, COST_SHIFT, matchFlagCost, refreshStalePrices } from "./prices";
import { clearRivals, leapFrom, offerRivals, planLeap, settleRivals } from "./rivals";
import { isInTable, position } from "./sequences";

/** A joint is where this parse hands over to the next. A later one may cost two bits more: the next may do better. */
const JOINT_ALLOWANCE: u32 = 2 * COST_OF_BIT;

/** The length of a match that is long enough to take without weighing it, or zero. */
let takenLength: u32 = 0;
let takenDistance: u32 = 0;

/** @inline */
function takeIfLonger(length: u32, distance: u32): void {
  if (length <= takenLength) return;
  takenLength = length;
  takenDistance = distance;
}

/** Offers the repeats in the mask `reps`, and the `count` gathered matches. @inline */
function offerLongSteps(index: u32, at: usize, reps: u32, count: u32, cost: u32): void {
  const node = nodeAt(index);
  const flagged = cost + matchFlagCost(flagOffset(stateOf(node), at));
  let covered: u32 = 1;
  for (; reps; reps &= reps - 1) {
    const rep = ctz<u32>(reps);
    const length = repeatLength(at, repOf(node, rep));
    if (length >= niceLength) takeIfLonger(length, repOf(node, rep));
    else offerRep(index, at, rep, length, flagged);
    if (rep === 0) covered = length;
  }

  const longest = longestOf(count);
  const isCut = longest >= min<u32>(niceLength, MAX_FOUND_LENGTH);
  const length = isCut ? fullLength(at, distanceAt(count - 1), longest) : 0;
  if (length >= niceLength) {
    if (!isOutdoneByLiteral(at, length, repOf(node, 0))) takeIfLonger(length, distanceAt(count - 1));
  } else if (longest > covered) {
    offerMatches(index, at, count, covered, flagged);
  }
}

/**
 * Chooses the path to the best joint from `index` to `last`, and returns that. A later one must cost less than `bar`,
 * which rises by `byteWorth` with each byte.
 */
function chooseUpToJoint(index: u32, last: u32, bar: u32, byteWorth: u32): u32 {
  let joint = index;
  for (let later = index + 1; later <= last; later++) {
    bar += byteWorth;
    if (costAt(later) >= min<u32>(bar, UNREACHED)) continue;
    bar = costAt(later);
    joint = later;
  }
  if (joint > index) settleArrival(joint);
  choosePath(joint);
  return joint;
}

/** Chooses the path to the taken match and the match. If a step ends within it for less, it chooses only that path. */
function chooseTowardsTaken(index: u32, cost: u32): void {
  const last = min<u32>(frontier, index + takenLength - MIN_MATCH);
  if (chooseUpToJoint(index, last, cost + JOINT_ALLOWANCE, 0) > index) return;
  chooseMatch(choiceOf(GUIDE_CONTEXT, takenDistance), takenLength);
}

/** Chooses at least one symbol, and starts none at or after the end of the batch. */
export function parseOptimally(): void {
  const start = position;
  const horizon = min<u32>(HORIZON, batchEnd - start);
  // In a table every step costs next to nothing, and all depends on small differences.
  const hastyEnd = select<u32>(0, horizon, isInTable());
  refreshStalePrices();
  clearArrivals();
  if (rivalTable) clearRivals();
  startPath();
  takenLength = 0;

  let index: u32 = 0;
  let cost: u32 = 0;
  do {
    const at = start + index;
    const count = addMainMatches(at, addNearMatches(at));
    const reps = repeatingReps(at, nodeAt(index));
    if (reps | count) {
      offerLongSteps(index, at, reps, count, cost);
      if (takenLength) {
        if (!rivalTable) {
          chooseTowardsTaken(index, cost);
          return;
        }
        planLeap(index, takenLength);
        takenLength = 0;
      }
    } else if (!(index | rivalTable) && load<u8>(at) !== load<u8>(at - repOf(GUIDE_CONTEXT, 0) - 1)) {
      chooseLiteral();
      return;
    }

    if (rivalTable) offerRivals(index, count);
    const byteCost = costOfByte(index, at, cost);
    index++;
    cost = min<u32>(byteCost, costAt(index));
    while (index < hastyEnd && <i32>costAt(index + 1) < <i32>(cost & PRICE_MASK) + (haste << COST_SHIFT)) {
      enterNear(start + index);
      cost = costAt(++index);
    }
    settleNode(index, cost, select<u32>(choiceAt(index), 0, cost === costAt(index)));
    if (rivalTable) {
      index = leapFrom(index);
      cost = settleRivals(index);
    }
    cost &= PRICE_MASK;
  } while (index < frontier && index < horizon);

  // A joint at the horizon itself would cut a match, so a later one gets credit for the bytes that it covers.
  chooseUpToJoint(index, frontier, cost, cost / index);
}

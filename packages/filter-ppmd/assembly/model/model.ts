// The walk through the contexts, which the encoder and the decoder share. For each symbol:
//
// 1. Start at the longest context known for the bytes so far.
// 2. While the context lacks the symbol, code an escape and fall back to a suffix.
// 3. Code the symbol and reward it, and add it to the contexts that escaped.
// 4. Follow its link to the next context, making that if it is new. When the arena is full, start afresh.
import { SINK } from "../layout";
import { appendText, clearArena, retractText, textEnd } from "../memory/arena";
import { prepareSizeClasses } from "../memory/free-lists";
import { age, MAX_WEIGHT, REWARD } from "./ageing";
import { countOf, listOf, loneListOf, setTotal, suffixOf, totalOf } from "./context";
import { estimatorFor, prepareEstimatorRows, resetEstimators } from "./escape-estimators";
import { admitAll, excludeAll } from "./exclusion";
import { plantRoot, reinforce, sprout, teach } from "./growth";
import { ENTRY, linkOf, promote, setWeight, symbolAt, weightAt } from "./list";
import {
  loneOddsCell,
  MAX_LONE_WEIGHT,
  oddsAfterHit,
  oddsAfterMiss,
  prepareSuffixGrades,
  resetLoneOdds,
} from "./lone-odds";

let maxOrder: u32 = 0;
let arenaSize: u32 = 0;

/** The context to code in. */
export let context: usize = 0;
/** How many symbols the escapes have ruled out. Zero in a symbol's first context. */
export let excluded: u32 = 0;
/** Once there was an escape, the symbol's first context. */
let firstContext: usize = 0;
/** How much shorter `context` is than the longest order. */
let shortfall: u32 = 0;
let previousSymbol: u32 = 0;
/** One if the previous symbol was the clear favourite of its first context. */
let wasLikely: u32 = 0;
/** Counts likely symbols since the last escape, from `streakStart`. Only its sign matters. */
let streak: i32 = 0;
let streakStart: i32 = 0;
let missedOdds: u32 = 0;

function restart(): void {
  clearArena(arenaSize);
  resetLoneOdds();
  resetEstimators();
  context = plantRoot();
  shortfall = maxOrder;
  previousSymbol = 0;
  wasLikely = 0;
  streak = streakStart;
}

export function startModel(order: u32, size: u32): void {
  prepareSizeClasses();
  prepareSuffixGrades();
  prepareEstimatorRows();
  maxOrder = order;
  arenaSize = size;
  streakStart = -1 - <i32>min<u32>(order, 12);
  excluded = 0;
  restart();
}

/** Grows the tree by the symbol of `entry`. Returns the next context, or zero if the arena is full. @inline */
function grow(source: usize, entry: usize, link: usize, hasEscaped: bool): usize {
  const symbol = symbolAt(entry);
  // What the link leads to is needed soon and is seldom in the cache, so its miss may as well overlap the suffix's.
  store<u8>(SINK, load<u8>(load<usize>(link)));
  if (weightAt(entry) < MAX_WEIGHT / 4 && suffixOf(source)) reinforce(suffixOf(source), symbol);
  if (shortfall === 0) {
    const shared = sprout(source, link, symbol, true);
    store<usize>(link, shared);
    return shared;
  }

  if (!appendText(symbol)) return 0;
  let newTarget = textEnd;
  let next = load<usize>(link);
  if (next === 0) {
    // The symbol's first time: only the root knows it, and nothing of what follows.
    store<usize>(link, newTarget);
    next = source;
  } else {
    if (next <= textEnd) next = sprout(source, link, symbol, false);
    if (next === 0) return 0;
    if (--shortfall === 0) {
      // No context is longer than `next`, so new links lead there and need no text.
      newTarget = next;
      if (hasEscaped) retractText();
    }
  }
  return !hasEscaped || teach(firstContext, source, entry, newTarget, missedOdds) ? next : 0;
}

function learn(entry: usize, link: usize): void {
  context = grow(context, entry, link, excluded > 0);
  excluded = 0;
  if (!context) restart();
}

/** Moves on past the symbol of `entry`. @inline */
function advance(list: usize, entry: usize): void {
  const link = linkOf(list, entry);
  const next = load<usize>(link);
  previousSymbol = symbolAt(entry);
  if (shortfall === 0 && next > textEnd) context = next;
  else learn(entry, link);
}

/** @inline */
function reward(entry: usize): u32 {
  const weight = weightAt(entry) + REWARD;
  setWeight(entry, weight);
  setTotal(context, totalOf(context) + REWARD);
  return weight;
}

function ageAndAdvance(entry: usize): void {
  const list = age(context, entry, shortfall === 0);
  advance(list, list);
}

/** @inline */
export function currentOddsCell(): usize {
  return loneOddsCell(context, previousSymbol, wasLikely, streak);
}

/** @inline */
export function currentEstimator(): usize {
  return estimatorFor(context, excluded, previousSymbol);
}

/** The context's lone symbol came. @inline */
export function acceptLone(cell: usize, odds: u32): void {
  const lone = loneListOf(context);
  store<u16>(cell, oddsAfterHit(odds));
  setWeight(lone, weightAt(lone) + u32(weightAt(lone) < MAX_LONE_WEIGHT));
  wasLikely = 1;
  streak++;
  advance(lone, lone);
}

/** The first symbol of the first context came. @inline */
export function acceptFavourite(list: usize): void {
  wasLikely = u32(2 * weightAt(list) > totalOf(context));
  streak += wasLikely;
  if (reward(list) > MAX_WEIGHT) ageAndAdvance(list);
  else advance(list, list);
}

/** Another symbol of the first context came. @inline */
export function acceptRunnerUp(list: usize, entry: usize): void {
  wasLikely = 0;
  const weight = reward(entry);
  if (weight <= weightAt(entry - ENTRY)) advance(list, entry);
  else if (weight > MAX_WEIGHT) ageAndAdvance(entry);
  else advance(list, promote(list, entry));
}

/** A symbol came after escapes. @inline */
export function acceptAfterEscape(list: usize, entry: usize): void {
  streak = streakStart;
  if (reward(entry) > MAX_WEIGHT) ageAndAdvance(entry);
  else advance(list, entry);
}

/** The context's lone symbol did not come. `fallBack` must follow. @inline */
export function rejectLone(cell: usize, odds: u32): void {
  missedOdds = oddsAfterMiss(odds);
  store<u16>(cell, missedOdds);
}

/** After an escape, goes to the longest suffix with a further symbol. False if none has one: that is the end marker. */
export function fallBack(): bool {
  let shorter = context;
  const count = countOf(shorter);
  const list = count === 1 ? loneListOf(shorter) : listOf(shorter);
  if (excluded === 0) {
    firstContext = shorter;
    wasLikely = 0;
    admitAll();
  }
  do {
    shorter = suffixOf(shorter);
    if (!shorter) return false;
    shortfall++;
  } while (countOf(shorter) === count);
  excludeAll(list, list + count * ENTRY);
  excluded = count;
  context = shorter;
  return true;
}

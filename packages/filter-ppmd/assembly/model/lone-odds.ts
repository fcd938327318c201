// A context with one symbol codes only whether that comes. The odds are shared by all contexts in a like situation.
import { LONE_ODDS, SUFFIX_GRADES } from "../layout";
import { countOf, loneListOf, suffixOf } from "./context";
import { symbolAt, weightAt } from "./list";

export const ODDS_BITS: u32 = 14;
export const MAX_LONE_WEIGHT: u32 = 128;
const ADAPTATION_BITS: u32 = 7;
const SITUATIONS: u32 = 64;
/** The situations that start with odds of their own: four grades of suffix, after a likely symbol or not. */
const SEEDS: u32 = 8;

function seedOf(situation: u32): u32 {
  const grade = situation >> 1;
  if (situation & 1) return grade === 0 ? 0x1f3f : grade === 1 ? 0x48f3 : grade === 2 ? 0x5abc : 0x6051;
  return grade === 0 ? 0x3cdd : grade === 1 ? 0x59bf : grade === 2 ? 0x64a1 : 0x6632;
}

export function prepareSuffixGrades(): void {
  store<u8>(SUFFIX_GRADES + 1, 0);
  store<u8>(SUFFIX_GRADES + 2, 2);
  memory.fill(SUFFIX_GRADES + 3, 4, 9);
  memory.fill(SUFFIX_GRADES + 12, 6, 245);
}

/** @inline */
function cellAt(weight: u32, situation: u32): usize {
  return LONE_ODDS + (((weight - 1) * SITUATIONS + situation) << 1);
}

export function resetLoneOdds(): void {
  for (let weight: u32 = 1; weight <= MAX_LONE_WEIGHT; weight++) {
    for (let seed: u32 = 0; seed < SEEDS; seed++) {
      const odds = (1 << ODDS_BITS) - seedOf(seed) / (weight + 1);
      for (let situation = seed; situation < SITUATIONS; situation += SEEDS)
        store<u16>(cellAt(weight, situation), odds);
    }
  }
}

/** One for the bytes from 64 up, which in text tells letters from spaces, digits and most punctuation. @inline */
export function letterBit(symbol: u32): u32 {
  return (symbol + 192) >> 8;
}

/** Where the odds of a context's lone symbol are kept. @inline */
export function loneOddsCell(context: usize, previousSymbol: u32, wasLikely: u32, streak: i32): usize {
  const entry = loneListOf(context);
  const history = wasLikely | (letterBit(previousSymbol) << 3) | ((streak >>> 31) << 5);
  const grade: u32 = load<u8>(countOf(suffixOf(context)), SUFFIX_GRADES);
  return cellAt(weightAt(entry), history | (letterBit(symbolAt(entry)) << 4) | grade);
}

/** @inline */
export function oddsAfterMiss(odds: u32): u32 {
  return odds - ((odds + 32) >> ADAPTATION_BITS);
}

/** @inline */
export function oddsAfterHit(odds: u32): u32 {
  return oddsAfterMiss(odds) + (1 << (ODDS_BITS - ADAPTATION_BITS));
}

/** The escape weight with which a context goes on when its lone symbol has missed at these odds. @inline */
export function escapeWeightAfterMiss(odds: u32): u32 {
  const level = odds >> (ODDS_BITS - 4);
  if (level < 4) return level === 0 ? 25 : level === 1 ? 14 : level === 2 ? 9 : 7;
  return 2 + u32(level < 12) + u32(level < 9) + u32(level < 6);
}

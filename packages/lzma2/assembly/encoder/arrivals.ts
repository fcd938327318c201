// For each position ahead of the optimal parser: the cheapest step known to arrive there, as a cost and a choice.
import { MIN_MATCH } from "../model";
import { CHOICES, COSTS, LEAD_LENGTHS, NODE_COUNT } from "./layout";
import { COST_SHIFT } from "./prices";

/** Its low bits are those of a literal. */
export const UNREACHED: u32 = 0x7ffffc00;
/** In a cost: the length of the step's last match, or zero for a literal. */
export const LENGTH_MASK: u32 = 511;
/** In a cost: the step is a lead match, which may be empty, then a literal, then the same distance again. */
export const IS_RESUMED: u32 = 512;
export const PRICE_MASK: u32 = ~((1 << COST_SHIFT) - 1);

/** The farthest position that an offer has reached. */
export let frontier: u32 = NODE_COUNT - 1;

/** @inline */
export function costAt(index: u32): u32 {
  return load<u32>(index << 2, COSTS);
}

/** @inline */
export function choiceAt(index: u32): u32 {
  return load<u32>(index << 2, CHOICES);
}

/** @inline */
export function leadLengthAt(index: u32): u32 {
  return load<u32>(index << 2, LEAD_LENGTHS);
}

/** @inline */
export function clearArrivals(): void {
  for (let index: u32 = 0; index <= frontier; index += 4) {
    if (ASC_FEATURE_SIMD) v128.store(index << 2, i32x4.splat(UNREACHED), COSTS);
    else for (let lane: u32 = 0; lane < 4; lane++) store<u32>((index + lane) << 2, UNREACHED, COSTS);
  }
  frontier = 0;
}

/** @inline */
export function offerResumed(index: u32, cost: u32, choice: u32, leadLength: u32): void {
  if (cost >= costAt(index)) return;
  store<u32>(index << 2, cost, COSTS);
  store<u32>(index << 2, choice, CHOICES);
  store<u32>(index << 2, leadLength, LEAD_LENGTHS);
  reach(index);
}

/**
 * Offers a match from `index` at every length up to `longest`, four at a time, from the four that hold `shortest`.
 * The cost of a length is `base`, its entry in `lengthCosts` and its entry in the four `slotCosts`. @inline
 */
export function offerMatch(
  index: u32,
  choice: u32,
  shortest: u32,
  longest: u32,
  base: u32,
  lengthCosts: usize,
  slotCosts: usize,
): void {
  reach(index + longest);
  let length = MIN_MATCH + ((shortest - MIN_MATCH) & ~3);
  if (!ASC_FEATURE_SIMD) {
    for (; length <= longest; length++) {
      const cost =
        base + load<u32>(lengthCosts + (length << 2)) + load<u32>(slotCosts + (min<u32>(length - MIN_MATCH, 3) << 2));
      if (cost >= costAt(index + length)) continue;
      store<u32>((index + length) << 2, cost, COSTS);
      store<u32>((index + length) << 2, choice, CHOICES);
    }
    return;
  }

  const choices = i32x4.splat(choice);
  const shortBases = i32x4.add(i32x4.splat(base), v128.load(slotCosts));
  const longBases = v128.shuffle<i32>(shortBases, shortBases, 3, 3, 3, 3);
  let bases = v128.bitselect(shortBases, longBases, i32x4.splat(-(<i32>(length === MIN_MATCH))));
  let spare = i32x4.sub(i32x4.splat(longest - length), i32x4(0, 1, 2, 3));
  do {
    const target = (index + length) << 2;
    const known = v128.load(target, COSTS);
    // A lane beyond the longest length has a negative spare, which lifts its cost above any other.
    const offered = v128.or(i32x4.add(bases, v128.load(lengthCosts + (length << 2))), i32x4.shr_s(spare, 31));
    const cheapest = i32x4.min_u(known, offered);
    v128.store(target, cheapest, COSTS);
    v128.store(target, v128.bitselect(v128.load(target, CHOICES), choices, i32x4.eq(cheapest, known)), CHOICES);
    bases = longBases;
    spare = i32x4.sub(spare, i32x4.splat(4));
    length += 4;
  } while (length <= longest);
}

/** @inline */
export function reach(index: u32): void {
  frontier = max<u32>(frontier, index);
}

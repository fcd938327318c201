// How probabilities follow the bits that have been decoded, by tables, which take fewer instructions than arithmetic.
import { ADAPTATION_BITS, adapted, CERTAINTY } from "../model";
import { ADAPTATIONS, PATHS } from "./layout";

/** What `adapted` moves a probability towards after a zero. */
const ZERO_TARGET: u32 = CERTAINTY - (1 << ADAPTATION_BITS) + 1;

/** For each way through three levels of a tree, two vectors over its first entries: their targets, and which move. */
function preparePaths(): void {
  for (let leaf: u32 = 8; leaf < 16; leaf++) {
    for (let child = leaf; child > 1; child >>= 1) {
      const parentLane = PATHS + ((leaf - 8) << 5) + (child & ~1);
      store<u16>(parentLane, child & 1 ? 0 : ZERO_TARGET);
      store<u16>(parentLane, 0xffff, 16);
    }
  }
}

/** For each probability, what it becomes after a zero and after a one. */
export function prepareAdaptations(): void {
  if (load<u32>(ADAPTATIONS)) return;
  for (let chance: u32 = 0; chance < CERTAINTY; chance++) {
    store<u32>(chance << 2, adapted(chance, -1) | (adapted(chance, 0) << 16), ADAPTATIONS);
  }
  preparePaths();
}

/** @inline */
export function adapt(entry: usize, probability: u32, zeroMask: u32): void {
  store<u16>(entry, load<u16>((probability << 2) + (zeroMask << 1), ADAPTATIONS + 2));
}

/** Adapts, in one step, the three probabilities on the way from a tree's root to the entry at `offset`, 16 to 30. @inline */
export function adaptTop(tree: usize, offset: usize): void {
  const top = v128.load(tree);
  const change = i16x8.shr_s(i16x8.sub(top, v128.load(offset << 4, PATHS - 8 * 32)), ADAPTATION_BITS);
  v128.store(tree, i16x8.sub(top, v128.and(change, v128.load(offset << 4, PATHS - 8 * 32 + 16))));
}

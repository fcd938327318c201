// A context is the last four distances and the state. A choice names a match's distance: 0 to 3 for one of those four,
// or else `REPS` plus the distance.
import { LITERAL_STATES, stateAfterLiteral } from "../model";
import { STATE_OFFSET } from "./layout";

export const REPS: u32 = 4;

/** @inline */
export function repOf(context: usize, index: u32): u32 {
  return load<u32>(context + (index << 2));
}

/** @inline */
export function stateOf(context: usize): u32 {
  return load<u32>(context, STATE_OFFSET);
}

/** @inline */
export function setState(context: usize, state: u32): void {
  store<u32>(context, state, STATE_OFFSET);
}

/** The transitions of the model's state in one expression, as the kind of step is unpredictable. @inline */
export function stateAfterStep(state: u32, length: u32, choice: u32): u32 {
  const isRep = <u32>(choice < REPS);
  const afterMatch = select<u32>(7 + isRep + <u32>(length === 1), 10 + isRep, state < LITERAL_STATES);
  return select<u32>(afterMatch, stateAfterLiteral(state), length);
}

export function choiceOf(context: usize, distance: u32): u32 {
  for (let index: u32 = 0; index < REPS; index++) if (repOf(context, index) === distance) return index;
  return REPS + distance;
}

/** @inline */
export function distanceOf(context: usize, choice: u32): u32 {
  return select<u32>(repOf(context, choice & 3), choice - REPS, choice < REPS);
}

/** Gives `target` the distances of `source` with the chosen one in front. They may be the same context. @inline */
export function applyChoice(target: usize, source: usize, choice: u32): void {
  const chosen = distanceOf(source, choice);
  store<u32>(target, repOf(source, 2 + <u32>(choice < 3)), 12);
  store<u32>(target, repOf(source, 1 + <u32>(choice < 2)), 8);
  store<u32>(target, repOf(source, <u32>(choice < 1)), 4);
  store<u32>(target, chosen);
}

/** Twice the number of bits in a distance's footer, plus the two bits above it. @inline */
export function slotOf(distance: u32): u32 {
  const footerBits = 30 - clz<u32>(distance | 2);
  return (footerBits << 1) + (distance >> footerBits);
}

/**
 * The entry for one bit of a literal that follows a match. `path` is the literal with a one bit above it. The predicted
 * byte selects the tree for as long as the two have agreed. @inline
 */
export function matchedEntry(coder: usize, path: u32, predicted: u32, level: u32): usize {
  const hasAgreed = ((path ^ predicted) & 0xff) >> (level + 1) === 0;
  const tree = select<u32>(0x100 + ((predicted << (8 - level)) & 0x100), 0, hasAgreed);
  return coder + ((tree + (path >> (level + 1))) << 1);
}

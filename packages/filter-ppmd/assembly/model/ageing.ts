// When a weight grows too large, all those of its context are halved, so that recent symbols count for more.
import { hasFree, popFree, pushFree, trimBlock } from "../memory/free-lists";
import { countOf, listOf, loneListOf, setCount, setList, setTotal, totalOf } from "./context";
import {
  blockOf,
  classForCount,
  copyList,
  ENTRY,
  linkOf,
  openList,
  putEntry,
  reinsert,
  symbolAt,
  weightAt,
} from "./list";

export const MAX_WEIGHT: u32 = 124;
/** What a symbol gains each time it comes. */
export const REWARD: u32 = 4;

function sumOfWeights(list: usize, count: u32): u32 {
  let sum: u32 = 0;
  for (let entry = list; entry < list + count * ENTRY; entry += ENTRY) sum += weightAt(entry);
  return sum;
}

/** Halves the weights and sorts by them, keeping the order of equals. Returns how many stay above zero. */
function halveAndSort(list: usize, count: u32, rounding: u32): u32 {
  let survivors: u32 = 0;
  for (let next = list; next < list + count * ENTRY; next += ENTRY) {
    const weight = (weightAt(next) + rounding) >> 1;
    survivors += u32(weight > 0);
    reinsert(list, next, weight, weight);
  }
  return survivors;
}

/** Moves the first symbol into the context itself. The likelier an escape was, the less weight it keeps. */
function collapse(context: usize, sizeClass: u32, escapeWeight: u32): void {
  const list = listOf(context);
  const lone = loneListOf(context);
  const halvings = max<u32>(31 - clz(escapeWeight), 1);
  const weight = ((weightAt(list) - 1) >> halvings) + 1;
  putEntry(lone, lone, symbolAt(list), weight, load<usize>(linkOf(list, list)));
  pushFree(blockOf(list, sizeClass), sizeClass);
}

/** Fits a list that has lost symbols into a smaller block: a free one if there is one, or else the start of its own. */
function shrink(context: usize, oldClass: u32): void {
  const newClass = classForCount(countOf(context));
  if (newClass === oldClass) return;
  const oldBlock = blockOf(listOf(context), oldClass);
  const block = hasFree(newClass) ? popFree(newClass) : oldBlock;
  const list = openList(block, newClass);
  copyList(list, listOf(context), countOf(context));
  setList(context, list);
  if (block === oldBlock) trimBlock(oldBlock, oldClass, newClass);
  else pushFree(oldBlock, oldClass);
}

/**
 * Ages a context after `entry` came, and returns the list that now starts with it. Only a context of the longest order
 * may forget symbols, since any other is a suffix.
 */
export function age(context: usize, entry: usize, mayForget: bool): usize {
  const list = listOf(context);
  const count = countOf(context);
  const oldEscapeWeight = totalOf(context) - sumOfWeights(list, count);
  reinsert(list, entry, weightAt(entry) + REWARD, u32.MAX_VALUE);

  const survivors = halveAndSort(list, count, u32(!mayForget));
  const escapeWeight = oldEscapeWeight + count - survivors;
  setCount(context, survivors);
  if (survivors === 1) {
    collapse(context, classForCount(count), escapeWeight);
    return loneListOf(context);
  }
  setTotal(context, sumOfWeights(list, survivors) + ((escapeWeight + 1) >> 1));
  shrink(context, classForCount(count));
  return listOf(context);
}

// How the tree grows. New symbols and new contexts inherit their first weight from the context that knew them.
import { WAITING_LINKS } from "../layout";
import { allocateBlock, allocateContext } from "../memory/arena";
import { pushFree } from "../memory/free-lists";
import { MAX_WEIGHT } from "./ageing";
import {
  countOf,
  listOf,
  loneListOf,
  SYMBOL_COUNT,
  setCount,
  setList,
  setSuffix,
  setTotal,
  suffixOf,
  totalOf,
} from "./context";
import {
  blockOf,
  classForCount,
  copyList,
  ENTRY,
  findEntry,
  linkOf,
  openList,
  promote,
  putEntry,
  setWeight,
  symbolAt,
  weightAt,
} from "./list";
import { escapeWeightAfterMiss } from "./lone-odds";

/** The context of no bytes, with every symbol once. The arena must be empty. */
export function plantRoot(): usize {
  const root = allocateContext();
  const sizeClass = classForCount(SYMBOL_COUNT);
  const list = openList(allocateBlock(sizeClass), sizeClass);
  for (let symbol: u32 = 0; symbol < SYMBOL_COUNT; symbol++) putEntry(list, list + symbol * ENTRY, symbol, 1, 0);
  setList(root, list);
  setCount(root, SYMBOL_COUNT);
  setTotal(root, SYMBOL_COUNT + 1);
  setSuffix(root, 0);
  return root;
}

/** Gives a symbol half a reward in the suffix of the context that coded it. @inline */
export function reinforce(suffix: usize, symbol: u32): void {
  if (countOf(suffix) === 1) {
    const lone = loneListOf(suffix);
    setWeight(lone, weightAt(lone) + u32(weightAt(lone) < 32));
    return;
  }
  const list = listOf(suffix);
  let entry = findEntry(list, symbol);
  if (entry > list && weightAt(entry) >= weightAt(entry - ENTRY)) entry = promote(list, entry);
  if (weightAt(entry) >= MAX_WEIGHT - 9) return;
  setWeight(entry, weightAt(entry) + 2);
  setTotal(suffix, totalOf(suffix) + 2);
}

/** @inline */
function linkOfSymbol(context: usize, symbol: u32): usize {
  if (countOf(context) === 1) return linkOf(loneListOf(context), loneListOf(context));
  return linkOf(listOf(context), findEntry(listOf(context), symbol));
}

/** The weight of a new context's lone symbol: about its odds against the others in the suffix. @inline */
function inheritedLoneWeight(suffix: usize, symbol: u32): u32 {
  if (countOf(suffix) === 1) return weightAt(loneListOf(suffix));
  const own = weightAt(findEntry(listOf(suffix), symbol)) - 1;
  const others = totalOf(suffix) - countOf(suffix) - own;
  return own * 2 <= others ? 1 + u32(own * 5 > others) : 2 + (own * 2 + others - 1) / (others * 2);
}

/**
 * Makes the contexts that follow `symbol`, now that it has come a second time. `link`, its link in `context`, points
 * into the text, at what followed the first time; so do the links of some suffixes. Each of those gets a context that
 * predicts this byte, except one of the longest order, which shares its suffix's. Returns where `link` should lead, or
 * zero if the arena is full.
 */
export function sprout(context: usize, link: usize, symbol: u32, isLongest: bool): usize {
  const text = load<usize>(link);
  store<usize>(WAITING_LINKS, link);
  let waiting: u32 = u32(!isLongest) << 2;
  let base = context;
  while (suffixOf(base)) {
    base = suffixOf(base);
    const shorterLink = linkOfSymbol(base, symbol);
    if (load<usize>(shorterLink) !== text) {
      base = load<usize>(shorterLink);
      break;
    }
    store<usize>(waiting, shorterLink, WAITING_LINKS);
    waiting += 4;
  }
  if (waiting === 0) return base;

  const predicted: u32 = load<u8>(text);
  const weight = inheritedLoneWeight(base, predicted);
  while (waiting > 0) {
    const child = allocateContext();
    if (!child) return 0;
    putEntry(loneListOf(child), loneListOf(child), predicted, weight, text + 1);
    setCount(child, 1);
    setSuffix(child, base);
    waiting -= 4;
    store<usize>(load<usize>(waiting, WAITING_LINKS), child);
    base = child;
  }
  return base;
}

/** Moves a lone symbol out into a list, with room for a second. False if the arena is full. @inline */
function unfold(context: usize, escapeWeight: u32): bool {
  const block = allocateBlock(0);
  if (!block) return false;
  const lone = loneListOf(context);
  const list = openList(block, 0);
  const weight = weightAt(lone) < 30 ? 2 * weightAt(lone) : MAX_WEIGHT - 4;
  putEntry(list, list, symbolAt(lone), weight, load<usize>(linkOf(lone, lone)));
  setList(context, list);
  setTotal(context, weight + escapeWeight);
  return true;
}

/** Makes room in a list for one more symbol. False if the arena is full. @inline */
function widen(context: usize, count: u32): bool {
  const oldClass = classForCount(count);
  if (classForCount(count + 1) === oldClass) return true;
  const block = allocateBlock(oldClass + 1);
  if (!block) return false;
  const list = openList(block, oldClass + 1);
  copyList(list, listOf(context), count);
  pushFree(blockOf(listOf(context), oldClass), oldClass);
  setList(context, list);
  return true;
}

/**
 * Adds the symbol of `entry` to each context that escaped, from `longest` down to just above `source`, which coded it.
 * `missedOdds` are those of the lone symbol that missed, if one did. False if the arena is full.
 */
export function teach(longest: usize, source: usize, entry: usize, target: usize, missedOdds: u32): bool {
  const sourceCount = countOf(source);
  const sourceWeight = weightAt(entry);
  const sourceOthers = totalOf(source) - sourceCount - (sourceWeight - 1);
  for (let context = longest; context !== source; context = suffixOf(context)) {
    const count = countOf(context);
    let total: u32;
    if (count === 1) {
      if (!unfold(context, escapeWeightAfterMiss(missedOdds) + u32(sourceCount > 3))) return false;
      total = totalOf(context);
    } else {
      if (!widen(context, count)) return false;
      total = totalOf(context);
      // The more symbols the source knows beyond these, the likelier the next escape.
      total += u32(2 * count < sourceCount) + 2 * (u32(4 * count <= sourceCount) & u32(total <= 8 * count));
    }
    const share = sourceWeight * 2 * (total + 6);
    const step = sourceOthers + total;
    const weight =
      share < 6 * step
        ? 1 + u32(share > step) + u32(share >= 4 * step)
        : 4 + u32(share >= 9 * step) + u32(share >= 12 * step) + u32(share >= 15 * step);
    putEntry(listOf(context), listOf(context) + count * ENTRY, symbolAt(entry), weight, target);
    setCount(context, count + 1);
    setTotal(context, total + max<u32>(weight, 3));
  }
  return true;
}

// The arena, from low addresses to high:  text →   ← overflow | lists →   ← contexts
// Units start with seven eighths of it. Once lists and contexts have met, they overflow into the text's share.
import { ARENA } from "../layout";
import { coalesce } from "./coalesce";
import { CLASS_COUNT, clearFreeLists, hasFree, popFree, trimBlock, UNIT, unitsOf } from "./free-lists";

/** How many blocks are taken from the text's share before free blocks are joined again. */
const COALESCE_INTERVAL: u32 = 255;

export let textEnd: usize = 0;
let unitsStart: usize = 0;
let listsEnd: usize = 0;
let contextsStart: usize = 0;
let overflowsUntilCoalesce: u32 = 0;

export function clearArena(size: u32): void {
  // The units are counted from the end, which is therefore the part to align.
  textEnd = ARENA + ((0 - size) & 3);
  contextsStart = textEnd + size;
  unitsStart = contextsStart - (size / (8 * UNIT)) * 7 * UNIT;
  listsEnd = unitsStart;
  overflowsUntilCoalesce = 0;
  clearFreeLists();
}

/** False if that has filled the arena. @inline */
export function appendText(symbol: u32): bool {
  store<u8>(textEnd++, symbol);
  return textEnd < unitsStart;
}

/** @inline */
export function retractText(): void {
  textEnd--;
}

/** Finds a block when neither its free list nor the unused middle has one. Zero if the arena is full. */
function scavenge(sizeClass: u32): usize {
  if (overflowsUntilCoalesce === 0) {
    overflowsUntilCoalesce = COALESCE_INTERVAL;
    coalesce(listsEnd < contextsStart ? listsEnd : 0);
  }
  for (let found = sizeClass; found < CLASS_COUNT; found++) {
    if (!hasFree(found)) continue;
    const block = popFree(found);
    trimBlock(block, found, sizeClass);
    return block;
  }
  overflowsUntilCoalesce--;
  const size = unitsOf(sizeClass) * UNIT;
  if (unitsStart - textEnd <= size) return 0;
  unitsStart -= size;
  return unitsStart;
}

/** A block for a list of symbols, or zero. @inline */
export function allocateBlock(sizeClass: u32): usize {
  if (hasFree(sizeClass)) return popFree(sizeClass);
  const size = unitsOf(sizeClass) * UNIT;
  if (contextsStart - listsEnd < size) return scavenge(sizeClass);
  listsEnd += size;
  return listsEnd - size;
}

/** One unit for a context, or zero. @inline */
export function allocateContext(): usize {
  if (contextsStart === listsEnd) return hasFree(0) ? popFree(0) : scavenge(0);
  contextsStart -= UNIT;
  return contextsStart;
}

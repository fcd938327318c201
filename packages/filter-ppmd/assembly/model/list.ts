// A list grows both ways from its address:  … link 1, link 0 | entry 0, entry 1 …
// An entry is a symbol and its weight. Scans so read two bytes a symbol, and the likeliest symbols share a cache line
// with their links. A link leads to the context that follows its symbol or, until that is made, into the text.
import { classOf, unitsOf } from "../memory/free-lists";

export const ENTRY: u32 = 2;
const LINK: u32 = 4;

/** @inline */
export function symbolAt(entry: usize): u32 {
  return load<u8>(entry);
}

/** @inline */
export function weightAt(entry: usize): u32 {
  return load<u8>(entry, 1);
}

/** @inline */
export function setWeight(entry: usize, weight: u32): void {
  store<u8>(entry, weight, 1);
}

/** The address of an entry's link. @inline */
export function linkOf(list: usize, entry: usize): usize {
  return list - LINK - ((entry - list) << 1);
}

/** @inline */
export function putEntry(list: usize, entry: usize, symbol: u32, weight: u32, target: usize): void {
  store<u16>(entry, symbol | (weight << 8));
  store<usize>(linkOf(list, entry), target);
}

/** Swaps an entry with the one before it, and returns its new place. @inline */
export function promote(list: usize, entry: usize): usize {
  const link = linkOf(list, entry);
  const target = load<usize>(link);
  store<usize>(link, load<usize>(link, LINK));
  store<usize>(link, target, LINK);
  // Byte by byte, because a wider load would wait for the store of a new weight to finish.
  const symbol = symbolAt(entry);
  const weight = weightAt(entry);
  store<u16>(entry, load<u16>(entry - ENTRY));
  store<u16>(entry - ENTRY, symbol | (weight << 8));
  return entry - ENTRY;
}

/** Gives an entry a weight, and moves it ahead of the run of entries before it that weigh less than `rank`. @inline */
export function reinsert(list: usize, entry: usize, weight: u32, rank: u32): void {
  const symbol = symbolAt(entry);
  let link = linkOf(list, entry);
  const target = load<usize>(link);
  for (; entry > list && weightAt(entry - ENTRY) < rank; entry -= ENTRY) {
    store<u16>(entry, load<u16>(entry - ENTRY));
    store<usize>(link, load<usize>(link, LINK));
    link += LINK;
  }
  putEntry(list, entry, symbol, weight, target);
}

/** The entry of a symbol that the list is known to hold. @inline */
export function findEntry(list: usize, symbol: u32): usize {
  let entry = list;
  if (ASC_FEATURE_SIMD) {
    // What is read past the list's end comes after the true match, and so never counts.
    const wanted = i8x16.splat(<i8>symbol);
    let matches = i8x16.bitmask(i8x16.eq(v128.load(entry), wanted)) & 0x5555;
    while (!matches) {
      entry += 16;
      matches = i8x16.bitmask(i8x16.eq(v128.load(entry), wanted)) & 0x5555;
    }
    entry += ctz(matches);
  } else {
    while (symbolAt(entry) !== symbol) entry += ENTRY;
  }
  return entry;
}

/** The size class of a list: a unit holds two symbols. @inline */
export function classForCount(count: u32): u32 {
  return classOf((count + 1) >> 1);
}

/** @inline */
export function blockOf(list: usize, sizeClass: u32): usize {
  return list - unitsOf(sizeClass) * 2 * LINK;
}

/** Makes a block an empty list. @inline */
export function openList(block: usize, sizeClass: u32): usize {
  // The outermost link may stay unused, and what was there must not pass for the mark of a free block.
  store<u32>(block, 0);
  return block + unitsOf(sizeClass) * 2 * LINK;
}

/** Copies the first `count` symbols. The lists may overlap if `to` is the lower. @inline */
export function copyList(to: usize, from: usize, count: u32): void {
  const links = count * LINK;
  if (count === 2) {
    store<u64>(to - links, load<u64>(from - links));
    store<u32>(to, load<u32>(from));
  } else {
    memory.copy(to - links, from - links, links + count * ENTRY);
  }
}

// The host lays the tables out after the window. Heads and links hold addresses in the window, and zero for none.
import { MAX_FOUND_LENGTH } from "./matches";

export let dictionarySize: u32 = 0;
export let niceLength: u32 = 0;
export let searchDepth: u32 = 0;
export let hashedBytes: u32 = 0;
/** How the positions with one hash are kept. */
export let structure: u32 = 0;
/** The length at which a search stops. */
export let searchLimit: u32 = 0;

export let windowStart: usize = 0;
/** A table for each length below `hashedBytes`, one after another. */
export let nearTables: usize = 0;
export let nearBits: u32 = 0;
/** For each hash of `hashedBytes` bytes, the last position that had it. */
export let heads: usize = 0;
export let headBits: u32 = 0;
/** A ring with a chain's link, or a tree's two, for every position in the dictionary and the batch. */
export let links: usize = 0;
let ringSize: u32 = 0;

let positionBias: u32 = 0;
export let batchStart: usize = 0;
export let batchEnd: usize = 0;
/** No match reaches past this address. */
export let dataEnd: usize = 0;
/** The position that has the ring's first entry. It is less than one turn before the end of the batch. */
export let ringOrigin: usize = 0;

export function setSearch(dictionary: u32, nice: u32, depth: u32, hashed: u32, kind: u32): void {
  dictionarySize = dictionary;
  niceLength = nice;
  searchDepth = depth;
  hashedBytes = hashed;
  structure = kind;
  searchLimit = min<u32>(max<u32>(nice, hashed), MAX_FOUND_LENGTH);
}

export function setWindow(start: usize): void {
  windowStart = start;
}

export function setNearTables(tables: usize, bits: u32): void {
  nearTables = tables;
  nearBits = bits;
}

export function setMainTables(headsAt: usize, bits: u32, linksAt: usize, ring: u32): void {
  heads = headsAt;
  headBits = bits;
  links = linksAt;
  ringSize = ring;
}

export function setBatch(position: u32, start: usize, end: usize, endOfData: usize, origin: usize): void {
  positionBias = position - start;
  batchStart = start;
  batchEnd = end;
  dataEnd = endOfData;
  ringOrigin = origin;
}

/** The low bits of the number of bytes before `at`. Unlike the address, it stays when the window moves. @inline */
export function positionOf(at: usize): u32 {
  return at + positionBias;
}

/** The greatest valid distance at `at`, which must not be the first position. @inline */
export function reachOf(at: usize): u32 {
  return min<u32>(dictionarySize, at - windowStart) - 1;
}

/** @inline */
export function ringIndex(at: usize): usize {
  const index = <i32>(at - ringOrigin);
  return index + ((index >> 31) & ringSize);
}

/** The lowest address that a match for `at` may come from. It is above zero, so that "none" fails the same test. @inline */
export function floorOf(at: usize): usize {
  return max<i32>(at - dictionarySize, 1);
}

/** A table that holds positions has this many bits to spare in each entry, for a tag of further hash bits. @inline */
export function tagBits(): u32 {
  return min<u32>(clz<u32>(dictionarySize), 8);
}

export function rebaseTables(start: usize, end: usize, shift: u32): void {
  if (ASC_FEATURE_SIMD) {
    const shifts = i32x4.splat(shift);
    for (let at = start; at < end; at += 16) v128.store(at, i32x4.sub(i32x4.max_u(v128.load(at), shifts), shifts));
  } else {
    for (let at = start; at < end; at += 4) store<u32>(at, max<u32>(load<u32>(at), shift) - shift);
  }
}

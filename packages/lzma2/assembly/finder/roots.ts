// Chooses the tree of each position. All runs of one byte would share a tree, and make it as deep as they are long. So a
// position in a run is hashed by the byte, the run's length and the byte after it, and is given the run as a match.
import { matchLength } from "./compare";
import { hashMultiplier } from "./heads";
import { ROOTS, RUN_LENGTHS } from "./layout";
import { appendIfLonger, listOf } from "./match-list";
import { batchStart, dataEnd, hashedBytes, headBits, heads, searchLimit } from "./settings";

/** The last position before `at` in the same tree. @inline */
export function rootOf(at: usize): usize {
  return load<usize>((at - batchStart) << 2, ROOTS);
}

/** The length of the match that `at` has listed for its run, or zero. @inline */
export function runLengthOf(at: usize): u32 {
  return load<u8>(at - batchStart, RUN_LENGTHS);
}

/** @inline */
function keyOfRun(at: usize): u64 {
  const limit = min<u32>(searchLimit, dataEnd - at);
  const length = matchLength(at + 1, at, 0, limit - 1) + 1;
  const listed = select<u32>(length, 0, load<u8>(at - 1) === load<u8>(at) && length >= hashedBytes);
  appendIfLonger(listOf(at), 0, listed, 0, 0);
  store<u8>(at - batchStart, listed, RUN_LENGTHS);
  return <u64>((((<u32>load<u16>(at + length - 1)) << 8) | length) * 0x9e3779b1);
}

/** Makes each position the root of its tree, and notes the root before. The cache misses of all of them overlap. */
export function replaceRoots(start: usize, end: usize): void {
  const table = heads;
  const multiplier = hashMultiplier();
  const shift = <u64>(64 - headBits);
  for (let at = start, index = start - batchStart; at < end; at++, index++) {
    let key = load<u64>(at);
    store<u8>(index, 0, RUN_LENGTHS);
    if (<u32>(key ^ (key >> 8)) === 0) key = keyOfRun(at);
    const entry = table + ((<usize>((key * multiplier) >> shift)) << 2);
    store<usize>(index << 2, load<usize>(entry), ROOTS);
    store<usize>(entry, at);
  }
}

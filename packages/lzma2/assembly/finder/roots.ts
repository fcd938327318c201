// Chooses the tree of each position. All runs of one byte would share a tree, and make it as deep as they are long. So a
// position in a run is hashed by the byte, the run's length and the byte after it, and is given the run as a match.
import { commonLength } from "./compare";
import { multiplierFor } from "./heads";
import { QUEUE, ROOTS, RUN_LENGTHS } from "./layout";
import { appendIfLonger, listOf } from "./match-list";
import { batchStart, dataEnd, hashedBytes, headBits, heads, searchLimit } from "./settings";

/** The trees that this instance keeps. Other threads may have the rest. */
let firstTree: u32 = 0;
let treeCount: u32 = 0;
/** The positions of the batch that belong in those trees are listed from `QUEUE` to here. */
export let queueEnd: usize = QUEUE;

export function setShare(first: u32, count: u32): void {
  firstTree = first;
  treeCount = count;
}

export function clearQueue(): void {
  queueEnd = QUEUE;
}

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
  const length = commonLength(at + 1, at, limit - 1) + 1;
  const listed = select<u32>(length, 0, load<u8>(at - 1) === load<u8>(at) && length >= hashedBytes);
  appendIfLonger(listOf(at), 0, listed, 0, 0);
  store<u8>(at - batchStart, listed, RUN_LENGTHS);
  return <u64>((((<u32>load<u16>(at + length - 1)) << 8) | length) * 0x9e3779b1);
}

/** Until `replaceRoots`, a position's entry in `ROOTS` is the number of its tree. */
export function queuePositions(start: usize, end: usize): void {
  const multiplier = multiplierFor(hashedBytes);
  const shift = <u64>(64 - headBits);
  const first = firstTree;
  const count = treeCount;
  let tail = queueEnd;
  for (let at = start, index = start - batchStart; at < end; at++, index++) {
    let key = load<u64>(at);
    store<u8>(index, 0, RUN_LENGTHS);
    if (<u32>(key ^ (key >> 8)) === 0) key = keyOfRun(at);
    const tree = <u32>((key * multiplier) >> shift);
    store<u32>(index << 2, tree, ROOTS);
    store<usize>(tail, at);
    tail += (<usize>(tree - first < count)) << 2;
  }
  queueEnd = tail;
}

/** Makes each queued position the root of its tree, and notes the root before. All their cache misses overlap. */
export function replaceRoots(): void {
  const table = heads;
  const start = batchStart;
  for (let queued = QUEUE, end = queueEnd; queued < end; queued += 4) {
    const at = load<usize>(queued);
    const entry = table + (load<u32>((at - start) << 2, ROOTS) << 2);
    store<usize>((at - start) << 2, load<usize>(entry), ROOTS);
    store<usize>(entry, at);
  }
}

// Hash chains: every position links to the last one with the same hash.
import { matchLength } from "./compare";
import { enterHeads } from "./heads";
import { draftMatch } from "./matches";
import { dataEnd, floorOf, hashedBytes, links, ringIndex, ringOrigin, searchDepth, searchLimit } from "./settings";

/** From this length on a search may go twice as deep, since its cost is spread over so many bytes. */
const LONG_MATCH: u32 = 96;

/** @inline */
function linkOf(at: usize): usize {
  return links + (ringIndex(at) << 2);
}

export function enterChains(start: usize, end: usize): void {
  const turn = <usize>min<i32>(max<i32>(ringOrigin, start), end);
  enterHeads(start, turn, linkOf(start));
  enterHeads(turn, end, linkOf(turn));
}

/** Adds what the chain of `at` holds to the parser's `count` matches, and returns the new count. @inline */
export function addChainedMatches(at: usize, count: u32): u32 {
  const limit = min<u32>(searchLimit, dataEnd - at);
  const floor = floorOf(at);
  let best = hashedBytes - 1;
  let steps = (<i32>min<u32>(searchDepth, 1 << 24)) << 1;
  let candidate = load<usize>(linkOf(at));
  while (candidate >= floor) {
    const next = load<usize>(linkOf(candidate));
    const length = matchLength(at, candidate, 0, limit);
    draftMatch(count, length, at - candidate - 1);
    count += (best - length) >> 31;
    best = max<u32>(best, length);
    steps -= 1 + <i32>(best < LONG_MATCH);
    if (length === limit || steps <= 0) break;
    candidate = next;
  }
  return count;
}

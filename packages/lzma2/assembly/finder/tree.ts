// Binary trees: the positions with one hash form a search tree, sorted by the bytes that follow and with the newest at
// the root. Making a position the root walks past its best matches, nearest first.
//
// Nearly every step of such a walk misses the cache. But trees of different hashes share nothing, so many walks go on
// side by side, each in a lane:
// 1. A free lane takes the next position. If that one's tree is in use, it is left to the lane that uses it.
// 2. Load what the next step of every lane will need, in a loop tight enough for all the misses to overlap.
// 3. Take one step in every lane, and go round again.

import { matchLength } from "./compare";
import { LANE_COUNT, LANE_SIZE, LANES, QUEUE, SCRAP, WAITERS } from "./layout";
import { appendIfLonger, closeList, listOf } from "./match-list";
import { listRepeats } from "./repeats";
import { clearQueue, queueEnd, replaceRoots, rootOf, runLengthOf } from "./roots";
import { batchStart, dataEnd, floorOf, hashedBytes, links, ringIndex, searchDepth, searchLimit } from "./settings";

// A node is two links. A walk goes to the side where the new position sorts.
const LESS: usize = 0;
const GREATER: usize = 4;

// An entry of `WAITERS` is the position that waits for this one's walk to end, or one of these two.
const NO_WAITER: usize = 0;
const ENDED: usize = 1;

/** One walk in progress. @unmanaged */
class Lane {
  /** For each side: the link that the next node to be left by that side will fill. */
  openLinkGoingLess: usize;
  openLinkGoingGreater: usize;
  /** For each side: how many bytes the last node left by it shared with the position. Those below share the lesser. */
  sharedGoingLess: u32;
  sharedGoingGreater: u32;
  at: usize;
  candidate: usize;
  candidateNode: usize;
  shared: u32;
  limit: u32;
  floor: usize;
  depthLeft: u32;
  list: usize;
  count: u32;
  best: u32;
}

/** The queue's first entry that no lane has looked at. */
let nextQueued: usize = 0;

/** @inline */
function nodeOf(at: usize): usize {
  return links + (ringIndex(at) << 3);
}

/** @inline */
function waiterEntryOf(at: usize): usize {
  return WAITERS + ((at - batchStart) << 2);
}

/** The next queued position whose tree is free, or zero. @inline */
function takePosition(): usize {
  let queued = nextQueued;
  let taken: usize = 0;
  while (queued < queueEnd) {
    const at = load<usize>(queued);
    queued += 4;
    store<usize>(waiterEntryOf(at), NO_WAITER);
    const root = rootOf(at);
    const entry = select<usize>(waiterEntryOf(root), WAITERS - 4, root >= batchStart);
    if (load<usize>(entry) === ENDED) {
      taken = at;
      break;
    }
    store<usize>(entry, at);
  }
  nextQueued = queued;
  return taken;
}

/** Frees the tree of `at`, and returns the position to walk next. @inline */
function passOn(at: usize): usize {
  const waiter = load<usize>(waiterEntryOf(at));
  store<usize>(waiterEntryOf(at), ENDED);
  return waiter <= ENDED ? takePosition() : waiter;
}

/** Frees the tree of `at`, and starts the walk of the next position that needs one. False if the batch has no more. */
function startWalk(lane: Lane, at: usize): bool {
  // biome-ignore lint/suspicious/noAssignInExpressions: a second call would be a second inlined copy.
  while ((at = passOn(at))) {
    const root = rootOf(at);
    const run = runLengthOf(at);
    const node = nodeOf(at);
    const floor = floorOf(at);
    if (root >= floor) {
      lane.openLinkGoingLess = node + GREATER;
      lane.openLinkGoingGreater = node + LESS;
      lane.sharedGoingLess = lane.sharedGoingGreater = lane.shared = 0;
      lane.count = <u32>(run > 0);
      lane.at = at;
      lane.candidate = root;
      lane.candidateNode = nodeOf(root);
      lane.limit = min<u32>(searchLimit, dataEnd - at);
      lane.floor = floor;
      lane.depthLeft = searchDepth;
      lane.list = listOf(at);
      lane.best = max<u32>(hashedBytes - 1, run);
      return true;
    }
    store<u64>(node, 0);
    closeList(listOf(at), <u32>(run > 0));
  }
  return false;
}

/** WebAssembly has no prefetch, so these are real loads, and their sum is stored to keep them. @inline */
function warmCache(lanesEnd: usize): void {
  let sum: u32 = 0;
  for (let address = LANES; address < lanesEnd; address += LANE_SIZE) {
    const lane = changetype<Lane>(address);
    sum +=
      load<u32>(lane.candidateNode) +
      load<u8>(lane.candidate + lane.shared) +
      load<u8>(lane.candidate + lane.shared, 15);
  }
  store<u32>(SCRAP, sum);
}

/** Compares the lane's position with the candidate, lists a new longest match, and returns the length. @inline */
function measure(lane: Lane, at: usize, candidate: usize): u32 {
  const length = matchLength(at, candidate, lane.shared, lane.limit);
  const best = lane.best;
  const count = lane.count;
  appendIfLonger(lane.list, count, length, best, at - candidate - 1);
  // The difference wraps round, and so sets the top bit, exactly when the match is longer than the best.
  lane.count = count + ((best - length) >> 31);
  lane.best = max<u32>(best, length);
  return length;
}

/** Hangs the candidate on the open link of `side`, and returns its child on that side. @inline */
function passCandidate(lane: Lane, candidate: usize, side: usize, length: u32): usize {
  const sided = changetype<usize>(lane) + side;
  const link = lane.candidateNode + side;
  store<usize>(load<usize>(sided, offsetof<Lane>("openLinkGoingLess")), candidate);
  store<usize>(sided, link, offsetof<Lane>("openLinkGoingLess"));
  store<u32>(sided, length, offsetof<Lane>("sharedGoingLess"));
  lane.shared = min<u32>(length, load<u32>(sided ^ 4, offsetof<Lane>("sharedGoingLess")));
  return load<usize>(link);
}

/** Takes one step in every lane, and returns the end of those that are still at work. */
function stepLanes(lanesEnd: usize): usize {
  warmCache(lanesEnd);
  for (let address = lanesEnd - LANE_SIZE; address >= LANES; address -= LANE_SIZE) {
    const lane = changetype<Lane>(address);
    const at = lane.at;
    const candidate = lane.candidate;
    const length = measure(lane, at, candidate);
    let subtrees: u64 = 0;
    if (length < lane.limit) {
      const side = (<usize>(load<u8>(at + length) > load<u8>(candidate + length))) << 2;
      const next = passCandidate(lane, candidate, side, length);
      lane.candidate = next;
      lane.candidateNode = nodeOf(next);
      // The walk goes on if `next >= floor` and some depth is left. Each difference is negative when its test fails, and
      // an OR keeps a set sign bit, so one branch does for two that are hard to predict. The window lies below 2 GiB.
      if (<i32>((next - lane.floor) | (--lane.depthLeft - 1)) >= 0) continue;
    } else if (length === searchLimit) {
      // The position takes its twin's place. Had a flush cut the comparison short, the order below would be unknown.
      subtrees = load<u64>(lane.candidateNode);
    }

    store<usize>(lane.openLinkGoingGreater, <usize>subtrees);
    store<usize>(lane.openLinkGoingLess, <usize>(subtrees >> 32));
    closeList(lane.list, lane.count);
    if (startWalk(lane, at)) continue;
    lanesEnd -= LANE_SIZE;
    for (let offset: usize = 0; offset < LANE_SIZE; offset += 8) {
      store<u64>(address + offset, load<u64>(lanesEnd + offset));
    }
  }
  return lanesEnd;
}

/** Gives the lanes their first walks, and returns the end of those that have one. */
function fillLanes(): usize {
  let lanesEnd = LANES;
  while (lanesEnd < LANES + LANE_COUNT * LANE_SIZE && startWalk(changetype<Lane>(lanesEnd), batchStart - 1)) {
    lanesEnd += LANE_SIZE;
  }
  return lanesEnd;
}

/** Enters the positions of the batch in their trees, and lists the matches on the way. */
export function searchTrees(): void {
  // This entry stands for every position before the batch.
  store<usize>(WAITERS - 4, ENDED);
  clearQueue();
  listRepeats(true);
  replaceRoots();
  nextQueued = QUEUE;
  // A lane takes its next position by itself, and retires only when there is none.
  for (let lanesEnd = fillLanes(); lanesEnd > LANES; ) lanesEnd = stepLanes(lanesEnd);
}

// The middle of a long repeat is left out of the trees: its source stands for it there, and its match is known. What
// is left out follows from the hints alone, so that it is the same for every share of the trees.
import { commonLength } from "./compare";
import { hintAt } from "./landmarks";
import { CELL_SIZE } from "./layout";
import { fillLists } from "./match-list";
import { queuePositions } from "./roots";
import { batchEnd, batchStart, dataEnd, reachOf, searchLimit, windowStart } from "./settings";

/** The parser enters a repeat near its start, where a nearer source may be found. */
const SPARED_HEAD: usize = 8;
/** Later matches may start in the end of a repeat, and go on past it. */
const SPARED_TAIL: u32 = 96;

/** Lists the matches of the positions that are left out. With `queuesRest` it queues the others for the trees. */
export function listRepeats(queuesRest: bool): void {
  let undecided = batchStart;
  let repeatEnd = batchStart;
  const spared = max<u32>(searchLimit, SPARED_TAIL);
  // The last byte of a cell lies within its landmark's key.
  for (let probe = batchStart + CELL_SIZE - 1; probe < batchEnd; probe += CELL_SIZE) {
    const distance = hintAt(probe);
    if (distance > reachOf(probe) || probe + spared <= repeatEnd) continue;
    const end = probe + commonLength(probe, probe - distance - 1, dataEnd - probe);
    if (end <= repeatEnd) continue;
    repeatEnd = end;
    const earliest = max<usize>(undecided, windowStart + distance + 1);
    let start = probe;
    while (start > earliest && load<u8>(start - 1) === load<u8>(start - distance - 2)) start--;

    const middleStart = start + SPARED_HEAD;
    const middleEnd = min<usize>(end - spared, batchEnd);
    if (middleEnd <= middleStart) continue;
    if (queuesRest) queuePositions(undecided, middleStart);
    fillLists(middleStart, middleEnd, searchLimit, distance);
    undecided = middleEnd;
  }
  if (queuesRest) queuePositions(undecided, batchEnd);
}

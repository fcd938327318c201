// A lead is a short match at the distance of a later one. The trees have not listed it, as a nearer one is as long. But
// a parser that takes it pays for that distance once, and gets the later match as a repeat.
import { MIN_MATCH } from "../model";
import { BATCH_SIZE, QUEUE } from "./layout";
import { countOfList, listedDistance, listOf } from "./match-list";
import { batchEnd, batchStart, structure, windowStart } from "./settings";
import { TREES } from "./structures";

/** The trees are through with their three tables from `QUEUE` on, so each position has room for three leads. */
const LEADS: usize = QUEUE;
const LEADS_SIZE: usize = 3 * 4;
/** Only the longest matches of a position are worth it. */
const TRACED_MATCHES: u32 = 2;
/** So many bytes may differ between a lead and its match. */
const MAX_MISSES: u32 = 12;

/** Each entry is a distance plus one, or zero. @inline */
export function leadsOf(at: usize): usize {
  return LEADS + (at - batchStart) * LEADS_SIZE;
}

/** False if `at` has this lead already. @inline */
function addLead(at: usize, gap: u32): bool {
  let entry = leadsOf(at);
  while (entry < leadsOf(at + 1) - 4 && load<u32>(entry) && load<u32>(entry) !== gap) entry += 4;
  const isNew = load<u32>(entry) !== gap;
  store<u32>(entry, gap);
  return isNew;
}

/** @inline */
function traceBack(start: usize, gap: u32): void {
  const first = max<usize>(batchStart, windowStart + gap);
  let misses: u32 = 0;
  let run: u32 = 0;
  for (let at = start - 1; at >= first && misses <= MAX_MISSES; at--) {
    const agrees = <u32>(load<u8>(at) === load<u8>(at - gap));
    run = (run + 1) * agrees;
    misses += 1 - agrees;
    // Without a miss this is the later match itself.
    if (!misses || (run >= MIN_MATCH && !addLead(at, gap))) break;
  }
}

/** Rows and chains list nothing ahead of the parser, so they have none. */
export function findLeads(): void {
  memory.fill(LEADS, 0, BATCH_SIZE * LEADS_SIZE);
  if (structure !== TREES) return;
  for (let at = batchStart; at < batchEnd; at++) {
    const list = listOf(at);
    const count = countOfList(list);
    for (let index = count - min<u32>(count, TRACED_MATCHES); index < count; index++) {
      traceBack(at, listedDistance(list, index) + 1);
    }
  }
}

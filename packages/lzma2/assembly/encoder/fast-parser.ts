// The fast mode: rates each match by what it roughly saves, and takes the best unless the next byte has a better one.
import { distanceAt, lengthAt, MAX_FOUND_LENGTH } from "../finder/matches";
import { addBestNearMatch } from "../finder/near";
import { batchEnd, niceLength } from "../finder/settings";
import { addMainMatches } from "../finder/structures";
import { MIN_MATCH } from "../model";
import { fullLength, repeatingReps } from "./candidates";
import { REPS, repOf } from "./context";
import { CONTEXT } from "./layout";
import { encodeLiteral, encodeMatch, position } from "./symbols";

// Typical prices, in quarters of a bit.
const BIT = 4;
const LITERAL = 20;
const REP = 20;
const OLDER_REP = 2;
const MATCH_BEFORE_DISTANCE = 30;

/** A match of this length is not put off for a better one. */
const CONVINCING_LENGTH: u32 = 64;

let bestLength: u32 = 0;
let bestChoice: u32 = 0;

/** Finds the best match at `at`, and returns what it saves over literals: zero if none saves anything. */
function rate(at: usize): i32 {
  let saving = 0;
  let length: u32 = 0;
  let choice: u32 = 0;
  for (let reps = repeatingReps(at, CONTEXT); reps; reps &= reps - 1) {
    const rep = ctz<u32>(reps);
    const repLength = fullLength(at, repOf(CONTEXT, rep), MIN_MATCH);
    const repSaving = <i32>repLength * LITERAL - REP - <i32>rep * OLDER_REP;
    if (repSaving <= saving) continue;
    saving = repSaving;
    length = repLength;
    choice = rep;
  }

  const count = length < niceLength ? addMainMatches(at, addBestNearMatch(at)) : 0;
  for (let entry: u32 = 0; entry < count; entry++) {
    const distance = distanceAt(entry);
    const matchSaving = <i32>lengthAt(entry) * LITERAL - MATCH_BEFORE_DISTANCE - (32 - clz<i32>(distance)) * BIT;
    length = select<u32>(lengthAt(entry), length, matchSaving > saving);
    choice = select<u32>(REPS + distance, choice, matchSaving > saving);
    saving = max<i32>(saving, matchSaving);
  }
  const mayBeLonger = length >= min<u32>(niceLength, MAX_FOUND_LENGTH) && choice >= REPS;
  bestLength = mayBeLonger ? fullLength(at, choice - REPS, length) : length;
  bestChoice = choice;
  return saving;
}

/** Encodes at least one symbol, and starts none at or after the end of the batch. */
export function parseQuickly(): void {
  let saving = rate(position);
  if (!saving) {
    encodeLiteral();
    return;
  }
  let length = bestLength;
  let choice = bestChoice;
  while (length < min<u32>(niceLength, CONVINCING_LENGTH) && position + 1 < batchEnd) {
    const nextSaving = rate(position + 1);
    if (nextSaving <= saving + BIT) break;
    encodeLiteral();
    saving = nextSaving;
    length = bestLength;
    choice = bestChoice;
  }
  encodeMatch(choice, length);
}

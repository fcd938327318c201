// The fast mode: rates each match by what it roughly saves, and takes the best unless the next byte has a better one.
import { distanceAt, lengthAt, MAX_FOUND_LENGTH } from "../finder/matches";
import { addBestNearMatch } from "../finder/near";
import { batchEnd, niceLength, reachOf } from "../finder/settings";
import { addMainMatches } from "../finder/structures";
import { MIN_MATCH } from "../model";
import { fullLength, isOutdoneByLiteral, repeatingReps, repeatLength } from "./candidates";
import { applyChoice, REPS, repOf } from "./context";
import { GUIDE_CONTEXT } from "./layout";
import { addLiterals, addMatch, isInTable, pendingLiterals, position, stayInTable } from "./sequences";

// Typical prices, in sixteenths of a bit.
const BIT = 16;
const LITERAL = 5 * BIT;
const REP = 5 * BIT;
const OLDER_REP = BIT / 2;
const MATCH_BEFORE_DISTANCE = 7 * BIT + BIT / 2;
/** By how much the next byte's match must be better, if it is longer and if it is not. */
const LONGER_MARGIN = BIT;
const MARGIN = 3 * BIT;
const NOTHING = i32.MIN_VALUE / 2;

/** A match of this length is not put off for a better one. */
const CONVINCING_LENGTH: u32 = 64;
const MAX_ROW_SIZE: u32 = 256;
/** The worth of a byte follows the data at intervals of so many bytes. */
const WORTH_INTERVAL: u32 = 2048;
const MIN_BYTE_WORTH = BIT / 2;

let bestLength: u32 = 0;
let bestChoice: u32 = 0;
/** What it is worth that a match covers one more byte: about what a byte has lately cost. */
let byteWorth = LITERAL;
/** The rough price of all that was chosen in this interval, and how many bytes that was. */
let spent: u32 = 0;
let covered: u32 = 0;
/** The shape of the last sequence. */
let lastLiteralCount: u32 = 0;
let lastLength: u32 = 0;

export function resetQuickParser(): void {
  byteWorth = LITERAL;
  spent = covered = 0;
}

/** Whether a repeat of this length, or else a literal, goes on with the pattern of a table, and needs no search. @inline */
function keepsPattern(repLength: u32): bool {
  return isInTable() && (repLength === lastLength || pendingLiterals() < lastLiteralCount);
}

/** Finds the best match at `at`, and returns its worth less its price, or `NOTHING` if none beats literals. */
function rate(at: usize): i32 {
  const worth = byteWorth;
  let rating = NOTHING;
  let length: u32 = 0;
  let choice: u32 = 0;
  for (let reps = repeatingReps(at, GUIDE_CONTEXT); reps; reps &= reps - 1) {
    const rep = ctz<u32>(reps);
    const repLength = repeatLength(at, repOf(GUIDE_CONTEXT, rep));
    const repRating = <i32>repLength * worth - REP - <i32>rep * OLDER_REP;
    if (repRating <= rating) continue;
    rating = repRating;
    length = repLength;
    choice = rep;
  }

  const count = length < niceLength && !keepsPattern(length) ? addMainMatches(at, addBestNearMatch(at)) : 0;
  for (let entry: u32 = 0; entry < count; entry++) {
    const distance = distanceAt(entry);
    const price = MATCH_BEFORE_DISTANCE + (32 - clz<i32>(distance)) * BIT;
    const matchRating = select<i32>(
      <i32>lengthAt(entry) * worth - price,
      NOTHING,
      <i32>lengthAt(entry) * LITERAL > price,
    );
    length = select<u32>(lengthAt(entry), length, matchRating > rating);
    choice = select<u32>(REPS + distance, choice, matchRating > rating);
    rating = max<i32>(rating, matchRating);
  }
  const mayBeLonger = length >= min<u32>(niceLength, MAX_FOUND_LENGTH) && choice >= REPS;
  bestLength = mayBeLonger ? fullLength(at, choice - REPS, length) : length;
  bestChoice = choice;
  return rating + <i32>(bestLength - length) * worth;
}

function takeLiteral(): void {
  addLiterals(1);
  spent += LITERAL;
  covered++;
}

function takeMatch(choice: u32, length: u32): void {
  lastLiteralCount = pendingLiterals();
  lastLength = length;
  applyChoice(GUIDE_CONTEXT, GUIDE_CONTEXT, choice);
  addMatch(choice, length);
}

/**
 * Where a table's rows differ in a column that counts, its low two bytes come round again after 65,536 rows. No finder
 * lists a match so short and far, yet as a repeat it saves a literal in every row.
 */
function takeCountingColumn(): bool {
  const rowSize = repOf(GUIDE_CONTEXT, 0) + 1;
  const distance = (rowSize << 16) - 1;
  if (rowSize > MAX_ROW_SIZE || distance > reachOf(position) || position + 3 * rowSize > batchEnd) return false;
  for (let row: u32 = 0; row < 3; row++)
    if (fullLength(position + row * rowSize, distance, 0) < MIN_MATCH) return false;
  takeMatch(REPS + distance, MIN_MATCH);
  stayInTable();
  return true;
}

/** @inline */
function account(price: i32, length: u32): void {
  spent += price;
  covered += length;
  if (covered < WORTH_INTERVAL) return;
  byteWorth = min<i32>(MIN_BYTE_WORTH + (spent * 3) / (covered * 2), LITERAL);
  spent = covered = 0;
}

/** Chooses at least one symbol, and starts none at or after the end of the batch. */
export function parseQuickly(): void {
  const convincing = min<u32>(niceLength, CONVINCING_LENGTH);
  let rating = rate(position);
  let length = bestLength;
  let choice = bestChoice;
  if (!length) {
    if (!isInTable() || !takeCountingColumn()) takeLiteral();
    return;
  }
  if (length >= convincing && choice >= REPS && isOutdoneByLiteral(position, length, repOf(GUIDE_CONTEXT, 0))) {
    takeLiteral();
    return;
  }
  while (length < convincing && position + 1 < batchEnd) {
    if (isInTable() && choice < REPS && (length === lastLength || length === MIN_MATCH)) break;
    const nextRating = rate(position + 1);
    const margin = select<i32>(LONGER_MARGIN, MARGIN, bestLength > length);
    // Adaptive prices favour near matches more than the typical ones say, so here each further bit counts twice.
    const furtherBits = select<i32>(0, max<i32>(clz<i32>(choice) - clz<i32>(bestChoice), 0), choice < REPS);
    if (nextRating + byteWorth <= rating + LITERAL + margin + furtherBits * BIT) break;
    takeLiteral();
    rating = nextRating;
    length = bestLength;
    choice = bestChoice;
  }
  takeMatch(choice, length);
  account(<i32>length * byteWorth - rating, length);
}

// What a parser hands to the coder. A sequence is a run of literals and then a match, which the last one lacks. It has
// the match's real distance, since the coder's last four distances may not be the parser's.
import { REPS, repOf } from "./context";
import { GUIDE_CONTEXT, SEQUENCE_SIZE, SEQUENCES } from "./layout";

const TABLE_STREAK: u32 = 32;
const LONG_TABLE_STREAK: u32 = 256;

/** @unmanaged */
class Sequence {
  distance: u32;
  literalCount: u16;
  /** The match's length times eight, plus the parser's choice, which is `REPS` for any new distance. */
  match: u16;
}

/** @inline */
export function sequenceAt(address: usize): Sequence {
  return changetype<Sequence>(address);
}

/** The address of the next byte to parse. */
export let position: usize = 0;
/** How many bytes of the batch the matches cover. */
export let matchedSize: u32 = 0;
/** How many matches in a row have been repeats. */
let repStreak: u32 = 0;
let literalsStart: usize = 0;
let next: usize = 0;

export function forgetSequences(): void {
  repStreak = 0;
}

/** So long a streak of repeats says that the data is a table. @inline */
export function isInTable(): bool {
  return repStreak >= TABLE_STREAK;
}

/** @inline */
export function isInLongTable(): bool {
  return repStreak >= LONG_TABLE_STREAK;
}

export function stayInTable(): void {
  repStreak = TABLE_STREAK;
}

export function startSequences(start: usize): void {
  position = literalsStart = start;
  matchedSize = 0;
  next = SEQUENCES;
}

/** @inline */
export function addLiterals(count: u32): void {
  position += count;
}

/** How many literals have come since the last match. @inline */
export function pendingLiterals(): u32 {
  return position - literalsStart;
}

/** Adds the match at the distance that the guide's context now has in front. @inline */
export function addMatch(choice: u32, length: u32): void {
  const sequence = sequenceAt(next);
  sequence.distance = repOf(GUIDE_CONTEXT, 0);
  sequence.literalCount = <u16>(position - literalsStart);
  sequence.match = <u16>((length << 3) | min<u32>(choice, REPS));
  next += SEQUENCE_SIZE;
  matchedSize += length;
  repStreak = select<u32>(repStreak + 1, 0, choice < REPS);
  literalsStart = position += length;
}

/** Returns the size of all the sequences. */
export function endSequences(): usize {
  addMatch(0, 0);
  return next - SEQUENCES;
}

// Range-codes a batch's sequences with the true model. This is the one pass that must run in order.
import { END_MARKER, MIN_MATCH } from "../model";
import { fullLength } from "./candidates";
import { choiceOf, REPS, repOf } from "./context";
import { CONTEXT, LITERALS, OUTPUT_LIMIT, SEQUENCE_SIZE, SEQUENCES } from "./layout";
import { digitCount, resumeRange, suspendRange } from "./range-encoder";
import { sequenceAt } from "./sequences";
import { encodeLiteral, encodeMatch } from "./symbols";

/** The first sequence that is not wholly coded, and the address of its first byte. */
let next: usize = 0;
let nextStart: usize = 0;

export function rewindSequences(start: usize): void {
  next = SEQUENCES;
  nextStart = start;
}

function codeLiteral(at: usize): void {
  resumeRange();
  encodeLiteral(true, LITERALS, at);
  suspendRange();
}

function codeMatch(at: usize, choice: u32, distance: u32, length: u32): void {
  resumeRange();
  encodeMatch(true, at, choice, distance, length);
  suspendRange();
}

export function codeEndMarker(at: usize): void {
  codeMatch(at, REPS, END_MARKER, MIN_MATCH);
}

/** Codes a match that was chosen for other last distances, or for an earlier start. Returns the address after it. */
function codeAdapted(at: usize, distance: u32, length: u32): usize {
  const choice = choiceOf(CONTEXT, distance);
  if (length === 1 && choice !== 0) codeLiteral(at);
  else codeMatch(at, choice, distance, length);
  return at + length;
}

/**
 * Codes from `at` until it has reached `limit` or the output is full, and returns where it stopped. The last match of
 * a segment may have overrun into this one: what that has covered is passed over, and a match that has lost its start
 * is drawn out instead, so that a long repeat pays nothing for the joint.
 */
export function codeSequences(at: usize, limit: usize): usize {
  while (at < limit && digitCount() < OUTPUT_LIMIT) {
    const sequence = sequenceAt(next);
    const matchStart = nextStart + sequence.literalCount;
    if (at < matchStart) {
      codeLiteral(at++);
      continue;
    }
    const distance = sequence.distance;
    const length = <u32>sequence.match >> 3;
    const choice = <u32>sequence.match & 7;
    next += SEQUENCE_SIZE;
    nextStart = matchStart + length;
    if (at >= nextStart) continue;
    if (at > matchStart) {
      at = codeAdapted(at, distance, fullLength(at, distance, 0));
    } else if (choice < REPS && repOf(CONTEXT, choice) !== distance) {
      at = codeAdapted(at, distance, length);
    } else {
      codeMatch(at, select<u32>(choice, REPS + distance, choice < REPS), distance, length);
      at = nextStart;
    }
  }
  return at;
}

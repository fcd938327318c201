// The decoder goes one context at a time and reads input only in between. So it can stop anywhere, even amid a symbol's
// escapes, and never looks past the end of its stream. Whatever the input, the model sees a valid run of symbols.
import { INPUT, OUTPUT } from "../layout";
import { countOf, listOf, loneListOf, totalOf } from "../model/context";
import { drawEscapeWeight, noteEscape, noteNoEscape } from "../model/escape-estimators";
import { candidateWeight, sumOfCandidates } from "../model/exclusion";
import { ENTRY, symbolAt, weightAt } from "../model/list";
import { ODDS_BITS } from "../model/lone-odds";
import {
  acceptAfterEscape,
  acceptFavourite,
  acceptLone,
  acceptRunnerUp,
  context,
  currentEstimator,
  currentOddsCell,
  excluded,
  fallBack,
  rejectLone,
} from "../model/model";
import { code, narrow, range, refill, resumeRange, suspendRange } from "./range-decoder";

// Why `decode` returned.
const FULL: i32 = 0;
const STARVED: i32 = 1;
const MARKER: i32 = 2;
const DAMAGED: i32 = 3;

// What a context gives when it gives no symbol.
const ESCAPE: i32 = -1;
const OUT_OF_RANGE: i32 = -2;

let produced: u32 = 0;

/** @inline */
function decodeLone(): i32 {
  const cell = currentOddsCell();
  const odds: u32 = load<u16>(cell);
  const bound = (range >> ODDS_BITS) * odds;
  if (code < bound) {
    const symbol = symbolAt(loneListOf(context));
    narrow(0, bound);
    acceptLone(cell, odds);
    return symbol;
  }
  narrow(bound, range - bound);
  rejectLone(cell, odds);
  return ESCAPE;
}

/** @inline */
function decodeAmongAll(): i32 {
  const list = listOf(context);
  const total = totalOf(context);
  const step = range / total;
  let start = weightAt(list) * step;
  if (code < start) {
    const favourite = symbolAt(list);
    narrow(0, start);
    acceptFavourite(list);
    return favourite;
  }
  const end = list + countOf(context) * ENTRY;
  for (let entry = list + ENTRY; entry < end; entry += ENTRY) {
    const size = weightAt(entry) * step;
    if (code < start + size) {
      const symbol = symbolAt(entry);
      narrow(start, size);
      acceptRunnerUp(list, entry);
      return symbol;
    }
    start += size;
  }
  if (code >= total * step) return OUT_OF_RANGE;
  narrow(start, total * step - start);
  return ESCAPE;
}

/** @inline */
function decodeAmongCandidates(): i32 {
  const list = listOf(context);
  const sum = sumOfCandidates(list, list + countOf(context) * ENTRY);
  const estimator = currentEstimator();
  const total = sum + drawEscapeWeight(estimator);
  const step = range / total;
  if (code >= sum * step) {
    if (code >= total * step) return OUT_OF_RANGE;
    narrow(sum * step, (total - sum) * step);
    noteEscape(estimator, total);
    return ESCAPE;
  }
  const point = code / step;
  let entry = list;
  let reached = candidateWeight(entry);
  while (reached <= point) {
    entry += ENTRY;
    reached += candidateWeight(entry);
  }
  const symbol = symbolAt(entry);
  narrow((reached - weightAt(entry)) * step, weightAt(entry) * step);
  noteNoEscape(estimator);
  acceptAfterEscape(list, entry);
  return symbol;
}

/** Decodes up to `room` bytes from `inputSize`. With no room, it only reads the bytes that the range still lacks. */
export function decode(inputSize: u32, room: u32): i32 {
  resumeRange();
  let count: u32 = 0;
  let stop = STARVED;
  while (refill(INPUT + inputSize)) {
    if (count === room) {
      stop = FULL;
      break;
    }
    const symbol = excluded > 0 ? decodeAmongCandidates() : countOf(context) === 1 ? decodeLone() : decodeAmongAll();
    if (symbol >= 0) {
      store<u8>(count++, symbol, OUTPUT);
    } else if (symbol === OUT_OF_RANGE || !fallBack()) {
      stop = symbol === ESCAPE ? MARKER : DAMAGED;
      break;
    }
  }
  suspendRange();
  produced = count;
  return stop;
}

export function decodedSize(): u32 {
  return produced;
}

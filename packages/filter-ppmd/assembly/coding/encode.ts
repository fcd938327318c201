import { BUFFER_SIZE, INPUT, OUTPUT } from "../layout";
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
  fallBack,
  rejectLone,
} from "../model/model";
import { finishRange, narrow, narrowTo, output, range, resumeRange, suspendRange } from "./range-encoder";

/** No context holds this symbol, so it escapes from them all. */
const END_MARKER: u32 = 256;

// Each of the next three codes the symbol in the current context and returns true, or codes an escape.

/** @inline */
function encodeLone(symbol: u32): bool {
  const cell = currentOddsCell();
  const odds: u32 = load<u16>(cell);
  const bound = (range >> ODDS_BITS) * odds;
  if (symbolAt(loneListOf(context)) === symbol) {
    narrowTo(bound);
    acceptLone(cell, odds);
    return true;
  }
  narrow(bound, range - bound);
  rejectLone(cell, odds);
  return false;
}

/** @inline */
function encodeAmongAll(symbol: u32): bool {
  const list = listOf(context);
  const total = totalOf(context);
  const step = range / total;
  let below = weightAt(list);
  if (symbolAt(list) === symbol) {
    narrowTo(below * step);
    acceptFavourite(list);
    return true;
  }
  const end = list + countOf(context) * ENTRY;
  for (let entry = list + ENTRY; entry < end; entry += ENTRY) {
    if (symbolAt(entry) === symbol) {
      narrow(below * step, weightAt(entry) * step);
      acceptRunnerUp(list, entry);
      return true;
    }
    below += weightAt(entry);
  }
  narrow(below * step, (total - below) * step);
  return false;
}

/** @inline */
function encodeAmongCandidates(symbol: u32): bool {
  const list = listOf(context);
  const end = list + countOf(context) * ENTRY;
  const estimator = currentEstimator();
  const escapeWeight = drawEscapeWeight(estimator);
  let below: u32 = 0;
  let entry = list;
  for (; entry < end && symbolAt(entry) !== symbol; entry += ENTRY) below += candidateWeight(entry);
  const total = below + sumOfCandidates(entry, end) + escapeWeight;
  const step = range / total;
  if (entry < end) {
    narrow(below * step, weightAt(entry) * step);
    noteNoEscape(estimator);
    acceptAfterEscape(list, entry);
    return true;
  }
  narrow(below * step, escapeWeight * step);
  noteEscape(estimator, total);
  return false;
}

/** @inline */
function encodeSymbol(symbol: u32): void {
  let isCoded = countOf(context) === 1 ? encodeLone(symbol) : encodeAmongAll(symbol);
  while (!isCoded && fallBack()) isCoded = encodeAmongCandidates(symbol);
}

/** Encodes up to `size` bytes of the input buffer, as far as the output buffer lasts. Returns how many. */
export function encode(size: u32): u32 {
  resumeRange();
  let taken: u32 = 0;
  while (taken < size && output < OUTPUT + BUFFER_SIZE) {
    const symbol: u32 = load<u8>(taken++, INPUT);
    encodeSymbol(symbol);
  }
  suspendRange();
  return taken;
}

export function finishEncoding(withMarker: bool): void {
  resumeRange();
  if (withMarker) encodeSymbol(END_MARKER);
  finishRange();
  suspendRange();
}

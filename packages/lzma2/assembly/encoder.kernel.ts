// The LZMA encoder. The host fills the window, and takes each batch of it through four stages. They meet only in
// buffers, so each can run in another thread's instance:
// 1. `findHints` guesses where long passages repeat.
// 2. `searchTrees` lists the matches of every position, or of its share of them. Rows and chains leave this out.
// 3. `parse` chooses the literals and matches, as sequences.
// 4. `codeSequences` turns them into bytes.
import { setState } from "./encoder/context";
import { rivalTable } from "./encoder/effort";
import { parseQuickly, resetQuickParser } from "./encoder/fast-parser";
import { chooseLiteral, copyToGuide } from "./encoder/guide";
import { CONTEXT, LITERALS, OUTPUT, SEQUENCES } from "./encoder/layout";
import { parseOptimally } from "./encoder/optimal-parser";
import { resetPrices } from "./encoder/prices";
import { addLiterals, forgetSequences, matchedSize, position, startSequences } from "./encoder/sequences";
import { HINTS } from "./finder/layout";
import { findLeads } from "./finder/leads";
import { batchEnd, windowStart } from "./finder/settings";
import { MODEL_END, resetModel } from "./model";

export { codeEndMarker, codeSequences, rewindSequences } from "./encoder/coder";
export { setEffort } from "./encoder/effort";
export { saveSnapshot, setLiteralsSize } from "./encoder/guide";
export { isNoise } from "./encoder/noise";
export { digitCount, finishRange, resetRange, settleDigits } from "./encoder/range-encoder";
export { endSequences } from "./encoder/sequences";
export { findHints, setLandmarks } from "./finder/landmarks";
export { primeNearTables } from "./finder/near";
export { packLists, unpackLists } from "./finder/packing";
export { listRepeats } from "./finder/repeats";
export { setShare } from "./finder/roots";
export { rebaseTables, setBatch, setMainTables, setNearTables, setSearch, setWindow } from "./finder/settings";
export { enterUpTo, openBatch, rebaseEntered, resetEntered } from "./finder/structures";
export { searchTrees } from "./finder/tree";

export function hintsAddress(): usize {
  return HINTS;
}

export function sequencesAddress(): usize {
  return SEQUENCES;
}

export function outputAddress(): usize {
  return OUTPUT;
}

export function literalsAddress(): usize {
  return LITERALS;
}

export function resetState(lc: u32, lp: u32, pb: u32): void {
  resetModel(LITERALS, lc, lp, pb);
  setState(CONTEXT, 0);
  store<u64>(CONTEXT, 0);
  store<u64>(CONTEXT, 0, 8);
}

export function loadGuide(snapshot: usize): void {
  copyToGuide(snapshot);
  resetPrices();
  resetQuickParser();
  forgetSequences();
}

/** Parses from `start` to the end of the batch or a little beyond, and returns where that is. */
export function parse(start: usize, isOptimal: bool): usize {
  startSequences(start);
  if (rivalTable) findLeads();
  // The parsers take for granted that a distance of one is valid.
  if (start === windowStart) chooseLiteral();
  while (position < batchEnd) {
    if (isOptimal) parseOptimally();
    else parseQuickly();
  }
  return position;
}

/** As `parse`, but takes every byte as a literal. */
export function parseAsLiterals(start: usize): usize {
  startSequences(start);
  addLiterals(batchEnd - start);
  return position;
}

export function matchedBytes(): u32 {
  return matchedSize;
}

export function modelSize(): usize {
  return MODEL_END;
}

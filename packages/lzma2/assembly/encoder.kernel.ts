// The LZMA encoder. The host fills the window and hands it over a batch at a time. `searchTrees` and `encode` meet only
// in the batch's match lists, so the first can run in another thread's instance.
import { setState } from "./encoder/context";
import { parseQuickly } from "./encoder/fast-parser";
import { CONTEXT, LITERALS, OUTPUT } from "./encoder/layout";
import { parseOptimally } from "./encoder/optimal-parser";
import { resetPrices } from "./encoder/prices";
import { digitCount } from "./encoder/range-encoder";
import { position, setPosition } from "./encoder/symbols";
import { LISTS } from "./finder/layout";
import { batchEnd, rebaseTables } from "./finder/settings";
import { rebaseEntered } from "./finder/structures";
import { resetModel } from "./model";

export { isNoise } from "./encoder/noise";
export { finishRange, resetRange, settleDigits } from "./encoder/range-encoder";
export { encodeEndMarker, encodeLiteral, setPosition } from "./encoder/symbols";
export { setBatch, setMainTables, setNearTables, setSearch } from "./finder/settings";
export { enterUpTo, resetEntered } from "./finder/structures";
export { searchTrees } from "./finder/tree";

export function listsAddress(): usize {
  return LISTS;
}

export function outputAddress(): usize {
  return OUTPUT;
}

export function literalsAddress(): usize {
  return LITERALS;
}

export function resetState(lc: u32, lp: u32, pb: u32): void {
  resetModel(LITERALS, lc, lp, pb);
  resetPrices();
  setState(CONTEXT, 0);
  store<u64>(CONTEXT, 0);
  store<u64>(CONTEXT, 0, 8);
}

/** Lowers every address that the finder holds, after the window has moved down by `shift`. */
export function rebase(tablesStart: usize, tablesEnd: usize, shift: u32): void {
  rebaseTables(tablesStart, tablesEnd, shift);
  rebaseEntered(shift);
}

/** Encodes from `start` until a parse ends at or after `limit` or the batch's end, or has made `outputLimit` bytes. */
export function encode(start: usize, limit: usize, outputLimit: usize, isOptimal: bool): usize {
  const end = min<usize>(limit, batchEnd);
  setPosition(start);
  while (position < end && digitCount() < outputLimit) {
    if (isOptimal) parseOptimally();
    else parseQuickly();
  }
  return position;
}

export function unsettledSize(): usize {
  return digitCount();
}

// The LZMA decoder. The host copies input to `INPUT`, owns the window's bounds, and reads the output from the window.

import { prepareAdaptations } from "./decoder/adaptation";
import {
  INPUT,
  LITERALS,
  MAX_SYMBOL_BYTES,
  REP0,
  SAVED_CODE,
  SAVED_INPUT,
  SAVED_POSITION,
  SAVED_RANGE,
  SAVED_STATE,
  UNDO,
  UNDO_LITERALS,
} from "./decoder/layout";
import { AT_LIMIT, BAD_START, decodeSymbols, STARVED } from "./decoder/symbols";
import { preparePatterns } from "./decoder/window";
import { IS_MATCH, LITERAL_CODER_SIZE, literalCoderOffset, MODEL_END, resetModel } from "./model";

export { setWindow } from "./decoder/window";

const START_BYTES: usize = 5;

export function inputAddress(): usize {
  return INPUT;
}

export function literalsAddress(): usize {
  return LITERALS;
}

export function resetState(lc: u32, lp: u32, pb: u32): void {
  preparePatterns();
  prepareAdaptations();
  resetModel(LITERALS, lc, lp, pb);
  store<u32>(SAVED_STATE, 0);
  store<u64>(REP0, 0);
  store<u64>(REP0, 0, 8);
}

/** Says that a new run of the range coder comes next. */
export function resetRange(): void {
  store<u32>(SAVED_RANGE, 0);
}

/** Decodes one symbol that may be cut short, and takes it back if it was. */
function trySymbol(inputEnd: usize, mayGoOn: bool): i32 {
  const coder = LITERALS + literalCoderOffset(load<usize>(SAVED_POSITION));
  // Where no more input can come, the model will not be needed again, and small chunks would feel its copy.
  const stateSize = mayGoOn ? MODEL_END : IS_MATCH;
  memory.copy(UNDO, 0, stateSize);
  if (mayGoOn) memory.copy(UNDO_LITERALS, coder, LITERAL_CODER_SIZE);
  const status = decodeSymbols(0, 0);
  if (load<usize>(SAVED_INPUT) <= inputEnd) return status;
  memory.copy(0, UNDO, stateSize);
  if (mayGoOn) memory.copy(coder, UNDO_LITERALS, LITERAL_CODER_SIZE);
  return STARVED;
}

/** Decodes from `inputSize` bytes to `position`, up to the first symbol boundary at or after `limit`. */
export function decode(inputSize: usize, position: usize, limit: usize, mayGoOn: bool): i32 {
  store<usize>(SAVED_INPUT, INPUT);
  store<usize>(SAVED_POSITION, position);
  if (!isRangeStarted()) {
    if (inputSize < START_BYTES) return STARVED;
    if (load<u8>(INPUT)) return BAD_START;
    store<u32>(SAVED_RANGE, 0xffffffff);
    store<u32>(SAVED_CODE, bswap<u32>(load<u32>(INPUT, 1)));
    store<usize>(SAVED_INPUT, INPUT + START_BYTES);
  }

  const inputEnd = INPUT + inputSize;
  const safeEnd = inputEnd - MAX_SYMBOL_BYTES;
  let status = AT_LIMIT;
  while (status === AT_LIMIT && load<usize>(SAVED_POSITION) < limit) {
    status = load<usize>(SAVED_INPUT) < safeEnd ? decodeSymbols(safeEnd, limit) : trySymbol(inputEnd, mayGoOn);
  }
  return status;
}

export function inputUsed(): usize {
  return load<usize>(SAVED_INPUT) - INPUT;
}

export function positionReached(): usize {
  return load<usize>(SAVED_POSITION);
}

export function isRangeStarted(): bool {
  return load<u32>(SAVED_RANGE) !== 0;
}

/** An encoder ends by writing out the low end of its range, which leaves the decoder with nothing over. */
export function isRangeFinished(): bool {
  return isRangeStarted() && load<u32>(SAVED_CODE) === 0;
}

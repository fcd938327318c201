// After one escape, the weight of a further one is not the context's own but an average over like situations. An
// estimator is a running sum (2 bytes), the shift that turns it into the average, and a countdown to the next shift.
import { ESTIMATOR_ROWS, ESTIMATORS } from "../layout";
import { countOf, SYMBOL_COUNT, suffixOf, totalOf } from "./context";
import { letterBit } from "./lone-odds";

const ROWS: u32 = 25;
const COLUMNS: u32 = 16;
const SHIFT: usize = 2;
const COUNTDOWN: usize = 3;
const FIRST_SHIFT: u32 = 3;
const LAST_SHIFT: u32 = 7;

/** One to four candidates have a row each, and every further row serves one number more than the one before. */
export function prepareEstimatorRows(): void {
  let candidates: u32 = 1;
  for (let row: u32 = 0; row < ROWS; row++) {
    const width = min(<u32>max<i32>(row - 2, 1), SYMBOL_COUNT - candidates);
    memory.fill(ESTIMATOR_ROWS + candidates, <u8>row, width);
    candidates += width;
  }
}

export function resetEstimators(): void {
  for (let index: u32 = 0; index < ROWS * COLUMNS; index++) {
    const estimator = ESTIMATORS + (index << 2);
    store<u16>(estimator, (5 * (index / COLUMNS) + 10) << FIRST_SHIFT);
    store<u8>(estimator, FIRST_SHIFT, SHIFT);
    store<u8>(estimator, 4, COUNTDOWN);
  }
}

/** Zero for a context that holds every symbol, from which only the end marker escapes. @inline */
export function estimatorFor(context: usize, excluded: u32, previousSymbol: u32): usize {
  const count = countOf(context);
  if (count === SYMBOL_COUNT) return 0;
  const candidates = count - excluded;
  const suffixOffersMore = u32(candidates < countOf(suffixOf(context)) - count);
  const isYoung = u32(totalOf(context) < 11 * count);
  const isMostlyExcluded = u32(excluded > candidates);
  const column = suffixOffersMore | (isYoung << 1) | (isMostlyExcluded << 2) | (letterBit(previousSymbol) << 3);
  return ESTIMATORS + ((<u32>load<u8>(candidates, ESTIMATOR_ROWS) * COLUMNS + column) << 2);
}

/** Takes the average out of the sum, and returns it as the escape's weight. @inline */
export function drawEscapeWeight(estimator: usize): u32 {
  if (!estimator) return 1;
  const sum: u32 = load<u16>(estimator);
  const average = sum >> load<u8>(estimator, SHIFT);
  store<u16>(estimator, sum - average);
  return max<u32>(average, 1);
}

/** @inline */
export function noteEscape(estimator: usize, total: u32): void {
  if (estimator) store<u16>(estimator, load<u16>(estimator) + total);
}

/** An estimator averages over twice as long each time its countdown ends. @inline */
export function noteNoEscape(estimator: usize): void {
  const shift: u32 = load<u8>(estimator, SHIFT);
  if (!estimator || shift === LAST_SHIFT) return;
  let countdown: u32 = load<u8>(estimator, COUNTDOWN) - 1;
  if (countdown === 0) {
    store<u16>(estimator, load<u16>(estimator) << 1);
    store<u8>(estimator, shift + 1, SHIFT);
    countdown = 3 << shift;
  }
  store<u8>(estimator, countdown, COUNTDOWN);
}

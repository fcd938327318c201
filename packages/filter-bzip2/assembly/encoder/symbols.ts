import { promoteByte } from "../move-to-front";
import { BLOCK, IS_USED, RECENT, ROW_SIZE, TOTALS } from "./layout";
import { addToWord } from "./words";

/** Fills IS_USED and RECENT, and returns how many byte values the block holds. */
export function findUsedBytes(size: u32): i32 {
  memory.fill(IS_USED, 0, 256);
  for (let at: u32 = 0; at < size; at++) store<u8>(load<u8>(at, BLOCK), 1, IS_USED);
  let count = 0;
  for (let byte = 0; byte < 256; byte++) if (load<u8>(byte, IS_USED)) store<u8>(count++, byte, RECENT);
  return count;
}

/** @inline */
function putSymbol(to: usize, symbol: i32): usize {
  store<u16>(to, symbol);
  addToWord(TOTALS, symbol, 1);
  return to + 2;
}

/** The length of a run is written in base two with the digits 1 and 2, the lowest first. @inline */
function putRun(to: usize, length: i32): usize {
  for (; length > 0; length = (length - 1) >> 1) to = putSymbol(to, (length - 1) & 1);
  return to;
}

/** Turns the last column into symbols of 16 bits from `to` on, counts them in TOTALS, and returns where they end. */
export function makeSymbols(size: u32, to: usize, endSymbol: i32): usize {
  memory.fill(TOTALS, 0, ROW_SIZE);
  let front = <u32>load<u8>(RECENT);
  let run = 0;
  for (let at: u32 = 0; at < size; at++) {
    const byte = <u32>load<u8>(at, BLOCK);
    if (byte === front) {
      run++;
      continue;
    }
    to = putSymbol(putRun(to, run), promoteByte(RECENT, byte) + 1);
    front = byte;
    run = 0;
  }
  return putSymbol(putRun(to, run), endSymbol);
}

import { GROUP_SIZE, MAX_TABLES } from "../format";
import { promoteByte } from "../move-to-front";
import { putBits, putCodes, putWord } from "./bits";
import { assignCodes } from "./huffman";
import { CODES, IS_USED, LENGTHS, RECENT, ROW_SIZE, SELECTORS, suffixesOf } from "./layout";
import { findUsedBytes, makeSymbols } from "./symbols";
import { chooseTables } from "./tables";
import { wordAt } from "./words";

/** A bit for each of the 16 byte values in this range. */
function usedIn(range: i32): u32 {
  let bits: u32 = 0;
  for (let byte = range << 4; byte < (range + 1) << 4; byte++) bits = (bits << 1) | load<u8>(byte, IS_USED);
  return bits;
}

function putUsedBytes(): void {
  for (let range = 0; range < 16; range++) putBits(<u32>(usedIn(range) !== 0), 1);
  for (let range = 0; range < 16; range++) if (usedIn(range)) putBits(usedIn(range), 16);
}

/** Each is its table's rank by last use, in unary. Readers ignore the `spare` ones, which take a bit each. */
function putSelectors(count: u32, spare: u32): void {
  putBits(count + spare, 15);
  for (let table: u32 = 0; table < MAX_TABLES; table++) store<u8>(table, table, RECENT);
  for (let group: u32 = 0; group < count; group++) {
    const rank = promoteByte(RECENT, load<u8>(group, SELECTORS));
    putBits((2 << rank) - 2, rank + 1);
  }
  if (spare) putBits(0, spare);
}

/** Each is reached from the one before in steps of one. */
function putLengths(lengths: usize, symbolCount: i32): void {
  let length = wordAt(lengths, 0);
  putBits(length, 5);
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    for (; length < wordAt(lengths, symbol); length++) putBits(0b10, 2);
    for (; length > wordAt(lengths, symbol); length--) putBits(0b11, 2);
    putBits(0, 1);
  }
}

let symbolCount = 0;
let tableCount = 0;
let start: usize = 0;
let end: usize = 0;

/** Makes the symbols and the tables of a block whose last column is in place. */
export function planBlock(size: u32): void {
  symbolCount = findUsedBytes(size) + 2;
  start = suffixesOf(size);
  end = makeSymbols(size, start, symbolCount - 1);
  tableCount = chooseTables(start, end, symbolCount);
}

/** Writes the planned block, lengthened by `spareBits`. */
export function putBlock(origin: u32, crc: u32, spareBits: u32): void {
  putBits(0x314159, 24);
  putBits(0x265359, 24);
  putWord(crc);
  // Not randomised.
  putBits(0, 1);
  putBits(origin, 24);
  putUsedBytes();
  putBits(tableCount, 3);
  putSelectors(((<u32>(end - start) >> 1) + GROUP_SIZE - 1) / GROUP_SIZE, spareBits);
  for (let table = 0; table < tableCount; table++) {
    putLengths(LENGTHS + table * ROW_SIZE, symbolCount);
    assignCodes(LENGTHS + table * ROW_SIZE, symbolCount, CODES + table * ROW_SIZE);
  }
  for (let at = start, selector = SELECTORS; at < end; at += 2 * GROUP_SIZE) {
    putCodes(at, min<usize>(at + 2 * GROUP_SIZE, end), CODES + <usize>load<u8>(selector++) * ROW_SIZE);
  }
}

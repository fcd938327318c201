import { GROUP_SIZE, RUN_DIGITS } from "../format";
import { promoteRank } from "../move-to-front";
import { fillRun } from "../runs";
import { LENGTH_BITS, lookUp, MAX_CODE_BITS } from "./huffman";
import { COLUMN, COUNTS, INPUT, RECENT, SELECTORS, TABLE_SIZE, TABLES } from "./layout";

/** Why `readSymbols` returned. */
enum Stop {
  NeedsInput = 0,
  BlockEnded = 1,
  BadCode = 2,
  TooLarge = 3,
  NoSelector = 4,
}

let endSymbol: u32 = 0;
let selectorsEnd: usize = 0;
let columnLimit: usize = 0;
let nextSelector: usize = 0;
let savedGroupLeft: u32 = 0;
let savedDigit: u32 = 0;
let savedTo: usize = 0;
let savedBits: u32 = 0;

export function startSymbols(symbolCount: u32, selectorCount: u32, capacity: u32): void {
  endSymbol = symbolCount - 1;
  selectorsEnd = SELECTORS + selectorCount;
  columnLimit = COLUMN + capacity;
  nextSelector = SELECTORS;
  savedGroupLeft = 0;
  savedDigit = 0;
  savedTo = COLUMN;
  memory.fill(COUNTS, 0, 256 * 4);
}

/** @inline */
function tally(byte: u32, count: u32): void {
  store<u32>(byte << 2, load<u32>(byte << 2, COUNTS) + count, COUNTS);
}

/** @inline */
function selectedTable(): usize {
  return TABLES + <usize>load<u8>(nextSelector - 1) * TABLE_SIZE;
}

/** `low` is the lowest bit that a longest code would take next. @inline */
function stopAt(low: i32, stop: Stop): Stop {
  savedBits = low + MAX_CODE_BITS;
  return stop;
}

/**
 * Decodes symbols into COLUMN while the input holds a whole one. INPUT holds the bytes in reverse, which makes
 * them one little-endian number of `bitCount` bits, to be read from the top.
 */
export function readSymbols(bitCount: u32): Stop {
  const last = endSymbol;
  const limit = columnLimit;
  let table = selectedTable();
  let groupLeft = savedGroupLeft;
  let digit = savedDigit;
  let to = savedTo;
  let front = <u32>load<u8>(RECENT);
  let stop = Stop.NeedsInput;
  let low = <i32>(bitCount - MAX_CODE_BITS);
  while (low > -(<i32>MAX_CODE_BITS)) {
    if (!groupLeft) {
      if (nextSelector === selectorsEnd) return stopAt(low, Stop.NoSelector);
      nextSelector++;
      table = selectedTable();
      groupLeft = GROUP_SIZE;
    }
    let entry: u32;
    if (low >= 0) {
      entry = lookUp(table, (load<u32>(low >> 3, INPUT) >> (low & 7)) & ((1 << MAX_CODE_BITS) - 1));
    } else {
      // A block that was flushed ends with the input, so its last codes must do without the bits after them.
      entry = lookUp(table, (load<u32>(INPUT) << -low) & ((1 << MAX_CODE_BITS) - 1));
      if (!entry || <i32>(entry & ((1 << LENGTH_BITS) - 1)) > low + <i32>MAX_CODE_BITS) break;
    }
    groupLeft--;
    if (!entry) return stopAt(low, Stop.BadCode);
    low -= entry & ((1 << LENGTH_BITS) - 1);
    const symbol = entry >> LENGTH_BITS;
    if (symbol < RUN_DIGITS) {
      // The limit ends a run long before its digits could overflow.
      const count = (symbol + 1) << digit++;
      if (to + count > limit) return stopAt(low, Stop.TooLarge);
      fillRun(to, front, count);
      tally(front, count);
      to += count;
    } else if (symbol === last) {
      stop = Stop.BlockEnded;
      break;
    } else {
      if (to === limit) return stopAt(low, Stop.TooLarge);
      front = promoteRank(RECENT, symbol - 1);
      store<u8>(to++, front);
      tally(front, 1);
      digit = 0;
    }
  }
  savedGroupLeft = groupLeft;
  savedDigit = digit;
  savedTo = to;
  return stopAt(low, stop);
}

export function bitsLeft(): u32 {
  return savedBits;
}

export function blockSize(): u32 {
  return <u32>(savedTo - COLUMN);
}

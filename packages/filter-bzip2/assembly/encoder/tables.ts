// Chooses the Huffman tables by clustering: each group of symbols takes the table that codes it shortest, each table is
// rebuilt for the groups that took it, and so on for a few rounds.
import { GROUP_SIZE, MAX_TABLES } from "../format";
import { findLengths } from "./huffman";
import { COSTS, FREQUENCIES, LENGTHS, ROW_SIZE, SELECTORS, TOTALS } from "./layout";
import { addToWord, setWord, wordAt } from "./words";

const ROUNDS = 4;
/** A group costs at most 50 times 17 bits, so a word holds the sums for three tables. */
const COST_BITS = 10;
const COST_MASK = (1 << COST_BITS) - 1;
const TABLES_PER_WORD = 3;

/** The first guess gives each table a range of symbols, all about as frequent, in which it alone is cheap. */
function guessLengths(tableCount: i32, symbolCount: i32, total: i32): void {
  let symbol = 0;
  for (let table = 0; table < tableCount; table++) {
    const lengths = LENGTHS + table * ROW_SIZE;
    for (let other = 0; other < symbolCount; other++) setWord(lengths, other, 1);
    const share = total / (tableCount - table);
    for (let taken = 0; symbol < symbolCount; symbol++) {
      const frequency = wordAt(TOTALS, symbol);
      if (taken > 0 && taken + (frequency >> 1) > share) break;
      setWord(lengths, symbol, 0);
      taken += frequency;
      total -= frequency;
    }
  }
}

function packCosts(tableCount: i32, symbolCount: i32): void {
  memory.fill(COSTS, 0, 2 * ROW_SIZE);
  for (let table = 0; table < tableCount; table++) {
    const shift = (table % TABLES_PER_WORD) * COST_BITS;
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      addToWord(COSTS, 2 * symbol + table / TABLES_PER_WORD, wordAt(LENGTHS + table * ROW_SIZE, symbol) << shift);
    }
  }
}

/** Finds the best table for a group, and counts the group's symbols towards it. */
function assignGroup(start: usize, end: usize, tableCount: i32): i32 {
  let low = 0;
  let high = 0;
  for (let at = start; at < end; at += 2) {
    const entry = (<usize>load<u16>(at)) << 3;
    low += load<i32>(entry, COSTS);
    high += load<i32>(entry, COSTS + 4);
  }
  let best = i32.MAX_VALUE;
  for (let table = 0; table < tableCount; table++) {
    best = min(best, ((low & COST_MASK) << 3) | table);
    low = table === TABLES_PER_WORD - 1 ? high : low >> COST_BITS;
  }
  const frequencies = FREQUENCIES + (best & 7) * ROW_SIZE;
  for (let at = start; at < end; at += 2) addToWord(frequencies, load<u16>(at), 1);
  return best & 7;
}

/** Fills LENGTHS and SELECTORS for the symbols from `start` to `end`, and returns the number of tables. */
export function chooseTables(start: usize, end: usize, symbolCount: i32): i32 {
  const total = <i32>(end - start) >> 1;
  // A table takes room itself, so each further one needs twice the symbols to pay.
  let tableCount = 2;
  while (tableCount < <i32>MAX_TABLES && total >= 150 << tableCount) tableCount++;
  guessLengths(tableCount, symbolCount, total);
  for (let round = 0; round < ROUNDS; round++) {
    packCosts(tableCount, symbolCount);
    memory.fill(FREQUENCIES, 0, MAX_TABLES * ROW_SIZE);
    for (let at = start, selector = SELECTORS; at < end; at += 2 * GROUP_SIZE) {
      store<u8>(selector++, assignGroup(at, min<usize>(at + 2 * GROUP_SIZE, end), tableCount));
    }
    for (let table = 0; table < tableCount; table++) {
      findLengths(FREQUENCIES + table * ROW_SIZE, symbolCount, LENGTHS + table * ROW_SIZE);
    }
  }
  return tableCount;
}

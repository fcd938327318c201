import { LENGTHS, TABLE_SIZE, TABLES } from "./layout";

export const MAX_CODE_BITS: u32 = 20;
const QUICK_BITS: u32 = 10;
/** An entry holds a symbol above the length of its code, or 0 for none. */
export const LENGTH_BITS: u32 = 5;

// A table starts with the entry for each value of the next QUICK_BITS. Longer codes go by the three parts after that.
/** For each length, where its codes end, as a number of MAX_CODE_BITS. */
const ENDS: usize = 2 << QUICK_BITS;
/** For each length, what to add to a code to get its place in SORTED. */
const OFFSETS: usize = ENDS + 128;
/** The entries in the order of their codes. */
const SORTED: usize = OFFSETS + 128;

/** Builds a table from LENGTHS. If these ask for more codes than exist it gets none, which is a fault only in use. */
export function buildTable(index: u32, symbolCount: u32): void {
  const table = TABLES + index * TABLE_SIZE;
  memory.fill(table, 0, SORTED);
  let code: u32 = 0;
  let place: u32 = 0;
  for (let length: u32 = 1; length <= MAX_CODE_BITS; length++, code <<= 1) {
    store<u32>(table + (length << 2), place - code, OFFSETS);
    for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
      if (<u32>load<u8>(LENGTHS + symbol) !== length) continue;
      if (code >> length) {
        memory.fill(table, 0, SORTED);
        return;
      }
      const entry = (symbol << LENGTH_BITS) | length;
      store<u16>(table + (place++ << 1), entry, SORTED);
      if (length <= QUICK_BITS) {
        const spare = QUICK_BITS - length;
        for (let slot = code << spare; slot < (code + 1) << spare; slot++) store<u16>(table + (slot << 1), entry);
      }
      code++;
    }
    store<u32>(table + (length << 2), code << (MAX_CODE_BITS - length), ENDS);
  }
}

/** The entry for the code that these MAX_CODE_BITS start with. @inline */
export function lookUp(table: usize, bits: u32): u32 {
  let entry = <u32>load<u16>(table + ((bits >> (MAX_CODE_BITS - QUICK_BITS)) << 1));
  if (!entry) {
    for (let length = QUICK_BITS + 1; length <= MAX_CODE_BITS; length++) {
      if (bits >= load<u32>(table + (length << 2), ENDS)) continue;
      const place = (bits >> (MAX_CODE_BITS - length)) + load<u32>(table + (length << 2), OFFSETS);
      entry = load<u16>(table + (place << 1), SORTED);
      break;
    }
  }
  return entry;
}

import { fold, MAX_REMAINDER_SIZE, remainderSize, VECTOR_SIZE } from "./crc-fold";
import { lookUp, makeTables, TABLES_SIZE } from "./crc-tables";

// The host reads and writes the register, and puts the data in place. Its side is in src/checks/crc.ts.
const REGISTER: usize = 0;
const CRC32_TABLES: usize = 64;
const CRC64_TABLES: usize = CRC32_TABLES + TABLES_SIZE;
const REMAINDER: usize = CRC64_TABLES + TABLES_SIZE;
/** Nothing writes between the remainder and the data, which gives `fold` its zeros. */
const DATA: usize = REMAINDER + 2 * MAX_REMAINDER_SIZE;

/** Makes the tables, and returns the address at which data goes. */
export function prepare(): usize {
  makeTables(CRC32_TABLES, 0xedb8_8320);
  // biome-ignore lint/correctness/noPrecisionLoss: AssemblyScript reads this as a 64-bit integer.
  makeTables(CRC64_TABLES, 0xc96c_5795_d787_0f42);
  return DATA;
}

/** @inline */
function update(size: usize, is64: bool): void {
  const tables = is64 ? CRC64_TABLES : CRC32_TABLES;
  let crc = load<u64>(REGISTER);
  let rest = DATA;
  if (ASC_FEATURE_SIMD) {
    if (size >= 2 * remainderSize(is64)) {
      rest += size & ~(VECTOR_SIZE - 1);
      store<u64>(DATA, load<u64>(DATA) ^ crc);
      fold(DATA, rest, REMAINDER, is64);
      crc = lookUp(tables, 0, REMAINDER, REMAINDER + remainderSize(is64));
    }
  }
  store<u64>(REGISTER, lookUp(tables, crc, rest, DATA + size));
}

/** Adds `size` bytes of data to the register, and may overwrite them. */
export function crc32(size: usize): void {
  update(size, false);
}

/** As `crc32`. */
export function crc64(size: usize): void {
  update(size, true);
}

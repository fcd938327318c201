// Slicing by eight. CRC32 and CRC64 both shift towards the low bit, so one 64-bit register serves either.

const TABLE_SIZE: usize = 256 * 8;
export const TABLES_SIZE: usize = 8 * TABLE_SIZE;

/**
 * The effect on the register of the low byte of `bits`, when `distance` more bytes follow it.
 * @inline
 */
function effect(tables: usize, bits: u32, distance: usize): u64 {
  return load<u64>(tables + distance * TABLE_SIZE + ((bits & 0xff) << 3));
}

/** @inline */
function effectOfFour(tables: usize, bits: u32, distance: usize): u64 {
  const early = effect(tables, bits, distance + 3) ^ effect(tables, bits >> 8, distance + 2);
  const late = effect(tables, bits >> 16, distance + 1) ^ effect(tables, bits >> 24, distance);
  return early ^ late;
}

/** Fills the tables of a polynomial, which is given with its bits reversed. */
export function makeTables(tables: usize, polynomial: u64): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let crc = u64(byte);
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (polynomial & -(crc & 1));
    store<u64>(tables + (byte << 3), crc);
  }
  for (let entry = tables; entry < tables + TABLES_SIZE - TABLE_SIZE; entry += 8) {
    const crc = load<u64>(entry);
    store<u64>(entry, (crc >> 8) ^ effect(tables, u32(crc), 0), TABLE_SIZE);
  }
}

/**
 * The register after the bytes from `start`, a multiple of 8, to `end`.
 * @inline
 */
export function lookUp(tables: usize, register: u64, start: usize, end: usize): u64 {
  let crc = register;
  let at = start;
  for (; at + 8 <= end; at += 8) {
    crc ^= load<u64>(at);
    crc = effectOfFour(tables, u32(crc), 4) ^ effectOfFour(tables, u32(crc >> 32), 0);
  }
  for (; at < end; at++) crc = (crc >> 8) ^ effect(tables, u32(crc) ^ load<u8>(at), 0);
  return crc;
}

// CRC-32 with the highest bit first. Tables and state are byte-swapped, so that little-endian loads fit them.
const POLYNOMIAL: u32 = 0x04c11db7;
const TABLE_SIZE: usize = 256 * 4;
/** The tables lie at address 0, up to here. */
export const CRC_TABLES_END: usize = 8 * TABLE_SIZE;

let hasTables = false;
let state: u32 = 0;

/** What the lowest byte of `value` adds to the state, when `table` more bytes follow it. @inline */
function share(value: u32, table: usize): u32 {
  return load<u32>(table * TABLE_SIZE + ((value & 0xff) << 2));
}

function buildTables(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let value = byte << 24;
    for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ ((value >> 31) * POLYNOMIAL);
    store<u32>(byte << 2, bswap<u32>(value));
  }
  for (let entry = TABLE_SIZE; entry < CRC_TABLES_END; entry += 4) {
    const value = load<u32>(entry - TABLE_SIZE);
    store<u32>(entry, (value >> 8) ^ share(value, 0));
  }
  hasTables = true;
}

export function resetCrc(): void {
  if (!hasTables) buildTables();
  state = 0xffffffff;
}

export function updateCrc(at: usize, end: usize): void {
  let crc = state;
  for (; at + 8 <= end; at += 8) {
    const first = load<u32>(at) ^ crc;
    const second = load<u32>(at, 4);
    crc = share(second, 3) ^ share(second >> 8, 2) ^ share(second >> 16, 1) ^ share(second >> 24, 0);
    crc ^= share(first, 7) ^ share(first >> 8, 6) ^ (share(first >> 16, 5) ^ share(first >> 24, 4));
  }
  for (; at < end; at++) crc = (crc >> 8) ^ share(crc ^ load<u8>(at), 0);
  state = crc;
}

export function blockCrc(): u32 {
  return ~bswap<u32>(state);
}

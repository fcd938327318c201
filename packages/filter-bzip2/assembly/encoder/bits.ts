import { LENGTH_BITS } from "./huffman";
import { wordAt } from "./words";

/** The byte that is being filled. Blocks do not end on byte boundaries, so its bits carry over to the next output. */
export let outputEnd: usize = 0;
let pending: u32 = 0;
let pendingCount: u32 = 0;

export function resetBits(): void {
  pendingCount = 0;
}

export function startOutput(address: usize): void {
  outputEnd = address;
}

/** Stores the low `count` bits, the highest first, and returns the address of the first byte that is not full. @inline */
function storeBits(to: usize, bits: u32, count: u32): usize {
  store<u32>(to, bswap<u32>(bits << (32 - count)));
  return to + (count >> 3);
}

/** Writes a number of 1 to 24 bits. */
export function putBits(value: u32, count: u32): void {
  pending = (pending << count) | value;
  outputEnd = storeBits(outputEnd, pending, pendingCount + count);
  pendingCount = (pendingCount + count) & 7;
}

export function putWord(value: u32): void {
  putBits(value >> 16, 16);
  putBits(value & 0xffff, 16);
}

export function bitsToByteEnd(): u32 {
  return -pendingCount & 7;
}

export function padToByte(): void {
  if (pendingCount) putBits(0, 8 - pendingCount);
}

/** Writes the codes of the symbols from `at` to `end`. */
export function putCodes(at: usize, end: usize, codes: usize): void {
  let to = outputEnd;
  let bits = pending;
  let count = pendingCount;
  for (; at < end; at += 2) {
    const entry = <u32>wordAt(codes, load<u16>(at));
    const length = entry & ((1 << LENGTH_BITS) - 1);
    bits = (bits << length) | (entry >> LENGTH_BITS);
    to = storeBits(to, bits, count + length);
    count = (count + length) & 7;
  }
  outputEnd = to;
  pending = bits;
  pendingCount = count;
}

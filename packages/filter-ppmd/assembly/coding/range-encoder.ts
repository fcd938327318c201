// Bytes are written as soon as they leave the range, and a later carry is added to them where they lie.
import { OUTPUT } from "../layout";

const RANGE_FLOOR: u32 = 1 << 24;

/** @register */
export let range: u32 = 0;
/** @register */
let low: u32 = 0;
/** @register */
export let output: usize = 0;

let savedRange: u32 = 0;
let savedLow: u32 = 0;
let savedOutput: usize = 0;

export function startEncoding(): void {
  savedRange = 0xffffffff;
  savedLow = 0;
}

/** Starts on an empty output buffer. @inline */
export function resumeRange(): void {
  range = savedRange;
  low = savedLow;
  output = OUTPUT;
  store<u8>(OUTPUT - 1, 0);
}

/** @inline */
export function suspendRange(): void {
  savedRange = range;
  savedLow = low;
  savedOutput = output;
}

export function encodedSize(): usize {
  return savedOutput - OUTPUT;
}

/** Narrows the range to its first `size` values. @inline */
export function narrowTo(size: u32): void {
  range = size;
  while (range < RANGE_FLOOR) {
    store<u8>(output++, low >> 24);
    low <<= 8;
    range <<= 8;
  }
}

/** Narrows the range to `size` values from `start`. @inline */
export function narrow(start: u32, size: u32): void {
  low += start;
  let carry = u32(low < start);
  let at = output;
  do {
    const sum = <u32>load<u8>(--at) + carry;
    store<u8>(at, sum);
    carry = sum >> 8;
  } while (carry);
  narrowTo(size);
}

/** Writes out the low end of the range. @inline */
export function finishRange(): void {
  store<u32>(output, bswap<u32>(low));
  output += 4;
}

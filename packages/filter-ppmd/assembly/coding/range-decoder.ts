import { INPUT } from "../layout";

const RANGE_FLOOR: u32 = 1 << 24;

/** @register */
export let range: u32 = 0;
/** Where the encoded number lies within the range. @register */
export let code: u32 = 0;
/** @register */
let input: usize = 0;

let savedRange: u32 = 0;
let savedCode: u32 = 0;
let savedInput: usize = 0;

export function startDecoding(firstCode: u32): void {
  savedRange = 0xffffffff;
  savedCode = firstCode;
}

/** Starts on a new input buffer. @inline */
export function resumeRange(): void {
  range = savedRange;
  code = savedCode;
  input = INPUT;
}

/** @inline */
export function suspendRange(): void {
  savedRange = range;
  savedCode = code;
  savedInput = input;
}

export function inputUsed(): usize {
  return savedInput - INPUT;
}

/** An encoder ends by writing out the low end of its range, which leaves the decoder with nothing over. */
export function isRangeFinished(): bool {
  return savedCode === 0;
}

/** Reads the bytes that the range has room for. False if the input ends first. @inline */
export function refill(inputEnd: usize): bool {
  while (range < RANGE_FLOOR) {
    if (input === inputEnd) return false;
    code = (code << 8) | load<u8>(input++);
    range <<= 8;
  }
  return true;
}

/** Narrows the range to `size` values from `start`. @inline */
export function narrow(start: u32, size: u32): void {
  code -= start;
  range = size;
}

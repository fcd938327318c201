import { resetCrc, updateCrc } from "../crc";
import { RUN_START } from "../format";
import { copyBeforeRun, STRIDE } from "../runs";
import { BLOCK, INPUT } from "./layout";

/** The format has room for 259, but bzip2 stops here, so not every reader has met more. */
const MAX_RUN: u32 = 255;

let blockEnd: usize = 0;
let lastByte: u32 = 0;
/** How many times `lastByte` has come in a row, or 0 if the next byte cannot lengthen that run. */
let lastRun: u32 = 0;

export function startBlock(): void {
  blockEnd = BLOCK;
  lastRun = 0;
  resetCrc();
}

/** Adds INPUT to the block, with runs shortened, until that has `limit` bytes or one more. Returns how much it took. */
export function collect(inputSize: u32, limit: u32): u32 {
  const end = INPUT + inputSize;
  const full = BLOCK + limit;
  let from = INPUT;
  let to = blockEnd;
  let previous = lastByte;
  let run = lastRun;
  while (from < end && to < full) {
    let byte = <u32>load<u8>(from);
    if (byte !== previous || run === MAX_RUN) {
      run = 0;
      while (from + STRIDE + RUN_START <= end && to + STRIDE < full) {
        const plain = copyBeforeRun(from, to);
        from += plain;
        to += plain;
        if (plain < STRIDE) break;
      }
      byte = load<u8>(from);
      previous = byte;
    }
    from++;
    if (++run <= RUN_START) store<u8>(to++, byte);
    if (run === RUN_START) to++;
    if (run >= RUN_START) store<u8>(to - 1, run - RUN_START);
  }
  blockEnd = to;
  lastByte = previous;
  lastRun = run;
  updateCrc(INPUT, from);
  return <u32>(from - INPUT);
}

export function blockSize(): u32 {
  return <u32>(blockEnd - BLOCK);
}

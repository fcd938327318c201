import { resetCrc, updateCrc } from "../crc";
import { RUN_START } from "../format";
import { copyBeforeRun, fillRun, STRIDE } from "../runs";
import { OUTPUT, OUTPUT_SIZE, textOf } from "./layout";

let next: usize = 0;
let textEnd: usize = 0;
let isCountMissing = false;

export function startExpanding(size: u32): void {
  next = textOf(size);
  textEnd = next + size;
  isCountMissing = false;
  resetCrc();
}

/** After the last piece: whether the block ended with four equal bytes, which a count must follow. */
export function lacksLastCount(): bool {
  return isCountMissing;
}

/** Writes the next piece of the block to OUTPUT with its runs in full. Returns its size, or 0 after the last. */
export function expand(): u32 {
  const end = textEnd;
  let from = next;
  let to = OUTPUT;
  while (from < end && to < OUTPUT + OUTPUT_SIZE) {
    const plain = copyBeforeRun(from, to);
    const count = min<u32>(plain, <u32>(end - from));
    from += count;
    to += count;
    if (plain === STRIDE || from === end) continue;
    if (from + RUN_START < end) {
      const length = RUN_START + load<u8>(from, RUN_START);
      fillRun(to, load<u8>(from), length);
      from += RUN_START + 1;
      to += length;
    } else {
      // No count fits after these bytes, and what made them look like a run may lie past the end.
      if (from + RUN_START === end) isCountMissing = true;
      store<u8>(to++, load<u8>(from++));
    }
  }
  next = from;
  updateCrc(OUTPUT, to);
  return <u32>(to - OUTPUT);
}

import { before, EVERY_4, firstHit, limitFor, matching, SPAN } from "./scan";
import { bitsOf, readWord, signExtend, writeWord } from "./words";

const BL: u32 = 0x9400_0000;
const ADRP_OPCODE_AND_REGISTER: u32 = 0x9f00_001f;

/**
 * An ADRP holds 21 bits of offset in pages of 4 KiB, the low two apart from the rest.
 * @inline
 */
function convertAdrp(at: u32, pages: u32): void {
  const instruction = readWord(at);
  const offset = bitsOf(instruction, 29, 2) | (bitsOf(instruction, 5, 19) << 2);
  // A reach of over 512 MiB is more likely data than code.
  if (signExtend(offset, 18) !== signExtend(offset, 21)) return;
  const target = signExtend(offset + pages, 18);
  writeWord(at, (instruction & ADRP_OPCODE_AND_REGISTER) | (bitsOf(target, 0, 2) << 29) | (bitsOf(target, 2, 19) << 5));
}

/** Converts BL, which holds 26 bits of offset in words, and ADRP. */
export function arm64(size: u32, position: u32, direction: i32): u32 {
  const limit = limitFor(size, 4, 4);
  for (let span: u32 = 0; span < limit; span += SPAN) {
    const starts = EVERY_4 & before(span, limit);
    const calls = matching(span + 3, 0xfc, 0x94) & starts;
    const pageLoads = matching(span + 3, 0x9f, 0x90) & starts;
    for (let hits = calls; hits; hits &= hits - 1) {
      const at = firstHit(span, hits);
      writeWord(at, BL | bitsOf(readWord(at) + direction * ((position + at) >> 2), 0, 26));
    }
    for (let hits = pageLoads; hits; hits &= hits - 1) {
      const at = firstHit(span, hits);
      convertAdrp(at, direction * ((position + at) >> 12));
    }
  }
  return limit;
}

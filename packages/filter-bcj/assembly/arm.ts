import { before, EVERY_4, firstHit, limitFor, matching, SPAN } from "./scan";
import { bitsOf, readWord, writeWord } from "./words";

const BL: u8 = 0xeb;

/** An unconditional BL holds 24 bits of offset, in words, from two instructions ahead. */
export function arm(size: u32, position: u32, direction: i32): u32 {
  const limit = limitFor(size, 4, 4);
  for (let span: u32 = 0; span < limit; span += SPAN) {
    for (let hits = matching(span + 3, 0xff, BL) & EVERY_4 & before(span, limit); hits; hits &= hits - 1) {
      const at = firstHit(span, hits);
      const target = readWord(at) + direction * ((position + at + 8) >> 2);
      writeWord(at, (u32(BL) << 24) | bitsOf(target, 0, 24));
    }
  }
  return limit;
}

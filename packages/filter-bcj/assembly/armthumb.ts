import { before, EVERY_2, firstHit, limitFor, matching, SPAN } from "./scan";
import { bitsOf, readWord, writeWord } from "./words";

const BL: u32 = 0xf800_f000;

/** A BL is two halfwords with 11 bits of offset each, the high bits first. It counts halfwords from its own end. */
export function armthumb(size: u32, position: u32, direction: i32): u32 {
  const limit = limitFor(size, 4, 2);
  let settled: u32 = 0;
  for (let span: u32 = 0; span < limit; span += SPAN) {
    // The halves have different opcodes, so two hits never overlap.
    const calls = matching(span + 1, 0xf8, 0xf0) & matching(span + 3, 0xf8, 0xf8);
    for (let hits = calls & EVERY_2 & before(span, limit); hits; hits &= hits - 1) {
      const at = firstHit(span, hits);
      const halves = readWord(at);
      const offset = (bitsOf(halves, 0, 11) << 11) | bitsOf(halves, 16, 11);
      settled = at + 4;
      const target = offset + direction * ((position + settled) >> 1);
      writeWord(at, BL | bitsOf(target, 11, 11) | (bitsOf(target, 0, 11) << 16));
    }
  }
  return max(settled, limit);
}

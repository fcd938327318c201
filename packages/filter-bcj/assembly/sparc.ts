import { before, EVERY_4, firstHit, limitFor, matching, SPAN } from "./scan";
import { bitsOf, readWord, signExtend, writeWord } from "./words";

const CALL: u32 = 0x4000_0000;

/** @inline */
function nearCall(offset: u32): u32 {
  return CALL | bitsOf(signExtend(offset, 23), 0, 30);
}

/** A big-endian `call` holds 30 bits of offset in words. Only those that fit in 23 are taken for code. */
export function sparc(size: u32, position: u32, direction: i32): u32 {
  const limit = limitFor(size, 4, 4);
  for (let span: u32 = 0; span < limit; span += SPAN) {
    const calls = matching(span, 0xff, 0x40) | matching(span, 0xff, 0x7f);
    for (let hits = calls & EVERY_4 & before(span, limit); hits; hits &= hits - 1) {
      const at = firstHit(span, hits);
      const instruction = bswap<u32>(readWord(at));
      if (instruction !== nearCall(instruction)) continue;
      writeWord(at, bswap<u32>(nearCall(instruction + direction * ((position + at) >> 2))));
    }
  }
  return limit;
}

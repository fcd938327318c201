import { before, EVERY_4, firstHit, limitFor, matching, SPAN } from "./scan";
import { bitsOf, readWord, writeWord } from "./words";

const BRANCH: u32 = 0x4800_0000;

/** A big-endian `bl` holds 26 bits of offset in bytes. Its low two are flags, which an aligned address leaves alone. */
export function powerpc(size: u32, position: u32, direction: i32): u32 {
  const limit = limitFor(size, 4, 4);
  for (let span: u32 = 0; span < limit; span += SPAN) {
    const calls = matching(span, 0xfc, 0x48) & matching(span + 3, 0x03, 0x01);
    for (let hits = calls & EVERY_4 & before(span, limit); hits; hits &= hits - 1) {
      const at = firstHit(span, hits);
      const target = bswap<u32>(readWord(at)) + direction * (position + at);
      writeWord(at, bswap<u32>(BRANCH | bitsOf(target, 0, 26)));
    }
  }
  return limit;
}

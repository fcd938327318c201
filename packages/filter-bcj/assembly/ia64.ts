import { before, EVERY_16, firstHit, limitFor, matching, SPAN } from "./scan";
import { bitsOf, readWord, writeWord } from "./words";

const BUNDLE_SIZE: u32 = 16;
const TEMPLATE_BITS: u32 = 5;
const SLOT_BITS: u32 = 41;

// For each slot, a bit for every template that gives it to a branch unit.
const BRANCH_IN_SLOT_0: u32 = 0x00c0_0000;
const BRANCH_IN_SLOT_1: u32 = 0x00cc_0000;
const BRANCH_IN_SLOT_2: u32 = 0x33cf_0000;

/**
 * Converts one slot of each bundle in `calls`. A call has three zeros at bit 9, 20 bits of offset in bundles at bit 13,
 * and the sign at bit 36.
 * @inline
 */
function convertSlots(span: u32, calls: u64, slot: u32, templates: u32, position: u32, direction: i32): void {
  const firstBit = TEMPLATE_BITS + slot * SLOT_BITS + 13;
  const shift = firstBit & 7;
  for (let hits = calls; hits; hits &= hits - 1) {
    const bundle = firstHit(span, hits);
    const isBranch = bitsOf(templates, bitsOf(load<u8>(bundle), 0, TEMPLATE_BITS), 1);
    const zeroField = bitsOf(readWord(bundle + ((firstBit - 4) >> 3)), (firstBit - 4) & 7, 3);
    if (u32(zeroField === 0) & isBranch) {
      const at = bundle + (firstBit >> 3);
      const word = readWord(at);
      const offset = bitsOf(word, shift, 20) | (bitsOf(word, shift + 23, 1) << 20);
      const changed = offset ^ (offset + direction * ((position + bundle) >> 4));
      writeWord(at, word ^ ((bitsOf(changed, 0, 20) | (bitsOf(changed, 20, 1) << 23)) << shift));
    }
  }
}

/** A bundle is a template and three slots of 41 bits. The top four bits of a slot are 5 in a call. */
export function ia64(size: u32, position: u32, direction: i32): u32 {
  const limit = limitFor(size, BUNDLE_SIZE, BUNDLE_SIZE);
  for (let span: u32 = 0; span < limit; span += SPAN) {
    // Templates under 16 have no branch unit.
    const bundles = matching(span, 0x10, 0x10) & EVERY_16 & before(span, limit);
    const first = bundles & matching(span + 5, 15 << 2, 5 << 2);
    const second = bundles & matching(span + 10, 15 << 3, 5 << 3);
    const third = bundles & matching(span + 15, 15 << 4, 5 << 4);
    convertSlots(span, first, 0, BRANCH_IN_SLOT_0, position, direction);
    convertSlots(span, second, 1, BRANCH_IN_SLOT_1, position, direction);
    convertSlots(span, third, 2, BRANCH_IN_SLOT_2, position, direction);
  }
  return limit;
}

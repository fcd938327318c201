import { before, firstHit, limitFor, matching, SPAN } from "./scan";
import { bitsOf, readWord, signExtend, writeWord } from "./words";

// E8 (call) or E9 (jump), then 32 bits of offset from the end of the instruction.
const LENGTH: u32 = 5;

let carry: u32 = 0;

/** What the last call of `x86` must hand to the next call for the same stream. */
export function x86Carry(): u32 {
  return carry;
}

/**
 * Whether this byte of an offset could be the top one of a branch within 16 MiB.
 * @inline
 */
function looksNear(offset: u32, byte: u32): bool {
  return ((bitsOf(offset, byte << 3, 8) + 1) & 0xfe) === 0;
}

/**
 * Moves a set of passed opcodes `distance` bytes into the past. Bit 3 is the current address and bit 0 three before it.
 * @inline
 */
function aged(passed: u32, distance: u32): u32 {
  return distance < 4 ? passed >> distance : 0;
}

/**
 * Instructions have no alignment, so an opcode may be part of something else. One that was passed over in the last three
 * bytes has the top of its offset inside this one's, and the decoder must pass over it too. `passedBefore` is 0 at the
 * start of a stream.
 */
export function x86(size: u32, position: u32, direction: i32, passedBefore: u32): u32 {
  const limit = limitFor(size, LENGTH, 1);
  let passed = passedBefore;
  let next: u32 = 0;
  for (let span: u32 = 0; span < limit; span += SPAN) {
    for (let hits = matching(span, 0xfe, 0xe8) & before(span, limit); hits; hits &= hits - 1) {
      const at = firstHit(span, hits);
      if (at < next) continue;
      passed = aged(passed, at - next);
      const offset = readWord(at + 1);
      const sharedByte = ctz<u32>(passed);
      if (!looksNear(offset, 3) || (passed !== 0 && (popcnt<u32>(passed) > 1 || looksNear(offset, sharedByte)))) {
        passed = (passed | 8) >> 1;
        next = at + 1;
        continue;
      }

      next = at + LENGTH;
      const change = direction * (position + next);
      let target = offset + change;
      // The passed opcode must not come to look like a branch. Inverting up to the shared byte avoids that reversibly.
      if (passed !== 0 && looksNear(target, sharedByte))
        target = (target ^ ((0x100 << (sharedByte << 3)) - 1)) + change;
      writeWord(at + 1, signExtend(target, 25));
      passed = 0;
    }
  }
  const settled = max(next, limit);
  carry = aged(passed, settled - next);
  return settled;
}
